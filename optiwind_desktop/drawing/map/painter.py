"""The map at one moment: fires, trails, crews, and the route that the crew intends."""

import math
from bisect import bisect_left, bisect_right
from itertools import accumulate, pairwise
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, Frame, pen
from optiwind_desktop.drawing.core.labels import ABOVE_OR_BELOW, AROUND, Labels, short
from optiwind_desktop.drawing.core.scene import Scene, derived
from optiwind_desktop.drawing.core.stamps import stamp_fire
from optiwind_desktop.drawing.core.theme import Stroke, Theme
from optiwind_desktop.drawing.map.extent import Bounds
from optiwind_desktop.drawing.map.ground import paint_ground, paint_scale
from optiwind_desktop.drawing.map.history import paint_history
from optiwind_desktop.game import FireState, ReleasedFire, Run
from optiwind_desktop.territory import Number, Place, Point, Territory
from optiwind_desktop.text.numbers import format_number

# A moving picture keeps only so much of the past in full, so that a late frame costs what an early one does.
RECENT_FIRES = 150
RECENT_FIRES_ON_A_LONG_DAY = 24
RECENT_LEGS = 30
MOST_LABELS = 24
MOST_IN_LINE = 6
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
        self.base = run.scenario.territory.point(run.rules.base)
        self.sizes = marks.Sizes.of(fire.weight for fire in run.fires)
        self.radii = [self.sizes.radius(fire.weight) for fire in run.fires]
        self.reports = [fire.report for fire in run.fires]
        self.closed_by = list(accumulate((fire.deadline for fire in run.fires), max))
        self.routes: dict[tuple[Place, Place], list[Point]] = {}


class Trail:
    """A run's path in floats. Exact arithmetic would cost a frame more than all its painting."""

    def __init__(self, run: Run) -> None:
        self.times = [float(time) for time in run.path.times]
        self.points = [run.scenario.territory.point(place) for _, place in run.path.waypoints]

    def at(self, time: float) -> Point:
        after = bisect_right(self.times, time)
        if after in (0, len(self.times)):
            return self.points[max(after - 1, 0)]
        start, end = self.times[after - 1 : after + 1]
        (x1, y1), (x2, y2) = self.points[after - 1 : after + 1]
        share = (time - start) / (end - start)
        return x1 + (x2 - x1) * share, y1 + (y2 - y1) * share

    def cut(self, start: float, end: float) -> list[Point]:
        inner = self.points[bisect_right(self.times, start) : bisect_left(self.times, end)]
        return [self.at(start), *inner, self.at(end)]

    def heading(self, time: float, growing: bool) -> float | None:
        """In radians on the page, or None at a standstill. A `growing` run ends in mid-leg."""
        after = min(bisect_right(self.times, time), len(self.times) - growing)
        if not 0 < after < len(self.times) or self.points[after - 1] == self.points[after]:
            return None
        (x1, y1), (x2, y2) = self.points[after - 1 : after + 1]
        return math.atan2(y1 - y2, x2 - x1)


def map_picture(
    painter: QPainter, rect: QRectF, theme: Theme, scene: Scene, part: Bounds | None = None
) -> None:
    """The whole map, or a `part` of it, fitted to `rect`."""
    canvas = Canvas(painter, theme, Frame.fitting(rect, part or scene.run.scenario.territory.bounds))
    with canvas.clipped():
        paint_ground(canvas, scene.run.scenario.territory)
        paint_moment(canvas, scene)


def paint_moment(canvas: Canvas, scene: Scene, labels: Labels | None = None) -> Labels:
    """All that lies on the ground. Returns the labels placed, for whoever draws on top."""
    run, labels = scene.run, labels or Labels(canvas)
    territory = run.scenario.territory
    if territory.kind == "polygon":
        labels.backing = canvas.theme.land
    labels.reserve(paint_scale(canvas, territory, run.scenario.units))
    paint_history(canvas, run, _first_in_full(derived(run, Chart), scene.now))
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
        _unstacked(shown, frame.at(chart.base)),
        key=lambda mark: (mark.state not in SETTLED, mark.state is FireState.OPEN, -mark.radius),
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
    paint = stamp_fire if canvas.on_screen else marks.paint_fire
    for mark in shown:
        fire, spot, radius, state = mark
        left = None
        if state in (FireState.OPEN, FireState.OUT_OF_REACH) and fire.deadline > fire.release:
            left = max(float(fire.deadline - scene.now) / float(fire.deadline - fire.release), 0)
        if fire.id == scene.fire:
            marks.paint_selection(canvas, spot, radius)
        paint(canvas, spot, radius, state, left, scene.colours.get(fire.id))
        labels.reserve_mark(spot, mark.reach(scene))


def label_fires(
    canvas: Canvas, scene: Scene, shown: list[Mark], labels: Labels, most: int = MOST_LABELS
) -> None:
    """Name the selected fire, then the burning ones, then the rest, each by weight, while there is room."""
    territory = scene.run.scenario.territory
    on_a_line, hub, road = territory.kind == "segment", canvas.frame.x(0), canvas.frame.y(0)
    if len(shown) > most:  # on a busy map, the names of settled fires are only clutter
        shown = [m for m in shown if m.state not in SETTLED or m.fire.id == scene.fire] or shown
        most //= 2
    ordered = sorted(
        shown, key=lambda m: (m.fire.id != scene.fire, m.state is not FireState.OPEN, -float(m.fire.weight))
    )
    for mark in ordered[:most]:
        fire, spot, _, state = mark
        chosen = fire.id == scene.fire
        name = short(fire.label)
        text = name if state is FireState.ASSESSING else f"{name} ({format_number(fire.weight)})"
        colour = scene.colours.get(fire.id) or (
            None if chosen or state is FireState.OPEN else canvas.theme.muted
        )
        reach = mark.reach(scene)
        tries = [(reach + 2, AROUND), (reach + 8, AROUND)]
        if on_a_line and abs(spot.y() - road) < 1:
            tries = [(max(18, reach + 1) + 15 * row, ABOVE_OR_BELOW) for row in range(3)]
        elif territory.kind == "star":
            tries.insert(
                0, (reach + 2, AROUND[:2] if abs(spot.x() - hub) < abs(spot.y() - road) else AROUND[2:4])
            )
        for number, (gap, sides) in enumerate(tries, start=1):
            if labels.place(
                spot, gap, text, colour, bold=chosen, sides=sides, force=chosen and number == len(tries)
            ):
                break


def paint_trail(canvas: Canvas, run: Run, time: Number, stroke: Stroke, width: float) -> None:
    """The last window's travel in full, and a little more of the past faintly."""
    trail, now = derived(run, Trail), float(time)
    recent = max(now - float(run.rules.window), 0)
    earliest = trail.times[max(bisect_left(trail.times, now) - RECENT_LEGS, 0)]
    if earliest < recent:
        canvas.polyline(trail.cut(earliest, recent), pen(stroke.colour, 1, opacity=0.35))
    canvas.polyline(trail.cut(max(recent, earliest), now), pen(stroke.colour, width, stroke.dash, 0.85))


def paint_intent(canvas: Canvas, run: Run, time: Number, colour: str) -> None:
    """Where the order in force leads, and the fires meant to follow."""
    index = run.decision_at(time)
    if index is None or (run.finished and time >= run.end):
        return
    order, territory = run.decisions[index].order, run.scenario.territory
    goal = order.place if order.target is None else run.fire(order.target).at
    if goal is None:
        return
    paint_route(canvas, territory, run.path.place_at(time), goal, colour)
    routes = derived(run, Chart).routes
    for fire_id in order.then[:6]:
        leg = goal, run.fire(fire_id).at
        if leg not in routes:
            routes[leg] = [territory.point(place) for place in territory.route(*leg)]
        canvas.polyline(routes[leg], pen(colour, 1.2, (0.6, 3.5), 0.7))
        goal = leg[1]


def paint_route(canvas: Canvas, territory: Territory, start: Place, goal: Place, colour: str) -> None:
    points = [territory.point(place) for place in territory.route(start, goal)]
    canvas.polyline(points[::-1], pen(colour, 2, (0.4, 2.8)))  # from the goal, so that the dots stand still


def heading_of(run: Run, time: Number) -> float | None:
    return derived(run, Trail).heading(float(time), growing=not run.finished and run.free_at(time) <= time)


def paint_crews(canvas: Canvas, scene: Scene, labels: Labels, zoom: float = 1) -> None:
    for index, run in reversed(list(enumerate(scene.runs))):
        spot = canvas.frame.at(derived(run, Trail).at(float(scene.now)))
        radius = max((7.0 if index else marks.CREW_RADIUS) * zoom, 6)
        marks.paint_crew(
            canvas, spot, heading_of(run, scene.now), scene.stroke(index, canvas.theme).colour, radius
        )
        labels.reserve_mark(spot, radius)


def _unstacked(shown: list[Mark], base: QPointF) -> list[Mark]:
    """Fires at one place line up beside it, across the way there. The heaviest that burns keeps the spot."""
    places: dict[tuple[float, float], list[Mark]] = {}
    for mark in shown:
        places.setdefault((mark.spot.x(), mark.spot.y()), []).append(mark)
    if len(places) == len(shown):
        return shown
    lined_up = []
    for there in places.values():
        there.sort(
            key=lambda m: (m.state in SETTLED, m.state is not FireState.OPEN, -m.radius, -m.fire.index)
        )
        way = there[0].spot - base
        angle = math.atan2(way.y(), way.x()) % math.pi
        across = QPointF(math.sin(angle), -math.cos(angle)) * (1 if angle <= math.pi / 2 else -1)
        out = 0.0
        for before, mark in pairwise(there[:MOST_IN_LINE]):
            out += before.radius + mark.radius + 2 * marks.RING_GAP + 2
            lined_up.append(mark._replace(spot=mark.spot + across * out))
        lined_up += [there[0], *there[MOST_IN_LINE:]]
    return lined_up


def _first_in_full(chart: Chart, time: Number) -> int:
    kept = RECENT_FIRES if len(chart.points) <= RECENT_FIRES else RECENT_FIRES_ON_A_LONG_DAY
    return max(bisect_left(chart.closed_by, time) - kept, 0)
