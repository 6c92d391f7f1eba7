"""A row for each crew: when it was travelling, on scene, idle and off shift."""

from collections.abc import Sequence
from itertools import groupby

from PySide6.QtCore import QLineF, QPointF, QRectF

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, brush, pen
from optiwind_desktop.drawing.core.crews import crew_stroke
from optiwind_desktop.drawing.core.fonts import SMALL, text_width
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.timeline.crew_rows import CrewRow, CrewRowLane, bar_height, crew_rows
from optiwind_desktop.drawing.timeline.lane import fitted_name
from optiwind_desktop.game import FireState
from optiwind_desktop.game.activities import Activity, CrewStatus
from optiwind_desktop.territory import Number

TRAVELLING_TINT = 0.24
HATCH = 5.0
"""The distance between the lines that shade time off shift."""
MOST_TICKED = 40
"""With more services than this in a row's view, those that take no time are plain lines."""


class CrewLane(CrewRowLane):
    """Each crew's day. It stands in for the decisions where there are several crews."""

    name = "crews"
    title = "Crews"
    replaces = "decisions"

    def is_usual(self, scene: Scene) -> bool:
        return len(scene.run.paths) > 1

    def meaning(self, scene: Scene) -> str:
        if scene.others and crew_rows(scene)[-1].run_index == 0:
            return f"what each is doing, under {scene.title(0)}"
        return "what each is doing"

    def paint(self, canvas: Canvas, scene: Scene, until: Number) -> None:
        self.paint_dividers(canvas, scene)
        for number, row in enumerate(crew_rows(scene)):
            _RowPainter(canvas, scene, row, canvas.frame.y(-number), until).paint()

    def annotate(self, canvas: Canvas, scene: Scene, until: Number, fully: bool) -> None:
        if scene.options.labels and bar_height(canvas.frame) >= SMALL - 2:
            for number, row in enumerate(crew_rows(scene)):
                painter = _RowPainter(canvas, scene, row, canvas.frame.y(-number), until)
                painter.name_errands(fully, numbered=fully and row.run_index == 0)


def paint_activity(canvas: Canvas, box: QRectF, status: CrewStatus, colour: str) -> None:
    """Paint a stretch of a crew's day. The four differ in grey too."""
    if status is CrewStatus.ON_SCENE:
        canvas.painter.fillRect(box, brush(colour))
    elif status is CrewStatus.TRAVELLING:
        canvas.painter.fillRect(box, brush(colour, TRAVELLING_TINT))
    elif status is CrewStatus.IDLE:
        canvas.line(box.left(), box.center().y(), box.right(), box.center().y(), pen(canvas.theme.muted, 0.8))
    else:
        canvas.use(pen(canvas.theme.muted, 0.6, opacity=0.7)).drawLines(_hatching(box))


class _RowPainter:
    def __init__(self, canvas: Canvas, scene: Scene, row: CrewRow, y: float, until: Number) -> None:
        self._canvas = canvas
        self._scene = scene
        self._run = scene.runs[row.run_index]
        self._crew = row.crew
        self._colour = crew_stroke(scene, row.run_index, row.crew_index, canvas.theme).colour
        self._y = y
        self._height = bar_height(canvas.frame)
        self._start = canvas.frame.xs[0]
        self._end = min(float(until), canvas.frame.xs[1])
        self._day = [a for a in self._run.activities(row.crew) if a.start < self._end and a.end > self._start]

    def paint(self) -> None:
        for activity in self._day:
            box = self._box(activity)
            if activity.fire is not None and box.width() > 3:
                box.adjust(0, 0, -0.7, 0)  # so that one errand is seen to end and the next to begin
            paint_activity(self._canvas, box, activity.status, self._colour)
        self._mark_brief_services()

    def name_errands(self, whole: bool, numbered: bool) -> None:
        """Name each fire. If `numbered`, work on scene bears the number that the map gives it."""
        ranks = {service.fire.id: rank for rank, service in enumerate(self._run.services, start=1)}
        for fire, errand in groupby(self._day, key=lambda activity: activity.fire):
            if fire is not None:
                self._name(
                    self._run.fire(fire).label, list(errand), whole, ranks.get(fire) if numbered else None
                )

    def _box(self, activity: Activity) -> QRectF:
        frame = self._canvas.frame
        left = frame.x(max(activity.start, self._start))
        right = frame.x(min(activity.end, self._end))
        return QRectF(left, self._y - self._height / 2, right - left, self._height)

    def _mark_brief_services(self) -> None:
        """A service that takes no time has no bar."""
        services = self._run.services_of(self._crew)
        times = [
            each.time for each in services if each.end == each.time and self._start <= each.time <= self._end
        ]
        for time in times:
            x = self._canvas.frame.x(time)
            if len(times) <= MOST_TICKED:
                radius = min(self._height / 2, 5)
                marks.paint_fire(self._canvas, QPointF(x, self._y), radius, FireState.SERVED)
            else:
                line = QRectF(x - 0.5, self._y - self._height / 2, 1, self._height)
                self._canvas.painter.fillRect(line, brush(self._colour))

    def _name(self, name: str, errand: Sequence[Activity], whole: bool, rank: int | None) -> None:
        """Write a fire's name on the work there if it fits, and else on the longest part of the errand."""
        canvas = self._canvas
        choices = []
        for activity in errand:
            box = self._box(activity).adjusted(3, 0, -3, 0)
            on_scene = activity.status is CrewStatus.ON_SCENE
            if not on_scene:
                box.adjust(3, 0, -3, 0)
            elif rank is not None and text_width(str(rank), bold=True) <= box.width() + 5:
                canvas.text(
                    box.center().x(), self._y, str(rank), canvas.theme.paper, bold=True, align="centre"
                )
                box.setWidth(0)
            text = fitted_name(name, box.width(), canvas.maths, whole)
            choices.append((text == name, len(text), on_scene, box.left(), box.right(), text))
        _, _, on_scene, left, right, text = max(choices)
        if text and any(activity.status is CrewStatus.ON_SCENE for activity in errand):
            canvas.text(left, self._y, text, canvas.theme.paper if on_scene else None)
        elif text:  # at the start of the trip it would seem to name the tick of the fire before
            canvas.text(right - 1, self._y, text, align="right")


def _hatching(box: QRectF) -> list[QLineF]:
    """Slanting lines that fill a box. Qt's own patterns would be pixels in a PDF."""
    lines = []
    height = box.height()
    for step in range(int((box.width() + height) / HATCH) + 1):
        foot = box.left() - height + step * HATCH
        left = max(foot, box.left())
        right = min(foot + height, box.right())
        lines.append(QLineF(left, box.bottom() - (left - foot), right, box.bottom() - (right - foot)))
    return lines
