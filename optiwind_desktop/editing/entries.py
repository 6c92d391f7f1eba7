"""Numbers, places and times as they are typed."""

import re
from datetime import datetime
from fractions import Fraction

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Units
from optiwind_desktop.territory import Number, Place, Segment, Territory
from optiwind_desktop.territory.numbers import exact
from optiwind_desktop.text.numbers import format_entry
from optiwind_desktop.text.times import parse_moment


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


def format_short_time(instant: Number, units: Units) -> str:
    """An instant for a narrow cell: "14:32", "09:00 +1d", or a number to four figures."""
    moment = units.moment(instant)
    if moment is None or units.start is None:
        return format_entry(instant, 4)
    days = (moment.date() - units.start.date()).days
    return f"{moment:%H:%M} +{days}d" if days else f"{moment:%H:%M}"


def read_start(text: str, like: datetime | None) -> datetime:
    """The date and local time at which a day starts, in the zone of `like`."""
    moment = parse_moment(text)
    if moment.tzinfo is not None:
        raise InputError(f"{text[:40]!r} has a time zone; write a local time such as 2025-08-01 13:30")
    return moment.replace(tzinfo=like.tzinfo if like else None)
