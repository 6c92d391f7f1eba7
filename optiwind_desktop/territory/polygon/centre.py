"""A polygon's centre.

A few far places, the *witnesses*, stand for all. The place whose farthest witness is nearest is tried, its
true farthest place becomes a witness, and so on until no place can do better.
"""

from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from itertools import combinations
from math import dist, hypot

import numpy as np

from optiwind_desktop.territory.base import Point
from optiwind_desktop.territory.planar import Planar, blend
from optiwind_desktop.territory.polygon.funnel import Bend
from optiwind_desktop.territory.polygon.mesh import Mesh
from optiwind_desktop.territory.polygon.route_tree import RouteTree, halves, patch_of

EXACT = 5e-10
ROUGH = 0.003
"""How near the search over the whole area gets, before the answer is polished where it stands."""

MAX_WITNESSES = 12
"""Round a ring-shaped territory countless places tie, and witnesses would never run out."""

MAX_SPLITS = 500
MAX_POLISHES = 20


def find_centre(polygon: Planar, mesh: Mesh) -> tuple[Point, float]:
    """The centre, and the distance from it to its farthest place."""
    floor = float(polygon.distance(*polygon.ends)) / 2
    trial = polygon.along(polygon.route(*polygon.ends), floor)
    witnesses: list[RouteTree] = []
    tried = []
    while True:
        radius, farthest = RouteTree(mesh, mesh.locate(trial)).farthest
        tried.append((radius, trial))
        radius, centre = min(tried)
        if radius <= floor * (1 + EXACT) or len(witnesses) >= MAX_WITNESSES:
            return centre, radius
        places = [farthest] if witnesses else [*polygon.ends, farthest]
        witnesses += [RouteTree(mesh, mesh.locate(place)) for place in places]
        floor, trial = _polish(polygon, mesh, witnesses, _rough_centre(mesh, witnesses))
        if radius <= floor * (1 + EXACT):
            return centre, radius


def _rough_centre(mesh: Mesh, witnesses: Sequence[RouteTree]) -> Point:
    """Branch and bound: across a patch, no distance changes by more than the patch is wide."""
    worst = np.max([witness.to_vertices for witness in witnesses], axis=0)
    best = float(worst.min())
    place = mesh.points[int(worst.argmin())]
    floors = worst[mesh.corner_array].max(axis=1) - mesh.longest_sides
    queue = sorted(
        (float(floors[triangle]), triangle, patch_of(mesh, triangle))
        for triangle in np.flatnonzero(floors < best).tolist()
    )
    for _ in range(MAX_SPLITS):
        if not queue or queue[0][0] >= best * (1 - ROUGH):
            break
        _, triangle, patch = heappop(queue)
        for half in halves(patch):
            middle = blend(half[0], blend(half[1], half[2], 0.5), 2 / 3)
            value = max(witness.reach(*middle, triangle)[0] for witness in witnesses)
            if value < best:
                best = value
                place = mesh.place(middle)
            heappush(queue, (value - max(dist(middle, corner) for corner in half), triangle, half))
    return place


def _polish(polygon: Planar, mesh: Mesh, witnesses: Sequence[RouteTree], place: Point) -> tuple[float, Point]:
    """Near a place, each witness's distance is a cone about its last bend. Head for where cones balance."""

    def look(at: Point) -> tuple[float, list[Bend]]:
        mesh_point = mesh.locate(at)
        found = sorted((witness.reach(*mesh_point) for witness in witnesses), key=lambda way: -way[0])
        return found[0][0], [bend for _, bend in found[:5]]

    value, cones = look(place)
    for _ in range(MAX_POLISHES):
        goal = mesh.place(min(_balances(cones), key=lambda point: _highest(cones, point)))
        for halving in range(12):
            step = polygon.nearest(blend(goal, place, 1 - 0.5**halving))
            lower, next_cones = look(step)
            if lower < value * (1 - 1e-13):
                place = step
                value = lower
                cones = next_cones
                break
        else:
            break
    return value, place


def _highest(cones: Sequence[Bend], point: Point) -> float:
    return max(cone[2] + hypot(point[0] - cone[0], point[1] - cone[1]) for cone in cones)


def _balances(cones: Sequence[Bend]) -> Iterator[Point]:
    """Every point at which the highest cone can be lowest: a tip, or where two or three are level."""
    for cone in cones:
        yield cone[:2]
    for a, b in combinations(cones, 2):
        apart = dist(a[:2], b[:2])
        if apart > abs(a[2] - b[2]):
            yield blend(a[:2], b[:2], (apart + b[2] - a[2]) / (2 * apart))
    for trio in combinations(cones, 3):
        yield from _level_points(*trio)


def _level_points(a: Bend, b: Bend, c: Bend) -> Iterator[Point]:
    """Apollonius's problem. At a distance r from a's tip, the point is linear in r; r solves a quadratic."""
    bx = b[0] - a[0]
    by = b[1] - a[1]
    bh = b[2] - a[2]
    cx = c[0] - a[0]
    cy = c[1] - a[1]
    ch = c[2] - a[2]
    area = bx * cy - by * cx
    if not area:
        return
    bk = (bx * bx + by * by - bh * bh) / 2
    ck = (cx * cx + cy * cy - ch * ch) / 2
    x = (bk * cy - ck * by) / area
    y = (bx * ck - cx * bk) / area
    east = (bh * cy - ch * by) / area
    north = (bx * ch - cx * bh) / area
    square = east * east + north * north - 1
    half = x * east + y * north
    constant = x * x + y * y
    discriminant = half * half - square * constant
    if discriminant >= 0:
        for divisor in (-half + discriminant**0.5, -half - discriminant**0.5):
            if divisor > 0:
                yield a[0] + x + east * constant / divisor, a[1] + y + north * constant / divisor
