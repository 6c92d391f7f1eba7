"""Typeset mathematics, and sentences with mathematics in them. A fire's symbols take the fire's colour."""

import html
import re
from functools import lru_cache
from threading import local

from PySide6.QtCore import QByteArray, QRectF
from PySide6.QtGui import QAbstractTextDocumentLayout, QPainter, QPalette, QTextDocument
from PySide6.QtSvg import QSvgRenderer

from optiwind_desktop.drawing.core.canvas import qcolour
from optiwind_desktop.drawing.core.fonts import font
from optiwind_desktop.drawing.core.maths import Formula, typeset
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.proofs.framework.notation import FIRE_SYMBOL, Piece, fire_of, pieces

_UNBREAKABLE = str.maketrans({" ": "\N{NO-BREAK SPACE}", "/": "/\N{WORD JOINER}"})
_STAND_IN = re.compile(r"#0000(\d\d)")


def fire_colour(theme: Theme, index: int | None) -> str:
    """The colour of the fire released index-th, in every sentence, formula and picture of a proof."""
    if index is None:
        return theme.foreground
    blue, pink, gold, _, sky, violet, brown = theme.series
    colours = (theme.open, blue, theme.served, pink, gold, violet, sky, brown)
    return colours[index % len(colours)]


@lru_cache(maxsize=1024)
def formula(latex: str) -> Formula:
    """A proof's formula. Each fire gets a stand-in colour, so that one layout serves every theme."""
    return typeset(
        FIRE_SYMBOL.sub(lambda symbol: rf"{{\color{{#0000{fire_of(symbol):02}}}{symbol[0]}}}", latex)
    )


def paint_formula(painter: QPainter, box: QRectF, latex: str, theme: Theme) -> None:
    """`box` should have the formula's proportions."""
    painter.save()
    _kept.renderer(latex, theme).render(painter, box)
    painter.restore()


def sentence(text: str, width: float, size: int, theme: Theme, bold: bool = False) -> QTextDocument:
    """Text wrapped to a width, ready for `paint_sentence`."""
    return _kept.document(text, width, size, theme, bold)


def _document(text: str, width: float, size: int, theme: Theme, bold: bool) -> QTextDocument:
    document = QTextDocument()
    document.setUseDesignMetrics(True)
    document.setDocumentMargin(0)
    document.setDefaultFont(font(size, bold))
    document.setHtml("".join(_marked_up(piece, theme) for piece in pieces(text)))
    document.setTextWidth(width)
    return document


def paint_sentence(painter: QPainter, x: float, y: float, document: QTextDocument, colour: str) -> None:
    context = QAbstractTextDocumentLayout.PaintContext()
    context.palette.setColor(QPalette.ColorRole.Text, qcolour(colour))
    painter.save()
    painter.translate(x, y)
    document.documentLayout().draw(painter, context)
    painter.restore()


def _renderer(latex: str, theme: Theme) -> QSvgRenderer:
    svg = _STAND_IN.sub(lambda stand_in: fire_colour(theme, int(stand_in[1])), formula(latex).svg)
    return QSvgRenderer(QByteArray(svg.replace('"black"', f'"{theme.foreground}"').encode()))


def _marked_up(piece: Piece, theme: Theme) -> str:
    if not piece.maths:
        return html.escape(piece.text).replace(" = ", "&nbsp;=&nbsp;")
    # The face has no italic Greek, and a line should not break inside a formula.
    parts = re.split(r"([A-Za-z]+)", piece.text.translate(_UNBREAKABLE))
    text = "".join(f"<i>{part}</i>" if odd % 2 else html.escape(part) for odd, part in enumerate(parts))
    if piece.script:
        tag = "sub" if piece.script == "_" else "sup"
        text = f"<{tag}>{text}</{tag}>"
    return (
        text if piece.fire is None else f'<span style="color:{fire_colour(theme, piece.fire)}">{text}</span>'
    )


class _Kept(local):
    """A Qt object belongs to the thread that made it, so each thread keeps its own."""

    def __init__(self) -> None:
        self.document = lru_cache(maxsize=128)(_document)
        self.renderer = lru_cache(maxsize=128)(_renderer)


_kept = _Kept()
