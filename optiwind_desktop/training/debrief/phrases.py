"""Times, fires and crews as a debrief's sentences name them."""

from collections.abc import Sequence
from datetime import datetime

from optiwind_desktop.game import Crew, ReleasedFire, Run, Units
from optiwind_desktop.territory import Number
from optiwind_desktop.text.lists import MOST_NAMED, format_few, format_sequence
from optiwind_desktop.text.numbers import pluralise
from optiwind_desktop.text.times import format_short_clock


def at(units: Units, time: Number) -> str:
    """An instant inside a sentence: "at 14:02", "after 5 min" or "at the start"."""
    if units.start:
        return f"at {units.clock(time)}"
    if not time:
        return "at the start"
    return f"after {units.clock(time)}" if units.time else f"at time {units.clock(time)}"


def span(units: Units, length: Number) -> str:
    """A length of time inside a sentence, which needs a unit even where the scenario has none."""
    return units.duration(length) if units.time else f"{units.duration(length)} units of time"


def short_time(units: Units, time: Number) -> str:
    """An instant for a narrow column: a later day is a count, not a date."""
    return format_short_clock(time, units) or units.clock(time)


def date_text(moment: datetime | None) -> str:
    """A date and a time of day, or nothing."""
    return f"{moment.day} {moment:%b %Y, %H:%M}" if moment else ""


def thinking_time(seconds: float | None) -> str:
    """The real time that an order took, or nothing."""
    if seconds is None:
        return ""
    if seconds < 10:
        return f"{seconds:.1f} s"
    if seconds < 90:
        return f"{seconds:.0f} s"
    return f"{seconds / 60:,.0f} min"


def route(fires: Sequence[ReleasedFire]) -> str:
    """Fires in order. A long route names its heaviest too, which is usually the point of it."""
    text = format_sequence(fires)
    if len(fires) <= MOST_NAMED:
        return text
    heaviest = max(fires, key=lambda fire: fire.weight)
    if heaviest in fires[: MOST_NAMED - 1]:
        return text
    return f"{text} including {heaviest}"


def crew_names(run: Run, crews: Sequence[Crew]) -> str:
    """The crews by name, or "the crew" where the scenario lists none."""
    return format_few(crews) if run.rules.listed_crews else "the crew"


def faults_text(mistakes: int, habits: int) -> str:
    """The counts of mistakes and of habits, leaving out a count of none."""
    counts = [pluralise(count, noun) for count, noun in ((mistakes, "mistake"), (habits, "habit")) if count]
    return " and ".join(counts) or "no mistake or habit"


def capitalised(text: str) -> str:
    """The text with a capital first letter, and the rest as it is."""
    return text[:1].upper() + text[1:]
