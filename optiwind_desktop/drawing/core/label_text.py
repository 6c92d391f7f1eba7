"""The text of a label: how large it is, and how it is painted, with a halo that keeps it legible."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QImage, QPainter, QPainterPath

from optiwind_desktop.drawing.core.canvas import BASELINE, Canvas, Frame, brush, pen
from optiwind_desktop.drawing.core.fonts import SMALL, font, text_width
from optiwind_desktop.drawing.core.maths import line_width, split_maths
from optiwind_desktop.drawing.core.theme import THEMES, Stroke

LINE_HEIGHT = SMALL + 1.0
SPACE = 4.0
PADDING = 1.5
SAMPLE = 17.0
"""The room for a sample of a run's line."""
BAND_WIDTH = 7.0
HALO_WIDTH = 3.0


class Words(NamedTuple):
    """A piece of a label in one style. `sample` puts a short stretch of a run's line before it."""

    text: str
    colour: str | None = None
    bold: bool = False
    sample: Stroke | None = None


LabelLines: TypeAlias = tuple[tuple[Words, ...], ...]


@lru_cache(maxsize=4096)
def label_size(lines: LabelLines, maths: bool) -> tuple[float, float]:
    """The width and height of a label, in page units."""
    return max(_width(line, maths) for line in lines) + 2 * PADDING, LINE_HEIGHT * len(lines)


def paint_label(canvas: Canvas, box: QRectF, lines: LabelLines, side: float) -> None:
    """Paint a label in its box. Its lines are set towards its mark, which it is to the `side` of."""
    if not canvas.on_screen:
        _paint_lines(canvas, box, lines, side)
        return
    # Stroking the letters' outlines at every frame would cost more than all the rest of a map.
    scale = canvas.pixel_ratio
    image = _label_image(lines, side if len(lines) > 1 else 0, canvas.theme.name, scale, canvas.maths)
    canvas.painter.drawImage(QPointF(round(box.left()) - SPACE, round(box.top()) - SPACE), image)


@lru_cache(maxsize=512)
def _label_image(lines: LabelLines, side: float, theme: str, scale: float, maths: bool) -> QImage:
    box = QRectF(SPACE, SPACE, *label_size(lines, maths))
    width, height = (math.ceil((length + 2 * SPACE) * scale) for length in (box.width(), box.height()))
    image = QImage(width, height, QImage.Format.Format_ARGB32_Premultiplied)
    image.setDevicePixelRatio(scale)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        _paint_lines(Canvas(painter, THEMES[theme], Frame(box), maths=maths), box, lines, side)
    return image


def _paint_lines(canvas: Canvas, box: QRectF, lines: LabelLines, side: float) -> None:
    pieces = []
    bands = []
    for row, line in enumerate(lines):
        slack = box.width() - 2 * PADDING - _width(line, canvas.maths)
        x = box.left() + PADDING + slack * (1 - side) / 2
        y = box.top() + LINE_HEIGHT * (row + 0.5)
        bands.append(QLineF(x + PADDING, y + 0.5, x + _width(line, canvas.maths) - PADDING, y + 0.5))
        for words in line:
            if words.sample is not None:
                x += SAMPLE
            pieces.append((x, y, words))
            x += line_width(words.text, SMALL, words.bold, canvas.maths) + SPACE
    # A line that showed between two words would read as a dash.
    canvas.use(pen(canvas.theme.paper, BAND_WIDTH)).drawLines(bands)
    # Every halo goes under every letter, or one line's would eat into the line above.
    for x, y, words in pieces:
        _paint_halo(canvas, x, y, words)
    for x, y, words in pieces:
        if words.sample is not None:
            canvas.line(x - SAMPLE + 1, y, x - 5, y, pen(words.sample.colour, 1.2, words.sample.dash))
        canvas.text(x, y, words.text, words.colour, bold=words.bold)


def _paint_halo(canvas: Canvas, x: float, y: float, words: Words) -> None:
    paper = canvas.theme.paper
    outline = QPainterPath()
    for piece in split_maths(words.text) if canvas.maths else (words.text,):
        if isinstance(piece, str):
            outline.addText(x, y + BASELINE * SMALL, font(SMALL, words.bold), piece)
            x += text_width(piece, SMALL, words.bold)
        else:
            patch = QRectF(x, y - LINE_HEIGHT / 2, piece.width * SMALL, LINE_HEIGHT)
            canvas.use(fill=brush(paper)).drawRoundedRect(patch, 4, 4)
            x += patch.width()
    canvas.use(pen(paper, HALO_WIDTH)).drawPath(outline)


def _width(line: Sequence[Words], maths: bool) -> float:
    widths = [line_width(words.text, SMALL, words.bold, maths) for words in line]
    samples = [SAMPLE for words in line if words.sample is not None]
    return sum(widths) + sum(samples) + SPACE * (len(line) - 1)
