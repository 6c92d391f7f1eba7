"""A polygon or a road network as a crew that flies sees it."""

import math
import random
from functools import cached_property
from typing import Any

from optiwind_desktop.territory.base import Point, Territory
from optiwind_desktop.territory.planar import Planar, Span, read_point


class Airspace(Planar):
    """The whole plane above a territory: every route is straight, and may cross water or leave the roads.

    Fires still come only on the ground, so the diameter, the centre and random places are the ground's.
    """

    kind = "airspace"

    def __init__(self, ground: Planar) -> None:
        west, south, east, north = ground.bounds
        super().__init__([((west, south), (east, north))])
        self.ground = ground

    @property
    def shape(self) -> tuple[Any, ...]:
        return (self.ground,)

    @cached_property
    def span(self) -> Span:
        return self.ground.span

    @cached_property
    def centre(self) -> Point:
        centre: Point = self.ground.centre
        return centre

    def place(self, written: object) -> Point:
        return read_point(written)

    def nearest(self, point: Point) -> Point:
        return point

    def distance(self, a: Point, b: Point) -> float:
        return math.dist(a, b)

    def route(self, a: Point, b: Point) -> list[Point]:
        return [a] if a == b else [a, b]

    def farthest(self, place: Point) -> float:
        if self.ground.kind == "polygon":
            vertices = self.ground.shape[0]
        else:
            vertices = [vertex for road in self.ground.shape[0] for vertex in road]
        return max(math.dist(place, vertex) for vertex in vertices)

    def random_place(self, rng: random.Random) -> Point:
        place: Point = self.ground.random_place(rng)
        return place


def airspace(territory: Territory) -> Territory:
    """Where a crew that flies can go. On a segment or a star, that is the territory itself."""
    return Airspace(territory) if isinstance(territory, Planar) else territory
