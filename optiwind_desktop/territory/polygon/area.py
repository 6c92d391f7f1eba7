"""An area with holes. A place is any point of it, the border included."""

import copy
import math
import random
import threading
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from optiwind_desktop.errors import ShapeError
from optiwind_desktop.territory.base import Point
from optiwind_desktop.territory.numbers import Number
from optiwind_desktop.territory.planar import (
    Line,
    Planar,
    Span,
    blend,
    foot,
    format_point,
    length_of,
    make_room,
    read_lines,
    read_list,
)
from optiwind_desktop.territory.polygon.centre import find_centre
from optiwind_desktop.territory.polygon.funnel import Bend, vertices_before
from optiwind_desktop.territory.polygon.mesh import Mesh
from optiwind_desktop.territory.polygon.rings import checked_area, tidy
from optiwind_desktop.territory.polygon.route_tree import RouteTree
from optiwind_desktop.territory.polygon.search import Search
from optiwind_desktop.territory.polygon.span import find_span

REMEMBERED_PAIRS = 20_000
"""Enough for the fires open at once. More would only fill up with places that the crew passed through."""

SWEEP_FROM = 8
SWEEP_FROM_WITH_HOLES = 32
"""With this many places out of sight, one tree costs less than a search for each."""


class Polygon(Planar):
    """A territory that is an area. `outline`, and each of `holes`, is a list of (x, y)."""

    kind = "polygon"
    _outside = "outside the territory"

    def __init__(self, outline: Iterable[object], holes: Iterable[object] = ()) -> None:
        given = read_list(holes, "holes must be a list of rings")
        first, *others = read_lines(
            [("outline", outline), *((f"holes[{n}]", h) for n, h in enumerate(given))]
        )
        self.outline, mended = tidy(first, "the outline")
        if len(self.outline) < 3:
            where = first[len(first) // 2] if first else None
            raise ShapeError(
                "the outline encloses no area; give it three corners that are not in line", where
            )
        kept = []
        for written in filter(None, others):
            hole, sentences = tidy(written, "a hole")
            if len(hole) < 3:
                mended.append(f"A hole with no area, at {format_point(written[0])}, was removed.")
            else:
                kept.append(hole)
                mended += sentences
        self.holes: tuple[Line, ...] = tuple(kept)
        self.mended = tuple(mended)
        super().__init__([self.outline])
        self.geometry: Any = checked_area(self.outline, self.holes, self._slack)
        self._known: dict[tuple[Point, Point], float] = {}

    def __repr__(self) -> str:
        return f"<Polygon of {len(self.outline)} vertices and {len(self.holes)} holes>"

    @property
    def shape(self) -> tuple[Line, tuple[Line, ...]]:
        return self.outline, self.holes

    @cached_property
    def _mesh(self) -> Mesh:
        return Mesh(self.geometry, self._slack)

    @cached_property
    def _convex(self) -> bool:
        if self.holes:
            return False
        corners = np.array(self.outline) @ (1, 1j)
        sides = np.roll(corners, -1) - corners
        turns = (np.roll(sides, -1) * sides.conjugate()).imag
        return bool((turns >= 0).all() or (turns <= 0).all())

    @cached_property
    def _indexed(self) -> "_Indexed":
        return _Indexed(self.geometry)

    def distance(self, a: Point, b: Point) -> float:
        if self._convex:
            return math.dist(a, b)
        pair = (a, b) if a < b else (b, a)
        length = self._known.get(pair)
        if length is None:
            make_room(self._known, REMEMBERED_PAIRS)
            length = self._known[pair] = length_of(self.route(*pair))
        return length

    def distances(self, start: Point, places: Sequence[Point]) -> list[Number]:
        if self._convex:
            return [math.dist(start, place) for place in places]
        known = self._known
        found = {place: known.get((start, place) if start < place else (place, start)) for place in places}
        new = [place for place, length in found.items() if length is None]
        make_room(known, REMEMBERED_PAIRS)
        for place, route in zip(new, self._routes(start, new), strict=True):
            found[place] = known[(start, place) if start < place else (place, start)] = length_of(route)
        return [found[place] or 0.0 for place in places]

    def route(self, a: Point, b: Point) -> list[Point]:
        if a == b:
            return [a]
        if self._convex or self._indexed.holds(shapely.linestrings((a, b))):
            return [a, b]
        return self._searched(a, b)

    def _routes(self, start: Point, goals: list[Point]) -> list[list[Point]]:
        if not goals:
            return []
        sights = np.empty((len(goals), 2, 2))
        sights[:, 0] = start
        sights[:, 1] = goals
        routes = [[start, goal] for goal in goals]
        hidden = np.flatnonzero(~self._indexed.holds(shapely.linestrings(sights))).tolist()
        if len(hidden) < (SWEEP_FROM_WITH_HOLES if self.holes else SWEEP_FROM):
            for row in hidden:
                routes[row] = self._searched(start, goals[row])
            return routes
        located = [self._mesh.locate(goals[row]) for row in hidden]
        tree = RouteTree(self._mesh, self._mesh.locate(start), [each.triangle for each in located])
        for row, mesh_point in zip(hidden, located, strict=True):
            routes[row] = self._through(start, tree.reach(*mesh_point)[1], goals[row])
        return routes

    def _searched(self, a: Point, b: Point) -> list[Point]:
        mesh = self._mesh
        return self._through(a, Search(mesh, mesh.locate(a), mesh.locate(b)).last_bend(), b)

    def _through(self, a: Point, last: Bend, b: Point) -> list[Point]:
        points = self._mesh.points
        bends = [point for vertex in vertices_before(last) if (point := points[vertex]) != a and point != b]
        return [a, *reversed(bends), b]

    @cached_property
    def span(self) -> Span:
        return find_span(self, self._mesh)

    @cached_property
    def centre(self) -> Point:
        centre, self._farthest[centre] = find_centre(self, self._mesh)
        return centre

    def farthest(self, place: Point) -> float:
        far = self._farthest.get(place)
        if far is None:
            make_room(self._farthest, 1000)
            far = self._farthest[place] = RouteTree(self._mesh, self._mesh.locate(place)).farthest[0]
        return far

    @cached_property
    def _shores(self) -> tuple[list[tuple[Point, Point]], Any]:
        sides = [side for ring in (self.outline, *self.holes) for side in pairwise((*ring, ring[0]))]
        return sides, shapely.STRtree(shapely.linestrings(sides))

    def nearest(self, point: Point) -> Point:
        point = float(point[0]), float(point[1])
        if self._indexed.covers(point):
            return point
        sides, index = self._shores
        return foot(point, *sides[index.query_nearest(shapely.points(point)).min()])

    def random_place(self, rng: random.Random) -> Point:
        mesh = self._mesh
        triangle = bisect_left(mesh.running_areas, rng.random() * mesh.running_areas[-1])
        a, b, c = (mesh.points[corner] for corner in mesh.corners[triangle])
        return blend(a, blend(b, c, rng.random()), math.sqrt(rng.random()))


class _Indexed(threading.local):
    """A prepared copy of the area for each thread: GEOS does not guard the indexes that it builds."""

    def __init__(self, area: Any) -> None:
        self._area = copy.copy(area)
        shapely.prepare(self._area)

    def holds(self, lines: Any) -> Any:
        """Whether each line keeps clear of the border."""
        return shapely.contains_properly(self._area, lines)

    def covers(self, point: Point) -> bool:
        return bool(shapely.intersects_xy(self._area, *point))
