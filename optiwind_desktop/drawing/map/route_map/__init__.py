"""The map of a still: a whole stretch of a run, with every leg, stop and time."""
