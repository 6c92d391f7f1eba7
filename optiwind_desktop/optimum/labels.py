"""Label setting in time order: the search that proves a route best.

A *label* is a route so far. One label dominates another at the same fire if it is no later and stays at
least as heavy after giving back the fires that it has used up and the other could still serve: by the
triangle inequality it can follow any continuation of the other, skipping those.
"""

from bisect import bisect_right
from heapq import heappop, heappush
from itertools import accumulate
from typing import NamedTuple, TypeAlias

from optiwind_desktop.optimum.budget import Budget
from optiwind_desktop.optimum.problem import START, Lazy, Problem

Trail: TypeAlias = "tuple[int, Trail] | None"


class Found(NamedTuple):
    """`route` is empty unless it beats the floor. No route is worth more than `bound`."""

    route: list[int]
    bound: int
    finished: bool


class _Stop:
    """What the search keeps about one fire. Sets of fires are bits, counted from the start of its band."""

    def __init__(self, problem: Problem, fire: int) -> None:
        band = problem.band(fire)
        self.first, self.beyond = band.start, band.stop
        row = problem.travel[fire]
        self.onward = [
            (goal, 1 << (goal - band.start), time, problem.closes[goal] - time)
            for goal, time in row.items()
            if goal != fire
        ]
        by_urgency = sorted(self.onward, key=lambda step: -step[3])
        self.leave_by = [-step[3] for step in by_urgency]
        self.in_reach = list(accumulate((step[1] for step in by_urgency), initial=0))
        self.worth_in_reach = list(
            accumulate(
                (problem.worths[step[0]] for step in by_urgency), initial=problem.worth_from[band.stop]
            )
        )
        worths = problem.worths

        def worth_of(bits: int) -> int:
            total = 0
            while bits:
                top = bits.bit_length() - 1
                total += worths[band.start + top]
                bits ^= 1 << top
            return total

        self.worth_of = Lazy(worth_of)
        self.debts: list[int] = []
        self.used: list[int] = []


def search(problem: Problem, floor: int, width: int, budget: Budget) -> Found:
    opens, stays, worths, crossing = problem.opens, problem.stays, problem.worths, problem.crossing
    stops = Lazy(lambda fire: _Stop(problem, fire))
    dominated = [0] * problem.size
    crowded = [0] * problem.size
    best, best_trail, bound = floor, None, floor
    count = 0
    heap = [(opens[START], 0, 0, START, 0, stops[START].first, problem.worth_from[0], None)]
    while heap:
        time, debt, _, fire, used, first, hope, trail = heappop(heap)
        worth = -debt
        if hope <= best or (fire != START and worth <= dominated[fire]):
            continue
        stop = stops[fire]
        shift = stop.first - first
        reach = bisect_right(stop.leave_by, -time)
        in_reach = stop.in_reach[reach]
        used = (used >> shift if shift >= 0 else used << -shift) & in_reach
        free = in_reach ^ used
        worth_of = stop.worth_of
        heavier = bisect_right(stop.debts, debt)
        for rival in range(heavier - 1, -1, -1):
            if worth_of[stop.used[rival] & free] <= debt - stop.debts[rival]:
                break
        else:
            safe = worth - worth_of[used]
            hope = safe + stop.worth_in_reach[reach]
            if hope <= best:
                continue
            if heavier >= width:
                bound = max(bound, hope)
                continue
            stop.debts.insert(heavier, debt)
            stop.used.insert(heavier, used)
            if fire != START:
                used |= 1 << (fire - stop.first)
                dominated[fire] = max(dominated[fire], safe)
                if len(stop.debts) >= width:
                    crowded[fire] = -stop.debts[width - 1]
            steps = [
                (max(time + travel, opens[goal]) + stays[goal], goal)
                for goal, bit, travel, _ in stop.onward
                if bit & free
            ]
            for goal in range(stop.beyond, problem.size):
                if steps and opens[goal] >= min(steps)[0] + crossing:
                    break
                steps.append((opens[goal] + stays[goal], goal))
            if steps:
                soonest, quickest = min(steps)
                via = problem.travel[quickest]
                for done, goal in steps:
                    gained = worth + worths[goal]
                    if gained <= dominated[goal]:
                        continue
                    if goal != quickest and soonest + via[goal] + stays[goal] <= done:
                        continue
                    if gained > best:
                        best, best_trail = gained, (goal, trail)
                    if gained <= crowded[goal]:
                        bound = max(bound, hope)
                        continue
                    count += 1
                    heappush(heap, (done, -gained, count, goal, used, stop.first, hope, (goal, trail)))
            if not budget.spend(heavier + 4 * len(steps) + 10):
                bound = max([bound, *(label[6] for label in heap)])
                break
    route = []
    while best_trail is not None:
        fire, best_trail = best_trail
        route.append(fire)
    return Found(route[::-1], max(bound, best), not heap)
