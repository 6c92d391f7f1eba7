"""The key to a picture: each run's line, and each symbol."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import groupby
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPen

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, brush, pen
from optiwind_desktop.drawing.core.fonts import elided, text_width
from optiwind_desktop.game import FireState

ROW = 18.0
GAP = 14.0


class Key(NamedTuple):
    """One entry of a legend: its words, what paints its symbol, and the room that the symbol needs."""

    text: str
    paint: Callable[[Canvas, QPointF], None]
    width: float = 14.0
    height: float = ROW


def line_key(text: str, series: int) -> Key:
    """The key to a run's or a series' line."""

    def paint(canvas: Canvas, page_point: QPointF) -> None:
        stroke = canvas.theme.stroke(series)
        canvas.line(
            page_point.x() - 11,
            page_point.y(),
            page_point.x() + 11,
            page_point.y(),
            pen(stroke.colour, 2, stroke.dash),
        )

    return Key(text, paint, 24)


def paint_stroke(stroke: QPen, canvas: Canvas, page_point: QPointF) -> None:
    """Paint a key's sample of a line."""
    canvas.line(page_point.x() - 9, page_point.y(), page_point.x() + 9, page_point.y(), stroke)


def paint_patch(colour: str, opacity: float, height: float, canvas: Canvas, page_point: QPointF) -> None:
    """Paint a key's sample of a bar or of a shaded area."""
    box = QRectF(page_point.x() - 9, page_point.y() - height / 2, 18, height)
    canvas.painter.fillRect(box, brush(colour, opacity))


def state_keys(states: Iterable[FireState]) -> list[Key]:
    """A key to the mark of a fire in each of these states."""
    return [Key(str(state), partial(marks.paint_fire, radius=5.0, state=state)) for state in states]


BASE_KEY = Key("base", partial(marks.paint_base, size=5))
NO_RETURN_KEY = Key(
    "point of no return",
    lambda canvas, page_point: marks.paint_diamond(canvas, page_point, canvas.theme.foreground, 3.5, False),
)


def lay_out(keys: Sequence[Key], width: float) -> list[tuple[Key, float, int]]:
    """Each key with its offset from the left and its row."""
    placed = []
    x = 0.0
    row = 0
    for key in keys:
        key = key._replace(text=elided(key.text, max(width - key.width - 5, 10)))
        needed = key.width + 5 + text_width(key.text)
        if x and x + needed > width:
            x = 0.0
            row = row + 1
        placed.append((key, x, row))
        x += needed + GAP
    return placed


def legend_height(keys: Sequence[Key], width: float) -> float:
    """How high the legend is at that width."""
    return sum(_row_heights(lay_out(keys, width)))


def paint_legend(canvas: Canvas, rect: QRectF, keys: Sequence[Key]) -> None:
    """Paint the keys in rows, from the top left of `rect`."""
    placed = lay_out(keys, rect.width())
    heights = _row_heights(placed)
    for key, x, row in placed:
        left = rect.left() + x
        y = rect.top() + sum(heights[:row]) + heights[row] / 2
        key.paint(canvas, QPointF(left + key.width / 2, y))
        canvas.text(left + key.width + 5, y, key.text, canvas.theme.muted)


def _row_heights(placed: Sequence[tuple[Key, float, int]]) -> list[float]:
    rows = groupby(placed, key=lambda each: each[2])
    return [max(key.height for key, _, _ in row) for _, row in rows]
