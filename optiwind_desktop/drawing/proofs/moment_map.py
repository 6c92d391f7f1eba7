"""The map beside a proof's diagram, for a territory that is not a segment."""

import math
from bisect import bisect_left
from dataclasses import dataclass

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas
from optiwind_desktop.drawing.core.formula import fire_colour
from optiwind_desktop.drawing.core.labels import ABOVE_OR_BELOW
from optiwind_desktop.drawing.core.theme import Stroke, Theme
from optiwind_desktop.drawing.map.crews import BaseLayer
from optiwind_desktop.drawing.map.fires import paint_fires, parted
from optiwind_desktop.drawing.map.ground import ground_layers
from optiwind_desktop.drawing.map.layers import Depth, DrawnFire, Layer, MapCanvas
from optiwind_desktop.drawing.map.painter import paint_map
from optiwind_desktop.drawing.map.routes import LineLayer
from optiwind_desktop.drawing.proofs.diagram import HINDSIGHT
from optiwind_desktop.drawing.timeline.space_time import WHAT_IF
from optiwind_desktop.game import Run
from optiwind_desktop.proofs.framework.figures import Moment
from optiwind_desktop.proofs.framework.notation import plain
from optiwind_desktop.territory import Number, Place, Star

FIRE_RADIUS = 6.0
CREW_RADIUS = 7.0


def paint_moment_map(canvas: Canvas, moment: Moment, now: Number) -> None:
    """Paint the territory of a proof's moment as it stands at `now`."""
    scenario = moment.run.scenario
    layers = [
        *ground_layers(scenario),
        *_route_layers(moment, now, canvas.theme),
        BaseLayer.of(moment.run.rules, 6),
        _GameLayer(moment, now),
    ]
    paint_map(canvas, scenario, layers)


def came_from(run: Run, now: Number) -> Place:
    """The last waypoint. The crew is drawn with the heading it came with: its next is the reader's choice."""
    return run.path.waypoints[max(bisect_left(run.path.times, now) - 1, 0)].place


def _route_layers(moment: Moment, now: Number, theme: Theme) -> list[Layer]:
    point = moment.run.scenario.territory.point
    layers: list[Layer] = [LineLayer([*map(point, moment.route)], Stroke(theme.warning), 5, 0.4)]
    if now == moment.time:
        for trip in moment.trips:
            points = [point(place) for _, place in trip.track.waypoints]
            layers.append(LineLayer(points, Stroke(fire_colour(theme, trip.fire.index), WHAT_IF)))
    if moment.other is not None:
        points = [point(place) for _, place in moment.other.path.cut(0, now)]
        layers.append(LineLayer(points, Stroke(theme.muted, HINDSIGHT), 1.6))
    points = [point(place) for _, place in moment.run.path.cut(0, now)]
    return [*layers, LineLayer(points, Stroke(theme.foreground))]


@dataclass(frozen=True)
class _GameLayer(Layer):
    """The crew, the fires in their own colours, and the letters of the places that the proof names."""

    moment: Moment
    now: Number
    depth = Depth.FIRES

    def paint(self, canvas: MapCanvas) -> None:
        run = self.moment.run
        territory = run.scenario.territory
        ends = dict(
            zip("ABC", territory.tips if isinstance(territory, Star) else territory.ends, strict=False)
        )
        self._paint_crew(canvas)
        fires = []
        for fire in run.fires:
            if fire.release <= self.now:
                colour = fire_colour(canvas.theme, fire.index)
                state = run.state(fire, self.now)
                fires.append(DrawnFire(fire.fire, canvas.locate(fire.at), FIRE_RADIUS, state, colour=colour))
        # Fires and the crew all gather at the ends, which are left to the crew.
        kept_clear = [(point.x(), point.y(), CREW_RADIUS) for point in map(canvas.locate, ends.values())]
        paint_fires(canvas, parted(fires, canvas.frame, run.rules, kept_clear))
        named = ends | {plain(pin.label): pin.place for pin in self.moment.pins}
        for name, place in named.items():
            canvas.labels.place(
                canvas.locate(place), CREW_RADIUS, name, bold=True, sides=(*ABOVE_OR_BELOW, (1, 0), (-1, 0))
            )

    def _paint_crew(self, canvas: MapCanvas) -> None:
        run = self.moment.run
        here = canvas.locate(run.path.place_at(self.now))
        way = here - canvas.locate(came_from(run, self.now))
        heading = None if way.isNull() else math.atan2(way.y(), way.x())
        marks.paint_crew(canvas, here, heading, canvas.theme.foreground, CREW_RADIUS)
        canvas.labels.reserve_mark(here, CREW_RADIUS)
