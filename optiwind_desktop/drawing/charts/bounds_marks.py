"""The marks of the Bounds chart, and which of them a range is drawn with."""

from enum import Enum
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF

from optiwind_desktop.drawing.core.canvas import Canvas, brush, pen
from optiwind_desktop.drawing.core.fonts import SMALL, text_width
from optiwind_desktop.theory import DelayRange, Measure, Status
from optiwind_desktop.theory.limits import Basis, evidence


class Standing(Enum):
    """How a range is drawn, with its words in the legend."""

    PAPER = "proved in the paper"
    OURS = "proved by us, not peer reviewed"
    OPEN = "open: somewhere in the band"
    CLAIMED = "claimed to be the band's top, without a proof"


class WrittenValue(NamedTuple):
    """A value to write in a range's strip, and the height at which it is wanted."""

    strip: QRectF
    y: float
    text: str
    colour: str


def standing(n: int, measure: Measure, delays: DelayRange) -> Standing:
    """Whether a range's value is known, and to whom that is due."""
    if delays.bound.status == Status.OPEN:
        return Standing.OPEN
    if delays.bound.status == Status.CLAIMED:
        return Standing.CLAIMED
    lower, upper, _ = evidence(n, delays.start, measure)
    return Standing.PAPER if lower.basis == upper.basis == Basis.PAPER else Standing.OURS


def _clear_of(line: float | None, box: QRectF, width: float) -> float | None:
    """The middle of a text in a strip, moved aside from the scenario's line. None if it has no room."""
    left, right = box.left(), box.right()
    if line is not None and abs(line - box.center().x()) < width / 2 + 3:
        if right - line > line - left:
            left = line
        else:
            right = line
    return (left + right) / 2 if right - left >= width + 4 else None


def paint_band(canvas: Canvas, extents: list[QRectF]) -> None:
    """A band between two staircases: each extent runs from a range's upper bound down to its lower."""
    colour = canvas.theme.series[2]
    upper = [page_point for extent in extents for page_point in (extent.topLeft(), extent.topRight())]
    lower = [page_point for extent in extents for page_point in (extent.bottomLeft(), extent.bottomRight())]
    canvas.use(None, brush(colour, 0.25)).drawPolygon(upper + lower[::-1])
    for edge in (upper, lower):
        canvas.use(pen(colour)).drawPolyline(edge)


def paint_values(canvas: Canvas, values: list[WrittenValue], line: float | None) -> None:
    """Write each value in its strip, at its height or just over one that is there already."""
    written: list[QRectF] = []
    for strip, wanted, text, colour in values:
        width = text_width(text)
        x = _clear_of(line, strip, width)
        if x is None:
            continue
        for y in (wanted, wanted - SMALL / 2, wanted - SMALL, wanted + 20, wanted + 20 + SMALL):
            box = QRectF(x - width / 2 - 2, y - SMALL / 2, width + 4, SMALL)
            if box.bottom() < canvas.frame.rect.bottom() and not any(map(box.intersects, written)):
                written.append(box)
                canvas.text(x, y, text, colour, align="centre")
                break


def paint_paper_line(canvas: Canvas, left: float, right: float, y: float) -> None:
    """The dotted line of one of the paper's values."""
    canvas.line(left, y, right, y, pen(canvas.theme.danger, 1.6, (0.6, 2)))


def paint_paper_key(canvas: Canvas, page_point: QPointF) -> None:
    """The legend's sample of the paper's line."""
    paint_paper_line(canvas, page_point.x() - 11, page_point.x() + 11, page_point.y())


def paint_step(canvas: Canvas, kind: Standing, extent: QRectF, ends: bool = True) -> None:
    """The line along the top of a range, in the style of its standing."""
    theme = canvas.theme
    # Width and dashes tell them apart in grey as well.
    colour, width, dash = {
        Standing.PAPER: (theme.series[0], 2.0, ()),
        Standing.OURS: (theme.series[5], 3.6, ()),
        Standing.CLAIMED: (theme.series[1], 2.2, (2.0, 2.2)),
    }[kind]
    canvas.use(pen(colour, width, dash)).drawLine(extent.topLeft(), extent.topRight())
    if extent.width() > 26:
        # A range holds its first delay and not its last.
        canvas.use(pen(colour, 1.4), brush(colour)).drawEllipse(extent.topLeft(), 2.6, 2.6)
        if ends:
            canvas.use(pen(colour, 1.4), brush(theme.paper)).drawEllipse(extent.topRight(), 2.6, 2.6)


def paint_key(kind: Standing, canvas: Canvas, page_point: QPointF) -> None:
    """The legend's sample of a standing."""
    if kind is Standing.OPEN:
        paint_band(canvas, [QRectF(page_point.x() - 11, page_point.y() - 4, 22, 8)])
    else:
        paint_step(canvas, kind, QRectF(page_point.x() - 11, page_point.y(), 22, 0))


def paint_mark(canvas: Canvas, x: float, top: float, bottom: float) -> None:
    """The upright line at the scenario's delay."""
    colour = canvas.theme.served
    canvas.line(x, top, x, bottom, pen(colour, 1.4))
    canvas.use(None, brush(colour)).drawPolygon(
        [QPointF(x - 4.5, top), QPointF(x + 4.5, top), QPointF(x, top + 7)]
    )


def paint_mark_key(canvas: Canvas, page_point: QPointF) -> None:
    """The legend's sample of the scenario's line."""
    paint_mark(canvas, page_point.x(), page_point.y() - 6, page_point.y() + 6)
