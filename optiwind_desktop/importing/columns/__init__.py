"""Choosing the columns of a table of fires, and reading their numbers."""
