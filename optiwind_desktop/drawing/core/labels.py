"""The label placer, for maps, lanes and charts alike.

A label covers no mark and no other label, and keeps off lines where it can. It stands beside its mark only
where no other fire is as near; otherwise it stands farther off, on a leader.
"""

import math
from collections import Counter
from collections.abc import Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from typing import NamedTuple, TypeAlias

from PySide6.QtCore import QLineF, QPointF, QRectF

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, pen
from optiwind_desktop.drawing.core.fonts import elided
from optiwind_desktop.drawing.core.label_text import LabelLines, Words, label_size, paint_label
from optiwind_desktop.drawing.core.maths import INLINE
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
Text: TypeAlias = str | Sequence[Sequence[Words]]
"""One plain line, or several lines of styled pieces."""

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

MAX_WIDTH = 170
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


class PlacedLabel(NamedTuple):
    """Where a label went, in page units."""

    key: str
    page_point: QPointF
    box: QRectF
    text: str
    leader: QLineF | None


class _Position(NamedTuple):
    cost: float
    anchor: Anchor
    box: Box
    side: float
    leader: tuple[Point, Point] | None


_recording: ContextVar[list[PlacedLabel] | None] = ContextVar("recording", default=None)


@contextmanager
def recording_labels() -> Iterator[list[PlacedLabel]]:
    """Collect every label that this thread places meanwhile, so that a preview can let them be dragged."""
    placed: list[PlacedLabel] = []
    token = _recording.set(placed)
    try:
        yield placed
    finally:
        _recording.reset(token)


_pinned: ContextVar[tuple[Mapping[str, Offset], Counter[str]] | None] = ContextVar("pinned", default=None)


@contextmanager
def pinned_labels(pins: Mapping[str, Offset]) -> Iterator[None]:
    """Meanwhile, key each label that has no key by its text, and obey `pins`: for pictures that take none."""
    token = _pinned.set((pins, Counter()))
    try:
        yield
    finally:
        _pinned.reset(token)


class LabelMemory:
    """Where the labels of a moving picture stood in its last frame.

    A label stays there while it can, so that it neither jumps about nor costs a search at every frame.
    """

    def __init__(self) -> None:
        self.last: dict[Hashable, _Position] = {}
        self.now: dict[Hashable, _Position] = {}

    def start_frame(self) -> None:
        """Forget all but the frame just painted."""
        self.last = self.now
        self.now = {}


class Labels:
    """The labels of one picture. Reserve the marks first, then place labels from the most important down.

    `pins` holds the labels that an author has moved, by key. Place those first, so that the rest make way.
    """

    def __init__(
        self, canvas: Canvas, pins: Mapping[str, Offset] | None = None, memory: LabelMemory | None = None
    ) -> None:
        self.canvas = canvas
        self._memory = memory
        if memory is not None:
            memory.start_frame()
        self.pins = pins or {}
        self.pinned_only = False
        """While this is set, only labels that have a pin are placed."""
        self.placed: dict[str, QRectF] = {}
        """The box of each label placed so far that has a key."""
        self._room = edges(canvas.frame.rect)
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

    def place(
        self,
        page_point: QPointF,
        radius: float,
        text: Text,
        colour: str | None = None,
        *,
        bold: bool = False,
        sides: Sides = AROUND,
        leader: float = USUAL_LEADER,
        covering: bool = True,
        force: bool = False,
        key: str = "",
    ) -> QRectF | None:
        """Label the mark of that radius at `page_point`. See `place_at_any`."""
        lines = [[Words(text, colour, bold)]] if isinstance(text, str) else text
        anchors = [Anchor(page_point, radius, sides)]
        return self.place_at_any(anchors, lines, leader=leader, covering=covering, force=force, key=key)

    def place_at_any(
        self,
        anchors: Sequence[Anchor],
        text: Text,
        *,
        leader: float = USUAL_LEADER,
        covering: bool = True,
        force: bool = False,
        key: str = "",
        arrow: bool = False,
    ) -> QRectF | None:
        """Paint a label by the best of its anchors, and return its box; None if there is no room.

        `leader` is the longest that it may have, and `covering` lets it hide a line. A forced label covers
        whatever it must. One with an `arrow` always stands off. A pin counts from the first anchor.
        """
        lines: LabelLines = ((Words(text),),) if isinstance(text, str) else tuple(map(tuple, text))
        name = None
        if self._memory is not None and len(anchors) == 1:
            name = lines, anchors[0].page_point.toTuple(), anchors[0].radius
            kept = self._memory.last.get(name)
            if kept is not None and self._is_as_good(kept, covering):
                self._memory.now[name] = kept
                return self._paint(kept, lines, key, arrow)
        size = label_size(lines, self.canvas.maths)
        anchors = [anchor for anchor in anchors if self._shows(anchor)]
        if not anchors or (self.pinned_only and key not in self.pins):
            return None
        pins = self.pins
        if not key and (pinned := _pinned.get()) is not None:
            pins, uses = pinned
            first = lines[0][0].text
            key = f"{first}:{uses[first]}"
            uses[first] += 1
        if key in pins:
            if key in self.placed:
                return self.placed[key]
            position: _Position | None = self._at_offset(anchors[0], size, pins[key], arrow)
        else:
            shortest = SHORT_LEADER if arrow else NO_LEADER
            position = self._best_position(anchors, size, shortest, leader, covering)
        if position is None and force:
            across, down = anchors[0].sides[0]
            gap = anchors[0].radius + (SHORT_LEADER if arrow else GAP)
            offset = across * (gap + size[0] / 2), down * (gap + size[1] / 2)
            position = self._at_offset(anchors[0], size, offset, arrow)
        if position is None:
            return None
        if self._memory is not None and name is not None:
            self._memory.now[name] = position
        return self._paint(position, lines, key, arrow)

    def _is_as_good(self, position: _Position, covering: bool) -> bool:
        """Whether a position of the last frame is still free, and no worse than it was."""
        if not self._is_free(position.box):
            return False
        cost = self._cost(position.anchor, position.box, position.leader, covering)
        return cost is not None and cost <= position.cost

    def _shows(self, anchor: Anchor) -> bool:
        return distance_to_box(anchor.page_point.x(), anchor.page_point.y(), self._room) <= anchor.radius

    def _best_position(
        self, anchors: Sequence[Anchor], size: Point, shortest: float, longest: float, covering: bool
    ) -> _Position | None:
        best: _Position | None = None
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
                best = _Position(least_cost + cost, anchor, box, across, leader)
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

    def _at_offset(self, anchor: Anchor, size: Point, offset: Offset, arrow: bool) -> _Position:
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
        return _Position(
            0, anchor, box, round(side), _leader(anchor, box) if needs_leader and gap > 0 else None
        )

    def _is_free(self, box: Box) -> bool:
        room = self._room
        inside = room[0] <= box[0] and room[1] <= box[1] and box[2] <= room[2] and box[3] <= room[3]
        return inside and not self._taken.touch(box) and not self._leaders.touch(box)

    def _paint(self, position: _Position, lines: LabelLines, key: str, arrow: bool) -> QRectF:
        left, top, right, bottom = position.box
        box = QRectF(left, top, right - left, bottom - top)
        self._taken.add_box(position.box)
        if key:
            self.placed[key] = box
        leader = None
        if position.leader is not None:
            leader = QLineF(*position.leader[0], *position.leader[1])
            self._paint_leader(leader, arrow)
        paint_label(self.canvas, box, lines, position.side)
        if (placed := _recording.get()) is not None:
            text = "\n".join(" ".join(words.text for words in line) for line in lines)
            placed.append(PlacedLabel(key, position.anchor.page_point, box, text, leader))
        return box

    def _paint_leader(self, leader: QLineF, arrow: bool) -> None:
        colour = self.canvas.theme.foreground if arrow else self.canvas.theme.muted
        self.canvas.use(pen(colour, 1)).drawLine(leader)
        if arrow:
            heading = math.atan2(-leader.dy(), -leader.dx())
            marks.paint_arrow(self.canvas, leader.pointAt(4.5 / leader.length()), heading, colour, 4.5)
        # A row of small discs is a good enough line for what keeps off it.
        x = leader.x1()
        y = leader.y1()
        across = leader.dx()
        down = leader.dy()
        steps = int(leader.length() / 5) + 1
        for step in range(1, steps):
            self._leaders.add_disc(x + across * step / steps, y + down * step / steps, 2)


def short(name: str) -> str:
    """A user's name for something, cut to the width of a label, though never inside a formula."""
    cut = elided(name, MAX_WIDTH)
    if cut != name and INLINE.search(name) and elided(INLINE.sub("xx", name), MAX_WIDTH)[-1] != "…":
        return name
    return cut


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
