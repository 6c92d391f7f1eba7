"""Changes to a scenario. Each gives a new one, with sentences on anything that it had to do besides."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any, NamedTuple

from optiwind_desktop.editing.parts import BaseMark, FireMark, Part, Vertex, WholeLine
from optiwind_desktop.editing.sketch import Sketch, tidy
from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Fire, Scenario
from optiwind_desktop.game.scenario import unused_ids
from optiwind_desktop.territory import Number, Place, Point, Segment, Star, Territory
from optiwind_desktop.territory.numbers import exact
from optiwind_desktop.territory.planar import Planar
from optiwind_desktop.text.units import SECONDS

METRES = {"m": Fraction(1), "km": Fraction(1000), "mi": Fraction("1609.344")}
MOST_NAMED = 4


class Edit(NamedTuple):
    scenario: Scenario
    notes: Sequence[str] = ()


def changed(scenario: Scenario, **changes: Any) -> Edit:
    return Edit(replace(scenario, **changes))


def reshaped(scenario: Scenario, territory: Territory) -> Edit:
    """On another territory. Fires and a base that it leaves outside go to their nearest places."""
    old = scenario.territory
    carried = [_carried(fire.at, old, territory) for fire in scenario.fires]
    fires = [
        fire if place == fire.at else replace(fire, at=place)
        for fire, (place, _) in zip(scenario.fires, carried, strict=True)
    ]
    strays = [fire.label for fire, (_, moved) in zip(fires, carried, strict=True) if moved]
    notes = list(territory.mended) if isinstance(territory, Planar) else []
    if len(strays) == 1:
        notes.append(f"Fire {strays[0]} was left outside, and has been moved to the nearest place inside.")
    elif strays:
        named = ", ".join(strays[:MOST_NAMED]) + (", …" if len(strays) > MOST_NAMED else "")
        notes.append(f"{len(strays):,} fires were left outside, and have been moved inside: {named}")
    base, base_moved = (None, False) if scenario.base is None else _carried(scenario.base, old, territory)
    if base_moved:
        notes.append("The base has been moved inside.")
    projection = "" if territory.exact else scenario.projection
    return Edit(replace(scenario, territory=territory, fires=fires, base=base, projection=projection), notes)


def _carried(place: Place, old: Territory, new: Territory) -> tuple[Place, bool]:
    """The place on the new territory, and whether it had to be moved there."""
    point = old.point(place)
    if isinstance(old, Segment) and isinstance(new, Segment):
        inside = min(max(place, new.start), new.end)
        return inside, inside != place
    if isinstance(old, Star) and isinstance(new, Star):
        arm, out = place
        arms = list(zip(new.arms, new.angles, strict=True))
        same = old.arms[arm], old.angles[arm]
        if len(new.arms) == len(old.arms) or same in arms:
            arm = arm if len(new.arms) == len(old.arms) else arms.index(same)
            return new.place((arm, min(out, new.arms[arm]))), out > new.arms[arm]
    nearest = new.nearest(point)
    return nearest, abs(complex(*new.point(nearest)) - complex(*point)) > 1e-9 * extent(new)


def extent(territory: Territory) -> float:
    left, bottom, right, top = territory.bounds
    return max(right - left, top - bottom)


def fire_by_id(scenario: Scenario, fire_id: str) -> Fire:
    return next(fire for fire in scenario.fires if fire.id == fire_id)


def with_fire(scenario: Scenario, place: Place) -> Edit:
    """One more fire, listed last. It comes a little after the others, so that their windows overlap."""
    crossing = extent(scenario.territory) / scenario.speed
    gap = max(exact(f"{crossing / 4:.1g}"), scenario.delay)
    time = _summed(max(fire.time for fire in scenario.fires), gap) if scenario.fires else 0
    fire = Fire(place, time, id=next(unused_ids(scenario.fires, len(scenario.fires) + 1)))
    looks_real = bool(scenario.projection or scenario.credit) and not scenario.invented
    added = replace(scenario.with_fires([*scenario.fires, fire]), invented=scenario.invented or looks_real)
    return Edit(added, ["The day now holds a made-up fire, so it is labelled as invented."] * looks_real)


def with_fire_changed(scenario: Scenario, fire_id: str, **changes: Any) -> Edit:
    fires = [replace(fire, **changes) if fire.id == fire_id else fire for fire in scenario.fires]
    return Edit(scenario.with_fires(fires))


def without(scenario: Scenario, part: Part) -> Edit:
    """A base that is taken away goes back to the centre."""
    sketch = Sketch.of(scenario.territory)
    match part:
        case FireMark(fire_id):
            return Edit(scenario.with_fires([fire for fire in scenario.fires if fire.id != fire_id]))
        case BaseMark():
            return changed(scenario, base=None)
        case Vertex():
            return reshaped(scenario, sketch.without_vertex(part).build())
        case WholeLine(line):
            return reshaped(scenario, sketch.without_line(line).build())
    raise InputError("select a fire, a vertex, a hole, an arm or a road first")


def resized(scenario: Scenario, now: Number, wanted: Fraction) -> Edit:
    """Scaled so that something `now` long becomes as long as `wanted`."""
    if wanted <= 0:
        raise InputError("a size must be more than 0")
    if not now:
        raise InputError("the territory has no extent that way; type its other size")
    return scaled(scenario, wanted / exact(tidy(now) if isinstance(now, float) else now))


def scaled(scenario: Scenario, factor: Fraction) -> Edit:
    """Every length times `factor`, about the origin. Fires and base keep their places on the territory."""
    old = scenario.territory

    def stretched(point: Point) -> Point:
        return tidy(point[0] * factor), tidy(point[1] * factor)

    new: Territory
    carry: Callable[[Place], Place]
    if isinstance(old, Segment):
        new, carry = Segment(old.start * factor, old.end * factor), lambda place: place * factor
    elif isinstance(old, Star):
        new, carry = Star([arm * factor for arm in old.arms], old.angles), lambda at: (at[0], at[1] * factor)
    else:
        lines = tuple(tuple(map(stretched, line)) for line in Sketch.of(old).lines)
        new, carry = Sketch(old.kind, lines).build(), stretched
    fires = [replace(fire, at=carry(fire.at)) for fire in scenario.fires]
    base = None if scenario.base is None else carry(scenario.base)
    notes = ["The map is no longer tied to latitude and longitude."] * bool(scenario.projection)
    return Edit(replace(scenario, territory=new, fires=fires, base=base, projection=""), notes)


def in_length_unit(scenario: Scenario, unit: str) -> Edit:
    """From one real unit to another, the numbers are converted, and the day stays the same."""
    old, renamed = scenario.units.length, replace(scenario, units=replace(scenario.units, length=unit))
    if old == unit or old not in METRES or unit not in METRES:
        return Edit(renamed)
    factor = METRES[old] / METRES[unit]
    return scaled(replace(renamed, speed=_times(scenario.speed, factor)), factor)


def in_time_unit(scenario: Scenario, unit: str) -> Edit:
    old = scenario.units
    factor = Fraction(SECONDS[old.time], SECONDS[unit]) if old.time and unit else Fraction(1)

    def converted(subject: Any, *names: str) -> dict[str, Any]:
        values = {name: getattr(subject, name) for name in names}
        return {name: _times(value, factor) for name, value in values.items() if value is not None}

    edit = changed(
        scenario,
        fires=[replace(fire, **converted(fire, "time", "window", "on_scene")) for fire in scenario.fires],
        speed=_times(scenario.speed, 1 / factor),
        units=replace(old, time=unit, start=old.start if unit else None),
        **converted(scenario, "delay", "window", "on_scene"),
    )
    return edit._replace(
        notes=["The clock needs a time unit, and was removed."] * bool(old.start and not unit)
    )


def _times(value: Number, factor: Fraction) -> Number:
    return value * factor if isinstance(value, Fraction) else float(Fraction(value) * factor)


def _summed(time: Number, gap: Number) -> Number:
    return time + gap if isinstance(time, Fraction) else tidy(time + float(gap))
