"""The fires on a map: where each is drawn, and the layers that draw them."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import accumulate

from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QPen, QPolygonF

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, Frame, brush, pen
from optiwind_desktop.drawing.core.obstacles import Disc, edges
from optiwind_desktop.drawing.core.scene import Scene, derived
from optiwind_desktop.drawing.core.stamps import stamp_fire
from optiwind_desktop.drawing.map.extent import sides
from optiwind_desktop.drawing.map.layers import Depth, DrawnFire, Layer, MapCanvas
from optiwind_desktop.drawing.map.parting import FARTHEST, HIDING, paint_thread, part
from optiwind_desktop.game import Fire, FireState, ReleasedFire, Rules, Run
from optiwind_desktop.territory import Number, Territory

# A moving picture keeps only so much of the past in full, so that a late frame costs what an early one does.
RECENT_FIRES = 150
RECENT_FIRES_ON_A_LONG_DAY = 24

FEW_FIRES = 40
"""With more on a map, those that are settled are left to overlap."""
CROWD = 1000
"""With more on a map, fires are plain dots."""
TALLEST_STACK = 140.0
"""Of fires at one place on a segment."""
ROOMY_SPACING = 80.0
"""How far apart fires would lie if spread evenly, in page units, for marks to have their full size."""
SMALLEST_RADIUS = 3.5
POINTER_SLACK = 5.0
"""How far outside a mark the pointer still picks it."""
SETTLED = (FireState.SERVED, FireState.LOST)
BURNING = (FireState.OPEN, FireState.OUT_OF_REACH)


class FireIndex:
    """A run's fires in floats, indexed so that a frame finds those that matter by bisection."""

    def __init__(self, run: Run) -> None:
        self.points = [run.scenario.territory.point(fire.at) for fire in run.fires]
        sizes = marks.FireSizes.of(fire.weight for fire in run.fires)
        self.radii = [sizes.radius(fire.weight) for fire in run.fires]
        self._reports = [fire.report for fire in run.fires]
        self._closed_by = list(accumulate((fire.deadline for fire in run.fires), max))

    def in_full(self, time: Number) -> range:
        """The indices of the fires that are drawn in full at an instant. Earlier ones are history."""
        kept = RECENT_FIRES if len(self.points) <= RECENT_FIRES else RECENT_FIRES_ON_A_LONG_DAY
        return range(max(bisect_left(self._closed_by, time) - kept, 0), bisect_right(self._reports, time))


@dataclass(frozen=True)
class FireLayer(Layer):
    """A run's fires as they stand at the scene's instant: all, or those that `only` accepts."""

    scene: Scene
    only: Callable[[ReleasedFire, FireState], bool] | None = None
    depth = Depth.FIRES

    def paint(self, canvas: MapCanvas) -> None:
        paint_fires(canvas, drawn_fires(canvas.frame, self.scene, self.only))


@dataclass(frozen=True)
class PlainFireLayer(Layer):
    """Fires outside any game, as plain marks at their true places, `scale` times their usual size.

    `sizes` are the whole day's, if these fires are only part of it.
    """

    fires: Sequence[Fire]
    scale: float = 1.0
    state: FireState = FireState.OPEN
    sizes: marks.FireSizes | None = None
    opacity: float = 1.0
    depth = Depth.FIRES

    def paint(self, canvas: MapCanvas) -> None:
        canvas.painter.setOpacity(self.opacity)
        if len(self.fires) > CROWD:
            paint_crowd(
                canvas, [canvas.locate(fire.at) for fire in self.fires], canvas.theme.fire(self.state)
            )
        else:
            sizes = self.sizes or marks.FireSizes.of(fire.weight for fire in self.fires)
            # Heavy ones first, so that none is hidden.
            fires = [
                DrawnFire(fire, canvas.locate(fire.at), self.scale * sizes.radius(fire.weight), self.state)
                for fire in sorted(self.fires, key=lambda fire: -fire.weight)
            ]
            paint_fires(canvas, fires, rims=self.state is FireState.OPEN)
        canvas.painter.setOpacity(1)


def paint_fires(canvas: MapCanvas, fires: Sequence[DrawnFire], rims: bool = False) -> None:
    """Paint fires in the order given, and record them on the canvas. `rims` set off those that overlap."""
    paint = stamp_fire if canvas.on_screen else marks.paint_fire
    for drawn in fires:
        if drawn.moved_from is not None:
            paint_thread(canvas, drawn.moved_from, drawn.page_point, canvas.theme.muted)
    for drawn in fires:
        page_point = drawn.page_point
        if drawn.selected:
            marks.paint_selection(canvas, page_point, drawn.radius)
        if rims:
            canvas.use(fill=brush(canvas.theme.paper)).drawEllipse(
                page_point, drawn.radius + 0.8, drawn.radius + 0.8
            )
        paint(canvas, page_point, drawn.radius, drawn.state, drawn.left, drawn.colour)
        if drawn.fire.access != "any":
            colour = drawn.colour or canvas.theme.fire(drawn.state)
            marks.paint_access(canvas, page_point, drawn.body, drawn.fire.access, colour)
        record_fire(canvas, drawn)


def record_fire(canvas: MapCanvas, drawn: DrawnFire) -> None:
    """Tell the layers above that a fire has been painted."""
    canvas.fires[drawn.fire.id] = drawn
    canvas.labels.reserve_fire(drawn.page_point, drawn.extent)


def parted(
    fires: Sequence[DrawnFire],
    frame: Frame,
    rules: Rules,
    fixed: Iterable[Disc] = (),
    farthest: float | None = None,
    hiding: float = HIDING,
    least_radius: float = 0,
) -> list[DrawnFire]:
    """The fires, each moved aside if it would hide, or be hidden by, an earlier one or a `fixed` disc.

    Each takes the room of a disc of the `least_radius`, if it is smaller. See `part` for the rest.
    """
    territory = rules.territory
    discs = tuple((each.page_point.x(), each.page_point.y(), max(each.body, least_radius)) for each in fires)
    room = edges(frame.rect)
    if territory.kind == "segment":
        points = part(discs, room, None, tuple(fixed), farthest or TALLEST_STACK, hiding)
    else:
        centre = map_centre(frame, territory)
        points = part(
            discs, room, centre, tuple(fixed), farthest or FARTHEST, hiding, base_discs(frame, rules)
        )
    return [
        drawn
        if point == disc[:2]
        else drawn._replace(page_point=QPointF(*point), moved_from=drawn.page_point)
        for drawn, disc, point in zip(fires, discs, points, strict=True)
    ]


def base_discs(frame: Frame, rules: Rules, radius: float = 7) -> tuple[Disc, ...]:
    """A disc at each base, in page units."""
    points = {rules.territory.point(view.base) for view in rules.views}
    return tuple((frame.x(x), frame.y(y), radius) for x, y in sorted(points))


def map_centre(frame: Frame, territory: Territory) -> tuple[float, float]:
    """A star's hub, or the middle of any other territory's bounds, in page units."""
    if territory.kind == "star":
        return frame.x(0), frame.y(0)
    left, bottom, right, top = territory.bounds
    return frame.x((left + right) / 2), frame.y((bottom + top) / 2)


def drawn_fires(
    frame: Frame, scene: Scene, only: Callable[[ReleasedFire, FireState], bool] | None = None
) -> list[DrawnFire]:
    """The fires in view at a scene's instant, parted, in the order of painting: settled ones first."""
    run = scene.run
    time = scene.now
    index = derived(run, FireIndex)
    in_full = index.in_full(time)
    fires = list(run.fires[in_full.start : in_full.stop])
    if scene.fire is not None:
        fires += [fire for fire in run.fires[: in_full.start] if fire.id == scene.fire]
    # A fire that is already there keeps its place, so that none jumps from under the pointer.
    fires.sort(key=lambda fire: (fire.release, -fire.weight))
    room = frame.rect.adjusted(-20, -20, 20, 20)
    scale = _mark_scale(frame, run)
    unsettled: list[DrawnFire] = []
    settled: list[DrawnFire] = []
    for fire in fires:
        page_point = frame.at(index.points[fire.index])
        if not room.contains(page_point):
            continue
        state = run.state(fire, time)
        if only is not None and not only(fire, state):
            continue
        radius = max(scale * index.radii[fire.index], SMALLEST_RADIUS)
        colour = scene.colours.get(fire.id)
        selected = fire.id == scene.fire
        if state in SETTLED:
            settled.append(DrawnFire(fire.fire, page_point, 0.85 * radius, state, None, colour, selected))
        else:
            left = window_left(fire, state, time)
            unsettled.append(DrawnFire(fire.fire, page_point, radius, state, left, colour, selected))
    if len(unsettled) + len(settled) <= FEW_FIRES:
        shown = parted(unsettled + settled, frame, run.rules)
    else:
        shown = parted(unsettled, frame, run.rules) + settled
    return sorted(
        shown, key=lambda drawn: (drawn.state not in SETTLED, drawn.state is FireState.OPEN, -drawn.radius)
    )


def _mark_scale(frame: Frame, run: Run) -> float:
    """Marks shrink where many fires share a small map, or parting would scatter them over all of it."""
    territory = run.scenario.territory
    if territory.kind == "segment" or not run.fires:
        return 1
    spacing = max(sides(territory.bounds)) * frame.scale / math.sqrt(len(run.fires))
    return min(max(spacing / ROOMY_SPACING, 0.6), 1)


def window_left(fire: ReleasedFire, state: FireState, time: Number) -> float | None:
    """The share of a burning fire's window that is still to run; None for any other."""
    if state not in BURNING or fire.deadline <= fire.release:
        return None
    return max(float(fire.deadline - time) / float(fire.deadline - fire.release), 0)


def fires_near(
    frame: Frame, scene: Scene, page_point: QPointF, slack: float = POINTER_SLACK
) -> list[ReleasedFire]:
    """The fires under the pointer, from the one most likely meant: a burning one, and then the nearest."""
    run = scene.run
    hits = [
        (drawn.state is not FireState.OPEN, round(gap), -drawn.fire.weight, drawn.fire.id)
        for drawn in drawn_fires(frame, scene)
        if (gap := QLineF(page_point, drawn.page_point).length()) <= drawn.radius + slack
    ]
    if hits:
        return [run.fire(hit[-1]) for hit in sorted(hits)]
    index = derived(run, FireIndex)
    pointer = frame.data(page_point)
    gaps = [math.dist(pointer, point) for point in index.points[: index.in_full(scene.now).start]]
    if gaps and min(gaps) * frame.scale <= slack + 2:
        return [run.fires[gaps.index(min(gaps))]]
    return []


def paint_crowd(canvas: Canvas, page_points: Sequence[QPointF], colour: str) -> None:
    """Paint fires that are too many to tell apart as plain dots, in one call."""
    dot = QPen(pen(colour, 3))
    dot.setCapStyle(Qt.PenCapStyle.SquareCap)
    canvas.use(dot).drawPoints(QPolygonF(page_points))
