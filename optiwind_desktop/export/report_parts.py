"""What the report on a run and the report on a class share."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.drawing.core.canvas import Canvas, Frame, pen
from optiwind_desktop.drawing.core.panels import Panel
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.export.document import Heading, Illustration, Together
from optiwind_desktop.export.page import PRESETS

TALLEST_FIGURE = 540
RULED_LINES = 5
LINE_HEIGHT = 28


def illustration(panel: Panel, caption: str = "") -> Illustration:
    """A panel at the width of the page."""
    height = panel.height(PRESETS["handout"].page.room.width())
    return Illustration(panel.paint, min(height, TALLEST_FIGURE), caption)


def instructors_remarks() -> Together:
    """Ruled lines to write on, and a place to sign."""
    lines = Illustration(_paint_ruled_lines, (RULED_LINES + 2) * LINE_HEIGHT)
    return Together([Heading("Instructor's remarks"), lines])


def _paint_ruled_lines(painter: QPainter, rect: QRectF, theme: Theme) -> None:
    canvas = Canvas(painter, theme, Frame(rect))
    for line in range(RULED_LINES):
        y = rect.top() + LINE_HEIGHT * (line + 0.7)
        canvas.line(rect.left(), y, rect.right(), y, pen(theme.line, 0.8))
    y = rect.bottom() - 18
    for text, start, end in (("Instructor", 0, 0.6), ("Date", 0.66, 1)):
        left = rect.left() + start * rect.width()
        canvas.line(left, y, rect.left() + end * rect.width(), y, pen(theme.muted, 0.8))
        canvas.text(left, y + 10, text, theme.muted)
