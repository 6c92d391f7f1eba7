"""The built-in map of the world, which works offline: its shapes, its towns and its named regions.

`pack` reads the file that packaging/make_basemap.py writes. `view` gives what lies in a rectangle of a
scenario's map, `regions` finds a country, state or province, and `towns` says where a place is.
"""
