"""The search for a label's position: what is in its way, and what each position would cost."""

import math
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple, TypeAlias

from PySide6.QtCore import QPointF, QRectF

from optiwind_desktop.drawing.core.obstacles import (
    GRAIN,
    Box,
    Lines,
    Shapes,
    distance_to_box,
    edges,
    gap_between,
)
from optiwind_desktop.drawing.core.options import Offset
from optiwind_desktop.territory import Point

Sides: TypeAlias = tuple[tuple[float, float], ...]
"""Directions from a mark, to the right and down, from the most wanted."""

AROUND: Sides = ((1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (-1, -1), (1, 1), (-1, 1))
ABOVE_OR_BELOW: Sides = ((0, -1), (0, 1), (1, -1), (-1, -1), (1, 1), (-1, 1))
BESIDE: Sides = ((1, 0), (-1, 0))
BETWEEN: Sides = ((1, -0.5), (-1, -0.5), (1, 0.5), (-1, 0.5), (0.5, -1), (-0.5, -1), (0.5, 1), (-0.5, 1))
"""Far from a mark, the eight sides leave gaps, which these fill."""

LEADER_LENGTHS = (0.0, 9.0, 20.0, 34.0, 50.0, 70.0, 95.0)
NO_LEADER = 0.0
SHORT_LEADER = 20.0
USUAL_LEADER = 34.0
LONG_LEADER = LEADER_LENGTHS[-1]

GAP = 1.5
"""Between a mark and a label beside it."""
CLEARLY_FARTHER = 4.0
"""How much farther than its own mark every other fire must be, for a label to need no leader."""

# What is wrong with a position, against standing one step farther from the mark.
COST_OF_A_STEP = 2.5
COST_OF_A_LESSER_SIDE = 0.1
COST_OF_COVERING = 2.0
COST_OF_A_COVERED_GRAIN = 0.4
COST_OF_CROSSING_A_MARK = 5.0
COST_OF_ANOTHER_FIRE = 12.0


class Anchor(NamedTuple):
    """The mark that a label names, and the sides of it on which the label may stand."""

    page_point: QPointF
    radius: float
    sides: Sides = AROUND


class Position(NamedTuple):
    """Where a label may stand, the side of its mark that this is, and the leader that it needs."""

    cost: float
    anchor: Anchor
    box: Box
    side: float
    leader: tuple[Point, Point] | None


class LabelRoom:
    """The room for labels in a rectangle: what has been reserved in it, and where a label can still go."""

    def __init__(self, rect: QRectF) -> None:
        self._room = edges(rect)
        self._taken = Shapes(self._room)
        self._fires = Shapes(self._room)
        self._bars: list[Box] = []
        self._leaders = Shapes(self._room)
        self._lines = Lines()
        self._faint_lines = Lines()

    def reserve(self, box: QRectF) -> None:
        """Keep labels and leaders out of a box."""
        self._taken.add_box(edges(box))

    def reserve_mark(self, page_point: QPointF, radius: float) -> None:
        """Keep labels off a round mark."""
        self._taken.add_disc(page_point.x(), page_point.y(), radius)

    def reserve_fire(self, page_point: QPointF, radius: float) -> None:
        """Keep labels off a fire's mark, and keep others' labels from seeming to be its own."""
        disc = page_point.x(), page_point.y(), radius
        self._taken.add_disc(*disc)
        self._fires.add_disc(*disc)

    def reserve_bar(self, box: QRectF) -> None:
        """Keep labels off a fire's bar, and keep those of other bars from seeming to be its own."""
        self._taken.add_box(edges(box))
        self._bars.append(edges(box))

    def avoid(self, line: Sequence[Point], faint: bool = False) -> None:
        """Keep labels off a line, in page units, where they can be. Any label may cover a `faint` one."""
        lines = self._faint_lines if faint else self._lines
        lines.add(line)

    def is_free(self, box: QRectF) -> bool:
        """Whether a box is inside the picture, and clear of marks, labels and leaders."""
        return self._is_free(edges(box))

    def length_of_line_in(self, box: QRectF) -> float:
        """About how much line a box would hide, in page units."""
        return GRAIN * self._lines.hidden_by(edges(box))

    def is_at_a_fire(self, page_point: QPointF) -> bool:
        """Whether a point is on, or all but on, a fire's mark."""
        x = page_point.x()
        y = page_point.y()
        return self._fires.touch(
            (x - CLEARLY_FARTHER, y - CLEARLY_FARTHER, x + CLEARLY_FARTHER, y + CLEARLY_FARTHER)
        )

    def _is_as_good(self, position: Position, covering: bool) -> bool:
        """Whether a position of the last frame is still free, and no worse than it was."""
        if not self._is_free(position.box):
            return False
        cost = self._cost(position.anchor, position.box, position.leader, covering)
        return cost is not None and cost <= position.cost

    def _shows(self, anchor: Anchor) -> bool:
        return distance_to_box(anchor.page_point.x(), anchor.page_point.y(), self._room) <= anchor.radius

    def _best_position(
        self, anchors: Sequence[Anchor], size: Point, shortest: float, longest: float, covering: bool
    ) -> Position | None:
        best: Position | None = None
        half_width = size[0] / 2
        half_height = size[1] / 2
        for least_cost, number, length, across, down in _positions(
            tuple(anchor.sides for anchor in anchors), shortest, longest
        ):
            if best is not None and best.cost <= least_cost:
                break
            anchor = anchors[number]
            gap = anchor.radius + GAP + length
            if abs(across) == abs(down):
                gap /= math.sqrt(2)  # it is the label's corner that faces the mark
            x = anchor.page_point.x() + across * (gap + half_width)
            y = anchor.page_point.y() + down * (gap + half_height)
            if not across:  # at an edge, a label above or below its mark slides inwards
                x = min(max(x, self._room[0] + half_width + 0.01), self._room[2] - half_width - 0.01)
            box = x - half_width, y - half_height, x + half_width, y + half_height
            if not self._is_free(box):
                continue
            leader = _leader(anchor, box) if length else None
            cost = self._cost(anchor, box, leader, covering)
            if cost is not None and (best is None or least_cost + cost < best.cost):
                best = Position(least_cost + cost, anchor, box, across, leader)
        return best

    def _cost(
        self, anchor: Anchor, box: Box, leader: tuple[Point, Point] | None, covering: bool
    ) -> float | None:
        """What is wrong with a free position; None if it will not do at all."""
        cost = 0.0
        if self._is_by_another_fire(anchor, box):
            if leader is None:
                return None
            cost += COST_OF_ANOTHER_FIRE
        if leader is not None:
            boxes, discs = self._taken.crossed_by(*leader)
            if boxes or (discs and not covering):
                return None
            cost += COST_OF_CROSSING_A_MARK * (discs + self._leaders.crossed_by(*leader)[1] / 2)
        if self._lines.is_empty and self._faint_lines.is_empty:
            return cost
        covered: float = self._lines.hidden_by(box)
        if covered and not covering:
            return None
        covered += self._faint_lines.hidden_by(box) / 4
        return cost + COST_OF_COVERING * min(covered, 1) + COST_OF_A_COVERED_GRAIN * covered

    def _is_by_another_fire(self, anchor: Anchor, box: Box) -> bool:
        """Whether a fire is about as near to the box as the anchor would be if the label stood beside it."""
        own = anchor.page_point.x(), anchor.page_point.y()
        for x, y, radius in self._fires.discs_near(box, anchor.radius + GAP + CLEARLY_FARTHER):
            # The eye may measure from the rim of a large mark, or from the centre of a small one.
            near = max(radius + CLEARLY_FARTHER, anchor.radius + 1) + GAP
            if math.dist(own, (x, y)) > 0.01 and distance_to_box(x, y, box) < near:
                return True
        own_bar = min(self._bars, key=lambda bar: distance_to_box(*own, bar), default=None)
        if own_bar is None or distance_to_box(*own, own_bar) > 0.01:
            return False
        near = min(gap_between(box, own_bar), anchor.radius + GAP) + CLEARLY_FARTHER / 2
        return any(bar is not own_bar and gap_between(box, bar) < near for bar in self._bars)

    def _at_offset(self, anchor: Anchor, size: Point, offset: Offset, arrow: bool) -> Position:
        """Whatever is there, but within the picture."""
        x = anchor.page_point.x()
        y = anchor.page_point.y()
        width, height = size
        left = max(min(x + offset[0] - width / 2, self._room[2] - width), self._room[0])
        top = max(min(y + offset[1] - height / 2, self._room[3] - height), self._room[1])
        box = left, top, left + width, top + height
        gap = distance_to_box(x, y, box) - anchor.radius
        needs_leader = arrow or gap > 2 * GAP or self._is_by_another_fire(anchor, box)
        side = min(max(offset[0] / (width / 2), -1), 1)
        return Position(
            0, anchor, box, round(side), _leader(anchor, box) if needs_leader and gap > 0 else None
        )

    def _is_free(self, box: Box) -> bool:
        room = self._room
        inside = room[0] <= box[0] and room[1] <= box[1] and box[2] <= room[2] and box[3] <= room[3]
        return inside and not self._taken.touch(box) and not self._leaders.touch(box)


@cache
def _positions(
    sides_by_anchor: tuple[Sides, ...], shortest: float, longest: float
) -> list[tuple[float, int, float, float, float]]:
    """Where a label may stand, cheapest first: the cost, the anchor, the leader's length and the side."""
    positions = []
    for step, length in enumerate(LEADER_LENGTHS):
        if not shortest <= length <= longest:
            continue
        choices = [(number, side) for number, sides in enumerate(sides_by_anchor) for side in sides]
        if length >= SHORT_LEADER:
            roomy = [number for number, sides in enumerate(sides_by_anchor) if len(sides) >= len(AROUND)]
            choices += [(number, side) for number in roomy for side in BETWEEN]
        for rank, (number, side) in enumerate(choices):
            positions.append((COST_OF_A_STEP * step + COST_OF_A_LESSER_SIDE * rank, number, length, *side))
    return sorted(positions)


def _leader(anchor: Anchor, box: Box) -> tuple[Point, Point]:
    """From the rim of the mark to the nearest point of the box."""
    x = anchor.page_point.x()
    y = anchor.page_point.y()
    end = min(max(x, box[0]), box[2]), min(max(y, box[1]), box[3])
    share = (anchor.radius + 0.1) / (math.dist((x, y), end) or 1)
    return (x + (end[0] - x) * share, y + (end[1] - y) * share), end
