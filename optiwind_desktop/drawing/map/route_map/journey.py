"""A crew's path as a reader follows it: stops, and the legs between them."""

import math
from bisect import bisect_right
from itertools import groupby
from typing import NamedTuple

from optiwind_desktop.game import Run, Service, Units
from optiwind_desktop.territory import Number, Place, Point

LEAST_TURN = math.radians(8)
"""A change of course slighter than this is not worth a mark."""


class Stop(NamedTuple):
    """Where a crew served, waited or turned, or where the stretch that is shown begins or ends."""

    time: Number
    leave: Number
    place: Place
    served: tuple[Service, ...]

    @property
    def free(self) -> Number:
        """When its work there was done."""
        return max([self.time, *(service.end for service in self.served if service.fire.on_scene)])


class Journey(NamedTuple):
    """One crew's stops. The i-th leg leads from the i-th stop to the next, with every bend."""

    stops: list[Stop]
    legs: list[list[Point]]
    run_index: int = 0
    crew_index: int = 0

    @property
    def waits(self) -> list[Stop]:
        """The stops at which it stood idle. Standing at the last is no wait, unless a service comes of it."""
        last = self.stops[-1]
        fruitful = any(service.time > last.time for service in last.served)
        stops = self.stops if fruitful else self.stops[:-1]
        return [stop for stop in stops if stop.leave > stop.free]

    @property
    def turns(self) -> list[Stop]:
        """The stops at which it only changed course."""
        return [stop for stop in self.stops[1:-1] if stop.leave == stop.time and not stop.served]


def journey(run: Run, start: Number, end: Number, crew_index: int = 0, run_index: int = 0) -> Journey:
    """One crew's journey between two instants."""
    rules = run.rules.views[crew_index]
    visits = _visits(run, start, end, crew_index)
    points = [rules.territory.point(visit.place) for visit in visits]
    ordered = {run.decisions[index].time for index in run.decisions_of(rules.crew)}
    stops = [visits[0]]
    legs = []
    since = 0
    for index, visit in enumerate(visits[1:], start=1):
        if (
            index == len(visits) - 1
            or visit.served
            or visit.leave > visit.time
            or (visit.time in ordered and _turn(*points[index - 1 : index + 2]) > LEAST_TURN)
        ):
            stops.append(visit)
            legs.append(points[since : index + 1])
            since = index
    if stops[-1].served and run.finished and end >= run.end:
        # The rest is standing about after the day's work.
        stops[-1] = stops[-1]._replace(leave=min(stops[-1].leave, stops[-1].served[-1].end))
    return Journey(stops, legs, run_index, crew_index)


def instant(units: Units, time: Number) -> str:
    """A time on a map, where a bare number could be taken for a place or a weight."""
    return units.clock(time) if units.time else f"t = {units.clock(time)}"


def _visits(run: Run, start: Number, end: Number, crew_index: int) -> list[Stop]:
    """Every waypoint, with those at one place merged."""
    visits = []
    for place, group in groupby(run.paths[crew_index].cut(start, end), key=lambda waypoint: waypoint.place):
        times = [waypoint.time for waypoint in group]
        visits.append(Stop(times[0], times[-1], place, ()))
    arrivals = [visit.time for visit in visits]
    for service in run.services_of(run.rules.crews[crew_index]):
        if start <= service.time <= end:
            index = bisect_right(arrivals, service.time) - 1
            visits[index] = visits[index]._replace(served=(*visits[index].served, service))
    return visits


def _turn(a: Point, b: Point, c: Point) -> float:
    before = math.atan2(b[1] - a[1], b[0] - a[0])
    after = math.atan2(c[1] - b[1], c[0] - b[0])
    return abs(math.remainder(after - before, math.tau))
