"""What the built-in map and the user's own background both draw: many lines at once, and names of places."""

from collections.abc import Iterable, Sequence
from itertools import starmap

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainterPath, QPen, QPolygonF

from optiwind_desktop.drawing.core.canvas import FAR, Canvas, Frame, blend
from optiwind_desktop.drawing.core.labels import NO_LEADER, short
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.drawing.map.layers import MapCanvas
from optiwind_desktop.territory import Point
from optiwind_desktop.territory.base import MapBounds

_COVERED = 12.0
"""The radius that a name keeps from its place when a base or a crew stands there."""


def bounds_of(frame: Frame) -> MapBounds:
    """A little more than a frame shows, so that shapes cut to it have no cut edge in sight."""
    bleed = 4 / frame.scale
    return frame.xs[0] - bleed, frame.ys[0] - bleed, frame.xs[1] + bleed, frame.ys[1] + bleed


def path_of(frame: Frame, lines: Iterable[ArrayLike]) -> QPainterPath:
    """Lines or rings in the map's coordinates, as one path on the page."""
    path = QPainterPath()
    for line in lines:
        path.addPolygon(_on_page(frame, line))
    return path


def paint_lines(canvas: Canvas, lines: Sequence[ArrayLike], stroke: QPen) -> None:
    """Paint lines that have been cut to the frame."""
    if not canvas.on_screen:
        if lines:
            canvas.use(stroke).drawPath(path_of(canvas.frame, lines))
        return
    # The rasteriser is many times faster with hairlines, and with short paths.
    hairline = QPen(stroke)
    hairline.setWidthF(min(stroke.widthF(), 1))
    hairline.setJoinStyle(Qt.PenJoinStyle.BevelJoin)
    hairline.setCapStyle(Qt.PenCapStyle.FlatCap)
    painter = canvas.use(hairline)
    for line in lines:
        painter.drawPolyline(_on_page(canvas.frame, line))


def place_colour(theme: Theme) -> str:
    """The colour of a place's dot and name: legible, but of the ground's hue, unlike any fire's label."""
    return blend(theme.foreground, theme.border, 0.36)


def name_place(canvas: MapCanvas, point: Point, radius: float, name: str) -> None:
    """Put a name beside a place, if there is room."""
    page_point = canvas.frame.at(point)
    if not canvas.labels.is_free(QRectF(page_point - QPointF(4, 4), page_point + QPointF(4, 4))):
        radius = _COVERED
    canvas.labels.place(page_point, radius, short(name), place_colour(canvas.theme), leader=NO_LEADER)


def _on_page(frame: Frame, line: ArrayLike) -> QPolygonF:
    left, bottom, x0, y0, across, up = frame.mapping
    points = (np.subtract(line, (x0, y0)) * (across, -up) + (left, bottom)).clip(-FAR, FAR)
    return QPolygonF(list(starmap(QPointF, points.round(2).tolist())))
