"""A small part of a space-time diagram, enlarged: its frame and axes, and its mark on the whole."""

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.drawing.core.canvas import Canvas, Frame, brush, pen
from optiwind_desktop.drawing.core.fonts import elided, text_width
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.drawing.core.ticks import number_ticks
from optiwind_desktop.drawing.timeline.axis import Axis
from optiwind_desktop.drawing.timeline.space_time import (
    Magnification,
    SpaceTime,
    distance_text,
    duration_text,
)
from optiwind_desktop.game import Rules
from optiwind_desktop.proofs.framework.figures import Lens
from optiwind_desktop.proofs.framework.notation import format_value

PITCH = 15.0
LEFT_ROOM = 22.0
TITLE_ROOM = 20.0
FOOT_ROOM = 32.0
BADGE = 7.0
WIDEST_MARK = 0.4
"""Of the whole diagram. A wider box would point at nothing, so only its number is shown."""


def open_magnifier(
    canvas: Canvas, axis: Axis, rules: Rules, lens: Lens, number: int, side: int, rows: int = 1
) -> SpaceTime:
    """Paint a magnifier's heading and axes over a canvas, and return the diagram to paint its contents on.

    It looks below the lens's place if `side` is 1, and above if -1. Beyond, it has room for `rows` bars.
    """
    rect = canvas.frame.rect
    room = rect.adjusted(LEFT_ROOM, TITLE_ROOM, -1, -FOOT_ROOM)
    pitch = min(PITCH, 0.4 * room.height() / rows)
    stack = rows * pitch + 7
    depth = float(lens.depth)
    beyond = depth * stack / max(room.height() - stack, 1)
    heights = (-depth, beyond) if side > 0 else (-beyond, depth)
    frame = Frame(room, (-float(lens.before), float(lens.after)), heights)
    magnification = Magnification(lens.time, axis.height(lens.place), lens.unit, lens.unit * rules.speed)
    inside = Canvas(canvas.painter, canvas.theme, frame, maths=canvas.maths)
    diagram = SpaceTime(inside, axis, magnification, pitch=pitch)
    _paint_badge(canvas, QPointF(rect.left() + BADGE + 1, rect.top() + BADGE + 1), number)
    canvas.text(room.left(), rect.top() + BADGE + 1, elided(lens.title, room.width(), bold=True), bold=True)
    diagram.paint_ground()
    _paint_axes(canvas.painter, canvas.theme, frame, depth, side)
    caption = elided(_caption(rules, lens), rect.width())
    canvas.text(rect.center().x(), room.bottom() + 23, caption, canvas.theme.muted, align="centre")
    return diagram


def paint_magnifier_mark(diagram: SpaceTime, rules: Rules, lens: Lens, number: int, side: int) -> None:
    """Box and number the part of a whole diagram that a magnifier shows."""
    canvas = diagram.canvas
    height = diagram.axis.height(lens.place)
    y = diagram.y(height)
    depth = max(abs(diagram.y(height - side * lens.depth * lens.unit * rules.speed) - y), 7)
    corner = QPointF(diagram.x(lens.time - lens.before * lens.unit) - 5, y - 5 * side)
    opposite = QPointF(diagram.x(lens.time + lens.after * lens.unit) + 5, y + depth * side)
    box = QRectF(corner, opposite).normalized() & canvas.frame.rect
    if box.isEmpty():
        return
    if box.width() > WIDEST_MARK * canvas.frame.rect.width():
        box = QRectF(diagram.x(lens.time), y, 0, 0)
    else:
        canvas.use(pen(canvas.theme.muted, 1)).drawRoundedRect(box, 3, 3)
    badge = QPointF(min(box.right() + 9, canvas.frame.rect.right() - BADGE - 1), y + side * 4)
    _paint_badge(canvas, badge, number)
    diagram.labels.reserve_mark(badge, BADGE)


def _caption(rules: Rules, lens: Lens) -> str:
    units = rules.units
    if rules.speed == 1 and not units.time:
        return f"time 0: {lens.zero}; axes in units of {format_value(lens.unit, 3)}"
    length = distance_text(units, lens.unit * rules.speed)
    return f"time 0: {lens.zero}; units of {duration_text(units, lens.unit)} and {length}"


def _paint_badge(canvas: Canvas, page_point: QPointF, number: int) -> None:
    box = QRectF(page_point.x() - BADGE, page_point.y() - BADGE, 2 * BADGE, 2 * BADGE)
    canvas.use(fill=brush(canvas.theme.muted)).drawRoundedRect(box, 3, 3)
    canvas.text(page_point.x(), page_point.y(), str(number), canvas.theme.paper, bold=True, align="centre")


def _paint_axes(painter: QPainter, theme: Theme, frame: Frame, depth: float, side: int) -> None:
    canvas = Canvas(painter, theme, frame)
    room = frame.rect
    for value, text in number_ticks(frame.xs, min(room.width() / 30, frame.xs[1] - frame.xs[0])):
        x = frame.x(value)
        canvas.line(x, room.top(), x, room.bottom(), pen(theme.grid, 1))
        if x + text_width(text) / 2 <= room.right() + 1:
            canvas.text(x, room.bottom() + 9, text, theme.muted, align="centre")
    most = min(abs(frame.y(0) - frame.y(-side * depth)) / 18, max(depth, 2))
    for value, text in number_ticks((0, depth), most):
        y = frame.y(-side * value)
        canvas.line(room.left(), y, room.right(), y, pen(theme.grid if value else theme.border, 0.9))
        canvas.text(room.left() - 4, y, text, theme.muted, align="right")
    canvas.use(pen(theme.muted, 1)).drawRoundedRect(room, 3, 3)
