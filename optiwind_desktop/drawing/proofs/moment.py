"""A proof's moment on the page: the territory, the whole diagram beside it, and the magnifiers."""

import math
from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, Frame, brush, pen
from optiwind_desktop.drawing.core.fonts import elided, text_width
from optiwind_desktop.drawing.core.legend import Key, legend_height, paint_legend
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.drawing.core.ticks import number_ticks
from optiwind_desktop.drawing.proofs.diagram import (
    HINDSIGHT,
    WHAT_IF,
    Sheet,
    fire_name,
    height_of,
    tiers,
)
from optiwind_desktop.drawing.proofs.moment_map import came_from, paint_moment_map
from optiwind_desktop.proofs.framework.figures import Lens, Moment
from optiwind_desktop.proofs.framework.notation import format_value, plain
from optiwind_desktop.territory import Number, Segment, Star

PITCH = 15.0
TITLE_ROOM = 20.0
AXIS_ROOM = 18.0
ROAD_ROOM = 52.0


def moment_picture(
    painter: QPainter, rect: QRectF, theme: Theme, moment: Moment, now: Number, lenses: Sequence[Lens] = ()
) -> None:
    territory = moment.run.scenario.territory
    keys = _keys(moment, theme)
    legend = legend_height(keys, rect.width())
    paint_legend(Canvas(painter, theme, Frame(rect)), rect.adjusted(0, rect.height() - legend, 0, 0), keys)
    room = rect.adjusted(ROAD_ROOM, 0, 0, -legend - AXIS_ROOM)
    if not isinstance(territory, Segment):
        side = min(0.38 * rect.width(), room.height() * 1.15)
        ground = QRectF(rect.left(), rect.top(), side, room.height() + AXIS_ROOM)
        paint_moment_map(Canvas(painter, theme, Frame.fitting(ground, territory.bounds, 26)), moment, now)
        room.setLeft(ground.right() + 34)
    sheet = _whole_sheet(painter, room, theme, moment, now)
    _paint_axes(sheet)
    if isinstance(territory, Segment):
        _paint_road(sheet, room.left() - 16)
    if now == moment.time:
        for number, lens in enumerate(lenses, start=1):
            _paint_lens_mark(sheet, lens, number)
    with sheet.canvas.clipped(6):
        sheet.paint()


def lens_picture(
    painter: QPainter, rect: QRectF, theme: Theme, moment: Moment, now: Number, lens: Lens, number: int
) -> None:
    run, territory = moment.run, moment.run.scenario.territory
    end = height_of(territory, lens.place)
    side = 1 if end > 0 else -1
    span = lens.time - lens.before * lens.unit, lens.time + lens.after * lens.unit
    about = {trip.fire.index for trip in moment.trips} | set(moment.focus)
    known = [fire for fire in run.fires if fire.release <= moment.time and (not about or fire.index in about)]
    near = [fire for fire in known if abs(float(height_of(territory, fire.at) - end)) < 1e-6]
    shown = [fire for fire in near if fire.release <= span[1] and span[0] <= fire.deadline]
    room = rect.adjusted(22, TITLE_ROOM, -1, -2 * AXIS_ROOM + 4)
    pitch = min(PITCH, 0.4 * room.height() / max(len(shown), 1))
    stack = max(len(shown), 1) * pitch + 7
    outside = float(lens.depth) * stack / max(room.height() - stack, 1)
    heights = (-float(lens.depth), outside) if side > 0 else (-outside, float(lens.depth))
    canvas = Canvas(painter, theme, Frame(room, (-float(lens.before), float(lens.after)), heights))
    sheet = Sheet(canvas, moment, now, span, tiers(territory, shown), pitch, (lens.time, end), lens.unit)
    _paint_badge(canvas, QPointF(rect.left() + 8, rect.top() + 8), number)
    canvas.text(room.left(), rect.top() + 8, elided(plain(lens.title), room.width(), bold=True), bold=True)
    _paint_lens_axes(sheet, lens, side)
    with canvas.clipped():
        far = [f for f in known if f not in near and span[0] <= f.release <= min(span[1], now)]
        for fire in far:
            x = sheet.x(fire.release)
            canvas.line(x, room.top(), x, room.bottom(), pen(sheet.ink(fire.index), 1, (2, 3), 0.8))
        sheet.paint(magnified=True)
        for fire in far:
            spot = QPointF(sheet.x(fire.release), room.bottom() - 8 if side > 0 else room.top() + 8)
            sheet.labels.place(spot, 2, fire_name(fire), sheet.ink(fire.index), sides=((1, 0), (-1, 0)))


def _whole_sheet(painter: QPainter, room: QRectF, theme: Theme, moment: Moment, now: Number) -> Sheet:
    run = moment.run
    fires = [fire for fire in run.fires if fire.release <= max(moment.time, now)]
    rows = tiers(run.scenario.territory, fires)
    above, below = (max([1, *(side * tier for tier in rows.values())]) for side in (1, -1))
    pitch = min(PITCH, 0.5 * room.height() / (above + below))
    top, bottom = above * pitch + 6, below * pitch + 6
    unit = 2 / max(room.height() - top - bottom, 1)
    ends = [*(fire.deadline for fire in fires), *(trip.track.end.time for trip in moment.trips)]
    last = max([moment.time, 3, *ends])
    # Leave room for the words that follow the last window.
    last = max(now, last + last / (6 if moment.trips else 16))
    frame = Frame(room, (0.0, float(last)), (-1 - bottom * unit, 1 + top * unit))
    return Sheet(Canvas(painter, theme, frame), moment, now, (0, last), rows, pitch)


def _paint_axes(sheet: Sheet) -> None:
    canvas, theme, frame = sheet.canvas, sheet.canvas.theme, sheet.canvas.frame
    room = frame.rect
    land = QRectF(room.left(), frame.y(1), room.width(), frame.y(-1) - frame.y(1))
    canvas.painter.fillRect(land, brush(theme.land, 0.55))
    for time, text in number_ticks(frame.xs, min(room.width() / 28, frame.xs[1])):
        x = frame.x(time)
        canvas.line(x, room.top(), x, room.bottom(), pen(theme.grid, 1))
        if x < room.right() - 36:
            canvas.text(x, room.bottom() + 9, text, theme.muted, align="centre")
    canvas.text(room.right(), room.bottom() + 9, "time", theme.muted, align="right")
    names, left = ("A", "", "B"), room.left() - 6
    if isinstance(sheet.territory, Segment):
        names, left = ("−1", "0", "+1"), room.left() - 32
    elif isinstance(sheet.territory, Star):
        names = ("A", "hub", "B, C")
    for height, name in zip((-1, 0, 1), names, strict=True):
        y = frame.y(height)
        canvas.line(room.left(), y, room.right(), y, pen(theme.border if height else theme.line, 0.9))
        canvas.text(left, y, name, theme.muted, align="right")


def _paint_road(sheet: Sheet, x: float) -> None:
    """The segment itself, stood on end so that it shares the diagram's heights."""
    canvas, theme, run = sheet.canvas, sheet.canvas.theme, sheet.moment.run
    for ink, width in ((theme.border, 8), (theme.land, 5.8)):
        canvas.line(x, canvas.frame.y(1), x, canvas.frame.y(-1), pen(ink, width))
    marks.paint_base(canvas, QPointF(x, sheet.y(run.rules.base)), 6)
    here, behind = run.path.place_at(sheet.now), came_from(run, sheet.now)
    heading = None if here == behind else math.copysign(math.pi / 2, behind - here)
    for fire in sheet.fires:
        spot, radius = QPointF(x, sheet.row(fire)), min(5.5, sheet.pitch / 2 - 0.5)
        marks.paint_fire(canvas, spot, radius, run.state(fire, sheet.now), colour=sheet.ink(fire.index))
    marks.paint_crew(canvas, QPointF(x - 0.5, sheet.y(here)), heading, theme.ink, 6.5)


def _paint_lens_mark(sheet: Sheet, lens: Lens, number: int) -> None:
    """Where a magnifier is looking."""
    left, right = (sheet.x(lens.time + reach * lens.unit) for reach in (-lens.before, lens.after))
    y, frame = sheet.y(lens.place), sheet.canvas.frame
    inward = 1 if y < frame.y(0) else -1
    depth = max(frame.y(0) - frame.y(lens.depth * lens.unit), 7)
    box = QRectF(QPointF(left - 5, y - 5 * inward), QPointF(right + 5, y + depth * inward)).normalized()
    sheet.canvas.use(pen(sheet.canvas.theme.muted, 1)).drawRoundedRect(box, 3, 3)
    spot = QPointF(box.right() + 9, y + inward * 12)
    _paint_badge(sheet.canvas, spot, number)
    sheet.labels.reserve_mark(spot, 7)


def _paint_badge(canvas: Canvas, spot: QPointF, number: int) -> None:
    canvas.use(fill=brush(canvas.theme.muted)).drawRoundedRect(
        QRectF(spot.x() - 7, spot.y() - 7, 14, 14), 3, 3
    )
    canvas.text(spot.x(), spot.y(), str(number), canvas.theme.paper, bold=True, align="centre")


def _paint_lens_axes(sheet: Sheet, lens: Lens, side: int) -> None:
    canvas, theme, frame = sheet.canvas, sheet.canvas.theme, sheet.canvas.frame
    room, edge = frame.rect, frame.y(0)
    land = QRectF(QPointF(room.left(), edge), room.bottomRight() if side > 0 else room.topRight())
    canvas.painter.fillRect(land.normalized(), brush(theme.land, 0.55))
    for value, text in number_ticks(frame.xs, min(room.width() / 30, frame.xs[1] - frame.xs[0])):
        canvas.line(frame.x(value), room.top(), frame.x(value), room.bottom(), pen(theme.grid, 1))
        if frame.x(value) + text_width(text) / 2 <= room.right() + 1:
            canvas.text(frame.x(value), room.bottom() + 9, text, theme.muted, align="centre")
    depth = float(lens.depth)
    for value, text in number_ticks((0, depth), min(abs(edge - frame.y(-side * depth)) / 18, max(depth, 2))):
        y = frame.y(-side * value)
        canvas.line(room.left(), y, room.right(), y, pen(theme.grid if value else theme.border, 0.9))
        canvas.text(room.left() - 4, y, text, theme.muted, align="right")
    canvas.use(pen(theme.muted, 1)).drawRoundedRect(room, 3, 3)
    caption = f"time 0: {lens.zero}; axes in units of {format_value(lens.unit, 3)}"
    caption = elided(caption, room.width() + 22)
    canvas.text(room.center().x() - 11, room.bottom() + 23, caption, theme.muted, align="centre")


def _keys(moment: Moment, theme: Theme) -> list[Key]:
    def line(ink: str, width: float, dash: tuple[float, ...], canvas: Canvas, spot: QPointF) -> None:
        canvas.line(spot.x() - 9, spot.y(), spot.x() + 9, spot.y(), pen(ink, width, dash))

    def patch(ink: str, opacity: float, height: float, canvas: Canvas, spot: QPointF) -> None:
        canvas.painter.fillRect(QRectF(spot.x() - 9, spot.y() - height / 2, 18, height), brush(ink, opacity))

    keys = [
        Key(moment.titles[0], partial(line, theme.ink, 2.4, ()), 20),
        Key("window", partial(patch, theme.muted, 1.0, 5), 20),
    ]
    if moment.other is not None:
        keys.append(Key(moment.titles[1], partial(line, theme.muted, 1.6, HINDSIGHT), 20))
    if moment.trips:
        keys.append(Key("what if", partial(line, theme.muted, 2, WHAT_IF), 20))
    if moment.cone:
        keys.append(Key("within reach", partial(patch, theme.accent, 0.2, 11), 20))
    return keys
