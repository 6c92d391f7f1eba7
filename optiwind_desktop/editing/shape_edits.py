"""Edits to the territory. Each carries the fires and the bases along."""

import math
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

from optiwind_desktop.editing.edits import MOST_NAMED, Edit, extent
from optiwind_desktop.editing.parts import Vertex
from optiwind_desktop.editing.sketch import Sketch, tidy
from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Crew, Scenario
from optiwind_desktop.territory import Number, Place, Point, Segment, Star, Territory
from optiwind_desktop.territory.numbers import exact
from optiwind_desktop.territory.planar import Planar
from optiwind_desktop.text.lists import format_list


def reshaped(scenario: Scenario, territory: Territory) -> Edit:
    """The scenario on another territory. Fires and bases that it leaves outside are moved inside."""
    old = scenario.territory
    notes = list(territory.mended) if isinstance(territory, Planar) else []

    fires = []
    moved_fires = []
    for fire in scenario.fires:
        place, moved = _carried(fire.at, old, territory)
        fires.append(fire if place == fire.at else replace(fire, at=place))
        if moved:
            moved_fires.append(fire.label)
    named = format_list(moved_fires, MOST_NAMED)
    if len(moved_fires) == 1:
        notes.append(f"Fire {named} was left outside, and has been moved to the nearest place inside.")
    elif moved_fires:
        notes.append(f"{len(moved_fires):,} fires were left outside, and have been moved inside: {named}.")

    base = None
    if scenario.base is not None:
        base, moved = _carried(scenario.base, old, territory)
        if moved:
            notes.append("The base has been moved inside.")

    carried = [_carried_crew(crew, old, territory) for crew in scenario.crews]
    if moved_crews := format_list((crew for crew, moved in carried if moved), MOST_NAMED):
        notes.append(f"The base of {moved_crews} has been moved inside.")

    crews = [crew for crew, _ in carried]
    after = replace(scenario, territory=territory, fires=fires, base=base, crews=crews)
    if territory.exact:
        after = replace(after, projection="")
    return Edit(after, notes)


def with_vertex_number(scenario: Scenario, vertex: Vertex, which: int, number: Fraction) -> Edit:
    """One of a vertex's numbers set exactly: an end's position, an arm's length or angle, or x or y."""
    territory = scenario.territory
    if isinstance(territory, Segment):
        return reshaped(scenario, Segment(number, territory.ends[1 - vertex.index]))
    if isinstance(territory, Star):
        numbers: list[list[object]] = [list(territory.arms), list(territory.angles)]
        numbers[which][vertex.line] = number
        return reshaped(scenario, Star(*numbers))
    sketch = Sketch.of(territory)
    point = list(sketch.point(vertex))
    point[which] = float(number)
    return reshaped(scenario, sketch.moved(vertex, (point[0], point[1])).build())


def size_of(territory: Territory, axis: int) -> Number:
    """A territory's width (axis 0) or height (axis 1)."""
    if isinstance(territory, Segment) and axis == 0:
        return territory.diameter
    size = territory.bounds[axis + 2] - territory.bounds[axis]
    return size if size > 1e-12 * extent(territory) else 0.0


def resized(scenario: Scenario, now: Number, wanted: Fraction) -> Edit:
    """The scenario scaled so that something `now` long becomes as long as `wanted`."""
    if wanted <= 0:
        raise InputError("a size must be more than 0")
    if not now:
        raise InputError("the territory has no extent that way; type its other size")
    if isinstance(now, float):
        now = tidy(now)
    return scaled(scenario, wanted / exact(now))


def scaled(scenario: Scenario, factor: Fraction) -> Edit:
    """Every length times `factor`, about the origin. Speeds stay, so trips take longer or less long."""
    territory, carry = _scaled_territory(scenario.territory, factor)

    def carry_base(base: Place | None) -> Place | None:
        return None if base is None else carry(base)

    after = replace(
        scenario,
        territory=territory,
        fires=[replace(fire, at=carry(fire.at)) for fire in scenario.fires],
        base=carry_base(scenario.base),
        crews=[replace(crew, base=carry_base(crew.base)) for crew in scenario.crews],
        background=scenario.background and scenario.background.scaled(float(factor)),
        projection="",
    )
    if scenario.projection:
        return Edit(after, ["The map is no longer tied to latitude and longitude."])
    return Edit(after)


def _scaled_territory(old: Territory, factor: Fraction) -> tuple[Territory, Callable[[Place], Place]]:
    """The new territory, and what takes a place of the old one to it."""
    if isinstance(old, Segment):
        return Segment(old.start * factor, old.end * factor), lambda place: place * factor
    if isinstance(old, Star):
        return Star([arm * factor for arm in old.arms], old.angles), lambda at: (at[0], at[1] * factor)

    def stretched(point: Point) -> Point:
        return tidy(point[0] * factor), tidy(point[1] * factor)

    lines = tuple(tuple(map(stretched, line)) for line in Sketch.of(old).lines)
    return Sketch(old.kind, lines).build(), stretched


def _carried_crew(crew: Crew, old: Territory, new: Territory) -> tuple[Crew, bool]:
    """The crew on the new territory, and whether its base had to be moved."""
    if crew.base is None:
        return crew, False
    if crew.flies and not old.exact and not new.exact:
        _, is_outside = _carried(crew.base, old, old)
        if is_outside:
            return crew, False  # it was put there on purpose, as at an airfield
    base, moved = _carried(crew.base, old, new)
    return replace(crew, base=base), moved


def _carried(place: Place, old: Territory, new: Territory) -> tuple[Place, bool]:
    """The place on the new territory, and whether it had to be moved there."""
    if isinstance(old, Segment) and isinstance(new, Segment):
        inside = min(max(place, new.start), new.end)
        return inside, inside != place
    if isinstance(old, Star) and isinstance(new, Star):
        arm = _same_arm(place[0], old, new)
        if arm is not None:
            return new.place((arm, min(place[1], new.arms[arm]))), place[1] > new.arms[arm]
    point = old.point(place)
    nearest = new.nearest(point)
    return nearest, math.dist(new.point(nearest), point) > 1e-9 * extent(new)


def _same_arm(arm: int, old: Star, new: Star) -> int | None:
    """An arm's number in the new star. It changes when another arm is deleted."""
    if len(new.arms) == len(old.arms):
        return arm
    arms = list(zip(new.arms, new.angles, strict=True))
    same = old.arms[arm], old.angles[arm]
    return arms.index(same) if same in arms else None
