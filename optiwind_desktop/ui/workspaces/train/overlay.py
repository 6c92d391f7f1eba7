"""The map of an exercise, and the layers that it adds: cover, alarms, previews, plans and the crosshair."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QPainterPath, QPolygonF

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import brush, pen
from optiwind_desktop.drawing.core.crews import crew_stroke
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.map.fire_labels import FireLabelLayer
from optiwind_desktop.drawing.map.fires import SETTLED, drawn_fires
from optiwind_desktop.drawing.map.layers import Depth, DrawnFire, Layer, MapCanvas
from optiwind_desktop.drawing.map.routes import TrailLayer, route_points
from optiwind_desktop.game import ReleasedFire, Situation
from optiwind_desktop.territory import Place
from optiwind_desktop.training.aids.narration import OrderPreview
from optiwind_desktop.training.aids.uncovered import Uncovered
from optiwind_desktop.training.playing.turns import plan_of
from optiwind_desktop.ui.widgets.map_view import MapView

FEW_FIRES = 6
RIPPLES = 3
RIPPLE_REACH = 36
EDGE = 26
MOST_NUMBERED = 9
MOST_ALARMS = 3
COST_GAP = 3.5
"""Between a fire's mark and the ring that says that it would be lost."""


@dataclass(frozen=True)
class CoverLayer(Layer):
    """A shade over the ground that no crew could reach in time; along roads, hatching."""

    uncovered: Uncovered
    depth = Depth.SHADING

    def paint(self, canvas: MapCanvas) -> None:
        colour = canvas.theme.danger
        path = QPainterPath()
        for ring in self.uncovered.rings:
            path.addPolygon(QPolygonF([canvas.frame.at(point) for point in ring]))
        canvas.use(fill=brush(colour, 0.09)).drawPath(path)
        for ring in self.uncovered.rings:
            canvas.polyline(ring, pen(colour, 1, opacity=0.3))
        slant = QPointF(2.5, -7)
        points = map(canvas.frame.at, self.uncovered.points)
        canvas.use(pen(colour, 1, opacity=0.5)).drawLines([QLineF(at - slant, at + slant) for at in points])


@dataclass(frozen=True)
class AlarmLayer(Layer):
    """Rings that spread from under a new fire or, if it is out of view, from an arrow at the edge."""

    scene: Scene
    fires: Sequence[ReleasedFire]
    cycles: float
    """How far the rings have spread."""
    depth = Depth.ROUTES

    def paint(self, canvas: MapCanvas) -> None:
        colour = canvas.theme.open
        drawn = _drawn_by_id(canvas, self.scene)
        for fire in self.fires[-MOST_ALARMS:]:
            centre = drawn[fire.id].page_point if fire.id in drawn else canvas.locate(fire.at)
            if not canvas.frame.rect.contains(centre):
                edge = _nearest_in(canvas.frame.rect.adjusted(EDGE, EDGE, -EDGE, -EDGE), centre)
                heading = math.atan2(centre.y() - edge.y(), centre.x() - edge.x())
                marks.paint_arrow(canvas, edge, heading, colour, 14)
                centre = edge
            for ring in range(RIPPLES):
                share = round((self.cycles + ring / RIPPLES) % 1, 2)
                reach = 18 + RIPPLE_REACH * share
                canvas.use(fill=brush(colour, 0.22 * (1 - share))).drawEllipse(centre, reach, reach)


@dataclass(frozen=True)
class PreviewLayer(Layer):
    """The way to the fire that is pointed at, and a ring round each fire that going there would cost.

    It lies under the fires, so that it never hides one.
    """

    scene: Scene
    preview: OrderPreview
    depth = Depth.ROUTES

    def paint(self, canvas: MapCanvas) -> None:
        theme = canvas.theme
        view = self.preview.view
        if view.rules.crew.has_access(self.preview.fire.access):
            way = route_points(view.rules.territory, view.place, self.preview.fire.at)
            canvas.polyline(way[::-1], pen(theme.foreground, 1.4, (4, 4), 0.75))
        drawn = _drawn_by_id(canvas, self.scene)
        for mark in (drawn[fire.id] for fire in self.preview.costs if fire.id in drawn):
            reach = mark.body + COST_GAP
            canvas.use(pen(theme.danger, 2)).drawEllipse(mark.page_point, reach, reach)
            # The two ends of a stroke through it, so that the mark does not rest on colour alone.
            for way_out in (QPointF(0.707, 0.707), QPointF(-0.707, -0.707)):
                start = mark.page_point + way_out * reach
                canvas.painter.drawLine(start, start + way_out * 6)


@dataclass(frozen=True)
class PlansLayer(Layer):
    """Where crews are sent to wait, and each fire's turn in a queue, in the crew's colour."""

    scene: Scene
    now: Situation
    depth = Depth.CREWS

    def paint(self, canvas: MapCanvas) -> None:
        for index, crew in enumerate(self.now.crews):
            colour = crew_stroke(self.scene, 0, index, canvas.theme).colour
            if crew.order.place not in (None, crew.place):
                post = canvas.frame.at(crew.rules.territory.point(crew.order.place))
                marks.paint_diamond(canvas, post, colour, 6, filled=False)
            plan = plan_of(self.now, crew)
            if len(plan) < 2:
                continue
            for number, fire in enumerate(plan[:MOST_NUMBERED], start=1):
                if fire.id in canvas.fires:
                    marks.paint_number(canvas, canvas.fires[fire.id].page_point, number, colour, 6.5)


@dataclass(frozen=True)
class CrosshairLayer(Layer):
    """The place that the chosen crew would be sent to, and its way there."""

    view: Situation
    place: Place
    depth = Depth.OVERLAY

    def paint(self, canvas: MapCanvas) -> None:
        colour = canvas.theme.foreground
        ground = self.view.rules.territory
        way = route_points(ground, self.view.place, ground.place(self.place))
        canvas.polyline(way[::-1], pen(colour, 1.4, (4, 4), 0.75))
        centre = canvas.locate(self.place)
        canvas.use(pen(colour, 1.6)).drawEllipse(centre, 11, 11)
        for arm in (QPointF(0, 1), QPointF(0, -1), QPointF(1, 0), QPointF(-1, 0)):
            canvas.painter.drawLine(centre + arm * 5, centre + arm * 17)


class ExerciseMap(MapView):
    """The map of an exercise. Once a day under way gets busy, the past gives way to what is burning."""

    def scene_layers(self, scene: Scene) -> list[Layer]:
        layers = super().scene_layers(scene)
        run = scene.run
        if run.finished or len(run.fires) <= FEW_FIRES:
            return layers
        over = frozenset(fire.id for fire in run.fires if run.state(fire, scene.now) in SETTLED)
        of_the_past = (FireLabelLayer, TrailLayer) if len(run.paths) > 1 else (FireLabelLayer,)
        kept = [layer for layer in layers if not isinstance(layer, of_the_past)]
        return [*kept, FireLabelLayer(already_named=over)]


def _drawn_by_id(canvas: MapCanvas, scene: Scene) -> dict[str, DrawnFire]:
    """Where the fires will be drawn, for a layer that lies under them."""
    return {drawn.fire.id: drawn for drawn in drawn_fires(canvas.frame, scene)}


def _nearest_in(rect: QRectF, point: QPointF) -> QPointF:
    x = min(max(point.x(), rect.left()), rect.right())
    y = min(max(point.y(), rect.top()), rect.bottom())
    return QPointF(x, y)
