"""What polygons and road networks share: a place is a pair of floats, and a leg is a straight line."""

import math
from abc import abstractmethod
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

from optiwind_desktop.errors import InputError, ShapeError
from optiwind_desktop.territory.base import TOLERANCE, MapBounds, Point, Territory
from optiwind_desktop.territory.numbers import Number, inexact

MAX_VERTICES = 100_000

MAX_COORDINATE = 1e50
"""Triangulating takes fourth powers, which must fit a float. The least size is its reciprocal."""

SNAP = 1e-6
"""A written place this close to the territory, as a share of its size, was only rounded: it is moved in."""

Line = tuple[Point, ...]


class Span(NamedTuple):
    """A territory's diameter, and two places that far apart."""

    diameter: float
    ends: tuple[Point, Point]


class Planar(Territory):
    """A territory in the plane. Subclasses measure `span` and `centre` on first use, as cached properties."""

    exact = False
    mended: tuple[str, ...] = ()
    """What was put right in the shape as it was given, a sentence each."""

    _outside: str

    def __init__(self, lines: Iterable[Line]) -> None:
        xs, ys = zip(*(point for line in lines for point in line), strict=True)
        self._bounds = min(xs), min(ys), max(xs), max(ys)
        self.size = max(max(xs) - min(xs), max(ys) - min(ys))
        """The longer side of the bounding box: a scale that is known before anything is measured."""
        self._rounding = 16 * math.ulp(max(map(abs, self._bounds)))
        if self.size < max(1e5 * self._rounding, 1 / MAX_COORDINATE):
            raise ShapeError("the territory is too small for its coordinates; enlarge it", (xs[0], ys[0]))
        self._slack = max(1e-12 * self.size, self._rounding)
        self._farthest: dict[Point, float] = {}

    @property
    def bounds(self) -> MapBounds:
        return self._bounds

    @property
    @abstractmethod
    def span(self) -> Span: ...

    @property
    def diameter(self) -> float:
        return self.span.diameter

    @property
    def ends(self) -> tuple[Point, Point]:
        return self.span.ends

    @property
    def measured(self) -> bool:
        """Whether the diameter and the centre can be had without a wait."""
        return "span" in vars(self) and "centre" in vars(self)

    @property
    def measures(self) -> dict[str, Any]:
        """The measures taken so far, for an equal territory to `adopt`."""
        return {
            name: vars(self)[name] for name in ("span", "centre", "radius", "_farthest") if name in vars(self)
        }

    def adopt(self, measures: dict[str, Any]) -> None:
        """Take over the measures of an equal territory, instead of taking them again."""
        vars(self).update(measures)

    @cached_property
    def tolerance(self) -> float:
        return max(TOLERANCE * self.diameter, self._rounding)

    def place(self, written: object) -> Point:
        point = read_point(written)
        nearest: Point = self.nearest(point)
        gap = math.dist(point, nearest)
        if gap > SNAP * self.size:
            here = format_point(point, 10)
            there = format_point(nearest, 10)
            raise InputError(f"{here} is {self._outside}; the nearest place is {there}")
        return point if gap <= self._slack else nearest

    def point(self, place: Point) -> Point:
        return place

    def leg_length(self, a: Point, b: Point) -> float:
        return math.dist(a, b)

    def between(self, a: Point, b: Point, share: Number) -> Point:
        return b if share == 1 else blend(a, b, float(share))

    def passes(self, a: Point, b: Point, place: Point) -> float | None:
        east = b[0] - a[0]
        north = b[1] - a[1]
        x = place[0] - a[0]
        y = place[1] - a[1]
        length = math.hypot(east, north)
        if not length:
            return 0.0 if math.hypot(x, y) <= self.tolerance else None
        share = min(max((x * east + y * north) / length / length, 0.0), 1.0)
        return share * length if math.hypot(x - share * east, y - share * north) <= self.tolerance else None

    def along(self, route: Sequence[Point], length: float) -> Point:
        """The place that far along a route."""
        for a, b in pairwise(route):
            leg = math.dist(a, b)
            if length < leg:
                return self.between(a, b, length / leg)
            length -= leg
        return route[-1]

    def __reduce__(self) -> tuple[Any, ...]:
        """Measures travel with the shape, so that a worker process does not take them again."""
        return type(self), self.shape, {**self.measures, "mended": self.mended}


def read_point(written: object) -> Point:
    """A pair of finite floats. Raises InputError for anything else."""
    if not isinstance(written, list | tuple) or len(written) != 2:
        raise InputError("a point is written [x, y]")
    return inexact(written[0]), inexact(written[1])


def read_lines(named: Iterable[tuple[str, object]]) -> list[Line]:
    """Lists of points, each under the name that an error should call it by."""
    lines = []
    count = 0
    for name, written in named:
        points = read_list(written, f"{name} must be a list of [x, y] points")
        count += len(points)
        if count > MAX_VERTICES:
            raise ShapeError(f"a territory has at most {MAX_VERTICES:,} vertices; simplify this one")
        line = []
        for number, point in enumerate(points):
            try:
                line.append(read_point(point))
            except InputError as error:
                raise ShapeError(f"{name}[{number}]: {error}") from None
        if line and max(max(map(max, line)), -min(map(min, line))) > MAX_COORDINATE:
            raise ShapeError(
                f"{name} has a coordinate beyond {MAX_COORDINATE:g}; use a larger unit of length"
            )
        lines.append(tuple(line))
    return lines


def read_list(written: Any, complaint: str) -> list[Any]:
    """A list, from any sequence or numpy array."""
    if hasattr(written, "tolist"):
        written = written.tolist()
    if isinstance(written, str | bytes | dict) or not isinstance(written, Iterable):
        raise ShapeError(complaint)
    return list(written)


def without_repeats(points: Sequence[Point]) -> Line:
    """The points, less any that repeats the one before it."""
    return (*points[:1], *(b for a, b in pairwise(points) if a != b))


def blend(a: Point, b: Point, share: float) -> Point:
    """The point that share of the way from `a` to `b`."""
    return a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share


def foot(point: Point, a: Point, b: Point) -> Point:
    """The point of the stretch from `a` to `b` that is nearest to `point`."""
    east = b[0] - a[0]
    north = b[1] - a[1]
    reach = (point[0] - a[0]) * east + (point[1] - a[1]) * north
    square = east * east + north * north
    return a if reach <= 0 else b if reach >= square else blend(a, b, reach / square)


def split(stretch: tuple[Point, Point], vertices: set[Point]) -> list[Point]:
    """A straight stretch, with vertices that lie on it put in order."""
    return [stretch[0], *sorted(vertices, key=lambda vertex: math.dist(stretch[0], vertex)), stretch[1]]


def length_of(route: Sequence[Point]) -> float:
    """A route's length, summed exactly so that it is as long one way as the other."""
    return math.fsum(map(math.dist, route, route[1:]))


def format_point(point: Point, digits: int = 4) -> str:
    """A point as text, to a few figures but never short of the whole part."""
    x, y = (f"{part:.0f}" if 10**digits <= abs(part) < 1e15 else f"{part + 0.0:.{digits}g}" for part in point)
    return f"({x}, {y})"


def make_room(cache: dict[Any, Any], limit: int) -> None:
    """Keep a cache bounded. Emptying it is one step, which is safe while another thread reads it."""
    if len(cache) >= limit:
        cache.clear()
