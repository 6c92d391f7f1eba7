"""Marks that would hide one another are moved apart, each to the nearest free room."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache

from PySide6.QtCore import QPointF

from optiwind_desktop.drawing.core.canvas import Canvas, brush, pen
from optiwind_desktop.drawing.core.obstacles import Box, Disc, Shapes
from optiwind_desktop.territory import Point

HIDING = 0.75
"""Two marks hide each other if their centres are nearer than this share of their two radii."""
CLEARANCE = 1.5
STEP = 3.0
FARTHEST = 54.0
MOST_MOVED = 48
"""More than this would be a tangle of threads. Zooming in parts the rest."""
TURNS = tuple(twelfth * math.pi / 6 for twelfth in (0, 6, 1, -1, 5, 7, 2, -2, 4, 8, 3, 9))
"""From the side that is tried first: the opposite side, and then ever farther from both."""


@lru_cache(maxsize=16)
def part(
    discs: tuple[Disc, ...],
    room: Box,
    centre: Point | None,
    fixed: tuple[Disc, ...] = (),
    farthest: float = FARTHEST,
    hiding: float = HIDING,
    landmarks: tuple[Disc, ...] = (),
) -> tuple[Point, ...]:
    """Where to draw each disc. Earlier ones keep their places, and all make way for the `fixed` ones.

    A disc moves across the line from the map's `centre`, if it can, since along a road it would seem to be
    somewhere else. With no centre it only moves up, as on a segment. One that finds no room stays put.
    None moves on to one of the `landmarks`, though it may be there already.
    """
    standing = Shapes(room)
    for disc in fixed:
        standing.add_disc(*disc)
    hidden = []
    for index, (x, y, radius) in enumerate(discs):
        near = standing.discs_near((x, y, x, y), radius)
        if any(math.hypot(x - other[0], y - other[1]) < hiding * (radius + other[2]) for other in near):
            hidden.append(index)
        else:
            standing.add_disc(x, y, radius)
    points = [(x, y) for x, y, _ in discs]
    for index in hidden[:MOST_MOVED]:
        x, y, radius = discs[index]
        neighbours = list(standing.discs_near((x, y, x, y), farthest + radius + CLEARANCE))
        neighbours += landmarks
        for point in _points_around(discs[index], room, centre, farthest):
            if _is_clear(point, radius + CLEARANCE, neighbours):
                points[index] = point
                break
        standing.add_disc(*points[index], radius)
    return tuple(points)


def paint_thread(canvas: Canvas, true_place: QPointF, page_point: QPointF, colour: str) -> None:
    """Tie a mark that was moved to its true place."""
    canvas.use(pen(colour, 0.8)).drawLine(true_place, page_point)
    canvas.use(fill=brush(colour)).drawEllipse(true_place, 1.4, 1.4)


def _is_clear(point: Point, radius: float, neighbours: Sequence[Disc]) -> bool:
    x, y = point
    for other_x, other_y, other_radius in neighbours:  # twice as fast as all()
        if math.hypot(x - other_x, y - other_y) < radius + other_radius:
            return False
    return True


def _points_around(disc: Disc, room: Box, centre: Point | None, farthest: float) -> Iterator[Point]:
    """The points to which a disc might move and still be in the room, nearest first."""
    x, y, radius = disc
    if centre is None:
        ways = [(0.0, -1.0)]
    else:
        across = math.atan2(y - centre[1], x - centre[0]) - math.pi / 2
        ways = [(math.cos(across + turn), math.sin(across + turn)) for turn in TURNS]
    distance = radius
    while distance <= farthest:
        for right, down in ways:
            point = x + right * distance, y + down * distance
            if (
                room[0] + radius <= point[0] <= room[2] - radius
                and room[1] + radius <= point[1] <= room[3] - radius
            ):
                yield point
        distance += STEP
