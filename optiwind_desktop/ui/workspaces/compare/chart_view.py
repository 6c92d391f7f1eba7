"""A chart whose points answer the mouse and the keyboard."""

from dataclasses import replace

from PySide6.QtCore import QEvent, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter
from PySide6.QtWidgets import QToolTip

from optiwind_desktop.compare import Row
from optiwind_desktop.drawing.charts.comparison import Chart
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.ui.widgets.basic import tip
from optiwind_desktop.ui.widgets.picture import PictureWidget
from optiwind_desktop.ui.widgets.theme import NEAR, WIDE

STEPS: dict[int, tuple[int, int]] = {
    Qt.Key.Key_Left: (0, -1),
    Qt.Key.Key_Right: (0, 1),
    Qt.Key.Key_Up: (-1, 0),
    Qt.Key.Key_Down: (1, 0),
    Qt.Key.Key_Home: (0, -(10**9)),
    Qt.Key.Key_End: (0, 10**9),
}
"""How far a key moves among the policies, and among one policy's points."""


class PointsView(PictureWidget):
    """A comparison's chart on screen. Pointing at a day describes it, and a click opens it."""

    opened = Signal(object)
    """A day has been clicked, or Enter pressed on it."""

    def __init__(self) -> None:
        super().__init__("Comparison chart", self._paint)
        self.chart: Chart | None = None
        self.setMinimumSize(380, 220)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMouseTracking(True)

    @property
    def room(self) -> QRectF:
        return QRectF(self.rect()).adjusted(WIDE, NEAR, -WIDE, -NEAR)

    def show_chart(self, chart: Chart) -> None:
        """Show another chart."""
        self.chart = chart
        self.update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        row = self._under(event)
        self.setCursor(Qt.CursorShape.PointingHandCursor if row else Qt.CursorShape.ArrowCursor)
        self._mark(row)

    def leaveEvent(self, event: QEvent) -> None:
        self._mark(None)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (row := self._under(event)):
            self._open(row)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        chart = self.chart
        if chart is not None and event.key() in STEPS:
            self._mark(_neighbour(chart, *STEPS[event.key()]))
        elif chart is not None and chart.marked and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._open(chart.marked)
        else:
            super().keyPressEvent(event)

    def _under(self, event: QMouseEvent) -> Row | None:
        return None if self.chart is None else self.chart.pick(self.room, event.position())

    def _open(self, row: Row) -> None:
        QToolTip.hideText()
        self.opened.emit(row)

    def _mark(self, row: Row | None) -> None:
        chart = self.chart
        if chart is None or row == chart.marked:
            return
        self.show_chart(replace(chart, marked=row))
        if row is None:
            QToolTip.hideText()
            return
        page_point = next(page_point for other, page_point in chart.page_points(self.room) if other == row)
        self.setAccessibleDescription(chart.describe(row))
        QToolTip.showText(self.mapToGlobal(page_point.toPoint()), tip(chart.describe(row)), self)

    def _paint(self, painter: QPainter, _: QRectF, theme: Theme) -> None:
        if self.chart is not None:
            self.chart(painter, self.room, theme)


def _neighbour(chart: Chart, down: int, along: int) -> Row:
    series = chart.series()
    line = next((line for line, rows in enumerate(series) if chart.marked in rows), None)
    if line is None:
        return series[0][0]
    rows = series[min(max(line + down, 0), len(series) - 1)]
    return rows[min(max(series[line].index(chart.marked) + along, 0), len(rows) - 1)]
