"""Checks a polygon's rings: mends what was plainly a slip, and says where anything else is wrong."""

import math
import re
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from optiwind_desktop.errors import ShapeError
from optiwind_desktop.territory.base import Point
from optiwind_desktop.territory.planar import Line, format_point, split, without_repeats

STRAIGHT = 1e-9
"""The sine of an angle under which a border has doubled back on itself."""


def tidy(ring: Line, name: str) -> tuple[Line, list[str]]:
    """The ring without a closing point, repeats or spikes, and a sentence for each kind of mending."""
    if len(ring) > 1 and ring[0] == ring[-1]:
        ring = ring[:-1]
    repeats = [point for point, last in zip(ring, ring[-1:] + ring, strict=False) if point == last]
    kept: list[Point] = []
    spikes: list[Point] = []
    for point in without_repeats(ring):
        while len(kept) > 1 and _doubles_back(kept[-2], kept[-1], point):
            spikes.append(kept.pop())
        if not kept or kept[-1] != point:
            kept.append(point)
    while len(kept) > 2:
        if kept[-1] == kept[0]:
            kept.pop()
        elif _doubles_back(kept[-2], kept[-1], kept[0]):
            spikes.append(kept.pop())
        elif _doubles_back(kept[-1], kept[0], kept[1]):
            spikes.append(kept.pop(0))
        else:
            break
    found = (("repeated point", repeats), ("spike", spikes))
    return tuple(kept), [_removal(what, points, name) for what, points in found if points]


def checked_area(outline: Line, holes: Sequence[Line], slack: float) -> Any:
    """The shapely polygon, or a `ShapeError` that marks the first fault. Rings within `slack` touch."""
    if holes:
        outline, *holes = _noded([outline, *holes], slack)
    area = shapely.Polygon(outline, holes)
    if area.is_valid:
        return area
    for name, ring in (("the outline", outline), *(("a hole", hole) for hole in holes)):
        alone = shapely.Polygon(ring)
        if not alone.is_valid:
            where = _fault(alone)
            raise ShapeError(
                f"{name} crosses or touches itself at {format_point(where)}; move a vertex clear", where
            )
    land = shapely.Polygon(outline)
    shapely.prepare(land)
    for hole in holes:
        lake = shapely.Polygon(hole)
        if not land.intersects(lake):
            raise ShapeError(
                f"the hole at {format_point(hole[0])} is outside the outline; move it inside", hole[0]
            )
        if not land.contains_properly(lake) and not (pair := shapely.Polygon(outline, [hole])).is_valid:
            where = _fault(pair)
            cuts = shapely.get_num_geometries(land.difference(lake)) > 1
            fault = "cuts the territory in two" if cuts else "runs over the outline"
            raise ShapeError(f"a hole {fault} at {format_point(where)}; keep it clear of the outline", where)
    where = _fault(area)
    cut = "disconnected" in shapely.is_valid_reason(area)
    fault = "cut the territory in two" if cut else "overlap"
    raise ShapeError(f"holes {fault} at {format_point(where)}; move them apart, or draw them as one", where)


def _noded(rings: list[Line], slack: float) -> list[Line]:
    """Where a vertex lies on another ring's side, both rings get it.

    Rounding would otherwise leave the vertex a hair over the side, or a sliver that no route can be traced
    through.
    """
    sides = [side for ring in rings for side in pairwise((*ring, ring[0]))]
    owners = np.repeat(np.arange(len(rings)), [len(ring) for ring in rings])
    corners = np.array(sides)
    index = shapely.STRtree(shapely.linestrings(corners))
    near = index.query(shapely.points(corners[:, 0]), predicate="dwithin", distance=slack)
    touches: dict[int, set[Point]] = {}
    for vertex, side in near[:, owners[near[0]] != owners[near[1]]].T.tolist():
        point = sides[vertex][0]
        if all(math.dist(point, end) > slack for end in sides[side]):
            touches.setdefault(side, set()).add(point)
    if not touches:
        return rings
    noded: list[list[Point]] = [[] for _ in rings]
    for number, (side, owner) in enumerate(zip(sides, owners, strict=True)):
        noded[owner] += split(side, touches.get(number, set()))[:-1]
    return [tuple(ring) for ring in noded]


def _doubles_back(a: Point, b: Point, c: Point) -> bool:
    ux = a[0] - b[0]
    uy = a[1] - b[1]
    vx = c[0] - b[0]
    vy = c[1] - b[1]
    ahead = ux * vx + uy * vy
    return ahead > 0 and math.fabs(ux * vy - uy * vx) <= STRAIGHT * ahead


def _removal(what: str, points: Sequence[Point], name: str) -> str:
    if len(points) == 1:
        return f"A {what} at {format_point(points[0])} was removed from {name}."
    return f"{len(points):,} {what}s were removed from {name}, the first at {format_point(points[0])}."


def _fault(area: Any) -> Point:
    """GEOS words a fault as, say, "Self-intersection[5 5]"."""
    x, y = re.findall(r"\[(\S+) (\S+?)[ \]]", shapely.is_valid_reason(area))[0]
    return float(x), float(y)
