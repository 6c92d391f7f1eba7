"""A route map as a part of a figure, with the keys to its symbols."""

from collections.abc import Collection
from functools import cache, partial

from PySide6.QtCore import QPointF

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, blend, pen
from optiwind_desktop.drawing.core.legend import BASE_KEY, Key, state_keys
from optiwind_desktop.drawing.core.panels import Panel
from optiwind_desktop.drawing.map.crews import UNTAGGED_RADIUS
from optiwind_desktop.drawing.map.keys import access_keys, crew_keys
from optiwind_desktop.drawing.map.route_map import symbols
from optiwind_desktop.drawing.map.route_map.area import area_height, paint_area_map
from optiwind_desktop.drawing.map.route_map.contents import RouteMap
from optiwind_desktop.drawing.map.route_map.unfolded_segment import paint_unfolded_map, unfolded_height
from optiwind_desktop.game import FireState
from optiwind_desktop.territory.base import MapBounds

NARROWEST_MAP = 195
STATES_IN_ORDER = (
    FireState.SERVED,
    FireState.LOST,
    FireState.OPEN,
    FireState.OUT_OF_REACH,
    FireState.ASSESSING,
)


def route_map_panel(contents: RouteMap, part: MapBounds | None = None) -> Panel:
    """The map of the whole territory, or of a `part`. A segment is always shown whole."""
    if contents.is_flat:
        return Panel(
            partial(paint_unfolded_map, contents=contents), cache(partial(unfolded_height, contents)), 0.5
        )
    territory = contents.scene.run.scenario.territory
    return Panel(
        partial(paint_area_map, contents=contents, part=part), partial(area_height, territory, part=part)
    )


def route_map_keys(maps: Collection[RouteMap], beside_lanes: bool = False) -> list[Key]:
    """The keys to what these maps of one figure show, and to nothing else.

    `beside_lanes` says that the figure also has lanes, in which a served fire is ticked and not numbered.
    """
    scene = next(iter(maps)).scene
    fires = [pair for each in maps for pair in each.fires]
    states = {state for _, state in fires}
    keys = state_keys(state for state in STATES_IN_ORDER if state in states)
    numbered = [each.is_numbered for each in maps]
    if scene.unplayed and keys:
        keys = [keys[0]._replace(text="fire")]
    elif FireState.SERVED in states and all(numbered) and not beside_lanes:
        keys[0] = Key("served, in this order", _paint_number)
    elif FireState.SERVED in states and any(numbered):
        keys[0] = Key("served, numbered in order", _paint_tick_and_number, 28)
    keys += [*access_keys(fire.fire for fire, _ in fires), BASE_KEY]

    def colour(canvas: Canvas) -> str:
        if len(scene.run.paths) > 1:
            return canvas.theme.muted
        return scene.stroke(0, canvas.theme).colour

    def paint_untagged(canvas: Canvas, page_point: QPointF) -> None:
        marks.paint_crew(canvas, page_point, 0, colour(canvas), UNTAGGED_RADIUS)

    if any(each.shows_crews and len(each.tagged_crews) < len(scene.run.paths) for each in maps):
        keys.append(Key("crew", paint_untagged))  # a caption names each crew that has a tag
    elif any(each.shows_crews or each.tags_routes or each.overlays_teams_on_roads for each in maps):
        keys += crew_keys(scene)

    def paint_shades(canvas: Canvas, page_point: QPointF) -> None:
        for step in range(4):
            x = page_point.x() - 11 + 5.5 * step
            shade = blend(colour(canvas), canvas.theme.land, 0.4 + 0.2 * step)
            canvas.line(x, page_point.y(), x + 5.5, page_point.y(), pen(shade, 2))

    if any(each.turns(journey) for each in maps for journey in each.journeys):
        keys.append(Key("turn", lambda canvas, point: symbols.paint_turn(canvas, point, colour(canvas)), 8))
    if any(each.marked_waits(journey) for each in maps for journey in each.journeys):
        keys.append(Key("wait", lambda canvas, point: symbols.paint_wait(canvas, point, colour(canvas))))
    if any(each.is_shaded for each in maps):
        keys.append(Key("earlier to later", paint_shades, 24))
    return keys


def _paint_number(canvas: Canvas, page_point: QPointF) -> None:
    marks.paint_number(canvas, page_point, 1, canvas.theme.served, 6.5)


def _paint_tick_and_number(canvas: Canvas, page_point: QPointF) -> None:
    marks.paint_fire(canvas, page_point - QPointF(8, 0), 5, FireState.SERVED)
    _paint_number(canvas, page_point + QPointF(7, 0))
