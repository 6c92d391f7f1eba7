"""What is already on a page, indexed so that a label or a mark can quickly find free room."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import TypeAlias

from PySide6.QtCore import QRectF

from optiwind_desktop.territory import Point

Box: TypeAlias = tuple[float, float, float, float]
"""Left, top, right and bottom as plain floats: asking Qt about each pair would cost a frame dearly."""
Disc: TypeAlias = tuple[float, float, float]
"""The x and y of the centre, and the radius."""

STRIP = 48
"""Shapes are filed by the upright strips of this width that they touch."""
GRAIN = 3.0
MOST_GRAINS = 200_000


def edges(rect: QRectF) -> Box:
    """A rectangle as plain floats."""
    return rect.left(), rect.top(), rect.right(), rect.bottom()


def distance_to_box(x: float, y: float, box: Box) -> float:
    """From a point to the nearest point of a box; 0 inside it."""
    return math.hypot(max(box[0] - x, x - box[2], 0), max(box[1] - y, y - box[3], 0))


def gap_between(a: Box, b: Box) -> float:
    """The shortest distance from one box to another; 0 if they overlap."""
    return math.hypot(max(a[0] - b[2], b[0] - a[2], 0), max(a[1] - b[3], b[1] - a[3], 0))


class Shapes:
    """Boxes, each with the disc that it holds if it stands for one. Only those in `room` are kept."""

    def __init__(self, room: Box) -> None:
        self._left = room[0] - STRIP
        self._right = room[2] + STRIP
        self._strips: dict[int, list[tuple[float, float, float, float, Disc | None]]] = {}

    def add_box(self, box: Box, disc: Disc | None = None) -> None:
        """Add a box, or with `disc`, the bounds of one."""
        left, _, right, _ = box
        if left < self._left or right > self._right:
            left = max(left, self._left)
            right = min(right, self._right)
        shape = (*box, disc)
        for strip in range(int(left // STRIP), int(right // STRIP) + 1):
            self._strips.setdefault(strip, []).append(shape)

    def add_disc(self, x: float, y: float, radius: float) -> None:
        """Add a disc."""
        self.add_box((x - radius, y - radius, x + radius, y + radius), (x, y, radius))

    def touch(self, box: Box) -> bool:
        """Whether any shape overlaps the box."""
        left, top, right, bottom = box
        for strip in range(int(left // STRIP), int(right // STRIP) + 1):
            for west, north, east, south, disc in self._strips.get(strip, ()):
                overlaps = north < bottom and top < south and west < right and left < east
                if overlaps and (disc is None or distance_to_box(disc[0], disc[1], box) < disc[2]):
                    return True
        return False

    def discs_near(self, box: Box, margin: float) -> list[Disc]:
        """The discs that may lie within `margin` of the box. One may be listed twice."""
        left = box[0] - margin
        top = box[1] - margin
        right = box[2] + margin
        bottom = box[3] + margin
        discs = []
        for strip in range(int(left // STRIP), int(right // STRIP) + 1):
            for west, north, east, south, disc in self._strips.get(strip, ()):
                if north < bottom and top < south and west < right and left < east and disc is not None:
                    discs.append(disc)
        return discs

    def crossed_by(self, start: Point, end: Point) -> tuple[int, int]:
        """How many boxes, and how many discs, a straight line runs through."""
        (x1, y1) = start
        (x2, y2) = end
        boxes = discs = 0
        for *box, disc in self._near((min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2)), 0):
            if disc is None:
                boxes += int(_crosses_box(start, end, box))
            elif _distance_to_line(disc[0], disc[1], start, end) < disc[2]:
                discs += 1
        return boxes, discs

    def _near(self, box: Box, margin: float) -> set[tuple[float, float, float, float, Disc | None]]:
        left = box[0] - margin
        right = box[2] + margin
        top = box[1] - margin
        bottom = box[3] + margin
        return {
            shape
            for strip in range(int(left // STRIP), int(right // STRIP) + 1)
            for shape in self._strips.get(strip, ())
            if shape[1] < bottom and top < shape[3] and shape[0] < right and left < shape[2]
        }


class Lines:
    """Lines on the page, kept as the small squares, or grains, that they pass through."""

    def __init__(self) -> None:
        self._grains: set[tuple[int, int]] = set()
        self._samples = 0
        self.is_empty = True

    def add(self, line: Sequence[Point]) -> None:
        """Add a line through these points."""
        self.is_empty = False
        for (x1, y1), (x2, y2) in pairwise(line):
            steps = int(math.hypot(x2 - x1, y2 - y1) / GRAIN) + 1
            self._samples += steps
            if self._samples > MOST_GRAINS:
                return  # the page is covered by now, and no place is better than another
            self._grains.update(
                (int((x1 + (x2 - x1) * step / steps) // GRAIN), int((y1 + (y2 - y1) * step / steps) // GRAIN))
                for step in range(steps + 1)
            )

    def hidden_by(self, box: Box) -> int:
        """How many grains of line the box covers."""
        if not self._grains:
            return 0
        columns = range(int(box[0] // GRAIN), int(box[2] // GRAIN) + 1)
        rows = range(int((box[1] + 1) // GRAIN), int((box[3] - 1) // GRAIN) + 1)
        return sum((x, y) in self._grains for x in columns for y in rows)


def _distance_to_line(x: float, y: float, start: Point, end: Point) -> float:
    across = end[0] - start[0]
    down = end[1] - start[1]
    share = ((x - start[0]) * across + (y - start[1]) * down) / (across**2 + down**2 or 1)
    share = min(max(share, 0), 1)
    return math.hypot(start[0] + share * across - x, start[1] + share * down - y)


def _crosses_box(start: Point, end: Point, box: Sequence[float]) -> bool:
    """For a line whose bounds overlap the box: whether the box has corners on both sides of it."""
    across = end[0] - start[0]
    down = end[1] - start[1]
    sides = [across * (y - start[1]) - down * (x - start[0]) for x in box[::2] for y in box[1::2]]
    return min(sides) < 0 < max(sides)
