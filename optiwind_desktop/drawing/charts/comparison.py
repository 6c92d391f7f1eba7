"""A comparison as a picture: every day of every policy, with its average and its promise."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.compare import Comparison, Row, Summary, wording
from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, Frame, brush, pen
from optiwind_desktop.drawing.core.fonts import BODY, elided, text_width
from optiwind_desktop.drawing.core.legend import Key, legend_height, paint_legend
from optiwind_desktop.drawing.core.theme import Stroke, Theme
from optiwind_desktop.drawing.core.ticks import number_ticks
from optiwind_desktop.drawing.core.wrap import wrapped
from optiwind_desktop.theory import Measure

LINE = 16
AXIS = 38
"""The room under a plot for its ticks and its caption."""
REACH = 9
"""How near the pointer must come to a point."""


@dataclass(frozen=True)
class Chart(ABC):
    """A title, a plot, a legend and any caution. Each point of the plot stands for a day to replay."""

    comparison: Comparison
    measure: Measure = Measure.PERFORMANCE
    setting: int = 0
    marked: Row | None = None
    titled: bool = True
    """An export leaves the title to its author."""

    @property
    def title(self) -> str:
        return wording.days_text(self.comparison.study)

    @property
    def caption(self) -> str:
        return f"Weight served, as a share of {wording.whole(self.comparison, self.measure)}"

    @abstractmethod
    def series(self) -> list[Sequence[Row]]:
        """The days that can be picked: a list for each policy, from left to right."""

    @abstractmethod
    def page_points(self, rect: QRectF) -> Iterator[tuple[Row, QPointF]]: ...

    @abstractmethod
    def describe(self, row: Row) -> str: ...

    def pick(self, rect: QRectF, page_point: QPointF) -> Row | None:
        row, nearest = min(self.page_points(rect), key=lambda point: QLineF(page_point, point[1]).length())
        return row if QLineF(page_point, nearest).length() <= REACH else None

    def height(self, width: float) -> float:
        """The height that suits this width."""
        return self._plot_height(width) + 1000 - self._body(QRectF(0, 0, width, 1000)).height()

    def __call__(self, painter: QPainter, rect: QRectF, theme: Theme) -> None:
        canvas, body = Canvas(painter, theme, Frame(rect)), self._body(rect)
        for place, line in enumerate(self._title_lines(rect)):
            canvas.text(rect.left(), rect.top() + 9 + 18 * place, line, size=BODY, bold=True)
        self._paint_plot(canvas, rect)
        keys = self._keys()
        paint_legend(canvas, QRectF(rect.left(), body.bottom(), rect.width(), 0), keys)
        top = body.bottom() + legend_height(keys, rect.width())
        for place, line in enumerate(self._caution_lines(rect)):
            canvas.text(rect.left(), top + LINE * (place + 0.6), line, theme.warning)

    @abstractmethod
    def _plot_height(self, width: float) -> float: ...

    @abstractmethod
    def _paint_plot(self, canvas: Canvas, rect: QRectF) -> None: ...

    @abstractmethod
    def _keys(self) -> list[Key]: ...

    @abstractmethod
    def _caution(self) -> str: ...

    def _stroke(self, policy: str, theme: Theme) -> Stroke:
        return theme.stroke(self.comparison.study.policies.index(policy))

    def _title_lines(self, rect: QRectF) -> list[str]:
        return wrapped(self.title if self.titled else "", rect.width(), BODY, bold=True, most=2)

    def _caution_lines(self, rect: QRectF) -> list[str]:
        return wrapped(self._caution(), rect.width()) if self.measure is Measure.RATIO else []

    def _body(self, rect: QRectF) -> QRectF:
        foot = legend_height(self._keys(), rect.width()) + LINE * len(self._caution_lines(rect))
        return rect.adjusted(0, 18 * len(self._title_lines(rect)) + 8, 0, -foot)


@dataclass(frozen=True)
class DaysChart(Chart):
    """A comparison under one setting: a row for each policy, and a dot for each day."""

    @property
    def title(self) -> str:
        sweep = self.comparison.study.sweep
        return super().title + ("" if sweep is None else f", with {sweep.phrase(self.setting)}")

    def series(self) -> list[Sequence[Row]]:
        return [summary.rows for summary in self._ranking]

    def describe(self, row: Row) -> str:
        return f"{wording.describe_day(self.comparison, row)}\nClick to replay this day."

    def page_points(self, rect: QRectF) -> Iterator[tuple[Row, QPointF]]:
        frame = self._frame(rect)
        for band, summary in enumerate(self._ranking):
            yield from zip(summary.rows, self._swarm(frame, band, summary), strict=True)

    @property
    def _ranking(self) -> list[Summary]:
        return self.comparison.ranking(self.measure, self.setting)

    @property
    def _radius(self) -> float:
        days = self.comparison.study.days.count
        return 4.0 if days <= 30 else 2.8 if days <= 200 else 1.8

    def _promise(self, summary: Summary) -> float | None:
        """A promise on performance binds the ratio too, which is never the smaller."""
        promise = summary.promise
        binds = promise.measure is Measure.PERFORMANCE or promise.measure is self.measure
        return float(promise.value) if binds and promise.value is not None else None

    def _plot_height(self, width: float) -> float:
        return AXIS + 48 * len(self._ranking)

    def _frame(self, rect: QRectF) -> Frame:
        names = max(text_width(wording.title(summary.policy)) for summary in self._ranking)
        plot = self._body(rect).adjusted(min(names, rect.width() / 3) + 14, 0, -52, -AXIS)
        spare = max(plot.height() - 110 * len(self._ranking), 0) / 2
        return Frame(plot.adjusted(0, spare, 0, -spare), (0, 1), (len(self._ranking), 0))

    def _swarm(self, frame: Frame, band: int, summary: Summary) -> list[QPointF]:
        """Days of like value fan out from the middle of the band, so that its width shows how many."""
        xs = [frame.x(row.share(self.measure)) for row in summary.rows]
        columns: dict[int, list[int]] = {}
        for index, x in enumerate(xs):
            columns.setdefault(round((frame.rect.right() - x) / (2 * self._radius)), []).append(index)
        room = max(0.8 * frame.rect.height() / len(self._ranking) - 2 * self._radius, 1)
        page_points = [QPointF()] * len(xs)
        for column in columns.values():
            step = min(2 * self._radius, room / len(column))
            for turn, index in enumerate(column):
                offset = (turn + 1) // 2 * (-1) ** turn + (0 if len(column) % 2 else 0.5)
                page_points[index] = QPointF(xs[index], frame.y(band + 0.5) + offset * step)
        return page_points

    def _paint_plot(self, canvas: Canvas, rect: QRectF) -> None:
        frame, theme = self._frame(rect), canvas.theme
        plot = frame.rect
        for value, text in number_ticks((0, 100), plot.width() / 50):
            x = frame.x(value / 100)
            canvas.line(x, plot.top(), x, plot.bottom(), pen(theme.grid))
            canvas.text(x, plot.bottom() + 10, f"{text}%", theme.muted, align="centre")
        canvas.line(plot.left(), plot.bottom(), plot.right(), plot.bottom(), pen(theme.line))
        caption = elided(self.caption, rect.width())
        middle = min(plot.center().x(), rect.right() - text_width(caption) / 2)
        canvas.text(middle, plot.bottom() + 26, caption, theme.muted, align="centre")
        for band, summary in enumerate(self._ranking):
            y, name = frame.y(band + 0.5), wording.title(summary.policy)
            canvas.text(rect.left(), y, elided(name, plot.left() - rect.left() - 12))
            canvas.text(rect.right(), y, wording.share(summary.average.mean), bold=True, align="right")
            self._paint_band(canvas, frame, band, summary)

    def _paint_band(self, canvas: Canvas, frame: Frame, band: int, summary: Summary) -> None:
        y, colour = frame.y(band + 0.5), self._stroke(summary.policy, canvas.theme).colour
        promise = self._promise(summary)
        if promise is not None:
            _paint_promise(canvas, QPointF(frame.x(promise), y), min(frame.y(0.3) - frame.y(0), 12))
        swarm = list(zip(summary.rows, self._swarm(frame, band, summary), strict=True))
        for row, page_point in swarm:
            _paint_day(
                canvas, page_point, colour, self._radius, row.proven or self.measure is Measure.PERFORMANCE
            )
        if summary.average.interval is not None:
            low, high = map(frame.x, summary.average.interval)
            _paint_average(canvas, QPointF(frame.x(summary.average.mean), y), low, high)
        for row, page_point in swarm:
            if self.marked is not None and row.day == self.marked.day:
                width = 2.2 if row.policy == self.marked.policy else 1
                canvas.use(pen(canvas.theme.foreground, width)).drawEllipse(
                    page_point, self._radius + 3, self._radius + 3
                )

    def _keys(self) -> list[Key]:
        keys = [Key("one day", partial(_paint_key_day, solid=True), 8)]
        if self.measure is Measure.RATIO and self.comparison.unproved(self.setting):
            keys.append(Key("optimum not proved", partial(_paint_key_day, solid=False), 8))
        if self.comparison.study.days.count > 1:
            keys.append(Key("average, with its 95% interval", _paint_key_average, 26))
        if any(self._promise(summary) is not None for summary in self._ranking):
            keys.append(Key("promised on any day", partial(_paint_promise, reach=6), 8))
        return keys

    def _caution(self) -> str:
        return wording.caution(self.comparison, self.setting)


def _paint_day(canvas: Canvas, page_point: QPointF, colour: str, radius: float, solid: bool) -> None:
    if solid:
        canvas.use(fill=brush(colour, 0.55)).drawEllipse(page_point, radius, radius)
    else:
        canvas.use(pen(colour, 0.9)).drawEllipse(page_point, radius - 0.4, radius - 0.4)


def _paint_average(canvas: Canvas, page_point: QPointF, low: float, high: float) -> None:
    y = page_point.y()
    for stroke in (pen(canvas.theme.paper, 3, opacity=0.7), pen(canvas.theme.foreground, 1.6)):
        canvas.line(low, y, high, y, stroke)
        for end in (low, high):
            canvas.line(end, y - 4, end, y + 4, stroke)
    marks.paint_diamond(canvas, page_point, canvas.theme.foreground, 3.5)


def _paint_promise(canvas: Canvas, page_point: QPointF, reach: float) -> None:
    canvas.line(
        page_point.x(),
        page_point.y() - reach,
        page_point.x(),
        page_point.y() + reach,
        pen(canvas.theme.served, 2.5),
    )


def _paint_key_day(canvas: Canvas, page_point: QPointF, solid: bool) -> None:
    _paint_day(canvas, page_point, canvas.theme.muted, 3.5, solid)


def _paint_key_average(canvas: Canvas, page_point: QPointF) -> None:
    _paint_average(canvas, page_point, page_point.x() - 11, page_point.x() + 11)
