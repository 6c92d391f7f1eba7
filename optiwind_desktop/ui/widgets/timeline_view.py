"""A scene's lanes, on screen, over one linked time axis."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QResizeEvent, QWheelEvent

from optiwind_desktop.drawing.core.canvas import Span
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.timeline import LANES
from optiwind_desktop.drawing.timeline.painter import Timeline, whole_span
from optiwind_desktop.ui.widgets.painted import CLICK_SLOP, PaintedView
from optiwind_desktop.ui.widgets.theme import NEAR, look
from optiwind_desktop.ui.widgets.wording import fire_story

MOST_ZOOM = 1e9


class TimelineView(PaintedView):
    """The left button scrubs and selects, the wheel zooms, and the middle button or Shift and the wheel pan.

    A `live` view is for a run that is still growing: it is given its span, and has no future to veil.
    """

    scrubbed = Signal(float)
    picked = Signal(object)
    """The `Hit` that was clicked."""

    def __init__(self, lanes: Sequence[str] = tuple(LANES), live: bool = False) -> None:
        self.shown: Scene | None = None
        self._layout: Timeline | None = None
        super().__init__("Timeline")
        self.overlay: Callable[[QPainter, Timeline], None] | None = None
        """Painted over each frame."""
        self.lanes, self._live = tuple(lanes), live
        self._whole: Span = (0, 1)
        self._pressed: QPointF | None = None
        self.box = self.new_box()
        self.scene().addItem(self.box)
        self.box.setMouseEnabled(x=True, y=False)
        self.setMinimumHeight(110)

    @property
    def span(self) -> Span:
        start, end = self.box.viewRange()[0]
        return float(start), float(end)

    @property
    def zoomed(self) -> bool:
        return self.span[1] - self.span[0] < 0.999 * (self._whole[1] - self._whole[0])

    @property
    def timeline(self) -> Timeline | None:
        """The layout, for turning times and fires into pixels."""
        if self._layout is None and self.shown is not None:
            rect = QRectF(self.viewport().rect()).adjusted(0, NEAR, 0, 0)
            self._layout = Timeline.fitting(rect, self.shown, self.lanes, self.span)
            self.box.setGeometry(self._layout.area)
        return self._layout

    def show_scene(self, scene: Scene | None, span: Span | None = None) -> None:
        """`span` is all that can be seen; by default, the whole day. A zoom into it is kept."""
        before, self.shown = self.shown, scene
        if scene is None or before is None or not _same_still(before, scene):
            if scene is not None:
                same_day = self._live or (before is not None and before.run.scenario is scene.run.scenario)
                self._set_whole(span or whole_span(scene), keep_zoom=same_day)
            self.repaint_all()
        elif span is not None and span != self._whole:
            self._set_whole(span, keep_zoom=True)
        if scene is not None and before is not None and scene.now != before.now and self._pressed is None:
            self._follow(float(scene.now))
        self.repaint_moving()

    def show_lanes(self, lanes: Sequence[str]) -> None:
        self.lanes = tuple(lanes)
        self.repaint_all()

    def fit(self) -> None:
        self.box.setXRange(*self._whole, padding=0)

    def zoom(self, factor: float) -> None:
        """About the clock's line."""
        if self.shown is not None:
            self.box.scaleBy(x=1 / factor, center=QPointF(float(self.shown.now), 0))

    def repaint_all(self) -> None:
        self._layout = None
        super().repaint_all()

    def paint_still(self, painter: QPainter) -> None:
        if self.shown is not None and self.timeline is not None:
            self.timeline.paint(painter, look.theme, self.shown, self.shown.end)

    def paint_moving(self, painter: QPainter) -> None:
        if self.shown is not None and self.timeline is not None:
            self.timeline.paint_moment(painter, look.theme, self.shown, veil=not self._live)
            if self.overlay is not None:
                self.overlay(painter, self.timeline)

    def describe(self, spot: QPointF) -> str:
        if self.shown is None or self.timeline is None:
            return ""
        hit = self.timeline.hit(self.shown, spot)
        if hit is not None and hit.fire is not None:
            return fire_story(self.shown.run, hit.fire, self.shown.end)
        if hit is not None and hit.decision is not None:
            return self.shown.runs[hit.run].decisions[hit.decision].order.reason
        return ""

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        self._layout = None

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn = event.angleDelta()
        if event.modifiers() & Qt.KeyboardModifier.ShiftModifier or abs(turn.x()) > abs(turn.y()):
            self.box.translateBy(x=(self.span[0] - self.span[1]) * (turn.x() or turn.y()) / 1200)
        else:
            super().wheelEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._pressed = event.position()
        else:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed is None:
            super().mouseMoveEvent(event)
        elif (event.position() - self._pressed).manhattanLength() >= CLICK_SLOP:
            self._pressed = QPointF(-1e9, 0)  # a drag stays one, even back at its start
            self._scrub(event.position())

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        pressed, self._pressed = self._pressed, None
        if pressed is None or self.shown is None or self.timeline is None:
            super().mouseReleaseEvent(event)
        elif (event.position() - pressed).manhattanLength() < CLICK_SLOP:
            hit = self.timeline.hit(self.shown, pressed)
            if hit is not None:
                self.picked.emit(hit)
            elif pressed.x() >= self.timeline.area.left():
                self._scrub(pressed)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.fit()

    def _scrub(self, spot: QPointF) -> None:
        if self.timeline is not None:
            time, _ = self.timeline.lanes[0][1].data(spot)
            self.scrubbed.emit(min(max(time, self.span[0]), self.span[1]))

    def _set_whole(self, whole: Span, keep_zoom: bool) -> None:
        zoomed, self._whole = self.zoomed, whole
        self.box.setLimits(xMin=whole[0], xMax=whole[1], minXRange=(whole[1] - whole[0]) / MOST_ZOOM)
        if not (zoomed and keep_zoom):
            self.fit()

    def _follow(self, time: float) -> None:
        """Turn the page when the clock leaves it."""
        start, end = self.span
        if self.zoomed and not start <= time <= end:
            self.box.translateBy(x=time - start - (end - start) * (0.1 if time > end else 0.5))


def _same_still(a: Scene, b: Scene) -> bool:
    same_runs = len(a.runs) == len(b.runs) and all(x is y for x, y in zip(a.runs, b.runs, strict=True))
    return same_runs and (a.promise, a.titles, a.colours) == (b.promise, b.titles, b.colours)
