"""Replay: a day under one driver, with others and the optimum laid over it."""
