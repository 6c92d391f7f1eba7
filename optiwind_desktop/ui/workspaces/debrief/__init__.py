"""Going through a run's decisions, and a class's results."""
