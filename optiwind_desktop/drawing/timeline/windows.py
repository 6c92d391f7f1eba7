"""Each fire's window as a bar, packed into rows."""

import heapq
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF

from optiwind_desktop.drawing.core.canvas import Canvas, Frame, Span, pen
from optiwind_desktop.drawing.core.fonts import SMALL
from optiwind_desktop.drawing.core.maths import line_width
from optiwind_desktop.drawing.core.scene import Scene, derived
from optiwind_desktop.drawing.map.fire_labels import name_and_weight
from optiwind_desktop.drawing.timeline.lane import (
    Hit,
    Lane,
    fires_in_view,
    fitted_name,
    paint_window,
    window_box,
)
from optiwind_desktop.game import ReleasedFire, Run
from optiwind_desktop.territory import Number

ROOMY_ROWS = 12
TALLEST_ROW = 22
LOWEST_NAMED_ROW = SMALL + 0.5
GAP_TO_NEXT = 14
"""A name that runs past its own bar stops this far short of the next, so as not to seem that one's."""


class WindowRows(NamedTuple):
    """The row of each fire, by its index, and how many rows there are."""

    of_fire: list[int]
    used: int
    with_queue: bool
    """Whether the rows leave room for each fire's wait to be assessed."""


def pack(run: Run) -> WindowRows:
    """Put the windows in as few rows as will hold them."""
    roomy = _pack(run, with_queue=True)
    return roomy if roomy.used <= ROOMY_ROWS else _pack(run, with_queue=False)


def rows_of(scene: Scene) -> WindowRows:
    """The rows of a scene's windows."""
    if scene.options.row_for_each_window:
        count = len(scene.run.fires)
        return WindowRows(list(range(count)), count, with_queue=True)
    return derived(scene.run, pack)


def _pack(run: Run, with_queue: bool) -> WindowRows:
    busy: list[tuple[Number, int]] = []
    free: list[int] = []
    rows = []
    for fire in run.fires:
        while busy and busy[0][0] < (fire.report if with_queue else fire.release):
            heapq.heappush(free, heapq.heappop(busy)[1])
        rows.append(heapq.heappop(free) if free else len(busy))
        heapq.heappush(busy, (fire.deadline + (fire.deadline - fire.release) / 25, rows[-1]))
    return WindowRows(rows, max(rows, default=0) + 1, with_queue)


class WindowLane(Lane):
    """The fires' windows, and what became of each."""

    name = "windows"
    title = "Windows"

    def heights(self, scene: Scene) -> tuple[float, float]:
        if scene.options.row_for_each_window:
            return 40, 0.6 * max(len(scene.run.fires), 2)
        return 40, min(max(derived(scene.run, pack).used, 2), 7) * 0.55

    def meaning(self, scene: Scene) -> str:
        return "each fire, from release to deadline"

    def extent(self, scene: Scene) -> Span:
        used = max(rows_of(scene).used, 2)
        return -used + 0.4, 0.6

    def paint(self, canvas: Canvas, scene: Scene, until: Number) -> None:
        frame = canvas.frame
        for fire in fires_in_view(frame, scene, until):
            box = self._box(frame, scene, fire)
            height = box.height()
            y = box.center().y()
            if fire.report < fire.release and rows_of(scene).with_queue:
                canvas.line(frame.x(fire.report), y, box.left(), y, pen(canvas.theme.muted, 1, (1, 3)))
            roomy = height >= SMALL - 2 and box.width() > 30
            mark = min(max(height / 2, 3), 5.5) if height >= 4.5 and box.width() > 12 else 0
            paint_window(canvas, scene, fire, box, until, mark, 0.36 if roomy else 0.85)

    def annotate(self, canvas: Canvas, scene: Scene, until: Number, fully: bool) -> None:
        if not scene.options.labels:
            return
        rows = rows_of(scene).of_fire
        next_starts: dict[int, float] = {}
        for fire in reversed(list(fires_in_view(canvas.frame, scene, until))):
            box = self._box(canvas.frame, scene, fire)
            if scene.options.row_for_each_window or (box.height() >= SMALL - 2 and box.width() > 30):
                free_until = next_starts.get(rows[fire.index], canvas.frame.rect.right())
                self._paint_name(canvas, scene, fire, box, free_until, fully)
            next_starts[rows[fire.index]] = box.left() - GAP_TO_NEXT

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
        row = rows_of(scene).of_fire[fire.index]
        return window_box(frame, fire, frame.y(-row), max(pitch * 0.82, 0.8))

    def _paint_name(
        self, canvas: Canvas, scene: Scene, fire: ReleasedFire, box: QRectF, free_until: float, whole: bool
    ) -> None:
        """Beside a bar that has a row to itself. Otherwise on it, or after it where the row is free."""
        shown = box & canvas.frame.rect
        service = scene.run.service(fire.id)
        decided = None if scene.unplayed else scene.run.no_return(fire)
        if service is not None:
            decided = service.time
        split = shown.right()
        if decided is not None:
            split = min(max(canvas.frame.x(decided), shown.left()), shown.right())
        spaces = [(shown.left() + 4, split - 7), (split + 8, shown.right() - 7)]
        # A lost fire has its cross at the end of its bar.
        spaces.append(((shown.right() if service is None else split) + 8, free_until))
        before = 0.0
        if scene.options.row_for_each_window:
            before = canvas.frame.x(fire.report) - 7
            spaces = [(shown.right() + 7, free_until - 2), *spaces]
        for text in (name_and_weight(scene.run, fire), fire.label):
            width = line_width(text, maths=canvas.maths)
            if before - width > canvas.frame.rect.left() + 2:
                canvas.text(before, box.center().y(), text, align="right")
                return
            for left, right in spaces:
                if width <= right - left:
                    canvas.text(left, box.center().y(), text)
                    return
        left, right = max(spaces[:2], key=lambda space: space[1] - space[0])
        canvas.text(left, box.center().y(), fitted_name(fire.label, right - left, canvas.maths, whole))
