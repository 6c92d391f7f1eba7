"""The open fires, indexed so that a release does not have to look at all the others."""

import heapq
from bisect import bisect_left, bisect_right, insort

from optiwind_desktop.game.fire import ReleasedFire
from optiwind_desktop.game.rules import Rules
from optiwind_desktop.territory import Number, Place, Point


class OpenFires:
    """The fires that are released, unserved and inside their windows."""

    def __init__(self, rules: Rules) -> None:
        self.by_id: dict[str, ReleasedFire] = {}
        """Oldest first."""
        self._rules = rules
        self._reach = 2 * float(rules.territory.tolerance)
        self._by_deadline: list[tuple[Number, int, ReleasedFire]] = []
        self._by_point: list[tuple[Point, int, ReleasedFire]] = []

    def add(self, fire: ReleasedFire) -> None:
        """Open a fire that has just been released."""
        self.by_id[fire.id] = fire
        heapq.heappush(self._by_deadline, (fire.deadline, fire.index, fire))
        insort(self._by_point, (self._rules.territory.point(fire.at), fire.index, fire))

    def remove(self, fire: ReleasedFire) -> None:
        """Close a fire."""
        del self.by_id[fire.id]
        del self._by_point[bisect_left(self._by_point, (self._rules.territory.point(fire.at), fire.index))]

    def expire(self, time: Number) -> None:
        """Close the windows that ended before `time`."""
        while self._by_deadline and not self._rules.in_time(time, self._by_deadline[0][2]):
            fire = heapq.heappop(self._by_deadline)[2]
            if fire.id in self.by_id:
                self.remove(fire)

    def near(self, place: Place) -> list[ReleasedFire]:
        """All that a crew at `place` is on, and maybe a few more, oldest first."""
        x, y = self._rules.territory.point(place)
        reach = self._reach
        start = bisect_left(self._by_point, (x - reach, y - reach), key=lambda entry: entry[0])
        end = bisect_right(self._by_point, (x + reach, y + reach), key=lambda entry: entry[0])
        return sorted((entry[2] for entry in self._by_point[start:end]), key=lambda fire: fire.index)
