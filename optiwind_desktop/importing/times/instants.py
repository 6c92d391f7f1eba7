"""The instant of every row."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from typing import NamedTuple

import numpy as np

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing.columns.choice import Columns
from optiwind_desktop.importing.columns.numbers import Floats
from optiwind_desktop.importing.columns.samples import option_for
from optiwind_desktop.importing.options import DateOrder, RecordOptions, quoted
from optiwind_desktop.importing.row_report import Cause, RowReport
from optiwind_desktop.importing.table import SourceTable, format_cell
from optiwind_desktop.importing.times.date_order import date_order
from optiwind_desktop.importing.times.implied_zone import zone_by_witness, zone_in_headings
from optiwind_desktop.importing.times.joining import read_clocks, read_dates
from optiwind_desktop.importing.times.plain_dates import as_plain_dates
from optiwind_desktop.importing.times.stamps import DAY, EPOCH, Stamp, midnight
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


class _Clock(NamedTuple):
    """What is known of the times before any is read."""

    options: RecordOptions
    zone_column: int | None
    local: tzinfo
    longitude: float


def read_times(
    table: SourceTable,
    columns: Columns,
    options: RecordOptions,
    local: tzinfo,
    longitude: float,
    row_report: RowReport,
) -> Times:
    """The time of every row. `local` is the territory's zone. A row with no usable time is left out."""
    clock = _Clock(options, columns.zone, local, longitude)
    before = row_report.kept.copy()
    times = _read(table, columns.time, clock, row_report)
    blank = before & row_report.only(list(row_report.skipped_for(Cause.NO_TIME)))
    if not (blank.any() and columns.spare_time):
        return times
    spare_report = RowReport(blank)
    try:
        spare = _read(table, columns.spare_time, clock, spare_report)
    except InputError:  # the rows stay left out, which is no reason to refuse the rest
        return times
    found = spare_report.kept
    for row in np.flatnonzero(found).tolist():
        del row_report.skipped[row]
    row_report.kept |= found
    first = quoted(option_for(table, columns.time))
    second = quoted(option_for(table, columns.spare_time))
    row_report.adjust(found, f"{first} is blank: the time is that of {second}", Cause.NO_TIME)
    times.instants[found] = spare.instants[found]
    times.walls[found] = spare.walls[found]
    times.marked[found] = spare.marked[found]
    return times


def _read(table: SourceTable, indices: Sequence[int], clock: _Clock, row_report: RowReport) -> Times:
    stamps, order = _stamps(table, indices, clock, row_report)
    walls = _walls(table, indices, stamps, order, row_report)
    names = [each.zone for each in stamps]
    if clock.zone_column is not None:
        beside = table.column(clock.zone_column)
        names = [name or format_cell(cell) for name, cell in zip(names, beside, strict=True)]
    marked = np.array([bool(name) for name in names])
    stated = stated_zone(clock.options.timezone, clock.longitude) if clock.options.timezone else None
    is_timed = any(each.seconds is not None for each in stamps)
    some_marked = marked[row_report.kept].any()

    implied = None
    if is_timed and not stated:  # a plain date is the territory's, whatever its heading says
        implied = zone_in_headings(table, indices, clock.longitude)
        if not (implied or some_marked or len(indices) > 1):
            implied = zone_by_witness(table, indices[0], order, clock.local)
    unmarked = stated or (implied.zone if implied else clock.local)
    instants, zones = _instants(walls, names, unmarked, clock.longitude, row_report)
    if some_marked:
        row_report.adjust(~marked, f"no time zone: taken as {unmarked}", Cause.ZONE)
    elif implied:
        row_report.notes.append(implied.note)
    elif not stated:
        row_report.notes.append(f"The times carry no zone, and are read as {unmarked}, the territory's zone.")
    return Times(
        instants,
        walls,
        marked=marked | bool(stated or (implied and implied.is_shown)),
        file_zone=stated or (zones.pop() if len(zones) == 1 else clock.local),
        shown_zone=stated if stated and stated is not UTC else clock.local,
    )


def _stamps(
    table: SourceTable, indices: Sequence[int], clock: _Clock, row_report: RowReport
) -> tuple[list[Stamp], DateOrder]:
    """Join a date, in one column or several, to a time of day in none, one or two."""
    dates, rest = read_dates(table, indices)
    order = date_order(table, indices[0], dates, clock.options.order, row_report)
    dates = as_plain_dates(dates, order, clock.local, clock.longitude, has_clock=bool(rest))
    if not rest:
        return dates, order
    clocks = read_clocks(table.columns(rest), table.header[rest[0]], row_report.notes)
    stamps = [
        Stamp(day.date or time.date, time.seconds, time.zone) for day, time in zip(dates, clocks, strict=True)
    ]
    return stamps, order


def _walls(
    table: SourceTable, indices: Sequence[int], stamps: list[Stamp], order: DateOrder, row_report: RowReport
) -> Floats:
    """Seconds from 1970 on each row's own clock. Rows that have no real time are left out."""
    cells = table.columns(indices)

    def shown(index: int) -> str:
        return quoted(" ".join(format_cell(column[index]) for column in cells).strip())

    days = np.array([midnight(each.date, order) if each.date else math.nan for each in stamps])
    seconds = np.array([math.nan if each.seconds is None else each.seconds for each in stamps])
    row_report.skip(np.array([cell is None for cell in cells[0]]), "no time", Cause.NO_TIME)
    row_report.skip(
        np.isnan(days), lambda index: f"the time cannot be read: {shown(index)}", Cause.UNREADABLE_TIME
    )
    # Some programs count the hours from 1 to 24, and so write 00:22 as 24:22 of the same date.
    in_hour_24 = seconds > DAY
    seconds[in_hour_24] -= DAY
    row_report.adjust(
        in_hour_24,
        lambda index: f"{shown(index)}: the hour 24 is read as 00 of that date",
        Cause.PAST_MIDNIGHT,
    )
    walls: Floats = days + np.nan_to_num(seconds)
    unreal = ~((walls >= _EARLIEST) & (walls < _LATEST) & (np.abs(walls) > _ZERO_DAY))
    row_report.skip(
        unreal, lambda index: f"the date is a placeholder: {shown(index)}", Cause.PLACEHOLDER_TIME
    )
    walls[unreal] = 0
    untimed = np.isnan(seconds)
    if untimed.all():
        row_report.notes.append(
            "The file gives dates but no time of day, so each fire is reported at midnight."
        )
    elif len(cells) > 1:
        row_report.skip(untimed, lambda index: f"no time of day: {shown(index)}", Cause.NO_TIME_OF_DAY)
    else:
        # A spreadsheet gives a date with no time where the time is just midnight.
        is_text = np.array([isinstance(cell, str) and not cell.isdecimal() for cell in cells[0]])
        row_report.adjust(untimed & is_text, "no time of day: taken as midnight", Cause.NO_TIME_OF_DAY)
    return walls


def _instants(
    walls: Floats, names: list[str], unmarked: tzinfo, longitude: float, row_report: RowReport
) -> tuple[Floats, set[tzinfo]]:
    zones = {name: named_zone(name, longitude) if name else unmarked for name in set(names)}
    known = [zone for zone in set(zones.values()) if zone]
    codes = {name: known.index(zone) if zone else -1 for name, zone in zones.items()}
    coded = np.array([codes[name] for name in names])
    row_report.skip(coded < 0, lambda index: f"the time zone is unknown: {quoted(names[index])}", Cause.ZONE)
    before = np.zeros(len(walls))
    after = np.zeros(len(walls))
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
