"""Ready-made crews, and a scenario with more or fewer of them."""

import math
import random
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import count
from typing import NamedTuple

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Crew, Scenario
from optiwind_desktop.game.crew import MAX_CREWS
from optiwind_desktop.territory import Number, Place, Territory
from optiwind_desktop.text.units import SECONDS

KILOMETRES = {"km": Fraction(1), "m": Fraction(1, 1000), "mi": Fraction("1.609344")}
CANDIDATE_BASES = 40


class CrewPreset(NamedTuple):
    """A kind of crew. Its speed is an average over a whole trip, with the time to set off included."""

    kind: str
    name: str
    letter: str
    km_per_hour: int
    flies: bool = False


ENGINE = CrewPreset("engine", "Engine", "E", 54)
HAND_CREW = CrewPreset("hand crew", "Hand crew", "C", 36)
HELICOPTER = CrewPreset("helicopter", "Heli", "H", 180, flies=True)
CREW_PRESETS = (ENGINE, HAND_CREW, HELICOPTER)


def preset_crew(preset: CrewPreset, scenario: Scenario, base: Place | None = None) -> Crew:
    """A new crew of this kind for a scenario, such as "Engine 2", with an id that it does not use yet."""
    number = _free_number(scenario.crews, preset.letter, preset.name)
    return Crew(
        id=f"{preset.letter}{number}",
        name=f"{preset.name} {number}",
        base=base,
        speed=preset_speed(preset, scenario),
        flies=preset.flies,
        kind=preset.kind,
    )


def preset_speed(preset: CrewPreset, scenario: Scenario) -> Number:
    """A preset's speed in the scenario's units. Without real units, an engine has the scenario's speed."""
    units = scenario.units
    if units.length not in KILOMETRES or not units.time:
        return scenario.speed * Fraction(preset.km_per_hour, ENGINE.km_per_hour)
    return preset.km_per_hour / KILOMETRES[units.length] * SECONDS[units.time] / SECONDS["h"]


def listed_crews(scenario: Scenario) -> tuple[Crew, ...]:
    """The scenario's crews. If it lists none, its one crew, under a name that others can stand beside."""
    return tuple(scenario.crews) or (Crew("C1", "Crew 1"),)


def with_new_crew(scenario: Scenario, base: Place) -> Scenario:
    """The scenario with one more crew, like its first, at a base."""
    crews = listed_crews(scenario)
    model = crews[0]
    preset = next((each for each in CREW_PRESETS if each.kind == model.kind), None)
    letter = preset.letter if preset else "C"
    name = preset.name if preset else "Crew"
    number = _free_number(crews, letter, name)
    added = replace(model, id=f"{letter}{number}", name=f"{name} {number}", base=base)
    return replace(scenario, crews=(*crews, added))


def with_crew_count(scenario: Scenario, crews: int) -> Scenario:
    """The scenario with its first so many crews, or with more like its first, based to cover the ground."""
    if not 1 <= crews <= MAX_CREWS:
        raise InputError(f"crews: must be from 1 to {MAX_CREWS}, not {crews:,}")
    present = scenario.rules.crews
    if crews <= len(present):
        return replace(scenario, crews=scenario.crews[:crews])
    ground_bases = [crew.base for crew in present if not crew.flies]
    for base in spread_bases(scenario.territory, ground_bases, crews - len(present)):
        scenario = with_new_crew(scenario, base)
    return scenario


def spread_bases(territory: Territory, taken: Sequence[Place], more: int) -> list[Place]:
    """Places for more bases: each time, the one that brings the territory nearest to some base."""
    rng = random.Random(0)
    digits = 2 - math.floor(math.log10(territory.diameter))
    points = (territory.point(territory.random_place(rng)) for _ in range(CANDIDATE_BASES))
    places = [territory.nearest((round(x, digits), round(y, digits))) for x, y in points]
    lengths = [territory.distances(place, places) for place in places]
    nearest = [territory.diameter] * len(places)
    for base in taken:
        nearest = list(map(min, territory.distances(base, places), nearest))
    bases = []
    for _ in range(more):
        best = min(range(len(places)), key=lambda row: sum(map(min, lengths[row], nearest)))
        bases.append(places[best])
        nearest = list(map(min, lengths[best], nearest))
    return bases


def _free_number(crews: Sequence[Crew], letter: str, name: str) -> int:
    taken = {text for crew in crews for text in (crew.id, crew.name)}
    return next(number for number in count(1) if not {f"{letter}{number}", f"{name} {number}"} & taken)
