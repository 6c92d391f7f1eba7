"""The proofs, one module each."""
