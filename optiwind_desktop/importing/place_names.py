"""Fires with no name of their own are called by their place."""

from collections import Counter
from collections.abc import Container, Sequence

from optiwind_desktop.basemap.towns import describe_place
from optiwind_desktop.importing.columns import vocabulary
from optiwind_desktop.importing.columns.choice import Columns
from optiwind_desktop.importing.columns.names import fire_names
from optiwind_desktop.importing.columns.numbers import Floats
from optiwind_desktop.importing.records import Records
from optiwind_desktop.importing.table import SourceTable

MOST_NAMED = 2000
"""A day with more fires keeps the file's own localities and numbers, as each place takes a millisecond."""


def own_name_column(table: SourceTable, columns: Columns, chosen: bool) -> list[int]:
    """The one column that holds fires' own names, or none.

    A locality or a number is no name, unless the user has `chosen` its column.
    """
    return [index for index in columns.names[:1] if chosen or vocabulary.NAME.search(table.words[index])]


def names_or_places(
    records: Records, rows: Sequence[int], places: Floats, chosen: bool, towns: Container[str] | None = None
) -> list[str]:
    """Each row's own name, or else its place: "12 km NW of Bend". `places` are in degrees.

    `towns` are the only ones to tell a place by, if they are given.
    """
    table = records.table
    own = own_name_column(table, records.columns, chosen)
    named = [row for row in rows if own and table.column(own[0])[row] is not None]
    own_names = dict(zip(named, fire_names(table, own, named), strict=True))
    seen = Counter[str]()
    names = []
    for row, (longitude, latitude) in zip(rows, places.tolist(), strict=True):
        name = own_names.get(row, "")
        if not name or not (chosen or any(map(str.isalpha, name))):
            name = describe_place(longitude, latitude, towns)
        seen[name] += 1
        names.append(name if seen[name] == 1 else f"{name} #{seen[name]}")
    return names
