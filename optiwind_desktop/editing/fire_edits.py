"""Edits to the fires."""

from dataclasses import replace
from fractions import Fraction
from typing import Any

from optiwind_desktop.editing.crew_edits import access_notes
from optiwind_desktop.editing.edits import Edit, extent, fire_by_id
from optiwind_desktop.editing.sketch import tidy
from optiwind_desktop.game import Fire, Scenario
from optiwind_desktop.game.priority import PRIORITIES
from optiwind_desktop.game.scenario import unused_ids
from optiwind_desktop.territory import Number, Place
from optiwind_desktop.territory.numbers import exact
from optiwind_desktop.text.units import SECONDS


def with_fire(scenario: Scenario, place: Place) -> Edit:
    """One more fire, listed last. It comes a little after the others, so that their windows overlap."""
    fire_id = next(unused_ids(scenario.fires, len(scenario.fires) + 1))
    fire = Fire(place, _next_report(scenario), id=fire_id)
    if scenario.fires and all(other.priority for other in scenario.fires):
        fire = replace(fire, **_figures_of(min(scenario.fires, key=lambda other: other.weight)))
    added = scenario.with_fires([*scenario.fires, fire])
    if (scenario.projection or scenario.credit) and not scenario.invented:
        note = "The day now holds a made-up fire, so it is labelled as invented."
        return Edit(replace(added, invented=True), [note])
    return Edit(added)


def with_fire_changed(scenario: Scenario, fire_id: str, **changes: Any) -> Edit:
    """The scenario with some fields of one fire changed."""
    fires = [replace(fire, **changes) if fire.id == fire_id else fire for fire in scenario.fires]
    after = scenario.with_fires(fires)
    if "access" in changes:
        return Edit(after, access_notes(after))
    return Edit(after)


def without_fire(scenario: Scenario, fire_id: str) -> Edit:
    """The scenario less one fire."""
    return Edit(scenario.with_fires([fire for fire in scenario.fires if fire.id != fire_id]))


def with_weight(scenario: Scenario, fire_id: str, weight: Number) -> Edit:
    """A fire with another weight. Its priority only names a weight, so that follows or is dropped."""
    fire = fire_by_id(scenario, fire_id)
    names = {figures["weight"]: name for name, figures in priorities_of(scenario).items()}
    if not fire.priority or weight == fire.weight:
        return with_fire_changed(scenario, fire_id, weight=weight)
    priority = names.get(scenario.territory.number(weight), "")
    after = with_fire_changed(scenario, fire_id, weight=weight, priority=priority).scenario
    if priority:
        return Edit(after, [f"That is the weight of the priority {priority}, which {fire.label} now has."])
    return Edit(after, [f"No priority has that weight, so {fire.label} now has none."])


def with_priority(scenario: Scenario, fire_id: str, name: str) -> Edit:
    """A fire with a named priority, and the figures that go with it. With no name, its figures stay."""
    if not name:
        return with_fire_changed(scenario, fire_id, priority="")
    return with_fire_changed(scenario, fire_id, **priorities_of(scenario)[name])


def priorities_of(scenario: Scenario) -> dict[str, dict[str, Any]]:
    """By name, the heaviest first, the fields that each priority gives a fire.

    Those of the day's own fires come before the usual ones, whose times need a real unit.
    """
    priorities: dict[str, dict[str, Any]] = {}
    for fire in scenario.fires:
        if fire.priority and fire.priority not in priorities:
            priorities[fire.priority] = _figures_of(fire)
    for usual in PRIORITIES:
        figures: dict[str, Any] = {"priority": usual.name, "weight": usual.weight}
        if scenario.units.time:
            minute = Fraction(SECONDS["min"], SECONDS[scenario.units.time])
            figures.update(window=usual.window * minute, on_scene=usual.on_scene * minute)
        priorities.setdefault(usual.name, figures)
    return dict(sorted(priorities.items(), key=lambda item: -item[1]["weight"]))


def _figures_of(fire: Fire) -> dict[str, Any]:
    return {name: getattr(fire, name) for name in ("priority", "weight", "window", "on_scene")}


def _next_report(scenario: Scenario) -> Number:
    if not scenario.fires:
        return 0
    crossing = extent(scenario.territory) / scenario.speed
    gap = max(exact(f"{crossing / 4:.1g}"), scenario.delay)
    last = max(fire.time for fire in scenario.fires)
    if isinstance(last, Fraction):
        return last + gap
    return tidy(last + float(gap))
