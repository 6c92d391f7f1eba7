"""The routes of a route map, with their turns and waits."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

import shapely
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPen

from optiwind_desktop.drawing.core.canvas import blend, pen
from optiwind_desktop.drawing.core.crews import crew_stroke, crew_tag, paint_tag, tag_radius
from optiwind_desktop.drawing.core.label_text import Words
from optiwind_desktop.drawing.core.labels import SHORT_LEADER
from optiwind_desktop.drawing.map.layers import Depth, Layer, MapCanvas
from optiwind_desktop.drawing.map.route_map import symbols
from optiwind_desktop.drawing.map.route_map.contents import RouteMap
from optiwind_desktop.drawing.map.route_map.journey import Journey, Stop, instant
from optiwind_desktop.drawing.map.route_map.retracing import keep_right, spread
from optiwind_desktop.territory import Point
from optiwind_desktop.territory.lines import lines_of

ROOM_A_TIME = 9000.0
"""The area of map, in page units, that can spare room for one time."""
SHORE_DETAIL = 0.3
"""In page units: finer bends of a shore do not show."""
OVERHANG = 40.0
WIDEST_TRACKS = 20.0
"""From a road to the outermost route along it."""
BASE_RADIUS = 8.0


class JourneyLayer(Layer):
    """Every crew's route. Legs that would run over one another are moved apart."""

    depth = Depth.ROUTES

    def __init__(self, contents: RouteMap, scale: float) -> None:
        self.contents = contents
        self.scale = scale
        self.routes: list[list[Sequence[Point]]] = []
        """Once it is painted: each journey's legs, in page units."""

    def paint(self, canvas: MapCanvas) -> None:
        journeys = self.contents.journeys
        self.routes = self._lay_out(canvas)
        for each, route in reversed(list(zip(journeys, self.routes, strict=True))):
            for step, leg in enumerate(route):
                stroke = self._pen(canvas, each, step / len(route))
                symbols.paint_leg(canvas, leg, stroke, 2.4 + 1.5 * stroke.widthF())
        for each in reversed(journeys):
            self._paint_stops(canvas, each)

    def _lay_out(self, canvas: MapCanvas) -> list[list[Sequence[Point]]]:
        journeys = self.contents.journeys
        seen = [[piece for leg in each.legs for piece in canvas.on_page(leg)] for each in journeys]
        if self.contents.overlays_teams_on_roads:
            return self._lay_out_by_run(canvas, seen)
        if self.contents.keeps_right:
            pitch = min(self._pitch(canvas), WIDEST_TRACKS / max(len(seen), 1))
            return [keep_right(legs, pitch * (track + 0.8)) for track, legs in enumerate(seen)]
        crews = canvas.scenario.rules.crews
        flying = [
            crews[each.crew_index].flies for each, legs in zip(journeys, seen, strict=True) for _ in legs
        ]
        flown = {index for index, flies in enumerate(flying) if flies}
        every_leg = [leg for legs in seen for leg in legs]
        apart = iter(spread(every_leg, self._pitch(canvas), _land(canvas), flown))
        return [list(islice(apart, len(legs))) for legs in seen]

    def _lay_out_by_run(
        self, canvas: MapCanvas, seen: list[list[list[Point]]]
    ) -> list[list[Sequence[Point]]]:
        """A run's crews share one track, which goes to the first of them. The labels say who served what."""
        journeys = self.contents.journeys
        routes: list[list[Sequence[Point]]] = []
        for journey in journeys:
            legs = []
            if journey.crew_index == 0:
                team = (
                    own
                    for each, own in zip(journeys, seen, strict=True)
                    if each.run_index == journey.run_index
                )
                legs = [leg for own in team for leg in own]
            routes.append(keep_right(legs, self._pitch(canvas) * (journey.run_index + 0.8)))
        return routes

    def _pitch(self, canvas: MapCanvas) -> float:
        """How far apart legs run that share their way."""
        if self.contents.has_many_legs and not self.contents.keeps_right:
            return 2.4
        if canvas.scenario.territory.kind == "star" or self.contents.keeps_right:
            return 2 + 4 * self.scale
        return 1.4 + 3 * self.scale

    def _pen(self, canvas: MapCanvas, journey: Journey, progress: float) -> QPen:
        """For a leg that comes after that share of its journey's legs."""
        contents = self.contents
        colour, dash = crew_stroke(contents.scene, journey.run_index, journey.crew_index, canvas.theme)
        width = 1.3 if contents.has_many_legs else 0.8 + 1.1 * self.scale
        strength = 1.0
        if journey.run_index:
            width *= 0.7
            if contents.has_many_legs:
                strength = 0.6
        elif contents.is_shaded:
            strength = 0.4 + 0.6 * progress
        return pen(blend(colour, canvas.theme.land, round(strength, 2)), round(width, 1), dash)

    def _paint_stops(self, canvas: MapCanvas, journey: Journey) -> None:
        contents = self.contents
        colour = crew_stroke(contents.scene, journey.run_index, journey.crew_index, canvas.theme).colour
        radius = symbols.TURN_RADIUS * (0.7 if contents.has_many_legs else 1)
        territory = canvas.scenario.rules.views[journey.crew_index].territory
        for stop in contents.turns(journey):
            page_point = canvas.frame.at(territory.point(stop.place))
            symbols.paint_turn(canvas, page_point, colour, radius)
            canvas.labels.reserve_mark(page_point, radius)
        for place in contents.marked_waits(journey):
            page_point = canvas.frame.at(territory.point(place))
            symbols.paint_wait(canvas, page_point, colour)
            canvas.labels.reserve_mark(page_point, 1.3 * symbols.WAIT_RADIUS)


@dataclass(frozen=True)
class RouteTagLayer(Layer):
    """Each crew's tag on its route, like a number on a road, where the route is most alone."""

    journeys: JourneyLayer
    depth = Depth.CREWS

    def paint(self, canvas: MapCanvas) -> None:
        contents = self.journeys.contents
        for journey, route in zip(contents.journeys, self.journeys.routes, strict=True):
            tag = crew_tag(contents.scene, journey.run_index, journey.crew_index, canvas.theme)
            radius = tag_radius(tag.name)
            page_point = _clearest_point(canvas, route, radius)
            if page_point is not None:
                paint_tag(canvas, page_point, tag)
                canvas.labels.reserve_mark(page_point, radius + 1)


def _clearest_point(canvas: MapCanvas, route: Sequence[Sequence[Point]], radius: float) -> QPointF | None:
    """The point of a route at which a mark covers no other, and the least of other lines."""
    longest = sorted(map(shapely.LineString, route), key=lambda leg: -leg.length)[:8]
    boxes = []
    for leg in longest:
        for share in (0.35, 0.75, 0.2, 0.5, 0.88):
            point = leg.interpolate(share, normalized=True)
            boxes.append(QRectF(point.x - radius, point.y - radius, 2 * radius, 2 * radius))
    free = [box for box in boxes if canvas.labels.is_free(box)]
    if not free:
        return None
    return min(free, key=lambda box: canvas.labels.length_of_line_in(box) // (2 * radius)).center()


@dataclass(frozen=True)
class StopLabelLayer(Layer):
    """The times of the first run's waits and turns, as room allows.

    None is given at a fire, where it would be read as the time of the fire's service.
    """

    contents: RouteMap
    depth = Depth.LABELS

    def paint(self, canvas: MapCanvas) -> None:
        contents = self.contents
        if not contents.scene.options.times or contents.is_team or contents.scene.unplayed:
            return
        rect = canvas.frame.rect
        budget = round(rect.width() * rect.height() / ROOM_A_TIME) + 2
        if contents.has_many_legs:
            budget //= 3
        journey = contents.journeys[0]
        colour = contents.scene.stroke(0, canvas.theme).colour
        territory = canvas.scenario.rules.views[0].territory
        for number, (stop, radius, text) in enumerate(self._texts(journey)):
            page_point = canvas.frame.at(territory.point(stop.place))
            key = f"stop:{number}"
            if canvas.labels.is_at_a_fire(page_point) or (budget <= 0 and key not in canvas.labels.pins):
                continue
            words = [[Words(text, colour)]]
            if canvas.labels.place(page_point, radius, words, leader=SHORT_LEADER, covering=False, key=key):
                budget -= 1

    def _texts(self, journey: Journey) -> list[tuple[Stop, float, str]]:
        """Each stop, the radius of its mark and its text, from the most worth telling."""
        contents = self.contents
        units = contents.scene.run.scenario.units
        waits = sorted(
            contents.waits(journey).values(), key=lambda stops: -sum(stop.leave - stop.free for stop in stops)
        )
        texts = [(stops[0], BASE_RADIUS, symbols.waiting_text(units, stops)) for stops in waits]
        first = journey.stops[0]
        timed = contents.turns(journey)
        if contents.start and journey.legs and not first.served and first not in journey.waits:
            timed = [first, *timed]
        return texts + [(stop, 3.0, instant(units, stop.time)) for stop in timed]


def _land(canvas: MapCanvas) -> shapely.Geometry | None:
    """A polygon as it lies on the page; None for any other territory."""
    territory = canvas.scenario.territory
    if territory.kind != "polygon":
        return None
    left, bottom, x0, y0, across, up = canvas.frame.mapping
    outline, *holes = lines_of(territory)
    land = shapely.transform(
        shapely.Polygon(outline, holes), lambda points: (points - (x0, y0)) * (across, -up) + (left, bottom)
    )
    room = canvas.frame.rect.adjusted(-OVERHANG, -OVERHANG, OVERHANG, OVERHANG)
    in_view = shapely.box(room.left(), room.top(), room.right(), room.bottom())
    return shapely.buffer(shapely.simplify(land, SHORE_DETAIL), 0) & in_view
