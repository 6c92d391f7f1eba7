"""Charts of bounds, comparisons and debriefs."""
