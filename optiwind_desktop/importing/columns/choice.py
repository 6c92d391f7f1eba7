"""Which columns hold the place, the time, the weight and the name, judged by names and by values."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import lru_cache
from itertools import product

import numpy as np

from optiwind_desktop.importing.columns import vocabulary as known
from optiwind_desktop.importing.columns.numbers import Floats, coordinates, number, numbers, readings
from optiwind_desktop.importing.columns.weights import amount, weight_unit
from optiwind_desktop.importing.geometry.projection import LonLatBox
from optiwind_desktop.importing.options import RecordOptions
from optiwind_desktop.importing.row_report import Mask
from optiwind_desktop.importing.table import Cell, SourceTable, format_cell, words
from optiwind_desktop.importing.times.stamps import Stamp, stamp
from optiwind_desktop.importing.times.zones import named_zone

NONE = "none"
"""Stands for a column where the user wants none."""

_MOST_TRIED = 12

PAIR = re.compile(
    r"(?:(?:SRID=\d+;)?POINT ?Z? ?)?[(\[]? ?"
    r"(-?\d+\.\d+|\d[^,;]{3,30}[NS])(?: ?[,;] ?| )(-?\d+\.\d+|\d[^,;]{3,30}[EWO])"
    r"(?:[, ] ?[-\d.]+)?[)\]]?",
    re.IGNORECASE,
)
"""Both coordinates in one cell."""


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

    def described(self, table: SourceTable) -> dict[str, str | None]:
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
    if options.x and options.y:
        x, y = table.find(options.x), table.find(options.y)
    elif options.x or options.y:
        x, y = (table.find(options.x), y) if options.x else (x, table.find(options.y))
    time = table.find_all(options.time) if options.time else _time(table)

    def chosen(name: str, find: Callable[[SourceTable], tuple[int, ...]]) -> tuple[int, ...]:
        return () if name == NONE else table.find_all(name) if name else find(table)

    return Columns(x, y, time, _zone(table), chosen(options.weight, _weight), chosen(options.name, _names))


def _named(table: SourceTable, pattern: re.Pattern[str]) -> list[int]:
    return [index for index, name in enumerate(table.words) if pattern.search(name)]


def _share(cells: Sequence[Cell], test: Callable[[Cell], object]) -> float:
    return sum(1 for cell in cells if cell is not None and test(cell)) / max(1, len(cells))


def _mostly(cells: Sequence[Cell], test: Callable[[Cell], object]) -> bool:
    filled = [cell for cell in cells if cell is not None][:60]
    return _share(filled, test) >= 0.5


def _likeness(table: SourceTable, one: int, other: int) -> float:
    """How much two columns look like a pair: named alike, and side by side."""
    alike = SequenceMatcher(None, table.words[one], table.words[other]).ratio()
    return alike + 0.3 / max(1, abs(one - other))


def _place(table: SourceTable, box: LonLatBox | None, projected: bool) -> tuple[int | None, int | None]:
    scores: dict[tuple[int, int], tuple[float, ...]] = {}
    for across, up, bonus in ((known.LONGITUDE, known.LATITUDE, 1), (known.EASTING, known.NORTHING, 0)):
        for x, y in product(_axes(table, across), _axes(table, up)):
            xs, ys = coordinates(table.sample[x]), coordinates(table.sample[y])
            filled = np.isfinite(xs + ys) & ((xs != 0) | (ys != 0))
            if x != y and filled.any():
                suits = are_projected(xs[filled], ys[filled]) == projected and filled.mean() > 0.3
                inside = (_across(table.sample[x], box) & _up(ys, box)).mean() if box and not projected else 0
                at_start = not known.LATER.search(table.words[x])
                scores[x, y] = (suits, at_start, inside, filled.mean(), bonus, _likeness(table, x, y))
    if scores:
        return max(scores, key=scores.__getitem__)
    for index, cells in enumerate(table.sample):
        if _mostly(cells, lambda cell: isinstance(cell, str) and len(cell) < 120 and PAIR.fullmatch(cell)):
            return index, index
    by_value = _place_by_value(table, box) if box else (None, None)
    unreadable = product(_axes(table, known.LONGITUDE), _axes(table, known.LATITUDE))
    return by_value if by_value[0] is not None else next(unreadable, (None, None))


def _axes(table: SourceTable, pattern: re.Pattern[str]) -> list[int]:
    found = _named(table, pattern)[:_MOST_TRIED]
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
    xs, ys = [], []
    for index, cells in enumerate(table.sample):
        values = coordinates(cells[:60])
        filled = np.isfinite(values)
        values = values[filled]
        if len(values) and (values % 1 != 0).mean() > 0.5 and not known.SIZE.search(table.words[index]):
            xs += [index] * bool(_across(cells[:60], box)[filled].mean() > 0.6)
            ys += [index] * bool(_up(values, box).mean() > 0.6)
    return (xs[0], ys[0]) if len(xs) == len(ys) == 1 and xs != ys else (None, None)


@lru_cache(maxsize=4096)
def _role(name: str) -> int:
    if known.LATER.search(name):
        return -10
    return next((rank for pattern, rank in known.TIME_ROLES if pattern.search(name)), 1)


@lru_cache(maxsize=1)
def _time(table: SourceTable) -> tuple[int, ...]:
    """The best-named start that most rows fill. A time of day counts for much, if it is on the same date."""
    candidates = [index for index in range(len(table.header)) if _is_date(table, index)]
    candidates.sort(key=lambda index: -_role(table.words[index]))
    dated = {index: list(map(stamp, table.sample[index])) for index in candidates[:_MOST_TRIED]}

    def merit(index: int) -> float:
        return _role(table.words[index]) + 8 * _share(table.sample[index], lambda cell: stamp(cell).date)

    scores: dict[tuple[int, ...], float] = {}
    best = max(dated, key=merit, default=0)
    for index, stamps in dated.items():
        clocks = {each.seconds for each in stamps} - {None, 0}
        is_dummy = not clocks or (len(clocks) == 1 and len({each.date for each in stamps}) > 2)
        clock = _clock_beside(table, index) if is_dummy else None
        same_day = np.mean([_day(own) == _day(other) for own, other in zip(stamps, dated[best], strict=True)])
        timed = (bool(clocks) or clock is not None) and same_day >= 0.5
        scores[(index,) if clock is None else (index, clock)] = merit(index) + 4.5 * timed
    if parts := _date_parts(table):
        of_date = 2 if known.DAY_OF_YEAR.search(table.words[parts[1]]) else 3
        scores[parts] = 8.5 + 4.5 * (len(parts) > of_date)
    return max(scores, key=scores.__getitem__, default=())


def _day(read: Stamp) -> list[int]:
    """A date's numbers, in whatever order they were written."""
    return sorted(part % 100 for part in read.date[:3]) if read.date else []


def _is_date(table: SourceTable, index: int) -> bool:
    name, cells = table.words[index], table.sample[index]
    if known.LATITUDE.search(name) or known.LONGITUDE.search(name):  # 40 12 36 is not a date there
        return False
    if not _mostly(cells, lambda cell: stamp(cell).date):
        return False
    # A serial number can look like a count of seconds, so a column of bare numbers needs a telling name.
    hinted = known.DATE.search(name) or known.CLOCK.search(name) or _role(name) > 2 or "creat" in name
    return bool(hinted and not known.NOT_SIZE.search(name)) or not _mostly(
        cells, lambda cell: number(cell) > 0
    )


def _is_clock(table: SourceTable, index: int) -> bool:
    cells, name = table.sample[index], table.words[index]
    if _mostly(cells, lambda cell: (read := stamp(cell)).seconds is not None and read.date is None):
        return True
    named = known.CLOCK.search(name) and not known.ZONE.search(name)
    return bool(named) and _mostly(cells, lambda cell: 0 <= number(cell, ",") <= 235_959)


def _clock_beside(table: SourceTable, day: int) -> int | None:
    """The time of day that belongs to a date: one for the same event, or for none in particular."""
    role = _role(table.words[day])
    clocks = [
        index
        for index, name in enumerate(table.words)
        if index != day
        and (_role(name) in (role, 1) or (role == 1 and _role(name) > 0))
        and _is_clock(table, index)
    ]
    return max(
        clocks,
        key=lambda index: (_role(table.words[index]) == role, _likeness(table, day, index)),
        default=None,
    )


def _date_parts(table: SourceTable) -> tuple[int, ...]:
    """A date that is spread over columns of year, month, day, hour and minute."""

    def first(pattern: re.Pattern[str], low: float, high: float) -> list[int]:
        def fits(cell: Cell) -> bool:
            return low <= number(cell) <= high or (pattern is known.MONTH and format_cell(cell).isalpha())

        found = [index for index in _named(table, pattern) if _mostly(table.sample[index], fits)]
        return [index for index in found if _role(table.words[index]) > 0][:1]

    year, month, day = first(known.YEAR, 1900, 2200), first(known.MONTH, 1, 12), first(known.DAY, 1, 31)
    date = [*month, *day] if month and day else first(known.DAY_OF_YEAR, 1, 366)
    if not (year and date):
        return ()
    hour, minute = first(known.HOUR, 0, 24), first(known.MINUTE, 0, 59)
    clock = _clock_beside(table, date[-1])
    return (*year, *date, *([*hour, *minute] if hour and minute else [] if clock is None else [clock]))


def _zone(table: SourceTable) -> int | None:
    def is_zone(cell: Cell, name: str) -> bool:
        is_code = name in ("zone", "offset") and np.isfinite(number(cell))  # a UTM zone, or a fire zone
        return not is_code and named_zone(format_cell(cell)[:40], 0) is not None

    for index in _named(table, known.ZONE):
        name = table.words[index]
        sure = re.search("time|tz|fus|hora|zeit|utc", name) or name in ("zone", "offset")
        if sure and _mostly(table.sample[index], lambda cell, name=name: is_zone(cell, name)):  # type: ignore[misc]
            return index
    return None


@lru_cache(maxsize=1)
def _weight(table: SourceTable) -> tuple[int, ...]:
    scores: dict[tuple[int, ...], float] = {}
    for index, name in enumerate(table.words):
        kinds = ((known.WEIGHT, 9), (known.SIZE, 6), (known.POWER, 4))
        rank = next((rank for pattern, rank in kinds if pattern.search(name)), 0)
        if not rank or known.NOT_SIZE.search(name):
            continue
        filled = _share(table.sample[index], lambda cell: number(amount(cell)[0]) >= 0)
        if filled and (numbers([amount(cell)[0] for cell in table.sample[index]], ".") > 0).any():
            hints = 2 * bool(known.WHOLE.search(name)) - 2 * bool(known.EARLY.search(name))
            hints += "total" in name
            scores[index,] = rank + hints + 0.5 * bool(weight_unit(name)) + 6 * filled - len(name) / 100
    for heading in set(table.groups.values()):
        members = tuple(index for index, group in table.groups.items() if group == heading)
        numeric = tuple(index for index in members if np.isfinite(numbers(table.sample[index], ".")).any())
        if known.SIZE.search(words(heading)) and numeric:
            totals = tuple(index for index in numeric if re.search("total|συνολ|gesamt", table.words[index]))
            scores[totals[-1:] or numeric] = 15
    return max(scores, key=scores.__getitem__, default=())


@lru_cache(maxsize=1)
def _names(table: SourceTable) -> tuple[int, ...]:
    def worded(index: int) -> bool:
        return _mostly(table.sample[index], lambda cell: isinstance(cell, str) and np.isnan(number(cell)))

    def varied(index: int) -> int:
        return len(set(table.sample[index]))

    names = [index for index in _named(table, known.NAME) if not known.NOT_NAME.search(table.words[index])]
    names.sort(key=lambda index: (not known.FIRE.search(table.words[index]), len(table.words[index])))
    places = sorted(filter(worded, _named(table, known.LOCALITY)), key=varied, reverse=True)
    places = [index for index in places if not PAIR.fullmatch(format_cell(table.sample[index][0])[:120])]
    codes = sorted(_named(table, known.NUMBER), key=lambda index: not worded(index))
    codes = [
        index for index in codes if _mostly(table.sample[index], lambda cell: len(format_cell(cell)) <= 16)
    ]
    spoken = [index for index in names if _share(table.sample[index], bool)]
    return tuple(dict.fromkeys([*spoken[:1], *places[:1], *codes[:1]]))
