"""Times in the form that is quickest to search with: whole numbers on a segment or a star, else floats."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Protocol

from optiwind_desktop.game import Rules
from optiwind_desktop.territory import Number, Place, Star, Territory

REMEMBERED_PLACES = 1024
REMEMBERED_LENGTHS = 1024
"""How many distances are kept from each place. Replanning asks for the same ones again and again."""


class Travel(Protocol):
    """Travel between numbered places. A *tick* is typed as a float, but may be an int of any size."""

    def ticks(self, time: Number) -> float: ...

    def times(self, start: int, goals: Sequence[int]) -> list[float]: ...


def travel_between(rules: Rules, places: Sequence[Place], instants: Iterable[Number]) -> Travel:
    """`instants` are all the times and spans that will be turned into ticks."""
    return _OnTree(rules, places, instants) if rules.territory.exact else _Measured(rules, places)


class _OnTree:
    """A tick is one over the common denominator, so that the equalities of the proofs survive."""

    def __init__(self, rules: Rules, places: Sequence[Place], instants: Iterable[Number]) -> None:
        on_arms = places if isinstance(rules.territory, Star) else [(0, place) for place in places]
        outs = [out if rules.speed == 1 else out / rules.speed for _, out in on_arms]
        self._scale = math.lcm(*{time.as_integer_ratio()[1] for time in (*outs, *instants)})
        self._arms = [arm for arm, _ in on_arms]
        self._outs = [self.ticks(out) for out in outs]

    def ticks(self, time: Fraction | float) -> float:
        top, bottom = time.as_integer_ratio()
        return top * (self._scale // bottom)

    def times(self, start: int, goals: Sequence[int]) -> list[float]:
        arms, outs = self._arms, self._outs
        arm, out = arms[start], outs[start]
        return [abs(outs[goal] - out) if arms[goal] == arm else outs[goal] + out for goal in goals]


class _Measured:
    def __init__(self, rules: Rules, places: Sequence[Place]) -> None:
        self._territory, self._speed, self._places = rules.territory, float(rules.speed), places
        self._known = _lengths_on(rules.territory)

    def ticks(self, time: Number) -> float:
        return float(time)

    def times(self, start: int, goals: Sequence[int]) -> list[float]:
        here, there = self._places[start], [self._places[goal] for goal in goals]
        known = self._known.pop(here, {})
        if unknown := [place for place in there if place not in known]:
            known.update(zip(unknown, map(float, self._territory.distances(here, unknown)), strict=True))
        times = [known[place] / self._speed for place in there]
        if len(self._known) >= REMEMBERED_PLACES:
            for stale in list(self._known)[: REMEMBERED_PLACES // 2]:
                self._known.pop(stale, None)
        if len(known) <= REMEMBERED_LENGTHS:
            self._known[here] = known
        return times


@lru_cache(maxsize=2)
def _lengths_on(territory: Territory) -> dict[Place, dict[Place, float]]:
    """The distances measured so far, from the place least recently asked about to the latest."""
    return {}
