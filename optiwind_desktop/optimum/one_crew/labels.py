"""Label setting in time order: the search that proves a route best, in exact arithmetic.

A *label* is a route so far. Two rules keep their number down, and both rest on the triangle inequality:

- One label dominates another at the same fire if it is no later, and stays at least as heavy after giving
  back the fires that it has used and the other could still serve. It can follow any continuation of the
  other, skipping those.
- A fire is never taken next if another can be served first without delaying it.
"""

from bisect import bisect_right
from heapq import heappop, heappush
from itertools import accumulate, count
from typing import NamedTuple, TypeAlias

from optiwind_desktop.optimum.budget import Budget
from optiwind_desktop.optimum.problem import START, Found, Lazy, Problem

MOST_WAITING = 500_000
"""The search gives up with this many labels in hand, rather than fill the memory."""

_Trail: TypeAlias = "tuple[int, _Trail] | None"


class _Label(NamedTuple):
    """A route so far. They sort by time, then heaviest first.

    `used` is in the bits of the stop before, counted from `first`.
    """

    time: float
    minus_weight: int
    serial: int
    fire: int
    used: int
    first: int
    upper_bound: int
    trail: _Trail


class _Stop:
    """One fire, and the labels settled at it. Sets of fires are bits, counted from the start of its band."""

    def __init__(self, problem: Problem, fire: int) -> None:
        self._problem = problem
        self.band = band = problem.band(fire)
        row = problem.travel[fire]
        closes = problem.closes
        goals = [goal for goal in problem.neighbours(fire) if goal != fire]
        self._onward = sorted((row[goal] - closes[goal], goal, 1 << (goal - band.start)) for goal in goals)
        self._row = row
        self._minus_last_chances = [step[0] for step in self._onward]
        self._in_reach = list(accumulate((bit for _, _, bit in self._onward), initial=0))
        scaled_weights = (problem.scaled_weights[goal] for _, goal, _ in self._onward)
        self._weight_in_reach = list(accumulate(scaled_weights, initial=problem.weight_from[band.stop]))
        self.weight_of_set = Lazy(self._add_up)
        self._minus_weights: list[int] = []
        self._used: list[int] = []
        self.compared = len(goals) * 3
        """Work done here since it was last counted."""

    def in_reach(self, time: float) -> tuple[int, int]:
        """The neighbours that can be reached on leaving at `time`, and the weight of all that can."""
        number = bisect_right(self._minus_last_chances, -time)
        return self._in_reach[number], self._weight_in_reach[number]

    def settle(self, scaled_weight: int, used: int, free: int) -> bool:
        """Keep a label, unless one of those settled before it dominates it."""
        minus_weights = self._minus_weights
        weight_of_set = self.weight_of_set
        rivals = self._used
        heavier = bisect_right(minus_weights, -scaled_weight)
        for rival in range(heavier):
            if weight_of_set[rivals[rival] & free] + minus_weights[rival] + scaled_weight <= 0:
                self.compared += 2 * rival
                return False
        self.compared += 2 * heavier
        minus_weights.insert(heavier, -scaled_weight)
        rivals.insert(heavier, used)
        return True

    def steps(self, time: float, free: int) -> list[tuple[float, int]]:
        """The fires worth taking next, each with the time at which it would be done."""
        problem = self._problem
        row = self._row
        opens = problem.opens
        service_times = problem.service_times
        travel = problem.travel
        steps = []
        for _, goal, bit in self._onward:
            if bit & free:
                start = max(time + row[goal], opens[goal])
                steps.append((start + service_times[goal], goal, start))
        for goal in range(self.band.stop, problem.size):
            if steps and opens[goal] >= min(steps)[0] + problem.crossing:
                break
            steps.append((opens[goal] + service_times[goal], goal, opens[goal]))
        kept: list[tuple[float, int]] = []
        for done, goal, start in sorted(steps):
            for sooner, other in kept:
                if sooner + travel[other][goal] <= start:
                    break
            else:
                kept.append((done, goal))
        self.compared += len(steps) * (4 + len(kept) // 2)
        return kept

    def _add_up(self, bits: int) -> int:
        scaled_weight = 0
        while bits:
            top = bits.bit_length() - 1
            scaled_weight += self._problem.scaled_weights[self.band.start + top]
            bits ^= 1 << top
        return scaled_weight


def prove(problem: Problem, floor: int, budget: Budget) -> Found:
    """The best route if it weighs more than `floor`, or as much as the budget allows."""
    stops = Lazy(lambda fire: _Stop(problem, fire))
    scaled_weights = problem.scaled_weights
    serials = count(1)
    surely_dominated = [-1] * (problem.size + 1)
    best = floor
    best_trail = None
    heap = [_Label(problem.opens[START], 0, 0, START, 0, 0, problem.weight_from[0], None)]
    work = 0
    while heap and len(heap) < MOST_WAITING and budget.spend(work):
        time, minus_weight, _, fire, used, first, upper_bound, trail = heappop(heap)
        scaled_weight = -minus_weight
        work = 8
        if upper_bound <= best or scaled_weight <= surely_dominated[fire]:
            continue
        stop = stops[fire]
        shift = stop.band.start - first
        first = stop.band.start
        in_reach, weight_in_reach = stop.in_reach(time)
        used = (used >> shift if shift >= 0 else used << -shift) & in_reach
        kept_for_sure = scaled_weight - stop.weight_of_set[used]
        upper_bound = kept_for_sure + weight_in_reach
        if upper_bound > best and stop.settle(scaled_weight, used, in_reach ^ used):
            surely_dominated[fire] = max(surely_dominated[fire], kept_for_sure)
            taken = used if fire == START else used | 1 << (fire - first)
            for done, goal in stop.steps(time, in_reach ^ used):
                gained = scaled_weight + scaled_weights[goal]
                if gained > surely_dominated[goal]:
                    heappush(
                        heap,
                        _Label(done, -gained, next(serials), goal, taken, first, upper_bound, (goal, trail)),
                    )
                    if gained > best:
                        best = gained
                        best_trail = (goal, trail)
        work = 20 + stop.compared
        stop.compared = 0
    return Found(_unwound(best_trail), max([best, *(label.upper_bound for label in heap)]))


def _unwound(trail: _Trail) -> list[int]:
    route = []
    while trail is not None:
        fire, trail = trail
        route.append(fire)
    return route[::-1]
