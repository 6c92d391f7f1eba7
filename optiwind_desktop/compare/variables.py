"""What a sweep can vary: the delay, the speed, a base, the number of crews, or the base of one more crew."""

from abc import ABC, abstractmethod
from dataclasses import replace
from fractions import Fraction
from typing import Any

from optiwind_desktop.days.crews import spread_bases, with_crew_count, with_new_crew
from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Scenario
from optiwind_desktop.game.crew import MAX_CREWS
from optiwind_desktop.territory import Number
from optiwind_desktop.text.numbers import pluralise
from optiwind_desktop.text.units import SECONDS

SUGGESTED_PLACES = 5


class Variable(ABC):
    """One thing about a scenario that a sweep changes. Values are in the scenario's own units."""

    noun: str
    """What an axis or a column calls it."""
    question: str
    """What a sweep of it answers, as a chart's title begins."""
    is_place = False

    @abstractmethod
    def present(self, scenario: Scenario) -> Any:
        """The value that the scenario has."""

    @abstractmethod
    def apply(self, scenario: Scenario, value: Any) -> Scenario:
        """The scenario with this value. Raises InputError if it cannot have it."""

    @abstractmethod
    def suggestions(self, scenario: Scenario) -> list[Any]:
        """Values worth trying beside the present one."""

    @abstractmethod
    def phrase(self, label: str, value: Any) -> str:
        """A value as a sentence names it, given its label: "a delay of 5 min"."""

    def checked(self, scenario: Scenario, value: Any) -> Any:
        """A value in the scenario's arithmetic. Raises InputError if the scenario cannot have it."""
        return self.present(self.apply(scenario, value))

    def unit(self, scenario: Scenario) -> str:
        """The unit in which values are typed and plotted."""
        return scenario.units.length if self.is_place else ""

    def scale(self, scenario: Scenario) -> int:
        """What a value is multiplied by to be in `unit`."""
        return 1


class Delay(Variable):
    """The reconnaissance delay."""

    noun = "delay"
    question = "What the delay is worth"

    def present(self, scenario: Scenario) -> Number:
        return scenario.delay

    def apply(self, scenario: Scenario, value: Number) -> Scenario:
        return replace(scenario, delay=value)

    def suggestions(self, scenario: Scenario) -> list[Fraction]:
        step = _rounded(scenario.rules.crossing / 8, digits=1)
        return [step * times for times in range(5)]

    def phrase(self, label: str, value: Number) -> str:
        return f"a delay of {label}"

    def unit(self, scenario: Scenario) -> str:
        return scenario.units.time


class Speed(Variable):
    """The scenario's speed. Crews with a speed of their own change in proportion."""

    noun = "speed"
    question = "What the speed is worth"

    def present(self, scenario: Scenario) -> Number:
        return scenario.speed

    def apply(self, scenario: Scenario, value: Number) -> Scenario:
        # A default window shrinks as the crew gets faster, which would hide what speed is worth.
        changed = replace(scenario, speed=value, window=scenario.rules.window)
        factor = changed.speed / scenario.speed
        crews = [replace(crew, speed=crew.speed and crew.speed * factor) for crew in scenario.crews]
        return replace(changed, crews=crews)

    def suggestions(self, scenario: Scenario) -> list[Fraction]:
        scale = self.scale(scenario)
        return [_rounded(scenario.speed * scale * times) / scale for times in (0.5, 0.75, 1.5, 2)]

    def phrase(self, label: str, value: Number) -> str:
        return f"a speed of {label}"

    def unit(self, scenario: Scenario) -> str:
        units = scenario.units
        return f"{units.length}/h" if units.length and units.time else ""

    def scale(self, scenario: Scenario) -> int:
        return SECONDS["h"] // SECONDS[scenario.units.time] if self.unit(scenario) else 1


class FirstBase(Variable):
    """Where the first crew is based."""

    noun = "base"
    question = "What the base is worth"
    is_place = True

    def present(self, scenario: Scenario) -> Any:
        return scenario.rules.crews[0].base

    def apply(self, scenario: Scenario, value: Any) -> Scenario:
        if not scenario.crews:
            return replace(scenario, base=value)
        first, *others = scenario.crews
        return replace(scenario, crews=(replace(first, base=value), *others))

    def suggestions(self, scenario: Scenario) -> list[Any]:
        return _places_to_try(scenario)

    def phrase(self, label: str, value: Any) -> str:
        return f"base {label}"


class CrewCount(Variable):
    """How many crews there are."""

    noun = "number of crews"
    question = "What each crew is worth"

    def present(self, scenario: Scenario) -> int:
        return len(scenario.rules.crews)

    def apply(self, scenario: Scenario, value: Number) -> Scenario:
        if value != int(value):
            raise InputError(f"crews: must be a whole number, not {float(value):g}")
        return with_crew_count(scenario, int(value))

    def suggestions(self, scenario: Scenario) -> list[int]:
        present = self.present(scenario)
        return list(range(max(present - 2, 1), min(present + 2, MAX_CREWS) + 1))

    def phrase(self, label: str, value: int) -> str:
        return pluralise(value, "crew")


class NewBase(Variable):
    """Where one more crew is based. None is the scenario as it is, without that crew."""

    noun = "base of one more crew"
    question = "Where to base one more crew"
    is_place = True

    def present(self, scenario: Scenario) -> None:
        return None

    def apply(self, scenario: Scenario, value: Any) -> Scenario:
        return scenario if value is None else with_new_crew(scenario, value)

    def checked(self, scenario: Scenario, value: Any) -> Any:
        return None if value is None else self.apply(scenario, value).crews[-1].base

    def suggestions(self, scenario: Scenario) -> list[Any]:
        return _places_to_try(scenario)

    def phrase(self, label: str, value: Any) -> str:
        return "no new crew" if value is None else f"one more crew at {label}"


VARIABLES: dict[str, Variable] = {
    "delay": Delay(),
    "speed": Speed(),
    "base": FirstBase(),
    "crews": CrewCount(),
    "new-base": NewBase(),
}


def find_variable(kind: str) -> Variable:
    """The variable of this name. Raises InputError if there is none."""
    if kind not in VARIABLES:
        raise InputError(f"{kind!r} cannot be swept; choose from {', '.join(VARIABLES)}")
    return VARIABLES[kind]


def _places_to_try(scenario: Scenario) -> list[Any]:
    ground_bases = [crew.base for crew in scenario.rules.crews if not crew.flies]
    return spread_bases(scenario.territory, ground_bases, SUGGESTED_PLACES)


def _rounded(value: Number, digits: int = 2) -> Fraction:
    return Fraction(f"{float(value):.{digits}g}")
