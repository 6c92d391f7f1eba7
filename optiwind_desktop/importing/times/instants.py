"""The instant of every row."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta, timezone, tzinfo

import numpy as np

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing.columns import vocabulary
from optiwind_desktop.importing.columns.choice import Columns
from optiwind_desktop.importing.columns.numbers import Floats, number, numbers
from optiwind_desktop.importing.options import RecordOptions, quoted
from optiwind_desktop.importing.row_report import Cause, RowReport
from optiwind_desktop.importing.table import Cell, SourceTable, format_cell, words
from optiwind_desktop.importing.times.date_order import date_order
from optiwind_desktop.importing.times.stamps import (
    DAY,
    EPOCH,
    NOTHING,
    Stamp,
    Written,
    midnight,
    month_number,
    stamp,
)
from optiwind_desktop.importing.times.zones import named_zone, stated_zone, wall_offsets

_EARLIEST = (datetime(1900, 1, 3) - EPOCH).total_seconds()
_LATEST = (datetime(2200, 1, 1) - EPOCH).total_seconds()
_ZERO_DAY = 14 * 3600
"""Zero on a computer's clock, seen from any zone, lies within this of the start of 1970."""


@dataclass(frozen=True)
class Times:
    """The time of every row."""

    instants: Floats
    """Seconds from 1970, UTC."""
    walls: Floats
    """The same, on the clock that each row was written by."""
    marked: np.ndarray
    """Whether the row's zone was given, by the file or by the user."""
    file_zone: tzinfo
    """The clock of the file, on which a period with no zone is read."""
    shown_zone: tzinfo

    def local(self, index: int) -> datetime:
        """A row's time on the clock that the scenario shows."""
        moment = EPOCH.replace(tzinfo=UTC) + timedelta(seconds=self.instants[index])
        return moment.astimezone(self.shown_zone)

    def written(self, index: int) -> str:
        """A row's time in ISO 8601, as the file gave it."""
        moment = EPOCH + timedelta(seconds=round(self.walls[index]))
        offset = timedelta(seconds=round(self.walls[index] - self.instants[index]))
        return (moment.replace(tzinfo=timezone(offset)) if self.marked[index] else moment).isoformat()


def read_times(
    table: SourceTable,
    columns: Columns,
    options: RecordOptions,
    local: tzinfo,
    longitude: float,
    row_report: RowReport,
) -> Times:
    cells = table.columns(columns.time)
    stamps = _stamps(table, columns.time, cells, row_report)

    def shown(index: int) -> str:
        return quoted(" ".join(format_cell(column[index]) for column in cells).strip())

    order = date_order(table, columns.time[0], stamps, options.order, row_report)
    days = np.array([midnight(each.date, order) if each.date else math.nan for each in stamps])
    seconds = np.array([math.nan if each.seconds is None else each.seconds for each in stamps])
    row_report.skip(np.array([cell is None for cell in cells[0]]), "no time", Cause.NO_TIME)
    row_report.skip(
        np.isnan(days), lambda index: f"the time cannot be read: {shown(index)}", Cause.UNREADABLE_TIME
    )
    walls = days + np.nan_to_num(seconds)
    unreal = ~((walls >= _EARLIEST) & (walls < _LATEST) & (np.abs(walls) > _ZERO_DAY))
    row_report.skip(
        unreal, lambda index: f"the date is a placeholder: {shown(index)}", Cause.PLACEHOLDER_TIME
    )
    if np.isnan(seconds).all():
        row_report.notes.append(
            "The file gives dates but no time of day, so each fire is reported at midnight."
        )
    elif len(cells) > 1:
        row_report.skip(
            np.isnan(seconds), lambda index: f"no time of day: {shown(index)}", Cause.NO_TIME_OF_DAY
        )
    else:
        bare = np.array([isinstance(cell, str) and not cell.isdecimal() for cell in cells[0]])
        row_report.adjust(np.isnan(seconds) & bare, "no time of day: taken as midnight", Cause.NO_TIME_OF_DAY)
    walls[unreal] = 0

    names = [each.zone for each in stamps]
    if columns.zone is not None:
        names = [
            name or format_cell(cell) for name, cell in zip(names, table.column(columns.zone), strict=True)
        ]
    stated = stated_zone(options.timezone, longitude) if options.timezone else None
    heading = " ".join(table.words[index] for index in columns.time)
    if not options.time and vocabulary.LATER.search(table.words[columns.time[0]]):
        name = quoted(table.header[columns.time[0]])
        row_report.notes.append(f"No start time was found, so {name} is used, though it may be much later.")
    unmarked = stated or _implied_zone(heading, longitude) or local
    instants, zones = _instants(walls, names, unmarked, longitude, row_report)
    marked = np.array([bool(name) for name in names])
    if marked[row_report.kept].any():
        row_report.adjust(~marked, f"no time zone: taken as {unmarked}", Cause.ZONE)
    elif not stated:
        why = "the territory's zone" if unmarked is local else "as the column's name implies"
        row_report.notes.append(f"The times carry no zone, and are read as {unmarked}, {why}.")
    return Times(
        instants,
        walls,
        marked=marked | bool(stated),
        file_zone=stated or (zones.pop() if len(zones) == 1 else local),
        shown_zone=stated if stated and stated is not UTC else local,
    )


def _implied_zone(heading: str, longitude: float) -> tzinfo | None:
    """The zone in a column's name. NASA's satellite files are in UTC without saying so."""
    if vocabulary.UNIVERSAL.search(heading) and not re.search(r"(utc|gmt) \d", heading):
        return UTC
    if vocabulary.SATELLITE_TIME.search(heading):
        return UTC
    abbreviations = re.findall(r"\b(?:[a-z]{1,2}[sd]t|[cew]et|brt)\b", heading)
    return next(filter(None, (named_zone(word, longitude) for word in abbreviations)), None)


def _instants(
    walls: Floats, names: list[str], unmarked: tzinfo, longitude: float, row_report: RowReport
) -> tuple[Floats, set[tzinfo]]:
    zones = {name: named_zone(name, longitude) if name else unmarked for name in set(names)}
    known = [zone for zone in set(zones.values()) if zone]
    codes = {name: known.index(zone) if zone else -1 for name, zone in zones.items()}
    coded = np.array([codes[name] for name in names])
    row_report.skip(coded < 0, lambda index: f"the time zone is unknown: {quoted(names[index])}", Cause.ZONE)
    before, after = np.zeros(len(walls)), np.zeros(len(walls))
    for code, zone in enumerate(known):
        before[coded == code], after[coded == code] = wall_offsets(walls[coded == code], zone)
    row_report.adjust(
        before > after,
        "the clocks went back, so this time came twice: the first is taken",
        Cause.CLOCK_CHANGE,
    )
    row_report.adjust(
        before < after,
        "the clocks went forward over this time: it is read on the old clock",
        Cause.CLOCK_CHANGE,
    )
    return walls - before, {known[code] for code in np.unique(coded[row_report.kept])}


def _stamps(
    table: SourceTable, indices: Sequence[int], cells: list[list[Cell]], row_report: RowReport
) -> list[Stamp]:
    """Join a date, in one column or several, to a time of day in none, one or two."""
    first = numbers(table.sample[indices[0]], ".")
    if len(cells) > 1 and ((first >= 1900) & (first < 2200)).any():
        by_day_of_year = bool(vocabulary.DAY_OF_YEAR.search(table.words[indices[1]]))
        used = 2 if by_day_of_year else 3
        dates = (
            [_from_parts(*parts) for parts in zip(*cells[:used], strict=True)] if len(cells) >= used else []
        )
    else:
        known = {cell: stamp(cell) for cell in set(cells[0])}
        dates, used = [known[cell] for cell in cells[0]], 1
    if not dates or len(cells) > used + 2:
        raise InputError("give the time as DATE, DATE+TIME, or YEAR+MONTH+DAY+HOUR+MINUTE")
    if len(cells) == used:
        return dates
    if len(cells) == used + 2:
        hours, minutes = (numbers(column, ".").tolist() for column in cells[used:])
        clocks = [_clock(hour, minute) for hour, minute in zip(hours, minutes, strict=True)]
    else:
        clocks = _clocks(cells[used], table.header[indices[used]], row_report)
    return [
        Stamp(day.date or clock.date, clock.seconds, clock.zone)
        for day, clock in zip(dates, clocks, strict=True)
    ]


def _from_parts(year: Cell, *rest: Cell) -> Stamp:
    """A year, then a month and a day, or a day of the year."""
    parts = [number(year), *(month_number(words(format_cell(cell))) or number(cell) for cell in rest)]
    if not all(0 < part < 2200 and part % 1 == 0 for part in parts):
        return NOTHING
    if len(parts) == 3:
        return Stamp(Written(int(parts[0]), int(parts[1]), int(parts[2])))
    day = datetime(int(parts[0]), 1, 1) + timedelta(days=parts[1] - 1)
    return stamp(day.date()) if day.year == parts[0] else NOTHING


def _clock(hours: float, minutes: float) -> Stamp:
    is_time = hours >= 0 and hours % 1 == 0 and 0 <= minutes < 60 and hours * 60 + minutes <= 1440
    return Stamp(None, round(hours * 3600 + minutes * 60)) if is_time else NOTHING


def _clocks(cells: list[Cell], name: str, row_report: RowReport) -> list[Stamp]:
    """Times of day. What a bare number means is judged from the whole column."""
    values = {cell: number(cell, ",") for cell in set(cells)}
    bare = {cell: value for cell, value in values.items() if 0 <= value <= 235_959}
    known = {cell: stamp(cell) for cell in values.keys() - bare.keys()}
    style = _clock_style(bare, name) if bare else "hhmm"
    if 1 < max(bare.values(), default=0) <= 24:  # small numbers suit more than one style, so say which
        reading = {"hhmm": "minutes past midnight, 7 being 00:07"}.get(style, style)
        row_report.notes.append(f"Column {quoted(name)} is read as {reading}.")
    for cell, value in bare.items():
        known[cell] = {
            "hhmm": _clock(*divmod(value, 100)),
            "hhmmss": _clock(value // 10_000, value // 100 % 100 + value % 100 / 60),
            "hours": _clock(value // 1, value % 1 * 60),
            "hours.minutes": _clock(value // 1, round(value % 1 * 100)),
            "fractions of a day": Stamp(None, round(value * DAY)),
        }[style]
    return [known[cell] for cell in cells]


def _clock_style(bare: dict[Cell, float], name: str) -> str:
    values = np.array(list(bare.values()))
    if np.median(values) > 2400 and (values != 9999).any():
        return "hhmmss"
    if values.max() > 24 or any(isinstance(cell, str) and re.fullmatch(r"\d{4}", cell) for cell in bare):
        return "hhmm"
    if re.search("acq|hhmm", name, re.IGNORECASE):
        return "hhmm"
    if not (values % 1).any():
        return "hours" if vocabulary.HOUR.search(words(name)) or len(values) > 2 else "hhmm"
    if values.max() <= 1:
        return "fractions of a day"
    if (values % 1 > 0.595).any():
        return "hours"
    if all(isinstance(cell, str) and re.fullmatch(r"\d\d?[.,]\d\d", cell) for cell in bare):
        return "hours.minutes"
    example = next(format_cell(cell) for cell, value in bare.items() if value % 1)
    raise InputError(
        f"{quoted(example)} in column {quoted(name)} could be decimal hours, or hours and minutes; "
        "write the times as 14:30"
    )
