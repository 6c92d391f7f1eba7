"""The routes under an unfolded segment: one crew's below another's, with a row for each leg."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import NamedTuple

from PySide6.QtCore import QPointF

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Frame, pen
from optiwind_desktop.drawing.core.crews import crew_stroke, crew_tag, has_tags, paint_tag, tag_radius
from optiwind_desktop.drawing.core.label_text import Words
from optiwind_desktop.drawing.core.labels import BESIDE, NO_LEADER, Anchor, short
from optiwind_desktop.drawing.core.options import FigureNote
from optiwind_desktop.drawing.map.fire_labels import name_and_weight
from optiwind_desktop.drawing.map.layers import Depth, Layer, MapCanvas
from optiwind_desktop.drawing.map.notes import NoteLayer
from optiwind_desktop.drawing.map.route_map import symbols
from optiwind_desktop.drawing.map.route_map.contents import RouteMap
from optiwind_desktop.drawing.map.route_map.journey import Journey, Stop, instant
from optiwind_desktop.drawing.map.routes import heading_of
from optiwind_desktop.game import FireState
from optiwind_desktop.territory import Point

LOWEST_ROW = 14.0
TALLEST_ROUTES = 380.0
MOST_LABELS = 60
MOST_AT_A_STOP = 4
STOP_RADIUS = 7.0


class UnfoldedRoute(NamedTuple):
    """A journey on the page: each stop's point, and the height at which each leg runs."""

    journey: Journey
    page_points: list[QPointF]
    heights: list[float]


def count_rows(contents: RouteMap) -> float:
    """How many rows the routes take, with a little air."""
    return sum(rows[-1] + 1 for rows in _rows(contents.journeys)) + 0.3


def unfold(contents: RouteMap, frame: Frame, top: float, pitch: float) -> list[UnfoldedRoute]:
    """Lay the journeys out from the height `top` down, in rows `pitch` apart."""
    routes = []
    top += 0.7 * pitch
    for journey, rows in zip(contents.journeys, _rows(contents.journeys), strict=True):
        points = [
            QPointF(frame.x(stop.place), top + pitch * row)
            for stop, row in zip(journey.stops, rows, strict=True)
        ]
        routes.append(
            UnfoldedRoute(journey, points, [top + pitch * (math.floor(row) + 0.5) for row in rows[:-1]])
        )
        top += pitch * (rows[-1] + 1)
    return routes


@dataclass(frozen=True)
class UnfoldedRouteLayer(Layer):
    """The legs and stops of every route. A crew's tag stands at the start of its own, or where it is now."""

    contents: RouteMap
    routes: Sequence[UnfoldedRoute]
    pitch: float
    depth = Depth.ROUTES

    def paint(self, canvas: MapCanvas) -> None:
        for journey, points, heights in self.routes:
            colour, dash = crew_stroke(
                self.contents.scene, journey.run_index, journey.crew_index, canvas.theme
            )
            width = round(min(1.4 if journey.run_index else 1.8, max(self.pitch / 4, 0.5)), 1)
            arrow = min(2.4 + 1.5 * width, 0.7 * self.pitch) if self.pitch > 3 else 0
            for (here, there), y in zip(pairwise(points), heights, strict=True):
                symbols.paint_leg(canvas, _leg(here, there, y), pen(colour, width, dash), arrow)
            for stop, page_point in zip(journey.stops, points, strict=True):
                self._paint_stop(canvas, journey, stop, page_point, colour)

    def _paint_stop(
        self, canvas: MapCanvas, journey: Journey, stop: Stop, page_point: QPointF, colour: str
    ) -> None:
        scene = self.contents.scene
        run = scene.runs[journey.run_index]
        radius = min(max(self.pitch / 3, 2.4), 6)
        heading = heading_of(run, journey.crew_index, scene.now) if scene.under_way else None
        if _wears_the_tag(self.contents, journey, stop):
            tag = crew_tag(scene, journey.run_index, journey.crew_index, canvas.theme)
            paint_tag(canvas, page_point, tag, heading)
            radius = tag_radius(tag.name)
        elif stop is journey.stops[-1] and scene.under_way and not (stop.served and stop.time == scene.now):
            marks.paint_crew(canvas, page_point, heading, colour, STOP_RADIUS)
        elif stop.served:
            own = scene.colours.get(stop.served[0].fire.id)
            marks.paint_fire(canvas, page_point, radius, FireState.SERVED, colour=own)
        elif _is_a_wait(self.contents, journey, stop):
            symbols.paint_wait(canvas, page_point, colour, min(radius, symbols.WAIT_RADIUS))
        else:
            symbols.paint_turn(canvas, page_point, colour, min(radius / 1.5, symbols.TURN_RADIUS))
        canvas.labels.reserve_mark(page_point, radius)


@dataclass(frozen=True)
class UnfoldedStopLabelLayer(Layer):
    """Beside each stop, what was served there and when, or when the crew waited or turned."""

    contents: RouteMap
    routes: Sequence[UnfoldedRoute]
    pitch: float
    depth = Depth.LABELS

    def paint(self, canvas: MapCanvas) -> None:
        stops = [
            (journey, stop, page_point)
            for journey, points, _ in self.routes
            for stop, page_point in zip(journey.stops, points, strict=True)
        ]
        keyed = {f"stop:{number}": each for number, each in enumerate(stops)}

        def importance(key: str) -> tuple[bool, float]:
            return key in canvas.labels.pins, sum(
                float(service.fire.weight) for service in keyed[key][1].served
            )

        for rank, key in enumerate(sorted(keyed, key=importance, reverse=True)[:MOST_LABELS]):
            journey, stop, page_point = keyed[key]
            radius = STOP_RADIUS
            if _wears_the_tag(self.contents, journey, stop):
                tag = crew_tag(self.contents.scene, journey.run_index, journey.crew_index, canvas.theme)
                radius = tag_radius(tag.name) + (8 if self.contents.scene.under_way else 0)
            if words := self._words(canvas, journey, stop):
                covering = self.pitch > 12 or rank < 6
                canvas.labels.place(
                    page_point, radius, [words], sides=BESIDE, leader=NO_LEADER, covering=covering, key=key
                )

    def _words(self, canvas: MapCanvas, journey: Journey, stop: Stop) -> list[Words]:
        theme = canvas.theme
        scene = self.contents.scene
        units = scene.run.scenario.units
        colour = crew_stroke(scene, journey.run_index, journey.crew_index, theme).colour
        words = []
        for time, services in groupby(stop.served[:MOST_AT_A_STOP], key=lambda service: service.time):
            if scene.options.labels:
                # A weight is given once: above the road, if the fire is named there.
                names = (
                    short(fire.label) if fire.id in canvas.labels.placed else name_and_weight(scene.run, fire)
                    for fire, _ in services
                )
                words.append(Words(short(", ".join(names))))
            if scene.options.times:
                words.append(Words(instant(units, time), colour))
        if words and len(stop.served) > MOST_AT_A_STOP:
            words.append(Words(f"and {len(stop.served) - MOST_AT_A_STOP:,} more"))
        in_a_teams_frame = self.contents.is_team and self.contents.whole is not None
        if not scene.options.times or self.contents.is_busy or in_a_teams_frame:
            return words
        if _is_a_wait(self.contents, journey, stop):
            wait = symbols.waiting_text(units, [stop])
            words.append(Words(f"({wait})" if words else wait, colour))
        return words or [Words(instant(units, stop.time), colour)]


@dataclass(frozen=True)
class UnfoldedNoteLayer(NoteLayer):
    """The notes, with those about an instant pointing at the first crew's unfolded route."""

    routes: Sequence[UnfoldedRoute] = ()

    def anchor(self, canvas: MapCanvas, note: FigureNote) -> Anchor | None:
        on_the_road = super().anchor(canvas, note)
        if on_the_road is None or note.fire is not None or not self.routes:
            return on_the_road
        journey, points, heights = self.routes[0]
        for index, stop in enumerate(journey.stops):
            if note.time < stop.time:
                return Anchor(QPointF(on_the_road.page_point.x(), heights[index - 1]), 2)
            if note.time <= stop.leave:
                return Anchor(points[index], STOP_RADIUS)
        return Anchor(points[-1], STOP_RADIUS)


def _wears_the_tag(contents: RouteMap, journey: Journey, stop: Stop) -> bool:
    tagged = journey.stops[-1] if contents.scene.under_way else journey.stops[0]
    return stop is tagged and has_tags(contents.scene.run)


def _is_a_wait(contents: RouteMap, journey: Journey, stop: Stop) -> bool:
    """While the game is under way, standing at the last stop is a wait too."""
    if stop.leave <= stop.free:
        return False
    return stop is not journey.stops[-1] or contents.scene.under_way or stop in journey.waits


def _rows(journeys: Sequence[Journey]) -> list[list[float]]:
    """How many rows down its route each stop lies. On a long day, only turning back takes a new row."""
    if sum(len(each.stops) for each in journeys) * LOWEST_ROW <= TALLEST_ROUTES:
        return [list(range(len(each.stops))) for each in journeys]
    every = []
    for each in journeys:
        places = [stop.place for stop in each.stops]
        rows = [0.0]
        for index in range(1, len(places)):
            before, here, *after = places[index - 1 : index + 2]
            goes_on = bool(after) and (here - before) * (after[0] - here) > 0
            rows.append(math.floor(rows[-1]) + (0.5 if goes_on else 1))
        every.append(rows)
    return every


def _leg(here: QPointF, there: QPointF, y: float) -> list[Point]:
    """Down out of one stop, along the height `y`, and down into the next."""

    def bend(stop: QPointF, other: QPointF) -> list[Point]:
        drop = y - stop.y()
        across = other.x() - stop.x()
        width = math.copysign(min(abs(drop), abs(across) / 2), across)
        angles = [step * math.pi / 12 for step in range(7 if abs(drop) > 1e-6 else 1)]
        return [
            (stop.x() + width * (1 - math.cos(angle)), stop.y() + drop * math.sin(angle)) for angle in angles
        ]

    return bend(here, there) + bend(there, here)[::-1]
