"""Lines on a map: where crews have been, where they are going, and any path through given places."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from PySide6.QtCore import QLineF, QPointF

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, pen
from optiwind_desktop.drawing.core.crews import crew_stroke
from optiwind_desktop.drawing.core.scene import Scene, derived
from optiwind_desktop.drawing.core.theme import Stroke
from optiwind_desktop.drawing.map.layers import Depth, Layer, MapCanvas
from optiwind_desktop.game import Run
from optiwind_desktop.territory import Number, Place, Point, Territory

RECENT_LEGS = 30
"""A moving picture keeps so many legs of a run, shared among its crews."""
FEWEST_RECENT_LEGS = 6
MOST_PLANNED_LEGS = 6


class Trail:
    """A crew's path in floats. Exact arithmetic would cost a frame more than all its painting."""

    def __init__(self, run: Run, crew_index: int) -> None:
        path = run.paths[crew_index]
        territory = run.rules.views[crew_index].territory
        self.times = [float(time) for time in path.times]
        self.points = [territory.point(place) for _, place in path.waypoints]

    def at(self, time: float) -> Point:
        """Where the crew is at an instant."""
        after = bisect_right(self.times, time)
        if after in (0, len(self.times)):
            return self.points[max(after - 1, 0)]
        start, end = self.times[after - 1 : after + 1]
        (x1, y1), (x2, y2) = self.points[after - 1 : after + 1]
        share = (time - start) / (end - start)
        return x1 + (x2 - x1) * share, y1 + (y2 - y1) * share

    def cut(self, start: float, end: float) -> list[Point]:
        """The line that it follows between two instants."""
        inner = self.points[bisect_right(self.times, start) : bisect_left(self.times, end)]
        return [self.at(start), *inner, self.at(end)]

    def heading(self, time: float, growing: bool) -> float | None:
        """The direction of travel in radians on the page, or None at a standstill.

        A `growing` run ends in mid-leg.
        """
        after = bisect_right(self.times, time)
        if growing:
            after = min(after, len(self.times) - 1)
        if not 0 < after < len(self.times) or self.points[after - 1] == self.points[after]:
            return None
        (x1, y1), (x2, y2) = self.points[after - 1 : after + 1]
        return math.atan2(y1 - y2, x2 - x1)


def trails(run: Run) -> list[Trail]:
    """Each crew's trail."""
    return derived(run, _trails)


def heading_of(run: Run, crew_index: int, time: Number) -> float | None:
    """Which way a crew is moving, in radians on the page; None if it stands."""
    growing = not run.finished and run.free_at(time, run.rules.crews[crew_index]) <= time
    return trails(run)[crew_index].heading(float(time), growing)


@dataclass(frozen=True)
class TrailLayer(Layer):
    """Each crew's travel in the last window in full, and a little more of its past faintly."""

    scene: Scene
    depth = Depth.ROUTES

    def paint(self, canvas: MapCanvas) -> None:
        scene = self.scene
        now = float(scene.now)
        for run_index, run in reversed(list(enumerate(scene.runs))):
            recent = max(now - float(run.rules.window), 0)
            legs = max(RECENT_LEGS // len(run.paths), FEWEST_RECENT_LEGS)
            width = 1.6 if run_index else 2.4
            for crew_index, trail in enumerate(trails(run)):
                colour, dash = crew_stroke(scene, run_index, crew_index, canvas.theme)
                earliest = trail.times[max(bisect_left(trail.times, now) - legs, 0)]
                if earliest < recent:
                    canvas.polyline(trail.cut(earliest, recent), pen(colour, 1, opacity=0.35))
                canvas.polyline(trail.cut(max(recent, earliest), now), pen(colour, width, dash, 0.85))


@dataclass(frozen=True)
class IntentLayer(Layer):
    """Where each crew's order leads, and the fires meant to follow, as dotted lines."""

    scene: Scene
    depth = Depth.ROUTES

    def paint(self, canvas: MapCanvas) -> None:
        run = self.scene.run
        if run.finished and self.scene.now >= run.end:
            return
        for crew_index in range(len(run.paths)):
            self._paint_crew(canvas, crew_index)

    def _paint_crew(self, canvas: Canvas, crew_index: int) -> None:
        run = self.scene.run
        time = self.scene.now
        rules = run.rules.views[crew_index]
        decision = run.decision_at(time, rules.crew)
        if decision is None:
            return
        order = run.decisions[decision].order
        goal = order.place if order.target is None else run.fire(order.target).at
        if goal is None:
            return
        colour = crew_stroke(self.scene, 0, crew_index, canvas.theme).colour
        way = route_points(rules.territory, run.paths[crew_index].place_at(time), goal)
        canvas.polyline(way[::-1], pen(colour, 2, (0.4, 2.8)))  # from the goal, so that the dots stand still
        known = derived(run, _planned_legs)
        most = max(MOST_PLANNED_LEGS // len(run.paths), 1)
        for start, end in pairwise([goal, *(run.fire(fire_id).at for fire_id in order.then[:most])]):
            leg = rules.crew.flies, start, end
            if leg not in known:
                known[leg] = route_points(rules.territory, start, end)
            canvas.polyline(known[leg], pen(colour, 1.2, (0.6, 3.5), 0.7))


@dataclass(frozen=True)
class LineLayer(Layer):
    """A plain line through points of the map."""

    points: Sequence[Point]
    stroke: Stroke
    width: float = 2.0
    opacity: float = 1.0
    depth = Depth.ROUTES

    def paint(self, canvas: MapCanvas) -> None:
        canvas.polyline(self.points, pen(self.stroke.colour, self.width, self.stroke.dash, self.opacity))


@dataclass(frozen=True)
class PlanLayer(Layer):
    """The shortest way through some stops, with an arrow on each leg, over a crew's `territory`.

    Each leg keeps `aside` to its right, so that the way out and the way back both show.
    """

    territory: Territory
    stops: Sequence[Place]
    stroke: Stroke
    aside: float = 0.0
    depth = Depth.ROUTES

    def paint(self, canvas: MapCanvas) -> None:
        colour, dash = self.stroke
        for start, goal in pairwise(self.stops):
            points = route_points(self.territory, start, goal)
            seen = (canvas.frame.segment(a, b) for a, b in pairwise(points) if a != b)
            lines = [_shifted(line, self.aside) for line in seen if line is not None and line.length()]
            canvas.use(pen(colour, 2.4, dash)).drawLines(lines)
            for line in lines:
                canvas.labels.avoid([(line.x1(), line.y1()), (line.x2(), line.y2())])
            longest = max(lines, key=QLineF.length, default=None)
            if longest is not None and longest.length() > 40:
                marks.paint_arrow(canvas, longest.center(), -math.radians(longest.angle()), colour, 8)


def route_points(territory: Territory, start: Place, goal: Place) -> list[Point]:
    """The shortest way between two places, as points of the map."""
    return [territory.point(place) for place in territory.route(start, goal)]


def _trails(run: Run) -> list[Trail]:
    return [Trail(run, crew_index) for crew_index in range(len(run.paths))]


def _planned_legs(run: Run) -> dict[tuple[bool, Place, Place], list[Point]]:
    """Filled as frames ask, since finding a way round a lake costs more than painting it."""
    return {}


def _shifted(line: QLineF, aside: float) -> QLineF:
    return line.translated(QPointF(-line.dy(), line.dx()) * (aside / line.length()))
