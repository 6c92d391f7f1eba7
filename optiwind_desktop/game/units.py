"""How a scenario's numbers read to a person: clock times, kilometres, hectares."""

import math
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta
from functools import lru_cache

from optiwind_desktop.errors import InputError
from optiwind_desktop.territory import Number

SECONDS = {"s": 1, "min": 60, "h": 3600}


def figure(value: Number, digits: int = 3) -> str:
    """A number to `digits` significant figures, whole part kept, with no exponent at everyday sizes."""
    number = float(value)
    if number == 0:
        return "0"
    if not 1e-6 <= abs(number) < 1e15:
        return f"{number:.{digits}g}"
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(number))))
    text = f"{number:,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


@lru_cache(maxsize=64)
def _day(day: date) -> str:
    return f"{day.day} {day:%b}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def percent(share: Number) -> str:
    """A share in whole percent. It reads 0% or 100% only if it is, and gains a decimal near them."""
    value = 100 * float(share)
    if 99 < value < 100 - 1e-9:
        return f"{min(value, 99.9):.1f}%"
    if 0 < value < 1:
        return f"{value:.1f}%" if value >= 0.1 else "<0.1%"
    return f"{value:.0f}%"


@dataclass(frozen=True)
class Units:
    """Empty units are the paper's: bare numbers. `start` is the clock time of time 0."""

    length: str = ""
    time: str = ""
    weight: str = ""
    start: datetime | None = None

    def __post_init__(self) -> None:
        if self.time and self.time not in SECONDS:
            raise InputError(f"the time unit {self.time!r} is unknown; use s, min or h")
        if self.start and not self.time:
            raise InputError("a clock time needs a time unit; set it to s, min or h")

    def moment(self, time: Number) -> datetime | None:
        """The date and clock time of an instant, right across a change of the clocks."""
        if self.start is None:
            return None
        try:
            elapsed = timedelta(seconds=round(float(time) * SECONDS[self.time]))
            if self.start.tzinfo is None:
                return self.start + elapsed
            return (self.start.astimezone(UTC) + elapsed).astimezone(self.start.tzinfo)
        except OverflowError:
            return None

    def clock(self, time: Number, seconds: bool = False) -> str:
        """An instant: "14:32" (with the day, past the first), "1 h 05 min" or "1.85"."""
        moment = self.moment(time)
        if moment is None or self.start is None:
            return self.duration(time) if self.time else figure(time, 4)
        text = moment.time().isoformat("seconds" if seconds else "minutes")
        return text if moment.date() == self.start.date() else f"{text} on {_day(moment.date())}"

    def duration(self, span: Number) -> str:
        if not self.time:
            return figure(span)
        seconds = round(abs(float(span)) * SECONDS[self.time])
        sign = "−" if span < 0 and seconds else ""
        if 0 < seconds < 60:
            return f"{sign}{seconds} s"
        hours, minutes = divmod(round(seconds / 60), 60)
        if not hours:
            return f"{sign}{minutes} min"
        return f"{sign}{hours:,} h {minutes:02} min" if minutes else f"{sign}{hours:,} h"

    def distance(self, length: Number) -> str:
        return f"{figure(length)} {self.length}".rstrip()

    def amount(self, weight: Number) -> str:
        return f"{figure(weight)} {self.weight}".rstrip()

    def pace(self, speed: Number) -> str:
        if not (self.length and self.time):
            return figure(speed)
        return f"{figure(speed * 3600 / SECONDS[self.time])} {self.length}/h"
