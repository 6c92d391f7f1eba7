"""Edits to a scenario, as functions that return a new one."""
