"""The maps and the timeline of a debrief."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.drawing.charts.debrief import (
    decision_bounds,
    decision_keys,
    decision_layers,
    paint_verdicts,
    routes_panel,
)
from optiwind_desktop.drawing.core.canvas import Canvas, brush
from optiwind_desktop.drawing.core.legend import legend_height, paint_legend, state_keys
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.map.layers import Layer
from optiwind_desktop.drawing.timeline.painter import Timeline
from optiwind_desktop.game import FireState
from optiwind_desktop.training.debrief.debriefing import Review
from optiwind_desktop.ui.widgets.map_view import MapView
from optiwind_desktop.ui.widgets.painted import PaintedView
from optiwind_desktop.ui.widgets.theme import GAP, NEAR, TIGHT, look
from optiwind_desktop.ui.widgets.timeline_view import TimelineView


class DecisionMap(MapView):
    """Every crew at one moment or, with a `review`, one decision and the better plan."""

    def __init__(self) -> None:
        self.review: Review | None = None
        super().__init__()

    def show_review(self, scene: Scene, review: Review | None) -> None:
        before, self.review = self.review, review
        self.show_scene(scene)
        if (before and before.judgement) != (review and review.judgement):
            self.fit(decision_bounds(scene.run, review) if review else scene.run.scenario.territory.bounds)

    def scene_layers(self, scene: Scene) -> list[Layer]:
        if self.review is None:
            return super().scene_layers(scene)
        return decision_layers(scene.run, self.review, look.theme)

    def paint_moving(self, painter: QPainter) -> None:
        canvas = self.canvas(painter)
        keys = state_keys(list(FireState)[1:])
        super().paint_moving(painter)
        if self.review is not None:
            keys = decision_keys(self.review)
        room = canvas.frame.rect.adjusted(GAP, TIGHT, -GAP, 0)
        backing = QRectF(0, 0, canvas.frame.rect.width(), legend_height(keys, room.width()) + NEAR)
        painter.fillRect(backing, brush(look.theme.paper, 0.9))
        paint_legend(canvas, room, keys)


class Routes(PaintedView):
    """Each crew's whole day, side by side."""

    def __init__(self) -> None:
        self.shown: Scene | None = None
        super().__init__("Each crew's route")

    def show_scene(self, scene: Scene) -> None:
        before, self.shown = self.shown, replace(scene, time=None, decision=None)
        if before is None or list(map(id, before.runs)) != list(map(id, scene.runs)):
            self.repaint_all()

    def paint_still(self, painter: QPainter) -> None:
        if self.shown is not None:
            rect = QRectF(self.viewport().rect()).adjusted(GAP, NEAR, -GAP, -TIGHT)
            routes_panel(self.shown).paint(painter, rect, look.theme)


class GradedTimeline(TimelineView):
    """With each costly decision's symbol on the crew's row."""

    def __init__(self) -> None:
        super().__init__(("windows", "decisions", "score"))
        self.reviews: Sequence[Review] = ()
        self.overlay = self._paint_grades

    def _paint_grades(self, painter: QPainter, timeline: Timeline) -> None:
        """On the edge of the lane, clear of the names in its first row."""
        frame = timeline.frame("decisions")
        paint_verdicts(Canvas(painter, look.theme, frame), self.reviews, frame.rect.top() - 3)
