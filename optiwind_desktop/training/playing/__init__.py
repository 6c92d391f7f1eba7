"""An exercise from its setup to its last order, with the journal that keeps it."""
