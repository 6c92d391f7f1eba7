"""The maps and the timeline of a debrief."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.drawing.charts.debrief import day_bounds, paint_verdicts, routes_panel
from optiwind_desktop.drawing.charts.decision import decision_bounds, decision_keys, decision_layers
from optiwind_desktop.drawing.core.canvas import Canvas
from optiwind_desktop.drawing.core.legend import Key
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.map.keys import moment_keys
from optiwind_desktop.drawing.map.layers import Layer
from optiwind_desktop.drawing.timeline.painter import Timeline
from optiwind_desktop.training.debrief.debriefing import Review
from optiwind_desktop.training.debrief.moment import DecisionMoment, decision_moment
from optiwind_desktop.ui.widgets.map_view import MapView
from optiwind_desktop.ui.widgets.painted import PaintedView
from optiwind_desktop.ui.widgets.theme import GAP, NEAR, TIGHT, theming
from optiwind_desktop.ui.widgets.timeline_view import TimelineView


class DecisionMap(MapView):
    """Every crew at one moment or, with a `review`, one decision and the better plan."""

    def __init__(self) -> None:
        self.review: Review | None = None
        self._moment: DecisionMoment | None = None
        super().__init__()

    def show_review(self, scene: Scene, review: Review | None) -> None:
        """Show a decision of the scene's run, or with None, the scene itself."""
        before = self.review and self.review.judgement
        first = self.shown is None or self.shown.run is not scene.run
        self.review = review
        self._moment = decision_moment(scene.run, review) if review else None
        self.show_scene(scene.at(self._moment.time) if self._moment else scene)
        if first or before != (review and review.judgement):
            self.fit(decision_bounds(scene.run, review) if review else day_bounds(scene.run))

    def scene_layers(self, scene: Scene) -> list[Layer]:
        if self._moment is None:
            return super().scene_layers(scene)
        return decision_layers(scene.run, self._moment, theming.theme)

    def scene_keys(self, scene: Scene) -> list[Key]:
        return decision_keys(self._moment) if self._moment else moment_keys(scene)


class RouteMaps(PaintedView):
    """Each run's whole day, side by side."""

    def __init__(self) -> None:
        self.shown: Scene | None = None
        super().__init__("Each run's routes")

    def show_scene(self, scene: Scene) -> None:
        """Show the runs of a scene."""
        before = self.shown
        self.shown = scene
        if before is None or list(map(id, before.runs)) != list(map(id, scene.runs)):
            self.repaint_all()

    def paint_still(self, painter: QPainter) -> None:
        if self.shown is not None:
            rect = QRectF(self.viewport().rect()).adjusted(GAP, NEAR, -GAP, -TIGHT)
            routes_panel(self.shown).paint(painter, rect, theming.theme)


class GradedTimeline(TimelineView):
    """The timeline, with each costly decision's symbol on the crew's row."""

    def __init__(self) -> None:
        super().__init__(("windows", "crews", "decisions", "score"))
        self.reviews: Sequence[Review] = ()
        self.overlay = self._paint_grades

    def _paint_grades(self, painter: QPainter, timeline: Timeline) -> None:
        """On the edge of the crews' lane, clear of the names in its first row. Any lane may be hidden."""
        frames = [frame for lane, frame in timeline.lanes if lane.name in ("crews", "decisions")]
        for frame in frames[:1]:
            paint_verdicts(Canvas(painter, theming.theme, frame), self.reviews, frame.rect.top() - 3)
