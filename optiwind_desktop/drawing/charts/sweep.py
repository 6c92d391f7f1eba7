"""A sweep as a picture: each policy's average against the variable that is swept."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from PySide6.QtCore import QPointF, QRectF

from optiwind_desktop.compare import Row, Summary, Sweep, wording
from optiwind_desktop.drawing.charts.comparison import AXIS, LINE, Chart
from optiwind_desktop.drawing.core.canvas import Canvas, Frame, brush, pen
from optiwind_desktop.drawing.core.crews import CrewTag, paint_tag, short_names, tag_radius
from optiwind_desktop.drawing.core.fonts import elided, text_width
from optiwind_desktop.drawing.core.legend import Key, line_key
from optiwind_desktop.drawing.core.ticks import number_ticks
from optiwind_desktop.drawing.map.crews import BaseLayer
from optiwind_desktop.drawing.map.ground import ground_layers
from optiwind_desktop.drawing.map.layers import Depth, FunctionLayer, MapCanvas
from optiwind_desktop.drawing.map.painter import paint_map

MAP_SHARE = 0.32
"""Of the width, where the bases tried are shown on the territory."""


@dataclass(frozen=True)
class SweepChart(Chart):
    """A point is an average, and stands for that policy's middling day."""

    @property
    def title(self) -> str:
        return f"{self._sweep.variable.question}, over {super().title}"

    def series(self) -> list[Sequence[Row]]:
        return [[summary.typical for summary in line] for line in self._lines()]

    def page_points(self, rect: QRectF) -> Iterator[tuple[Row, QPointF]]:
        frame = self._frame(rect)
        for order, line in enumerate(self._lines()):
            for setting, summary in enumerate(line):
                yield summary.typical, self._page_point(frame, order, setting, summary.average.mean)

    def describe(self, row: Row) -> str:
        average = self.comparison.summary(row.policy, self.measure, row.setting).average
        return (
            f"{wording.title(row.policy)}, with {self._sweep.phrase(row.setting)}: "
            f"{wording.share(average.mean)} on average.\nClick to replay a middling day."
        )

    @property
    def _sweep(self) -> Sweep:
        sweep = self.comparison.study.sweep
        assert sweep is not None
        return sweep

    def _lines(self) -> list[list[Summary]]:
        study = self.comparison.study
        return [
            [self.comparison.summary(policy, self.measure, setting) for setting in study.settings]
            for policy in study.policies
        ]

    def _x(self, setting: int) -> float:
        return setting if self._sweep.variable.is_place else float(self._sweep.shown(setting))

    def _page_point(self, frame: Frame, order: int, setting: int, value: float) -> QPointF:
        """Policies stand a little apart, so that their intervals do not hide one another."""
        policies, settings = len(self.comparison.study.policies), len(self._sweep.values)
        apart = min(
            9 if self._sweep.variable.is_place else 4, 0.55 * frame.rect.width() / settings / policies
        )
        return QPointF(frame.x(self._x(setting)) + apart * (order - (policies - 1) / 2), frame.y(value))

    def _plot_height(self, width: float) -> float:
        return AXIS + max(0.42 * width, 170)

    def _frame(self, rect: QRectF) -> Frame:
        averages = [summary.average for line in self._lines() for summary in line]
        values = [value for average in averages for value in average.interval or [average.mean]]
        pad = max(0.06 * (max(values) - min(values)), 0.01)
        first, last = self._x(0), self._x(len(self._sweep.values) - 1)
        on_map = self._sweep.variable.is_place
        side = 0.5 if on_map else 0.07 * (last - first) or 1
        plot = self._body(rect).adjusted(42, LINE + 6, -(MAP_SHARE * rect.width() if on_map else 4), -AXIS)
        return Frame(plot, (first - side, last + side), (min(values) - pad, max(values) + pad))

    def _paint_plot(self, canvas: Canvas, rect: QRectF) -> None:
        frame = self._frame(rect)
        self._paint_axes(canvas, frame, rect)
        for order, line in enumerate(self._lines()):
            self._paint_line(canvas, frame, order, line)
        if self._sweep.variable.is_place:
            room = QRectF(frame.rect.topRight() + QPointF(8, 0), QPointF(rect.right(), frame.rect.bottom()))
            self._paint_bases(canvas, room)

    def _paint_axes(self, canvas: Canvas, frame: Frame, rect: QRectF) -> None:
        plot, theme, sweep = frame.rect, canvas.theme, self._sweep
        canvas.text(rect.left(), plot.top() - LINE, elided(self.caption, rect.width()), theme.muted)
        span = 100 * max(frame.ys[0], 0), 100 * min(frame.ys[1], 1)
        for value, text in number_ticks(span, plot.height() / 30):
            y = frame.y(value / 100)
            canvas.line(plot.left(), y, plot.right(), y, pen(theme.grid))
            canvas.text(plot.left() - 6, y, f"{text}%", theme.muted, align="right")
        canvas.line(plot.left(), plot.bottom(), plot.right(), plot.bottom(), pen(theme.line))
        taken: list[tuple[float, float]] = []
        for setting in sorted(self.comparison.study.settings, key=lambda each: each != sweep.present):
            x, now = frame.x(self._x(setting)), setting == sweep.present
            text = sweep.tick(setting)
            text += " (now)" if now else ""
            canvas.line(x, plot.top() if now else plot.bottom(), x, plot.bottom() + 3, pen(theme.line))
            half = text_width(text) / 2 + 2
            if all(abs(x - other) >= half + width for other, width in taken):
                taken.append((x, half))
                canvas.text(
                    x, plot.bottom() + 11, text, theme.foreground if now else theme.muted, align="centre"
                )
        unit = f" ({sweep.unit})" if sweep.unit and not sweep.variable.is_place else ""
        name = sweep.variable.noun.capitalize() + unit
        canvas.text(plot.center().x(), plot.bottom() + 27, name, theme.muted, align="centre")

    def _paint_line(self, canvas: Canvas, frame: Frame, order: int, line: Sequence[Summary]) -> None:
        stroke = self._stroke(line[0].policy, canvas.theme)
        page_points = [
            self._page_point(frame, order, setting, each.average.mean) for setting, each in enumerate(line)
        ]
        # Bases have no order, so their lines only help the eye to follow a policy.
        joining = pen(stroke.colour, 1.8, stroke.dash, 0.35 if self._sweep.variable.is_place else 1)
        for a, b in pairwise(page_points):
            canvas.use(joining).drawLine(a, b)
        for page_point, summary in zip(page_points, line, strict=True):
            if summary.average.interval is not None:
                low, high = map(frame.y, summary.average.interval)
                canvas.line(page_point.x(), low, page_point.x(), high, pen(stroke.colour, 1.2, opacity=0.7))
            canvas.use(pen(canvas.theme.paper), brush(stroke.colour)).drawEllipse(page_point, 3.8, 3.8)
            if summary.typical == self.marked:
                canvas.use(pen(canvas.theme.foreground, 2)).drawEllipse(page_point, 7, 7)

    def _paint_bases(self, page: Canvas, room: QRectF) -> None:
        sweep = self._sweep
        tried = {setting: base for setting, base in enumerate(sweep.values) if base is not None}

        def paint_letters(canvas: MapCanvas) -> None:
            for setting, base in tried.items():
                canvas.labels.place(canvas.locate(base), 6, sweep.letter(setting), bold=True, force=True)

        def paint_present_crews(canvas: MapCanvas) -> None:
            if sweep.kind != "new-base":
                return
            crews = sweep.on.rules.crews
            for view, name in zip(sweep.on.rules.views, short_names(crews), strict=True):
                page_point = canvas.locate(view.base)
                paint_tag(canvas, page_point, CrewTag(name, view.crew.flies, canvas.theme.muted))
                canvas.labels.reserve_mark(page_point, tag_radius(name))

        layers = [
            *ground_layers(sweep.on, plain_roads=True),
            FunctionLayer(paint_present_crews, Depth.SHADING),
            BaseLayer([*tried.values()], 4.5),
            FunctionLayer(paint_letters, Depth.LABELS),
        ]
        frame = Frame.fitting(room, sweep.on.territory.bounds, margin=18)
        paint_map(Canvas(page.painter, page.theme, frame), sweep.on, layers)

    def _keys(self) -> list[Key]:
        study = self.comparison.study
        keys = [line_key(wording.title(policy), order) for order, policy in enumerate(study.policies)]
        return [*keys, Key("95% interval", _paint_key_interval, 4)] if study.days.count > 1 else keys

    def _caution(self) -> str:
        return wording.caution(self.comparison)


def _paint_key_interval(canvas: Canvas, page_point: QPointF) -> None:
    canvas.line(
        page_point.x(), page_point.y() - 6, page_point.x(), page_point.y() + 6, pen(canvas.theme.muted, 1.2)
    )
