"""The chart, with ranges that answer the mouse and the keyboard."""

import sys
from dataclasses import replace

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QHelpEvent, QKeyEvent, QMouseEvent, QPainter
from PySide6.QtWidgets import QToolTip

from optiwind_desktop.drawing.charts.bounds import BoundsChart, Pick
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.theory import Measure, delay_ranges
from optiwind_desktop.theory.wording import bound_text, range_text
from optiwind_desktop.ui.widgets.basic import tip
from optiwind_desktop.ui.widgets.picture import PictureWidget
from optiwind_desktop.ui.widgets.theme import GAP, WIDE

STEPS: dict[int, int] = {
    Qt.Key.Key_Left: -1,
    Qt.Key.Key_Right: 1,
    Qt.Key.Key_Home: -sys.maxsize,
    Qt.Key.Key_End: sys.maxsize,
}
PANELS: dict[int, Measure] = {Qt.Key.Key_Up: Measure.PERFORMANCE, Qt.Key.Key_Down: Measure.RATIO}


class ChartView(PictureWidget):
    """The Bounds chart as a widget."""

    chosen = Signal(object)
    panel_chosen = Signal(object)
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
        key = event.key()
        chosen = self.chart.chosen
        if chosen is not None and key in STEPS:
            steps = delay_ranges(self.chart.n, chosen.measure)
            index = min(max(steps.index(chosen.delays) + STEPS[key], 0), len(steps) - 1)
            self.chosen.emit(chosen._replace(delays=steps[index]))
        elif key in PANELS:
            self.panel_chosen.emit(PANELS[key])
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space):
            self.opened.emit()
        else:
            super().keyPressEvent(event)

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ToolTip and isinstance(event, QHelpEvent):
            QToolTip.showText(event.globalPos(), tip(self.describe(QPointF(event.pos()))), self)
            return True
        return super().event(event)

    def describe(self, page_point: QPointF) -> str:
        pick = self.chart.pick(self.room, page_point)
        if pick is None:
            return ""
        bound = pick.delays.bound
        return f"{range_text(pick.delays)}: {bound_text(bound)}, {bound.status}.\nClick to play its duel."

    def _hover(self, pick: Pick | None) -> None:
        if pick != self.chart.hovered:
            self.setCursor(Qt.CursorShape.PointingHandCursor if pick else Qt.CursorShape.ArrowCursor)
            self.show_chart(replace(self.chart, hovered=pick))

    def _paint(self, painter: QPainter, _: QRectF, theme: Theme) -> None:
        self.chart(painter, self.room, theme)
