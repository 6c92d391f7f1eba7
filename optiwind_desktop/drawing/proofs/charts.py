"""The panels of a proof that show numbers rather than movement: bars, curves, and turning arrows."""

import math
from collections.abc import Sequence
from itertools import pairwise

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QPainter, QPolygonF

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, Frame, brush, pen
from optiwind_desktop.drawing.core.fonts import elided, text_width
from optiwind_desktop.drawing.core.formula import fire_colour
from optiwind_desktop.drawing.core.labels import Labels
from optiwind_desktop.drawing.core.legend import Key, legend_height, paint_legend
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.drawing.core.ticks import number_ticks
from optiwind_desktop.proofs.framework.figures import Bars, Curve, Dial, Plot, ReferenceLine, Weights
from optiwind_desktop.proofs.framework.notation import plain
from optiwind_desktop.territory import Number
from optiwind_desktop.text.numbers import format_number

TITLE_ROOM = 20


def titled(painter: QPainter, rect: QRectF, theme: Theme, title: str) -> QRectF:
    """Write a panel's title, and give the room under it."""
    text = elided(plain(title), rect.width(), bold=True)
    Canvas(painter, theme, Frame(rect)).text(rect.left(), rect.top() + 8, text, bold=True)
    return rect.adjusted(0, TITLE_ROOM, 0, 0)


def bars_picture(painter: QPainter, rect: QRectF, theme: Theme, chart: Bars) -> None:
    """Paint a bar chart, with each bar's value over it."""
    margin = max((text_width(plain(level.label)) + 8 for level in chart.levels), default=0)
    room = titled(painter, rect, theme, chart.title).adjusted(0, 16, -margin, -18)
    values = [bar.value for bar in chart.bars] + [level.value for level in chart.levels]
    canvas = Canvas(painter, theme, Frame(room, (0, len(chart.bars)), (0, float(max(values)))))
    frame = canvas.frame
    half = min(0.33 * canvas.frame.scale, 26)
    canvas.line(room.left(), room.bottom(), room.right(), room.bottom(), pen(theme.line, 1))
    for position, bar in enumerate(chart.bars):
        x = frame.x(position + 0.5)
        colour = theme.muted if bar.fire is None else fire_colour(theme, bar.fire)
        box = QRectF(QPointF(x - half, frame.y(bar.value)), QPointF(x + half, room.bottom()))
        canvas.use(pen(colour, 1.2), brush(colour, 1.0 if bar.solid else 0.12)).drawRect(box)
        canvas.text(x, room.bottom() + 10, elided(plain(bar.label), frame.scale), colour, align="centre")
    _paint_levels(canvas, chart.levels)
    for position, bar in enumerate(chart.bars):
        text = _value_text(bar.value, max(values), frame.scale - 6)
        x = frame.x(position + 0.5)
        y = frame.y(bar.value) - 9
        if text:
            width = text_width(text)
            painter.fillRect(QRectF(x - width / 2 - 1, y - 7, width + 2, 14), brush(theme.paper))
            canvas.text(x, y, text, align="centre")


def _value_text(value: Number, greatest: Number, width: float) -> str:
    """A bar's value, with as many figures as fit over it. Nothing, if it cannot be written truly."""
    texts = [format_number(value, digits) for digits in (4, 3, 2)]
    if value < 1:
        texts.append(texts[-1].removeprefix("0"))
    if value < greatest / 50:
        texts.append("≈0")
    return next((text for text in texts if text_width(text) <= width), "")


def weights_frame(rect: QRectF, chart: Weights) -> Frame:
    """Bar i stands between i and i + 1, and heights are logarithms to base 2."""
    return Frame(rect.adjusted(28, 40, 0, -18), (0, len(chart.values)), chart.doublings)


def weights_picture(
    painter: QPainter, rect: QRectF, theme: Theme, chart: Weights, selected: int | None = None
) -> None:
    """Paint the weights that the reader drags, with a ring on the one `selected`."""
    titled(painter, rect, theme, chart.title)
    canvas = Canvas(painter, theme, weights_frame(rect, chart))
    frame = canvas.frame
    room = canvas.frame.rect
    half = min(0.3 * frame.scale, 26)
    for power in range(chart.doublings[0], chart.doublings[1] + 1):
        canvas.line(room.left(), frame.y(power), room.right(), frame.y(power), pen(theme.grid, 1))
        canvas.text(room.left() - 4, frame.y(power), f"{2.0**power:g}", theme.muted, align="right")
    for index, weight in enumerate(chart.values):
        colour = fire_colour(theme, index)
        top = QPointF(frame.x(index + 0.5), frame.y(math.log2(weight)))
        painter.fillRect(
            QRectF(top - QPointF(half, 0), QPointF(top.x() + half, room.bottom())), brush(colour, 0.8)
        )
        if index == selected:
            marks.paint_selection(canvas, top, 4)
        if index:
            canvas.use(pen(colour, 2), brush(theme.paper)).drawEllipse(top, 6, 6)
        canvas.text(top.x(), top.y() - (20 if index else 10), format_number(weight), align="centre")
        canvas.text(top.x(), room.bottom() + 10, plain(f"$w_{index + 1}$"), colour, align="centre")


def plot_picture(painter: QPainter, rect: QRectF, theme: Theme, plot: Plot) -> None:
    """Paint curves on shared axes, with their legend."""
    room = titled(painter, rect, theme, plot.title)
    colours = [
        fire_colour(theme, curve.fire) if curve.fire is not None else (theme.foreground, *theme.series)[index]
        for index, curve in enumerate(plot.curves)
    ]
    keys = [_key(curve, colour) for curve, colour in zip(plot.curves, colours, strict=True) if curve.label]
    legend = legend_height(keys, room.width())
    paint_legend(Canvas(painter, theme, Frame(room)), room.adjusted(0, room.height() - legend, 0, 0), keys)
    points = [point for curve in plot.curves for point in curve.points]
    xs = _padded([x for x, _ in points], 0.04)
    ys = _padded([*(y for _, y in points), *(float(level.value) for level in plot.levels)], 0.1)
    heights = number_ticks(ys, max((room.height() - legend - 32) / 30, 3))
    left = max((text_width(text) for _, text in heights), default=0) + 6
    right = max((text_width(plain(level.label)) + 8 for level in plot.levels), default=12)
    canvas = Canvas(painter, theme, Frame(room.adjusted(left, 2, -right, -legend - 32), xs, ys))
    frame = canvas.frame
    room = canvas.frame.rect
    labels = Labels(canvas)
    for value, text in heights:
        canvas.line(room.left(), frame.y(value), room.right(), frame.y(value), pen(theme.grid, 1))
        canvas.text(room.left() - 4, frame.y(value), text, theme.muted, align="right")
    whole = all(x == round(x) for x, _ in points)
    for value, text in number_ticks(xs, min(room.width() / 44, xs[1] - xs[0] if whole else math.inf)):
        canvas.line(frame.x(value), room.top(), frame.x(value), room.bottom(), pen(theme.grid, 1))
        canvas.text(frame.x(value), room.bottom() + 9, text, theme.muted, align="centre")
    canvas.text(room.center().x(), room.bottom() + 23, plain(plot.across), theme.muted, align="centre")
    canvas.line(room.left(), room.bottom(), room.right(), room.bottom(), pen(theme.line, 1))
    _paint_levels(canvas, plot.levels)
    for level in plot.levels:
        labels.reserve(QRectF(room.left(), frame.y(level.value) - 1, room.width(), 2))
    for curve, colour in zip(plot.curves, colours, strict=True):
        page_points = [frame.at(point) for point in curve.points]
        _paint_curve(canvas, page_points, curve.style, colour)
        for a, b in pairwise(page_points):
            for tenth in range(10):
                labels.reserve_mark(a + (b - a) * (tenth / 10), 1)
    for point, text in plot.pins:
        marks.paint_selection(canvas, frame.at(point), -1)
        labels.place(frame.at(point), 8, plain(text), bold=True, force=True)


def dial_picture(painter: QPainter, rect: QRectF, theme: Theme, dial: Dial, share: float = 1) -> None:
    """`share` is how much of their turn the arrows have made."""
    room = titled(painter, rect, theme, dial.title)
    canvas = Canvas(painter, theme, Frame.fitting(room, (-1.2, -0.08, 1.2, 1.12), 8))
    frame = canvas.frame
    hub = canvas.frame.at((0, 0))
    canvas.polyline([(-1.15, 0), (1.15, 0)], pen(theme.muted, 1))
    canvas.polyline([(0, 0), (0, 1.05)], pen(theme.line, 1))
    canvas.use(pen(theme.line, 1)).drawArc(QRectF(frame.at((-1, 1)), frame.at((1, -1))), 0, 180 * 16)
    for arrow in dial.arrows:
        angle = float(arrow.value) * share
        colour = theme.muted if arrow.fire is None else fire_colour(theme, arrow.fire)
        x = math.cos(angle)
        y = math.sin(angle)
        canvas.use(pen(colour, 1.6)).drawLine(QLineF(hub, frame.at((x, y))))
        marks.paint_arrow(canvas, frame.at((0.975 * x, 0.975 * y)), -angle, colour, 6)
        if arrow.solid:
            canvas.polyline([(x, y), (x, 0)], pen(colour, 3.5, opacity=0.45))
        name = plain(arrow.label)
        page_point = frame.at((x, y)) + QPointF(x * (8 + text_width(name) / 2), -12 * y - 9 * (y < 0.1))
        canvas.text(page_point.x(), page_point.y(), name, colour, bold=True, align="centre")


def _paint_levels(canvas: Canvas, levels: Sequence[ReferenceLine]) -> None:
    room = canvas.frame.rect
    lowest = -math.inf
    for value, label in sorted(levels, reverse=True):
        y = canvas.frame.y(value)
        canvas.line(room.left(), y, room.right(), y, pen(canvas.theme.foreground, 1, (4, 3)))
        lowest = max(y, lowest + 13)
        canvas.text(room.right() + 6, lowest, plain(label))


def _paint_curve(canvas: Canvas, page_points: Sequence[QPointF], style: str, colour: str) -> None:
    line = QPolygonF(list(page_points))
    if style in ("line", "dashed"):
        canvas.use(pen(colour, 2, (3, 2.5) if style == "dashed" else ())).drawPolyline(line)
        return
    canvas.use(pen(colour, 1, opacity=0.4)).drawPolyline(line)
    radius = 3.0 if style == "dots" else 5.5
    for page_point in page_points:
        canvas.use(pen(colour, 1.3), brush(colour if style == "dots" else None)).drawEllipse(
            page_point, radius, radius
        )


def _key(curve: Curve, colour: str) -> Key:
    def paint(canvas: Canvas, page_point: QPointF) -> None:
        reach = QPointF(9, 0)
        page_points = (
            [page_point - reach, page_point + reach] if curve.style in ("line", "dashed") else [page_point]
        )
        _paint_curve(canvas, page_points, curve.style, colour)

    return Key(plain(curve.label), paint, 20)


def _padded(values: Sequence[float], share: float) -> tuple[float, float]:
    low = min(values)
    high = max(values)
    margin = share * ((high - low) or 1)
    return low - margin, high + margin
