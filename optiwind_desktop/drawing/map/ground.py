"""The ground under every map: the territory, and the scale bar."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainterPath, QPolygonF

from optiwind_desktop.drawing.core.canvas import Canvas, blend, brush, pen
from optiwind_desktop.drawing.core.fonts import text_width
from optiwind_desktop.drawing.core.options import FigureOptions
from optiwind_desktop.drawing.core.ticks import number_ticks, round_step
from optiwind_desktop.drawing.map.layers import Depth, Layer, MapCanvas
from optiwind_desktop.game import Scenario, Units
from optiwind_desktop.territory import Point, Segment, Territory
from optiwind_desktop.territory.lines import lines_of
from optiwind_desktop.text.numbers import format_number

RULER_DROP = 44
RULER_HEIGHT = 22
FEW_ROADS = 60
OUTSIDE_FADING = 0.38


def ground_layers(
    scenario: Scenario, options: FigureOptions | None = None, plain_roads: bool = False
) -> list[Layer]:
    """The layers that every map of a scenario starts with.

    A view paints them again only when they change, so they must compare equal while they look the same.
    """
    layers: list[Layer] = []
    on_basemap = bool(scenario.projection) and (options is None or options.basemap)
    # These are imported on first use, since PROJ is slow to load and many scenarios are of no real place.
    if scenario.background:
        from optiwind_desktop.drawing.map.background import background_layers

        layers += background_layers(scenario.background)
    territory = TerritoryLayer.of(scenario.territory, plain_roads)
    layers.append(replace(territory, filled=not scenario.background, on_basemap=on_basemap))
    if on_basemap:
        from optiwind_desktop.drawing.map.basemap import BasemapLayer, town_layers

        layers = [BasemapLayer(scenario.projection), *layers, *town_layers(scenario.projection)]
    return layers


@dataclass(frozen=True)
class TerritoryLayer(Layer):
    """An area, given as its outline and then its holes, or roads."""

    lines: Sequence[Sequence[Point]]
    is_area: bool
    plain_roads: bool = False
    """Whether roads are single lines, for a picture with many routes along them."""
    opacity: float = 1.0
    filled: bool = True
    """Whether an area hides what is under it. Over a background, only its outline is wanted."""
    on_basemap: bool = False
    depth = Depth.TERRITORY

    @classmethod
    def of(cls, territory: Territory, plain_roads: bool = False) -> Self:
        """The layer of a territory."""
        return cls(lines_of(territory), territory.kind == "polygon", plain_roads)

    def paint(self, canvas: MapCanvas) -> None:
        canvas.painter.setOpacity(self.opacity)
        if self.is_area:
            self._paint_area(canvas)
        else:
            self._paint_roads(canvas)
        canvas.painter.setOpacity(1)
        if not canvas.on_screen and len(self.lines) <= FEW_ROADS:
            for line in self.lines:
                for piece in canvas.on_page([*line, line[0]] if self.is_area else line):
                    canvas.labels.avoid(piece, faint=True)

    def _paint_area(self, canvas: Canvas) -> None:
        colour = canvas.theme.border
        if self.filled and not (self.on_basemap and canvas.theme.basemap):
            self._fill_area(canvas)
        else:
            self._fade_outside(canvas)
            colour = blend(canvas.theme.muted, colour, 0.5)  # or it would pass for one of the map's roads
        for ring in self.lines:
            canvas.polyline([*ring, ring[0]], pen(colour, 1.2))

    def _fade_outside(self, canvas: Canvas) -> None:
        outside = QPainterPath()
        outside.addRect(canvas.frame.rect)
        for ring in self.lines:
            outside.addPolygon(QPolygonF([canvas.frame.at(point) for point in ring]))
        canvas.use(fill=brush(canvas.theme.paper, OUTSIDE_FADING)).drawPath(outside)

    def _fill_area(self, canvas: Canvas) -> None:
        theme = canvas.theme
        outline, *holes = (QPolygonF([canvas.frame.at(point) for point in ring]) for ring in self.lines)
        canvas.use(fill=brush(theme.land)).drawPolygon(outline)
        lakes = QPainterPath()
        lakes.setFillRule(Qt.FillRule.WindingFill)
        for hole in holes:
            lakes.addPolygon(hole)
        if holes:
            canvas.use(fill=brush(theme.water)).drawPath(lakes)

    def _paint_roads(self, canvas: Canvas) -> None:
        """A few roads are drawn wide, with a casing; a town's worth, thin."""
        theme = canvas.theme
        rect = canvas.frame.rect
        width = min(9.0, max(4.0, min(rect.width(), 3 * rect.height()) / 70))
        if len(self.lines) > FEW_ROADS:
            strokes = [pen(theme.border, 1.5)]
        elif self.plain_roads:
            strokes = [pen(blend(theme.border, theme.paper, 0.45), round(0.6 * width, 1))]
        else:
            strokes = [pen(theme.border, width), pen(theme.land, width - 2.2)]
        for stroke in strokes:
            for road in self.lines:
                canvas.polyline(road, stroke)


class ScaleLayer(Layer):
    """A ruler under a segment, or a scale bar in the corner, `indent` from the left."""

    depth = Depth.ROUTES

    def __init__(self, indent: float = 0) -> None:
        self._indent = indent

    def paint(self, canvas: MapCanvas) -> None:
        territory = canvas.scenario.territory
        units = canvas.scenario.units
        rect = canvas.frame.rect
        if isinstance(territory, Segment):
            y = min(canvas.frame.y(0) + RULER_DROP, rect.bottom() - RULER_HEIGHT)
            canvas.labels.reserve(paint_ruler(canvas, territory, units, y))
        else:
            canvas.labels.reserve(paint_scale_bar(canvas, units, rect.left() + self._indent, rect.bottom()))


def paint_scale_bar(canvas: Canvas, units: Units, x: float, bottom: float) -> QRectF:
    """Paint a scale bar in the corner that is at `x` and `bottom`. Returns the room that it takes."""
    length = round_step(min(60, canvas.frame.rect.width() / 8) / canvas.frame.scale)
    left = x + 12
    right = left + length * canvas.frame.scale
    y = bottom - 12
    stroke = pen(canvas.theme.muted, 1.2)
    canvas.line(left, y, right, y, stroke)
    for end in (left, right):
        canvas.line(end, y, end, y - 4, stroke)
    text = f"{format_number(length)} {units.length}".rstrip()
    canvas.text(right + 6, y - 2, text, canvas.theme.muted)
    return QRectF(left - 2, y - 10, right - left + 10 + text_width(text), 16)


def paint_ruler(
    canvas: Canvas, segment: Territory, units: Units, y: float, guides_from: float | None = None
) -> QRectF:
    """Paint a ruler at the height `y`, with a faint line up from each tick if asked. Returns its room."""
    frame = canvas.frame
    span = max(segment.bounds[0], frame.xs[0]), min(segment.bounds[2], frame.xs[1])
    left, right = map(frame.x, span)
    stroke = pen(canvas.theme.line, 1)
    canvas.line(left, y, right, y, stroke)
    free_from = frame.rect.left()
    for value, number in number_ticks(span, max((right - left) / 80, 2)):
        x = frame.x(value)
        if guides_from is not None:
            canvas.line(x, guides_from, x, y, pen(canvas.theme.grid))
        canvas.line(x, y, x, y + 4, stroke)
        text = f"{number} {units.length}".rstrip()
        half = text_width(text) / 2
        centre = min(max(x, frame.rect.left() + half), frame.rect.right() - half)
        if centre - half >= free_from - 0.01:
            canvas.text(centre, y + 13, text, canvas.theme.muted, align="centre")
            free_from = centre + half + 8
    return QRectF(left - 20, y - 1, right - left + 40, RULER_HEIGHT)
