"""Lanes stacked over one time axis."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Self

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, Frame, Span, brush, pen
from optiwind_desktop.drawing.core.fonts import SMALL, elided, text_width
from optiwind_desktop.drawing.core.labels import short
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.drawing.core.ticks import time_ticks
from optiwind_desktop.drawing.timeline import LANES, Lane
from optiwind_desktop.drawing.timeline.lane import Hit
from optiwind_desktop.game import Note
from optiwind_desktop.territory import Number

GUTTER = 112.0
"""Left of the lanes, for their titles and their ticks."""
AXIS = 22.0
GAP = 5.0
HEADING = 17.0
NOTE_ROW, NOTE_GAP = 15.0, 8.0


def note_rows(scene: Scene) -> int:
    """Notes go between the lanes and the axis, where they cover no names. Neighbours take different rows."""
    return min(len(scene.run.notes), 2)


def whole_span(scene: Scene) -> Span:
    """Every window of the scene, with a little air."""
    last = max([scene.end, *(fire.deadline for fire in scene.run.fires)])
    end = float(last) or float(scene.run.rules.crossing)
    return -0.01 * end, 1.015 * end


@dataclass(frozen=True)
class Timeline:
    """A layout: each lane with its frame."""

    lanes: tuple[tuple[Lane, Frame], ...]
    gutter: float = GUTTER
    printed: bool = False
    """On a page, each lane has a heading above it that says what it shows."""
    notes_height: float = 0

    @classmethod
    def fitting(
        cls,
        rect: QRectF,
        scene: Scene,
        names: Sequence[str] = tuple(LANES),
        span: Span | None = None,
        gutter: float = GUTTER,
        printed: bool = False,
    ) -> Self:
        lanes = [LANES[name] for name in names]
        needs, shares = zip(*(lane.heights(scene) for lane in lanes), strict=True)
        heading, notes = HEADING if printed else 0, NOTE_ROW * note_rows(scene)
        room = max(rect.height() - AXIS - notes - GAP * (len(lanes) - 1) - heading * len(lanes), len(lanes))
        squeeze, spare = min(room / sum(needs), 1), max(room - sum(needs), 0)
        top, width = rect.top() + heading, max(rect.width() - gutter - 8, 1)
        placed = []
        for lane, need, share in zip(lanes, needs, shares, strict=True):
            height = need * squeeze + spare * share / (sum(shares) or 1)
            box = QRectF(rect.left() + gutter, top, width, height)
            placed.append((lane, Frame(box, span or whole_span(scene), lane.extent(scene))))
            top += height + GAP + heading
        return cls(tuple(placed), gutter, printed, notes)

    @property
    def area(self) -> QRectF:
        """All the lanes, without gutter and axis."""
        return self.lanes[0][1].rect | self.lanes[-1][1].rect

    def frame(self, name: str) -> Frame:
        return next(frame for lane, frame in self.lanes if lane.name == name)

    def paint(
        self, painter: QPainter, theme: Theme, scene: Scene, until: Number, fully: bool = False
    ) -> None:
        """What stands still: the axes, and the runs as far as `until`; `fully` labelled, for a still."""
        last = Canvas(painter, theme, self.lanes[-1][1])
        ticks = time_ticks(last.frame.xs, self.area.width() / 76, scene.run.scenario.units)
        self._paint_axis(last, ticks)
        for lane, frame in self.lanes:
            canvas = Canvas(painter, theme, frame)
            for time, _ in ticks:
                canvas.line(
                    frame.x(time), frame.rect.top(), frame.x(time), frame.rect.bottom(), pen(theme.grid)
                )
            self._paint_gutter(canvas, lane, scene)
            with canvas.clipped():
                lane.paint(canvas, scene, until)
            lane.annotate(canvas, scene, until, fully)
            canvas.use(pen(theme.line, 0.8)).drawRect(frame.rect)
        self._paint_notes(painter, theme, scene, until)

    def paint_moment(self, painter: QPainter, theme: Theme, scene: Scene, veil: bool = False) -> None:
        """What moves: the clock's line and the selection. `veil` fades what is still to come."""
        area = self.area
        x = self.lanes[0][1].x(scene.now)
        for lane, frame in self.lanes:
            canvas = Canvas(painter, theme, frame)
            if veil and x < area.right():
                future = frame.rect.adjusted(1, 1, -1, -1)
                future.setLeft(max(x, future.left()))
                painter.fillRect(future.toRect(), brush(theme.paper, 0.55))
            with canvas.clipped():
                lane.paint_moment(canvas, scene)
        if scene.time is not None and area.left() <= x <= area.right():
            for rect in [frame.rect for _, frame in self.lanes] if self.printed else [area]:
                canvas.line(x, rect.top(), x, rect.bottom() + 3, pen(theme.ink, 1))

    def hit(self, scene: Scene, spot: QPointF) -> Hit | None:
        return next((lane.hit(f, scene, spot) for lane, f in self.lanes if f.rect.contains(spot)), None)

    def _paint_axis(self, canvas: Canvas, ticks: Sequence[tuple[float, str]]) -> None:
        area, muted = self.area, canvas.theme.muted
        y, free = area.bottom() + self.notes_height + 12, area.left() - self.gutter
        if self.printed:
            canvas.text(free, y, "time", muted)
            free += text_width("time") + 4
        for time, text in ticks:
            x, half = canvas.frame.x(time), text_width(text) / 2
            if free <= x - half and x + half <= area.right() + 8:
                canvas.text(x, y, text, muted, align="centre")
                free = x + half + 6

    def _paint_gutter(self, canvas: Canvas, lane: Lane, scene: Scene) -> None:
        """The lane's title, where the gutter is wide enough, and its ticks."""
        frame, theme = canvas.frame, canvas.theme
        rect, right = frame.rect, frame.rect.left() - 5
        titled = self.gutter >= GUTTER and not self.printed
        if self.printed:
            y, indent = rect.top() - HEADING / 2, text_width(lane.title, bold=True) + 6
            canvas.text(rect.left(), y, lane.title, bold=True)
            canvas.text(
                rect.left() + indent, y, elided(lane.meaning(scene), rect.width() - indent), theme.muted
            )
        if titled:
            y = rect.top() + min(10, rect.height() / 2)
            canvas.text(rect.left() - self.gutter + 6, y, lane.title, theme.ink, bold=True)
        if lane.name == "decisions":
            for row in range(len(scene.runs)):
                stroke = scene.stroke(row, theme)
                canvas.line(
                    right - 24, frame.y(-row), right - 2, frame.y(-row), pen(stroke.colour, 2, stroke.dash)
                )
        taken = float("inf")
        for value, text in lane.ticks(frame, scene):
            y = min(max(frame.y(value), rect.top() + 4), rect.bottom() - 4)
            room = self.gutter - (56 if titled and y < rect.top() + 22 else 6)
            if frame.ys[0] <= value <= frame.ys[1] and taken - y >= SMALL and text_width(text) <= room:
                canvas.text(right, y, elided(text, room + 1), theme.muted, align="right")
                taken = y

    def _paint_notes(self, painter: QPainter, theme: Theme, scene: Scene, until: Number) -> None:
        area, (start, end), rows = self.area, self.lanes[0][1].xs, note_rows(scene)
        for row in range(rows):
            strip = QRectF(area.left(), area.bottom() + row * NOTE_ROW, area.width(), NOTE_ROW)
            shown = [n for n in sorted(scene.run.notes)[row::rows] if start <= n.time <= min(until, end)]
            self._paint_note_row(Canvas(painter, theme, Frame(strip, (start, end), (0, 1))), shown)

    def _paint_note_row(self, canvas: Canvas, notes: Sequence[Note]) -> None:
        strip, theme = canvas.frame.rect, canvas.theme
        xs, y = [canvas.frame.x(note.time) for note in notes], strip.center().y()
        stroke, free = pen(theme.warning, 1, (2, 3)), strip.left()
        for note, (x, following) in zip(notes, pairwise([*xs, strip.right()]), strict=True):
            for _, frame in self.lanes:
                canvas.line(x, frame.rect.top(), x, frame.rect.bottom(), stroke)
            marks.paint_diamond(canvas, QPointF(x, y), theme.warning, 3.5)
            # After its mark, unless it is cut short there and has more room before.
            before, after = x - free - 2 * NOTE_GAP, following - x - 2 * NOTE_GAP
            free = x
            if after >= min(text_width(short(note.text)), before):
                text = elided(short(note.text), max(after, 0))
                canvas.text(x + NOTE_GAP, y, text, theme.warning)
                free += NOTE_GAP + text_width(text)
            else:
                text = elided(short(note.text), max(before, 0))
                canvas.text(x - NOTE_GAP, y, text, theme.warning, align="right")
