"""A person at the controls: exercises, lessons, and what is made of them afterwards.

Nothing is imported here, since the first window lists the lessons and must not wait for a solver.
"""
