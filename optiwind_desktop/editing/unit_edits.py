"""Edits to the units and the clock. From one real unit to another, the day stays the same."""

from dataclasses import replace
from datetime import datetime
from fractions import Fraction
from typing import Any

from optiwind_desktop.days.crews import KILOMETRES
from optiwind_desktop.editing.edits import Edit, changed
from optiwind_desktop.editing.shape_edits import scaled
from optiwind_desktop.game import Scenario
from optiwind_desktop.text.units import SECONDS


def in_length_unit(scenario: Scenario, unit: str) -> Edit:
    """The scenario in another unit of length. Bare numbers are only given its name."""
    old = scenario.units.length
    renamed = replace(scenario, units=replace(scenario.units, length=unit))
    if old == unit or old not in KILOMETRES or unit not in KILOMETRES:
        return Edit(renamed)
    factor = KILOMETRES[old] / KILOMETRES[unit]
    return scaled(_with_speeds_times(renamed, factor), factor)


def in_time_unit(scenario: Scenario, unit: str) -> Edit:
    """The scenario in another unit of time. Bare numbers are only given its name."""
    old = scenario.units
    if not unit:
        after = replace(scenario, units=replace(old, time="", start=None))
        return Edit(after, ["The clock needs a time unit, and was removed."] if old.start else [])
    factor = Fraction(SECONDS[old.time or unit], SECONDS[unit])
    scenario = _with_speeds_times(scenario, 1 / factor)
    fire_times = "time", "window", "on_scene", "real_arrival"
    return changed(
        scenario,
        fires=[replace(fire, **_times(fire, factor, *fire_times)) for fire in scenario.fires],
        crews=[replace(crew, **_times(crew, factor, "start", "until")) for crew in scenario.crews],
        units=replace(old, time=unit),
        **_times(scenario, factor, "delay", "window", "on_scene"),
    )


def in_weight_unit(scenario: Scenario, unit: str) -> Edit:
    """The scenario with a name for what its weights count."""
    return changed(scenario, units=replace(scenario.units, weight=unit.strip()))


def with_clock(scenario: Scenario, start: datetime | None) -> Edit:
    """The scenario with time 0 at a date and time. A clock needs a unit, so bare times become minutes."""
    units = scenario.units
    if start and not units.time:
        units = replace(units, time="min")
    return changed(scenario, units=replace(units, start=start))


def with_real_scale(scenario: Scenario, unit: str, factor: Fraction | None) -> Edit:
    """The scenario with real units, once a picture's scale is known. With a `factor`, it is scaled too."""
    scenario = replace(
        scenario, units=replace(scenario.units, length=unit, time=scenario.units.time or "min")
    )
    return Edit(scenario) if factor is None else scaled(scenario, factor)


def _with_speeds_times(scenario: Scenario, factor: Fraction) -> Scenario:
    crews = [replace(crew, **_times(crew, factor, "speed")) for crew in scenario.crews]
    return replace(scenario, crews=crews, **_times(scenario, factor, "speed"))


def _times(subject: object, factor: Fraction, *names: str) -> dict[str, Any]:
    """Those of these fields that are set, times a factor. The scenario turns them back into floats."""
    values = {name: getattr(subject, name) for name in names}
    return {name: Fraction(value) * factor for name, value in values.items() if value is not None}
