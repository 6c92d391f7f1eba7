"""A feasible route that can be changed piece by piece."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from copy import copy
from itertools import chain
from typing import Self

from optiwind_desktop.optimum.problem import START, Problem


class Route:
    """`stops` begins with START. The crew can leave a stop at `done`, and must reach it by `latest`."""

    def __init__(self, problem: Problem, fires: Iterable[int] = ()) -> None:
        """Those of `fires` that come too late are left out."""
        self.problem = problem
        self.stops, self.done, self.latest = [START], [problem.opens[START]], [-math.inf]
        self.serves = bytearray(problem.size)
        self.worth = 0
        self.driving: float = 0
        self.replace(1, 1, fires)

    @property
    def fires(self) -> list[int]:
        return self.stops[1:]

    def copy(self) -> Self:
        twin = copy(self)
        twin.stops, twin.done, twin.latest = self.stops[:], self.done[:], self.latest[:]
        twin.serves = self.serves[:]
        return twin

    def position(self, fire: int) -> int:
        return self.stops.index(fire, bisect_left(self.done, self.problem.opens[fire]))

    def insert(self, fire: int) -> int:
        """Add a fire where it makes the least detour, if it fits anywhere. Gives the work done."""
        problem, stops, done, latest = self.problem, self.stops, self.done, self.latest
        opens, closes, stay = problem.opens[fire], problem.closes[fire], problem.stays[fire]
        travel, last = problem.travel, len(stops) - 1
        onward = travel[fire]
        first = gap = max(bisect_left(latest, opens) - 1, 0)
        best, least = None, math.inf
        for gap in range(first, bisect_right(done, closes)):
            row = travel[stops[gap]]
            start = done[gap] + row[fire]
            if start > closes:
                break
            if start < opens:
                start = opens
            if gap == last:
                detour = start - done[gap]
            else:
                following = stops[gap + 1]
                arrival = start + stay + onward[following]
                if arrival > latest[gap + 1]:
                    continue
                detour = arrival - stay - done[gap] - row[following]
            if detour < least:
                best, least = gap + 1, detour
        return gap - first + 5 + (0 if best is None else self.replace(best, best, [fire]))

    def replace(self, first: int, beyond: int, fires: Iterable[int]) -> int:
        """Put `fires` in place of `stops[first:beyond]`, dropping any that come too late. Gives the work."""
        problem, stops, done = self.problem, self.stops, self.done
        opens, closes, stays, travel = problem.opens, problem.closes, problem.stays, problem.travel
        here, time = stops[first - 1], done[first - 1]
        new_stops, new_done = [], []
        # The stops that follow are timed again until one is left just as it was.
        following = ((stops[stop], stop) for stop in range(beyond, len(stops)))
        settled = len(stops)
        for fire, stop in chain(((fire, 0) for fire in fires), following):
            start = time + travel[here][fire]
            if start <= closes[fire]:
                here, time = fire, (start if start > opens[fire] else opens[fire]) + stays[fire]
                new_stops.append(here)
                new_done.append(time)
                if stop and time == done[stop]:
                    settled = stop + 1
                    break
        self._count(stops[first - 1], stops[first:settled], -1)
        self._count(stops[first - 1], new_stops, 1)
        stops[first:settled], done[first:settled] = new_stops, new_done
        self.latest[first:settled] = [-math.inf] * len(new_stops)
        return 10 + 3 * len(new_stops) + self._pull_back(first + len(new_stops) - 1)

    def _count(self, here: int, fires: list[int], sign: int) -> None:
        travel, worths, serves = self.problem.travel, self.problem.worths, self.serves
        driving: float = 0
        worth, served = 0, sign > 0
        for fire in fires:
            driving += travel[here][fire]
            worth += worths[fire]
            serves[fire] = served
            here = fire
        self.driving += sign * driving
        self.worth += sign * worth

    def _pull_back(self, last: int) -> int:
        problem, stops, latest = self.problem, self.stops, self.latest
        closes, stays, travel, count = problem.closes, problem.stays, problem.travel, len(stops)
        for stop in range(last, 0, -1):
            fire = stops[stop]
            time = closes[fire]
            if stop + 1 < count:
                in_time_for_next = latest[stop + 1] - travel[fire][stops[stop + 1]] - stays[fire]
                if in_time_for_next < time:
                    time = in_time_for_next
            if time == latest[stop]:
                return last - stop
            latest[stop] = time
        return last
