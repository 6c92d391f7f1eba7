"""Edits to the crews."""

from dataclasses import replace
from typing import Any

from optiwind_desktop.days.crews import CREW_PRESETS, CrewPreset, preset_crew
from optiwind_desktop.editing.edits import MOST_NAMED, Edit
from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Crew, Scenario
from optiwind_desktop.game.crew import MAX_CREWS
from optiwind_desktop.territory import Number, Place, Territory
from optiwind_desktop.territory.airspace import airspace
from optiwind_desktop.text.lists import format_list


def crew_by_id(scenario: Scenario, crew_id: str) -> Crew:
    """The crew of a scenario that has this id."""
    return next(crew for crew in scenario.crews if crew.id == crew_id)


def range_of(scenario: Scenario, flies: bool) -> Territory:
    """Where a crew may be based: on the territory or, if it flies, anywhere."""
    return airspace(scenario.territory) if flies else scenario.territory


def base_beside(scenario: Scenario, other: Crew, flies: bool) -> Place | None:
    """Another crew's base for this one too or, if only aircraft can stand there, the nearest place to it."""
    if other.flies and not flies and other.base is not None and not scenario.territory.exact:
        return scenario.territory.nearest(other.base)
    return other.base


def bounds_with_bases(scenario: Scenario) -> tuple[float, float, float, float]:
    """The box around the territory and every base. That of a crew that flies may lie outside."""
    territory = scenario.territory
    left, bottom, right, top = territory.bounds
    bases = [territory.point(crew.base) for crew in scenario.crews if crew.base is not None]
    xs, ys = zip((left, bottom), (right, top), *bases, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def uses_own_base(scenario: Scenario) -> bool:
    """Whether any crew starts at the scenario's base."""
    return not scenario.crews or any(crew.base is None for crew in scenario.crews)


def with_crew(scenario: Scenario, preset: CrewPreset, base: Place | None = None) -> Edit:
    """One more crew, listed last. Raises InputError if there is no room for it."""
    if len(scenario.crews) >= MAX_CREWS:
        raise InputError(f"a scenario holds at most {MAX_CREWS} crews; delete one before you add another")
    crew = preset_crew(preset, scenario, base)
    after = replace(scenario, crews=(*scenario.crews, crew))
    notes = _new_access_notes(scenario, after)
    if not scenario.crews:
        notes.insert(0, f"{crew} takes the place of the one unnamed crew.")
    return Edit(after, notes)


def without_crew(scenario: Scenario, crew_id: str) -> Edit:
    """The scenario less one crew. Without any, it has the one unnamed crew again."""
    after = replace(scenario, crews=[crew for crew in scenario.crews if crew.id != crew_id])
    notes = _new_access_notes(scenario, after)
    if not after.crews:
        notes.insert(0, "That leaves one unnamed crew, with the base and the speed under Rules.")
    return Edit(after, notes)


def with_crew_changed(scenario: Scenario, crew_id: str, **changes: Any) -> Edit:
    """The scenario with some fields of one crew changed. One that stops flying is based on the ground."""
    before = crew_by_id(scenario, crew_id)
    crew = replace(before, **changes)
    notes = []
    if before.flies and not crew.flies:
        crew = replace(crew, base=base_beside(scenario, before, flies=False))
        if crew.base != before.base:
            notes.append(f"{crew} no longer flies, so its base has been moved to the nearest place inside.")
    after = replace(scenario, crews=[crew if other.id == crew_id else other for other in scenario.crews])
    return Edit(after, notes + _new_access_notes(scenario, after))


def renamed(scenario: Scenario, crew_id: str, name: str) -> Edit:
    """A crew with another name. Raises InputError if orders could not then tell two crews apart."""
    name = " ".join(name.split())
    label = name or crew_id
    if any(other.id != crew_id and other.label.casefold() == label.casefold() for other in scenario.crews):
        raise InputError(f"another crew is already called {label}; give each its own name")
    return with_crew_changed(scenario, crew_id, name=name)


def with_kind(scenario: Scenario, crew_id: str, kind: str) -> Edit:
    """A crew of another kind. A preset's kind brings its speed and its way of travel."""
    preset = next((each for each in CREW_PRESETS if each.kind == kind), None)
    crew = crew_by_id(scenario, crew_id)
    if preset is None or kind == crew.kind:
        return with_crew_changed(scenario, crew_id, kind=kind)
    model = preset_crew(preset, scenario)
    changes = {"kind": kind, "speed": model.speed, "flies": model.flies}
    if _has_preset_name(crew):
        changes["name"] = model.name
    return with_crew_changed(scenario, crew_id, **changes)


def with_shift(scenario: Scenario, crew_id: str, start: Number, until: Number | None) -> Edit:
    """A crew with another shift. Raises InputError if it would end before it starts."""
    if until is not None and until < start:
        clock = scenario.units.clock
        raise InputError(f"the shift would end at {clock(until)}, before it starts at {clock(start)}")
    return with_crew_changed(scenario, crew_id, start=start, until=until)


def access_notes(scenario: Scenario) -> list[str]:
    """A sentence for each sort of fire that none of the crews may serve."""
    notes = []
    flying = {crew.flies for crew in scenario.crews} or {False}
    by_air = format_list((fire.label for fire in scenario.fires if fire.access == "air"), MOST_NAMED)
    by_ground = format_list((fire.label for fire in scenario.fires if fire.access == "ground"), MOST_NAMED)
    if by_air and True not in flying:
        notes.append(f"No crew flies, so nobody can serve {by_air}.")
    if by_ground and False not in flying:
        notes.append(f"Every crew flies, so nobody can serve {by_ground}.")
    return notes


def _new_access_notes(before: Scenario, after: Scenario) -> list[str]:
    old = access_notes(before)
    return [note for note in access_notes(after) if note not in old]


def _has_preset_name(crew: Crew) -> bool:
    """Whether it is still called such as "Engine 2", which would mislead once it is no engine."""
    stem, _, number = crew.name.rpartition(" ")
    return number.isdigit() and any((each.kind, each.name) == (crew.kind, stem) for each in CREW_PRESETS)
