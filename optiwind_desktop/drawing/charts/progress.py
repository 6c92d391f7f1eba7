"""One trainee's scores and mistakes, run by run."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.drawing.core.canvas import Canvas, Frame, brush, pen
from optiwind_desktop.drawing.core.fonts import BODY, elided
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.text.numbers import format_percent, pluralise
from optiwind_desktop.training.classroom.results import TraineeRecord
from optiwind_desktop.training.classroom.tables import score

NARROWEST = 76
WIDEST_BAR = 44


def paint_progress(painter: QPainter, rect: QRectF, theme: Theme, record: TraineeRecord) -> None:
    """Paint the latest runs against par, as many as there is room to label. One with no score has no bar."""
    room = rect.adjusted(48, 50, -8, -40)
    attempts = record.attempts[-max(int(room.width() // NARROWEST), 1) :]
    highest = max([1, *(attempt.share_of_par for attempt in attempts if attempt.scored)])
    frame = Frame(room, (-0.5, len(attempts) - 0.5), (0, highest))
    canvas = Canvas(painter, theme, frame)
    slot = room.width() / len(attempts)
    title = f"{record.trainee}: score run by run"
    if len(attempts) < len(record.attempts):
        title = f"{record.trainee}: score in the last {len(attempts)} runs"
    canvas.text(
        rect.left() + 8, rect.top() + 12, elided(title, rect.width() - 16, BODY, True), size=BODY, bold=True
    )
    for share in (0, 0.5, 1):
        y = frame.y(share)
        canvas.line(room.left(), y, room.right(), y, pen(theme.line, 0.8))
        canvas.text(
            room.left() - 6, y, "Par" if share == 1 else format_percent(share), theme.muted, align="right"
        )
    for place, attempt in enumerate(attempts):
        x = frame.x(place)
        y = frame.y(attempt.share_of_par if attempt.scored else 0)
        bar = QRectF(x - WIDEST_BAR / 2, y, WIDEST_BAR, room.bottom() - y)
        painter.fillRect(bar, brush(theme.accent, 0.8))
        canvas.text(x, y - 10, score(attempt), bold=True, align="centre")
        canvas.text(x, room.bottom() + 12, elided(attempt.scenario, slot - 8), align="centre")
        if attempt.mistakes:
            text = pluralise(len(attempt.mistakes), "mistake")
            canvas.text(x, room.bottom() + 28, text, theme.danger, align="centre")
