"""What lies under the pointer."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from optiwind_desktop.editing.parts import BaseMark, Edge, FireMark, Part, Vertex, WholeLine
from optiwind_desktop.editing.sketch import Sketch
from optiwind_desktop.territory import Point
from optiwind_desktop.territory.planar import foot

MARK_REACH = 1.4
"""Fires and the base are drawn larger than a vertex, and are hit from this much farther."""


class Pointer(NamedTuple):
    point: Point
    reach: float
    """How near counts as touching, in the map's units."""


class Marks(NamedTuple):
    """Where the fires and the base are drawn. The fires' points are a complex array."""

    ids: Sequence[str]
    points: Any
    base: Point | None


def parts_at(sketch: Sketch, marks: Marks, pointer: Pointer) -> list[Part]:
    """From the top down: fires, the base, a vertex or else an edge, a hole."""
    reach = pointer.reach * MARK_REACH
    gaps = np.abs(marks.points - complex(*pointer.point))
    near = np.flatnonzero(gaps <= reach)
    parts: list[Part] = [FireMark(marks.ids[row]) for row in near[np.argsort(gaps[near], kind="stable")]]
    if marks.base is not None and math.dist(marks.base, pointer.point) <= reach:
        parts.append(BaseMark())
    shape = vertex_at(sketch, pointer) or edge_at(sketch, pointer) or hole_at(sketch, pointer.point)
    return [*parts, shape] if shape else parts


def vertex_at(sketch: Sketch, pointer: Pointer, but: Point | None = None) -> Vertex | None:
    points = sketch.flat.points[sketch.handles]
    gaps = np.abs(points - complex(*pointer.point))
    if but is not None:
        gaps[points == complex(*but)] = np.inf
    row = _nearest(gaps, pointer.reach)
    return None if row is None else sketch.vertex(sketch.handles[row])


def edge_at(sketch: Sketch, pointer: Pointer, but: Point | None = None) -> Edge | None:
    lines, indices, starts, ends = sketch.flat
    steps, offsets = ends - starts, complex(*pointer.point) - starts
    shares = np.divide(offsets, steps, out=np.zeros_like(steps), where=steps != 0).real.clip(0, 1)
    gaps = np.where(steps != 0, np.abs(offsets - shares * steps), np.inf)
    if but is not None:
        gaps[(starts == complex(*but)) | (ends == complex(*but))] = np.inf
    row = _nearest(gaps, 0.75 * pointer.reach)
    return None if row is None else Edge(int(lines[row]), int(indices[row]))


def hole_at(sketch: Sketch, point: Point) -> WholeLine | None:
    """The hole whose edges a ray from the point crosses an odd number of times."""
    if sketch.kind != "polygon":
        return None
    lines, _, starts, ends = sketch.flat
    a, b = starts - complex(*point), ends - complex(*point)
    crossed = ((a.imag > 0) != (b.imag > 0)) & (((a.conjugate() * b).imag > 0) == (b.imag > 0))
    around = np.flatnonzero(np.bincount(lines[crossed], minlength=1)[1:] % 2)
    return WholeLine(int(around[0]) + 1) if len(around) else None


def join_at(sketch: Sketch, pointer: Pointer, but: Point | None = None) -> tuple[Point, Edge | None] | None:
    """The point of a road that the pointer would join, and the edge to split if that is not yet a vertex."""
    if vertex := vertex_at(sketch, pointer, but):
        return sketch.point(vertex), None
    if edge := edge_at(sketch, pointer, but):
        return foot(pointer.point, *sketch.ends(edge)), edge
    return None


def _nearest(gaps: Any, reach: float) -> int | None:
    return int(gaps.argmin()) if len(gaps) and gaps.min() <= reach else None
