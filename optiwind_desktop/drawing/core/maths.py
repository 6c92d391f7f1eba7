"""LaTeX as outlines, and the formulas that an author writes between dollar signs in a line of text."""

import re
from functools import lru_cache
from threading import Lock
from typing import NamedTuple
from xml.etree.ElementTree import tostring

from PySide6.QtCore import QByteArray, QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.drawing.core.fonts import SMALL, text_width

EM = 20
"""Formulas are laid out once at this size, then scaled."""
AXIS_HEIGHT = 0.25
"""Of fraction bars above the baseline, in ems."""
INLINE = re.compile(r"\$(?=\S)([^$]{1,200})(?<=\S)\$(?!\d)")
"""Pandoc's rule, under which "$5 to $8" is not a formula."""

_TYPESETTING = Lock()
"""ziamath seeks about in one open font file, and exports are painted beside the window."""


class Formula(NamedTuple):
    """A typeset formula. `axis` is how far below the top the fraction bars lie. Lengths are in ems."""

    svg: str
    width: float
    height: float
    axis: float


@lru_cache(maxsize=1024)
def typeset(latex: str, inline: bool = False) -> Formula:
    """Lay out a formula, in black."""
    import ziamath  # a quarter of a second, which a window that shows no formula need not pay

    ziamath.config.svg2 = False  # Qt reads no <symbol>
    ziamath.config.precision = 2
    with _TYPESETTING:
        root = ziamath.Latex(latex, size=EM, inline=inline).svgxml()
    # Without a transparent stroke, Qt outlines every glyph in SVG and PDF, and the formula turns bold.
    root.set("stroke", "#ffffff")
    root.set("stroke-opacity", "0")
    _, top, width, height = (float(number) / EM for number in root.get("viewBox", "").split())
    return Formula(tostring(root, encoding="unicode"), width, height, -top - AXIS_HEIGHT)


@lru_cache(maxsize=1024)
def split_maths(text: str) -> tuple[str | Formula, ...]:
    """A line as its plain pieces and its formulas. What cannot be typeset stays as it was written."""
    pieces: list[str | Formula] = []
    done = 0
    for match in INLINE.finditer(text):
        try:
            formula = typeset(match[1], inline=True)
        except Exception:  # the LaTeX parser has a dozen errors, with no common base
            continue
        pieces += [text[done : match.start()], formula]
        done = match.end()
    pieces.append(text[done:])
    return tuple(piece for piece in pieces if piece)


def line_width(text: str, size: int = SMALL, bold: bool = False, maths: bool = False) -> float:
    """The width of a line of text, with its formulas typeset if `maths`."""
    if not maths:
        return text_width(text, size, bold)
    return sum(
        text_width(piece, size, bold) if isinstance(piece, str) else piece.width * size
        for piece in split_maths(text)
    )


def paint_inline(
    painter: QPainter, x: float, baseline: float, formula: Formula, size: int, colour: str
) -> None:
    """Paint a formula from `x` onwards, on the baseline of the text around it."""
    from PySide6.QtSvg import QSvgRenderer

    top = baseline - (formula.axis + AXIS_HEIGHT) * size
    svg = formula.svg.replace('"black"', f'"{colour}"')
    painter.save()
    QSvgRenderer(QByteArray(svg.encode())).render(
        painter, QRectF(x, top, formula.width * size, formula.height * size)
    )
    painter.restore()
