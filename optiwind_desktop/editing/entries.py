"""Numbers, places and times as they are typed."""

import re
from datetime import UTC, datetime, time
from fractions import Fraction

from optiwind_desktop.errors import InputError
from optiwind_desktop.files.jsonfile import written
from optiwind_desktop.game import Units
from optiwind_desktop.game.units import SECONDS
from optiwind_desktop.territory import Number, Place, Segment, Territory
from optiwind_desktop.territory.numbers import exact


def format_entry(value: Number | None, digits: int = 10) -> str:
    """In a form that `read` takes back. An exact number is never rounded."""
    if value is None:
        return ""
    if not isinstance(value, float):
        return str(written(value))
    return f"{value:.0f}" if 10**digits <= abs(value) < 1e15 else f"{value + 0.0:.{digits}g}"


def read(text: str) -> Fraction:
    if not text.strip():
        raise InputError('type a number, such as 1.5 or "2/3"')
    return exact(text.replace("−", "-"))


def read_size(text: str, what: str, positive: bool = False) -> Fraction:
    size = read(text)
    if size < 0 or (positive and not size):
        raise InputError(f"{what} must be {'more than 0' if positive else '0 or more'}")
    return size


def read_optional_size(text: str, what: str) -> Fraction | None:
    return read_size(text, what) if text.strip() else None


def format_place(place: Place, digits: int = 10) -> str:
    return ", ".join(format_entry(part, digits) for part in (place if isinstance(place, tuple) else [place]))


def read_place(text: str, territory: Territory) -> Place:
    if isinstance(territory, Segment):
        return territory.place(read(text))
    parts = re.split(r"\s*[,;]\s*|\s+", text.strip("()[] "))
    if len(parts) != 2:
        example = "the arm and the distance from the hub" if territory.kind == "star" else "x and y"
        raise InputError(f"type {example}, such as 1, 2.5")
    return territory.place([read(part) for part in parts])


def spell_time(instant: Number, units: Units, digits: int = 10) -> str:
    """With a clock: "14:32", and the day too past the first. Few `digits` are for reading, not for typing."""
    moment = units.moment(instant)
    if moment is None or units.start is None:
        return format_entry(instant, digits)
    if digits < 6:
        days = (moment.date() - units.start.date()).days
        return f"{moment:%H:%M} +{days}d" if days else f"{moment:%H:%M}"
    clock = moment.strftime("%H:%M:%S" if moment.second else "%H:%M")
    return clock if moment.date() == units.start.date() else f"{moment:%Y-%m-%d} {clock}"


def read_time(text: str, units: Units) -> Fraction:
    """A clock time, or a plain number of time units from the start."""
    if ":" not in text:
        return read_size(text, "a report time")
    start = units.start
    if start is None:
        raise InputError("this day has no clock; type a number, or set its start under Rules")
    if clock := re.fullmatch(r"([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?", text.strip()):
        hour, minute, second = map(int, clock.groups("0"))
        moment = datetime.combine(start.date(), time(hour, minute, second), start.tzinfo)
    else:
        moment = read_moment(text, start)
    elapsed = moment.astimezone(UTC) - start.astimezone(UTC) if start.tzinfo else moment - start
    if elapsed.total_seconds() < 0:
        raise InputError(f"that is before the day starts, at {start:%Y-%m-%d %H:%M}; change that under Rules")
    return Fraction(round(elapsed.total_seconds()), SECONDS[units.time])


def read_moment(text: str, like: datetime | None) -> datetime:
    """A date and time, in the zone of `like`."""
    try:
        moment = datetime.fromisoformat(text.strip())
    except ValueError:
        moment = None
    if moment is None or moment.tzinfo is not None or not 1 < moment.year < 9999:
        raise InputError(f"{text[:40]!r} is not a date and local time such as 2025-08-01 13:30")
    return moment.replace(tzinfo=like.tzinfo if like else None)
