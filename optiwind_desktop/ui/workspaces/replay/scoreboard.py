"""Each run's line, name and score so far. It is the legend of the map and the lanes too."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.drawing.core.canvas import Canvas, Frame, pen
from optiwind_desktop.drawing.core.fonts import BODY, elided, text_width
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.text.numbers import format_number, format_percent

ROW = 22
SHARE = 44


def scoreboard(painter: QPainter, rect: QRectF, theme: Theme, scene: Scene) -> None:
    """Paint a row for each run."""
    canvas = Canvas(painter, theme, Frame(rect))
    for index, run in enumerate(scene.runs):
        y = rect.top() + ROW * (index + 0.5)
        stroke = scene.stroke(index, theme)
        lead = index == 0
        score = run.score_at(scene.now)
        share = format_percent(score / run.total_weight) if run.total_weight else ""
        room = rect.width() - 38 - SHARE - text_width(format_number(score, 4), BODY, lead)
        canvas.line(rect.left() + 2, y, rect.left() + 24, y, pen(stroke.colour, 2.4, stroke.dash))
        canvas.text(rect.left() + 32, y, elided(scene.title(index), room, BODY, lead), size=BODY, bold=lead)
        canvas.text(rect.right() - SHARE, y, format_number(score, 4), size=BODY, bold=lead, align="right")
        canvas.text(rect.right(), y, share, theme.muted, BODY, align="right")
