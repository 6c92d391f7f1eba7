"""A step's words: its claim and formula, and its checks. Then the whole step as one slide."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, Frame, brush, pen
from optiwind_desktop.drawing.core.fonts import BODY, LEAD, SMALL, TITLE, elided, text_width
from optiwind_desktop.drawing.core.formula import formula, paint_formula, paint_sentence, sentence
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.drawing.proofs.figure import AT_REST, GUTTER, Motion, figure_picture
from optiwind_desktop.game import FireState
from optiwind_desktop.proofs.framework.checks import Check
from optiwind_desktop.proofs.framework.step import Step

CLAIM_SIZE = 16
USUAL_WORDS = 186.0
"""Room kept for the words even if they need less, so that the picture holds still from step to step."""
INDENT = 22.0
CLAIM_SHARE = 0.54
LEAST_WIDTH, LEAST_FIGURE = 860.0, 250.0
INSTANCE = "This checks one instance, and illustrates the general argument."


class TextRow(NamedTuple):
    """Something of a known height, painted from a top left corner."""

    height: float
    paint: Callable[[Canvas, float, float], None]


def words_height(step: Step, width: float, theme: Theme) -> float:
    return max(_height(rows) for _, rows in _columns(step, width, theme))


def words_picture(painter: QPainter, rect: QRectF, theme: Theme, step: Step) -> None:
    canvas = Canvas(painter, theme, Frame(rect))
    for left, rows in _columns(step, rect.width(), theme):
        _paint_rows(canvas, rect.left() + left, rect.top(), rows)


def heading(step: Step) -> str:
    if step.as_printed:
        return f"{step.title} · as printed"
    return f"{step.title} · corrected" if step.erratum else step.title


def slide_picture(
    painter: QPainter,
    rect: QRectF,
    theme: Theme,
    step: Step,
    caption: str,
    motion: Motion = AT_REST,
    selected: int | None = None,
    zoom: float = 1,
) -> None:
    """Title, picture and words together. `caption` says which proof, step and values these are."""
    scale, picture, words = slide_layout(rect, theme, step, zoom)
    painter.save()
    painter.translate(rect.topLeft())
    painter.scale(scale, scale)
    canvas = Canvas(painter, theme, Frame(picture))
    caption = elided(caption, picture.width() * 0.45)
    title = sentence(heading(step), 1e4, TITLE, theme, bold=True)
    shrink = min(1, (picture.width() - text_width(caption) - GUTTER) / title.idealWidth())
    canvas.text(picture.right(), 16, caption, theme.muted, align="right")
    figure_picture(painter, picture, theme, step, motion, selected)
    words_picture(painter, words, theme, step)
    painter.translate(0, 15 - shrink * title.size().height() / 2)
    painter.scale(shrink, shrink)
    paint_sentence(painter, 0, 0, title, theme.ink)
    painter.restore()


def slide_layout(rect: QRectF, theme: Theme, step: Step, zoom: float = 1) -> tuple[float, QRectF, QRectF]:
    """A scale, under `zoom` where the room is too small, and in its units the picture's and words' places."""
    scale, top = min(zoom, rect.width() / LEAST_WIDTH), 38.0
    while True:
        width, height = rect.width() / scale, rect.height() / scale
        words = max(words_height(step, width, theme), USUAL_WORDS)
        if height - top - words - 12 >= LEAST_FIGURE or scale < 0.1:
            return (
                scale,
                QRectF(0, top, width, height - top - words - 12),
                QRectF(0, height - words, width, words),
            )
        scale *= 0.95


def _columns(step: Step, width: float, theme: Theme) -> list[tuple[float, list[TextRow]]]:
    left = round(CLAIM_SHARE * width)
    claim = [
        _text(step.claim, left - GUTTER, CLAIM_SIZE, theme, theme.ink),
        _formulas([step.formula], left - GUTTER, LEAD),
    ]
    checks = [row for check in step.checks for row in _check(check, width - left, theme, step.as_printed)]
    checks.append(_text(INSTANCE, width - left, SMALL, theme, theme.muted, INDENT))
    if step.erratum is not None:
        claim.append(
            _notice(f"This project's finding, not the authors': {step.erratum.note}", left - GUTTER, theme)
        )
    elif step.as_printed:
        claim.append(
            _notice("The form in the paper. The checks show where it goes wrong.", left - GUTTER, theme)
        )
    return [(0, claim), (left, checks)]


def _text(text: str, width: float, size: int, theme: Theme, colour: str, indent: float = 0) -> TextRow:
    document = sentence(text, width - indent, size, theme)

    def paint(canvas: Canvas, x: float, y: float) -> None:
        paint_sentence(canvas.painter, x + indent, y, document, colour)

    return TextRow(document.size().height() + 2, paint)


def _formulas(sources: Sequence[str], width: float, size: float, indent: float = 0) -> TextRow:
    """Side by side on one axis, and smaller if that is what it takes to fit."""
    parts, gap = [formula(source) for source in sources], 1.6
    size = min(size, (width - indent) / (sum(part.width + gap for part in parts) - gap))
    axis = max(part.axis for part in parts)
    padding = 2.5 if indent else 8

    def paint(canvas: Canvas, x: float, y: float) -> None:
        x += indent
        for position, (source, part) in enumerate(zip(sources, parts, strict=True)):
            if position:
                middle, bar = y + padding + axis * size, x - gap * size / 2
                canvas.line(bar, middle - 8, bar, middle + 8, pen(canvas.theme.line, 1))
            box = QRectF(x, y + padding + (axis - part.axis) * size, part.width * size, part.height * size)
            paint_formula(canvas.painter, box, source, canvas.theme)
            x += (part.width + gap) * size

    return TextRow(max(axis - part.axis + part.height for part in parts) * size + 2 * padding + 1, paint)


def _check(check: Check, width: float, theme: Theme, shows_fault: bool) -> list[TextRow]:
    verdict = "fails" if not check.holds else "exact" if check.exact else "to 9 places"
    says = _text(check.says, width - text_width(verdict) - 8, BODY, theme, theme.ink, INDENT)

    def paint(canvas: Canvas, x: float, y: float) -> None:
        state, colour = (FireState.SERVED, theme.served) if check.holds else (FireState.LOST, theme.danger)
        if shows_fault and check.holds:
            marks.paint_diamond(canvas, QPointF(x + 7, y + 9), theme.warning, 7.5)
            canvas.text(x + 7, y + 9, "!", theme.paper, bold=True, align="centre")
        else:
            marks.paint_fire(canvas, QPointF(x + 7, y + 9), 7, state, colour=colour)
        canvas.text(x + width, y + 9, verdict, theme.muted if check.holds else colour, align="right")
        says.paint(canvas, x, y)

    sources = [check.in_symbols, check.in_numbers]
    lay = partial(_formulas, width=width, size=BODY, indent=INDENT)
    fits = sum(formula(source).width + 0.8 for source in sources) * (SMALL - 0.5) <= width - INDENT
    return [
        TextRow(says.height - 2, paint),
        *([lay(sources)] if fits else [lay([source]) for source in sources]),
    ]


def _notice(text: str, width: float, theme: Theme) -> TextRow:
    words = _text(text, width - 6, SMALL, theme, theme.ink, 9)

    def paint(canvas: Canvas, x: float, y: float) -> None:
        canvas.painter.fillRect(QRectF(x, y, width, words.height + 5), brush(theme.warning, 0.12))
        canvas.painter.fillRect(QRectF(x, y, 3, words.height + 5), brush(theme.warning))
        words.paint(canvas, x, y + 3)

    return TextRow(words.height + 6, paint)


def _paint_rows(canvas: Canvas, x: float, y: float, rows: Sequence[TextRow]) -> None:
    for row in rows:
        row.paint(canvas, x, y)
        y += row.height


def _height(rows: Sequence[TextRow]) -> float:
    return sum(row.height for row in rows)
