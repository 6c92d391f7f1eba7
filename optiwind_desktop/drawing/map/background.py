"""The user's own background as layers: a picture, or shapes with their names."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely
from PySide6.QtCore import QBuffer, QByteArray, QPointF, QRectF, Qt
from PySide6.QtGui import QImage, QImageReader, QPainter

from optiwind_desktop.basemap.pack import lines_as_points
from optiwind_desktop.drawing.core.canvas import blend, brush, pen
from optiwind_desktop.drawing.map.layers import Depth, Layer, MapCanvas
from optiwind_desktop.drawing.map.place_marks import bounds_of, name_place, paint_lines, path_of, place_colour
from optiwind_desktop.game.background import (
    MOST_PIXELS_A_SIDE,
    Background,
    BackgroundPicture,
    BackgroundShape,
)
from optiwind_desktop.territory import Point
from optiwind_desktop.territory.base import MapBounds

_FADING = 0.45
_FADING_IN_THE_DARK = 0.62
"""How far a picture is faded towards the paper, so that fires and crews stand out from it."""

_PRINT_DETAIL = 3
"""Off the screen, a picture keeps at least this many of its pixels to a page unit, if it has them."""

_DOT = 2.2
_MOST_NAMES = 40
_SHORTEST_NAMED = 40
"""A line or an area that is smaller than this many page units shows no name."""


class _Name(NamedTuple):
    text: str
    point: Point
    radius: float


def background_layers(background: Background) -> list[Layer]:
    """The layers of a scenario's own background."""
    layers: list[Layer] = []
    if background.picture:
        layers.append(PictureLayer(background.picture))
    if background.shapes:
        layers += [ShapeLayer(background), ShapeNameLayer(background)]
    return layers


@dataclass(frozen=True)
class PictureLayer(Layer):
    """A picture with north up. One that cannot be decoded is left out."""

    picture: BackgroundPicture
    depth = Depth.BACKGROUND

    def paint(self, canvas: MapCanvas) -> None:
        frame = canvas.frame
        theme = canvas.theme
        left, bottom, right, top = self.picture.bounds
        whole = QRectF(frame.at((left, top)), frame.at((right, bottom)))
        shown = whole.intersected(frame.rect)
        image = _decoded(self.picture.data)
        if shown.isEmpty() or image.isNull():
            return
        detail = canvas.painter.device().devicePixelRatio() if canvas.on_screen else _PRINT_DETAIL
        halvings = max(int(math.log2(image.width() / (detail * whole.width()))), 0)
        fading = _FADING_IN_THE_DARK if theme.dark else _FADING
        image = _prepared(self.picture.data, halvings, theme.paper, fading, theme.name == "grey")
        across = image.width() / whole.width()
        down = image.height() / whole.height()
        corner = shown.topLeft() - whole.topLeft()
        # Only whole pixels in view are drawn: SVG takes no part of a picture, and all of it may be vast.
        part = QRectF(corner.x() * across, corner.y() * down, shown.width() * across, shown.height() * down)
        pixels = part.toAlignedRect().intersected(image.rect())
        target = QRectF(
            pixels.x() / across, pixels.y() / down, pixels.width() / across, pixels.height() / down
        )
        canvas.painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        canvas.painter.drawImage(target.translated(whole.topLeft()), image.copy(pixels))


@dataclass(frozen=True)
class ShapeLayer(Layer):
    """A vector layer's areas, lines and points."""

    background: Background
    depth = Depth.BACKGROUND

    def paint(self, canvas: MapCanvas) -> None:
        theme = canvas.theme
        colour = blend(theme.series[5 % len(theme.series)], theme.land, 0.5)
        parts = shapely.get_parts(_in_view(self.background, bounds_of(canvas.frame))[0])
        parts = shapely.simplify(parts, 0.4 / canvas.frame.scale, preserve_topology=False)
        dimensions = shapely.get_dimensions(parts)
        rings = lines_as_points(shapely.get_rings(shapely.orient_polygons(parts[dimensions == 2])))
        if rings:
            areas = path_of(canvas.frame, rings)
            areas.setFillRule(Qt.FillRule.WindingFill)
            canvas.use(fill=brush(colour, 0.1)).drawPath(areas)
        paint_lines(canvas, rings + lines_as_points(parts[dimensions == 1]), pen(colour, 0.9))
        painter = canvas.use(fill=brush(place_colour(theme)))
        for x, y in shapely.get_coordinates(parts[dimensions == 0]).tolist():
            corner = canvas.frame.at((x, y)) - QPointF(_DOT, _DOT)
            painter.drawRect(QRectF(corner.x(), corner.y(), 2 * _DOT, 2 * _DOT))


@dataclass(frozen=True)
class ShapeNameLayer(Layer):
    """The names of a vector layer's points, and of its larger lines and areas, as far as there is room."""

    background: Background
    depth = Depth.PLACE_NAMES

    def paint(self, canvas: MapCanvas) -> None:
        for name in _names(self.background, bounds_of(canvas.frame), canvas.frame.scale):
            name_place(canvas, name.point, name.radius, name.text)


@lru_cache(maxsize=2)
def _decoded(data: bytes) -> QImage:
    buffer = QBuffer()
    buffer.setData(QByteArray(data))
    reader = QImageReader(buffer)
    is_picture = reader.format().data() in (b"webp", b"png", b"jpeg")
    if not is_picture or max(reader.size().width(), reader.size().height()) > MOST_PIXELS_A_SIDE:
        return QImage()
    return reader.read()


@lru_cache(maxsize=4)
def _prepared(data: bytes, halvings: int, paper: str, fading: float, grey: bool) -> QImage:
    """The picture faded, and reduced beforehand, since a painter that reduces it by much makes it grainy."""
    image = _decoded(data)
    if halvings:
        width = max(image.width() >> halvings, 1)
        image = image.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
    prepared = image.convertToFormat(QImage.Format.Format_ARGB32_Premultiplied)
    with QPainter(prepared) as painter:
        painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_SourceAtop)
        if grey:
            painter.drawImage(0, 0, image.convertToFormat(QImage.Format.Format_Grayscale8))
        painter.fillRect(prepared.rect(), brush(paper, fading))
    return prepared


@lru_cache(maxsize=2)
def _geometries(background: Background) -> np.ndarray:
    geometries: np.ndarray = shapely.make_valid(list(map(_geometry, background.shapes)), method="structure")
    return geometries


def _geometry(shape: BackgroundShape) -> shapely.Geometry:
    """A path that is too short for its kind, as a file edited by hand may have, is left out."""
    if shape.kind == "point":
        return shapely.MultiPoint([path[0] for path in shape.paths])
    if shape.kind == "line":
        return shapely.MultiLineString([path for path in shape.paths if len(path) > 1])
    outline, *holes = [path for path in shape.paths if len(path) > 2] or [()]
    return shapely.Polygon(outline, holes)


@lru_cache(maxsize=4)
def _in_view(background: Background, bounds: MapBounds) -> tuple[np.ndarray, list[int]]:
    """The shapes as they are cut by the frame, and the index of each."""
    cut = shapely.intersection(_geometries(background), shapely.box(*bounds))
    indices = np.flatnonzero(~shapely.is_empty(cut))
    return cut[indices], indices.tolist()


@lru_cache(maxsize=4)
def _names(background: Background, bounds: MapBounds, scale: float) -> list[_Name]:
    """Points first, then the larger lines and areas. A name is given once, though a road has many parts."""
    shapes, indices = _in_view(background, bounds)
    lengths = shapely.length(shapes) * scale
    lengths[shapely.get_dimensions(shapes) == 0] = math.inf
    names: dict[str, _Name] = {}
    for row in np.argsort(-lengths, kind="stable"):
        text = background.shapes[indices[row]].name
        if len(names) == _MOST_NAMES or lengths[row] < _SHORTEST_NAMED:
            break
        if text and text not in names:
            shape = shapes[row]
            is_line = shape.geom_type.endswith("LineString")
            middle = shape.interpolate(0.5, normalized=True) if is_line else shape.point_on_surface()
            names[text] = _Name(text, (middle.x, middle.y), _DOT if lengths[row] == math.inf else 0)
    return list(names.values())
