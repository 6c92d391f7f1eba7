"""The map of the proofs: each result stands over those that it rests on."""

from functools import cache
from itertools import pairwise
from statistics import fmean

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter, QPainterPath

from optiwind_desktop.drawing.core.canvas import Canvas, Frame, blend, brush, pen
from optiwind_desktop.drawing.core.fonts import elided, text_width
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.proofs.framework.text import every_text

BOX_HEIGHT = 22.0
LEAST_GAP = 4.0
MOST_IN_A_ROW = 4


def result_boxes(rect: QRectF) -> dict[str, QRectF]:
    """Each proof's box on the page, by name."""
    rows = _rows()
    pitch = min((rect.height() - BOX_HEIGHT - 4) / (len(rows) - 1), 72)
    boxes = {}
    for depth, names in enumerate(rows):
        widths = [text_width(every_text()[name].label, bold=True) + 8 for name in names]
        squeeze = min((rect.width() - LEAST_GAP * len(names)) / sum(widths), 1)
        gap = (rect.width() - squeeze * sum(widths)) / len(names)
        left = rect.left() + gap / 2
        top = rect.top() + 2 + pitch * (len(rows) - 1 - depth)
        for name, width in zip(names, widths, strict=True):
            boxes[name] = QRectF(left, top, squeeze * width, BOX_HEIGHT)
            left += squeeze * width + gap
    return boxes


def result_map_picture(painter: QPainter, rect: QRectF, theme: Theme, marked: str) -> None:
    """The proof `marked` is filled in, and all that it rests on is tinted."""
    canvas = Canvas(painter, theme, Frame(rect))
    boxes = result_boxes(rect)
    needed = _foundations(marked)
    for name in sorted(boxes, key=lambda name: name in needed):
        stroke = pen(theme.accent, 1.6) if name in needed else pen(theme.line, 1)
        for under in every_text()[name].rests_on:
            canvas.use(stroke).drawPath(link_path(boxes, name, under))
    for name, box in boxes.items():
        outline = theme.accent if name in needed else theme.line
        if name == marked:
            fill = theme.accent
            colour = theme.on_accent
        elif name in needed:
            fill = blend(theme.accent, theme.paper, 0.12)
            colour = theme.foreground
        else:
            fill = theme.paper
            colour = theme.muted
        canvas.use(pen(outline, 1), brush(fill)).drawRoundedRect(box, 4, 4)
        bold = name == marked
        label = elided(every_text()[name].label, box.width(), bold=bold)
        canvas.text(box.center().x(), box.center().y(), label, colour, bold=bold, align="centre")


def link_path(boxes: dict[str, QRectF], upper: str, lower: str) -> QPainterPath:
    """The line between two proofs. It goes round the boxes between, or it would seem to join them too."""
    start = QPointF(boxes[upper].center().x(), boxes[upper].bottom())
    end = QPointF(boxes[lower].center().x(), boxes[lower].top())
    points = [start]
    for names in reversed(_rows()):
        row = [boxes[name] for name in names]
        if start.y() < row[0].top() < end.y():
            along = (row[0].center().y() - start.y()) / (end.y() - start.y())
            x = _beside(row, start.x() + along * (end.x() - start.x()))
            points += [QPointF(x, row[0].top()), QPointF(x, row[0].bottom())]
    path = QPainterPath(start)
    for above, below in pairwise([*points, end]):
        bend = QPointF(0, (below.y() - above.y()) / 2)
        path.cubicTo(above + bend, below - bend, below)
    return path


def _beside(row: list[QRectF], x: float) -> float:
    """The nearest place to `x` at which a line passes between the boxes of a row."""
    clearance = min((right.left() - left.right() for left, right in pairwise(row)), default=24) / 3
    for box in row:
        if box.left() - clearance < x < box.right() + clearance:
            return box.left() - clearance if x < box.center().x() else box.right() + clearance
    return x


def _foundations(name: str) -> set[str]:
    """A proof, and every one that it rests on, however indirectly."""
    return {name}.union(*map(_foundations, every_text()[name].rests_on))


def _height(name: str) -> int:
    """The length of the longest chain of results that rests on a proof."""
    above = (other for other, text in every_text().items() if name in text.rests_on)
    return max((_height(other) + 1 for other in above), default=0)


@cache
def _rows() -> list[list[str]]:
    """The proofs from the bottom up. Each stands near the middle of those under it, so few lines cross."""
    rows: list[list[str]] = []
    across: dict[str, float] = {}
    while waiting := [name for name in every_text() if name not in across]:
        ready = [name for name in waiting if across.keys() >= set(every_text()[name].rests_on)]
        # Where a row is full, those that least depends on wait for the next.
        names = sorted(ready, key=_height, reverse=True)[:MOST_IN_A_ROW]
        if rows:
            names.sort(key=lambda name: fmean(across[under] for under in every_text()[name].rests_on))
        across.update({name: (place + 0.5) / len(names) for place, name in enumerate(names)})
        rows.append(names)
    return rows
