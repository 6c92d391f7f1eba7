"""A sweep: the same days played with several values of one variable."""

import math
from dataclasses import dataclass, replace
from string import ascii_uppercase
from typing import Any

from optiwind_desktop.compare.variables import VARIABLES, Variable, find_variable
from optiwind_desktop.errors import InputError, error_context
from optiwind_desktop.game import Scenario
from optiwind_desktop.territory.numbers import exact
from optiwind_desktop.text.numbers import format_number

SWEEPS = tuple(VARIABLES)
PRESENT = "now"
"""Stands for the scenario's own value."""
MAX_SETTINGS = 12


@dataclass(frozen=True)
class Sweep:
    """The values of one variable to try, in the units of the scenario `on`. A setting is a value's index."""

    kind: str
    values: tuple[Any, ...]
    on: Scenario

    def __post_init__(self) -> None:
        variable = self.variable
        bare = replace(self.on, fires=())
        values = list(dict.fromkeys(variable.checked(bare, value) for value in self.values))
        if not 1 <= len(values) <= MAX_SETTINGS:
            raise InputError(
                f"give from 1 to {MAX_SETTINGS} values of the {variable.noun}, not {len(values)}"
            )
        object.__setattr__(self, "values", tuple(values if variable.is_place else sorted(values)))

    @property
    def variable(self) -> Variable:
        return find_variable(self.kind)

    def apply(self, scenario: Scenario, setting: int) -> Scenario:
        """A day under one setting."""
        value = self.values[setting]
        return scenario if self._has(scenario, value) else self.variable.apply(scenario, value)

    def check(self, scenario: Scenario) -> None:
        """Refuse a day on which the values would mean something else."""
        noun = self.variable.noun
        if (self.on.units.length, self.on.units.time) != (scenario.units.length, scenario.units.time):
            raise InputError(f"its units differ from the first day's; sweep the {noun} on like days only")
        if self.variable.is_place and scenario.territory != self.on.territory:
            raise InputError(f"its territory differs from the first day's; sweep the {noun} on one territory")

    @property
    def present(self) -> int | None:
        """Which setting the scenario already has, if any."""
        return next((row for row, value in enumerate(self.values) if self._has(self.on, value)), None)

    @property
    def unit(self) -> str:
        return self.variable.unit(self.on)

    def shown(self, setting: int) -> Any:
        """A value as it is typed and plotted."""
        value = self.values[setting]
        scale = self.variable.scale(self.on)
        if scale == 1:
            return value
        # A change of units leaves noise in the last figures of a float.
        return float(f"{value * scale:.12g}") if isinstance(value, float) else value * scale

    def letter(self, setting: int) -> str:
        """The letter that marks a place on the map."""
        return ascii_uppercase[sum(value is not None for value in self.values[:setting])]

    def tick(self, setting: int) -> str:
        """A setting as an axis marks it, with no unit."""
        if self.values[setting] is None:
            return "None"
        return self.letter(setting) if self.variable.is_place else format_number(self.shown(setting), 4)

    def label(self, setting: int) -> str:
        """A setting as a table names it: "5 min", "Base B"."""
        if self.values[setting] is None:
            return self.tick(setting)
        if self.variable.is_place:
            return f"Base {self.letter(setting)}"
        return f"{self.tick(setting)} {self.unit}".rstrip()

    def phrase(self, setting: int) -> str:
        """A setting as a sentence names it: "a delay of 5 min", "base B"."""
        label = self.letter(setting) if self.variable.is_place else self.label(setting)
        return self.variable.phrase(label, self.values[setting])

    def format_setting(self, setting: int) -> str:
        """A value as `parse_sweep` reads it."""
        if setting == self.present and self.variable.is_place:
            return PRESENT
        value = self.shown(setting)
        parts = value if isinstance(value, tuple) else [value]
        return ",".join(f"{float(part):.12g}" for part in parts)

    def spelt(self, setting: int) -> str:
        """The released name of `format_setting`."""
        return self.format_setting(setting)

    def _has(self, scenario: Scenario, value: Any) -> bool:
        present = self.variable.present(scenario)
        if self.variable.is_place:
            return bool(value == present)
        return math.isclose(value, present, rel_tol=1e-11)  # typing a value back loses its last figures


def parse_sweep(scenario: Scenario, kind: str, text: str) -> Sweep:
    """A sweep from values such as "0, 5, 10", or places such as "now; 10,20". With none, suggested ones."""
    variable = find_variable(kind)
    if not text.strip():
        return suggest_sweep(scenario, kind)
    in_pairs = variable.is_place and scenario.territory.kind != "segment"
    words = text.split(";") if in_pairs else text.replace(";", " ").replace(",", " ").split()
    values: list[Any] = []
    with error_context(f"{variable.noun} to try"):
        for word in filter(None, map(str.strip, words)):
            if word.lower() == PRESENT:
                values.append(variable.present(scenario))
            elif in_pairs:
                values.append([exact(part) for part in word.split(",")])
            else:
                values.append(exact(word) / variable.scale(scenario))
    return Sweep(kind, tuple(values), scenario)


def parse_named_sweep(scenario: Scenario, text: str) -> Sweep:
    """A sweep from text such as "crews=2,3,4", or just "crews" for suggested values."""
    kind, _, values = text.partition("=")
    return parse_sweep(scenario, kind.strip().lower(), values)


def suggest_sweep(scenario: Scenario, kind: str) -> Sweep:
    """A sweep of round values about the scenario's own, which is always among them."""
    variable = find_variable(kind)
    return Sweep(kind, (variable.present(scenario), *variable.suggestions(scenario)), scenario)
