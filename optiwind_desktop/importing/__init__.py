"""Other people's files: a boundary becomes a territory, and fire records become a day on it.

`formats` reads any file into tables, `region` makes the territory, `records` places every row in space
and time, and `day` picks a period and writes the scenario.
"""
