"""A feasible route that can be changed piece by piece."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from copy import copy
from itertools import chain
from typing import Self

from optiwind_desktop.optimum.problem import Problem


class Route:
    """One crew's stops, from its start. It can leave each at `done`, and must reach it by `latest`."""

    def __init__(self, problem: Problem, fires: Iterable[int] = ()) -> None:
        """Those of `fires` that come too late are left out."""
        self.problem = problem
        self.stops = [problem.start]
        self.done = [problem.opens[problem.start]]
        self.latest = [-math.inf]
        self.serves = bytearray(problem.size)
        self.scaled_weight = 0
        self.travel_time: float = 0
        self.removed: list[int] = []
        self.added: list[int] = []
        """The stops that the last change took out, and those that it put in. A stop may be in both."""
        self.replace(1, 1, fires)

    @property
    def fires(self) -> list[int]:
        """The stops, less the start."""
        return self.stops[1:]

    def copy(self) -> Self:
        """A route to try changes on."""
        twin = copy(self)
        twin.stops = self.stops[:]
        twin.done = self.done[:]
        twin.latest = self.latest[:]
        twin.serves = self.serves[:]
        return twin

    def position(self, fire: int) -> int:
        """Where a fire is in `stops`."""
        return self.stops.index(fire, bisect_left(self.done, self.problem.opens[fire]))

    def insert(self, fire: int) -> int:
        """Add a fire where it makes the least detour, if it fits anywhere. Gives the work done."""
        position, _, work = self.best_position(fire)
        if position:
            work += self.replace(position, position, [fire])
        return work

    def best_position(self, fire: int, waiting_counts: bool = True) -> tuple[int, float, int]:
        """Where a fire makes the least detour, or 0 if it fits nowhere; that detour; and the work done."""
        problem = self.problem
        stops = self.stops
        done = self.done
        latest = self.latest
        opens = problem.opens[fire]
        closes = problem.closes[fire]
        service_time = problem.service_times[fire]
        travel = problem.travel
        last = len(stops) - 1
        onward = travel[fire]
        first = gap = max(bisect_left(latest, opens) - 1, 0)
        best = 0
        least = math.inf
        for gap in range(first, bisect_right(done, closes)):
            row = travel[stops[gap]]
            start = done[gap] + row[fire]
            if start > closes:
                break
            wait: float = 0
            if start < opens:
                wait = opens - start
                start = opens
            if gap == last:
                detour = start - done[gap]
            else:
                following = stops[gap + 1]
                arrival = start + service_time + onward[following]
                if arrival > latest[gap + 1]:
                    continue
                detour = arrival - service_time - done[gap] - row[following]
            if not waiting_counts:
                detour -= wait
            if detour < least:
                best = gap + 1
                least = detour
        return best, least, gap - first + 5

    def replace(self, first: int, beyond: int, fires: Iterable[int]) -> int:
        """Put `fires` in place of `stops[first:beyond]`, dropping any that come too late. Gives the work."""
        problem = self.problem
        stops = self.stops
        done = self.done
        opens = problem.opens
        closes = problem.closes
        service_times = problem.service_times
        travel = problem.travel
        here = stops[first - 1]
        time = done[first - 1]
        new_stops = []
        new_done = []
        # The stops that follow are timed again until one is left just as it was.
        following = ((stops[stop], stop) for stop in range(beyond, len(stops)))
        settled = len(stops)
        for fire, stop in chain(((fire, 0) for fire in fires), following):
            start = time + travel[here][fire]
            if start <= closes[fire]:
                here = fire
                time = (start if start > opens[fire] else opens[fire]) + service_times[fire]
                new_stops.append(here)
                new_done.append(time)
                if stop and time == done[stop]:
                    settled = stop + 1
                    break
        self.removed = stops[first:settled]
        self.added = new_stops
        self._count(stops[first - 1], self.removed, -1)
        self._count(stops[first - 1], new_stops, 1)
        stops[first:settled] = new_stops
        done[first:settled] = new_done
        self.latest[first:settled] = [-math.inf] * len(new_stops)
        return 10 + 3 * len(new_stops) + self._pull_back(first + len(new_stops) - 1)

    def _count(self, here: int, fires: list[int], sign: int) -> None:
        travel = self.problem.travel
        scaled_weights = self.problem.scaled_weights
        serves = self.serves
        travel_time: float = 0
        scaled_weight = 0
        served = sign > 0
        for fire in fires:
            travel_time += travel[here][fire]
            scaled_weight += scaled_weights[fire]
            serves[fire] = served
            here = fire
        self.travel_time += sign * travel_time
        self.scaled_weight += sign * scaled_weight

    def _pull_back(self, last: int) -> int:
        problem = self.problem
        stops = self.stops
        latest = self.latest
        closes = problem.closes
        service_times = problem.service_times
        travel = problem.travel
        count = len(stops)
        for stop in range(last, 0, -1):
            fire = stops[stop]
            time = closes[fire]
            if stop + 1 < count:
                in_time_for_next = latest[stop + 1] - travel[fire][stops[stop + 1]] - service_times[fire]
                if in_time_for_next < time:
                    time = in_time_for_next
            if time == latest[stop]:
                return last - stop
            latest[stop] = time
        return last
