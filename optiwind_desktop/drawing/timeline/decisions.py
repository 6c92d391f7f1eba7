"""A row for each crew: which fire it was heading for, and where it changed its mind."""

from collections.abc import Iterator
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, Frame, brush, pen
from optiwind_desktop.drawing.core.crews import crew_stroke
from optiwind_desktop.drawing.core.fonts import SMALL
from optiwind_desktop.drawing.core.scene import Scene, derived
from optiwind_desktop.drawing.timeline.crew_rows import CrewRow, CrewRowLane, bar_height, crew_rows
from optiwind_desktop.drawing.timeline.lane import fitted_name
from optiwind_desktop.game import Crew, Run
from optiwind_desktop.territory import Number


class Errand(NamedTuple):
    """A stretch of time with one target. It is `dropped` if the crew turned away before it was served."""

    start: Number
    end: Number
    target: str
    dropped: bool


def errands(run: Run) -> list[list[Errand]]:
    """Each crew's errands, in order."""
    return [_errands_of(run, crew) for crew in run.rules.crews]


def _errands_of(run: Run, crew: Crew) -> list[Errand]:
    found: list[Errand] = []
    decisions = [run.decisions[index] for index in run.decisions_of(crew)]
    ends = [decision.time for decision in decisions[1:]] + [run.end]
    for decision, end in zip(decisions, ends, strict=False):
        target = decision.order.target
        if target is None:
            continue
        start = decision.time
        if found and (found[-1].target, found[-1].end) == (target, start):
            start = found.pop().start
        service = run.service(target)
        if service is not None and service.time <= end:
            found.append(Errand(start, service.time, target, dropped=False))
        else:
            found.append(Errand(start, end, target, dropped=end < run.end))
    return found


class DecisionLane(CrewRowLane):
    """Each crew's target, with a tick at each decision."""

    name = "decisions"
    title = "Decisions"

    def meaning(self, scene: Scene) -> str:
        if len(scene.run.paths) > 1:
            return "the fire that each crew heads for"
        return "the fire that the crew heads for"

    def paint(self, canvas: Canvas, scene: Scene, until: Number) -> None:
        self.paint_dividers(canvas, scene)
        for number, row in enumerate(crew_rows(scene)):
            self._paint_row(canvas, scene, row, canvas.frame.y(-number), until)

    def annotate(self, canvas: Canvas, scene: Scene, until: Number, fully: bool) -> None:
        frame = canvas.frame
        if not scene.options.labels or bar_height(frame) < SMALL - 1:
            return
        for number, row in enumerate(crew_rows(scene)):
            for errand, box in _errand_boxes(frame, scene, row, frame.y(-number), until):
                shown = box & frame.rect
                if shown.width() > 12:
                    name = scene.run.fire(errand.target).label
                    canvas.text(
                        shown.left() + 6,
                        box.center().y(),
                        fitted_name(name, shown.width() - 10, canvas.maths, fully),
                    )

    def _paint_row(self, canvas: Canvas, scene: Scene, row: CrewRow, y: float, until: Number) -> None:
        frame = canvas.frame
        run = scene.runs[row.run_index]
        height = bar_height(frame)
        colour = crew_stroke(scene, row.run_index, row.crew_index, canvas.theme).colour
        for errand, box in _errand_boxes(frame, scene, row, y, until):
            gap = 0.8 if box.width() > 2 else 0
            canvas.painter.fillRect(box.adjusted(0, 0, -gap, 0), brush(colour, 0.24))
            if box.width() > 4:
                canvas.painter.fillRect(QRectF(box.left(), box.top(), 1.5, height), brush(colour))
            if errand.dropped and errand.end <= until and box.width() > 6:
                marks.paint_diamond(canvas, QPointF(box.right(), y), colour, 3)
        times = (run.decisions[index].time for index in run.decisions_of(row.crew))
        columns = {round(frame.x(time) * 2) / 2 for time in times if time <= until}
        if len(columns) < frame.rect.width() / 4:
            for x in sorted(columns):
                canvas.line(x, y + height / 2 - 3, x, y + height / 2, pen(colour, 1))


def _errand_boxes(
    frame: Frame, scene: Scene, row: CrewRow, y: float, until: Number
) -> Iterator[tuple[Errand, QRectF]]:
    height = bar_height(frame)
    for errand in derived(scene.runs[row.run_index], errands)[row.crew_index]:
        if errand.start <= min(until, frame.xs[1]) and errand.end >= frame.xs[0]:
            left = frame.x(errand.start)
            yield errand, QRectF(left, y - height / 2, frame.x(min(errand.end, until)) - left, height)
