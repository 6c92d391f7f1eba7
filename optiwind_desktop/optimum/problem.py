"""The routing problem, stripped to numbers: orienteering with time windows."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Sequence
from copy import copy
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple, Self, TypeVar

from optiwind_desktop.optimum.travel import Travel

Value = TypeVar("Value")

START = -1
"""The number of the place where a lone crew starts."""

NEVER = -1
"""When a fire closes for a crew that may not serve it: before any day begins."""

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
        return self._travel(self._fire, [goal])[0]


class Problem:
    """One crew's problem in plain numbers.

    Fires are numbered in order of release. Times are ticks, and each weight is scaled to a whole number. The
    lists of times end with an entry for the place where the crew starts, which has a negative number. Crews
    that travel alike share one such list, with an entry for each of them.
    """

    def __init__(
        self,
        opens: list[float],
        closes: list[float],
        service_times: list[float],
        scaled_weights: list[int],
        times: Travel,
        crossing: float,
        exact: bool,
        most_times: int = MOST_TIMES,
    ) -> None:
        self.size = len(scaled_weights)
        self.start = START
        self.opens = opens
        self.closes = closes
        """The latest that the crew may start work at each fire."""
        self.service_times = service_times
        self.scaled_weights = scaled_weights
        self.weight_from = list(accumulate(reversed(scaled_weights), initial=0))[::-1]
        """The scaled weight of each fire and all that follow it."""
        self.crossing = crossing
        """No trip is longer."""
        self.exact = exact
        self.times = times
        """Measures trips afresh."""
        self.travel = Lazy(self._row)
        """`travel[a][b]` is the time from one fire to another."""
        self._times_kept = 0
        self._most_times = most_times
        self._latest_closes = list(accumulate(closes[: self.size], max))
        self._stride = max(64, self.size // 100)
        self._still_open = Lazy(self._open_at)

    def for_crew(self, start: int, closes: list[float]) -> Self:
        """The problem of a crew that shares these trips. None of its `closes` may be later than these."""
        twin = copy(self)
        twin.start = start
        twin.closes = closes
        return twin

    def among(self, fires: list[int], scaled_weights: list[int]) -> "Problem":
        """The same crew's problem with only some of the fires, in order, numbered afresh and reweighted."""
        old = [*fires, self.start]

        def times(start: int, goals: Sequence[int]) -> list[float]:
            row = self.travel[old[start]]
            return [row[old[goal]] for goal in goals]

        return Problem(
            [self.opens[fire] for fire in old],
            [self.closes[fire] for fire in old],
            [self.service_times[fire] for fire in old],
            scaled_weights,
            times,
            self.crossing,
            self.exact,
        )

    @cached_property
    def within_reach(self) -> list[int]:
        """The fires that the crew could serve by going straight there."""
        leave = self.opens[self.start]
        closes = self.closes
        still_open = [fire for fire in range(self.size) if closes[fire] >= leave]
        doubtful = [fire for fire in still_open if leave + self.crossing > closes[fire]]
        times = zip(doubtful, self.times(self.start, doubtful), strict=True)
        lost = {fire for fire, time in times if leave + time > closes[fire]}
        return [fire for fire in still_open if fire not in lost]

    @cached_property
    def most_open(self) -> int:
        """The most fires that are open at once."""
        closes = sorted(self.closes[: self.size])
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

    def scaled_weight(self, route: Iterable[int]) -> int:
        """The scaled weight of these fires together."""
        return sum(self.scaled_weights[fire] for fire in route)

    def _open_at(self, mark: int) -> list[int]:
        """The earlier fires still open as this one opens. One long window makes every band long, not this."""
        return [fire for fire in range(mark) if self.closes[fire] >= self.opens[mark]]

    def _row(self, fire: int) -> dict[int, float]:
        goals = self.neighbours(fire)
        if len(goals) > LONGEST_ROW:
            return _LongRow(self.times, fire)
        self._times_kept += len(goals)
        if self._times_kept > self._most_times:
            self._times_kept = 0
            self.travel.clear()
        row = _Row(zip(goals, self.times(fire, goals), strict=True))
        row.crossing = self.crossing
        return row
