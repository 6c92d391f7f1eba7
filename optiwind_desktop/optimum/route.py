"""A feasible route that fires can be slipped into."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable

from optiwind_desktop.optimum.problem import START, Problem


class Route:
    """`stops` begins with START. The crew can leave a stop at `done`, and must reach it by `latest`."""

    def __init__(self, problem: Problem, fires: Iterable[int] = ()) -> None:
        """Those of `fires` that come too late are left out."""
        self.problem = problem
        opens, closes, stays, travel = problem.opens, problem.closes, problem.stays, problem.travel
        here, time = START, opens[START]
        self.stops, self.done = [here], [time]
        for fire in fires:
            arrival = time + travel[here][fire]
            if arrival <= closes[fire]:
                here, time = fire, max(arrival, opens[fire]) + stays[fire]
                self.stops.append(here)
                self.done.append(time)
        self.latest = [-math.inf] * len(self.stops)
        self._pull_back(len(self.stops) - 1)

    @property
    def fires(self) -> list[int]:
        return self.stops[1:]

    def insert(self, fire: int) -> int:
        """Add a fire where it makes the least detour, if it fits anywhere. Gives the work done."""
        problem, stops, done, latest = self.problem, self.stops, self.done, self.latest
        opens, closes, stay, travel = (
            problem.opens[fire],
            problem.closes[fire],
            problem.stays[fire],
            problem.travel,
        )
        onward, last = travel[fire], len(stops) - 1
        gaps = range(max(bisect_left(latest, opens) - 1, 0), bisect_right(done, closes))
        best, least = None, math.inf
        for gap in gaps:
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
        if best is not None:
            stops.insert(best, fire)
            done.insert(best, -math.inf)
            latest.insert(best, -math.inf)
            self._push_on(best)
            self._pull_back(best)
        return len(gaps) + 1

    def _push_on(self, first: int) -> None:
        problem, stops, done = self.problem, self.stops, self.done
        for stop in range(first, len(stops)):
            fire = stops[stop]
            arrival = done[stop - 1] + problem.travel[stops[stop - 1]][fire]
            time = max(arrival, problem.opens[fire]) + problem.stays[fire]
            if time == done[stop]:
                break
            done[stop] = time

    def _pull_back(self, last: int) -> None:
        problem, stops, latest = self.problem, self.stops, self.latest
        for stop in range(last, 0, -1):
            fire = stops[stop]
            time = problem.closes[fire]
            if stop + 1 < len(stops):
                time = min(
                    time, latest[stop + 1] - problem.travel[fire][stops[stop + 1]] - problem.stays[fire]
                )
            if time == latest[stop]:
                break
            latest[stop] = time
