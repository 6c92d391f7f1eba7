"""The territory with its fires, the parts left out, and the fires that fell outside."""

from functools import partial

import numpy as np
import shapely
from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPolygonF

from optiwind_desktop.basemap.placement import placement_of
from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, blend, brush, pen
from optiwind_desktop.drawing.core.fonts import text_width
from optiwind_desktop.drawing.map.crews import BaseLabelLayer, BaseLayer
from optiwind_desktop.drawing.map.fires import PlainFireLayer
from optiwind_desktop.drawing.map.ground import ScaleLayer, ground_layers
from optiwind_desktop.drawing.map.layers import Depth, FunctionLayer, MapCanvas
from optiwind_desktop.drawing.map.painter import paint_map
from optiwind_desktop.game import Fire, FireState, Scenario
from optiwind_desktop.importing.preview import MOST_LISTED, ImportPreview
from optiwind_desktop.importing.table import Shape
from optiwind_desktop.ui.widgets.basic import button, column, row, tip
from optiwind_desktop.ui.widgets.plane import PlaneView
from optiwind_desktop.ui.widgets.theme import GAP, NEAR, WIDE

_CROWD = 600
_NEAR = 8
"""Pixels within which the pointer is on a fire or a road."""


class PreviewMap(PlaneView):
    """The import on its map. While an exercise is being cut, a box can be dragged round another district."""

    part_clicked = Signal(int)
    district_drawn = Signal(object)
    """The longitudes and latitudes of points round the box."""

    def __init__(self) -> None:
        self._shown: ImportPreview | None = None
        super().__init__("Preview of the territory and its fires")
        self._fires: list[Fire] = []
        self._box: QRectF | None = None
        self.draw_button = button("Draw a district", icon="polygon")
        self.draw_button.setToolTip(tip("Drag a box round the fires that you want. Or hold Shift, and drag"))
        self.draw_button.setCheckable(True)
        self.draw_button.toggled.connect(self._arm)
        self.setLayout(column(row(None, self.draw_button), None, margin=NEAR))
        self.clicked.connect(self._click)

    def show_preview(self, shown: ImportPreview) -> None:
        """Show the scenario, and frame it if its territory is new."""
        before = self._shown.scenario if self._shown else None
        self._shown = shown
        self._box = None
        self.draw_button.setVisible(shown.is_cutting)
        self.draw_button.setChecked(False)
        fires = shown.scenario.fires if shown.scenario else ()
        self._fires = list(fires[:: len(fires) // MOST_LISTED + 1])
        if shown.scenario and (before is None or before.territory.bounds != shown.scenario.territory.bounds):
            self.fit(_view(shown.scenario, shown))
        self.repaint_all()

    def paint_still(self, painter: QPainter) -> None:
        shown = self._shown
        if shown is None or shown.scenario is None:
            return
        canvas = self.canvas(painter)
        layers = [
            *ground_layers(shown.scenario),
            FunctionLayer(partial(_paint_parts_left_out, shown), Depth.BACKGROUND),
            FunctionLayer(partial(_paint_fires_left_out, shown), Depth.FIRES),
            FunctionLayer(partial(_paint_own_district, shown), Depth.ROUTES),
            PlainFireLayer(self._fires, 0.8 if len(self._fires) < _CROWD else 0.4),
            ScaleLayer(),
            FunctionLayer(partial(self._paint_key, shown), Depth.LABELS),
        ]
        if shown.taken:
            layers += [BaseLayer.of(shown.scenario.rules), BaseLabelLayer(shown.scenario.rules)]
        paint_map(canvas, shown.scenario, layers)

    def paint_moving(self, painter: QPainter) -> None:
        if self._box is not None:
            canvas = self.canvas(painter)
            accent = canvas.theme.accent
            canvas.use(pen(accent, 1.5), brush(accent, 0.1)).drawRect(self._box.normalized())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        is_armed = self.draw_button.isChecked() or event.modifiers() & Qt.KeyboardModifier.ShiftModifier
        if is_armed and self.draw_button.isVisible() and event.button() == Qt.MouseButton.LeftButton:
            self._box = QRectF(event.position(), event.position())
        else:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._box is not None and event.buttons() & Qt.MouseButton.LeftButton:
            self._box.setBottomRight(event.position())
            self.repaint_moving()
        else:
            super().mouseMoveEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        scenario = self._shown.scenario if self._shown else None
        if self._box is None or scenario is None:
            super().mouseReleaseEvent(event)
            return
        box = self._box.normalized()
        self._box = None
        self.repaint_moving()
        if min(box.width(), box.height()) < _NEAR:
            return
        outline = shapely.box(*self.frame.data(box.bottomLeft()), *self.frame.data(box.topRight()))
        points = shapely.get_coordinates(outline.segmentize(outline.length / 16))
        degrees = placement_of(scenario.projection).to_degrees(points)
        if np.isfinite(degrees).all():
            self.district_drawn.emit(tuple(map(tuple, degrees.tolist())))

    def _arm(self, on: bool) -> None:
        """Show all the file's fires, so that any can be boxed."""
        self.viewport().setCursor(Qt.CursorShape.CrossCursor if on else Qt.CursorShape.ArrowCursor)
        if on and self._shown and self._shown.scenario:
            own = shapely.box(*self._shown.scenario.territory.bounds)
            self.fit(tuple(shapely.total_bounds([own, shapely.MultiPoint(self._shown.elsewhen)]).tolist()))

    def describe(self, page_point: QPointF) -> str:
        scenario = self._shown.scenario if self._shown else None
        for fire in self._fires:
            if scenario and (self.frame.at(fire.at) - page_point).manhattanLength() <= _NEAR:
                units = scenario.units
                return (
                    f"{fire.label}: {fire.priority or units.amount(fire.weight)}, at {units.clock(fire.time)}"
                )
        return "Left out. Click to use this part instead." if self._part_at(page_point) else ""

    def _paint_key(self, shown: ImportPreview, canvas: MapCanvas) -> None:
        theme = canvas.theme
        top = canvas.frame.rect.top()
        x = canvas.frame.rect.left() + WIDE
        for text, present, state, colour, radius in (
            ("Fire to play", self._fires, FireState.OPEN, theme.open, 4.5),
            ("Other fires", _has_other_fires(shown), FireState.OPEN, blend(theme.open, theme.paper, 0.45), 2),
            ("Outside", len(shown.outside), FireState.LOST, None, 4),
        ):
            if present:
                backing = QRectF(x - WIDE, top, text_width(text) + 2 * WIDE, 2 * GAP)
                canvas.painter.fillRect(backing, brush(theme.paper, 0.9))
                canvas.labels.reserve(backing)
                marks.paint_fire(canvas, QPointF(x, top + GAP), radius, state, colour=colour)
                canvas.text(x + 9, top + GAP, text, theme.muted)
                x += backing.width()
        if self.draw_button.isVisible():
            canvas.labels.reserve(QRectF(self.draw_button.geometry()))

    def _part_at(self, page_point: QPointF) -> int | None:
        if self._shown is None:
            return None
        point = shapely.Point(self.frame.data(page_point))
        kept = self._shown.part
        for place, part in enumerate(self._shown.others, 1):
            if shapely.dwithin(part, point, 0 if part.area else _NEAR / self.frame.scale):
                return place if place < kept else place + 1
        return None

    def _click(self, page_point: QPointF) -> None:
        if part := self._part_at(page_point):
            self.part_clicked.emit(part)


def _view(scenario: Scenario, shown: ImportPreview) -> tuple[float, float, float, float]:
    """The territory, with any sizeable part left out nearby, so that its loss is plain to see."""
    own = shapely.box(*scenario.territory.bounds)
    if shown.taken:
        return scenario.territory.bounds
    kept = own.area if shown.part > len(shown.sizes) else shown.sizes[shown.part - 1]
    near = [
        part
        for part in shown.others
        if (part.area or part.length) > kept / 50 and own.distance(part) < own.length / 16
    ]
    left, bottom, right, top = shapely.total_bounds([own, *near]).tolist()
    return left, bottom, right, top


def _has_other_fires(shown: ImportPreview) -> bool:
    return shown.is_cutting or (len(shown.season) > 1 and shown.day is not None)


def _paint_own_district(shown: ImportPreview, canvas: MapCanvas) -> None:
    if shown.is_cutting and shown.request.cut.district:
        points = placement_of(canvas.projection).to_map(np.array(shown.request.cut.district))
        canvas.polyline(list(map(tuple, points.tolist())), pen(canvas.theme.accent, 1.2, (4, 3)))


def _paint_fires_left_out(shown: ImportPreview, canvas: Canvas) -> None:
    """Those of other days and districts as faint dots, and those outside the territory as crosses."""
    frame = canvas.frame
    if _has_other_fires(shown):
        dots = QPolygonF([frame.at(point) for point in shown.elsewhen.tolist()])
        canvas.use(pen(canvas.theme.open, 4, opacity=0.45)).drawPoints(dots)
    for point in shown.outside.tolist():
        if frame.rect.contains(page_point := frame.at(point)):
            marks.paint_fire(canvas, page_point, 4, FireState.LOST)


def _paint_parts_left_out(shown: ImportPreview, canvas: Canvas) -> None:
    for part in shown.others:
        _paint_left_out(canvas, part)


def _paint_left_out(canvas: Canvas, part: Shape) -> None:
    theme = canvas.theme
    coarse = shapely.simplify(part, 0.5 / canvas.frame.scale, preserve_topology=False)
    for piece in shapely.get_parts(coarse):
        points = shapely.get_coordinates(piece.exterior if part.area else piece).tolist()
        if part.area:
            canvas.use(fill=brush(theme.grid)).drawPolygon(QPolygonF(list(map(canvas.frame.at, points))))
        canvas.polyline(points, pen(theme.line, 1 if part.area else 2))
