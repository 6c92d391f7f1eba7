"""The fires of a long day that were settled long ago, as small dots and crosses."""

from dataclasses import dataclass
from functools import lru_cache

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QImage, QPainter, QPolygonF

from optiwind_desktop.drawing.core.canvas import Canvas, Frame, Span, pen
from optiwind_desktop.drawing.core.scene import Scene, derived
from optiwind_desktop.drawing.core.theme import THEMES
from optiwind_desktop.drawing.map.fires import FireIndex
from optiwind_desktop.drawing.map.layers import Depth, Layer, MapCanvas
from optiwind_desktop.game import Run

ARM = 2.0
BATCH = 16
"""On screen, fires join an image this many at a time, so a step back seldom has to start it afresh."""


@dataclass(frozen=True)
class HistoryLayer(Layer):
    """The fires that are too far in the past, at the scene's instant, to be drawn in full."""

    scene: Scene
    depth = Depth.ROUTES

    def paint(self, canvas: MapCanvas) -> None:
        run = self.scene.run
        paint_history(canvas, run, derived(run, FireIndex).in_full(self.scene.now).start)


class _Outcomes:
    """Where each of a run's fires is, and whether it was served."""

    def __init__(self, run: Run) -> None:
        point = run.scenario.territory.point
        self._fires = [(point(fire.at), run.service(fire.id) is not None) for fire in run.fires]

    def paint(self, canvas: Canvas, start: int, end: int) -> None:
        dots = []
        strokes = []
        for point, served in self._fires[start:end]:
            page_point = canvas.frame.at(point)
            if served:
                dots.append(page_point)
            else:
                x = page_point.x()
                y = page_point.y()
                strokes += [QLineF(x - ARM, y - rise, x + ARM, y + rise) for rise in (ARM, -ARM)]
        if dots:
            canvas.use(pen(canvas.theme.served, 2 * ARM, opacity=0.7)).drawPoints(QPolygonF(dots))
        if strokes:
            canvas.use(pen(canvas.theme.lost, 1, opacity=0.7)).drawLines(strokes)


class _KeptImage:
    """An image of a run's first fires in one view, so that a late frame costs what an early one does."""

    def __init__(
        self, outcomes: _Outcomes, theme: str, scale: float, size: tuple[float, float], xs: Span, ys: Span
    ) -> None:
        self._outcomes = outcomes
        self._theme = THEMES[theme]
        self._frame = Frame(QRectF(0, 0, *size), xs, ys)
        pixels = (self._frame.rect.size() * scale).toSize()
        self._image = QImage(pixels, QImage.Format.Format_ARGB32_Premultiplied)
        self._image.setDevicePixelRatio(scale)
        self._image.fill(Qt.GlobalColor.transparent)
        self._count = 0

    def showing(self, count: int) -> QImage:
        if count < self._count:
            self._image.fill(Qt.GlobalColor.transparent)
            self._count = 0
        if count > self._count:
            with QPainter(self._image) as painter:
                self._outcomes.paint(Canvas(painter, self._theme, self._frame), self._count, count)
            self._count = count
        return self._image


_kept_image = lru_cache(maxsize=2)(_KeptImage)  # a trainee's map and the instructor's


def paint_history(canvas: Canvas, run: Run, count: int) -> None:
    """The first `count` fires of the run."""
    if not count:
        return
    outcomes = derived(run, _Outcomes)
    frame = canvas.frame
    ready = count - count % BATCH if canvas.on_screen else 0
    if ready:
        scale = canvas.pixel_ratio
        size = frame.rect.width(), frame.rect.height()
        kept = _kept_image(outcomes, canvas.theme.name, scale, size, frame.xs, frame.ys)
        canvas.painter.drawImage(frame.rect.topLeft(), kept.showing(ready))
    outcomes.paint(canvas, ready, count)
