"""Weight served so far by each run, under the weight released so far."""

from collections.abc import Iterable

from PySide6.QtCore import QPointF

from optiwind_desktop.drawing.core.canvas import Canvas, Frame, Span, brush, pen
from optiwind_desktop.drawing.core.labels import NO_LEADER, Labels
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.core.ticks import number_ticks
from optiwind_desktop.drawing.timeline.lane import Lane
from optiwind_desktop.territory import Number, Point


class ScoreLane(Lane):
    """Each run's score, as a staircase."""

    name = "score"
    title = "Score"
    needs_a_run = True

    def heights(self, scene: Scene) -> tuple[float, float]:
        return 44, 1.5

    def meaning(self, scene: Scene) -> str:
        unit = scene.run.scenario.units.weight
        return f"weight served ({unit})" if unit else "weight served"

    def extent(self, scene: Scene) -> Span:
        top = float(scene.run.total_weight) or 1.0
        return -0.1 * top, 1.12 * top

    def ticks(self, frame: Frame, scene: Scene) -> list[tuple[float, str]]:
        return number_ticks((max(frame.ys[0], 0), frame.ys[1]), max(frame.rect.height() / 22, 2.5))

    def paint(self, canvas: Canvas, scene: Scene, until: Number) -> None:
        frame = canvas.frame
        theme = canvas.theme
        released = _stairs(((fire.release, fire.weight) for fire in scene.run.fires), until)
        canvas.polyline(released, pen(theme.muted, 1, opacity=0.55))
        for index, run in scene.layers:
            stroke = scene.stroke(index, theme)
            served = _stairs(((service.time, service.fire.weight) for service in run.services), until)
            canvas.polyline(served, pen(stroke.colour, 1.5 if index else 2.2, stroke.dash))
        labels = Labels(canvas)
        if scene.promise is not None:
            y = frame.y(scene.promise.weight)
            canvas.line(frame.rect.left(), y, frame.rect.right(), y, pen(theme.warning, 1.2, (5, 3)))
            page_point = QPointF(frame.rect.left() + 2, y)
            labels.place(
                page_point, 2, scene.promise.label, theme.warning, sides=((1, -1), (1, 1)), leader=NO_LEADER
            )

    def paint_moment(self, canvas: Canvas, scene: Scene) -> None:
        if scene.time is None:
            return
        for index, run in reversed(list(enumerate(scene.runs))):
            page_point = QPointF(canvas.frame.x(scene.time), canvas.frame.y(run.score_at(scene.time)))
            fill = brush(scene.stroke(index, canvas.theme).colour)
            canvas.use(pen(canvas.theme.paper, 1.2), fill).drawEllipse(page_point, 3.5, 3.5)


def _stairs(gains: Iterable[tuple[Number, Number]], until: Number) -> list[Point]:
    points = [(0.0, 0.0)]
    total = 0.0
    for time, weight in gains:
        if time <= until:
            points += [(float(time), total), (float(time), total + float(weight))]
            total += float(weight)
    return [*points, (float(until), total)]
