"""What lies under the pointer."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from optiwind_desktop.editing.parts import BaseMark, CrewMark, Edge, FireMark, Part, Vertex, WholeLine
from optiwind_desktop.editing.sketch import Sketch
from optiwind_desktop.territory import Point
from optiwind_desktop.territory.planar import foot

REACH = 9
"""How many pixels from the pointer count as touching."""

TAG_STEP = 34, 26
"""The pixels from one crew's tag to the next, across and up."""

TAGS_A_ROW = 5

MARK_REACH = 1.4
"""Fires and the base are drawn larger than a vertex, and are hit from this much farther."""


class Pointer(NamedTuple):
    """Where the mouse or the crosshair is."""

    point: Point
    reach: float
    """How near counts as touching, in the map's units."""


class TagPosition(NamedTuple):
    """Where a crew's tag is drawn: so many pixels from its base."""

    crew_id: str
    base: Point
    east: float
    north: float


class Marks(NamedTuple):
    """Where the fires, the base and the crews are drawn. The fires' points are a complex array."""

    ids: Sequence[str]
    points: Any
    base: Point | None
    tags: Sequence[TagPosition] = ()


def lay_out_tags(bases: Mapping[str, Point]) -> list[TagPosition]:
    """A tag for each crew id, in rows above its base, so that crews that share one can be told apart."""
    sharing: dict[Point, list[str]] = {}
    for crew_id, base in bases.items():
        sharing.setdefault(base, []).append(crew_id)
    across, up = TAG_STEP
    tags = []
    for base, crew_ids in sharing.items():
        for number, crew_id in enumerate(crew_ids):
            row, column = divmod(number, TAGS_A_ROW)
            in_row = min(len(crew_ids) - row * TAGS_A_ROW, TAGS_A_ROW)
            tags.append(TagPosition(crew_id, base, (column - (in_row - 1) / 2) * across, (row + 0.85) * up))
    return tags


def tags_at(tags: Sequence[TagPosition], pointer: Pointer) -> list[Part]:
    """The crews whose tags are under the pointer, the topmost first."""
    pixel = pointer.reach / REACH
    x, y = pointer.point
    return [
        CrewMark(tag.crew_id)
        for tag in reversed(tags)
        if abs(tag.base[0] + tag.east * pixel - x) <= TAG_STEP[0] / 2 * pixel
        and abs(tag.base[1] + tag.north * pixel - y) <= pointer.reach
    ]


def based_at(tags: Sequence[TagPosition], pointer: Pointer) -> list[TagPosition]:
    """The tags of the crews whose base is under the pointer, the nearest first."""
    near = [tag for tag in tags if math.dist(tag.base, pointer.point) <= pointer.reach * MARK_REACH]
    return sorted(near, key=lambda tag: math.dist(tag.base, pointer.point))


def parts_at(sketch: Sketch, marks: Marks, pointer: Pointer) -> list[Part]:
    """What is under the pointer, from the top down: tags, fires, bases, a vertex or an edge, a hole."""
    reach = pointer.reach * MARK_REACH
    gaps = np.abs(marks.points - complex(*pointer.point))
    near = np.flatnonzero(gaps <= reach)
    parts = tags_at(marks.tags, pointer)
    parts += [FireMark(marks.ids[row]) for row in near[np.argsort(gaps[near], kind="stable")]]
    if marks.base is not None and math.dist(marks.base, pointer.point) <= reach:
        parts.append(BaseMark())
    parts += [CrewMark(tag.crew_id) for tag in based_at(marks.tags, pointer)]
    shape = vertex_at(sketch, pointer) or edge_at(sketch, pointer) or hole_at(sketch, pointer.point)
    if shape:
        parts.append(shape)
    return list(dict.fromkeys(parts))


def vertex_at(sketch: Sketch, pointer: Pointer, but: Point | None = None) -> Vertex | None:
    """The vertex under the pointer, unless it is at the point `but`."""
    points = sketch.flat.points[sketch.handles]
    gaps = np.abs(points - complex(*pointer.point))
    if but is not None:
        gaps[points == complex(*but)] = np.inf
    row = _nearest(gaps, pointer.reach)
    return None if row is None else sketch.vertex(sketch.handles[row])


def edge_at(sketch: Sketch, pointer: Pointer, but: Point | None = None) -> Edge | None:
    """The edge under the pointer, unless it ends at the point `but`."""
    lines, indices, starts, ends = sketch.flat
    steps = ends - starts
    offsets = complex(*pointer.point) - starts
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
    a = starts - complex(*point)
    b = ends - complex(*point)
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
