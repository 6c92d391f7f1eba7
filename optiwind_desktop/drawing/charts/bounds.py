"""The best performance and the best ratio against the delay, for one number of fires."""

import math
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, partial, reduce
from itertools import accumulate, groupby, pairwise
from operator import attrgetter
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.drawing.charts.bounds_marks import (
    Standing,
    WrittenValue,
    paint_band,
    paint_key,
    paint_mark,
    paint_mark_key,
    paint_paper_key,
    paint_paper_line,
    paint_step,
    paint_values,
    standing,
)
from optiwind_desktop.drawing.core.canvas import Canvas, Frame, brush, pen
from optiwind_desktop.drawing.core.fonts import BODY, LEAD, SMALL, elided, text_width
from optiwind_desktop.drawing.core.legend import Key, legend_height, paint_legend
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.territory import Number
from optiwind_desktop.text.numbers import format_number, pluralise
from optiwind_desktop.theory import DelayRange, Measure, Status, delay_ranges, t0, t1
from optiwind_desktop.theory.limits import SAME_VALUE
from optiwind_desktop.theory.paper import PaperValue, paper_thresholds, paper_value
from optiwind_desktop.theory.wording import format_share, paper_value_text

LEFT, RIGHT, HEADING, AXIS, TITLE_ROOM = 40, 10, 26, 50, 28
"""Page units kept clear round the two panels."""

LIFT = 10
"""From a line to the middle of the value written by it."""

LAST_DELAY = Fraction(2)
"""From here on every fire is served, whatever n is."""

CROWDED_UNDER, CROWDED_OVER, CROWD_ROOM = Fraction(1, 9), Fraction(7, 4), 7
"""The ranges past either delay, which grow in number with n, share the room of so many others."""

SHARES: tuple[float, ...] = (1, 0.5, 0.3, 0.2, 0.1, 0.05, 0.02, 0.01)
EVEN_SHARES = (1, 0.75, 0.5, 0.25, 0)
CLOSE_SHARES = (1, 0.5, 0.35, 0.3, 0.25, 0.2, 0.15, 0.1, 0.05, 0.02, 0.01)
MEANINGS = {
    Measure.PERFORMANCE: "weight served, as a share of all fires",
    Measure.RATIO: "weight served, as a share of the optimum",
}


class Pick(NamedTuple):
    """One range of delays, in one of the two panels."""

    measure: Measure
    delays: DelayRange


class DelayMark(NamedTuple):
    """A delay to mark on the chart, with its words in the legend."""

    delay: Fraction
    text: str


@dataclass(frozen=True)
class BoundsChart:
    """A `Picture`. Ranges crowd at both ends of the axis, so unless `to_scale` they are spread out."""

    n: int
    to_scale: bool = False
    mark: DelayMark | None = None
    chosen: Pick | None = None
    hovered: Pick | None = None
    with_paper: bool = False
    """Whether the paper's own values are drawn too, where they differ from ours."""
    titled: bool = True
    """An export leaves the title to its author."""
    under_1: bool = False
    """Whether only delays under 1 are shown, where the values lie too close to read in the whole chart."""

    @property
    def title(self) -> str:
        return f"What one crew can promise with at most {pluralise(self.n, 'fire')}"

    def __call__(self, painter: QPainter, rect: QRectF, theme: Theme) -> None:
        page = Canvas(painter, theme, Frame(rect))
        title = self.title if self.titled else ""
        size = LEAD if text_width(title, LEAD, True) <= rect.width() else BODY
        page.text(rect.left(), rect.top() + 10, elided(title, rect.width(), size, True), size=size, bold=True)
        frames = self.frames(rect)
        for measure, frame in frames.items():
            self._paint_panel(Canvas(painter, theme, frame), measure)
        self._paint_axis(Canvas(painter, theme, frames[Measure.RATIO]))
        keys = self._keys()
        paint_legend(page, rect.adjusted(0, rect.height() - legend_height(keys, rect.width()), 0, 0), keys)

    def frames(self, rect: QRectF) -> dict[Measure, Frame]:
        """The axes of the two panels."""
        below = AXIS + legend_height(self._keys(), rect.width())
        room = rect.adjusted(LEFT, TITLE_ROOM if self.titled else 0, -RIGHT, -below)
        height = max(room.height() / 2 - HEADING, 1)
        low = 0.0 if self.to_scale else self._level(1 / max(self.n, 2))
        high = self._level(self._greatest_share)
        # Values are written over and under their lines, and need room past the first and last.
        spare = (high - low) * min(18 / max(height - 36, 1), 0.25)
        ys = low - (0 if self.to_scale else spare), high + spare
        return {
            measure: Frame(
                QRectF(room.left(), room.top() + row * room.height() / 2 + HEADING, room.width(), height),
                ys=ys,
            )
            for row, measure in enumerate(Measure)
        }

    def box(self, frame: Frame, delays: DelayRange) -> QRectF:
        """The strip of a panel that a range takes."""
        left, right = (frame.x(self._along(edge)) for edge in (delays.start, delays.end or self._last_delay))
        return QRectF(left, frame.rect.top(), right - left, frame.rect.height())

    def pick(self, rect: QRectF, page_point: QPointF) -> Pick | None:
        """The range under a point of the page."""
        for measure, frame in self.frames(rect).items():
            for delays in self._ranges(measure):
                if self.box(frame, delays).contains(page_point):
                    return Pick(measure, delays)
        return None

    @property
    def _last_delay(self) -> Fraction:
        return Fraction(1) if self.under_1 else LAST_DELAY

    @property
    def _shown_mark(self) -> DelayMark | None:
        is_off_the_chart = self.under_1 and self.mark is not None and self.mark.delay >= 1
        return None if is_off_the_chart else self.mark

    def _ranges(self, measure: Measure) -> list[DelayRange]:
        return [delays for delays in delay_ranges(self.n, measure) if delays.start < self._last_delay]

    @property
    def _greatest_share(self) -> Number:
        if not self.under_1 or self.n <= 2:
            return 1
        last = self._ranges(Measure.RATIO)[-1]
        if self.with_paper:
            return max(last.bound.upper, paper_value(self.n, last.start, Measure.RATIO).value)
        return last.bound.upper

    @property
    def _paper_edges(self) -> list[Fraction]:
        return sorted({min(edge, self._last_delay) for edge in (*paper_thresholds(self.n), LAST_DELAY)})

    @cached_property
    def _edges(self) -> list[Fraction]:
        starts = {delays.start for measure in Measure for delays in self._ranges(measure)}
        if self.with_paper:
            starts.update(self._paper_edges)
        return sorted({*starts, self._last_delay})

    @cached_property
    def _stops(self) -> list[float]:
        """Where each edge stands on the spread-out axis."""
        crowds = [(start < CROWDED_UNDER, start >= CROWDED_OVER) for start in self._edges[:-1]]
        widths = (min(CROWD_ROOM / crowds.count(crowd), 1) if any(crowd) else 1 for crowd in crowds)
        return list(accumulate(widths, initial=0.0))

    def _along(self, delay: Fraction) -> float:
        """How far along the axis a delay lies, from 0 to 1."""
        if self.to_scale or delay >= self._last_delay:
            return min(float(delay / self._last_delay), 1.0)
        index = bisect_right(self._edges, delay) - 1
        start, end = self._edges[index : index + 2]
        left, right = self._stops[index : index + 2]
        return (left + (right - left) * float((delay - start) / (end - start))) / self._stops[-1]

    def _level(self, share: Number) -> float:
        return float(share) if self.to_scale else math.log(share)

    def _keys(self) -> list[Key]:
        shown = {standing(self.n, measure, delays) for measure in Measure for delays in self._ranges(measure)}
        keys = [Key(kind.value, partial(paint_key, kind), 24) for kind in Standing if kind in shown]
        if self.with_paper:
            differs = any(self._paper_steps(measure) for measure in Measure)
            text = "the paper's value, where it differs" if differs else "the paper's values are the same"
            keys.append(Key(text, paint_paper_key, 24))
        if self._shown_mark:
            keys.append(Key(self._shown_mark.text, paint_mark_key))
        return keys

    def _paint_panel(self, canvas: Canvas, measure: Measure) -> None:
        frame, theme, rect = canvas.frame, canvas.theme, canvas.frame.rect
        name = measure.capitalize()
        canvas.text(rect.left(), rect.top() - 10, name, size=BODY, bold=True)
        meaning = MEANINGS[measure] + ("" if self.to_scale else " (log scale)")
        indent = text_width(name, BODY, True) + 8
        if text_width(meaning) <= rect.width() - indent:
            canvas.text(rect.left() + indent, rect.top() - 9.4, meaning, theme.muted)
        self._paint_grid(canvas)
        for pick, stroke in ((self.hovered, None), (self.chosen, pen(theme.accent))):
            if pick is not None and pick.measure == measure and pick.delays.start < self._last_delay:
                canvas.use(stroke, brush(theme.accent, 0.08)).drawRect(self.box(frame, pick.delays))
        across = None if self._shown_mark is None else frame.x(self._along(self._shown_mark.delay))
        if across is not None:
            paint_mark(canvas, across, rect.top(), rect.bottom())
        steps = self._ranges(measure)
        # One outline for neighbouring bands: separate fills would show seams.
        for is_proved, group in groupby(steps, lambda delays: delays.bound.status == Status.PROVED):
            if not is_proved:
                paint_band(canvas, [self._extent(frame, delays) for delays in group])
        for delays in steps:
            kind = standing(self.n, measure, delays)
            if kind is not Standing.OPEN:
                paint_step(canvas, kind, self._extent(frame, delays), delays.end is not None)
        paper = list(self._paper_lines(frame, measure))
        values = list(self._values(canvas, measure, [line for line, _ in paper]))
        for line, printed in paper:
            paint_paper_line(canvas, line.left(), line.right(), line.top())
            # A floor of the paper's mostly lies under our lines, so it is written on its far side.
            y = line.top() + (-LIFT if printed.relation == "=" else LIFT)
            values.append(WrittenValue(line, y, paper_value_text(printed), theme.danger))
        paint_values(canvas, values, across)

    def _paper_steps(self, measure: Measure) -> list[tuple[Fraction, Fraction, PaperValue]]:
        """The paper's cells that are not simply our value all along, each with its first and last delay."""
        cells: list[tuple[Fraction, Fraction, PaperValue]] = []
        for start, end in pairwise(self._paper_edges):
            printed = paper_value(self.n, start, measure)
            if cells and cells[-1][2][:2] == printed[:2]:
                start = cells.pop()[0]
            cells.append((start, end, printed))
        return [cell for cell in cells if not self._agrees(measure, *cell)]

    def _agrees(self, measure: Measure, start: Fraction, end: Fraction, printed: PaperValue) -> bool:
        overlapping = [
            delays.bound
            for delays in self._ranges(measure)
            if delays.start < end and start < (delays.end or self._last_delay)
        ]
        same = all(abs(float(bound.upper - printed.value)) <= SAME_VALUE for bound in overlapping)
        return same and printed.relation == "="

    def _paper_lines(self, frame: Frame, measure: Measure) -> Iterator[tuple[QRectF, PaperValue]]:
        """Each of the paper's values that is drawn, with its line as a box of no height."""
        for start, end, printed in self._paper_steps(measure) if self.with_paper else ():
            left, right = frame.x(self._along(start)), frame.x(self._along(end))
            yield QRectF(left, frame.y(self._level(printed.value)), right - left, 0), printed

    def _extent(self, frame: Frame, delays: DelayRange) -> QRectF:
        """A range's strip, from its upper bound down to its lower."""
        box = self.box(frame, delays)
        box.setTop(frame.y(self._level(delays.bound.upper)))
        box.setBottom(frame.y(self._level(delays.bound.lower)))
        return box

    def _paint_grid(self, canvas: Canvas) -> None:
        frame, theme, rect = canvas.frame, canvas.theme, canvas.frame.rect
        written = rect.top() - SMALL - 0.5
        shares = EVEN_SHARES if self.to_scale else SHARES
        for share in CLOSE_SHARES if self.under_1 else shares:
            y = frame.y(self._level(share))
            if written + SMALL <= y <= rect.bottom() + 0.5:
                written = y
                canvas.line(rect.left(), y, rect.right(), y, pen(theme.grid))
                canvas.text(rect.left() - 6, y, format_number(share), theme.muted, align="right")
        for x, _, _ in self._ticks(frame):
            canvas.line(x, rect.top(), x, rect.bottom(), pen(theme.grid))
        canvas.line(rect.left(), rect.bottom(), rect.right(), rect.bottom(), pen(theme.muted))

    def _values(self, canvas: Canvas, measure: Measure, lines: list[QRectF]) -> Iterator[WrittenValue]:
        """Each value once, with the strip that it holds over: upper ones above, lower ones below."""
        frame = canvas.frame
        for side, lift in (("upper", -LIFT), ("lower", LIFT)):
            alike = attrgetter(f"bound.{side}", "bound.status")
            for (value, status), group in groupby(self._ranges(measure), alike):
                box = reduce(QRectF.united, (self.box(frame, delays) for delays in group))
                y = frame.y(self._level(value)) + lift
                if side == "upper" and _is_struck_through(box.center().x(), y, lines):
                    if status != Status.PROVED:
                        continue  # under a band, it would be taken for the lower bound
                    y += 2 * LIFT
                if (side == "upper" or status != Status.PROVED) and y + SMALL / 2 < frame.rect.bottom():
                    yield WrittenValue(box, y, format_share(value), canvas.theme.foreground)

    def _ticks(self, frame: Frame) -> list[tuple[float, str, str]]:
        """As many edges as can be read, the paper's landmarks first, each with its value and its name."""
        names: dict[Fraction, str] = {}
        if self.n >= 3:
            names = {t0(self.n): "T₀", t1(self.n): "T₀ = T₁" if self.n == 3 else "T₁"}
        landmarks = [Fraction(0), self._last_delay, Fraction(1), Fraction(1, 2), *names]
        ticks: list[tuple[float, str, str]] = []
        simplest_first = sorted(self._edges, key=attrgetter("denominator"))
        for edge in [edge for edge in landmarks if edge in self._edges] + simplest_first:
            x, text = frame.x(self._along(edge)), _edge_text(edge)
            if all(abs(x - at) >= (text_width(text) + text_width(other)) / 2 + 10 for at, other, _ in ticks):
                ticks.append((x, text, names.get(edge, "")))
        return ticks

    def _paint_axis(self, canvas: Canvas) -> None:
        rect, theme = canvas.frame.rect, canvas.theme
        for x, text, name in self._ticks(canvas.frame):
            canvas.line(x, rect.bottom(), x, rect.bottom() + 4, pen(theme.muted))
            canvas.text(x, rect.bottom() + 12, text, align="centre")
            canvas.text(x, rect.bottom() + 25, name, theme.muted, align="centre")
        scale = "" if self.to_scale else " (not to scale)"
        title = elided(f"Delay T, where crossing the segment takes 2{scale}", rect.width())
        canvas.text(rect.center().x(), rect.bottom() + 39, title, theme.muted, align="centre")


def _is_struck_through(x: float, y: float, lines: list[QRectF]) -> bool:
    """Whether one of these level lines would cross a value written here."""
    return any(
        line.left() - SMALL <= x <= line.right() + SMALL and abs(line.top() - y) < LIFT - 1 for line in lines
    )


def _edge_text(edge: Fraction) -> str:
    return str(edge) if edge.denominator < 10**5 else f"{float(edge):.1e}".replace("-", "−")
