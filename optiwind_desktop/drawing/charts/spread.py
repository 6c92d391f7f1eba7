"""A class's spread against par: a row for each scenario, and a dot for each ranked trainee."""

import math
from collections import Counter

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.drawing.core.canvas import Canvas, Frame, brush, pen
from optiwind_desktop.drawing.core.fonts import SMALL, elided
from optiwind_desktop.drawing.core.panels import Panel
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.text.numbers import format_percent
from optiwind_desktop.training.classroom.results import Classroom

DOT = 4.5
ROW = 64.0
AXIS = 20.0
STEP = 0.25
FURTHEST = 2.0
"""A score of more than this many times par is drawn at the edge."""


def spread_panel(classroom: Classroom, scenario: str) -> Panel:
    """One scenario's scores on a scale of par. Dots that would overlap are stacked."""
    ranked = classroom.ranked(scenario)
    shares = [min(attempt.share_of_par, FURTHEST) for attempt in ranked]
    steps = math.ceil(max([1.1, *shares]) / STEP)

    def paint(painter: QPainter, rect: QRectF, theme: Theme) -> None:
        room = rect.adjusted(20, 4, -20, -AXIS)
        frame = Frame(room, (0, steps * STEP))
        canvas = Canvas(painter, theme, frame)
        for step in range(steps + 1):
            x = frame.x(step * STEP)
            is_par = step * STEP == 1
            rule = pen(theme.muted, 1.4) if is_par else pen(theme.line, 0.8)
            canvas.line(x, room.top(), x, room.bottom(), rule)
            text = "Par" if is_par else format_percent(step * STEP)
            canvas.text(
                x, room.bottom() + 11, text, None if is_par else theme.muted, bold=is_par, align="centre"
            )
        canvas.line(room.left(), room.bottom(), room.right(), room.bottom(), pen(theme.line, 0.8))
        columns = [round(frame.x(share) / (2 * DOT)) for share in shares]
        tallest = max(Counter(columns).values(), default=1)
        rise = min(2 * DOT + 1, (room.height() - 2 * DOT - 2) / tallest)
        stacked: Counter[int] = Counter()
        for share, column in zip(shares, columns, strict=True):
            centre = QPointF(frame.x(share), room.bottom() - DOT - 2 - rise * stacked[column])
            stacked[column] += 1
            colour = theme.served if round(share, 9) >= 1 else theme.accent
            canvas.use(pen(theme.paper, 1), brush(colour)).drawEllipse(centre, DOT, DOT)
        if not ranked:
            text = elided("No run is ranked", room.width(), SMALL)
            canvas.text(room.left() + 8, room.center().y(), text, theme.muted)

    return Panel(paint, lambda width: ROW + AXIS, give=0)
