"""How a scenario's numbers read to a person: clock times, kilometres, hectares."""

from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta
from functools import lru_cache

from optiwind_desktop.errors import InputError
from optiwind_desktop.territory import Number
from optiwind_desktop.text.numbers import format_number

SECONDS = {"s": 1, "min": 60, "h": 3600}


@lru_cache(maxsize=64)
def _day(day: date) -> str:
    return f"{day.day} {day:%b}"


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
            return self.duration(time) if self.time else format_number(time, 4)
        text = moment.time().isoformat("seconds" if seconds else "minutes")
        return text if moment.date() == self.start.date() else f"{text} on {_day(moment.date())}"

    def duration(self, span: Number) -> str:
        """A length of time as text, with its unit."""
        if not self.time:
            return format_number(span)
        seconds = round(abs(float(span)) * SECONDS[self.time])
        sign = "−" if span < 0 and seconds else ""
        if 0 < seconds < 60:
            return f"{sign}{seconds} s"
        hours, minutes = divmod(round(seconds / 60), 60)
        if not hours:
            return f"{sign}{minutes} min"
        return f"{sign}{hours:,} h {minutes:02} min" if minutes else f"{sign}{hours:,} h"

    def distance(self, length: Number) -> str:
        """A distance as text, with its unit."""
        return f"{format_number(length)} {self.length}".rstrip()

    def amount(self, weight: Number) -> str:
        """A weight as text, with its unit."""
        return f"{format_number(weight)} {self.weight}".rstrip()

    def speed(self, speed: Number) -> str:
        """A speed as text, by the hour where there are units."""
        if not (self.length and self.time):
            return format_number(speed)
        return f"{format_number(speed * 3600 / SECONDS[self.time])} {self.length}/h"

    def pace(self, speed: Number) -> str:
        """The released name of `speed`."""
        return self.speed(speed)
