"""Times in the form that is quickest to search with: whole numbers on a segment or a star, else floats."""

import math
from collections.abc import Iterable, Sequence
from typing import Protocol

from optiwind_desktop.game import Rules
from optiwind_desktop.territory import Number, Place, Star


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

    def ticks(self, time: Number) -> float:
        top, bottom = time.as_integer_ratio()
        return top * (self._scale // bottom)

    def times(self, start: int, goals: Sequence[int]) -> list[float]:
        arms = self._arms
        outs = self._outs
        arm = arms[start]
        out = outs[start]
        return [abs(outs[goal] - out) if arms[goal] == arm else outs[goal] + out for goal in goals]


class _Measured:
    def __init__(self, rules: Rules, places: Sequence[Place]) -> None:
        self._territory = rules.territory
        self._speed = float(rules.speed)
        self._places = places

    def ticks(self, time: Number) -> float:
        return float(time)

    def times(self, start: int, goals: Sequence[int]) -> list[float]:
        lengths = self._territory.distances(self._places[start], [self._places[goal] for goal in goals])
        return [length / self._speed for length in lengths]
