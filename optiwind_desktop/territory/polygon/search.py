"""The shortest route between two points of a mesh: A* over the ways round the holes."""

from heapq import heappop, heappush
from itertools import count
from math import hypot, inf

from optiwind_desktop.territory.polygon.funnel import (
    FLAT,
    Bend,
    DoorRecord,
    Funnel,
    fan_out,
    last_bend,
    reach,
    source_bend,
)
from optiwind_desktop.territory.polygon.mesh import Mesh, MeshPoint
from optiwind_desktop.territory.polygon.triangles import WALL


class Search:
    """One search for a shortest route.

    A funnel runs down a corridor unchecked, and waits its turn only where the way forks.
    """

    def __init__(self, mesh: Mesh, start: MeshPoint, goal: MeshPoint) -> None:
        self._mesh = mesh
        self._start = start
        self._goal = goal
        self._flat = FLAT * mesh.size
        self._approach = mesh.approaches([goal.triangle])
        self._rivals = DoorRecord(mesh)
        self._queue: list[tuple[float, int, int, Funnel, int]] = []
        self._ticket = count()
        self._best: tuple[float, Bend] = inf, source_bend(start)

    def last_bend(self) -> Bend:
        """The last bend of a shortest route, which leads back through the others."""
        self._set_out(source_bend(self._start), self._start.triangle)
        while self._queue:
            bound, _, door, funnel, apex = heappop(self._queue)
            if bound >= self._best[0]:
                break
            if door == WALL:
                for triangle in self._mesh.pinches[funnel[0][3]]:
                    self._set_out(funnel[0], triangle)
            elif self._rivals.admit(door, funnel, apex):
                self._follow(door, funnel, apex)
        return self._best[1]

    def _set_out(self, source: Bend, triangle: int) -> None:
        if triangle == self._goal.triangle:
            self._arrive([source], 0)
            return
        corners, exits = fan_out(self._mesh, source, triangle)
        for corner in corners:
            self._note(corner)
        for door, funnel in exits:
            if self._leads_on(triangle, door):
                self._wait(door, funnel, 1)

    def _leads_on(self, triangle: int, door: int) -> bool:
        mesh = self._mesh
        if triangle in self._approach and mesh.outward[triangle] == door // 3:
            return False  # out of the pocket that holds the goal
        return mesh.onward[door] or door // 3 in self._approach

    def _follow(self, door: int, funnel: Funnel, apex: int) -> None:
        mesh = self._mesh
        approach = self._approach
        flat = self._flat
        goal = self._goal.triangle
        beyond = mesh.beyond
        onward = mesh.onward
        pinches = mesh.pinches
        while (triangle := door // 3) != goal:
            vertex, x, y, left, right = beyond[door]
            at = last_bend(funnel, apex, x, y, flat)
            before = funnel[at]
            bend = x, y, before[2] + hypot(x - before[0], y - before[1]), vertex, before
            if triangle in approach:
                go_left = self._leads_on(triangle, left)
                go_right = self._leads_on(triangle, right)
            else:
                go_left = onward[left]
                go_right = onward[right]
            if go_left == go_right or vertex in pinches:
                for passed in (*funnel, bend):
                    self._note(passed)
                if go_left:
                    self._wait(left, [*funnel[: at + 1], bend], min(apex, at))
                if go_right:
                    self._wait(right, [bend, *funnel[at:]], max(apex - at, 0) + 1)
                return
            if go_left:
                door = left
                funnel = funnel[: at + 1]
                funnel.append(bend)
                if at < apex:
                    apex = at
            else:
                door = right
                funnel = [bend, *funnel[at:]]
                apex = apex - at + 1 if at < apex else 1
        self._arrive(funnel, apex)

    def _note(self, bend: Bend) -> None:
        """A pinch, once reached, is a new source: routes leave it on every side."""
        if self._rivals.improves(bend) and bend[3] in self._mesh.pinches:
            bound = bend[2] + hypot(self._goal.x - bend[0], self._goal.y - bend[1])
            heappush(self._queue, (bound, next(self._ticket), WALL, [bend], 0))

    def _wait(self, door: int, funnel: Funnel, apex: int) -> None:
        """Queue a funnel by the least that a route through it can be. A goal behind the door is mirrored."""
        x, y, _ = self._goal
        left = funnel[0]
        right = funnel[-1]
        east = right[0] - left[0]
        north = right[1] - left[1]
        ahead = east * (y - left[1]) - north * (x - left[0])
        if ahead < 0:
            shift = 2 * ahead / (east * east + north * north)
            x = x + shift * north
            y = y - shift * east
        bound, _ = reach(funnel, apex, x, y, self._flat)
        heappush(self._queue, (bound, next(self._ticket), door, funnel, apex))

    def _arrive(self, funnel: Funnel, apex: int) -> None:
        found = reach(funnel, apex, self._goal.x, self._goal.y, self._flat)
        if found[0] < self._best[0]:
            self._best = found
