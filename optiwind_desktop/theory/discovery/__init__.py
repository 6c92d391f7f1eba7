"""A search for the strongest adversaries on the segment, for delays under 1, and the checker of its results.

`search` finds trees in floating point, and `lengths` gives them exact lengths. The result is a `certificate`.
Only `checker` has to be trusted: it shares no condition with the search, and works in fractions.
"""
