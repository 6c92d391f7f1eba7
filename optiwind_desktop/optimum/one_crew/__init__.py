"""The search for one crew: label setting for proofs, annealing for routes, and a relaxation for bounds."""
