"""Lanes stacked over one time axis."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Self

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, Frame, Span, pen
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
"""The room left of the lanes, for their titles and their ticks."""
TITLE_ROOM = 56.0
AXIS = 22.0
GAP = 5.0
HEADING = 17.0
RIGHT_MARGIN = 8.0
TICK_SPACING = 76.0
NOTE_ROW = 15.0
NOTE_GAP = 8.0


def usual_lanes(scene: Scene, among: Iterable[str] = LANES) -> tuple[str, ...]:
    """The names of the lanes that are shown for a scene when nobody has chosen."""
    lanes = [LANES[name] for name in among if LANES[name].is_usual(scene)]
    if scene.unplayed:
        lanes = [lane for lane in lanes if not lane.needs_a_run]
    replaced = {lane.replaces for lane in lanes}
    return tuple(lane.name for lane in lanes if lane.name not in replaced)


def note_rows(scene: Scene) -> int:
    """The rows for an instructor's notes, between the lanes and the axis. Neighbours take different rows."""
    return min(len(scene.run.notes), 2)


def whole_span(scene: Scene) -> Span:
    """The times that hold every window of the scene, with a small margin."""
    last = max([scene.end, *(fire.deadline for fire in scene.run.fires)])
    end = float(last) or float(scene.run.rules.crossing)
    return -0.01 * end, 1.015 * end


def lane_heights(
    lanes: Sequence[Lane], scene: Scene, room: float, stretches: Mapping[str, float]
) -> list[float]:
    """Share out `room`: each lane's need, then its share of the rest, then the user's stretch of it."""
    needs, shares = zip(*(lane.heights(scene) for lane in lanes), strict=True)
    spare = max(room - sum(needs), 0) / (sum(shares) or 1)
    wishes = [
        (need + spare * share) * stretches.get(lane.name, 1)
        for lane, need, share in zip(lanes, needs, shares, strict=True)
    ]
    return [wish * room / sum(wishes) for wish in wishes]


@dataclass(frozen=True)
class Timeline:
    """Lanes laid out over one time axis, each with its frame. It paints the same on screen and on a page."""

    lanes: tuple[tuple[Lane, Frame], ...]
    gutter: float = GUTTER
    printed: bool = False
    """On a page, each lane has a heading above it that says what it shows."""
    notes_height: float = 0
    headed: bool = True
    """Whether the lanes have their titles."""

    @classmethod
    def fitting(
        cls,
        rect: QRectF,
        scene: Scene,
        names: Sequence[str] = (),
        span: Span | None = None,
        gutter: float = GUTTER,
        printed: bool = False,
        stretches: Mapping[str, float] | None = None,
        headed: bool = True,
    ) -> Self:
        """Lay out the named lanes, or the usual ones, in `rect`. `stretches` multiply their heights."""
        lanes = [LANES[name] for name in names or usual_lanes(scene)]
        heading = HEADING if printed and headed else 0
        notes = NOTE_ROW * note_rows(scene)
        room = rect.height() - AXIS - notes - GAP * (len(lanes) - 1) - heading * len(lanes)
        heights = lane_heights(lanes, scene, max(room, len(lanes)), stretches or {})
        width = max(rect.width() - gutter - RIGHT_MARGIN, 1)
        top = rect.top() + heading
        placed = []
        for lane, height in zip(lanes, heights, strict=True):
            box = QRectF(rect.left() + gutter, top, width, height)
            if not printed:
                box = QRectF(box.toRect())  # so that a lane's image lies on whole pixels
            placed.append((lane, Frame(box, span or whole_span(scene), lane.extent(scene))))
            top += height + GAP + heading
        return cls(tuple(placed), gutter, printed, notes, headed)

    @property
    def area(self) -> QRectF:
        """All the lanes, without gutter and axis."""
        return self.lanes[0][1].rect | self.lanes[-1][1].rect

    @property
    def axis_rect(self) -> QRectF:
        """The strip that holds the times."""
        area = self.area
        return QRectF(area.left(), area.bottom() + self.notes_height + 2, area.width(), AXIS - 2)

    def frame(self, name: str) -> Frame:
        """The frame of the lane with this name."""
        return next(frame for lane, frame in self.lanes if lane.name == name)

    def hit(self, scene: Scene, page_point: QPointF) -> Hit | None:
        """What a click at this point would select."""
        for lane, frame in self.lanes:
            if frame.rect.contains(page_point):
                return lane.hit(frame, scene, page_point)
        return None

    def paint(
        self, painter: QPainter, theme: Theme, scene: Scene, until: Number, fully: bool = False
    ) -> None:
        """Paint what stands still: the axes, and the runs up to `until`; `fully` labelled, for a still."""
        for lane, _ in self.lanes:
            self.paint_lane(painter, theme, scene, lane.name, until, fully)
        self.paint_surround(painter, theme, scene, until)

    def paint_moment(self, painter: QPainter, theme: Theme, scene: Scene) -> None:
        """Paint what moves: each lane's moment, and the line of the clock."""
        for lane, frame in self.lanes:
            canvas = Canvas(painter, theme, frame)
            with canvas.clipped():
                lane.paint_moment(canvas, scene)
            if scene.time is not None and frame.xs[0] <= scene.time <= frame.xs[1]:
                x = frame.x(scene.time)
                canvas.line(x, frame.rect.top(), x, frame.rect.bottom() + 3, pen(theme.foreground, 1))

    def paint_lane(
        self, painter: QPainter, theme: Theme, scene: Scene, name: str, until: Number, fully: bool = False
    ) -> None:
        """Paint what stands still inside one lane's frame."""
        frame = self.frame(name)
        canvas = Canvas(painter, theme, frame, maths=scene.options.maths)
        rules = [(time, pen(theme.grid)) for time, _ in self._ticks(scene)]
        rules += [(float(note.time), pen(theme.warning, 1, (2, 3))) for note in self._notes(scene, until)]
        for time, stroke in rules:
            canvas.line(frame.x(time), frame.rect.top(), frame.x(time), frame.rect.bottom(), stroke)
        with canvas.clipped():
            LANES[name].paint(canvas, scene, until)
        LANES[name].annotate(canvas, scene, until, fully)

    def paint_surround(self, painter: QPainter, theme: Theme, scene: Scene, until: Number) -> None:
        """Paint all that is outside the lanes' frames: borders, titles, ticks, notes and the time axis."""
        for lane, frame in self.lanes:
            canvas = Canvas(painter, theme, frame)
            canvas.use(pen(theme.line, 0.8)).drawRect(frame.rect.adjusted(-0.5, -0.5, 0.5, 0.5))
            if self.headed:
                self._paint_title(canvas, lane, scene)
            self._paint_ticks(canvas, lane, scene)
            lane.paint_gutter(canvas, scene)
        self._paint_axis(canvas, scene)
        area = self.area
        rows = note_rows(scene)
        for row in range(rows):
            strip = QRectF(area.left(), area.bottom() + row * NOTE_ROW, area.width(), NOTE_ROW)
            notes = self._notes(scene, until)[row::rows]
            _paint_note_row(Canvas(painter, theme, Frame(strip, canvas.frame.xs)), notes)

    def _ticks(self, scene: Scene) -> list[tuple[float, str]]:
        frame = self.lanes[0][1]
        return time_ticks(frame.xs, frame.rect.width() / TICK_SPACING, scene.run.scenario.units)

    def _notes(self, scene: Scene, until: Number) -> list[Note]:
        start, end = self.lanes[0][1].xs
        return [note for note in sorted(scene.run.notes) if start <= note.time <= min(until, end)]

    def _paint_axis(self, canvas: Canvas, scene: Scene) -> None:
        strip = self.axis_rect
        muted = canvas.theme.muted
        y = strip.center().y()
        free = strip.left() - self.gutter
        if self.printed:
            canvas.text(free, y, "time", muted)
            free += text_width("time") + 4
        for time, text in self._ticks(scene):
            x = canvas.frame.x(time)
            half = text_width(text) / 2
            if free <= x - half and x + half <= strip.right() + RIGHT_MARGIN:
                canvas.text(x, y, text, muted, align="centre")
                free = x + half + 6

    def _paint_title(self, canvas: Canvas, lane: Lane, scene: Scene) -> None:
        rect = canvas.frame.rect
        if self.printed:
            y = rect.top() - HEADING / 2
            indent = text_width(lane.title, bold=True) + 6
            canvas.text(rect.left(), y, lane.title, bold=True)
            if text_width(meaning := lane.meaning(scene)) <= rect.width() - indent:
                canvas.text(rect.left() + indent, y, meaning, canvas.theme.muted)
        else:
            canvas.text(
                rect.left() - self.gutter + 6, rect.top() + min(10, rect.height() / 2), lane.title, bold=True
            )

    def _paint_ticks(self, canvas: Canvas, lane: Lane, scene: Scene) -> None:
        frame = canvas.frame
        rect = frame.rect
        last_y = math.inf
        for value, text in lane.ticks(frame, scene):
            y = min(max(frame.y(value), rect.top() + 4), rect.bottom() - 4)
            beside_title = not self.printed and y < rect.top() + 22
            room = self.gutter - (TITLE_ROOM if beside_title else 6)
            if frame.ys[0] <= value <= frame.ys[1] and last_y - y >= SMALL and text_width(text) <= room:
                canvas.text(rect.left() - 5, y, text, canvas.theme.muted, align="right")
                last_y = y


def _paint_note_row(canvas: Canvas, notes: Sequence[Note]) -> None:
    strip = canvas.frame.rect
    colour = canvas.theme.warning
    xs = [canvas.frame.x(note.time) for note in notes]
    y = strip.center().y()
    free = strip.left()
    for note, (x, following) in zip(notes, pairwise([*xs, strip.right()]), strict=True):
        marks.paint_diamond(canvas, QPointF(x, y), colour, 3.5)
        # The text goes after its mark, unless it is cut short there and has more room before.
        before = x - free - 2 * NOTE_GAP
        after = following - x - 2 * NOTE_GAP
        free = x
        if after >= min(text_width(short(note.text)), before):
            text = elided(short(note.text), max(after, 0))
            canvas.text(x + NOTE_GAP, y, text, colour)
            free += NOTE_GAP + text_width(text)
        else:
            canvas.text(x - NOTE_GAP, y, elided(short(note.text), max(before, 0)), colour, align="right")
