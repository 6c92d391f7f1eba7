"""A day of fires from a seed.

The same seed gives the same day on every platform: only `Random.random` is drawn on, which Python keeps
stable, nothing calls the platform's logarithm or exponential, and every figure is rounded.
"""

import math
import random
import re
from dataclasses import replace
from datetime import timedelta
from decimal import Context, Decimal
from itertools import pairwise

from optiwind_desktop.days.names import fire_names
from optiwind_desktop.days.recipe import Recipe, find_recipe
from optiwind_desktop.game import Fire, Progress, Scenario, Units
from optiwind_desktop.game.scenario import check_fire_count
from optiwind_desktop.territory import Place, Territory
from optiwind_desktop.text.units import SECONDS

PEAK_AT = 0.6
PEAK_WIDTH = 0.12
"""The middle and the standard deviation of the peak, as shares of the burning hours."""
PEAK_HOUR = 15.5
BURNING_HOURS = 16
"""Where there is a clock, fires that need longer than this at the recipe's pace run into further days."""

FIRES_A_STORM = 10
STORM_WIDTH = 0.06
"""The standard deviation of a strike's distance from its storm, as a share of the diameter."""
MEDIAN_WEIGHT = 10

_GENERATED_TITLE = re.compile(r"(^|: )(an? \w+|an) invented day \((seed|no\.) -?\d+\)$", re.IGNORECASE)


def generate(
    scenario: Scenario,
    fires: int,
    seed: int,
    preset: str | Recipe = "medium",
    progress: Progress | None = None,
) -> Scenario:
    """The scenario's territory and crews, with invented fires in place of its own."""
    check_fire_count(fires)
    recipe = find_recipe(preset)
    # A stream each, so that changing one measure of the recipe leaves the rest of the day as it was.
    when, where, weights, names = (random.Random(f"{seed} {part}") for part in range(4))
    times, units = _times(scenario, fires, recipe, when)
    storms = [scenario.territory.random_place(where) for _ in range(math.ceil(fires / FIRES_A_STORM))]
    invented = []
    for rank, (time, name) in enumerate(zip(times, fire_names(names), strict=False)):
        # Storms follow one another through the day; two or three are alight at once.
        turn = int((rank + 0.5) / fires * len(storms) + 0.7 * _bell(where))
        storm = storms[min(max(turn, 0), len(storms) - 1)]
        place = _place(scenario.territory, storm, recipe.clusters, where)
        invented.append(Fire(place, scenario.territory.number(time), _weight(recipe, weights), name=name))
        if progress is not None:
            progress((rank + 1) / fires)
    return replace(
        scenario,
        fires=invented,
        max_fires=None,
        title=_title(scenario.title, recipe, seed),
        briefing="",
        estimates="",
        units=units,
        invented=True,
    )


def _bell(rng: random.Random) -> float:
    """Close to a standard normal number, but never past 3."""
    return 2 * (rng.random() + rng.random() + rng.random()) - 3


def _step(size: float, steps: int) -> Decimal:
    """The largest power of ten that cuts `size` into at least that many steps."""
    return Decimal(1).scaleb(Decimal(f"{size / steps:.6e}").adjusted())


def _rounded(value: float, step: Decimal) -> Decimal:
    return round(value / float(step)) * step


def _times(scenario: Scenario, fires: int, recipe: Recipe, rng: random.Random) -> tuple[list[Decimal], Units]:
    """The reports in order, and units whose clock puts the peak in the afternoon."""
    rules = scenario.rules
    units = scenario.units
    # A trip is about half a crossing, so time on scene slows the crew as twice that much crossing would.
    gap = float(f"{float(rules.crossing + 2 * rules.on_scene) / (recipe.pace * len(rules.crews)):.4g}")
    days = 1
    length = fires * gap
    day = 0.0
    if units.start is not None:
        hour = SECONDS["h"] / SECONDS[units.time]
        days = max(1, math.ceil(length / (BURNING_HOURS * hour)))
        day = 24 * hour
        length /= days
        dawn = timedelta(minutes=5 * round(12 * (PEAK_HOUR - PEAK_AT * length / hour)))
        units = replace(units, start=units.start.replace(hour=0, minute=0, second=0, microsecond=0) + dawn)
    step = _step(gap, 50)
    times = []
    for _ in range(fires):
        # All four are drawn for every fire, so that the peak's share changes no other fire's time.
        date = int(days * rng.random())
        in_peak = rng.random()
        even = rng.random()
        bell = _bell(rng)
        share = PEAK_AT + PEAK_WIDTH * bell if in_peak < recipe.peak else even
        times.append(_rounded(date * day + share * length, step))
    return sorted(times), units


def _place(territory: Territory, storm: Place, clusters: float, rng: random.Random) -> Place:
    place = territory.random_place(rng)
    struck = rng.random() < clusters
    east = _bell(rng)
    north = _bell(rng)
    if struck:
        reach = math.sqrt(east * east + north * north) * STORM_WIDTH * float(territory.diameter)
        place = _towards(territory, storm, place, reach)
    step = _step(float(territory.diameter), 2000)
    x, y = (float(_rounded(value, step)) for value in territory.point(place))
    return territory.nearest((x, y))


def _towards(territory: Territory, start: Place, goal: Place, reach: float) -> Place:
    """Scattering along routes keeps a storm's fires close for the crew, not just on the map."""
    for a, b in pairwise(territory.route(start, goal)):
        leg = float(territory.leg_length(a, b))
        if reach < leg:
            return territory.between(a, b, reach / leg)
        reach -= leg
    return goal


def _weight(recipe: Recipe, rng: random.Random) -> float:
    return float(MEDIAN_WEIGHT * Decimal(recipe.spread * _bell(rng)).exp(Context(prec=2)))


def _title(old: str, recipe: Recipe, seed: int) -> str:
    region = _GENERATED_TITLE.sub("", old)
    kind = f"{recipe.name} invented".lstrip()
    day = f"{'an' if kind[0] in 'aeiou' else 'a'} {kind} day (no. {seed})"
    return f"{region}: {day}" if region else day.capitalize()
