"""The days of a season, and the rows that fall in a chosen period."""

import math
from datetime import date, timedelta

import numpy as np

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing.ledger import Ledger
from optiwind_desktop.importing.options import DayOptions, quoted
from optiwind_desktop.importing.records import Records
from optiwind_desktop.importing.stamps import DAY, EPOCH, midnight, stamp
from optiwind_desktop.importing.zones import local_walls, named_zone, wall_offsets

Season = dict[date, int]
"""The number of fires on each day that has any, in order of date, by the clock that the scenario shows."""


def season_of(records: Records) -> Season:
    days, counts = np.unique(_days(records)[records.ledger.kept], return_counts=True)
    return {
        EPOCH.date() + timedelta(days=int(day)): int(count) for day, count in zip(days, counts, strict=True)
    }


def busiest(season: Season) -> list[date]:
    """The days, from the most fires to the fewest."""
    return sorted(season, key=lambda day: -season[day])


def spoken(day: date) -> str:
    return f"{day.day} {day:%B %Y}"


def keep_period(
    records: Records, season: Season, options: DayOptions, longitude: float, ledger: Ledger
) -> None:
    day = busiest(season)[0] if options.day == "busiest" else options.day
    if isinstance(day, date):
        ledger.skip(_days(records) != (day - EPOCH.date()).days, f"not on {spoken(day)}")
    instants = records.times.instants
    if options.since:
        ledger.skip(instants < _instant(options.since, records, longitude), f"before {options.since}")
    if options.until:
        ledger.skip(instants >= _instant(options.until, records, longitude), f"at or after {options.until}")
    if not ledger.kept.any():
        top = busiest(season)[0]
        raise InputError(
            f"no fire falls in that period; they run from {min(season)} to {max(season)}, "
            f"and the busiest day is {top}, with {season[top]:,}"
        )


def _days(records: Records) -> np.ndarray:
    kept = records.ledger.kept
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
