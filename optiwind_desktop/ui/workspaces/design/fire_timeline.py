"""The day's fires along a timeline, where they can be dragged."""

from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QMouseEvent, QPainter

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, Frame, brush, pen
from optiwind_desktop.drawing.core.fonts import text_width
from optiwind_desktop.drawing.core.labels import NO_LEADER, Labels, short
from optiwind_desktop.drawing.core.ticks import round_step, time_ticks
from optiwind_desktop.drawing.map.fires import CROWD, paint_crowd
from optiwind_desktop.editing import edits
from optiwind_desktop.editing.hits import Pointer
from optiwind_desktop.editing.parts import FireMark
from optiwind_desktop.editing.sketch import tidy
from optiwind_desktop.game import Fire, ReleasedFire
from optiwind_desktop.text.units import SECONDS
from optiwind_desktop.ui.widgets.painted import CLICK_SLOP, PaintedView, frame_of
from optiwind_desktop.ui.widgets.theme import theming
from optiwind_desktop.ui.workspaces.design.drags import DragReport
from optiwind_desktop.ui.workspaces.design.painting import paint_fire
from optiwind_desktop.ui.workspaces.design.tool_controller import ToolController

TOP = 24
AXIS = 20
ROW = 16
RADIUS = 5
FEW_FIRES = 30
LIVE_FIRES = 200
"""Up to this many, the whole queue is redrawn as one report is dragged."""


class FireBar(NamedTuple):
    """A fire, and where its report is drawn."""

    fire: ReleasedFire
    page_point: QPointF


class FireTimeline(PaintedView):
    """The fires' reports and windows.

    A fire keeps its row while it is dragged, since rows go by the order of the table.
    """

    def __init__(self, controller: ToolController) -> None:
        super().__init__("Timeline of reports")
        self.controller = controller
        self.editor = controller.editor
        self.setMinimumHeight(TOP + AXIS + 2 * ROW)
        self.box = self.new_box()
        self.box.setMouseEnabled(x=True, y=False)
        self.setCentralItem(self.box)
        self.box.sigRangeChangedManually.connect(self._let_go)
        self._fitted = True
        self._held: tuple[Fire, QPointF] | None = None
        self._dragging = False
        self._layer: tuple[object, ...] = ()
        self._queue: list[tuple[int, ReleasedFire]] = []
        self._bars: tuple[Frame, list[FireBar]] | None = None
        self.editor.touched.connect(self._refresh)
        self.editor.selected.connect(self.repaint_moving)

    @property
    def frame(self) -> Frame:
        return frame_of(self.box, QRectF(self.viewport().rect()))

    def show_all(self) -> None:
        self._fitted = True
        self._layer = ()
        self._refresh()

    def bars(self) -> list[FireBar]:
        frame = self.frame
        if self._bars is None or self._bars[0] != frame:
            self._bars = frame, self._lay_bars(frame)
        return self._bars[1]

    def _lay_bars(self, frame: Frame) -> list[FireBar]:
        room = frame.rect.height() - TOP - AXIS
        rows = max(int(room // ROW), 1)
        return [
            FireBar(fire, QPointF(frame.x(fire.report), TOP + room * (row % rows + 0.5) / rows))
            for row, fire in self._queue
        ]

    def _let_go(self) -> None:
        self._fitted = False
        start, end = self.frame.xs
        crossing = edits.extent(self.editor.scenario.territory) / self.editor.scenario.speed
        if not max(crossing, abs(end)) * 1e-6 < end - start < crossing * 1e9:
            self.show_all()

    def _refresh(self) -> None:
        editor = self.editor
        scenario = self.editor.scenario
        carried = editor.preview.fire if len(scenario.fires) <= LIVE_FIRES else None
        diameter = editor.measurements.diameter if editor.measurements else edits.extent(scenario.territory)
        layer = id(scenario), carried, diameter
        if layer == self._layer or (editor.preview.sketch and len(scenario.fires) > LIVE_FIRES):
            self.repaint_moving()
            return
        self._layer = layer
        fires = [carried if carried and fire.id == carried.id else fire for fire in scenario.fires]
        rows = {fire.id: row for row, fire in enumerate(fires)}
        queue = scenario.rules_from(scenario.base, diameter).queue(fires)
        self._queue = [(rows[fire.id], fire) for fire in queue]
        self._bars = None
        if self._fitted and editor.preview.fire is None:
            end = float(max([diameter / scenario.speed, *(fire.deadline for _, fire in self._queue)]))
            self.box.setXRange(-0.05 * end, 1.1 * end, padding=0)
        self.repaint_all()

    def paint_still(self, painter: QPainter) -> None:
        canvas = Canvas(painter, theming.theme, self.frame)
        theme = canvas.theme
        frame = canvas.frame
        units = self.editor.scenario.units
        width = frame.rect.width()
        foot = frame.rect.bottom() - AXIS
        for time, text in time_ticks((max(frame.xs[0], 0), frame.xs[1]), width / 90, units):
            canvas.line(frame.x(time), TOP, frame.x(time), foot, pen(theme.grid))
            if text_width(text) / 2 < frame.x(time) < width - text_width(text) / 2:
                canvas.text(frame.x(time), foot + 10, text, theme.muted, align="centre")
        canvas.line(0, foot, width, foot, pen(theme.line))
        canvas.text(12, 12, "Reports", theme.muted, bold=True)
        advice = "Drag a dot to change when a fire is reported. The bar is its window."
        canvas.text(
            66, 12, advice if self._queue else "Fires will line up here as you place them.", theme.muted
        )
        bars = [bar for bar in self.bars() if bar.page_point.x() < width and frame.x(bar.fire.deadline) > 0]
        if len(bars) > CROWD:
            paint_crowd(canvas, [page_point for _, page_point in bars], theme.open)
            return
        wash = brush(theme.open, 0.22 if len(bars) <= FEW_FIRES else 0.05)
        for fire, page_point in bars:
            opens = max(frame.x(fire.release), -1)
            closes = min(frame.x(fire.deadline), width)
            if fire.release > fire.report and len(bars) <= FEW_FIRES:
                canvas.line(
                    max(page_point.x(), 0),
                    page_point.y(),
                    min(opens, width),
                    page_point.y(),
                    pen(theme.muted, 1, (1, 3), 0.6),
                )
            if closes > opens:
                painter.fillRect(QRectF(opens, page_point.y() - 3, closes - opens, 6), wash)
        labels = Labels(canvas)
        for _, page_point in bars:
            paint_fire(canvas, page_point, RADIUS)
            labels.reserve_mark(page_point, RADIUS)
        for fire, page_point in bars if len(bars) <= FEW_FIRES else ():
            labels.place(page_point, RADIUS + 3, short(fire.label), sides=((-1, 0), (1, 0)), leader=NO_LEADER)

    def paint_moving(self, painter: QPainter) -> None:
        canvas = Canvas(painter, theming.theme, self.frame)
        fire = self.editor.preview.fire or self.editor.fire
        if fire is None:
            return
        y = next((page_point.y() for other, page_point in self.bars() if other.id == fire.id), TOP)
        page_point = QPointF(canvas.frame.x(fire.time), y)
        marks.paint_selection(canvas, page_point, RADIUS - 3)
        paint_fire(canvas, page_point, RADIUS)
        text = f"{short(fire.label)} at {self.editor.scenario.units.clock(fire.time)}"
        canvas.text(canvas.frame.rect.right() - 12, 12, text, bold=True, align="right")

    def fire_at(self, page_point: QPointF) -> Fire | None:
        """The fire at a point, by its dot or, failing that, by its bar."""
        frame = self.frame
        hits = [
            (abs(at.x() - page_point.x()), fire.index, fire.fire)
            for fire, at in self.bars()
            if abs(at.y() - page_point.y()) <= ROW / 2
            and at.x() - RADIUS - 3 <= page_point.x() <= max(at.x() + RADIUS + 3, frame.x(fire.deadline))
        ]
        return min(hits)[2] if hits else None

    def mousePressEvent(self, event: QMouseEvent) -> None:
        fire = self.fire_at(event.position())
        if fire is not None and event.button() == Qt.MouseButton.LeftButton and self.controller.settle():
            self._held = (fire, event.position())
            self._dragging = False
            self.editor.select(FireMark(fire.id))
        else:
            super().mousePressEvent(event)

    mouseDoubleClickEvent = mousePressEvent

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._held is None:
            super().mouseMoveEvent(event)
            over = self.fire_at(event.position()) is not None
            self.viewport().setCursor(Qt.CursorShape.SizeHorCursor if over else Qt.CursorShape.ArrowCursor)
            return
        fire, start = self._held
        if not self._dragging and abs(event.position().x() - start.x()) >= CLICK_SLOP:
            self._dragging = True
            self.controller.begin(DragReport(self.editor, fire), self._pointer(fire, 0))
        if self.controller.gesture is not None:
            self.controller.hover(self._pointer(fire, event.position().x() - start.x()))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._held is None:
            super().mouseReleaseEvent(event)
        else:
            self._held = None
            self.controller.finish()

    def _pointer(self, fire: Fire, pixels: float) -> Pointer:
        """The report time that far along, rounded to what a pixel can tell: whole minutes, on a long day."""
        scale = self.frame.scale
        unit = self.editor.scenario.units.time
        step = round_step(1 / scale)
        if unit and 1 / scale > 10 / SECONDS[unit]:
            step = round_step(max(SECONDS[unit] / 60 / scale, 1)) * 60 / SECONDS[unit]
        return Pointer((tidy(round((float(fire.time) + pixels / scale) / step) * step), 0.0), 0)
