"""A fire as an instructor types it into a form."""

import re
from dataclasses import replace
from typing import NamedTuple, Self

from optiwind_desktop.errors import InputError, error_context
from optiwind_desktop.game import Fire, Rules
from optiwind_desktop.territory import Number, Place
from optiwind_desktop.text.numbers import format_number
from optiwind_desktop.text.units import SECONDS


class TypedFire(NamedTuple):
    name: str = ""
    place: str = ""
    weight: str = ""
    time: str = ""
    """Empty for now, "+15" for a while from now, or a time as the clock shows it."""
    window: str = ""

    @classmethod
    def of(cls, rules: Rules, fire: Fire) -> Self:
        moment = rules.units.moment(fire.time)
        time = _digits(fire.time) if moment is None else f"{moment:%H:%M}"
        window = "" if fire.window is None else _digits(fire.window)
        return cls(fire.name, place_text(fire.at), _digits(fire.weight), time, window)

    def read(
        self, rules: Rules, now: Number, before: Fire | None = None, clicked: Place | None = None
    ) -> Fire:
        """A field that was left as shown keeps its exact value, since what is shown is rounded."""
        shown = TypedFire.of(rules, before) if before else None
        fire = replace(before or Fire(rules.base, now), name=self.name.strip())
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
                fire = replace(fire, time=_time(rules, self.time.strip(), now, max(fire.time, now)))
        if shown is None or self.window != shown.window:
            with error_context("Window"):
                fire = replace(fire, window=number(self.window) if self.window.strip() else None)
                if fire.window is not None and fire.window < 0:
                    raise InputError("must be 0 or more")
        return fire


def place_text(place: Place) -> str:
    return ", ".join(map(_digits, place if isinstance(place, tuple) else (place,)))


def _digits(value: Number) -> str:
    return format_number(value, 7).replace(",", "")


def _place(rules: Rules, text: str) -> Place:
    parts: list[object] = [part.strip() for part in text.split(",")]
    if not text.strip():
        raise InputError("missing; click the map where the fire is")
    if rules.territory.kind == "star" and str(parts[0]).isdecimal():
        parts[0] = int(str(parts[0])[:9])
    return rules.territory.place(parts[0] if len(parts) == 1 else parts)


def _time(rules: Rules, text: str, now: Number, that_day: Number) -> Number:
    number, units = rules.territory.number, rules.units
    if not text or text.startswith("+"):
        return now + number(text[1:] or 0)
    moment = units.moment(that_day)
    if moment is None:
        return number(text)
    match = re.fullmatch(r"([01]?\d|2[0-3]):([0-5]\d)", text)
    if match is None:
        raise InputError(f"write a time such as {moment:%H:%M}, or +15 for 15 {units.time} from now")
    wanted = moment.replace(hour=int(match[1]), minute=int(match[2]), second=0, microsecond=0)
    assert units.start is not None
    elapsed = (
        wanted.timestamp() - units.start.timestamp()
        if wanted.tzinfo
        else (wanted - units.start).total_seconds()
    )
    time = number(round(elapsed)) / SECONDS[units.time]
    return max(time, now) if units.clock(time) == units.clock(now) else time
