"""A fire's symbol as a ready-made image. On screen, stamping one costs a quarter of drawing it."""

import math
from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QImage, QPainter

from optiwind_desktop.drawing.core.canvas import Canvas, Frame
from optiwind_desktop.drawing.core.marks import RING_GAP, paint_fire
from optiwind_desktop.drawing.core.theme import THEMES
from optiwind_desktop.game import FireState

RING_STEPS = 48


def stamp_fire(
    canvas: Canvas,
    page_point: QPointF,
    radius: float,
    state: FireState,
    left: float | None,
    colour: str | None,
) -> None:
    """As `paint_fire`, to the nearest pixel."""
    steps = None if left is None else math.ceil(left * RING_STEPS)
    scale = canvas.painter.device().devicePixelRatio()
    image, half = _symbol(canvas.theme.name, scale, round(2 * radius) / 2, state, steps, colour)
    canvas.painter.drawImage(QPointF(page_point.x() - half, page_point.y() - half), image)


@lru_cache(maxsize=2048)
def _symbol(
    theme: str, scale: float, radius: float, state: FireState, steps: int | None, colour: str | None
) -> tuple[QImage, float]:
    pixels = 2 * math.ceil((radius + RING_GAP + 2) * scale)
    image = QImage(pixels, pixels, QImage.Format.Format_ARGB32_Premultiplied)
    image.setDevicePixelRatio(scale)
    image.fill(Qt.GlobalColor.transparent)
    half = pixels / scale / 2
    with QPainter(image) as painter:
        canvas = Canvas(painter, THEMES[theme], Frame(QRectF(0, 0, 2 * half, 2 * half)))
        paint_fire(
            canvas, QPointF(half, half), radius, state, None if steps is None else steps / RING_STEPS, colour
        )
    return image, half
