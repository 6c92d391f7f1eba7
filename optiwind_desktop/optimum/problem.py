"""The routing problem, stripped to numbers: orienteering with time windows."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple, TypeVar

from optiwind_desktop.game import ReleasedFire, Rules
from optiwind_desktop.optimum.travel import Travel, travel_between
from optiwind_desktop.territory import Number, Place

Value = TypeVar("Value")

START = -1
"""The crew's own place, which is the last entry of a problem's `opens`, `closes` and `service_times`."""

LONGEST_ROW = 1000
MOST_TIMES = 1_500_000
"""How many travel times are kept at once."""


class Found(NamedTuple):
    """The result of a search for a route heavier than some floor. No route weighs more than `bound`."""

    route: list[int]
    bound: int


class Lazy(dict[int, Value]):
    """A table whose entries are worked out when they are first read."""

    def __init__(self, work_out: Callable[[int], Value]) -> None:
        self._work_out = work_out

    def __missing__(self, key: int) -> Value:
        value = self[key] = self._work_out(key)
        return value


class _Row(dict[int, float]):
    """Travel times from one fire to those near it in time.

    Any other fire closes before the crew can leave, or opens after it has surely arrived. A whole crossing
    then does as well as the true time, so there is never a full matrix.
    """

    __slots__ = ("crossing",)
    crossing: float

    def __missing__(self, goal: int) -> float:
        return self.crossing


class _LongRow(dict[int, float]):
    """Travel times from a fire with too many neighbours to measure them all."""

    def __init__(self, travel: Travel, fire: int) -> None:
        self._travel = travel
        self._fire = fire

    def __missing__(self, goal: int) -> float:
        return self._travel.times(self._fire, [goal])[0]


class Problem:
    """One crew's problem in plain numbers.

    Fires are numbered in order of release. Times are ticks, and each weight is scaled to a whole number.
    """

    def __init__(self, rules: Rules, place: Place, time: Number, fires: Iterable[ReleasedFire]) -> None:
        self.exact = rules.territory.exact
        self.fires = fires = sorted(fires, key=lambda fire: fire.release)
        self.size = len(fires)
        opens = [*(fire.release for fire in fires), time]
        closes = [*(fire.deadline for fire in fires), time]
        service_times = [*(fire.on_scene for fire in fires), 0]
        crossing = rules.crossing
        places = [*(fire.at for fire in fires), place]
        self._travel = travel_between(rules, places, (crossing, *opens, *closes, *service_times))
        ticks = self._travel.ticks
        slack = ticks(rules.tolerance)
        self.crossing = ticks(crossing)
        self.opens = [ticks(instant) for instant in opens]
        self.closes = [ticks(instant) + slack for instant in closes]
        self.service_times = [ticks(span) for span in service_times]
        ratios = [_ratio(fire.weight) for fire in fires]
        self._weight_scale = math.lcm(*{bottom for _, bottom in ratios})
        self.scaled_weights = [top * (self._weight_scale // bottom) for top, bottom in ratios]
        self.weight_from = list(accumulate(reversed(self.scaled_weights), initial=0))[::-1]
        """The scaled weight of each fire and all that follow it."""
        self.travel = Lazy(self._row)
        """`travel[a][b]` is the time from one fire to another."""
        self._times_kept = 0
        self._latest_closes = list(accumulate(self.closes[:START], max))
        self._stride = max(64, self.size // 100)
        self._still_open = Lazy(self._open_at)

    @cached_property
    def most_open(self) -> int:
        """The most fires that are open at once."""
        closes = sorted(self.closes[:START])
        return max((f + 1 - bisect_left(closes, self.opens[f]) for f in range(self.size)), default=0)

    def span(self, early: float, late: float) -> range:
        """A run of fires that holds every one that is open at some time from `early` to `late`."""
        first = bisect_left(self._latest_closes, early)
        return range(first, bisect_right(self.opens, late, first, self.size))

    def band(self, fire: int) -> range:
        """A run of fires that holds every one whose distance from this one can matter."""
        return self.span(self.opens[fire], self.closes[fire] + self.service_times[fire] + self.crossing)

    def neighbours(self, fire: int) -> list[int]:
        """Those of its band that have not closed before this fire opens; itself included."""
        opens = self.opens[fire]
        closes = self.closes
        mark = max(fire, 0) // self._stride * self._stride
        others = (*self._still_open[mark], *range(mark, self.band(fire).stop))
        return [other for other in others if closes[other] >= opens]

    def times(self, fire: int, goals: list[int]) -> list[float]:
        return self._travel.times(fire, goals)

    def scaled_weight(self, route: Iterable[int]) -> int:
        return sum(self.scaled_weights[fire] for fire in route)

    def weight(self, scaled_weight: int) -> Number:
        return (
            Fraction(scaled_weight, self._weight_scale) if self.exact else scaled_weight / self._weight_scale
        )

    def numbered(self, fires: Iterable[ReleasedFire | str]) -> list[int]:
        """The numbers of those of these fires, or ids, that are in the problem; each once."""
        numbers = {fire.id: number for number, fire in enumerate(self.fires)}
        ids = dict.fromkeys(fire if isinstance(fire, str) else fire.id for fire in fires)
        return [numbers[fire_id] for fire_id in ids if fire_id in numbers]

    def _open_at(self, mark: int) -> list[int]:
        """The earlier fires still open as this one opens. One long window makes every band long, not this."""
        return [fire for fire in range(mark) if self.closes[fire] >= self.opens[mark]]

    def _row(self, fire: int) -> dict[int, float]:
        goals = self.neighbours(fire)
        if len(goals) > LONGEST_ROW:
            return _LongRow(self._travel, fire)
        self._times_kept += len(goals)
        if self._times_kept > MOST_TIMES:
            self._times_kept = 0
            self.travel.clear()
        row = _Row(zip(goals, self.times(fire, goals), strict=True))
        row.crossing = self.crossing
        return row


def _ratio(weight: Number) -> tuple[int, int]:
    """A float is read to 15 figures, so that 0.1 + 0.2 ties with 0.3 at every scale."""
    return (Decimal(f"{weight:.15g}") if isinstance(weight, float) else weight).as_integer_ratio()
