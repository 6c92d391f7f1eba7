"""Times in the form that is quickest to search with: whole numbers on a segment or a star, else floats."""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import partial

from optiwind_desktop.game import Rules
from optiwind_desktop.territory import Number, Place, Star

Ticks = Callable[[Number], float]
"""Turns a time into *ticks*. A tick is typed as a float, but may be an int of any size."""

Travel = Callable[[int, Sequence[int]], list[float]]
"""The ticks from one numbered place to each of several."""


def common_ticks(views: Sequence[Rules], places: Sequence[Place], times: Iterable[Number]) -> Ticks:
    """One scale for these times, and for every trip among the places under each crew's view of the rules.

    In exact arithmetic a tick is one over the common denominator, so that the proofs' equalities survive.
    """
    if not views[0].territory.exact:
        return float
    trips = [time for view in views for _, time in _on_arms(view, places)]
    scale = math.lcm(*{time.as_integer_ratio()[1] for time in (*trips, *times)})
    return partial(_scaled, scale)


def travel_between(view: Rules, places: Sequence[Place], ticks: Ticks) -> Travel:
    """One crew's trips among the places."""
    if view.territory.exact:
        return _tree_travel(view, places, ticks)
    speed = float(view.speed)

    def travel(start: int, goals: Sequence[int]) -> list[float]:
        lengths = view.territory.distances(places[start], [places[goal] for goal in goals])
        return [length / speed for length in lengths]

    return travel


def _tree_travel(view: Rules, places: Sequence[Place], ticks: Ticks) -> Travel:
    on_arms = _on_arms(view, places)
    arms = [arm for arm, _ in on_arms]
    outs = [ticks(time) for _, time in on_arms]

    def travel(start: int, goals: Sequence[int]) -> list[float]:
        arm = arms[start]
        out = outs[start]
        return [abs(outs[goal] - out) if arms[goal] == arm else outs[goal] + out for goal in goals]

    return travel


def _on_arms(view: Rules, places: Sequence[Place]) -> list[tuple[int, Number]]:
    """Each place's arm, and the time from the hub to it. A segment is one arm, with times of either sign."""
    on_arms = list(places) if isinstance(view.territory, Star) else [(0, place) for place in places]
    if view.speed == 1:
        return on_arms
    return [(arm, length / view.speed) for arm, length in on_arms]


def _scaled(scale: int, time: Number) -> float:
    top, bottom = time.as_integer_ratio()
    return top * (scale // bottom)
