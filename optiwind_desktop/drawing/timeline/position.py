"""The paper's space-time picture: where each crew is, against time, among the windows."""

from PySide6.QtCore import QPointF

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, Frame, Span, pen
from optiwind_desktop.drawing.core.crews import crew_stroke
from optiwind_desktop.drawing.core.scene import Scene, derived
from optiwind_desktop.drawing.core.ticks import number_ticks
from optiwind_desktop.drawing.timeline import measures
from optiwind_desktop.drawing.timeline.axis import StarAxis, axis_of, height_at
from optiwind_desktop.drawing.timeline.lane import Hit, Lane, fires_in_view, paint_outcome, paint_window
from optiwind_desktop.drawing.timeline.position_labels import PositionLabels
from optiwind_desktop.drawing.timeline.run_diagram import (
    CROWD,
    FEW,
    TIER_SHARE,
    bar_at,
    crew_lines,
    run_diagram,
    strands,
    tiers,
)
from optiwind_desktop.drawing.timeline.space_time import BAR, SpaceTime
from optiwind_desktop.game import ReleasedFire
from optiwind_desktop.territory import Number, Segment, Star

MANY_WAYPOINTS = 100
MEANINGS = {"segment": "", "star": "on each arm, from the hub upwards"}


class PositionLane(Lane):
    """The crews' places against time."""

    name = "position"
    title = "Position"

    def is_usual(self, scene: Scene) -> bool:
        """Off a segment a height is only a hint of a place, and a team's lines would be a tangle."""
        return len(scene.run.paths) == 1 or isinstance(scene.run.scenario.territory, Segment)

    def heights(self, scene: Scene) -> tuple[float, float]:
        territory = scene.run.scenario.territory
        if isinstance(territory, Star):
            return 60, min(max(1.7 * len(territory.arms), 4.5), 9)
        return 60, 4.5 if territory.exact else 3.6

    def meaning(self, scene: Scene) -> str:
        return MEANINGS.get(scene.run.scenario.territory.kind, "along the territory's longest crossing")

    def extent(self, scene: Scene) -> Span:
        territory = scene.run.scenario.territory
        low, high = axis_of(territory).span
        stacked = [0, *derived(scene.run, tiers).values()]
        air, step = (0.15, TIER_SHARE) if isinstance(territory, Segment) else (0.06, 0.06)
        below = air - step * min(stacked)
        above = air + step * max(stacked)
        return low - (high - low) * below, high + (high - low) * above

    def ticks(self, frame: Frame, scene: Scene) -> list[tuple[float, str]]:
        axis = axis_of(scene.run.scenario.territory)
        if isinstance(axis, StarAxis):
            return [((low + high) / 2, f"arm {arm}") for arm, (low, high) in enumerate(axis.bands)]
        span = max(frame.ys[0], axis.span[0]), min(frame.ys[1], axis.span[1])
        length = scene.run.scenario.units.length
        ticks = number_ticks(span, max((frame.y(span[0]) - frame.y(span[1])) / 30, 2.5))
        if len(ticks) < 2:
            ticks = number_ticks(span, 5)
        return [(value, f"{text} {length}".rstrip()) for value, text in ticks]

    def paint(self, canvas: Canvas, scene: Scene, until: Number) -> None:
        diagram = run_diagram(canvas, scene)
        diagram.paint_ground()
        if scene.options.cone is not None and scene.options.cone <= until:
            measures.paint_cones(diagram, scene.run, scene.options.cone)
        fires = list(fires_in_view(canvas.frame, scene, until))
        thickness, mark, tint = _bar_style(len(fires), canvas.frame)
        bars = [(fire, diagram.bar(fire, thickness)) for fire in fires]
        for fire, box in bars:
            paint_window(canvas, scene, fire, box, until, 0, tint)
        for row, lines in crew_lines(scene, until):
            stroke = crew_stroke(scene, row.run_index, row.crew_index, canvas.theme)
            width = 1.4 if row.run_index else 2.0
            if sum(len(path.waypoints) for path in scene.run.paths) > MANY_WAYPOINTS:
                width *= 0.75
            diagram.paint_strands(lines, pen(stroke.colour, width, stroke.dash))
        if mark:
            for fire, box in bars:
                paint_outcome(canvas, scene, fire, box, until, mark, diagram.at(0, fire.at).y())
            _ring_services(diagram, scene, fires, until, mark + 0.8)
        if scene.options.numbered_services:
            _number_services(diagram, scene, until)

    def annotate(self, canvas: Canvas, scene: Scene, until: Number, fully: bool) -> None:
        PositionLabels(run_diagram(canvas, scene), scene, until, fully).paint()

    def paint_moment(self, canvas: Canvas, scene: Scene) -> None:
        diagram = run_diagram(canvas, scene)
        if scene.fire is not None:
            box = diagram.bar(scene.run.fire(scene.fire))
            canvas.use(pen(canvas.theme.accent, 2)).drawRoundedRect(box.adjusted(-2, -2, 2, 2), 2, 2)
        if scene.time is None or scene.unplayed:
            return
        if measures.has_moving_cone(scene):
            measures.paint_cones(diagram, scene.run, scene.time, scene.crew)
        for row, _ in crew_lines(scene):
            lines = derived(scene.runs[row.run_index], strands)[row.crew_index]
            height = height_at(lines, float(scene.time))
            if height is not None:
                colour = crew_stroke(scene, row.run_index, row.crew_index, canvas.theme).colour
                diagram.paint_crew(scene.time, height, colour)

    def hit(self, frame: Frame, scene: Scene, spot: QPointF) -> Hit | None:
        near = []
        for fire in fires_in_view(frame, scene, scene.end):
            box = bar_at(frame, scene, fire)
            if box.adjusted(-2, -3, 2, 3).contains(spot):
                near.append((abs(box.center().y() - spot.y()), fire.id))
        return Hit(fire=min(near)[1]) if near else None


def _bar_style(count: int, frame: Frame) -> tuple[float, float, float]:
    """For so many bars: their thickness, the radius of their marks, and their strength of colour."""
    if count <= min(FEW, max(frame.rect.height() / 10, 6)):
        return BAR, 5.0, 0.75
    if count <= CROWD:
        return 2.0, 3.2, 0.5
    return 1.0, 0.0, 0.36


def _number_services(diagram: SpaceTime, scene: Scene, until: Number) -> None:
    """Cover each service's tick with its place in the order of service."""
    for rank, (fire, time) in enumerate(scene.run.services, start=1):
        if time <= until and diagram.shows(time):
            colour = scene.colours.get(fire.id) or diagram.canvas.theme.served
            marks.paint_number(
                diagram.canvas, diagram.at(time, fire.at), rank, colour, marks.number_radius(rank)
            )


def _ring_services(
    diagram: SpaceTime, scene: Scene, fires: list[ReleasedFire], until: Number, radius: float
) -> None:
    """Ring where the compared runs served these fires."""
    for index, run in enumerate(scene.others, start=1):
        colour = scene.stroke(index, diagram.canvas.theme).colour
        for fire in fires:
            service = run.service(fire.id)
            if service is not None and service.time <= until:
                marks.paint_ring(diagram.canvas, diagram.at(service.time, fire.at), radius, colour)
