"""The map at one moment: fires, trails, crews, and the route that the crew intends."""

import math
from bisect import bisect_left, bisect_right
from itertools import accumulate
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QPainter, QPolygonF

from optiwind_desktop.drawing import marks
from optiwind_desktop.drawing.canvas import Canvas, Frame, pen
from optiwind_desktop.drawing.ground import paint_ground, paint_scale
from optiwind_desktop.drawing.labels import ABOVE_OR_BELOW, AROUND, Labels, short
from optiwind_desktop.drawing.scene import Scene, derived
from optiwind_desktop.drawing.theme import Stroke, Theme
from optiwind_desktop.game import FireState, ReleasedFire, Run, figure
from optiwind_desktop.territory import Number, Place, Point, Territory

# A moving picture keeps only so much of the past in full, so that a late frame costs what an early one does.
RECENT_FIRES = 150
RECENT_FIRES_ON_A_LONG_DAY = 24
RECENT_LEGS = 40
MOST_LABELS = 24
SETTLED = (FireState.SERVED, FireState.LOST)


class Mark(NamedTuple):
    """A fire as it is drawn now."""

    fire: ReleasedFire
    spot: QPointF
    radius: float
    state: FireState

    def reach(self, scene: Scene) -> float:
        """The radius with its ring or its halo."""
        if self.fire.id == scene.fire:
            return self.radius + marks.SELECTION_GAP
        return self.radius + (0 if self.state in SETTLED else marks.RING_GAP)


class Chart:
    """A run's fires in floats, indexed so that a frame finds those that matter by bisection."""

    def __init__(self, run: Run) -> None:
        self.points = [run.scenario.territory.point(fire.at) for fire in run.fires]
        self.sizes = marks.Sizes.of(fire.weight for fire in run.fires)
        self.radii = [self.sizes.radius(fire.weight) for fire in run.fires]
        self.reports = [fire.report for fire in run.fires]
        self.closed_by = list(accumulate((fire.deadline for fire in run.fires), max))
        self.routes: dict[tuple[Place, Place], list[Point]] = {}
        self.history: tuple[Frame, list[QPointF], list[QLineF], list[int]] | None = None


def map_picture(painter: QPainter, rect: QRectF, theme: Theme, scene: Scene) -> None:
    """The whole map, fitted to `rect`."""
    canvas = Canvas(painter, theme, Frame.fitting(rect, scene.run.scenario.territory.bounds))
    with canvas.clipped():
        paint_ground(canvas, scene.run.scenario.territory)
        paint_moment(canvas, scene)


def paint_moment(canvas: Canvas, scene: Scene, labels: Labels | None = None) -> Labels:
    """All that lies on the ground. Returns the labels placed, for whoever draws on top."""
    run, labels = scene.run, labels or Labels(canvas)
    territory = run.scenario.territory
    labels.reserve(paint_scale(canvas, territory, run.scenario.units))
    _paint_history(canvas, scene)
    for index, other in reversed(list(enumerate(scene.runs))):
        paint_trail(canvas, other, scene.now, scene.stroke(index, canvas.theme), 1.6 if index else 2.4)
    paint_intent(canvas, run, scene.now, scene.stroke(0, canvas.theme).colour)
    base = canvas.frame.at(territory.point(run.rules.base))
    marks.paint_base(canvas, base)
    labels.reserve_mark(base, 8)
    shown = fire_marks(canvas.frame, scene)
    paint_fires(canvas, scene, shown, labels)
    paint_crews(canvas, scene, labels)
    label_fires(canvas, scene, shown, labels)
    return labels


def fire_marks(frame: Frame, scene: Scene, everything: bool = False) -> list[Mark]:
    """The fires drawn in full, in the order of painting: settled ones first."""
    run, time = scene.run, scene.now
    chart = derived(run, Chart)
    first = 0 if everything else _first_in_full(chart, time)
    room = frame.rect.adjusted(-20, -20, 20, 20)
    indices = list(range(first, bisect_right(chart.reports, time)))
    indices += [fire.index for fire in run.fires[:first] if fire.id == scene.fire] if scene.fire else []
    shown = []
    for index in indices:
        spot = frame.at(chart.points[index])
        if room.contains(spot):
            state = run.state(run.fires[index], time)
            radius = chart.radii[index] * (0.85 if state in SETTLED else 1)
            shown.append(Mark(run.fires[index], spot, radius, state))
    return sorted(
        shown, key=lambda mark: (mark.state not in SETTLED, mark.state is FireState.OPEN, -mark.radius)
    )


def fire_near(frame: Frame, scene: Scene, spot: QPointF) -> ReleasedFire | None:
    """The fire under the pointer. Where marks overlap, one that is still burning wins."""
    hits = [
        (mark.state is not FireState.OPEN, round(gap), -mark.fire.weight, mark.fire.index)
        for mark in fire_marks(frame, scene, everything=True)
        if (gap := QLineF(spot, mark.spot).length()) <= mark.radius + 5
    ]
    return scene.run.fires[min(hits)[-1]] if hits else None


def paint_fires(canvas: Canvas, scene: Scene, shown: list[Mark], labels: Labels) -> None:
    for mark in shown:
        fire, spot, radius, state = mark
        left = None
        if state in (FireState.OPEN, FireState.OUT_OF_REACH) and fire.deadline > fire.release:
            left = max(float(fire.deadline - scene.now) / float(fire.deadline - fire.release), 0)
        if fire.id == scene.fire:
            marks.paint_selection(canvas, spot, radius)
        marks.paint_fire(canvas, spot, radius, state, left, scene.colours.get(fire.id))
        labels.reserve_mark(spot, mark.reach(scene))


def label_fires(
    canvas: Canvas, scene: Scene, shown: list[Mark], labels: Labels, most: int = MOST_LABELS
) -> None:
    """Name the selected fire, then the burning ones, then the rest, each by weight, while there is room."""
    on_a_line = scene.run.scenario.territory.kind == "segment"
    ordered = sorted(
        shown, key=lambda m: (m.fire.id != scene.fire, m.state is not FireState.OPEN, -m.fire.weight)
    )
    for mark in ordered[:most]:
        fire, spot, _, state = mark
        chosen = fire.id == scene.fire
        name = short(fire.label)
        text = name if state is FireState.ASSESSING else f"{name} ({figure(fire.weight)})"
        ink = scene.colours.get(fire.id) or (
            None if chosen or state is FireState.OPEN else canvas.theme.muted
        )
        sides = ABOVE_OR_BELOW if on_a_line else AROUND
        # Fires at one end of a segment share a spot, so their names stack.
        gaps = (
            [max(18, mark.reach(scene) + 1) + 15 * row for row in range(4)]
            if on_a_line
            else [mark.reach(scene) + gap for gap in (2, 8)]
        )
        for gap in gaps:
            if labels.place(spot, gap, text, ink, bold=chosen, sides=sides, force=chosen and gap == gaps[-1]):
                break


def paint_trail(canvas: Canvas, run: Run, time: Number, stroke: Stroke, width: float) -> None:
    """The last window's travel in full, and a little more of the past faintly."""
    path, point = run.path, run.scenario.territory.point
    recent = max(time - run.rules.window, 0)
    earliest = path.times[max(bisect_left(path.times, time) - RECENT_LEGS, 0)]
    if earliest < recent:
        faint = [point(place) for _, place in path.cut(earliest, recent)]
        canvas.polyline(faint, pen(stroke.colour, 1, opacity=0.35))
    fresh = [point(place) for _, place in path.cut(max(recent, earliest), time)]
    canvas.polyline(fresh, pen(stroke.colour, width, stroke.dash, 0.85))


def paint_intent(canvas: Canvas, run: Run, time: Number, ink: str) -> None:
    """Where the order in force leads, and the fires meant to follow."""
    index = run.decision_at(time)
    if index is None or (run.finished and time >= run.end):
        return
    order, territory = run.decisions[index].order, run.scenario.territory
    goal = order.place if order.target is None else run.fire(order.target).at
    if goal is None:
        return
    paint_route(canvas, territory, run.path.place_at(time), goal, ink)
    routes = derived(run, Chart).routes
    for fire_id in order.then[:6]:
        leg = goal, run.fire(fire_id).at
        if leg not in routes:
            routes[leg] = [territory.point(place) for place in territory.route(*leg)]
        canvas.polyline(routes[leg], pen(ink, 1.2, (0.6, 3.5), 0.7))
        goal = leg[1]


def paint_route(canvas: Canvas, territory: Territory, start: Place, goal: Place, ink: str) -> None:
    points = [territory.point(place) for place in territory.route(start, goal)]
    canvas.polyline(points[::-1], pen(ink, 2, (0.4, 2.8)))  # from the goal, so that the dots stand still


def paint_crews(canvas: Canvas, scene: Scene, labels: Labels, zoom: float = 1) -> None:
    for index, run in reversed(list(enumerate(scene.runs))):
        path, point = run.path, run.scenario.territory.point
        spot = canvas.frame.at(point(path.place_at(scene.now)))
        after = bisect_right(path.times, scene.now)
        if not run.finished and run.free_at(scene.now) <= scene.now:
            after = min(after, len(path.times) - 1)  # a growing run ends in mid-leg
        heading = None
        if 0 < after < len(path.times) and path.waypoints[after - 1].place != path.waypoints[after].place:
            (x1, y1), (x2, y2) = (point(path.waypoints[i].place) for i in (after - 1, after))
            heading = math.atan2(y1 - y2, x2 - x1)
        radius = max((7.0 if index else marks.CREW_RADIUS) * zoom, 6)
        marks.paint_crew(canvas, spot, heading, scene.stroke(index, canvas.theme).colour, radius)
        labels.reserve_mark(spot, radius)


def _first_in_full(chart: Chart, time: Number) -> int:
    kept = RECENT_FIRES if len(chart.points) <= RECENT_FIRES else RECENT_FIRES_ON_A_LONG_DAY
    return max(bisect_left(chart.closed_by, time) - kept, 0)


def _paint_history(canvas: Canvas, scene: Scene) -> None:
    """Fires long settled, as small dots and crosses, in two calls."""
    run, chart = scene.run, derived(scene.run, Chart)
    count = _first_in_full(chart, scene.now)
    if not count:
        return
    history = chart.history  # read once, since an export may be painting the same run in another thread
    if history is None or history[0] != canvas.frame:
        dots, strokes, served_before = [], [], [0]
        for fire, point in zip(run.fires, chart.points, strict=True):
            spot = canvas.frame.at(point)
            if run.service(fire.id):
                dots.append(spot)
            else:
                strokes += [QLineF(spot - arm, spot + arm) for arm in (QPointF(2, 2), QPointF(2, -2))]
            served_before.append(len(dots))
        history = chart.history = canvas.frame, dots, strokes, served_before
    _, dots, strokes, served_before = history
    served = served_before[count]
    dot = pen(canvas.theme.served, 4, opacity=0.7)
    canvas.use(dot).drawPoints(QPolygonF(dots[:served]))
    if count > served:
        canvas.use(pen(canvas.theme.lost, 1, opacity=0.7)).drawLines(strokes[: 2 * (count - served)])
