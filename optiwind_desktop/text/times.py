"""Instants as people type them: a number in the scenario's units, a clock time, or a date and a time."""

import re
from datetime import UTC, datetime, time, timedelta
from fractions import Fraction

from optiwind_desktop.errors import InputError
from optiwind_desktop.territory import Number
from optiwind_desktop.territory.numbers import exact
from optiwind_desktop.text.numbers import format_entry
from optiwind_desktop.text.units import SECONDS, Units

_CLOCK = re.compile(r"([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?")


def parse_time(written: object, units: Units, now: Number = 0) -> Fraction:
    """The instant that was typed, in time units from the start. Raises InputError if it is none.

    "+15" is 15 units after `now`. A bare clock time falls on the day that puts it nearest to `now`, and
    never before the start: on a day that starts at 13:00, "09:00" is the next morning.
    """
    if isinstance(written, str):
        written = written.strip().replace("−", "-")
    if isinstance(written, datetime) or (isinstance(written, str) and ":" in written):
        instant = _parse_clock(written, units, now)
    elif isinstance(written, str) and written.startswith("+"):
        instant = exact(now) + exact(written[1:])
    else:
        instant = exact(written)
    if instant < 0:
        raise InputError(f"that is before the day starts; give {format_time(0, units)} or later")
    return instant


def format_time(instant: Number, units: Units, digits: int = 10) -> str:
    """An instant as `parse_time` reads it back: "14:32", with the date past the first day, or a number."""
    moment = units.moment(instant)
    if moment is None or units.start is None:
        return format_entry(instant, digits)
    clock = moment.strftime("%H:%M:%S" if moment.second else "%H:%M")
    return clock if moment.date() == units.start.date() else f"{moment:%Y-%m-%d} {clock}"


def format_short_clock(instant: Number, units: Units) -> str | None:
    """An instant for a narrow column: "14:32", or on a later day "09:00 +1d". None without a clock."""
    moment = units.moment(instant)
    if moment is None or units.start is None:
        return None
    days = (moment.date() - units.start.date()).days
    if days:
        return f"{moment:%H:%M} +{days}d"
    return f"{moment:%H:%M}"


def parse_moment(text: str) -> datetime:
    """A date with a time, as "2022-08-09 14:32". Raises InputError for anything else."""
    try:
        moment = datetime.fromisoformat(text.strip())
    except ValueError:
        moment = None
    # The first and last years overflow when their zone is changed.
    if moment is None or not 1 < moment.year < 9999:
        raise InputError(f"{text[:40]!r} is not a time; write one such as 14:32 or 2022-08-09 14:32")
    return moment


def _parse_clock(written: str | datetime, units: Units, now: Number) -> Fraction:
    start = units.start
    if start is None:
        raise InputError(f"this day has no clock, so {written} means nothing; give a number")
    if isinstance(written, str) and (clock := _CLOCK.fullmatch(written)):
        hour, minute, second = map(int, clock.groups("0"))
        today = (units.moment(now) or start).date()
        days = [today + timedelta(days=step) for step in (-1, 0, 1)]
        moments = [datetime.combine(day, time(hour, minute, second), start.tzinfo) for day in days]
        instants = [_since(start, moment, units) for moment in moments]
        return min(
            (instant for instant in instants if instant >= 0), key=lambda instant: abs(instant - exact(now))
        )
    moment = parse_moment(written) if isinstance(written, str) else written
    if moment.tzinfo and not start.tzinfo:
        raise InputError(f"this day's clock has no time zone; write {written} without one")
    return _since(start, moment.replace(tzinfo=moment.tzinfo or start.tzinfo), units)


def _since(start: datetime, moment: datetime, units: Units) -> Fraction:
    if start.tzinfo:
        # Python subtracts times of one zone by the wall clock, which is wrong when the clocks change.
        start = start.astimezone(UTC)
        moment = moment.astimezone(UTC)
    return Fraction((moment - start) // timedelta(milliseconds=1), 1000 * SECONDS[units.time])
