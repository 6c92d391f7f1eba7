"""Funnels: all the taut routes that reach one door of a mesh by the same way round the holes.

A funnel lists the bends from the door's left post, back to the apex where the routes part, and out again
to the right post (Lee and Preparata, 1984). Distance through one funnel is a convex function of the place
reached, which the bounds on diameter and centre rest on.
"""

from collections.abc import Iterator
from math import hypot, inf
from typing import Any, TypeAlias

from optiwind_desktop.territory.polygon.mesh import Mesh, MeshPoint
from optiwind_desktop.territory.polygon.triangles import WALL

Bend: TypeAlias = tuple[float, float, float, int, Any]
"""x, y, the distance from the source, the vertex, and the bend before. Plain tuples, for speed."""

Funnel: TypeAlias = list[Bend]

NO_VERTEX = -1

FLAT = 4e-15
"""A point this near a line, as a share of the mesh's size, is on it."""

EQUAL = 1e-12
"""Routes that differ by this share of the mesh's size are equally long."""


def source_bend(mesh_point: MeshPoint) -> Bend:
    """The first bend of every route: its source."""
    return mesh_point.x, mesh_point.y, 0.0, NO_VERTEX, None


def last_bend(funnel: Funnel, apex: int, x: float, y: float, flat: float) -> int:
    """Which bend of the funnel a route to a point beyond its door leaves from."""
    low = 0
    high = len(funnel) - 1
    while low < high:
        middle = (low + high) >> 1
        left = funnel[middle]
        right = funnel[middle + 1]
        east = left[0] - right[0]
        north = left[1] - right[1]
        side = east * (y - left[1]) - north * (x - left[0])
        bends = side > 0 and side > flat * (abs(east) + abs(north))
        if bends == (middle < apex):
            high = middle
        else:
            low = middle + 1
    return low


def reach(funnel: Funnel, apex: int, x: float, y: float, flat: float) -> tuple[float, Bend]:
    """The distance to a point beyond the door, and the last bend on the way."""
    bend = funnel[last_bend(funnel, apex, x, y, flat)]
    return bend[2] + hypot(x - bend[0], y - bend[1]), bend


def fan_out(mesh: Mesh, source: Bend, triangle: int) -> tuple[list[Bend], list[tuple[int, Funnel]]]:
    """From a point of a triangle: its corners, and the funnel at each door out. The apex is at 1."""
    corners = []
    for vertex in mesh.corners[triangle]:
        x, y = mesh.xy[vertex]
        corners.append((x, y, source[2] + hypot(x - source[0], y - source[1]), vertex, source))
    exits = []
    for side, door in enumerate(mesh.twins[3 * triangle : 3 * triangle + 3]):
        left = corners[side - 2]
        right = corners[side]
        if door != WALL and source[3] not in (left[3], right[3]):
            exits.append((door, [left, source, right]))
    return corners, exits


def vertices_before(bend: Bend) -> Iterator[int]:
    """The vertices at which a route has turned, the latest first."""
    while bend[3] != NO_VERTEX:
        yield bend[3]
        bend = bend[4]


class DoorRecord:
    """Remembers the funnels that have passed each door, to stop those that are the best way to nowhere."""

    def __init__(self, mesh: Mesh) -> None:
        self.best: dict[int, float] = {}
        """The shortest distance yet found to each vertex."""
        self._passed: dict[int, list[Funnel]] = {}
        self._equal = EQUAL * mesh.size

    def improves(self, bend: Bend) -> bool:
        """Note a way to a vertex, and say whether it is clearly the shortest so far."""
        best = self.best.get(bend[3], inf)
        if bend[2] < best:
            self.best[bend[3]] = bend[2]
        return bend[2] < best - self._equal

    def admit(self, door: int, funnel: Funnel, apex: int) -> bool:
        best = self.best
        equal = self._equal
        left = funnel[0]
        right = funnel[-1]
        tip = funnel[apex]
        width = hypot(right[0] - left[0], right[1] - left[1]) + equal
        if (
            tip[2] > best.get(tip[3], inf) + equal
            or right[2] > best.get(left[3], inf) + width
            or left[2] > best.get(right[3], inf) + width
        ):
            return False
        passed = self._passed.get(door)
        if passed is None:
            self._passed[door] = [funnel]
            return True
        for rival in passed:
            behind = left[2] > rival[0][2] - equal and right[2] > rival[-1][2] - equal
            if behind and (_same_bends(funnel, rival) or _always_behind(funnel, apex, rival, width)):
                return False
        passed.append(funnel)
        return True


def _same_bends(one: Funnel, other: Funnel) -> bool:
    return len(one) == len(other) and all(a[3] == b[3] for a, b in zip(one, other, strict=True))


def _always_behind(funnel: Funnel, apex: int, rival: Funnel, width: float) -> bool:
    """Along the door, the funnel's distance is above its two end tangents and the rival's below its chord."""
    left = funnel[0]
    right = funnel[-1]
    east = (right[0] - left[0]) / width
    north = (right[1] - left[1]) / width

    def slope(post: Bend, before: Bend) -> float:
        x = post[0] - before[0]
        y = post[1] - before[1]
        return (x * east + y * north) / (hypot(x, y) or inf)

    at_left = 1.0 if apex == 0 else slope(left, funnel[1])
    at_right = -1.0 if apex == len(funnel) - 1 else slope(right, funnel[-2])
    if at_right <= at_left:
        return True
    meet = min(max((left[2] - right[2] + at_right * width) / (at_right - at_left), 0.0), width)
    return left[2] + at_left * meet > rival[0][2] + (rival[-1][2] - rival[0][2]) * meet / width
