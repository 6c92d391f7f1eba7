"""A PDF of many pages, flowed from blocks. All text is plain: nothing in it is ever read as markup."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple, Protocol

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.drawing.core.canvas import Align, Canvas, Frame, Picture, pen
from optiwind_desktop.drawing.core.fonts import BODY, LEAD, SMALL, TITLE, elided, text_width
from optiwind_desktop.drawing.core.theme import LIGHT, Theme
from optiwind_desktop.drawing.core.wrap import wrapped
from optiwind_desktop.export.application import ensure_application
from optiwind_desktop.export.page import PRESETS, Page
from optiwind_desktop.export.still import contents, format_of, open_buffer, painting, pdf_writer
from optiwind_desktop.files import StrPath, replacing
from optiwind_desktop.game import Progress

LEADING = 1.38
GAP = 9.0
FOOTER = 26.0
CELL_PADDING, COLUMN_GAP, MOST_LINES_A_CELL = 3.5, 14.0, 30


class Strip(NamedTuple):
    """A slice across the page that is never split."""

    height: float
    paint: Callable[[Canvas], None]
    before: float = 0
    """Space above it, unless it opens a page. Infinite space turns the page."""
    with_next: bool = False
    header: "Strip | None" = None
    """Repeated above it if it opens a page."""


class Block(Protocol):
    """A part of a document, which cuts itself into strips to fit a page's width."""

    def strips(self, room: QRectF) -> Iterable[Strip]: ...


@dataclass(frozen=True)
class Heading:
    """Level 1 is the document's title, 2 a section, 3 an item. It is never left at the foot of a page."""

    text: str
    level: int = 2

    def strips(self, room: QRectF) -> Iterable[Strip]:
        size = (TITLE, LEAD, BODY)[self.level - 1]
        lines = _lines(self.text, room.width(), size, bold=True, before=size * 1.1)
        return [line._replace(with_next=True) for line in lines]


@dataclass(frozen=True)
class Paragraph:
    """Running text, wrapped to the page."""

    text: str
    muted: bool = False
    bold: bool = False
    size: int = BODY

    def strips(self, room: QRectF) -> Iterable[Strip]:
        return _lines(self.text, room.width(), self.size, self.bold, self.muted, before=GAP * 0.7)


@dataclass(frozen=True)
class Illustration:
    """`height` is in page units; an A4 page has room for about 670 by 970."""

    picture: Picture
    height: float = 260
    caption: str = ""

    def strips(self, room: QRectF) -> Iterable[Strip]:
        caption = _lines(self.caption, room.width(), SMALL, muted=True, before=3)
        height = min(self.height, max(room.height() - _height(caption), room.height() / 2))
        return [Strip(height, self._paint, GAP, with_next=bool(caption)), *caption]

    def _paint(self, canvas: Canvas) -> None:
        self.picture(canvas.painter, QRectF(canvas.frame.rect), canvas.theme)


@dataclass(frozen=True)
class PrintedTable:
    """Cells wrap, and the header comes again on each page. `right` holds the columns that align right."""

    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    right: Sequence[int] = ()

    def strips(self, room: QRectF) -> Iterator[Strip]:
        widths = self._widths(room.width())
        header = self._row(self.header, widths, bold=True) if self.header else None
        if header:
            yield header._replace(before=GAP, with_next=bool(self.rows))
        for index, cells in enumerate(self.rows):
            yield self._row(cells, widths)._replace(header=header, before=0 if header or index else GAP)

    def _widths(self, room: float) -> list[float]:
        """Narrow columns get what they need; the wide ones share the rest."""
        columns = zip(*([self.header, *self.rows] if self.header else self.rows), strict=True)
        needs = [max(text_width(cell, bold=True) for cell in column) + 1 for column in columns]
        room -= COLUMN_GAP * (len(needs) - 1)
        spare = max(room - sum(needs), 0) / max(len(needs), 1)
        widths = list(needs)
        for rank, column in enumerate(sorted(range(len(needs)), key=needs.__getitem__)):
            widths[column] = min(needs[column] + spare, room / (len(needs) - rank))
            room -= widths[column]
        return widths

    def _row(self, cells: Sequence[str], widths: Sequence[float], bold: bool = False) -> Strip:
        texts = [wrapped(c, w, SMALL, bold, MOST_LINES_A_CELL) for c, w in zip(cells, widths, strict=True)]

        def paint(canvas: Canvas) -> None:
            rect = canvas.frame.rect
            left = rect.left()
            for column, (lines, width) in enumerate(zip(texts, widths, strict=True)):
                align: Align = "right" if column in self.right else "left"
                for row, line in enumerate(lines):
                    y = rect.top() + CELL_PADDING + (row + 0.5) * SMALL * LEADING
                    canvas.text(left + width * (align == "right"), y, line, bold=bold, align=align)
                left += width + COLUMN_GAP
            rule = pen(canvas.theme.foreground if bold else canvas.theme.line, 0.7)
            canvas.line(rect.left(), rect.bottom(), rect.right(), rect.bottom(), rule)

        return Strip(max([1, *map(len, texts)]) * SMALL * LEADING + 2 * CELL_PADDING, paint)


@dataclass(frozen=True)
class Together:
    """Blocks that stay on one page, if one page can hold them."""

    blocks: Sequence[Block]

    def strips(self, room: QRectF) -> Iterable[Strip]:
        strips = [strip for block in self.blocks for strip in block.strips(room)]
        if _height(strips) > room.height():
            return strips
        return [strip._replace(with_next=True) for strip in strips[:-1]] + strips[-1:]


def save_document(
    blocks: Iterable[Block],
    path: StrPath,
    title: str = "",
    page: Page = PRESETS["handout"].page,
    theme: Theme = LIGHT,
    progress: Progress | None = None,
) -> int:
    """Write the PDF whole or not at all, with `title` and a number under each page. Returns their count."""
    format_of(path, ("pdf",))
    ensure_application()
    with replacing(path) as temporary:
        room = page.room.adjusted(0, 0, 0, -FOOTER)
        sheets = _paginate([strip for block in blocks for strip in block.strips(room)], room.height())
        buffer = open_buffer()
        writer = pdf_writer(buffer, page, title)
        with painting(writer, page, writer.width(), writer.height()) as painter:
            for number, sheet in enumerate(sheets, start=1):
                if number > 1:
                    writer.newPage()
                folio = f"Page {number} of {len(sheets)}"
                page.paint(painter, partial(_paint_sheet, sheet, title, folio), theme)
                if progress is not None:
                    progress(number / len(sheets))
        temporary.write_bytes(contents(buffer))
    return len(sheets)


def _lines(
    text: str, width: float, size: int, bold: bool = False, muted: bool = False, before: float = 0
) -> list[Strip]:
    def paint(line: str, canvas: Canvas) -> None:
        rect = canvas.frame.rect
        canvas.text(rect.left(), rect.center().y(), line, canvas.theme.muted if muted else None, size, bold)

    lines = wrapped(text, width, size, bold)
    lone = {0, len(lines) - 2} - {len(lines) - 1}  # neither the first line nor the last stands alone
    return [
        Strip(size * LEADING, partial(paint, line), 0 if row else before, with_next=row in lone)
        for row, line in enumerate(lines)
    ]


def _height(strips: Iterable[Strip]) -> float:
    return sum(strip.before + strip.height for strip in strips)


def _paginate(strips: Sequence[Strip], room: float) -> list[list[tuple[float, Strip]]]:
    """Each page's strips, with their distances from its top."""
    needs = [0.0] * (len(strips) + 1)
    for index, strip in reversed(list(enumerate(strips))):
        needs[index] = strip.before + strip.height + (needs[index + 1] if strip.with_next else 0)
    sheets: list[list[tuple[float, Strip]]] = [[]]
    used = 0.0
    for strip, need in zip(strips, needs, strict=False):
        if used and used + (need if need - strip.before <= room else _height([strip])) > room:
            sheets.append([(0.0, strip.header)] if strip.header else [])
            used = strip.header.height if strip.header else 0.0
        elif used:
            used += strip.before
        sheets[-1].append((used, strip))
        used += strip.height
    return sheets if used or len(sheets) == 1 else sheets[:-1]


def _paint_sheet(
    sheet: Sequence[tuple[float, Strip]],
    title: str,
    folio: str,
    painter: QPainter,
    rect: QRectF,
    theme: Theme,
) -> None:
    canvas = Canvas(painter, theme, Frame(rect))
    for top, strip in sheet:
        painter.save()
        strip.paint(
            replace(canvas, frame=Frame(QRectF(rect.left(), rect.top() + top, rect.width(), strip.height)))
        )
        painter.restore()
    y = rect.bottom() - SMALL / 2
    canvas.text(rect.left(), y, elided(title, rect.width() - text_width(folio) - 20), theme.muted)
    canvas.text(rect.right(), y, folio, theme.muted, align="right")
