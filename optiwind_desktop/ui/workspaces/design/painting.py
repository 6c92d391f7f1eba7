"""What Design paints on the map: the grid, handles, previews and notices."""

from typing import Any

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, Frame, brush, pen
from optiwind_desktop.drawing.core.ticks import number_ticks, round_step
from optiwind_desktop.editing.measuring import Measurements
from optiwind_desktop.editing.sketch import MANY_VERTICES, Sketch
from optiwind_desktop.game import FireState
from optiwind_desktop.territory import Point
from optiwind_desktop.ui.workspaces.design.editor import Notice, PendingEdit

GRID_PIXELS = 44
HANDLE = 3.5


def grid_step(frame: Frame) -> float:
    """The grid's step, in the map's units."""
    return round_step(GRID_PIXELS / frame.scale)


def paint_grid(canvas: Canvas) -> None:
    """The faint grid that Shift keeps to."""
    frame = canvas.frame
    rect = canvas.frame.rect
    xs = [frame.x(x) for x, _ in number_ticks(frame.xs, rect.width() / GRID_PIXELS)]
    ys = [frame.y(y) for y, _ in number_ticks(frame.ys, rect.height() / GRID_PIXELS)]
    lines = [QLineF(x, rect.top(), x, rect.bottom()) for x in xs]
    lines += [QLineF(rect.left(), y, rect.right(), y) for y in ys]
    canvas.use(pen(canvas.theme.foreground, 1, opacity=0.05)).drawLines(lines)


def in_view(frame: Frame, points: Any) -> Any:
    """The rows of a complex array that show."""
    (left, right) = frame.xs
    (bottom, top) = frame.ys
    return np.flatnonzero(
        (points.real >= left) & (points.real <= right) & (points.imag >= bottom) & (points.imag <= top)
    )


def paint_handles(canvas: Canvas, sketch: Sketch) -> None:
    """A square at each vertex in view.

    Too many would hide the border. They can still be dragged, and show on zooming in.
    """
    points = sketch.flat.points[sketch.handles]
    shown = points[in_view(canvas.frame, points)]
    if len(shown) <= MANY_VERTICES:
        for point in shown.tolist():
            paint_handle(canvas, (point.real, point.imag), HANDLE if len(shown) <= 100 else 2.5)


def paint_handle(canvas: Canvas, point: Point, size: float = HANDLE, filled: bool = False) -> None:
    """The square of one vertex."""
    theme = canvas.theme
    page_point = canvas.frame.at(point)
    box = QRectF(page_point.x() - size, page_point.y() - size, 2 * size, 2 * size)
    canvas.use(pen(theme.accent, 1.2), brush(theme.accent if filled else theme.paper)).drawRect(box)


def paint_fire(canvas: Canvas, page_point: QPointF, radius: float) -> None:
    canvas.use(fill=brush(canvas.theme.paper)).drawEllipse(page_point, radius + 1, radius + 1)
    marks.paint_fire(canvas, page_point, radius, FireState.OPEN)


def paint_measurements(canvas: Canvas, measurements: Measurements, with_route: bool) -> None:
    """The diameter as a dashed route, and the centre as a ringed cross."""
    colour = canvas.theme.muted
    if with_route:
        canvas.polyline(measurements.longest_route, pen(colour, 1.2, (4, 4), 0.8))
    paint_cross(canvas, measurements.centre_point, colour, 14)
    canvas.use(pen(colour, 1.2)).drawEllipse(canvas.frame.at(measurements.centre_point), 4, 4)


def paint_cross(canvas: Canvas, point: Point, colour: str, arm: float) -> None:
    x = canvas.frame.x(point[0])
    y = canvas.frame.y(point[1])
    canvas.use(pen(colour, 1.2)).drawLines([QLineF(x - arm, y, x + arm, y), QLineF(x, y - arm, x, y + arm)])


def paint_preview(canvas: Canvas, preview: PendingEdit, sound: bool) -> None:
    """The lines and points of a drawing under way, in red if it is not sound."""
    for stroke in preview.strokes:
        canvas.polyline(stroke, pen(canvas.theme.accent if sound else canvas.theme.danger, 2))
    for number, dot in enumerate(preview.dots):
        paint_handle(canvas, dot, HANDLE if number else HANDLE + 1.5, filled=not number)


def paint_notice(canvas: Canvas, notice: Notice) -> None:
    """What a notice is about: the refused lines, and the place that is wrong."""
    danger = canvas.theme.danger
    for stroke in notice.refused:
        canvas.polyline(stroke, pen(danger, 1.6, (3, 3)))
    if notice.where is not None:
        page_point = canvas.frame.at(notice.where)
        canvas.use(pen(danger, 2), brush(danger, 0.15)).drawEllipse(page_point, 13, 13)
        marks.paint_fire(canvas, page_point, 7, FireState.LOST, colour=danger)
