"""A polygon cut into triangles, laid out for walking from one to the next."""

from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import shapely

from optiwind_desktop.territory.base import Point
from optiwind_desktop.territory.planar import blend, make_room
from optiwind_desktop.territory.polygon.triangles import WALL, triangulate, twins_of

INSET = 1e-11
"""How far into its triangle a point is moved, so that it lies clearly on one side of every edge."""


class MeshPoint(NamedTuple):
    """A point in the mesh's own coordinates, and the triangle that holds it."""

    x: float
    y: float
    triangle: int


class Mesh:
    """A polygon's triangles.

    Triangle t has the *doors* 3t, 3t+1 and 3t+2, one an edge, through which it is entered.

    The *core* is the triangles that lie on a way round a hole. The rest hang from it in *pockets*, which
    a route enters only to end there. A *pinch* is a vertex at which two rings touch. Coordinates are
    taken from the lower left of the bounding box, so that they keep their precision far from the origin.
    """

    def __init__(self, area: Any, slack: float) -> None:
        vertices, corners = triangulate(area, slack)
        self._pieces = shapely.polygons(np.column_stack([vertices.real, vertices.imag])[corners])
        left, bottom, right, top = area.bounds
        self.origin: Point = left, bottom
        self.size: float = max(right - left, top - bottom)
        self.points: list[Point] = list(zip(vertices.real.tolist(), vertices.imag.tolist(), strict=True))
        local = vertices - complex(left, bottom)
        self.xy: list[Point] = list(zip(local.real.tolist(), local.imag.tolist(), strict=True))

        self.corner_array = corners
        self.corners: list[list[int]] = corners.tolist()
        sides = np.abs(local[corners] - local[np.roll(corners, 1, axis=1)])
        self.longest_sides = sides.max(axis=1)

        twins = twins_of(corners)
        self.twins: list[int] = twins.ravel().tolist()
        facing = np.roll(corners, 1, axis=1).ravel()
        columns = facing, local.real[facing], local.imag[facing], np.roll(twins, 1, 1), np.roll(twins, -1, 1)
        self.beyond: list[tuple[int, float, float, int, int]] = list(
            zip(*(column.ravel().tolist() for column in columns), strict=True)
        )
        """For a door: the vertex that faces it, its x and y, and the doors that lead on, left and right."""

        walls_from = np.bincount(corners[twins == WALL], minlength=len(vertices))
        self.pinches: dict[int, list[int]] = {}
        for triangle, corner in np.argwhere(walls_from[corners] > 1).tolist():
            self.pinches.setdefault(self.corners[triangle][corner], []).append(triangle)
        self.has_holes = bool(area.interiors)
        self._find_pockets()
        self._located: dict[Point, MeshPoint] = {}

    def _find_pockets(self) -> None:
        """Strip dead ends until only the core is left; without holes, that is one triangle."""
        twins = self.twins
        ways = [3 - twins[door : door + 3].count(WALL) for door in range(0, len(twins), 3)]
        pinched = {triangle for fan in self.pinches.values() for triangle in fan}
        self.outward = [WALL] * len(ways)
        """For a triangle in a pocket, its neighbour on the way to the core."""
        self.onward = [True] * len(twins) + [False]
        """Whether a door leads towards or along the core. The extra entry answers for `WALL`."""
        dead_ends = [triangle for triangle, count in enumerate(ways) if count == 1]
        for triangle in dead_ends:
            if ways[triangle] != 1 or triangle in pinched:
                continue
            for door in range(3 * triangle, 3 * triangle + 3):
                if self.onward[twins[door]]:
                    neighbour = self.outward[triangle] = twins[door] // 3
                    self.onward[door] = False
                    ways[triangle] = 0
                    ways[neighbour] -= 1
                    if ways[neighbour] == 1:
                        dead_ends.append(neighbour)

    @cached_property
    def _index(self) -> Any:
        return shapely.STRtree(self._pieces)

    @cached_property
    def running_areas(self) -> list[float]:
        """The triangles' areas, summed in order, for drawing one at random."""
        areas: list[float] = np.cumsum(shapely.area(self._pieces)).tolist()
        return areas

    def locate(self, place: Point) -> MeshPoint:
        """A place in the mesh's coordinates, with its triangle."""
        mesh_point = self._located.get(place)
        if mesh_point is None:
            point = shapely.points(place)
            found = self._index.query(point, predicate="intersects")
            triangle = int((found if len(found) else self._index.query_nearest(point)).min())
            make_room(self._located, 50_000)
            mesh_point = self._located[place] = self.inset(
                (place[0] - self.origin[0], place[1] - self.origin[1]), triangle
            )
        return mesh_point

    def inset(self, point: Point, triangle: int) -> MeshPoint:
        """A point moved inside its triangle, since rounding may have left it on an edge or just past."""
        x, y = point
        a, b, c = (self.xy[corner] for corner in self.corners[triangle])
        shares = [(p[0] - x) * (q[1] - y) - (p[1] - y) * (q[0] - x) for p, q in ((b, c), (c, a), (a, b))]
        least = INSET * sum(shares)
        if min(shares) < least:
            if least <= 0:
                return MeshPoint(x, y, triangle)
            at_a, at_b, at_c = (max(share, least) for share in shares)
            x, y = blend(blend(a, b, at_b / (at_a + at_b)), c, at_c / (at_a + at_b + at_c))
        return MeshPoint(x, y, triangle)

    def place(self, point: Point) -> Point:
        """Back from the mesh's coordinates to the map's."""
        return point[0] + self.origin[0], point[1] + self.origin[1]

    def approaches(self, triangles: list[int]) -> set[int]:
        """These triangles, and all between them and the core."""
        found = {WALL}
        outward = self.outward
        for triangle in triangles:
            while triangle not in found:
                found.add(triangle)
                triangle = outward[triangle]
        found.remove(WALL)
        return found
