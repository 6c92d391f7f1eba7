"""A fire as an instructor types it into a form."""

from dataclasses import replace
from typing import NamedTuple, Self

from optiwind_desktop.errors import InputError, error_context
from optiwind_desktop.game import Fire, Rules
from optiwind_desktop.territory import Number, Place
from optiwind_desktop.text.numbers import format_entry
from optiwind_desktop.text.times import format_time, parse_time

DIGITS = 7


class TypedFire(NamedTuple):
    """The text of each field of the instructor's form."""

    name: str = ""
    place: str = ""
    weight: str = ""
    time: str = ""
    """Empty for now, "+15" for a while from now, or a time as the clock shows it."""
    window: str = ""
    access: str = "any"

    @classmethod
    def of(cls, rules: Rules, fire: Fire) -> Self:
        """The fields that show a fire."""
        weight = format_entry(fire.weight, DIGITS)
        time = format_time(fire.time, rules.units, DIGITS)
        window = "" if fire.window is None else format_entry(fire.window, DIGITS)
        return cls(fire.name, place_text(fire.at), weight, time, window, fire.access)

    def read(
        self, rules: Rules, now: Number, before: Fire | None = None, clicked: Place | None = None
    ) -> Fire:
        """The fire that the fields describe. Raises InputError, naming the field, if one is wrong.

        A field that was left as shown keeps its exact value, since what is shown is rounded.
        """
        shown = TypedFire.of(rules, before) if before else None
        fire = replace(before or Fire(rules.base, now), name=self.name.strip(), access=self.access)
        number = rules.territory.number
        if clicked is not None and self.place == place_text(clicked):
            fire = replace(fire, at=clicked)
        elif shown is None or self.place != shown.place:
            with error_context("Place"):
                fire = replace(fire, at=_place(rules, self.place))
        if shown is None or self.weight != shown.weight:
            with error_context("Weight"):
                fire = replace(fire, weight=number(self.weight.strip() or 1))
                if fire.weight <= 0:
                    raise InputError("must be more than 0")
        if shown is None or self.time != shown.time:
            with error_context("Reported at"):
                fire = replace(fire, time=_time(rules, self.time.strip(), now))
        if shown is None or self.window != shown.window:
            with error_context("Window"):
                fire = replace(fire, window=number(self.window) if self.window.strip() else None)
                if fire.window is not None and fire.window < 0:
                    raise InputError("must be 0 or more")
        return fire


def place_text(place: Place) -> str:
    """A place as it is typed: "12.5" or "3, 40"."""
    parts = place if isinstance(place, tuple) else (place,)
    return ", ".join(format_entry(part, DIGITS) for part in parts)


def _place(rules: Rules, text: str) -> Place:
    parts: list[object] = [part.strip() for part in text.split(",")]
    if not text.strip():
        raise InputError("missing; click the map where the fire is")
    if rules.territory.kind == "star" and str(parts[0]).isdecimal():
        parts[0] = int(str(parts[0])[:9])
    return rules.territory.place(parts[0] if len(parts) == 1 else parts)


def _time(rules: Rules, text: str, now: Number) -> Number:
    if not text:
        return now
    units = rules.units
    time = rules.territory.number(parse_time(text, units, now))
    # The clock shows whole minutes, so the minute that it shows means now.
    return max(time, now) if units.start and units.clock(time) == units.clock(now) else time
