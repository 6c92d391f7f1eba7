"""Marks that would hide one another are moved apart, each to the nearest free room."""

import cmath
import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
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
TURNS = np.exp(1j * math.pi / 6 * np.array([0, 6, 1, -1, 5, 7, 2, -2, 4, 8, 3, 9]))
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
        neighbours = [*standing.discs_near((x, y, x, y), farthest + radius + CLEARANCE), *landmarks]
        points[index] = _nearest_room(discs[index], neighbours, room, centre, farthest)
        standing.add_disc(*points[index], radius)
    return tuple(points)


def paint_thread(canvas: Canvas, true_place: QPointF, page_point: QPointF, colour: str) -> None:
    """Tie a mark that was moved to its true place."""
    canvas.use(pen(colour, 0.8)).drawLine(true_place, page_point)
    canvas.use(fill=brush(colour)).drawEllipse(true_place, 1.4, 1.4)


def _nearest_room(
    disc: Disc, neighbours: Sequence[Disc], room: Box, centre: Point | None, farthest: float
) -> Point:
    """The nearest point at which a disc is clear of its neighbours and in the room, or else its own."""
    x, y, radius = disc
    others = np.array(neighbours)
    centres = others[:, 0] + 1j * others[:, 1]
    # Points are complex numbers here, so that one product turns all the moves.
    if centre is None:
        ways = np.array([-1j])
    else:
        ways = TURNS * cmath.rect(1, math.atan2(y - centre[1], x - centre[0]) - math.pi / 2)
    distances = np.arange(radius, farthest + 1e-9, STEP)
    # Most marks find room within a few steps, so those are tried first.
    for some in (distances[:8], distances[8:]):
        points = complex(x, y) + np.multiply.outer(some, ways).ravel()
        clear = (abs(points[:, None] - centres) >= others[:, 2] + (radius + CLEARANCE)).all(axis=1)
        for point in points[clear].tolist():
            if (
                room[0] + radius <= point.real <= room[2] - radius
                and room[1] + radius <= point.imag <= room[3] - radius
            ):
                return point.real, point.imag
    return x, y
