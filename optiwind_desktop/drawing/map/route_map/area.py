"""The route map of a star, a polygon or a network: its size, its frame and its layers."""

import math
from dataclasses import replace

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.drawing.core.canvas import Canvas, Frame, pen
from optiwind_desktop.drawing.core.crews import has_tags
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.drawing.map.crews import BaseLabelLayer, BaseLayer, CrewLayer
from optiwind_desktop.drawing.map.extent import sides
from optiwind_desktop.drawing.map.ground import ScaleLayer, ground_layers, paint_scale_bar
from optiwind_desktop.drawing.map.layers import Layer
from optiwind_desktop.drawing.map.notes import NoteLayer
from optiwind_desktop.drawing.map.painter import paint_map
from optiwind_desktop.drawing.map.route_map.area_fires import ArmLabelLayer, OutcomeLabelLayer, OutcomeLayer
from optiwind_desktop.drawing.map.route_map.area_routes import JourneyLayer, RouteTagLayer, StopLabelLayer
from optiwind_desktop.drawing.map.route_map.contents import RouteMap
from optiwind_desktop.drawing.map.routes import IntentLayer
from optiwind_desktop.territory import Territory
from optiwind_desktop.territory.base import MapBounds

SCALE_STRIP = 18.0
BASE_SIZE = 6.0
FULL_SIZE = 720.0
"""On a map this many page units across, marks would be as large as on screen."""


def area_height(territory: Territory, width: float, part: MapBounds | None = None) -> float:
    """The height that suits a map of that width, with its scale bar."""
    across, up = sides(part or territory.bounds)
    margin = _margin(territory, width)
    shape = up / across if across else math.inf
    tallest = min((0.9 if part is None else 1.2) * width, 520)
    return min(max((width - 2 * margin) * shape + 2 * margin, 110), tallest) + SCALE_STRIP


def paint_area_map(
    painter: QPainter, rect: QRectF, theme: Theme, contents: RouteMap, part: MapBounds | None = None
) -> None:
    """Paint a route map of the whole territory, or of a `part` of it, which is framed."""
    scenario = contents.scene.run.scenario
    options = contents.scene.options
    frame = _frame(rect, scenario.territory, part)
    canvas = Canvas(painter, theme, frame, maths=options.maths)
    bounds = part or scenario.territory.bounds
    layers = area_layers(contents, min(max(max(sides(bounds)) * frame.scale / FULL_SIZE, 0.48), 0.9))
    if part is None:
        # On a wide page, the scale bar stays by the map instead of going to the far corner.
        indent = max(frame.x(bounds[0]) - frame.rect.left() - 40, 0)
        paint_map(canvas, scenario, [ScaleLayer(indent), *layers], options.pins)
        return
    # The routes of a part run to its edges, so the scale bar goes under it.
    paint_scale_bar(canvas, scenario.units, frame.rect.left(), frame.rect.bottom() + 4)
    ys = frame.ys[0] + SCALE_STRIP / frame.scale, frame.ys[1]
    canvas = replace(canvas, frame=Frame(frame.rect.adjusted(0, 0, 0, -SCALE_STRIP), frame.xs, ys))
    paint_map(canvas, scenario, layers, options.pins)
    canvas.use(pen(theme.line, 1)).drawRect(canvas.frame.rect.adjusted(0.5, 0.5, -0.5, -0.5))


def area_layers(contents: RouteMap, scale: float) -> list[Layer]:
    """The layers of a route map, with marks `scale` times their size on screen."""
    scene = contents.scene
    run = scene.run
    layers = ground_layers(run.scenario, scene.options, plain_roads=run.scenario.territory.kind != "polygon")
    journeys = JourneyLayer(contents, scale)
    if contents.shows_crews:
        layers.append(IntentLayer(scene))
    layers += [journeys, BaseLayer.of(run.rules, BASE_SIZE), OutcomeLayer(contents, scale)]
    if contents.shows_crews and not _is_hidden_by_its_fire(contents):
        layers.append(CrewLayer(scene, scale, contents.tagged_crews))
    if contents.tags_routes:
        layers.append(RouteTagLayer(journeys))
    layers.append(NoteLayer(scene, contents.start))
    if has_tags(run) and contents.whole is None and not contents.shows_crews:
        layers.append(BaseLabelLayer(run.rules, BASE_SIZE))
    layers.append(OutcomeLabelLayer(contents))
    if contents.whole is None:
        layers += [ArmLabelLayer(), StopLabelLayer(contents)]
    return layers


def _is_hidden_by_its_fire(contents: RouteMap) -> bool:
    """At the instant of a lone crew's service, the fire says where it is."""
    scene = contents.scene
    last_stop = contents.journeys[0].stops[-1]
    return not has_tags(scene.run) and any(service.time == scene.now for service in last_stop.served)


def _frame(rect: QRectF, territory: Territory, part: MapBounds | None) -> Frame:
    bounds = part or territory.bounds
    margin = _margin(territory, min(rect.width(), 1.1 * rect.height()))
    fitted = Frame.fitting(rect.adjusted(0, 0, 0, -SCALE_STRIP), bounds, margin)
    # On a tall page the scale bar stays by the map instead of sinking to the foot.
    slack = max(fitted.rect.height() - sides(bounds)[1] * fitted.scale - 90, 0) / 2
    ys = fitted.ys[0] + (slack - SCALE_STRIP) / fitted.scale, fitted.ys[1] - slack / fitted.scale
    return Frame(rect.adjusted(0, slack, 0, -slack), fitted.xs, ys)


def _margin(territory: Territory, width: float) -> float:
    """Fires gather at a star's tips, and need room beyond them."""
    return min(36, width / 11) if territory.kind == "star" else min(20, width / 16)
