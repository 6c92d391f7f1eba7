"""The chart, with ranges that answer the mouse and the keyboard."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QHelpEvent, QKeyEvent, QMouseEvent, QPainter
from PySide6.QtWidgets import QToolTip

from optiwind_desktop.drawing.bounds_chart import BoundsChart, Pick
from optiwind_desktop.drawing.theme import Theme
from optiwind_desktop.theory import Measure, stretches
from optiwind_desktop.ui.bounds.ranges import delays_text, range_at, value_text
from optiwind_desktop.ui.kit.look import GAP, WIDE
from optiwind_desktop.ui.kit.picture import PictureWidget
from optiwind_desktop.ui.kit.widgets import tip


class ChartView(PictureWidget):
    chosen = Signal(object)
    opened = Signal()
    """The chosen range has been clicked, or Enter pressed."""

    def __init__(self) -> None:
        super().__init__("Bounds chart", self._paint)
        self.chart = BoundsChart(1)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMinimumSize(360, 300)

    @property
    def room(self) -> QRectF:
        return QRectF(self.rect()).adjusted(WIDE, GAP, -WIDE, -GAP)

    def show_chart(self, chart: BoundsChart) -> None:
        self.chart = chart
        self.update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._hover(self.chart.pick(self.room, event.position()))

    def leaveEvent(self, event: QEvent) -> None:
        self._hover(None)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        pick = self.chart.pick(self.room, event.position())
        if pick is not None and event.button() == Qt.MouseButton.LeftButton:
            self.chosen.emit(pick)
            self.opened.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.chart.chosen is None:
            return super().keyPressEvent(event)
        n, (measure, stretch) = self.chart.n, self.chart.chosen
        steps = stretches(n, measure)
        here = steps.index(stretch)
        moves: dict[int, Callable[[], Pick]] = {
            Qt.Key.Key_Left: lambda: Pick(measure, steps[max(here - 1, 0)]),
            Qt.Key.Key_Right: lambda: Pick(measure, steps[min(here + 1, len(steps) - 1)]),
            Qt.Key.Key_Home: lambda: Pick(measure, steps[0]),
            Qt.Key.Key_End: lambda: Pick(measure, steps[-1]),
            Qt.Key.Key_Up: lambda: range_at(n, Measure.PERFORMANCE, stretch.start),
            Qt.Key.Key_Down: lambda: range_at(n, Measure.RATIO, stretch.start),
        }
        if event.key() in moves:
            return self.chosen.emit(moves[event.key()]())
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space):
            return self.opened.emit()
        return super().keyPressEvent(event)

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ToolTip and isinstance(event, QHelpEvent):
            QToolTip.showText(event.globalPos(), tip(self.describe(QPointF(event.pos()))), self)
            return True
        return super().event(event)

    def describe(self, spot: QPointF) -> str:
        pick = self.chart.pick(self.room, spot)
        if pick is None:
            return ""
        bound = pick.stretch.bound
        return f"{delays_text(pick.stretch)}: {value_text(bound)}, {bound.status}.\nClick to play its duel."

    def _hover(self, pick: Pick | None) -> None:
        if pick != self.chart.hovered:
            self.setCursor(Qt.CursorShape.PointingHandCursor if pick else Qt.CursorShape.ArrowCursor)
            self.show_chart(replace(self.chart, hovered=pick))

    def _paint(self, painter: QPainter, _: QRectF, theme: Theme) -> None:
        self.chart(painter, self.room, theme)
