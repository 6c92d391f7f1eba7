"""Dates that a database has stored as midnight, in UTC or on the local clock, and so as instants."""

import math
from collections import Counter
from collections.abc import Sequence
from datetime import UTC, datetime, timedelta, tzinfo

from optiwind_desktop.importing.options import DateOrder
from optiwind_desktop.importing.times.stamps import DAY, EPOCH, Stamp, midnight, stamp
from optiwind_desktop.importing.times.zones import named_zone

_NEARLY_ALL = 0.8
_NEIGHBOURING_ZONE = 3 * 3600
"""A server may keep standard time all year, or the time of the capital."""


def has_one_time_of_day(stamps: Sequence[Stamp]) -> bool:
    """Whether nearly all are at one round time, or an hour from it, as a change of the clocks would give."""
    counts = Counter(each.seconds for each in stamps if each.date and each.seconds is not None)
    if not counts or (counts.total() < 3 and not any(each.zone for each in stamps)):
        return False
    usual, count = counts.most_common(1)[0]
    shifted = max(counts[(usual + 3600) % DAY], counts[(usual - 3600) % DAY])
    if count == counts.total() and len({each.date for each in stamps}) > 2:
        return True
    return usual % 1800 == 0 and count + shifted >= _NEARLY_ALL * counts.total()


def as_plain_dates(
    stamps: list[Stamp], order: DateOrder, local: tzinfo, longitude: float, has_clock: bool
) -> list[Stamp]:
    """The stamps, with each that stands for a whole day reduced to that day's date.

    `has_clock` says that the time of day is in another column.
    """
    timed = [each for each in stamps if each.date and each.seconds is not None]
    midnights = [each for each in timed if each.seconds == 0]
    if len(midnights) >= _NEARLY_ALL * len(timed) or _are_too_many(midnights, timed):
        return [Stamp(each.date) if each.seconds == 0 and each.date else each for each in stamps]
    if not has_one_time_of_day(timed):
        return stamps
    shown = {each: _on_local_clock(each, order, local, longitude) for each in set(timed)}
    many_days = len({each.date for each in shown}) > 2
    plain = {}
    for each, moment in shown.items():
        if moment is None:
            continue
        nearest = (moment + timedelta(hours=12)).replace(hour=0, minute=0, second=0, microsecond=0)
        gap = abs((moment - nearest).total_seconds())
        # Noon is the other usual stand-in for a whole day, and its date is right as written.
        is_near = gap <= _NEIGHBOURING_ZONE and each.seconds != DAY / 2 and each.zone
        if (gap == 0 and (each.zone or has_clock or many_days)) or (is_near and has_clock):
            plain[each] = stamp(nearest.date())
    if sum(each in plain for each in timed) < _NEARLY_ALL * len(timed):
        return stamps
    return [plain.get(each, each) for each in stamps]


def _are_too_many(midnights: list[Stamp], timed: list[Stamp]) -> bool:
    """Whether more rows are at midnight in UTC than chance would put there among real times."""
    zoned = [each for each in midnights if each.zone]
    on_the_hour = sum(1 for each in timed if each.seconds and each.seconds % 3600 == 0)
    several_days = len({each.date for each in zoned}) > 1
    return several_days and len(zoned) >= 0.25 * len(timed) and len(zoned) > 2 * on_the_hour


def _on_local_clock(read: Stamp, order: DateOrder, local: tzinfo, longitude: float) -> datetime | None:
    """With no zone it is taken as UTC, since ArcGIS exports UTC without saying so."""
    zone = named_zone(read.zone, longitude) if read.zone else UTC
    seconds = midnight(read.date, order) if read.date else math.nan
    if zone is None or not abs(seconds) < 7e9:
        return None
    written = EPOCH + timedelta(seconds=seconds + (read.seconds or 0))
    return written.replace(tzinfo=zone).astimezone(local).replace(tzinfo=None)
