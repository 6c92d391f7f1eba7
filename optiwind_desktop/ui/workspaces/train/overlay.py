"""What the exercise paints over the map: previews, the queue, the alarm and the keyboard's crosshair."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, brush, pen
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.map.fires import drawn_fires
from optiwind_desktop.game import ReleasedFire, Situation
from optiwind_desktop.territory import Place
from optiwind_desktop.training.aids.narration import Preview
from optiwind_desktop.ui.widgets.map_view import MapView

RIPPLES = 3
RIPPLE_REACH = 44
EDGE = 26
MOST_NUMBERED = 9
MOST_ALARMS = 3


@dataclass(frozen=True)
class Overlay:
    scene: Scene
    now: Situation
    plan: Sequence[ReleasedFire]
    waiting_place: Place | None
    fresh: Sequence[ReleasedFire]
    ripple: float
    """How far the alarm's rings have spread, in cycles."""
    preview: Preview | None
    crosshair: Place | None

    def paint_under(self, canvas: Canvas) -> None:
        for fire in self.fresh[-MOST_ALARMS:]:
            self._paint_alarm(canvas, self._fire_spot(canvas, fire))

    def paint_over(self, canvas: Canvas) -> None:
        theme = canvas.theme
        if self.preview is not None:
            self._paint_preview(canvas, self.preview)
        if self.waiting_place is not None and self.waiting_place != self.now.place:
            marks.paint_diamond(canvas, self._spot(canvas, self.waiting_place), theme.accent, 6, filled=False)
        if len(self.plan) > 1:
            for number, fire in enumerate(self.plan[:MOST_NUMBERED], start=1):
                spot = self._fire_spot(canvas, fire)
                canvas.use(pen(theme.paper, 1), brush(theme.accent)).drawEllipse(spot, 7.5, 7.5)
                canvas.text(spot.x(), spot.y(), str(number), theme.on_accent, bold=True, align="centre")
        if self.crosshair is not None:
            spot = self._spot(canvas, self.crosshair)
            canvas.use(pen(theme.ink, 1.6)).drawEllipse(spot, 11, 11)
            for arm in (QPointF(0, 1), QPointF(0, -1), QPointF(1, 0), QPointF(-1, 0)):
                canvas.painter.drawLine(spot + arm * 5, spot + arm * 17)

    def _spot(self, canvas: Canvas, place: Place) -> QPointF:
        return canvas.frame.at(self.now.rules.territory.point(place))

    def _fire_spot(self, canvas: Canvas, fire: ReleasedFire) -> QPointF:
        """Fires that would overlap are drawn side by side."""
        spot = self._spot(canvas, fire.at)
        return next(
            (each.page_point for each in drawn_fires(canvas.frame, self.scene) if each.fire.id == fire.id),
            spot,
        )

    def _paint_preview(self, canvas: Canvas, preview: Preview) -> None:
        territory, theme = self.now.rules.territory, canvas.theme
        route = [territory.point(place) for place in territory.route(self.now.place, preview.goal)]
        canvas.polyline(route[::-1], pen(theme.ink, 1.4, (4, 4), 0.75))
        for fire in preview.costs:
            spot = self._fire_spot(canvas, fire)
            canvas.use(pen(theme.danger, 2), brush(theme.danger, 0.12)).drawEllipse(spot, 18, 18)
            canvas.painter.drawLine(spot + QPointF(-12.7, -12.7), spot + QPointF(12.7, 12.7))

    def _paint_alarm(self, canvas: Canvas, spot: QPointF) -> None:
        """Rings round the fire or, if the map is zoomed away from it, round an arrow at the edge."""
        ink = canvas.theme.open
        if not canvas.frame.rect.contains(spot):
            edge = _nearest_in(canvas.frame.rect.adjusted(EDGE, EDGE, -EDGE, -EDGE), spot)
            marks.paint_arrow(canvas, edge, math.atan2(spot.y() - edge.y(), spot.x() - edge.x()), ink, 14)
            spot = edge
        for ring in range(RIPPLES):
            share = round((self.ripple + ring / RIPPLES) % 1, 2)
            reach = 20 + RIPPLE_REACH * share
            canvas.use(fill=brush(ink, 0.3 * (1 - share))).drawEllipse(spot, reach, reach)


class ExerciseMap(MapView):
    def __init__(self) -> None:
        self.marks: Overlay | None = None
        super().__init__()

    def paint_moving(self, painter: QPainter) -> None:
        if self.marks is not None:
            self.marks.paint_under(self.canvas(painter))
        super().paint_moving(painter)
        if self.marks is not None:
            self.marks.paint_over(self.canvas(painter))


def _nearest_in(rect: QRectF, spot: QPointF) -> QPointF:
    return QPointF(
        min(max(spot.x(), rect.left()), rect.right()), min(max(spot.y(), rect.top()), rect.bottom())
    )
