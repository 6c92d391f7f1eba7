"""A hand-made day as a space-time diagram, with the room in which the next fire may come."""

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.adversaries.by_hand import Reply
from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, Frame, brush, pen
from optiwind_desktop.drawing.core.fonts import text_width
from optiwind_desktop.drawing.core.formula import fire_colour
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.drawing.proofs.moment import moment_picture
from optiwind_desktop.game import FireState
from optiwind_desktop.proofs.framework.figures import Moment
from optiwind_desktop.proofs.framework.notation import plain
from optiwind_desktop.territory import Number
from optiwind_desktop.text.numbers import format_number

ROOM_AHEAD = 4
"""The time shown past the next fire's earliest moment: a crossing, and the window of a fire at its end."""
HEADING = 18.0


def hand_made_picture(
    painter: QPainter,
    rect: QRectF,
    theme: Theme,
    reply: Reply,
    next_fire: tuple[Number, Number, Number] | None,
    with_hindsight: bool,
) -> Frame:
    """Paint what the crew will do if no more fires come, and give the diagram's axes.

    `next_fire` is a place, a time and a weight.
    """
    day = reply.day
    other = reply.hindsight if with_hindsight and day.fires else None
    until = reply.run.end
    if not day.is_full:
        until = max(until, day.earliest + ROOM_AHEAD)
    if next_fire is not None:
        until = max(until, next_fire[1])
    moment = Moment(reply.run, until, other=other, titles=("crew, if no more fires come", "with hindsight"))
    frame = moment_picture(painter, rect.adjusted(0, HEADING, 0, 0), theme, moment, until).canvas.frame
    canvas = Canvas(painter, theme, frame)
    if day.fires and not day.is_full:
        _paint_past(canvas, day.earliest)
    if next_fire is not None:
        _paint_next_fire(canvas, len(day.fires), *next_fire)
    return frame


def _paint_past(canvas: Canvas, earliest: Number) -> None:
    """Shade the time in which the delay forbids a release."""
    room = canvas.frame.rect
    edge = canvas.frame.x(earliest)
    muted = canvas.theme.muted
    canvas.painter.fillRect(QRectF(room.topLeft(), QPointF(edge, room.bottom())), brush(muted, 0.07))
    canvas.line(edge, room.top() - HEADING, edge, room.bottom(), pen(muted, 1, (4, 3)))
    canvas.text(edge + 5, room.top() - HEADING / 2, "the next fire may come from here on", muted)


def _paint_next_fire(canvas: Canvas, index: int, place: Number, time: Number, weight: Number) -> None:
    frame = canvas.frame
    colour = fire_colour(canvas.theme, index)
    start = QPointF(frame.x(time), frame.y(place))
    close = min(frame.x(time + 2), frame.rect.right())
    canvas.line(start.x(), frame.y(-1), start.x(), frame.y(1), pen(colour, 1, (2, 3), 0.7))
    canvas.line(start.x(), start.y(), close, start.y(), pen(colour, 4.5, opacity=0.3))
    marks.paint_fire(canvas, start, 7, FireState.OPEN, colour=colour)
    name = plain(f"$f_{{{index + 1}}}$ ({format_number(weight, 4)})?")
    left = min(start.x() + 10, frame.rect.right() - text_width(name, bold=True))
    canvas.text(left, start.y() + (14 if place > 0 else -14), name, colour, bold=True)
