"""Which columns hold the place, the time, the weight and the name, judged by names and by values."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from optiwind_desktop.basemap.pack import LonLatBox
from optiwind_desktop.importing.columns import vocabulary as known
from optiwind_desktop.importing.columns.name_choice import find_names
from optiwind_desktop.importing.columns.numbers import PAIR as PAIR
from optiwind_desktop.importing.columns.numbers import Floats, coordinates, halves, readings
from optiwind_desktop.importing.columns.samples import FoundColumn, likeness, mostly, named
from optiwind_desktop.importing.columns.time_choice import find_time, find_zone
from optiwind_desktop.importing.columns.weight_choice import find_weight
from optiwind_desktop.importing.options import Question, RecordOptions
from optiwind_desktop.importing.row_report import Mask
from optiwind_desktop.importing.table import Cell, SourceTable

NONE = "none"
"""Stands for a column where the user wants none."""

_MOST_TRIED = 12


@dataclass(frozen=True)
class Columns:
    """Indices into the header. `x` and `y` may be one column, or None for each feature's own place."""

    x: int | None
    y: int | None
    time: tuple[int, ...]
    zone: int | None
    weight: tuple[int, ...]
    names: tuple[int, ...]
    """In order of preference: a row takes the first that it fills."""
    spare_time: tuple[int, ...] = ()
    """The next best time, for rows that leave `time` blank."""
    notes: tuple[str, ...] = ()
    doubt: Question | None = None
    """What the user must settle before the columns can be trusted."""

    def described(self, table: SourceTable) -> dict[str, str | None]:
        """The headings used for each purpose, as --json gives them."""

        def axis(index: int | None) -> str | None:
            return None if index is None else joined(index, *subdivisions(table, index))

        def joined(*indices: int | None) -> str | None:
            return "+".join(table.header[index] for index in indices if index is not None) or None

        own = "geometry" if table.shapes else None
        return {
            "x": axis(self.x) or own,
            "y": axis(self.y) or own,
            "time": joined(*self.time),
            "zone": joined(self.zone),
            "weight": joined(*self.weight),
            "name": joined(*self.names[:1]),
        }


def choose_columns(
    table: SourceTable, options: RecordOptions, box: LonLatBox | None, projected: bool = False
) -> Columns:
    """The user's choices, and ours for the rest. `box` is the territory's, in degrees."""
    x, y = (None, None) if table.shapes else _place(table, box, projected)
    if options.x:
        x = table.find(options.x)
    if options.y:
        y = table.find(options.y)

    def chosen(name: str, find: Callable[[SourceTable], FoundColumn]) -> FoundColumn:
        if name == NONE:
            return FoundColumn()
        return FoundColumn(table.find_all(name)) if name else find(table)

    time = chosen(options.time, find_time)
    weight = chosen(options.weight, find_weight)
    return Columns(
        x,
        y,
        time.columns,
        find_zone(table),
        weight.columns,
        chosen(options.name, find_names).columns,
        spare_time=time.spare,
        notes=(*time.notes, *weight.notes),
        doubt=time.doubt or weight.doubt,
    )


def coordinate_pairs(table: SourceTable) -> list[tuple[int, int]]:
    """Each pair of columns whose headings are those of an x and a y, with degrees first."""
    degrees = product(_axes(table, known.LONGITUDE), _axes(table, known.LATITUDE))
    projected = product(_axes(table, known.EASTING), _axes(table, known.NORTHING))
    return [(x, y) for x, y in (*degrees, *projected) if x != y]


def _place(table: SourceTable, box: LonLatBox | None, projected: bool) -> tuple[int | None, int | None]:
    scores: dict[tuple[int, int], tuple[float, ...]] = {}
    for x, y in coordinate_pairs(table):
        xs = coordinates(table.sample[x])
        ys = coordinates(table.sample[y])
        filled = np.isfinite(xs + ys) & ((xs != 0) | (ys != 0))
        if filled.any():
            suits = are_projected(xs[filled], ys[filled]) == projected and filled.mean() > 0.3
            inside = (_across(table.sample[x], box) & _up(ys, box)).mean() if box and not projected else 0
            of_the_fire = not (
                known.LATER.search(table.words[x]) or known.OF_A_RESOURCE.search(table.words[x])
            )
            in_degrees = bool(known.LONGITUDE.search(table.words[x]))
            scores[x, y] = (suits, of_the_fire, inside, filled.mean(), in_degrees, likeness(table, x, y))
    if scores:
        return max(scores, key=scores.__getitem__)
    if (both := _place_in_one_column(table, box)) is not None:
        return both, both
    by_value = _place_by_value(table, box) if box else (None, None)
    unreadable = product(_axes(table, known.LONGITUDE), _axes(table, known.LATITUDE))
    return by_value if by_value[0] is not None else next(unreadable, (None, None))


def _place_in_one_column(table: SourceTable, box: LonLatBox | None) -> int | None:
    """Of the columns that hold two numbers a cell, the one that is most like a place in the territory."""

    def merit(index: int) -> tuple[bool, bool, bool]:
        name = table.words[index]
        first, second = halves(table.sample[index])
        inside = box is not None and any(
            (_across(xs, box) & _up(coordinates(ys), box)).any()
            for xs, ys in ((first, second), (second, first))
        )
        return inside, not known.OF_A_RESOURCE.search(name), bool(known.POSITION.search(name))

    pairs = [
        index
        for index, cells in enumerate(table.sample)
        if mostly(cells, lambda cell: isinstance(cell, str) and PAIR.fullmatch(cell))
    ]
    return max(pairs[:_MOST_TRIED], key=merit, default=None)


def _axes(table: SourceTable, pattern: re.Pattern[str]) -> list[int]:
    found = named(table, pattern)[:_MOST_TRIED]
    return [index for index in found if not any(index in subdivisions(table, other) for other in found)]


def subdivisions(table: SourceTable, degrees: int) -> list[int]:
    """The columns of minutes and of seconds that follow one of whole degrees, as "lat_min" does "lat_deg"."""
    found = []
    values = np.nan_to_num(coordinates(table.sample[degrees]))
    if not (values % 1).any() and (np.abs(values) <= 180).all():
        for index, unit in enumerate((known.ARC_MINUTES, known.ARC_SECONDS), degrees + 1):
            if index >= len(table.header) or not unit.search(table.words[index]):
                break
            found.append(index)
    return found


def are_projected(xs: Floats, ys: Floats) -> bool:
    """Whether the typical pair is too large to be degrees."""
    return bool(np.median(np.abs(xs) + np.abs(ys)) > 450)


def _across(cells: Sequence[Cell], box: LonLatBox) -> Mask:
    longitudes = readings(cells)
    inside = (np.abs(longitudes) <= 360) & ((longitudes - box[0]) % 360 <= box[2] - box[0])
    return np.asarray(inside.any(axis=0))


def _up(latitudes: Floats, box: LonLatBox) -> Mask:
    return (latitudes >= box[1]) & (latitudes <= box[3])


def _place_by_value(table: SourceTable, box: LonLatBox) -> tuple[int | None, int | None]:
    """Columns that no name gives away, if just one spans the territory's width and one its height."""
    xs = []
    ys = []
    for index, cells in enumerate(table.sample):
        values = coordinates(cells[:60])
        filled = np.isfinite(values)
        values = values[filled]
        if len(values) and (values % 1 != 0).mean() > 0.5 and not known.SIZE.search(table.words[index]):
            if _across(cells[:60], box)[filled].mean() > 0.6:
                xs.append(index)
            if _up(values, box).mean() > 0.6:
                ys.append(index)
    return (xs[0], ys[0]) if len(xs) == len(ys) == 1 and xs != ys else (None, None)
