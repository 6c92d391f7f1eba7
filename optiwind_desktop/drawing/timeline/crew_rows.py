"""What the lanes with a row for each crew share: the rows, their gutter, and what a click on one selects."""

import math
from abc import ABC
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, Frame, Span, brush, pen
from optiwind_desktop.drawing.core.crews import (
    TAG_HEIGHT,
    crew_tag,
    has_tags,
    paint_tag,
    short_names_of,
    tag_width,
)
from optiwind_desktop.drawing.core.fonts import SMALL
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.timeline.lane import Hit, Lane
from optiwind_desktop.game import Crew

ROW = 20.0
TAGGED_ROW = 22.5
"""So that one crew's wheels clear the rotor of the next."""
MOST_ROWS = 12
"""Compared runs get rows only while the whole comes to no more than this."""
TALLEST_BAR = 19.0
SAMPLE = 22.0
"""The length of the stretch of a run's line that heads its rows."""


class CrewRow(NamedTuple):
    """One crew of one of a scene's runs."""

    run_index: int
    crew_index: int
    crew: Crew


def crew_rows(scene: Scene) -> list[CrewRow]:
    """The crews that get a row, or a line, run by run."""
    crews = scene.run.rules.crews
    runs = len(scene.runs)
    if len(crews) > 1 and runs * len(crews) > MOST_ROWS:
        runs = 1
    return [CrewRow(run, index, crew) for run in range(runs) for index, crew in enumerate(crews)]


def _compares(scene: Scene) -> bool:
    return crew_rows(scene)[-1].run_index > 0


def bar_height(frame: Frame) -> float:
    """The height of a bar in a row."""
    return min(0.8 * (frame.y(0) - frame.y(1)), TALLEST_BAR)


class CrewRowLane(Lane, ABC):
    """A lane with a row for each crew of each run. The first row is at height 0, and the rest below it."""

    needs_a_run = True

    def heights(self, scene: Scene) -> tuple[float, float]:
        rows = len(crew_rows(scene))
        if rows > MOST_ROWS:
            return (SMALL + 1) * rows + 4, 0
        return (TAGGED_ROW if has_tags(scene.run) else ROW) * rows + 4, 0

    def extent(self, scene: Scene) -> Span:
        return -len(crew_rows(scene)) + 0.4, 0.6

    def gutter_width(self, frame: Frame, scene: Scene) -> float:
        if not has_tags(scene.run):
            return SAMPLE + 2
        tags = max(map(tag_width, short_names_of(scene.run)))
        return tags + SAMPLE + 6 if _compares(scene) else tags

    def paint_gutter(self, canvas: Canvas, scene: Scene) -> None:
        frame = canvas.frame
        rows = crew_rows(scene)
        right = frame.rect.left() - 6
        if has_tags(scene.run):
            width = max(map(tag_width, short_names_of(scene.run)))
            self._paint_tags(canvas, scene, right - width / 2)
            right -= width + 6
        for number, row in enumerate(rows):
            if row.crew_index == 0 and (_compares(scene) or not has_tags(scene.run)):
                stroke = scene.stroke(row.run_index, canvas.theme)
                y = frame.y(-number - (len(scene.run.paths) - 1) / 2)
                canvas.line(right - SAMPLE, y, right, y, pen(stroke.colour, 2, stroke.dash))

    def paint_dividers(self, canvas: Canvas, scene: Scene) -> None:
        """Part one run's crews from the next's."""
        frame = canvas.frame
        for number, row in enumerate(crew_rows(scene)):
            if number and row.crew_index == 0 and len(scene.run.paths) > 1:
                y = frame.y(0.5 - number)
                canvas.line(frame.rect.left(), y, frame.rect.right(), y, pen(canvas.theme.muted, 0.9))

    def paint_moment(self, canvas: Canvas, scene: Scene) -> None:
        frame = canvas.frame
        rules = scene.run.rules
        if scene.crew is not None and len(rules.crews) > 1:
            number = rules.crew_index(scene.crew)
            row = QRectF(frame.rect)
            row.setTop(frame.y(0.5 - number))
            row.setBottom(frame.y(-0.5 - number))
            canvas.painter.fillRect(row, brush(canvas.theme.accent, 0.14))
        if scene.decision is not None:
            decision = scene.run.decisions[scene.decision]
            page_point = QPointF(frame.x(decision.time), frame.y(-rules.crew_index(decision.crew)))
            marks.paint_selection(canvas, page_point, -1)

    def hit(self, frame: Frame, scene: Scene, spot: QPointF) -> Hit | None:
        """The row's decision that begins under the pointer, or else the one in force there."""
        time, height = frame.data(spot)
        rows = crew_rows(scene)
        row = rows[min(max(round(-height), 0), len(rows) - 1)]
        index = scene.runs[row.run_index].decision_at(time + 4 / frame.scale, row.crew)
        return None if index is None else Hit(decision=index, run=row.run_index)

    def _paint_tags(self, canvas: Canvas, scene: Scene, x: float) -> None:
        """Where the rows are too low for tags, bare names; lower still, only some of those."""
        pitch = canvas.frame.y(0) - canvas.frame.y(1)
        every = math.ceil((SMALL - 2) / max(pitch, 0.1))
        for number, row in list(enumerate(crew_rows(scene)))[::every]:
            tag = crew_tag(scene, row.run_index, row.crew_index, canvas.theme)
            y = canvas.frame.y(-number)
            if pitch >= TAG_HEIGHT + marks.ACCESS_ROOM:
                paint_tag(canvas, QPointF(x, y), tag)
            else:
                canvas.text(x, y, tag.name, tag.colour, bold=not tag.hollow, align="centre")
