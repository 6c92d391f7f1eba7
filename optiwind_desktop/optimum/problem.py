"""The routing problem, stripped to numbers: orienteering with time windows."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable
from decimal import Decimal
from fractions import Fraction
from itertools import accumulate
from typing import TypeVar

from optiwind_desktop.game import ReleasedFire, Rules
from optiwind_desktop.optimum.travel import travel_between
from optiwind_desktop.territory import Number, Place

Value = TypeVar("Value")

START = -1
"""The crew's own place, which is the last entry of each of a problem's lists."""


class Lazy(dict[int, Value]):
    """A table whose entries are worked out when they are first read."""

    def __init__(self, work_out: Callable[[int], Value]) -> None:
        self._work_out = work_out

    def __missing__(self, key: int) -> Value:
        value = self[key] = self._work_out(key)
        return value


class Row(dict[int, float]):
    """Travel times from one fire to those near it in time.

    Any other fire closes before the crew can leave, or opens after it has surely arrived. A whole crossing
    then does as well as the true time, so there is never a full matrix.
    """

    __slots__ = ("crossing",)
    crossing: float

    def __missing__(self, key: int) -> float:
        return self.crossing


class Problem:
    """Fires are numbered in order of release. Times are ticks, and each weight is a whole *worth*."""

    def __init__(self, rules: Rules, place: Place, time: Number, fires: Iterable[ReleasedFire]) -> None:
        self.rules, self.place, self.time = rules, place, time
        self.fires = fires = sorted(fires, key=lambda fire: fire.release)
        self.size = len(fires)
        opens = [*(fire.release for fire in fires), time]
        closes = [*(fire.deadline for fire in fires), time]
        stays = [*(fire.on_scene for fire in fires), 0]
        crossing = rules.crossing
        places = [*(fire.at for fire in fires), place]
        self._travel = travel_between(rules, places, (crossing, *opens, *closes, *stays))
        ticks = self._travel.ticks
        slack = ticks(rules.tolerance)
        self.crossing = ticks(crossing)
        self.opens = [ticks(instant) for instant in opens]
        self.closes = [ticks(instant) + slack for instant in closes]
        self.stays = [ticks(span) for span in stays]
        ratios = [_ratio(fire.weight) for fire in fires]
        self._worth_of_one = math.lcm(*{bottom for _, bottom in ratios})
        self.worths = [top * (self._worth_of_one // bottom) for top, bottom in ratios]
        self.worth_from = list(accumulate(reversed(self.worths), initial=0))[::-1]
        """The worth of each fire and all that follow it."""
        self._latest_closes = list(accumulate(self.closes[:START], max))
        self.travel = Lazy(self._row)

    def band(self, fire: int) -> range:
        """The fires whose distance from this one can matter."""
        first = bisect_left(self._latest_closes, self.opens[fire])
        surely_there = self.closes[fire] + self.stays[fire] + self.crossing
        return range(first, bisect_right(self.opens, surely_there, first, self.size))

    def worth(self, route: Iterable[int]) -> int:
        return sum(self.worths[fire] for fire in route)

    def weight(self, worth: int) -> Number:
        weight = Fraction(worth, self._worth_of_one)
        return weight if self.rules.territory.exact else float(weight)

    def numbered(self, fires: Iterable[ReleasedFire | str]) -> list[int]:
        """The numbers of those of these fires, or ids, that are in the problem; each once."""
        numbers = {fire.id: number for number, fire in enumerate(self.fires)}
        ids = dict.fromkeys(fire if isinstance(fire, str) else fire.id for fire in fires)
        return [numbers[fire_id] for fire_id in ids if fire_id in numbers]

    def _row(self, fire: int) -> Row:
        goals = [goal for goal in self.band(fire) if self.closes[goal] >= self.opens[fire]]
        row = Row(zip(goals, self._travel.times(fire, goals), strict=True))
        row.crossing = self.crossing
        return row


def _ratio(weight: Number) -> tuple[int, int]:
    """A float is read to 15 figures, so that 0.1 + 0.2 ties with 0.3 at every scale."""
    return (Decimal(f"{weight:.15g}") if isinstance(weight, float) else weight).as_integer_ratio()
