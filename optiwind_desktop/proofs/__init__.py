"""The paper's proofs as steps of data, recomputed by the engine: one module a proof.

`catalogue` lists them. It is not imported here, since the painters need only the step's parts.
"""
