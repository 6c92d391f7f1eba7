"""Shortest routes from one point of a mesh to everywhere, and the farthest place from it."""

from collections.abc import Sequence
from functools import cached_property
from heapq import heappop, heappush
from itertools import combinations, count
from math import dist, hypot, inf
from typing import Any, TypeAlias

import numpy as np

from optiwind_desktop.territory.base import Point
from optiwind_desktop.territory.planar import blend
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

Patch: TypeAlias = tuple[Point, Point, Point]
"""A triangle of the mesh, or a piece of one."""

PRECISION = 1e-10
MAX_SPLITS = 2000


class RouteTree:
    """The shortest routes from one point: for each triangle, the funnels that may reach it best."""

    def __init__(self, mesh: Mesh, start: MeshPoint, goals: list[int] | None = None) -> None:
        self._mesh = mesh
        self._flat = FLAT * mesh.size
        self._entries: dict[int, list[tuple[Funnel, int, float]]] = {}
        self._rivals = DoorRecord(mesh)
        self._queue: list[tuple[float, int, int, Funnel, int]] = []
        self._ticket = count()
        self._approach = None if goals is None else mesh.approaches(goals)
        self._set_out(source_bend(start), start.triangle)
        self._spread()

    def _set_out(self, source: Bend, triangle: int) -> None:
        corners, exits = fan_out(self._mesh, source, triangle)
        self._entries.setdefault(triangle, []).append(([source], 0, max(corner[2] for corner in corners)))
        for corner in corners:
            if self._rivals.improves(corner) and corner[3] in self._mesh.pinches:
                heappush(self._queue, (2 * corner[2], next(self._ticket), WALL, [corner], 0))
        for door, funnel in exits:
            heappush(self._queue, (funnel[0][2] + funnel[-1][2], next(self._ticket), door, funnel, 1))

    def _spread(self) -> None:
        """Nearest doors first, so that a funnel meets its betters before it has gone far."""
        mesh = self._mesh
        queue = self._queue
        ticket = self._ticket
        flat = self._flat
        beyond = mesh.beyond
        onward = mesh.onward
        pinches = mesh.pinches
        contested = mesh.has_holes
        entries = self._entries
        approach = self._approach
        admit = self._rivals.admit
        improves = self._rivals.improves
        while queue:
            _, _, door, funnel, apex = heappop(queue)
            if door == WALL:
                for triangle in pinches[funnel[0][3]]:
                    self._set_out(funnel[0], triangle)
                continue
            if contested and not admit(door, funnel, apex):
                continue
            vertex, x, y, left, right = beyond[door]
            at = last_bend(funnel, apex, x, y, flat)
            before = funnel[at]
            far = before[2] + hypot(x - before[0], y - before[1])
            bend = x, y, far, vertex, before
            at_left = funnel[0][2]
            at_right = funnel[-1][2]
            entries.setdefault(door // 3, []).append((funnel, apex, max(at_left, at_right, far)))
            if improves(bend) and vertex in pinches:
                heappush(queue, (2 * far, next(ticket), WALL, [bend], 0))
            if left != WALL and (approach is None or onward[left] or left // 3 in approach):
                ahead = [*funnel[: at + 1], bend]
                heappush(queue, (at_left + far, next(ticket), left, ahead, at if at < apex else apex))
            if right != WALL and (approach is None or onward[right] or right // 3 in approach):
                ahead = [bend, *funnel[at:]]
                heappush(
                    queue, (at_right + far, next(ticket), right, ahead, apex - at + 1 if at < apex else 1)
                )

    def reach(self, x: float, y: float, triangle: int) -> tuple[float, Bend]:
        """The distance to a point of a triangle, and the last bend on the way."""
        entries = self._entries[triangle]
        best = reach(entries[0][0], entries[0][1], x, y, self._flat)
        for funnel, apex, _ in entries[1:]:
            found = reach(funnel, apex, x, y, self._flat)
            if found[0] < best[0]:
                best = found
        return best

    @cached_property
    def to_vertices(self) -> Any:
        """The distance to each vertex."""
        best = self._rivals.best
        return np.array([best[vertex] for vertex in range(len(self._mesh.xy))])

    @cached_property
    def ceilings(self) -> Any:
        """For each triangle, a distance that none of its points exceeds."""
        entries = self._entries
        return np.array([min([entry[2] for entry in entries[triangle]]) for triangle in range(len(entries))])

    def survey(self, patch: Patch, triangle: int) -> tuple[float, Sequence[float]]:
        """A distance that no point of the patch exceeds, and the distances to its corners.

        Each funnel's distance is convex, and so is the mean of two, which is the closer bound on a ridge
        where two ways round a hole are equally long.
        """
        flat = self._flat
        rows = [
            [reach(funnel, apex, x, y, flat)[0] for x, y in patch]
            for funnel, apex, _ in self._entries[triangle]
        ]
        if len(rows) == 1:
            return max(rows[0]), rows[0]
        rows.sort(key=max)
        means = (max(a + d, b + e, c + f) / 2 for (a, b, c), (d, e, f) in combinations(rows[:3], 2))
        return min(max(rows[0]), *means), list(map(min, *rows))

    @cached_property
    def farthest(self) -> tuple[float, Point]:
        """The greatest distance, and the place. Behind a hole it need not be a vertex."""
        mesh = self._mesh
        vertex = int(self.to_vertices.argmax())
        best = float(self.to_vertices[vertex])
        place = mesh.points[vertex]
        slack = PRECISION * mesh.size
        queue = sorted(
            (-float(self.ceilings[triangle]), triangle, patch_of(mesh, triangle))
            for triangle in np.flatnonzero(self.ceilings > best + slack).tolist()
        )
        for _ in range(MAX_SPLITS + len(queue)):
            if not queue or -queue[0][0] <= best + slack:
                break
            _, triangle, patch = heappop(queue)
            for half in halves(patch):
                ceiling, distances = self.survey(half, triangle)
                if distances[0] > best:
                    best = distances[0]
                    place = mesh.place(half[0])
                heappush(queue, (-ceiling, triangle, half))
        return best, place


def patch_of(mesh: Mesh, triangle: int) -> Patch:
    """A whole triangle, as a patch that can be halved."""
    a, b, c = mesh.corners[triangle]
    return mesh.xy[a], mesh.xy[b], mesh.xy[c]


def halves(patch: Patch) -> tuple[Patch, Patch]:
    """Cut across the longest side. The new corner comes first in both."""
    longest = -inf
    for corner in range(3):
        side = dist(patch[corner - 1], patch[corner - 2])
        if side > longest:
            longest = side
            a = patch[corner - 1]
            b = patch[corner - 2]
            c = patch[corner]
    middle = blend(a, b, 0.5)
    return (middle, a, c), (middle, b, c)
