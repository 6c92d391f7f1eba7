"""Other people's files: a boundary becomes a territory, and fire records become a day on it.

`importer` carries out a `request` in stages: `formats` reads any file into tables, `geometry` makes the
territory, `records` places every row in space and time, and `day` or `exercise` writes the scenario.
"""
