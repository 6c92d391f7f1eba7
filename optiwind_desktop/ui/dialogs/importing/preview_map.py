"""The territory with its fires, the parts left out, and the fires that fell outside."""

from functools import partial

import shapely
from PySide6.QtCore import QPointF, QRectF, Signal
from PySide6.QtGui import QPainter, QPolygonF

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, brush, pen
from optiwind_desktop.drawing.core.fonts import text_width
from optiwind_desktop.drawing.map.fires import PlainFireLayer
from optiwind_desktop.drawing.map.ground import ScaleLayer, ground_layers
from optiwind_desktop.drawing.map.layers import Depth, FunctionLayer
from optiwind_desktop.drawing.map.painter import paint_map
from optiwind_desktop.game import Fire, FireState, Scenario
from optiwind_desktop.importing.preview import MOST_LISTED, ImportPreview
from optiwind_desktop.importing.table import Shape
from optiwind_desktop.ui.widgets.plane import PlaneView
from optiwind_desktop.ui.widgets.theme import GAP, WIDE

_CROWD = 600
_NEAR = 8
"""Pixels within which the pointer is on a fire or a road."""


class PreviewMap(PlaneView):
    part_clicked = Signal(int)

    def __init__(self) -> None:
        super().__init__("Preview of the territory and its fires")
        self._shown: ImportPreview | None = None
        self._fires: list[Fire] = []
        self.clicked.connect(self._click)

    def show_preview(self, shown: ImportPreview) -> None:
        before = self._shown.scenario if self._shown else None
        self._shown = shown
        fires = shown.scenario.fires if shown.scenario else ()
        self._fires = sorted(fires[:: len(fires) // MOST_LISTED + 1], key=lambda fire: -fire.weight)
        if shown.scenario and (before is None or before.territory.bounds != shown.scenario.territory.bounds):
            self.fit(_view(shown.scenario, shown))
        self.repaint_all()

    def paint_still(self, painter: QPainter) -> None:
        shown, canvas = self._shown, self.canvas(painter)
        if shown is None or shown.scenario is None:
            return
        layers = [
            *ground_layers(shown.scenario),
            FunctionLayer(partial(_paint_parts_left_out, shown), Depth.BACKGROUND),
            FunctionLayer(partial(_paint_fires_left_out, shown), Depth.FIRES),
            PlainFireLayer(self._fires, 0.8 if len(self._fires) < _CROWD else 0.4),
            ScaleLayer(),
        ]
        paint_map(canvas, shown.scenario, layers)
        self._paint_key(canvas, shown)

    def describe(self, spot: QPointF) -> str:
        scenario = self._shown.scenario if self._shown else None
        for fire in reversed(self._fires):
            if scenario and (self.frame.at(fire.at) - spot).manhattanLength() <= _NEAR:
                units = scenario.units
                return f"{fire.label}: {units.amount(fire.weight)}, at {units.clock(fire.time)}"
        return "Left out. Click to use this part instead." if self._part_at(spot) else ""

    def _paint_key(self, canvas: Canvas, shown: ImportPreview) -> None:
        theme, rect = canvas.theme, canvas.frame.rect
        x, y = rect.left() + WIDE, rect.top() + GAP
        for text, present, state, ink, radius in (
            ("Fire to play", self._fires, FireState.OPEN, theme.open, 4.5),
            ("On another day", len(shown.season) > 1 and shown.day, FireState.OPEN, theme.muted, 2),
            ("Outside", len(shown.outside), FireState.LOST, None, 4),
        ):
            if present:
                backing = QRectF(x - WIDE, rect.top(), text_width(text) + 2 * WIDE, 2 * GAP)
                canvas.painter.fillRect(backing, brush(theme.paper, 0.9))
                marks.paint_fire(canvas, QPointF(x, y), radius, state, colour=ink)
                canvas.text(x + 9, y, text, theme.muted)
                x += text_width(text) + 2 * WIDE

    def _part_at(self, spot: QPointF) -> int | None:
        if self._shown is None:
            return None
        point, kept = shapely.Point(self.frame.data(spot)), self._shown.request.region.part
        for place, part in enumerate(self._shown.others, 1):
            if shapely.dwithin(part, point, 0 if part.area else _NEAR / self.frame.scale):
                return place if place < kept else place + 1
        return None

    def _click(self, spot: QPointF) -> None:
        if part := self._part_at(spot):
            self.part_clicked.emit(part)


def _view(scenario: Scenario, shown: ImportPreview) -> tuple[float, float, float, float]:
    """The territory, with any sizeable part left out nearby, so that its loss is plain to see."""
    own = shapely.box(*scenario.territory.bounds)
    kept = shown.sizes[shown.request.region.part - 1] if shown.others else 0
    near = [
        part
        for part in shown.others
        if (part.area or part.length) > kept / 50 and own.distance(part) < own.length / 16
    ]
    left, bottom, right, top = shapely.total_bounds([own, *near]).tolist()
    return left, bottom, right, top


def _paint_fires_left_out(shown: ImportPreview, canvas: Canvas) -> None:
    """Those of other days as faint dots, and those outside the territory as crosses."""
    frame = canvas.frame
    if len(shown.season) > 1 and shown.day:
        dots = QPolygonF([frame.at(point) for point in shown.elsewhen.tolist()])
        canvas.use(pen(canvas.theme.muted, 3.5, opacity=0.5)).drawPoints(dots)
    for point in shown.outside.tolist():
        if frame.rect.contains(page_point := frame.at(point)):
            marks.paint_fire(canvas, page_point, 4, FireState.LOST)


def _paint_parts_left_out(shown: ImportPreview, canvas: Canvas) -> None:
    for part in shown.others:
        _paint_left_out(canvas, part)


def _paint_left_out(canvas: Canvas, part: Shape) -> None:
    theme, coarse = canvas.theme, shapely.simplify(part, 0.5 / canvas.frame.scale, preserve_topology=False)
    for piece in shapely.get_parts(coarse):
        points = shapely.get_coordinates(piece.exterior if part.area else piece).tolist()
        if part.area:
            canvas.use(fill=brush(theme.grid)).drawPolygon(QPolygonF(list(map(canvas.frame.at, points))))
        canvas.polyline(points, pen(theme.line, 1 if part.area else 2))
