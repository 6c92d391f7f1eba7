"""Trying the same days with another delay, speed or base."""

import math
import random
from dataclasses import dataclass, replace
from fractions import Fraction
from string import ascii_uppercase
from typing import Any

from optiwind_desktop.errors import InputError, error_context
from optiwind_desktop.game import Scenario
from optiwind_desktop.territory import Number, Place
from optiwind_desktop.territory.numbers import exact
from optiwind_desktop.text.numbers import format_number
from optiwind_desktop.text.units import SECONDS

SWEEPS = ("delay", "speed", "base")
PRESENT = "now"
"""Stands for the scenario's own value."""
MAX_SETTINGS = 12
SUGGESTED_BASES = 6


@dataclass(frozen=True)
class Sweep:
    """`values` are in the units of the scenario `on`, and may be places."""

    kind: str
    values: tuple[Any, ...]
    on: Scenario

    def __post_init__(self) -> None:
        _check_kind(self.kind)
        bare = replace(self.on, fires=())
        values = list(dict.fromkeys(getattr(self._set(bare, value), self.kind) for value in self.values))
        if not 1 <= len(values) <= MAX_SETTINGS:
            raise InputError(f"give from 1 to {MAX_SETTINGS} values of the {self.kind}, not {len(values)}")
        object.__setattr__(self, "values", tuple(values if self.kind == "base" else sorted(values)))

    def apply(self, scenario: Scenario, setting: int) -> Scenario:
        value = self.values[setting]
        if self.kind != "base" and _same(value, getattr(scenario, self.kind)):
            return scenario
        changed = self._set(scenario, value)
        if self.kind == "speed":
            # A default window shrinks as the crew gets faster, which would hide what speed is worth.
            return replace(changed, window=scenario.rules.window)
        return changed

    def check(self, scenario: Scenario) -> None:
        """Refuse a day on which the values would mean something else."""
        ours, theirs = self.on.units, scenario.units
        if (ours.length, ours.time) != (theirs.length, theirs.time):
            raise InputError(
                f"its units differ from the first day's; sweep the {self.kind} on like days only"
            )
        if self.kind == "base" and scenario.territory != self.on.territory:
            raise InputError("its territory differs from the first day's; sweep the base on one territory")

    @property
    def present(self) -> int | None:
        """Which setting the scenario already has, if any."""
        value = getattr(self.on.rules, self.kind)
        if self.kind == "base":
            return self.values.index(value) if value in self.values else None
        return next((row for row, ours in enumerate(self.values) if _same(ours, value)), None)

    @property
    def unit(self) -> str:
        return unit_of(self.kind, self.on)

    def shown(self, setting: int) -> Any:
        """A value as it is typed and plotted."""
        value = self.values[setting]
        return _tidy(value * _per_hour(self.on)) if self.kind == "speed" else value

    def letter(self, setting: int) -> str:
        return ascii_uppercase[setting]

    def label(self, setting: int) -> str:
        if self.kind == "base":
            return f"Base {self.letter(setting)}"
        return f"{format_number(self.shown(setting), 4)} {self.unit}".rstrip()

    def phrase(self, setting: int) -> str:
        """As a sentence names a setting: "a delay of 5 min", "base B"."""
        label = self.label(setting)
        return label.replace("Base", "base") if self.kind == "base" else f"a {self.kind} of {label}"

    def spelt(self, setting: int) -> str:
        """The released name of `format_setting`."""
        return self.format_setting(setting)

    def format_setting(self, setting: int) -> str:
        """A value as `parse_sweep` reads it."""
        if setting == self.present and self.kind == "base":
            return PRESENT
        value = self.shown(setting)
        return ",".join(f"{float(part):.12g}" for part in (value if isinstance(value, tuple) else [value]))

    def _set(self, scenario: Scenario, value: object) -> Scenario:
        change: dict[str, Any] = {self.kind: value}
        return replace(scenario, **change)


def unit_of(kind: str, scenario: Scenario) -> str:
    """Of a sweep's values as they are typed and plotted."""
    units = scenario.units
    if kind == "speed":
        return f"{units.length}/h" if units.length and units.time else ""
    return units.time if kind == "delay" else units.length


def parse_sweep(scenario: Scenario, kind: str, text: str) -> Sweep:
    """From values such as "0, 5, 10", or places such as "now; 10,20; 30,5". With none, the suggested ones."""
    _check_kind(kind)
    if not text.strip():
        return suggest_sweep(scenario, kind)
    in_pairs = kind == "base" and scenario.territory.kind != "segment"
    words = text.split(";") if in_pairs else text.replace(";", " ").replace(",", " ").split()
    values: list[Any] = []
    with error_context(f"{kind} to try"):
        for word in filter(None, map(str.strip, words)):
            if word.lower() == PRESENT:
                values.append(getattr(scenario.rules, kind))
            elif in_pairs:
                values.append([exact(part) for part in word.split(",")])
            else:
                values.append(exact(word) / (_per_hour(scenario) if kind == "speed" else 1))
    return Sweep(kind, tuple(values), scenario)


def suggest_sweep(scenario: Scenario, kind: str) -> Sweep:
    """Round values about the scenario's own, which is always among them."""
    rules = scenario.rules
    values: list[Any]
    if kind == "speed":
        scale = _per_hour(scenario)
        values = [
            rules.speed,
            *(_round(rules.speed * scale * times) / scale for times in (0.5, 0.75, 1.5, 2)),
        ]
    elif kind == "base":
        values = _spread_bases(scenario)
    else:
        step = _round(rules.crossing / 8, digits=1)
        values = [rules.delay, *(step * times for times in range(5))]
    return Sweep(kind, tuple(values), scenario)


def _check_kind(kind: str) -> None:
    if kind not in SWEEPS:
        raise InputError(f"{kind!r} cannot be swept; choose from {', '.join(SWEEPS)}")


def _spread_bases(scenario: Scenario) -> list[Place]:
    """The present base, then each time the place that brings the territory nearest to some base."""
    territory, rng = scenario.territory, random.Random(0)
    digits = 2 - math.floor(math.log10(territory.diameter))
    points = (territory.point(territory.random_place(rng)) for _ in range(40))
    places = [territory.nearest((round(x, digits), round(y, digits))) for x, y in points]
    lengths = [territory.distances(place, places) for place in places]
    bases, nearest = [scenario.rules.base], territory.distances(scenario.rules.base, places)
    while len(bases) < SUGGESTED_BASES:
        best = min(range(len(places)), key=lambda row: sum(map(min, lengths[row], nearest)))
        bases.append(places[best])
        nearest = list(map(min, lengths[best], nearest))
    return bases


def _same(a: Number, b: Number) -> bool:
    """But for the last figures, which a change of units or a spelling loses."""
    return math.isclose(a, b, rel_tol=1e-11)


def _per_hour(scenario: Scenario) -> int:
    units = scenario.units
    return SECONDS["h"] // SECONDS[units.time] if units.length and units.time else 1


def _round(value: Number, digits: int = 2) -> Fraction:
    return Fraction(f"{float(value):.{digits}g}")


def _tidy(value: Number) -> Number:
    """Without the dust that a change of units leaves on a float."""
    return float(f"{value:.12g}") if isinstance(value, float) else value
