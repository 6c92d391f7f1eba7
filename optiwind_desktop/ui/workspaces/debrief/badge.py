"""A verdict's symbol, as a widget."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.drawing.charts.debrief import paint_verdict
from optiwind_desktop.drawing.core.canvas import Canvas, Frame
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.ui.widgets.picture import PictureWidget


class Badge(PictureWidget):
    """The symbol of a verdict, or nothing while `verdict` is empty."""

    def __init__(self, verdict: str = "") -> None:
        super().__init__("Grade", self._paint)
        self.verdict = verdict
        self.setFixedSize(20, 20)

    def _paint(self, painter: QPainter, rect: QRectF, theme: Theme) -> None:
        if self.verdict:
            paint_verdict(Canvas(painter, theme, Frame(rect)), rect.center(), self.verdict, 7.5)
