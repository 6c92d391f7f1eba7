"""The label placer, for maps, lanes and charts alike.

A label covers no mark and no other label, and keeps off lines where it can. It stands beside its mark only
where no other fire is as near; otherwise it stands farther off, on a leader.
"""

import math
from collections import Counter
from collections.abc import Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple, TypeAlias

from PySide6.QtCore import QLineF, QPointF, QRectF

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, pen
from optiwind_desktop.drawing.core.fonts import elided
from optiwind_desktop.drawing.core.label_room import (
    ABOVE_OR_BELOW,
    AROUND,
    BESIDE,
    GAP,
    LONG_LEADER,
    NO_LEADER,
    SHORT_LEADER,
    USUAL_LEADER,
    Anchor,
    LabelRoom,
    Position,
    Sides,
)
from optiwind_desktop.drawing.core.label_text import LabelLines, Words, label_size, paint_label
from optiwind_desktop.drawing.core.maths import INLINE
from optiwind_desktop.drawing.core.options import Offset

__all__ = [
    "ABOVE_OR_BELOW",
    "AROUND",
    "BESIDE",
    "LONG_LEADER",
    "NO_LEADER",
    "SHORT_LEADER",
    "USUAL_LEADER",
    "Anchor",
    "LabelMemory",
    "Labels",
    "PlacedLabel",
    "Sides",
    "Text",
    "pinned_labels",
    "recording_labels",
    "short",
]

Text: TypeAlias = str | Sequence[Sequence[Words]]
"""One plain line, or several lines of styled pieces."""

MAX_WIDTH = 170
WRAPPED_WIDTH = 120


class PlacedLabel(NamedTuple):
    """Where a label went, in page units."""

    key: str
    page_point: QPointF
    box: QRectF
    text: str
    leader: QLineF | None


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
        self.last: dict[Hashable, Position] = {}
        self.now: dict[Hashable, Position] = {}

    def start_frame(self) -> None:
        """Forget all but the frame just painted."""
        self.last = self.now
        self.now = {}


class Labels(LabelRoom):
    """The labels of one picture. Reserve the marks first, then place labels from the most important down.

    `pins` holds the labels that an author has moved, by key. Place those first, so that the rest make way.
    """

    def __init__(
        self, canvas: Canvas, pins: Mapping[str, Offset] | None = None, memory: LabelMemory | None = None
    ) -> None:
        super().__init__(canvas.frame.rect)
        self.canvas = canvas
        self._memory = memory
        if memory is not None:
            memory.start_frame()
        self.pins = pins or {}
        self.pinned_only = False
        """While this is set, only labels that have a pin are placed."""
        self.placed: dict[str, QRectF] = {}
        """The box of each label placed so far that has a key."""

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
            position: Position | None = self._at_offset(anchors[0], size, pins[key], arrow)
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

    def _paint(self, position: Position, lines: LabelLines, key: str, arrow: bool) -> QRectF:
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


def short(name: str, lines: int = 1) -> str:
    """A user's name for something, cut to fit a label of so many lines, though never inside a formula."""
    width = MAX_WIDTH
    if lines > 1 and " " in name:
        width = lines * WRAPPED_WIDTH
    cut = elided(name, width)
    if cut != name and INLINE.search(name) and elided(INLINE.sub("xx", name), width)[-1] != "…":
        return name
    return cut
