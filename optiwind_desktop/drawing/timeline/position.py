"""The paper's space-time picture: where the crew is, against time, among the windows."""

from bisect import bisect_right
from itertools import pairwise

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPolygonF

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, Frame, Span, brush, pen
from optiwind_desktop.drawing.core.fonts import SMALL
from optiwind_desktop.drawing.core.label_text import Words
from optiwind_desktop.drawing.core.labels import ABOVE_OR_BELOW, NO_LEADER, SHORT_LEADER, Anchor, Labels
from optiwind_desktop.drawing.core.scene import Scene, derived
from optiwind_desktop.drawing.core.ticks import number_ticks
from optiwind_desktop.drawing.map.fire_labels import name_and_weight
from optiwind_desktop.drawing.map.route_map.journey import journey
from optiwind_desktop.drawing.timeline.axis import StarAxis, axis_of
from optiwind_desktop.drawing.timeline.lane import (
    Hit,
    Lane,
    fires_in_view,
    paint_outcome,
    paint_window,
    window_box,
)
from optiwind_desktop.game import FireState, ReleasedFire, Run
from optiwind_desktop.territory import Number, Place, Point, Segment, Star

FEW = 14
"""With no more fires than this in view, each is named."""

CROWD = 56
"""With more, outcomes are told by the bars alone."""

ROOM_A_COVERING_NAME = 16_000
"""The area of lane that can spare a piece of route for a name."""

BAR = 4.0
TIER_SHARE = 0.11
"""Of a segment's length: the room beyond its end for each bar stacked there."""


def levels(run: Run) -> list[tuple[float, int]]:
    """Each fire's height, and how many bars out it stacks to clear earlier windows at the same place."""
    heights = axis_of(run.scenario.territory).heights([fire.at for fire in run.fires])
    stacks: dict[Place, list[Number]] = {}
    result = []
    for fire, height in zip(run.fires, heights, strict=True):
        stack = stacks.setdefault(fire.at, [])
        tier = next((tier for tier, deadline in enumerate(stack) if deadline < fire.release), len(stack))
        stack[tier : tier + 1] = [fire.deadline]
        result.append((height, min(tier, 4)))
    return result


def strands(run: Run) -> list[list[Point]]:
    return axis_of(run.scenario.territory).strands(run.path.waypoints)


class PositionLane(Lane):
    name = "position"
    title = "Position"

    def heights(self, scene: Scene) -> tuple[float, float]:
        territory = scene.run.scenario.territory
        if isinstance(territory, Star):
            return 60, min(max(1.7 * len(territory.arms), 4.5), 9)
        return 60, 4.5 if territory.exact else 3.6

    def meaning(self, scene: Scene) -> str:
        meanings = {"segment": "", "star": "on each arm, from the hub upwards"}
        return meanings.get(scene.run.scenario.territory.kind, "along the territory's longest crossing")

    def extent(self, scene: Scene) -> Span:
        territory = scene.run.scenario.territory
        low, high = axis_of(territory).span
        flat = isinstance(territory, Segment)
        below, above = (
            max(
                (tier for height, tier in derived(scene.run, levels) if (2 * height >= low + high) == up),
                default=0,
            )
            for up in (False, True)
        )
        air, step = (0.15, TIER_SHARE) if flat else (0.06, 0.06)
        return low - (high - low) * (air + step * below), high + (high - low) * (air + step * above)

    def ticks(self, frame: Frame, scene: Scene) -> list[tuple[float, str]]:
        axis = axis_of(scene.run.scenario.territory)
        if isinstance(axis, StarAxis):
            bands = enumerate(zip(axis.feet, axis.lengths, strict=True))
            return [(foot + length / 2, f"arm {arm}") for arm, (foot, length) in bands]
        span = max(frame.ys[0], axis.span[0]), min(frame.ys[1], axis.span[1])
        length = scene.run.scenario.units.length
        ticks = number_ticks(span, max((frame.y(span[0]) - frame.y(span[1])) / 30, 2.5))
        ticks = ticks if len(ticks) > 1 else number_ticks(span, 5)
        return [(value, f"{text} {length}".rstrip()) for value, text in ticks]

    def paint(self, canvas: Canvas, scene: Scene, until: Number) -> None:
        frame = canvas.frame
        self._paint_bands(canvas, scene)
        fires = list(fires_in_view(frame, scene, until))
        few, crowded = len(fires) <= min(FEW, max(frame.rect.height() / 10, 6)), len(fires) > CROWD
        thickness, mark, tint = (BAR, 5.0, 0.75) if few else (1.0, 0.0, 0.36) if crowded else (2.0, 3.2, 0.5)
        bars = [(fire, self.box(frame, scene, fire, thickness)) for fire in fires]
        for fire, box in bars:
            paint_window(canvas, scene, fire, box, until, 0, tint)
        for index, run in scene.layers:
            self._paint_path(canvas, scene, index, run, until)
        for fire, box in bars if mark else ():
            paint_outcome(canvas, scene, fire, box, until, mark, self._spot(frame, scene, fire, 0).y())
        for index, run in enumerate(scene.others if mark else (), start=1):
            for fire in fires:
                if (service := run.service(fire.id)) and service.time <= until:
                    spot = self._spot(canvas.frame, scene, fire, service.time)
                    marks.paint_ring(canvas, spot, mark + 0.8, scene.stroke(index, canvas.theme).colour)

    def annotate(self, canvas: Canvas, scene: Scene, until: Number, fully: bool) -> None:
        frame = canvas.frame
        fires = sorted(fires_in_view(frame, scene, until), key=lambda fire: -fire.weight)
        if len(fires) > FEW and not fully:
            return
        labels = Labels(canvas)
        for run in scene.runs:
            for strand in _strands_until(run, until):
                lines = (frame.segment(a, b) for a, b in pairwise(strand))
                for line in filter(None, lines):
                    labels.avoid([(line.x1(), line.y1()), (line.x2(), line.y2())])
        room = round(frame.rect.width() * frame.rect.height() / ROOM_A_COVERING_NAME)
        if len(fires) > FEW:
            for fire in fires:
                bar = self.box(frame, scene, fire, 1) & frame.rect
                labels.avoid([(bar.left(), bar.top()), (bar.right(), bar.top())])
            for fire in fires[:room]:
                self._name_outcome(labels, scene, fire, until)
            return
        for fire in fires:
            labels.reserve(self.box(frame, scene, fire).adjusted(0, -1, 4, 1))
            for service in filter(None, (run.service(fire.id) for run in scene.runs)):
                if service.time <= until:
                    labels.reserve_mark(self._spot(frame, scene, fire, service.time), 5.5)
        for rank, fire in enumerate(fires):
            self._name_bar(labels, scene, fire, may_cover=fully and rank < room)
        if fully:
            self._time_turns(labels, scene, until)

    def paint_moment(self, canvas: Canvas, scene: Scene) -> None:
        frame, theme = canvas.frame, canvas.theme
        if scene.fire is not None:
            box = self.box(frame, scene, scene.run.fire(scene.fire))
            canvas.use(pen(theme.accent, 2)).drawRoundedRect(box.adjusted(-2, -2, 2, 2), 2, 2)
        if scene.time is None:
            return
        if isinstance(scene.run.scenario.territory, Segment):
            paint_cone(canvas, scene.run, scene.time)
        for index, run in reversed(list(enumerate(scene.runs))):
            if (height := _height_at(derived(run, strands), float(scene.time))) is not None:
                fill = brush(scene.stroke(index, theme).colour)
                spot = QPointF(frame.x(scene.time), frame.y(height))
                canvas.use(pen(theme.paper, 1.2), fill).drawEllipse(spot, 4.5, 4.5)

    def hit(self, frame: Frame, scene: Scene, spot: QPointF) -> Hit | None:
        near = [
            (abs(box.center().y() - spot.y()), fire.id)
            for fire in fires_in_view(frame, scene, scene.end)
            if (box := self.box(frame, scene, fire)).adjusted(-2, -3, 2, 3).contains(spot)
        ]
        return Hit(fire=min(near)[1]) if near else None

    def box(self, frame: Frame, scene: Scene, fire: ReleasedFire, thickness: float = BAR) -> QRectF:
        """A fire's bar on the page."""
        height, tier = derived(scene.run, levels)[fire.index]
        territory = scene.run.scenario.territory
        low, high = axis_of(territory).span
        outwards = -1 if 2 * height >= low + high else 1
        pitch = min(9, frame.rect.height() / 24)
        if isinstance(territory, Segment):  # far enough apart to name each, where the lane is high enough
            pitch = min(SMALL + 1.5, TIER_SHARE * (frame.y(low) - frame.y(high)))
        return window_box(frame, fire, frame.y(height) + outwards * tier * pitch, thickness)

    def _paint_bands(self, canvas: Canvas, scene: Scene) -> None:
        frame, axis = canvas.frame, axis_of(scene.run.scenario.territory)
        bands = [axis.span]
        if isinstance(axis, StarAxis):
            bands = [(foot, foot + length) for foot, length in zip(axis.feet, axis.lengths, strict=True)]
        for low, high in bands:
            band = QRectF(frame.rect.left(), frame.y(high), frame.rect.width(), frame.y(low) - frame.y(high))
            canvas.painter.fillRect(band & frame.rect, brush(canvas.theme.land, 0.6))
            if isinstance(axis, StarAxis):
                canvas.line(
                    band.left(), band.bottom(), band.right(), band.bottom(), pen(canvas.theme.border, 0.6)
                )

    def _paint_path(self, canvas: Canvas, scene: Scene, index: int, run: Run, until: Number) -> None:
        stroke = scene.stroke(index, canvas.theme)
        lines = _strands_until(run, until)
        width = (1.4 if index else 2.0) * (0.75 if len(run.path.waypoints) > 100 else 1)
        for strand in lines:
            canvas.polyline(strand, pen(stroke.colour, width, stroke.dash))
        for before, after in pairwise(lines):
            canvas.polyline([before[-1], after[0]], pen(stroke.colour, 0.8, (1, 3), 0.7))

    def _spot(self, frame: Frame, scene: Scene, fire: ReleasedFire, time: Number) -> QPointF:
        return QPointF(frame.x(time), frame.y(derived(scene.run, levels)[fire.index][0]))

    def _name_bar(self, labels: Labels, scene: Scene, fire: ReleasedFire, may_cover: bool) -> None:
        box = self.box(labels.canvas.frame, scene, fire)
        seen, words = box & labels.canvas.frame.rect, _name(labels.canvas, scene, fire)
        tries = [
            (seen.left(), 3, [(-1, 0)]),
            (seen.left(), 2.5, [(1, -1), (1, 1)]),
            (seen.right() + 3, 2.5, [(1, 0), (-1, -1), (-1, 1)]),
            *((seen.left() + seen.width() * share, 4.5, [(0, -1), (0, 1)]) for share in (0.5, 0.25, 0.75)),
        ]
        anchors = [Anchor(QPointF(x, box.center().y()), gap, tuple(sides)) for x, gap, sides in tries]
        labels.place_at_any(anchors, [words], leader=NO_LEADER, covering=may_cover)

    def _name_outcome(self, labels: Labels, scene: Scene, fire: ReleasedFire, until: Number) -> None:
        """Among many bars, a name needs a mark to point at."""
        canvas, state, service = labels.canvas, scene.run.state(fire, until), scene.run.service(fire.id)
        if state in (FireState.SERVED, FireState.LOST):
            spot = self._spot(canvas.frame, scene, fire, service.time if service else fire.deadline)
            clear = labels.is_free(QRectF(spot.x() - 4, spot.y() - 4, 8, 8))
            if clear and labels.place(spot, 4, [_name(canvas, scene, fire)], leader=SHORT_LEADER):
                marks.paint_fire(canvas, spot, 4, state)
                labels.reserve_mark(spot, 4)

    def _time_turns(self, labels: Labels, scene: Scene, until: Number) -> None:
        canvas, run = labels.canvas, scene.run
        axis, ink = axis_of(run.scenario.territory), scene.stroke(0, canvas.theme).colour
        stops = journey(run, 0, until).stops
        timed = [(stop.served[0].time if stop.served else stop.leave, stop) for stop in stops[:-1]]
        timed += [(stop.served[0].time, stop) for stop in stops[-1:] if stop.served]
        lines = derived(run, strands)
        for time, stop in sorted(timed, key=lambda pair: not pair[1].served):
            height = axis.height(stop.place) if stop.served else _height_at(lines, float(time))
            if time and height is not None and canvas.frame.xs[0] <= time <= canvas.frame.xs[1]:
                words = [Words(run.scenario.units.clock(time), ink)]
                spot = canvas.frame.at((float(time), height))
                labels.place(
                    spot,
                    5 if stop.served else 2,
                    [words],
                    leader=SHORT_LEADER,
                    sides=(*ABOVE_OR_BELOW, (1, 0), (-1, 0)),
                    covering=False,
                )


def _name(canvas: Canvas, scene: Scene, fire: ReleasedFire) -> list[Words]:
    return [Words(name_and_weight(scene.run, fire), scene.colours.get(fire.id, canvas.theme.ink))]


def _strands_until(run: Run, until: Number) -> list[list[Point]]:
    if until >= run.end:
        return derived(run, strands)
    return axis_of(run.scenario.territory).strands(run.path.cut(run.path.times[0], until))


def paint_cone(canvas: Canvas, run: Run, time: Number) -> None:
    """On a segment: every place and time that the crew can still get to."""
    frame, rules = canvas.frame, run.rules
    low, high = axis_of(rules.territory).span
    leave, here, speed = float(run.free_at(time)), float(run.path.place_at(time)), float(rules.speed)
    far = max(frame.xs[1], leave + (high - low) / speed)
    top, bottom = (leave + (high - here) / speed, high), (leave + (here - low) / speed, low)
    corners = [(leave, here), top, (far, high), (far, low), bottom]
    canvas.use(fill=brush(canvas.theme.accent, 0.09)).drawPolygon(QPolygonF([frame.at(c) for c in corners]))
    canvas.polyline([top, (leave, here), bottom], pen(canvas.theme.accent, 1, (3, 3), 0.7))


def _height_at(lines: list[list[Point]], time: float) -> float | None:
    if not lines:
        return None
    strand = lines[max(bisect_right(lines, time, key=lambda line: line[0][0]) - 1, 0)]
    after = max(bisect_right(strand, time, key=lambda point: point[0]), 1)
    if after == len(strand):
        return strand[-1][1]
    (start, low), (end, high) = strand[after - 1 : after + 1]
    return low + (high - low) * (time - start) / ((end - start) or 1)
