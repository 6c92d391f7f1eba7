"""A polygon's diameter, by branch and bound over pairs of its parts.

No route between two parts is longer than the way through a *landmark*, a place that has been swept from.
That bound is exact for a landmark on the route, so one is put on any long route that is bounded badly.
"""

from functools import cached_property
from heapq import heappop, heappush
from itertools import count, product
from math import dist
from operator import add
from typing import Self

import numpy as np

from optiwind_desktop.territory.base import Point
from optiwind_desktop.territory.planar import Planar, Span
from optiwind_desktop.territory.polygon.mesh import Mesh
from optiwind_desktop.territory.polygon.route_tree import Patch, RouteTree, halves, patch_of
from optiwind_desktop.territory.polygon.triangles import WALL

EXACT = 1e-10
CLOSE = 0.009
"""With holes, the search settles for a bound this close once it has made a fair effort to be exact."""

FAIR_SPLITS = 600
FAIR_LANDMARKS = 8


def find_span(polygon: Planar, mesh: Mesh) -> Span:
    """A polygon's diameter and its ends."""
    return _Contest(polygon, mesh).settle()


class _Piece:
    """A triangle of the mesh, or a piece of one."""

    def __init__(self, triangle: int, patch: Patch) -> None:
        self.triangle = triangle
        self.patch = patch
        self.width = max(map(dist, patch, (*patch[1:], patch[0])))
        self._ceilings: list[float] = []
        self.corners: tuple[list[float], ...] = [], [], []
        """The distance of each corner from each landmark."""

    def ceilings(self, landmarks: list[RouteTree]) -> list[float]:
        for landmark in landmarks[len(self._ceilings) :]:
            ceiling, distances = landmark.survey(self.patch, self.triangle)
            self._ceilings.append(ceiling)
            for corner, distance in zip(self.corners, distances, strict=True):
                corner.append(distance)
        return self._ceilings

    @cached_property
    def parts(self) -> list[Self]:
        return [type(self)(self.triangle, half) for half in halves(self.patch)]


class _Group:
    """Several triangles that lie together."""

    def __init__(self, mesh: Mesh, triangles: np.ndarray) -> None:
        self._mesh = mesh
        self.triangles = triangles
        self._ceilings: list[float] = []

    def ceilings(self, landmarks: list[RouteTree]) -> list[float]:
        for landmark in landmarks[len(self._ceilings) :]:
            self._ceilings.append(float(landmark.ceilings[self.triangles].max()))
        return self._ceilings

    @cached_property
    def parts(self) -> list["_Group | _Piece"]:
        middle = len(self.triangles) // 2
        return [_part(self._mesh, half) for half in (self.triangles[:middle], self.triangles[middle:])]


def _part(mesh: Mesh, triangles: np.ndarray) -> _Group | _Piece:
    if len(triangles) > 1:
        return _Group(mesh, triangles)
    return _Piece(int(triangles[0]), patch_of(mesh, int(triangles[0])))


def _in_walking_order(mesh: Mesh) -> np.ndarray:
    order: dict[int, None] = {}
    ahead = [0]
    while ahead:
        triangle = ahead.pop()
        if triangle not in order:
            order[triangle] = None
            ahead += [door // 3 for door in mesh.twins[3 * triangle : 3 * triangle + 3] if door != WALL]
    return np.array(list(order))


class _Contest:
    def __init__(self, polygon: Planar, mesh: Mesh) -> None:
        self._polygon = polygon
        self._mesh = mesh
        self._landmarks: list[RouteTree] = []
        self._best = Span(0.0, (mesh.points[0], mesh.points[0]))
        self._queue: list[tuple[float, int, int, _Group | _Piece, _Group | _Piece]] = []
        self._ticket = count()
        self._splits = self._misses = 0

    def settle(self) -> Span:
        self._add_landmark(self._mesh.points[0])
        self._add_landmark(self._best.ends[1])
        self._add_landmark(self._halfway(*self._best.ends))
        whole = _part(self._mesh, _in_walking_order(self._mesh))
        self._enter(whole, whole)
        while self._queue and -self._queue[0][0] > self._best.diameter * (1 + EXACT):
            bound, _, landmarks, one, other = heappop(self._queue)
            tired = self._splits > FAIR_SPLITS or len(self._landmarks) > FAIR_LANDMARKS
            if landmarks < len(self._landmarks):
                self._enter(one, other)
            elif self._mesh.has_holes and tired and -bound <= self._best.diameter * (1 + CLOSE):
                return Span(-bound, self._best.ends)
            elif isinstance(one, _Piece) and isinstance(other, _Piece):
                self._examine(one, other, -bound)
            else:
                self._split(one, other)
        a, b = sorted(self._best.ends)
        return Span(float(self._polygon.distance(a, b)), (a, b))

    def _enter(self, one: _Group | _Piece, other: _Group | _Piece) -> None:
        landmarks = self._landmarks
        bound = min(map(add, one.ceilings(landmarks), other.ceilings(landmarks)))
        if bound > self._best.diameter:
            heappush(self._queue, (-bound, -next(self._ticket), len(landmarks), one, other))

    def _split(self, one: _Group | _Piece, other: _Group | _Piece) -> None:
        if one is other:
            a, b = one.parts
            pairs = [(a, a), (a, b), (b, b)]
        else:
            small, large = sorted((one, other), key=_bulk)
            pairs = [(part, small) for part in large.parts]
        for pair in pairs:
            self._enter(*pair)

    def _examine(self, one: _Piece, other: _Piece, bound: float) -> None:
        """Measure between the corners that may be farthest apart, then sharpen whatever is bluntest."""
        guesses = [
            (min(map(add, from_a, from_b)), a, b)
            for (a, from_a), (b, from_b) in product(
                zip(one.patch, one.corners, strict=True), zip(other.patch, other.corners, strict=True)
            )
        ]
        if not self._mesh.has_holes:
            # Distance is convex here, so the corners settle the pair.
            for guess, a, b in sorted(guesses, reverse=True):
                if guess > self._best.diameter * (1 + EXACT):
                    ends = self._place(a, one), self._place(b, other)
                    self._measure(*ends)
                    self._misses += 1
                    if self._misses > len(self._landmarks) * (8 + len(self._mesh.corners) // 100):
                        self._add_landmark(self._halfway(*ends))
            return
        guess, a, b = max(guesses)
        if guess - self._best.diameter > (bound - self._best.diameter) / 2:
            ends = self._place(a, one), self._place(b, other)
            if guess - self._measure(*ends) > (bound - self._best.diameter) / 2:
                self._add_landmark(self._halfway(*ends))
                self._enter(one, other)
                return
        self._splits += 1
        self._split(one, other)

    def _place(self, point: Point, piece: _Piece) -> Point:
        mesh = self._mesh
        vertices = (
            mesh.points[corner] for corner in mesh.corners[piece.triangle] if mesh.xy[corner] == point
        )
        return next(vertices, mesh.place(point))

    def _measure(self, a: Point, b: Point) -> float:
        length = float(self._polygon.distance(a, b))
        self._best = max(self._best, Span(length, (a, b)))
        return length

    def _halfway(self, a: Point, b: Point) -> Point:
        return self._polygon.along(self._polygon.route(a, b), float(self._polygon.distance(a, b)) / 2)

    def _add_landmark(self, place: Point) -> None:
        tree = RouteTree(self._mesh, self._mesh.locate(place))
        self._landmarks.append(tree)
        self._measure(place, tree.farthest[1])


def _bulk(part: _Group | _Piece) -> tuple[int, float]:
    return (len(part.triangles), 0.0) if isinstance(part, _Group) else (1, part.width)
