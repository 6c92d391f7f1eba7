"""The territory itself, and the scale bar."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainterPath, QPolygonF

from optiwind_desktop.drawing.core.canvas import Canvas, blend, brush, pen
from optiwind_desktop.drawing.core.fonts import text_width
from optiwind_desktop.drawing.core.ticks import number_ticks, round_step
from optiwind_desktop.game import Units
from optiwind_desktop.territory import Point, Segment, Territory
from optiwind_desktop.territory.lines import lines_of
from optiwind_desktop.text.numbers import format_number

RULER_DROP, RULER = 44, 22
FEW_ROADS = 60


def paint_ground(canvas: Canvas, territory: Territory, plain: bool = False) -> None:
    """`plain` roads are single lines, for a picture with many routes along them."""
    lines = lines_of(territory)
    if territory.kind == "polygon":
        paint_area(canvas, lines)
    else:
        paint_roads(canvas, lines, plain)


def paint_area(canvas: Canvas, rings: Sequence[Sequence[Point]]) -> None:
    theme = canvas.theme
    outline, *holes = (QPolygonF([canvas.frame.at(point) for point in ring]) for ring in rings)
    canvas.use(fill=brush(theme.land)).drawPolygon(outline)
    lakes = QPainterPath()
    lakes.setFillRule(Qt.FillRule.WindingFill)
    for hole in holes:
        lakes.addPolygon(hole)
    if holes:
        canvas.use(fill=brush(theme.water)).drawPath(lakes)
    for ring in rings:
        canvas.polyline([*ring, ring[0]], pen(theme.border, 1.2))


def paint_roads(canvas: Canvas, roads: Sequence[Sequence[Point]], plain: bool = False) -> None:
    """A few roads are drawn wide, with a casing; a town's worth, thin."""
    theme = canvas.theme
    width = min(9.0, max(4.0, min(canvas.frame.rect.width(), 3 * canvas.frame.rect.height()) / 70))
    strokes = [pen(theme.border, width), pen(theme.land, width - 2.2)]
    if plain:
        strokes = [pen(blend(theme.border, theme.paper, 0.45), round(0.6 * width, 1))]
    for stroke in strokes if len(roads) <= FEW_ROADS else [pen(theme.border, 1.5)]:
        for road in roads:
            canvas.polyline(road, stroke)


def paint_scale(canvas: Canvas, territory: Territory, units: Units) -> QRectF:
    """A ruler under a segment, or a scale bar in the corner. Returns the room that it takes."""
    if isinstance(territory, Segment):
        y = min(canvas.frame.y(0) + RULER_DROP, canvas.frame.rect.bottom() - RULER)
        return paint_ruler(canvas, territory, units, y)
    rect = canvas.frame.rect
    length = round_step(min(60, rect.width() / 8) / canvas.frame.scale)
    left, y = rect.left() + 12, rect.bottom() - 12
    right = left + length * canvas.frame.scale
    stroke = pen(canvas.theme.muted, 1.2)
    canvas.line(left, y, right, y, stroke)
    for x in (left, right):
        canvas.line(x, y, x, y - 4, stroke)
    text = f"{format_number(length)} {units.length}".rstrip()
    canvas.text(right + 6, y - 2, text, canvas.theme.muted)
    return QRectF(left - 2, y - 10, right - left + 10 + text_width(text), 16)


def paint_ruler(
    canvas: Canvas, segment: Territory, units: Units, y: float, guides_from: float | None = None
) -> QRectF:
    """At the height `y`, with a faint line up from each tick if asked."""
    frame = canvas.frame
    span = max(segment.bounds[0], frame.xs[0]), min(segment.bounds[2], frame.xs[1])
    left, right = frame.x(span[0]), frame.x(span[1])
    stroke = pen(canvas.theme.line, 1)
    canvas.line(left, y, right, y, stroke)
    free = frame.rect.left()
    for value, number in number_ticks(span, max((right - left) / 80, 2)):
        x, text = frame.x(value), f"{number} {units.length}".rstrip()
        if guides_from is not None:
            canvas.line(x, guides_from, x, y, pen(canvas.theme.grid))
        canvas.line(x, y, x, y + 4, stroke)
        half = text_width(text) / 2
        inside = min(max(x, frame.rect.left() + half), frame.rect.right() - half)
        if inside - half >= free - 0.01:
            canvas.text(inside, y + 13, text, canvas.theme.muted, align="centre")
            free = inside + half + 8
    return QRectF(left - 20, y - 1, right - left + 40, RULER)
