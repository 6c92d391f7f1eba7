"""Pictures that know how high they would like to be, and ways to put them together."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.drawing.core.canvas import Canvas, Frame, Picture
from optiwind_desktop.drawing.core.fonts import SMALL
from optiwind_desktop.drawing.core.legend import Key, legend_height, paint_legend
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.drawing.core.wrap import wrapped

COLUMN_GAP = 18.0
ROW_GAP = 10.0
LEADING = 1.3
MOST_STRETCH = 1.9


@dataclass(frozen=True)
class Panel:
    """A picture, and the height that it would like."""

    paint: Picture
    height: Callable[[float], float]
    """What suits it, at a given width."""
    give: float = 1
    """How readily it takes another height. Text does not."""
    rearranged: Callable[[float], float] | None = None
    """What suits its lowest arrangement, if it has several."""

    def lowest(self, width: float) -> float:
        """The least height that suits it at a width."""
        return (self.rearranged or self.height)(width)


def text_panel(
    text: str, size: int = SMALL, bold: bool = False, muted: bool = False, most: int = 2, maths: bool = False
) -> Panel:
    """Text wrapped to at `most` so many lines. With `maths`, what is between dollar signs is typeset."""

    def lines(width: float) -> list[str]:
        return wrapped(text, width, size, bold, most, maths)

    def paint(painter: QPainter, rect: QRectF, theme: Theme) -> None:
        canvas = Canvas(painter, theme, Frame(rect), maths=maths)
        for row, line in enumerate(lines(rect.width())):
            y = rect.top() + (row + 0.5) * size * LEADING
            canvas.text(rect.left(), y, line, theme.muted if muted else None, size, bold)

    return Panel(paint, lambda width: len(lines(width)) * size * LEADING, give=0)


def legend_panel(keys: Sequence[Key]) -> Panel:
    """The keys, in as many rows as they need."""

    def paint(painter: QPainter, rect: QRectF, theme: Theme) -> None:
        paint_legend(Canvas(painter, theme, Frame(rect)), rect, keys)

    return Panel(paint, lambda width: legend_height(keys, width), give=0)


def space(height: float) -> Panel:
    """A gap of that height."""
    return Panel(lambda painter, rect, theme: None, lambda width: height, give=0)


def levelled(panels: Sequence[Panel]) -> list[Panel]:
    """Each as high as the highest, so that what comes under them lines up."""

    def height(width: float) -> float:
        return max(panel.height(width) for panel in panels)

    return [Panel(panel.paint, height, panel.give) for panel in panels]


def stack(*panels: Panel) -> Panel:
    """One above another. Room that they cannot use is left at the bottom."""

    def paint(painter: QPainter, rect: QRectF, theme: Theme) -> None:
        heights = [panel.height(rect.width()) for panel in panels]
        spare = rect.height() - sum(heights)
        # Spare room goes where it is of most use, but a shortage is shared alike.
        gives = [panel.give if spare > 0 else float(panel.give > 0) for panel in panels]
        giving = sum(height * give for height, give in zip(heights, gives, strict=True))
        change = min(spare / (giving or 1), MOST_STRETCH - 1)
        top = rect.top()
        for panel, height, give in zip(panels, heights, gives, strict=True):
            height = max(height * (1 + change * give), 0)
            if height:
                panel.paint(painter, QRectF(rect.left(), top, rect.width(), height), theme)
            top += height

    return Panel(
        paint,
        lambda width: sum(panel.height(width) for panel in panels),
        rearranged=lambda width: sum(panel.lowest(width) for panel in panels),
    )


def beside(left: Panel, right: Panel, share: float) -> Panel:
    """`share` of the width goes to the left."""

    def widths(width: float) -> tuple[float, float]:
        return (width - COLUMN_GAP) * share, (width - COLUMN_GAP) * (1 - share)

    def paint(painter: QPainter, rect: QRectF, theme: Theme) -> None:
        first, second = widths(rect.width())
        left.paint(painter, QRectF(rect.left(), rect.top(), first, rect.height()), theme)
        right.paint(painter, QRectF(rect.right() - second, rect.top(), second, rect.height()), theme)

    return Panel(paint, lambda width: max(left.height(widths(width)[0]), right.height(widths(width)[1])))


def grid(panels: Sequence[Panel], columns: int) -> Panel:
    """Equal cells, filled row by row, so that every map has the same scale."""
    rows = math.ceil(len(panels) / columns)

    def cell_width(width: float) -> float:
        return (width + COLUMN_GAP) / columns - COLUMN_GAP

    def paint(painter: QPainter, rect: QRectF, theme: Theme) -> None:
        width = cell_width(rect.width())
        height = (rect.height() + ROW_GAP) / rows - ROW_GAP
        for index, panel in enumerate(panels):
            row, column = divmod(index, columns)
            left = rect.left() + column * (width + COLUMN_GAP)
            top = rect.top() + row * (height + ROW_GAP)
            panel.paint(painter, QRectF(left, top, width, height), theme)

    def total(measures: Sequence[Callable[[float], float]], width: float) -> float:
        return rows * (max(measure(cell_width(width)) for measure in measures) + ROW_GAP) - ROW_GAP

    heights = [panel.height for panel in panels]
    lowests = [panel.lowest for panel in panels]
    return Panel(paint, partial(total, heights), rearranged=partial(total, lowests))


def tilings(cells: Sequence[Panel], narrowest: float, width: float) -> list[Panel]:
    """The grids that a width allows, from the most columns down, each as full as its rows can be."""
    return [grid(cells, columns) for columns in column_counts(len(cells), narrowest, width)]


def column_counts(cells: int, narrowest: float, width: float) -> list[int]:
    """The numbers of columns of those grids."""
    most = min(max(int(width / (narrowest + 10)), 1), cells)
    counts = {math.ceil(cells / math.ceil(cells / columns)) for columns in range(1, most + 1)}
    return sorted(counts, reverse=True)


def best_fitting(arrangements: Callable[[float], Sequence[Panel]]) -> Panel:
    """The arrangement, of those that a width allows, that fills the room best. The first is preferred."""

    def paint(painter: QPainter, rect: QRectF, theme: Theme) -> None:
        def misfit(panel: Panel) -> float:
            return abs(math.log(panel.height(rect.width()) / max(rect.height(), 1)))

        min(arrangements(rect.width()), key=misfit).paint(painter, rect, theme)

    return Panel(
        paint,
        lambda width: arrangements(width)[0].height(width),
        rearranged=lambda width: min(panel.lowest(width) for panel in arrangements(width)),
    )
