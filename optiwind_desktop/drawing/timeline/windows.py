"""Each fire's window as a bar, packed into rows."""

import heapq
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF

from optiwind_desktop.drawing.core.canvas import Canvas, Frame, Span, pen
from optiwind_desktop.drawing.core.fonts import SMALL, elided, text_width
from optiwind_desktop.drawing.core.scene import Scene, derived
from optiwind_desktop.drawing.map.fire_labels import name_and_weight
from optiwind_desktop.drawing.timeline.lane import Hit, Lane, fires_in_view, paint_window, window_box
from optiwind_desktop.game import ReleasedFire, Run
from optiwind_desktop.territory import Number

ROOMY_ROWS = 12
TALLEST_ROW = 22


class Rows(NamedTuple):
    of_fire: list[int]
    used: int
    with_queue: bool
    """Whether the rows leave room for each fire's wait to be assessed."""


def pack(run: Run) -> Rows:
    roomy = _pack(run, with_queue=True)
    return roomy if roomy.used <= ROOMY_ROWS else _pack(run, with_queue=False)


def _pack(run: Run, with_queue: bool) -> Rows:
    busy: list[tuple[Number, int]] = []
    free: list[int] = []
    rows = []
    for fire in run.fires:
        while busy and busy[0][0] < (fire.report if with_queue else fire.release):
            heapq.heappush(free, heapq.heappop(busy)[1])
        rows.append(heapq.heappop(free) if free else len(busy))
        heapq.heappush(busy, (fire.deadline + (fire.deadline - fire.release) / 25, rows[-1]))
    return Rows(rows, max(rows, default=0) + 1, with_queue)


class WindowLane(Lane):
    name = "windows"
    title = "Windows"

    def heights(self, scene: Scene) -> tuple[float, float]:
        return 40, min(max(derived(scene.run, pack).used, 2), 7) * 0.55

    def meaning(self, scene: Scene) -> str:
        return "each fire, from release to deadline"

    def extent(self, scene: Scene) -> Span:
        used = max(derived(scene.run, pack).used, 2)
        return -used + 0.4, 0.6

    def paint(self, canvas: Canvas, scene: Scene, until: Number) -> None:
        frame = canvas.frame
        for fire in fires_in_view(frame, scene, until):
            box = self._box(frame, scene, fire)
            height, y = box.height(), box.center().y()
            if fire.report < fire.release and derived(scene.run, pack).with_queue:
                canvas.line(frame.x(fire.report), y, box.left(), y, pen(canvas.theme.muted, 1, (1, 3)))
            roomy = height >= SMALL - 2 and box.width() > 30
            mark = min(height / 2, 5.5) if height >= 6 and box.width() > 12 else 0
            paint_window(canvas, scene, fire, box, until, mark, 0.36 if roomy else 0.85)
            if roomy:
                self._paint_name(canvas, scene, fire, box)

    def paint_moment(self, canvas: Canvas, scene: Scene) -> None:
        if scene.fire is not None:
            box = self._box(canvas.frame, scene, scene.run.fire(scene.fire))
            canvas.use(pen(canvas.theme.accent, 2)).drawRoundedRect(box.adjusted(-2, -2, 2, 2), 2, 2)

    def hit(self, frame: Frame, scene: Scene, spot: QPointF) -> Hit | None:
        for fire in fires_in_view(frame, scene, scene.end):
            if self._box(frame, scene, fire).adjusted(-2, -1, 2, 1).contains(spot):
                return Hit(fire=fire.id)
        return None

    def _box(self, frame: Frame, scene: Scene, fire: ReleasedFire) -> QRectF:
        pitch = min(frame.y(0) - frame.y(1), TALLEST_ROW)
        row = derived(scene.run, pack).of_fire[fire.index]
        return window_box(frame, fire, frame.y(-row), max(pitch * 0.82, 0.8))

    def _paint_name(self, canvas: Canvas, scene: Scene, fire: ReleasedFire, box: QRectF) -> None:
        """On whichever side of the outcome's mark has room."""
        service = scene.run.service(fire.id)
        decided = service.time if service else scene.run.no_return(fire)
        rect = canvas.frame.rect
        left, right = max(box.left(), rect.left()), min(box.right(), rect.right())
        split = right if decided is None else min(max(canvas.frame.x(decided), left), right)
        before, after = (left + 4, split - left - 11), (split + 8, right - split - 15)
        name = name_and_weight(scene.run, fire)
        x, room = before if before[1] >= min(text_width(name), after[1]) else after
        if room >= min(text_width(fire.label), 34):
            text = name if text_width(name) <= room else elided(fire.label, round(room))
            canvas.text(x, box.center().y(), text)
