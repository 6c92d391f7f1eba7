"""Labels that never collide: each takes the first free spot around its mark, or is left out."""

from PySide6.QtCore import QPointF, QRectF

from optiwind_desktop.drawing.canvas import Canvas, brush
from optiwind_desktop.drawing.fonts import SMALL, elided, text_width

AROUND = ((1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (-1, -1), (1, 1), (-1, 1))
ABOVE_OR_BELOW = ((0, -1), (0, 1), (1, -1), (-1, -1), (1, 1), (-1, 1))
MAX_WIDTH = 170
CELL = 64


class Labels:
    """Reserve the marks first, then place labels from the most important down."""

    def __init__(self, canvas: Canvas) -> None:
        self.canvas = canvas
        self._taken: dict[tuple[int, int], list[QRectF]] = {}

    def reserve(self, box: QRectF) -> None:
        for cell in _cells(box & self.canvas.frame.rect):
            self._taken.setdefault(cell, []).append(box)

    def reserve_mark(self, spot: QPointF, radius: float) -> None:
        self.reserve(QRectF(spot.x() - radius, spot.y() - radius, 2 * radius, 2 * radius))

    def is_free(self, box: QRectF) -> bool:
        return self.canvas.frame.rect.contains(box) and not any(
            box.intersects(other) for cell in _cells(box) for other in self._taken.get(cell, ())
        )

    def place(
        self,
        spot: QPointF,
        gap: float,
        text: str,
        ink: str | None = None,
        size: int = SMALL,
        bold: bool = False,
        sides: tuple[tuple[int, int], ...] = AROUND,
        force: bool = False,
    ) -> QRectF | None:
        """Draw `text` `gap` away from `spot`. A forced label covers what is there rather than go missing."""
        width, height = text_width(text, size, bold) + 4, size + 2
        boxes = (
            QRectF(
                spot.x() + across * (gap + width / 2) - width / 2,
                spot.y() + down * (gap + height / 2) - height / 2,
                width,
                height,
            )
            for across, down in sides
        )
        inside = None
        for box in boxes:
            if self.is_free(box):
                return self._draw(box, text, ink, size, bold, 0.72)
            if force and inside is None and self.canvas.frame.rect.contains(box):
                inside = box
        return None if inside is None else self._draw(inside, text, ink, size, bold, 0.95)

    def _draw(self, box: QRectF, text: str, ink: str | None, size: int, bold: bool, cover: float) -> QRectF:
        self.reserve(box)
        self.canvas.use(fill=brush(self.canvas.theme.paper, cover)).drawRoundedRect(box, 3, 3)
        self.canvas.text(box.left() + 2, box.center().y(), text, ink, size, bold)
        return box


def short(name: str) -> str:
    """A user's name for something, cut to the width of a label."""
    return elided(name, MAX_WIDTH)


def _cells(box: QRectF) -> list[tuple[int, int]]:
    columns = range(int(box.left() // CELL), int(box.right() // CELL) + 1)
    return [(x, y) for x in columns for y in range(int(box.top() // CELL), int(box.bottom() // CELL) + 1)]
