"""Numbers, places and times as they are typed. Each reader raises InputError for what it cannot read."""

import re
from datetime import datetime
from fractions import Fraction

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Units
from optiwind_desktop.territory import Number, Place, Segment, Territory
from optiwind_desktop.territory.numbers import exact
from optiwind_desktop.text.numbers import format_entry
from optiwind_desktop.text.times import format_short_clock, parse_moment
from optiwind_desktop.text.units import SECONDS


def read(text: str) -> Fraction:
    """A number, exactly."""
    if not text.strip():
        raise InputError('type a number, such as 1.5 or "2/3"')
    return exact(text.replace("−", "-"))


def read_size(text: str, what: str, positive: bool = False) -> Fraction:
    """A number that is not negative. `what` names it in an error."""
    size = read(text)
    if size < 0 or (positive and not size):
        raise InputError(f"{what} must be {'more than 0' if positive else '0 or more'}")
    return size


def read_optional_size(text: str, what: str) -> Fraction | None:
    """A typed size, as `read_size` reads it, or None if nothing is typed."""
    return read_size(text, what) if text.strip() else None


def format_place(place: Place, digits: int = 10) -> str:
    """A place as it is typed."""
    return ", ".join(format_entry(part, digits) for part in (place if isinstance(place, tuple) else [place]))


def read_place(text: str, territory: Territory) -> Place:
    """A place on a territory."""
    if isinstance(territory, Segment):
        return territory.place(read(text))
    parts = re.split(r"\s*[,;]\s*|\s+", text.strip("()[] "))
    if len(parts) != 2:
        example = "the arm and the distance from the hub" if territory.kind == "star" else "x and y"
        raise InputError(f"type {example}, such as 1, 2.5")
    return territory.place([read(part) for part in parts])


def format_short_time(instant: Number, units: Units) -> str:
    """An instant for a narrow cell: "14:32", "09:00 +1d", or a number to four figures."""
    return format_short_clock(instant, units) or format_entry(instant, 4)


def read_count(text: str) -> int | None:
    """A number of fires, or None if nothing is typed."""
    count = read_optional_size(text, "the number of fires")
    if count is None:
        return None
    if count.denominator != 1:
        raise InputError("the number of fires must be a whole number")
    return int(count)


def speed_unit(units: Units) -> str:
    """The unit in which a speed is typed: by the hour, whatever the unit of time."""
    return f"{units.length}/h" if units.length and units.time else ""


def format_speed(speed: Number, units: Units, digits: int = 10) -> str:
    """A speed as it is typed."""
    return format_entry(speed * _in_an_hour(units), digits)


def read_speed(text: str, units: Units) -> Fraction:
    """A typed speed, in the scenario's own units."""
    return read_size(text, "the speed", positive=True) / _in_an_hour(units)


def _in_an_hour(units: Units) -> Fraction:
    return Fraction(SECONDS["h"], SECONDS[units.time]) if speed_unit(units) else Fraction(1)


def read_start(text: str, like: datetime | None) -> datetime:
    """The date and local time at which a day starts, in the zone of `like`."""
    moment = parse_moment(text)
    if moment.tzinfo is not None:
        raise InputError(f"{text[:40]!r} has a time zone; write a local time such as 2025-08-01 13:30")
    return moment.replace(tzinfo=like.tzinfo if like else None)
