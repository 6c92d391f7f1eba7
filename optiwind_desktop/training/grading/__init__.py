"""Grades that rest only on what could be known."""
