"""Roads that join where they share a vertex. A place is any point of a road."""

import math
import random
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Any

import shapely

from optiwind_desktop.errors import ShapeError
from optiwind_desktop.territory.base import Point
from optiwind_desktop.territory.network import crossings, measures
from optiwind_desktop.territory.network.graph import RoadGraph, Station, Stretch
from optiwind_desktop.territory.numbers import Number
from optiwind_desktop.territory.planar import (
    Line,
    Planar,
    Span,
    blend,
    foot,
    format_point,
    make_room,
    read_lines,
    read_list,
    split,
    without_repeats,
)


class Network(Planar):
    """A territory of roads, each a list of (x, y). Roads that cross with no shared vertex are a bridge."""

    kind = "network"
    _outside = "not on a road"

    def __init__(self, roads: Iterable[object]) -> None:
        given = read_list(roads, "roads must be a list of roads")
        lines = read_lines((f"roads[{number}]", road) for number, road in enumerate(given))
        tidied = [without_repeats(line) for line in lines]
        self.roads: tuple[Line, ...] = tuple(road for road in tidied if len(road) > 1)
        if not self.roads:
            where = next((line[0] for line in lines if line), None)
            raise ShapeError("a network needs a road with two different points", where)
        super().__init__(self.roads)
        self._hair = max(1e-10 * self.size, self._rounding / 2)
        stretches = _stretches(self.roads)
        self._bridges, overlaps = crossings.survey(stretches, self._hair / 4)
        self.mended = tuple(_mendings(lines, tidied, overlaps))
        if overlaps:
            stretches = _stretches(
                split(stretch, overlaps.get(row, set())) for row, stretch in enumerate(stretches)
            )
        self._neighbours: dict[Point, list[Point]] = {}
        for a, b in stretches:
            self._neighbours.setdefault(a, []).append(b)
            self._neighbours.setdefault(b, []).append(a)
        _check_connected(self._neighbours)
        self._stations: dict[Point, Station] = {}

    def __repr__(self) -> str:
        return f"<Network of {len(self.roads)} roads>"

    @property
    def shape(self) -> tuple[tuple[Line, ...]]:
        return (self.roads,)

    @cached_property
    def _graph(self) -> RoadGraph:
        return RoadGraph(self._neighbours)

    @cached_property
    def _index(self) -> Any:
        return shapely.STRtree(shapely.linestrings(self._graph.stretches))

    def _nearest_stretch(self, point: Point) -> int:
        return int(self._index.query_nearest(shapely.points(point)).min())

    def _station(self, place: Point) -> Station:
        graph = self._graph
        station = self._stations.get(place) or graph.vertices.get(place)
        if station is None:
            row = self._nearest_stretch(place)
            (a, b) = graph.stretches[row]
            (link, mark) = graph.stretch_starts[row]
            make_room(self._stations, 50_000)
            station = self._stations[place] = Station(link, mark + min(math.dist(a, place), math.dist(a, b)))
        return station

    def _place_at(self, station: Station) -> Point:
        _, _, points, marks = self._graph.links[station.link]
        after = min(bisect_left(marks, station.mark - self._hair), len(marks) - 1)
        if marks[after] <= station.mark + self._hair:
            return points[after]
        share = (station.mark - marks[after - 1]) / (marks[after] - marks[after - 1])
        return self.between(points[after - 1], points[after], share)

    def distance(self, a: Point, b: Point) -> float:
        return self._graph.distances(self._station(a), [self._station(b)])[0]

    def distances(self, start: Point, places: Sequence[Point]) -> list[Number]:
        return [*self._graph.distances(self._station(start), [self._station(place) for place in places])]

    def route(self, a: Point, b: Point) -> list[Point]:
        if a == b:
            return [a]
        return list(
            without_repeats([a, *self._graph.vertices_between(self._station(a), self._station(b)), b])
        )

    def between(self, a: Point, b: Point, share: Number) -> Point:
        return self._off_bridges(super().between(a, b, share), a, b)

    def _off_bridges(self, point: Point, a: Point, b: Point) -> Point:
        bridges = self._bridges
        hair = self._hair
        if bridges and point != a and point != b:
            near = bridges[
                bisect_left(bridges, (point[0] - hair,)) : bisect_left(bridges, (point[0] + hair,))
            ]
            if any(abs(y - point[1]) < hair / 2 and abs(x - point[0]) < hair / 2 for x, y in near):
                away = max(a, b, key=lambda end: math.dist(point, end))
                return blend(point, away, min(1.5 * hair / math.dist(point, away), 1.0))
        return point

    def passes(self, a: Point, b: Point, place: Point) -> float | None:
        gone = super().passes(a, b, place)
        if gone is not None and self._bridges and self.distance(a, place) > gone + 4 * self.tolerance:
            return None  # on the other level of a bridge
        return gone

    @cached_property
    def span(self) -> Span:
        a, b = sorted(map(self._place_at, measures.find_ends(self._graph)))
        return Span(self.distance(a, b), (a, b))

    @cached_property
    def centre(self) -> Point:
        a, b = self.ends
        return self._place_at(measures.find_centre(self._graph, (self._station(a), self._station(b))))

    def farthest(self, place: Point) -> float:
        return measures.farthest(self._graph, self._station(place))[0]

    def nearest(self, point: Point) -> Point:
        point = float(point[0]), float(point[1])
        if point in self._neighbours:
            return point
        a, b = self._graph.stretches[self._nearest_stretch(point)]
        nearest = foot(point, a, b)
        return point if math.dist(point, nearest) <= self._rounding else self._off_bridges(nearest, a, b)

    @cached_property
    def _running_lengths(self) -> list[float]:
        return list(accumulate(math.dist(a, b) for a, b in self._graph.stretches))

    def random_place(self, rng: random.Random) -> Point:
        [(a, b)] = rng.choices(self._graph.stretches, cum_weights=self._running_lengths)
        return self.between(a, b, rng.random())


def _stretches(roads: Iterable[Sequence[Point]]) -> list[Stretch]:
    """Each straight piece of road, once."""
    return list(dict.fromkeys((a, b) if a < b else (b, a) for road in roads for a, b in pairwise(road)))


def _mendings(
    lines: Sequence[Line], tidied: Sequence[Line], overlaps: dict[int, set[Point]]
) -> Iterable[str]:
    if repeats := [a for line in lines for a, b in pairwise(line) if a == b]:
        yield f"Repeated points were removed: {len(repeats):,}, the first at {format_point(repeats[0])}."
    if dots := [road[0] for road in tidied if len(road) == 1]:
        yield f"Roads with no length were removed: {len(dots):,}, the first at {format_point(dots[0])}."
    if overlaps:
        first = min(overlaps[min(overlaps)])
        yield f"Roads drawn along one another count as one, as at {format_point(first)}."


def _check_connected(neighbours: dict[Point, list[Point]]) -> None:
    pieces = []
    seen: set[Point] = set()
    for first in neighbours:
        if first not in seen:
            seen.add(first)
            piece = [first]
            for point in piece:
                fresh = [other for other in neighbours[point] if other not in seen]
                seen.update(fresh)
                piece += fresh
            pieces.append(piece)
    if len(pieces) > 1:
        where = sorted(pieces, key=len, reverse=True)[1][0]
        raise ShapeError(
            f"the road at {format_point(where)} is not joined to the "
            f"rest; make it share a vertex with another road",
            where,
        )
