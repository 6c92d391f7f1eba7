"""The route map of a segment. Every leg would hide the last, so routes are unfolded, a row for a leg."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.drawing.core.canvas import Canvas, Frame
from optiwind_desktop.drawing.core.label_text import LINE_HEIGHT, Words
from optiwind_desktop.drawing.core.labels import Text
from optiwind_desktop.drawing.core.scene import derived
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.drawing.map.crews import BaseLayer
from optiwind_desktop.drawing.map.fire_labels import label_fires
from optiwind_desktop.drawing.map.fires import FireIndex, paint_fires, parted, window_left
from optiwind_desktop.drawing.map.ground import RULER_HEIGHT, ground_layers, paint_ruler
from optiwind_desktop.drawing.map.layers import Depth, DrawnFire, FunctionLayer, MapCanvas
from optiwind_desktop.drawing.map.painter import paint_map
from optiwind_desktop.drawing.map.route_map import symbols
from optiwind_desktop.drawing.map.route_map.contents import RouteMap
from optiwind_desktop.drawing.map.route_map.unfolded_routes import (
    TALLEST_ROUTES,
    UnfoldedNoteLayer,
    UnfoldedRouteLayer,
    UnfoldedStopLabelLayer,
    count_rows,
    unfold,
)

ROW = 21.0
TALLEST_ROW = 34.0
MARGIN = 22.0
NAMES = 31.0
"""Above the highest fire, for its name."""
NOTES = 34.0
TALLEST_STACK = 78.0
"""A label on the longest leader still clears it."""
UNDER_THE_ROAD = 6.0
FIRE_SCALE = 0.62
BUSY_FIRE_SCALE = 0.45
FEW_FIRES = 12
NAMED_RADIUS = 7.2


def unfolded_height(contents: RouteMap, width: float) -> float:
    """The height that suits the map at that width."""
    fires = _stacked(contents, QRectF(0, 0, width, 1), TALLEST_STACK)
    routes = min(ROW * count_rows(contents), TALLEST_ROUTES)
    return _headroom(contents, fires) + _footroom(contents) + routes + RULER_HEIGHT


def paint_unfolded_map(painter: QPainter, rect: QRectF, theme: Theme, contents: RouteMap) -> None:
    """Paint the segment with its fires stacked above it, and the routes and a ruler under it."""
    scene = contents.scene
    scenario = scene.run.scenario
    fires = _stacked(contents, rect, min(max(rect.height() * 0.55 - NAMES, 1), TALLEST_STACK))
    road = rect.top() + _headroom(contents, fires)
    fires = [_lowered(drawn, road) for drawn in fires]
    frame = _frame(contents, rect, road)
    rows = count_rows(contents)
    top = min(road + _footroom(contents), rect.bottom() - RULER_HEIGHT)
    pitch = max(min((rect.bottom() - RULER_HEIGHT - top) / rows, TALLEST_ROW), 0)
    foot = top + pitch * rows
    if contents.whole is not None:  # so that the rulers of a storyboard's row line up
        foot = rect.bottom() - RULER_HEIGHT
    routes = unfold(contents, frame, top, pitch)

    def paint_ruler_and_guides(canvas: MapCanvas) -> None:
        canvas.labels.reserve(paint_ruler(canvas, scenario.territory, scenario.units, foot, guides_from=road))

    def texts(drawn: DrawnFire) -> list[Text]:
        name = [[symbols.printed_name(scene, drawn, theme)]] if scene.options.labels else []
        choices: list[Text] = [name] if name else []
        if scene.unplayed and scene.options.times:
            choices.insert(0, [*name, [Words(symbols.window_text(scene, drawn.fire.id), theme.muted)]])
        return choices

    most_names = max(int(rect.width() / 45), FEW_FIRES)
    layers = [
        FunctionLayer(paint_ruler_and_guides, Depth.BACKGROUND),
        *ground_layers(replace(scenario, background=None), scene.options),
        BaseLayer.of(scene.run.rules, 6),
        UnfoldedRouteLayer(contents, routes, pitch),
        FunctionLayer(lambda canvas: paint_fires(canvas, fires), Depth.FIRES),
        UnfoldedNoteLayer(scene, contents.start, routes),
        FunctionLayer(
            lambda canvas: label_fires(
                canvas, fires, texts, most_names, needed=contents.named, upwards=bool(routes)
            ),
            Depth.LABELS,
        ),
        UnfoldedStopLabelLayer(contents, routes, pitch),
    ]
    paint_map(Canvas(painter, theme, frame, maths=scene.options.maths), scenario, layers, scene.options.pins)


def _frame(contents: RouteMap, rect: QRectF, road: float) -> Frame:
    """Equal scales on both axes, with the segment at the height `road`."""
    left, _, right, _ = contents.scene.run.scenario.territory.bounds
    unit = (right - left) / max(rect.width() - 2 * MARGIN, 1)
    ys = (road - rect.bottom()) * unit, (road - rect.top()) * unit
    return Frame(rect, (left - MARGIN * unit, right + MARGIN * unit), ys)


def _stacked(contents: RouteMap, rect: QRectF, tallest: float) -> list[DrawnFire]:
    """The fires, heaviest first, on and above a road at the height 0."""
    scene = contents.scene
    frame = _frame(contents, QRectF(rect.left(), -2 * tallest - 20, rect.width(), 4 * tallest + 40), 0)
    scale = BUSY_FIRE_SCALE if contents.is_busy else FIRE_SCALE
    radii = derived(scene.run, FireIndex).radii
    fires = [
        DrawnFire(
            fire.fire,
            QPointF(frame.x(fire.at), 0),
            radii[fire.index] * scale,
            state,
            left=None if scene.unplayed else window_left(fire, state, scene.now),
            colour=scene.colours.get(fire.id),
            selected=fire.id == scene.fire,
        )
        for fire, state in contents.fires
    ]
    rules = scene.run.rules
    if len(fires) > FEW_FIRES:
        return parted(fires, frame, rules, farthest=tallest, hiding=1)
    # Fires that share a place all stand off the road, far enough apart for a name beside each.
    sharing = Counter(fire.at for fire, _ in contents.fires)
    shared = [(frame.x(place), 0.0, 3.0) for place, count in sharing.items() if count > 1]
    return parted(fires, frame, rules, shared, tallest, hiding=0.8, least_radius=NAMED_RADIUS)


def _footroom(contents: RouteMap) -> float:
    """The room between the road and the routes. Where there are none, names go there too."""
    return UNDER_THE_ROAD if contents.journeys else NAMES + LINE_HEIGHT


def _headroom(contents: RouteMap, fires: Sequence[DrawnFire]) -> float:
    """The room above the road."""
    scene = contents.scene
    room = NAMES
    if len(fires) > 4:
        room += LINE_HEIGHT  # for a second row of names, on leaders
    stack = -min((drawn.page_point.y() for drawn in fires), default=0)
    if len(fires) <= FEW_FIRES / 2 and not (stack and contents.named):
        room = max(room, stack + LINE_HEIGHT)
    else:
        room += stack + 6
    if scene.unplayed and scene.options.times:
        room += 2 * LINE_HEIGHT
    if any(note.fire is not None for note in scene.options.notes):
        room += NOTES
    return room


def _lowered(drawn: DrawnFire, road: float) -> DrawnFire:
    down = QPointF(0, road)
    moved_from = None if drawn.moved_from is None else drawn.moved_from + down
    return drawn._replace(page_point=drawn.page_point + down, moved_from=moved_from)
