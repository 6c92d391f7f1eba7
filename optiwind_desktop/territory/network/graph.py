"""Roads as a graph: junctions, and the winding links between them."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

import numpy as np

from optiwind_desktop.territory.base import Point
from optiwind_desktop.territory.planar import make_room

Stretch = tuple[Point, Point]

REMEMBERED_DISTANCES = 6_000_000
"""About 70 MB of shortest-route trees."""


class Link(NamedTuple):
    """A run of road with no junction inside it. `marks` is how far along it each point is."""

    start: int
    end: int
    points: list[Point]
    marks: list[float]

    def inner(self, first: float, last: float) -> list[Point]:
        """The points from one mark to another, in that order."""
        low, high = sorted((first, last))
        points = self.points[bisect_left(self.marks, low) : bisect_right(self.marks, high)]
        return points if first <= last else points[::-1]


class Station(NamedTuple):
    """A place, as a link and how far along it."""

    link: int
    mark: float


class RoadGraph:
    """The junctions and links of a network, with the shortest routes between them."""

    def __init__(self, neighbours: dict[Point, list[Point]]) -> None:
        junctions = [point for point, others in neighbours.items() if len(others) != 2] or [
            next(iter(neighbours))
        ]
        numbers = {point: number for number, point in enumerate(junctions)}
        self.junctions = junctions
        self.links: list[Link] = []
        self.stretches: list[Stretch] = []
        self.stretch_starts: list[Station] = []
        self.vertices: dict[Point, Station] = {}
        walked: set[Stretch] = set()
        for junction in junctions:
            for first in neighbours[junction]:
                if (junction, first) not in walked:
                    points = [junction, first]
                    while points[-1] not in numbers:
                        one, other = neighbours[points[-1]]
                        points.append(other if one == points[-2] else one)
                    walked.add((points[-1], points[-2]))
                    self._add_link(numbers[junction], numbers[points[-1]], points)
        self.starts = np.array([link.start for link in self.links])
        self.ends = np.array([link.end for link in self.links])
        self.lengths = np.array([link.marks[-1] for link in self.links])
        self._trees: dict[int, tuple[Any, Any]] = {}

    def _add_link(self, start: int, end: int, points: list[Point]) -> None:
        marks = [0.0, *accumulate(map(math.dist, points, points[1:]))]
        stations = [Station(len(self.links), mark) for mark in marks]
        self.links.append(Link(start, end, points, marks))
        self.stretches += pairwise(points)
        self.stretch_starts += stations[:-1]
        self.vertices.update(zip(points, stations, strict=True))

    @cached_property
    def _shortest_links(self) -> dict[tuple[int, int], Link]:
        found = {}
        for link in sorted(self.links, key=lambda link: -link.marks[-1]):
            if link.start != link.end:
                found[link.start, link.end] = found[link.end, link.start] = link
        return found

    @cached_property
    def _matrix(self) -> Any:
        from scipy.sparse import csr_array

        pairs = np.array(list(self._shortest_links), dtype=np.int32).reshape(-1, 2)
        lengths = [link.marks[-1] for link in self._shortest_links.values()]
        return csr_array((lengths, pairs.T), shape=(len(self.junctions),) * 2)

    def tree(self, junction: int) -> tuple[Any, Any]:
        """The distance from a junction to each other, and the junction before each on the way."""
        tree = self._trees.get(junction)
        if tree is None:
            from scipy.sparse.csgraph import dijkstra

            make_room(self._trees, REMEMBERED_DISTANCES // len(self.junctions))
            tree = self._trees[junction] = dijkstra(self._matrix, indices=junction, return_predecessors=True)
        return tree

    def to_junctions(self, station: Station) -> Any:
        """The distance from a station to each junction."""
        start, end, _, marks = self.links[station.link]
        return np.minimum(self.tree(start)[0] + station.mark, self.tree(end)[0] + (marks[-1] - station.mark))

    def distances(self, source: Station, goals: Sequence[Station]) -> list[float]:
        """The distance from one station to each of many."""
        links = self.links
        start, end, _, marks = links[source.link]
        back = source.mark
        on = marks[-1] - source.mark
        by_start = self.tree(start)[0].data
        by_end = self.tree(end)[0].data
        found = []
        for link, mark in goals:
            first, last, _, marks = links[link]
            rest = marks[-1] - mark
            found.append(
                min(
                    back + by_start[first] + mark,
                    back + by_start[last] + rest,
                    on + by_end[first] + mark,
                    on + by_end[last] + rest,
                    abs(mark - back) if link == source.link else math.inf,
                )
            )
        return found

    def vertices_between(self, source: Station, goal: Station) -> list[Point]:
        """Every vertex on a shortest route, some of them twice in a row."""
        here = self.links[source.link]
        there = self.links[goal.link]
        length, first, leave, last, join = min(
            (
                abs(source.mark - leave) + self.tree(first)[0][last] + abs(goal.mark - join),
                first,
                leave,
                last,
                join,
            )
            for first, leave in ((here.start, 0.0), (here.end, here.marks[-1]))
            for last, join in ((there.start, 0.0), (there.end, there.marks[-1]))
        )
        if source.link == goal.link and abs(source.mark - goal.mark) <= length:
            return here.inner(source.mark, goal.mark)
        backwards = there.inner(goal.mark, join)
        before = self.tree(first)[1].data
        while last != first:
            link = self._shortest_links[last, before[last]]
            backwards += link.points if link.start == last else link.points[::-1]
            last = before[last]
        return here.inner(source.mark, leave) + backwards[::-1]
