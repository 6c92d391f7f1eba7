"""Where a crew is at every instant."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple, Self

from optiwind_desktop.game.rules import Rules
from optiwind_desktop.territory import Number, Place, Territory


class Waypoint(NamedTuple):
    """A place on a path, and when the crew is there."""

    time: Number
    place: Place


@dataclass(frozen=True)
class Track:
    """The path of one crew. It moves evenly between neighbouring waypoints, and stays at the last."""

    territory: Territory
    waypoints: Sequence[Waypoint]

    @classmethod
    def towards(cls, rules: Rules, start: Waypoint, goal: Place, leave: Number) -> Self:
        """Wait at `start` until `leave`, then take a shortest route at full speed."""
        territory = rules.territory
        waypoints = [start] if leave <= start.time else [start, Waypoint(leave, start.place)]
        for a, b in pairwise(territory.route(start.place, goal)):
            waypoints.append(Waypoint(waypoints[-1].time + territory.leg_length(a, b) / rules.speed, b))
        return cls(territory, tuple(waypoints))

    def __getstate__(self) -> dict[str, object]:
        """A copy, since another thread may cache a property while this one pickles."""
        return dict(self.__dict__)

    @cached_property
    def times(self) -> list[Number]:
        """The time of each waypoint."""
        return [waypoint.time for waypoint in self.waypoints]

    @property
    def end(self) -> Waypoint:
        """The last waypoint."""
        return self.waypoints[-1]

    def place_at(self, time: Number) -> Place:
        """Where the crew is at an instant."""
        after = bisect_right(self.times, time)
        if after in (0, len(self.waypoints)):
            return self.waypoints[max(after - 1, 0)].place
        start, a = self.waypoints[after - 1]
        end, b = self.waypoints[after]
        if a == b or time == start:
            return a
        return self.territory.between(a, b, (time - start) / (end - start))

    def cut(self, start: Number, end: Number) -> list[Waypoint]:
        """The waypoints from one instant to another, both included."""
        inner = self.waypoints[bisect_right(self.times, start) : bisect_left(self.times, end)]
        return [Waypoint(start, self.place_at(start)), *inner, Waypoint(end, self.place_at(end))]

    def first_within(self, rules: Rules, place: Place, reach: Number, after: Number) -> Number | None:
        """The first instant from `after` at which the crew is within `reach` of a place, if any.

        The gap closes no faster than the crew moves, so jumping ahead by the gap never overshoots. On a
        segment or a star it lands exactly.
        """
        time = after
        while True:
            gap = self.territory.distance(self.place_at(time), place) - reach
            if gap <= self.territory.tolerance:
                return time
            if time >= self.end.time:
                return None
            time += gap / rules.speed
