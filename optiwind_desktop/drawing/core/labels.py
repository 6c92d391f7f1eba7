"""Labels that never collide: each takes the first free spot around its mark, or is left out."""

from typing import TypeAlias

from PySide6.QtCore import QPointF, QRectF

from optiwind_desktop.drawing.core.canvas import Canvas, brush
from optiwind_desktop.drawing.core.fonts import SMALL, elided, text_width

Sides: TypeAlias = tuple[tuple[int, int], ...]

AROUND: Sides = ((1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (-1, -1), (1, 1), (-1, 1))
ABOVE_OR_BELOW: Sides = ((0, -1), (0, 1), (1, -1), (-1, -1), (1, 1), (-1, 1))
MAX_WIDTH = 170
STRIP = 64
COVER = 0.72
"""How far a label's backing hides what is under it."""

Box: TypeAlias = tuple[float, float, float, float]
"""Left, top, right and bottom as plain floats: asking Qt about each pair would cost a frame dearly."""


class Labels:
    """Reserve the marks first, then place labels from the most important down."""

    def __init__(self, canvas: Canvas) -> None:
        self.canvas = canvas
        self.backing = canvas.theme.paper
        """The colour laid under a label, which is that of whatever most of them lie on."""
        self._taken: dict[int, list[Box]] = {}
        self._room = _edges(canvas.frame.rect)

    def reserve(self, box: QRectF) -> None:
        self._take(_edges(box))

    def reserve_mark(self, page_point: QPointF, radius: float) -> None:
        x, y = page_point.x(), page_point.y()
        self._take((x - radius, y - radius, x + radius, y + radius))

    def is_free(self, box: QRectF) -> bool:
        return self._is_free(_edges(box))

    def place(
        self,
        page_point: QPointF,
        gap: float,
        text: str,
        colour: str | None = None,
        size: int = SMALL,
        bold: bool = False,
        sides: Sides = AROUND,
        force: bool = False,
    ) -> QRectF | None:
        """Draw `text` `gap` away from `spot`. A forced label covers what is there rather than go missing."""
        width, height = text_width(text, size, bold) + 4, size + 2
        x, y, inside = page_point.x() - width / 2, page_point.y() - height / 2, None
        for across, down in sides:
            left, top = x + across * (gap + width / 2), y + down * (gap + height / 2)
            if self._is_free((left, top, left + width, top + height)):
                return self._draw(QRectF(left, top, width, height), text, colour, size, bold, COVER)
            if force and inside is None and self.canvas.frame.rect.contains(QRectF(left, top, width, height)):
                inside = QRectF(left, top, width, height)
        return None if inside is None else self._draw(inside, text, colour, size, bold, 0.95)

    def _is_free(self, box: Box) -> bool:
        (left, top, right, bottom), room = box, self._room
        if left < room[0] or top < room[1] or right > room[2] or bottom > room[3]:
            return False
        for strip in range(int(left // STRIP), int(right // STRIP) + 1):
            for other in self._taken.get(strip, ()):
                if other[1] < bottom and top < other[3] and other[0] < right and left < other[2]:
                    return False
        return True

    def _take(self, box: Box) -> None:
        left, right = max(box[0], self._room[0]), min(box[2], self._room[2])
        for strip in range(int(left // STRIP), int(right // STRIP) + 1):
            self._taken.setdefault(strip, []).append(box)

    def _draw(
        self, box: QRectF, text: str, colour: str | None, size: int, bold: bool, cover: float
    ) -> QRectF:
        self.reserve(box)
        self.canvas.painter.fillRect(box, brush(self.backing, cover))
        self.canvas.text(box.left() + 2, box.center().y(), text, colour, size, bold)
        return box


def short(name: str) -> str:
    """A user's name for something, cut to the width of a label."""
    return elided(name, MAX_WIDTH)


def _edges(box: QRectF) -> Box:
    return box.left(), box.top(), box.right(), box.bottom()
