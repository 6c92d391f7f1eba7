"""The paper's space-time picture: where the crew is, against time, among the windows."""

from bisect import bisect_right
from itertools import pairwise

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPolygonF

from optiwind_desktop.drawing.canvas import Canvas, Frame, Span, brush, pen
from optiwind_desktop.drawing.labels import Labels, short
from optiwind_desktop.drawing.lanes.axis import StarAxis, axis_of
from optiwind_desktop.drawing.lanes.base import Hit, Lane, fires_in_view, paint_window, window_box
from optiwind_desktop.drawing.scene import Scene, derived
from optiwind_desktop.drawing.ticks import number_ticks
from optiwind_desktop.game import ReleasedFire, Run, figure
from optiwind_desktop.territory import Number, Place, Point, Segment

FEW = 14
"""With no more fires than this in view, each is named."""

BAR = 4.0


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
        return 60, 4.5 if scene.run.scenario.territory.exact else 2.5

    def extent(self, scene: Scene) -> Span:
        territory = scene.run.scenario.territory
        low, high = axis_of(territory).span
        tiers = max((tier for _, tier in derived(scene.run, levels)), default=0)
        margin = (high - low) * ((0.12 if isinstance(territory, Segment) else 0.06) + 0.06 * tiers)
        return low - margin, high + margin

    def ticks(self, frame: Frame, scene: Scene) -> list[tuple[float, str]]:
        axis = axis_of(scene.run.scenario.territory)
        if isinstance(axis, StarAxis):
            bands = enumerate(zip(axis.feet, axis.lengths, strict=True))
            return [(foot + length / 2, f"arm {arm}") for arm, (foot, length) in bands]
        span = max(frame.ys[0], axis.span[0]), min(frame.ys[1], axis.span[1])
        length = scene.run.scenario.units.length
        ticks = number_ticks(span, max((frame.y(span[0]) - frame.y(span[1])) / 30, 2.5))
        return [(value, f"{text} {length}".rstrip()) for value, text in ticks]

    def paint(self, canvas: Canvas, scene: Scene, until: Number) -> None:
        self._paint_bands(canvas, scene)
        for index, run in reversed(list(enumerate(scene.runs))):
            self._paint_path(canvas, scene, index, run, until)
        fires = list(fires_in_view(canvas.frame, scene, until))
        few, crowded = len(fires) <= FEW, len(fires) > 4 * FEW
        boxes = [
            self.box(canvas.frame, scene, fire, BAR if few else 1.2 if crowded else 2.5) for fire in fires
        ]
        for fire, box in zip(fires, boxes, strict=True):
            paint_window(
                canvas, scene, fire, box, until, 5 if few else 0 if crowded else 3.5, 0.5 if crowded else 0.8
            )
        if few:
            self._paint_names(canvas, scene, fires, boxes)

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
        outwards = -1 if 2 * height >= sum(axis_of(scene.run.scenario.territory).span) else 1
        pitch = min(9, frame.rect.height() / 24)
        return window_box(frame, fire, frame.y(height) + outwards * tier * pitch, thickness)

    def _paint_bands(self, canvas: Canvas, scene: Scene) -> None:
        frame, axis = canvas.frame, axis_of(scene.run.scenario.territory)
        star = isinstance(axis, StarAxis)
        bands = [axis.span]
        if isinstance(axis, StarAxis):
            bands = [(foot, foot + length) for foot, length in zip(axis.feet, axis.lengths, strict=True)]
        for low, high in bands:
            band = QRectF(frame.rect.left(), frame.y(high), frame.rect.width(), frame.y(low) - frame.y(high))
            canvas.painter.fillRect(band & frame.rect, brush(canvas.theme.land, 0.6))
            if star:
                canvas.line(
                    band.left(), band.bottom(), band.right(), band.bottom(), pen(canvas.theme.border, 0.6)
                )

    def _paint_path(self, canvas: Canvas, scene: Scene, index: int, run: Run, until: Number) -> None:
        stroke = scene.stroke(index, canvas.theme)
        lines = derived(run, strands)
        if until < run.end:
            lines = axis_of(run.scenario.territory).strands(run.path.cut(run.path.times[0], until))
        width = (1.5 if index else 2.2) * (0.6 if len(run.path.waypoints) > 400 else 1)
        for strand in lines:
            canvas.polyline(strand, pen(stroke.colour, width, stroke.dash))
        for before, after in pairwise(lines):
            canvas.polyline([before[-1], after[0]], pen(stroke.colour, 0.8, (1, 3), 0.7))

    def _paint_names(
        self, canvas: Canvas, scene: Scene, fires: list[ReleasedFire], boxes: list[QRectF]
    ) -> None:
        labels = Labels(canvas)
        for box in boxes:
            labels.reserve(box.adjusted(0, -1, 5, 1))
        for fire, box in sorted(zip(fires, boxes, strict=True), key=lambda pair: -pair[0].weight):
            text = f"{short(fire.label)} ({figure(fire.weight)})"
            ink = scene.colours.get(fire.id, canvas.theme.muted)
            start = QPointF(box.left(), box.center().y())
            if not labels.place(start, 4, text, ink, sides=((-1, 0), (1, -1), (1, 1))):
                labels.place(QPointF(box.right(), start.y()), 7, text, ink, sides=((1, 0),))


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
