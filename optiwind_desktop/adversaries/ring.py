"""Remark 5: on a ring the first fire comes opposite the crew, so Theorem 2's contest needs no light fires."""

import math
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any

from optiwind_desktop.adversaries.base import Cue, Weighted, rational
from optiwind_desktop.errors import InputError
from optiwind_desktop.territory import Number, Place, Territory
from optiwind_desktop.theory import alpha, alpha_weights
from optiwind_desktop.theory.games import KEEP

CORNERS = 48


class Ring(Weighted):
    """The adversary for one closed road."""

    def __init__(self, n: int, delay: Fraction) -> None:
        super().__init__(n, delay)
        self.margin = (2 - delay) / 4
        self._weights = [rational(weight) for weight in alpha_weights(n)]

    def cue(self, moves: str) -> Cue | None:
        if KEEP in moves or len(moves) + 1 >= self.n:
            return None
        return Cue(self.margin, self._weights[len(moves) + 1])

    @property
    def bound(self) -> Number:
        return float(alpha(self.n))

    def home(self) -> Territory:
        return circle()

    def ends(self, territory: Territory) -> tuple[Place, ...]:
        _loop(territory)
        return territory.ends

    def ends_through(self, territory: Territory, place: Place) -> tuple[Place, ...]:
        if place in territory.ends:
            return territory.ends
        import shapely

        loop = _loop(territory)
        opposite = loop.interpolate((loop.project(shapely.Point(place)) + loop.length / 2) % loop.length)
        return place, territory.nearest((opposite.x, opposite.y))


@cache
def circle() -> Territory:
    """One closed road of length 4, which takes the paper's 2 to cross."""
    from optiwind_desktop.territory.network import Network  # scipy is slow to import

    radius = 2 / (CORNERS * math.sin(math.pi / CORNERS))
    turns = (2 * math.pi * corner / CORNERS for corner in range(CORNERS))
    road = [(radius * math.sin(turn), -radius * math.cos(turn)) for turn in turns]
    return Network([[*road, road[0]]])


@lru_cache(maxsize=4)
def _loop(territory: Territory) -> Any:
    """The territory as one closed line."""
    import shapely

    from optiwind_desktop.territory.network import Network

    roads = territory.roads if isinstance(territory, Network) else ()
    loop = shapely.line_merge(shapely.MultiLineString(roads))
    if not loop.is_ring:
        raise InputError("ring plays on one closed road with no side roads; use one, or try best")
    return loop
