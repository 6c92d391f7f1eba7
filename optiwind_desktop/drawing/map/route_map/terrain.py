"""A polygon as it lies on the page, so that routes keep to its land and labels match what is under them."""

import shapely
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPolygonF

from optiwind_desktop.drawing.core.canvas import Canvas, brush
from optiwind_desktop.territory import Territory
from optiwind_desktop.territory.lines import lines_of

DETAIL = 0.3
"""In page units: finer bends of a shore do not show."""
OVERHANG = 40.0


class Terrain:
    def __init__(self, canvas: Canvas, polygon: Territory) -> None:
        self._canvas = canvas
        left, bottom, x0, y0, across, up = canvas.frame.mapping
        room = _box(canvas.frame.rect.adjusted(-OVERHANG, -OVERHANG, OVERHANG, OVERHANG))

        def on_page(shape: shapely.Geometry) -> shapely.Geometry:
            moved = shapely.transform(shape, lambda xy: (xy - (x0, y0)) * (across, -up) + (left, bottom))
            return shapely.buffer(shapely.simplify(moved, DETAIL), 0) & room

        outline, *holes = lines_of(polygon)
        self.land = on_page(shapely.Polygon(outline, holes))
        self._within = on_page(shapely.Polygon(outline))

    def veil(self, box: QRectF, opacity: float) -> None:
        """Cover what is in `box` with the ground's own colours."""
        theme, patch = self._canvas.theme, _box(box)
        land, within = self.land & patch, self._within & patch
        for shape, colour in (
            (patch - within, theme.paper),
            (within - land, theme.water),
            (land, theme.land),
        ):
            for part in shapely.get_parts(shape):
                if isinstance(part, shapely.Polygon) and part.area > 1:
                    corners = QPolygonF([QPointF(*point) for point in part.exterior.coords])
                    self._canvas.use(fill=brush(colour, opacity)).drawPolygon(corners)


def _box(rect: QRectF) -> shapely.Polygon:
    return shapely.box(rect.left(), rect.top(), rect.right(), rect.bottom())
