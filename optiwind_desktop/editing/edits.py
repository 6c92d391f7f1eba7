"""What every edit shares. Each gives a new scenario, with sentences on what else it had to do."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from optiwind_desktop.game import Fire, Scenario
from optiwind_desktop.territory import Territory

MOST_NAMED = 4
"""How many fires or crews a note lists."""


class Edit(NamedTuple):
    """A scenario after a change, and what the user should be told of it."""

    scenario: Scenario
    notes: Sequence[str] = ()


def changed(scenario: Scenario, **changes: Any) -> Edit:
    """The scenario with some of its own fields changed."""
    return Edit(replace(scenario, **changes))


def extent(territory: Territory) -> float:
    """The longer side of the box around a territory."""
    left, bottom, right, top = territory.bounds
    return max(right - left, top - bottom)


def fire_by_id(scenario: Scenario, fire_id: str) -> Fire:
    """The fire of a scenario that has this id."""
    return next(fire for fire in scenario.fires if fire.id == fire_id)
