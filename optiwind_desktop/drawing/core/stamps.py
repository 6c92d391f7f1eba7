"""Symbols as ready-made images. On screen, stamping one costs a quarter of drawing it."""

import math
from collections.abc import Callable, Hashable
from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QImage, QPainter

from optiwind_desktop.drawing.core.canvas import Canvas, Frame
from optiwind_desktop.drawing.core.marks import RING_GAP, paint_fire
from optiwind_desktop.drawing.core.theme import THEMES
from optiwind_desktop.game import FireState

RING_STEPS = 48


def stamp(
    canvas: Canvas, page_point: QPointF, radius: float, paint: Callable[..., None], *details: Hashable
) -> None:
    """Paint a symbol as `paint(canvas, page_point, *details)` does, to the nearest pixel, for a symbol within
    that radius.
    """
    image, half = _image(canvas.theme.name, canvas.pixel_ratio, radius, paint, details)
    canvas.painter.drawImage(QPointF(page_point.x() - half, page_point.y() - half), image)


def stamp_fire(
    canvas: Canvas,
    page_point: QPointF,
    radius: float,
    state: FireState,
    left: float | None,
    colour: str | None,
) -> None:
    """Paint a fire as `paint_fire` does, to the nearest pixel."""
    if left is not None:
        left = math.ceil(left * RING_STEPS) / RING_STEPS
    radius = round(2 * radius) / 2
    stamp(canvas, page_point, radius + RING_GAP + 2, paint_fire, radius, state, left, colour)


@lru_cache(maxsize=2048)
def _image(
    theme: str, scale: float, radius: float, paint: Callable[..., None], details: tuple[Hashable, ...]
) -> tuple[QImage, float]:
    pixels = 2 * math.ceil(radius * scale)
    image = QImage(pixels, pixels, QImage.Format.Format_ARGB32_Premultiplied)
    image.setDevicePixelRatio(scale)
    image.fill(Qt.GlobalColor.transparent)
    half = pixels / scale / 2
    with QPainter(image) as painter:
        paint(
            Canvas(painter, THEMES[theme], Frame(QRectF(0, 0, 2 * half, 2 * half))),
            QPointF(half, half),
            *details,
        )
    return image, half
