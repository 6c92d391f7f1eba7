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
    """Labels sort by time, then heaviest first. `used` is in the bits of the stop before, from `first`."""

    time: float
    minus_worth: int
    serial: int
    fire: int
    used: int
    first: int
    hope: int
    trail: _Trail


class _Stop:
    """One fire, and the labels settled at it. Sets of fires are bits, counted from the start of its band."""

    def __init__(self, problem: Problem, fire: int) -> None:
        self._problem = problem
        self.band = band = problem.band(fire)
        row, closes = problem.travel[fire], problem.closes
        goals = [goal for goal in problem.neighbours(fire) if goal != fire]
        self._onward = sorted((row[goal] - closes[goal], goal, 1 << (goal - band.start)) for goal in goals)
        self._row = row
        self._minus_last_chances = [step[0] for step in self._onward]
        self._in_reach = list(accumulate((bit for _, _, bit in self._onward), initial=0))
        worths = (problem.worths[goal] for _, goal, _ in self._onward)
        self._worth_in_reach = list(accumulate(worths, initial=problem.worth_from[band.stop]))
        self.worth_of = Lazy(self._add_up)
        self._minus_worths: list[int] = []
        self._used: list[int] = []
        self.compared = len(goals) * 3
        """Work done here since it was last counted."""

    def in_reach(self, time: float) -> tuple[int, int]:
        """The neighbours that can be reached on leaving at `time`; the worth of all the fires that can."""
        number = bisect_right(self._minus_last_chances, -time)
        return self._in_reach[number], self._worth_in_reach[number]

    def settle(self, worth: int, used: int, free: int) -> bool:
        """Keep a label, unless one of those settled before it dominates it."""
        minus_worths, worth_of, rivals = self._minus_worths, self.worth_of, self._used
        heavier = bisect_right(minus_worths, -worth)
        for rival in range(heavier):
            if worth_of[rivals[rival] & free] + minus_worths[rival] + worth <= 0:
                self.compared += 2 * rival
                return False
        self.compared += 2 * heavier
        minus_worths.insert(heavier, -worth)
        rivals.insert(heavier, used)
        return True

    def steps(self, time: float, free: int) -> list[tuple[float, int]]:
        """The fires worth taking next, each with the time at which it would be done."""
        problem, row = self._problem, self._row
        opens, stays, travel = problem.opens, problem.stays, problem.travel
        steps = []
        for _, goal, bit in self._onward:
            if bit & free:
                start = max(time + row[goal], opens[goal])
                steps.append((start + stays[goal], goal, start))
        for goal in range(self.band.stop, problem.size):
            if steps and opens[goal] >= min(steps)[0] + problem.crossing:
                break
            steps.append((opens[goal] + stays[goal], goal, opens[goal]))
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
        worth = 0
        while bits:
            top = bits.bit_length() - 1
            worth += self._problem.worths[self.band.start + top]
            bits ^= 1 << top
        return worth


def prove(problem: Problem, floor: int, budget: Budget) -> Found:
    """The best route if it is worth more than `floor`, or as much as the budget allows."""
    stops = Lazy(lambda fire: _Stop(problem, fire))
    worths, serials = problem.worths, count(1)
    surely_dominated = [-1] * (problem.size + 1)
    best, best_trail = floor, None
    heap = [_Label(problem.opens[START], 0, 0, START, 0, 0, problem.worth_from[0], None)]
    work = 0
    while heap and len(heap) < MOST_WAITING and budget.spend(work):
        time, minus_worth, _, fire, used, first, hope, trail = heappop(heap)
        worth, work = -minus_worth, 8
        if hope <= best or worth <= surely_dominated[fire]:
            continue
        stop = stops[fire]
        shift, first = stop.band.start - first, stop.band.start
        in_reach, worth_in_reach = stop.in_reach(time)
        used = (used >> shift if shift >= 0 else used << -shift) & in_reach
        kept_for_sure = worth - stop.worth_of[used]
        hope = kept_for_sure + worth_in_reach
        if hope > best and stop.settle(worth, used, in_reach ^ used):
            surely_dominated[fire] = max(surely_dominated[fire], kept_for_sure)
            taken = used if fire == START else used | 1 << (fire - first)
            for done, goal in stop.steps(time, in_reach ^ used):
                gained = worth + worths[goal]
                if gained > surely_dominated[goal]:
                    heappush(
                        heap, _Label(done, -gained, next(serials), goal, taken, first, hope, (goal, trail))
                    )
                    if gained > best:
                        best, best_trail = gained, (goal, trail)
        work, stop.compared = 20 + stop.compared, 0
    return Found(_unwound(best_trail), max([best, *(label.hope for label in heap)]))


def _unwound(trail: _Trail) -> list[int]:
    route = []
    while trail is not None:
        fire, trail = trail
        route.append(fire)
    return route[::-1]
