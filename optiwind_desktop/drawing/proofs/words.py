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
from optiwind_desktop.proofs.framework.text import ProofText

CLAIM_SIZE = 16
GENERAL_SIZE = 15
USUAL_WORDS = 186.0
"""Room kept for the words even if they need less, so that the picture holds still from step to step."""
INDENT = 22.0
CLAIM_SHARE = 0.54
LEAST_WIDTH = 860.0
LEAST_FIGURE = 250.0
OPENING_SHARE = 0.56
TITLE_ROOM = 38.0
INSTANCE = "These check one instance. The general argument covers them all."


class SlideView(NamedTuple):
    """How a step is shown. With `general`, that argument stands where the claim would."""

    general: str = ""
    picture_only: bool = False


USUAL_VIEW = SlideView()


class TextRow(NamedTuple):
    """Something of a known height, painted from a top left corner."""

    height: float
    paint: Callable[[Canvas, float, float], None]


def words_height(step: Step, width: float, theme: Theme, general: str = "") -> float:
    """The height that `words_picture` needs at this width."""
    return max(_height(rows) for _, rows in _columns(step, width, theme, general))


def words_picture(painter: QPainter, rect: QRectF, theme: Theme, step: Step, general: str = "") -> None:
    """The claim, or the `general` argument, beside the checks. For an opening, the statement."""
    canvas = Canvas(painter, theme, Frame(rect))
    for left, rows in _columns(step, rect.width(), theme, general):
        _paint_rows(canvas, rect.left() + left, rect.top(), rows)


def heading(step: Step) -> str:
    """A step's title, and which form of a correction it is."""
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
    view: SlideView = USUAL_VIEW,
) -> None:
    """Title, picture and words together. `caption` says which proof, step and values these are."""
    scale, picture, words = slide_layout(rect, theme, step, zoom, view)
    painter.save()
    painter.translate(rect.topLeft())
    painter.scale(scale, scale)
    canvas = Canvas(painter, theme, Frame(picture))
    caption = elided(caption, picture.right() * 0.45)
    title = sentence(heading(step), 1e4, TITLE, theme, bold=True)
    shrink = min(1, (picture.right() - text_width(caption) - GUTTER) / title.idealWidth())
    canvas.text(picture.right(), 16, caption, theme.muted, align="right")
    figure_picture(painter, picture, theme, step, motion, selected)
    if not words.isEmpty():
        words_picture(painter, words, theme, step, view.general)
    painter.translate(0, 15 - shrink * title.size().height() / 2)
    painter.scale(shrink, shrink)
    paint_sentence(painter, 0, 0, title, theme.foreground)
    painter.restore()


def slide_layout(
    rect: QRectF, theme: Theme, step: Step, zoom: float = 1, view: SlideView = USUAL_VIEW
) -> tuple[float, QRectF, QRectF]:
    """A scale, under `zoom` where the room is too small, and in its units the picture's and words' places."""
    scale = min(zoom, rect.width() / LEAST_WIDTH)
    while True:
        room = QRectF(0, TITLE_ROOM, rect.width() / scale, rect.height() / scale - TITLE_ROOM)
        if step.opening is not None:
            words = room.adjusted(0, 0, -round((1 - OPENING_SHARE) * room.width()), 0)
            picture = room.adjusted(words.width() + GUTTER, 0, 0, 0)
            fits = words_height(step, words.width(), theme) <= words.height()
        elif view.picture_only:
            return scale, room, QRectF()
        else:
            height = max(words_height(step, room.width(), theme, view.general), USUAL_WORDS)
            words = room.adjusted(0, room.height() - height, 0, 0)
            picture = room.adjusted(0, 0, 0, -height - 12)
            fits = picture.height() >= LEAST_FIGURE
        if fits or scale < 0.1:
            return scale, picture, words
        scale *= 0.95


def _opening_rows(text: ProofText, width: float, theme: Theme) -> list[TextRow]:
    rows = [
        _label("Statement", width, theme),
        _text(text.theorem, width, CLAIM_SIZE, theme, theme.foreground),
        _formulas([text.formula], width, LEAD),
        _text(text.standing, width, SMALL, theme, theme.muted),
    ]
    for title, paragraphs in (("Definitions", text.definitions), ("How each side plays", text.rules)):
        if paragraphs:
            rows += [_space(10), _label(title, width, theme)]
        for paragraph in paragraphs:
            rows += [_text(paragraph, width, BODY, theme, theme.foreground), _space(3)]
    return rows


def _columns(step: Step, width: float, theme: Theme, general: str) -> list[tuple[float, list[TextRow]]]:
    if step.opening is not None:
        return [(0, _opening_rows(step.opening, width, theme))]
    left = round(CLAIM_SHARE * width)
    if general:
        claim = [
            _label("In general", left - GUTTER, theme),
            _text(general, left - GUTTER, GENERAL_SIZE, theme, theme.foreground),
        ]
    else:
        claim = [_text(step.claim, left - GUTTER, CLAIM_SIZE, theme, theme.foreground)]
    claim.append(_formulas([step.formula], left - GUTTER, LEAD))
    checks = [row for check in step.checks for row in _check(check, width - left, theme, step.as_printed)]
    if general:
        checks.insert(0, _label("In this instance", width - left, theme))
    elif not step.as_printed:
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


def _label(text: str, width: float, theme: Theme) -> TextRow:
    """The small heading of a part of the words."""

    def paint(canvas: Canvas, x: float, y: float) -> None:
        canvas.text(x, y + 8, elided(text, width, bold=True), theme.accent, bold=True)

    return TextRow(19, paint)


def _space(height: float) -> TextRow:
    return TextRow(height, lambda canvas, x, y: None)


def _text(text: str, width: float, size: int, theme: Theme, colour: str, indent: float = 0) -> TextRow:
    document = sentence(text, width - indent, size, theme)

    def paint(canvas: Canvas, x: float, y: float) -> None:
        paint_sentence(canvas.painter, x + indent, y, document, colour)

    return TextRow(document.size().height() + 2, paint)


def _formulas(sources: Sequence[str], width: float, size: float, indent: float = 0) -> TextRow:
    """Side by side on one axis, and smaller if that is what it takes to fit."""
    parts = [formula(source) for source in sources]
    gap = 1.6
    size = min(size, (width - indent) / (sum(part.width + gap for part in parts) - gap))
    axis = max(part.axis for part in parts)
    padding = 2.5 if indent else 8

    def paint(canvas: Canvas, x: float, y: float) -> None:
        x += indent
        for position, (source, part) in enumerate(zip(sources, parts, strict=True)):
            if position:
                middle = y + padding + axis * size
                bar = x - gap * size / 2
                canvas.line(bar, middle - 8, bar, middle + 8, pen(canvas.theme.line, 1))
            box = QRectF(x, y + padding + (axis - part.axis) * size, part.width * size, part.height * size)
            paint_formula(canvas.painter, box, source, canvas.theme)
            x += (part.width + gap) * size

    return TextRow(max(axis - part.axis + part.height for part in parts) * size + 2 * padding + 1, paint)


def _check(check: Check, width: float, theme: Theme, shows_fault: bool) -> list[TextRow]:
    verdict = "fails" if not check.holds else "exact" if check.exact else "to 9 places"
    says = _text(check.says, width - text_width(verdict) - 8, BODY, theme, theme.foreground, INDENT)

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
    words = _text(text, width - 6, SMALL, theme, theme.foreground, 9)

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
