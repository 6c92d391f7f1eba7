"""One trainee's scores and mistakes, run by run."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.drawing.core.canvas import Canvas, Frame, brush, pen
from optiwind_desktop.drawing.core.fonts import BODY, elided
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.text.numbers import format_percent
from optiwind_desktop.training.classroom.results import Record
from optiwind_desktop.training.classroom.tables import score
from optiwind_desktop.training.debrief.words import mistakes_text

NARROWEST = 76
WIDEST_BAR = 44


def paint_progress(painter: QPainter, rect: QRectF, theme: Theme, record: Record) -> None:
    """The latest runs, as many as there is room to label."""
    room = rect.adjusted(48, 50, -8, -40)
    attempts = record.attempts[-max(int(room.width() // NARROWEST), 1) :]
    frame = Frame(room, (-0.5, len(attempts) - 0.5))
    canvas, slot = Canvas(painter, theme, frame), room.width() / len(attempts)
    which = "run by run" if len(attempts) == len(record.attempts) else f"in the last {len(attempts)} runs"
    title = elided(f"{record.trainee}: score {which}", rect.width() - 16, BODY, True)
    canvas.text(rect.left() + 8, rect.top() + 12, title, size=BODY, bold=True)
    for share in (0, 0.5, 1):
        canvas.line(room.left(), frame.y(share), room.right(), frame.y(share), pen(theme.line, 0.8))
        canvas.text(room.left() - 6, frame.y(share), format_percent(share), theme.muted, align="right")
    for place, attempt in enumerate(attempts):
        x, y, mistakes = frame.x(place), frame.y(attempt.ratio), len(attempt.lapses)
        painter.fillRect(
            QRectF(x - WIDEST_BAR / 2, y, WIDEST_BAR, room.bottom() - y), brush(theme.accent, 0.8)
        )
        canvas.text(x, y - 10, score(attempt), bold=True, align="centre")
        canvas.text(x, room.bottom() + 12, elided(attempt.scenario, slot - 8), align="centre")
        text = mistakes_text(mistakes)
        canvas.text(x, room.bottom() + 28, text, theme.danger if mistakes else theme.muted, align="centre")
