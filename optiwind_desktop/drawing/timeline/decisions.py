"""A row for each run: which fire the crew was heading for, and where it changed its mind."""

from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, Frame, Span, brush, pen
from optiwind_desktop.drawing.core.fonts import SMALL, elided, text_width
from optiwind_desktop.drawing.core.scene import Scene, derived
from optiwind_desktop.drawing.timeline.lane import Hit, Lane
from optiwind_desktop.game import Run
from optiwind_desktop.territory import Number

ROW = 19.0


class Errand(NamedTuple):
    """A stretch of time with one target. It is `dropped` if the crew turned away before serving it."""

    start: Number
    end: Number
    target: str
    dropped: bool


def errands(run: Run) -> list[Errand]:
    found: list[Errand] = []
    ends = [decision.time for decision in run.decisions[1:]] + [run.end]
    for decision, end in zip(run.decisions, ends, strict=False):
        target = decision.order.target
        if target is None:
            continue
        service = run.service(target)
        start = decision.time
        if found and (found[-1].target, found[-1].end) == (target, start):
            start = found.pop().start
        done = service is not None and service.time <= end
        found.append(
            Errand(start, service.time if service and done else end, target, not done and end < run.end)
        )
    return found


class DecisionLane(Lane):
    name = "decisions"
    title = "Decisions"

    def heights(self, scene: Scene) -> tuple[float, float]:
        return min(ROW * len(scene.runs), 80) + 4, 0

    def meaning(self, scene: Scene) -> str:
        return "the fire that the crew heads for"

    def extent(self, scene: Scene) -> Span:
        return -len(scene.runs) + 0.4, 0.6

    def paint_gutter(self, canvas: Canvas, scene: Scene) -> None:
        right = canvas.frame.rect.left() - 7
        for row in range(len(scene.runs)):
            stroke = scene.stroke(row, canvas.theme)
            y = canvas.frame.y(-row)
            canvas.line(right - 22, y, right, y, pen(stroke.colour, 2, stroke.dash))

    def paint(self, canvas: Canvas, scene: Scene, until: Number) -> None:
        frame = canvas.frame
        height = (frame.y(0) - frame.y(1)) * 0.8
        for row, run in enumerate(scene.runs):
            ink, y = scene.stroke(row, canvas.theme).colour, frame.y(-row)
            for errand in derived(run, errands):
                if errand.start <= min(until, frame.xs[1]) and errand.end >= frame.xs[0]:
                    left, right = frame.x(errand.start), frame.x(min(errand.end, until))
                    self._paint_errand(
                        canvas, run, errand, QRectF(left, y - height / 2, right - left, height), ink
                    )
                    if errand.dropped and errand.end <= until and right - left > 6:
                        marks.paint_diamond(canvas, QPointF(right, y), ink, 3)
            columns = {round(frame.x(d.time) * 2) / 2 for d in run.decisions if d.time <= until}
            if len(columns) < frame.rect.width() / 4:
                for x in sorted(columns):
                    canvas.line(x, y + height / 2 - 3, x, y + height / 2, pen(ink, 1))

    def paint_moment(self, canvas: Canvas, scene: Scene) -> None:
        if scene.decision is not None:
            spot = QPointF(canvas.frame.x(scene.run.decisions[scene.decision].time), canvas.frame.y(0))
            marks.paint_selection(canvas, spot, -1)

    def hit(self, frame: Frame, scene: Scene, spot: QPointF) -> Hit | None:
        """A decision whose tick is under the pointer, or else the one in force there."""
        time, height = frame.data(spot)
        row = min(max(round(-height), 0), len(scene.runs) - 1)
        index = scene.runs[row].decision_at(time + 4 / frame.scale)
        return None if index is None else Hit(decision=index, run=row)

    def _paint_errand(self, canvas: Canvas, run: Run, errand: Errand, box: QRectF, ink: str) -> None:
        canvas.painter.fillRect(box.adjusted(0, 0, -0.8 if box.width() > 2 else 0, 0), brush(ink, 0.24))
        if box.width() > 4:
            canvas.painter.fillRect(QRectF(box.left(), box.top(), 1.5, box.height()), brush(ink))
        shown = box & canvas.frame.rect
        name, room = run.fire(errand.target).label, shown.width() - 10
        if box.height() >= SMALL - 1 and room >= min(text_width(name), 34):
            canvas.text(shown.left() + 6, box.center().y(), elided(name, round(room) + 1))
