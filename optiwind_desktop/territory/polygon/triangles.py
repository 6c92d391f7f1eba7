"""Cuts a polygon into triangles, none of them flat if that can be helped."""

from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np
import shapely

from optiwind_desktop.errors import ShapeError

WALL = -1
MAX_ROUNDS = 100

MIRRORS = ((1, 0, 0, 1), (0, 1, 1, 0), (-1, 0, 0, 1), (0, -1, -1, 0), (-1, 0, 0, -1), (1, 0, 0, -1))


def triangulate(area: Any, slack: float) -> tuple[Any, Any]:
    """The vertices, as complex numbers, and each triangle's three, anticlockwise.

    A triangle no higher than `slack` is flat.
    """
    pieces = _pieces(area)
    written = shapely.get_coordinates(pieces).reshape(-1, 4, 2)[:, :3]
    vertices, numbers = np.unique(written[..., 0] + 1j * written[..., 1], return_inverse=True)
    corners = numbers.reshape(-1, 3)
    clockwise = ~shapely.is_ccw(shapely.get_exterior_ring(pieces))
    corners[clockwise] = corners[clockwise, ::-1]
    for _ in range(MAX_ROUNDS):
        if not _flip_flat_ones(vertices, corners, slack):
            break
    return vertices, corners


def twins_of(corners: Any) -> Any:
    """Side k of triangle t, from corner k to the next, is 3t + k. For each, its twin in the neighbour."""
    starts = corners.ravel().astype(np.int64)
    ends = np.roll(corners, -1, axis=1).ravel().astype(np.int64)
    count = starts.max() + 1
    keys = starts * count + ends
    wanted = ends * count + starts
    order = np.argsort(keys)
    found = order[np.minimum(np.searchsorted(keys, wanted, sorter=order), len(keys) - 1)]
    return np.where(keys[found] == wanted, found, WALL).reshape(-1, 3)


def _pieces(area: Any) -> Any:
    """GEOS now and then gets stuck on holes that line up.

    It joins holes from left to right, so it is then given a mirror image, which is exact and undoes itself.
    """
    for mirror in np.reshape(MIRRORS, (-1, 2, 2)):
        mirrored = partial(shapely.transform, transformation=partial(np.dot, b=mirror))
        with suppress(shapely.errors.GEOSException):
            return shapely.get_parts(mirrored(shapely.constrained_delaunay_triangles(mirrored(area))))
    raise ShapeError("the territory could not be cut into triangles; move a hole slightly, or simplify it")


def _flip_flat_ones(vertices: Any, corners: Any, slack: float) -> bool:
    """GEOS leaves some where vertices are in line but for rounding, and no side of those can be told apart.

    Each shares out the triangle across its long side. That makes two plump ones or, if the two are flat and
    back to back, two shorter ones.
    """
    flat, long_sides = _flatness(vertices[corners], slack)
    if not flat.any():
        return False
    twins = twins_of(corners)
    touched = np.zeros_like(flat)
    for triangle in np.flatnonzero(flat):
        neighbour, across = divmod(int(twins[triangle, long_sides[triangle]]), 3)
        if neighbour != WALL and not touched[[triangle, neighbour]].any():
            start, end, middle = np.roll(corners[triangle], -long_sides[triangle])
            facing = corners[neighbour, across - 1]
            halves = np.array([(middle, start, facing), (end, middle, facing)])
            back_to_back = flat[neighbour] and long_sides[neighbour] == across
            if back_to_back or not _flatness(vertices[halves], slack)[0].any():
                corners[[triangle, neighbour]] = halves
                touched[[triangle, neighbour]] = True
    return bool(touched.any())


def _flatness(points: Any, slack: float) -> tuple[Any, Any]:
    """Whether each triangle is flat, and which of its sides is longest."""
    sides = np.roll(points, -1, axis=1) - points
    lengths = np.abs(sides)
    return (sides[:, 0].conjugate() * sides[:, 1]).imag <= slack * lengths.max(axis=1), lengths.argmax(axis=1)
