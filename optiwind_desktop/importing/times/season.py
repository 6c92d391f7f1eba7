"""The days of a season, and the rows that fall in a chosen period."""

import math
from datetime import date, timedelta

import numpy as np

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing.options import DayOptions, quoted
from optiwind_desktop.importing.records import Records
from optiwind_desktop.importing.row_report import Cause, RowReport
from optiwind_desktop.importing.times.stamps import DAY, EPOCH, midnight, stamp
from optiwind_desktop.importing.times.zones import local_walls, named_zone, wall_offsets

Season = dict[date, int]
"""The number of fires on each day that has any, in order of date, by the clock that the scenario shows."""


def season_of(records: Records) -> Season:
    """Count the fires of each day."""
    days, counts = np.unique(_days(records)[records.row_report.kept], return_counts=True)
    return {
        EPOCH.date() + timedelta(days=int(day)): int(count) for day, count in zip(days, counts, strict=True)
    }


def busiest_days(season: Season) -> list[date]:
    """The days, from the most fires to the fewest."""
    return sorted(season, key=lambda day: -season[day])


def format_date(day: date) -> str:
    """A date in full: "9 August 2022"."""
    return f"{day.day} {day:%B %Y}"


def keep_period(
    records: Records, season: Season, options: DayOptions, longitude: float, row_report: RowReport
) -> None:
    """Leave out the rows outside the chosen day or period. Raises InputError if none remain."""
    day = busiest_days(season)[0] if options.day == "busiest" else options.day
    if isinstance(day, date):
        row_report.skip(
            _days(records) != (day - EPOCH.date()).days, f"not on {format_date(day)}", Cause.OUT_OF_PERIOD
        )
    instants = records.times.instants
    if options.since:
        row_report.skip(
            instants < _instant(options.since, records, longitude),
            f"before {options.since}",
            Cause.OUT_OF_PERIOD,
        )
    if options.until:
        row_report.skip(
            instants >= _instant(options.until, records, longitude),
            f"at or after {options.until}",
            Cause.OUT_OF_PERIOD,
        )
    if not row_report.kept.any():
        top = busiest_days(season)[0]
        raise InputError(
            f"no fire falls in that period; they run from {min(season)} to {max(season)}, "
            f"and the busiest day is {top}, with {season[top]:,}"
        )


def _days(records: Records) -> np.ndarray:
    kept = records.row_report.kept
    days = np.zeros(len(kept))
    if kept.any():
        days[kept] = local_walls(records.times.instants[kept], records.times.shown_zone) // DAY
    return days


def _instant(text: str, records: Records, longitude: float) -> float:
    """A bound of the period. With no zone of its own, it is read on the file's clock."""
    read = stamp(text.strip())
    wall = midnight(read.date, "ymd") + (read.seconds or 0) if read.date and read.date.settled else math.nan
    zone = named_zone(read.zone, longitude) if read.zone else records.times.file_zone
    if zone is None or math.isnan(wall):
        raise InputError(f"{quoted(text)} is not a time such as 2022-08-09 or 2022-08-09T14:30")
    return wall - float(wall_offsets(np.clip([wall], -6e10, 6e10), zone)[0][0])
