"""A territory's lines, free to be wrong while they are edited. Only `build` asks whether they make sense."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np

from optiwind_desktop.editing.parts import Edge, Vertex
from optiwind_desktop.errors import InputError, ShapeError
from optiwind_desktop.territory import Point, Segment, Star, Territory
from optiwind_desktop.territory.lines import lines_of
from optiwind_desktop.territory.planar import Line
from optiwind_desktop.territory.segment import rounded

ORIGIN: Point = 0.0, 0.0

MANY_VERTICES = 400
"""Past this, a sketch is too big to paint afresh at every move of the mouse, or to measure in a thread."""


class Flat(NamedTuple):
    """Every vertex, a row each, as arrays. Points are complex; where no edge starts, `nexts` repeats them."""

    lines: Any
    indices: Any
    points: Any
    nexts: Any


@dataclass(frozen=True, eq=False)
class Sketch:
    """The lines of a territory that is being edited.

    A polygon's first line is its outline. A star's lines run from the hub, and a segment has just one.
    """

    kind: str
    lines: tuple[Line, ...] = ()
    source: Segment | Star | None = None
    """Lends its exact numbers to the ends and arms that have not moved."""

    @classmethod
    def of(cls, territory: Territory) -> Self:
        """The sketch of a territory."""
        source = territory if isinstance(territory, Segment | Star) else None
        return cls(territory.kind, lines_of(territory), source)

    @property
    def big(self) -> bool:
        return sum(map(len, self.lines)) > MANY_VERTICES

    @cached_property
    def flat(self) -> Flat:
        counts = np.array([len(line) for line in self.lines], dtype=int)
        firsts = np.cumsum(counts) - counts
        lasts = np.cumsum(counts) - 1
        points = np.array([point for line in self.lines for point in line]).reshape(-1, 2) @ (1, 1j)
        nexts = np.roll(points, -1)
        nexts[lasts] = points[firsts if self.kind == "polygon" else lasts]
        lines = np.repeat(np.arange(len(counts)), counts)
        return Flat(lines, np.arange(len(points)) - firsts[lines], points, nexts)

    @cached_property
    def handles(self) -> Any:
        """The rows of `flat` that may be moved: all but a star's hub."""
        return np.flatnonzero(self.flat.indices >= (self.kind == "star"))

    def vertex(self, row: int | np.integer) -> Vertex:
        """The vertex at a row of `flat`."""
        return Vertex(int(self.flat.lines[row]), int(self.flat.indices[row]))

    def point(self, vertex: Vertex) -> Point:
        return self.lines[vertex.line][vertex.index]

    def ends(self, edge: Edge) -> tuple[Point, Point]:
        line = self.lines[edge.line]
        return line[edge.index], line[(edge.index + 1) % len(line)]

    def edge_after(self, vertex: Vertex) -> Edge:
        """The edge that starts at a vertex or, at the end of a road, the one that ends there."""
        return Edge(vertex.line, min(vertex.index, len(self.path(vertex.line)) - 2))

    def path(self, line: int) -> Line:
        """A line as it is drawn: a ring comes back to its start."""
        points = self.lines[line]
        return points + points[:1] if self.kind == "polygon" else points

    def twins(self, vertex: Vertex) -> list[Vertex]:
        """The vertices at the same point as this one.

        A junction is a vertex of each road that meets there.
        """
        if self.kind != "network":
            return [vertex]
        return [self.vertex(row) for row in np.flatnonzero(self.flat.points == complex(*self.point(vertex)))]

    def neighbours(self, vertex: Vertex) -> list[Point]:
        """The points that a vertex shares an edge with."""
        found = []
        for twin in self.twins(vertex):
            line = self.lines[twin.line]
            around = twin.index - 1, twin.index + 1
            found += [line[at % len(line)] for at in around if self.kind == "polygon" or 0 <= at < len(line)]
        return found

    def line_name(self, line: int) -> str:
        """What a line is called, such as "hole 2"."""
        if self.kind == "polygon":
            return f"hole {line}" if line else "outline"
        return {"segment": "segment", "star": f"arm {line}", "network": f"road {line + 1}"}[self.kind]

    def moved(self, vertex: Vertex, point: Point) -> Self:
        """The sketch with a vertex, and any junction that it is part of, at another point."""
        point = (point[0], 0.0) if self.kind == "segment" else point
        lines = list(self.lines)
        for twin in self.twins(vertex):
            line = lines[twin.line]
            lines[twin.line] = (*line[: twin.index], point, *line[twin.index + 1 :])
        return replace(self, lines=tuple(lines))

    def split(self, edge: Edge, point: Point) -> Self:
        """The sketch with a new vertex in an edge."""
        line = self.lines[edge.line]
        return self._with(edge.line, [(*line[: edge.index + 1], point, *line[edge.index + 1 :])])

    def shifted(self, line: int, east: float, north: float) -> Self:
        """The sketch with one whole line moved."""
        return self._with(line, [tuple((tidy(x + east), tidy(y + north)) for x, y in self.lines[line])])

    def with_lines(self, lines: Iterable[Sequence[Point]]) -> Self:
        return replace(self, lines=(*self.lines, *map(tuple, lines)))

    def without_line(self, line: int) -> Self:
        """The sketch without a hole, an arm or a road. Raises InputError if it is needed."""
        if len(self.lines) == 1 or (self.kind == "polygon" and line == 0):
            raise InputError("the territory cannot do without this; to replace it, draw a new one")
        return self._with(line, [])

    def without_vertex(self, vertex: Vertex) -> Self:
        """The sketch without a vertex. A line left with one point goes too."""
        if self.kind in ("segment", "star"):
            return self.without_line(vertex.line)
        twins = self.twins(vertex)
        lines = list(self.lines)
        for number in {twin.line for twin in twins}:
            old = lines[number]
            kept = tuple(point for index, point in enumerate(old) if Vertex(number, index) not in twins)
            reopened = self.kind == "network" and old[0] == old[-1] == self.point(vertex)
            lines[number] = kept + kept[:1] if reopened else kept
        return replace(self, lines=tuple(line for line in lines if len(line) > 1))

    def _with(self, line: int, instead: Sequence[Line]) -> Self:
        return replace(self, lines=(*self.lines[:line], *instead, *self.lines[line + 1 :]))

    def build(self) -> Territory:
        """The territory that it draws. Raises ShapeError if it is none."""
        if self.kind == "polygon":
            from optiwind_desktop.territory.polygon import Polygon

            return Polygon(self.lines[0], self.lines[1:])
        if self.kind == "network":
            from optiwind_desktop.territory.network import Network

            return Network(self.lines)
        if self.kind == "segment":
            known = {float(end): end for end in self.source.ends} if isinstance(self.source, Segment) else {}
            return Segment(*(known.get(x, x) for x, _ in self.lines[0]))
        lengths, angles = zip(*(self._arm(tip) for _, tip in self.lines), strict=True)
        return Star(lengths, angles)

    def _arm(self, tip: Point) -> tuple[Fraction, float]:
        if isinstance(self.source, Star):
            for place in self.source.tips:
                if self.source.point(place) == tip:
                    return place[1], self.source.angles[place[0]]
        length = math.hypot(*tip)
        if not length:
            raise ShapeError("an arm has no length; put its tip away from the hub", ORIGIN)
        return rounded(length, Fraction(length) * 10), round(math.degrees(math.atan2(tip[1], tip[0])), 1)


def tidy(value: float) -> float:
    """A number without the stray last digits that arithmetic leaves, for tables and files to show."""
    return float(f"{value:.13g}") + 0.0
