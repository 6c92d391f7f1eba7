"""An invented day at a glance: where its fires are, and when they are reported."""

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.drawing.core.canvas import Canvas, Frame, brush, pen
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.drawing.core.ticks import time_ticks
from optiwind_desktop.drawing.map.crews import BaseLayer
from optiwind_desktop.drawing.map.fires import PlainFireLayer
from optiwind_desktop.drawing.map.ground import ground_layers
from optiwind_desktop.drawing.map.painter import paint_map
from optiwind_desktop.game import Scenario

STRIP = 104
MARGIN = 24


def day_preview(painter: QPainter, rect: QRectF, theme: Theme, day: Scenario, fires: bool = True) -> None:
    """Paint a small map of a day.

    Without `fires`, only the ground: a trainee who has seen the day cannot be surprised by it.
    """
    territory = day.territory
    room = rect.adjusted(0, 0, 0, -STRIP if fires else 0)
    canvas = Canvas(painter, theme, Frame.fitting(room, territory.bounds, MARGIN))
    layers = [*ground_layers(day), BaseLayer.of(day.rules)]
    if fires:
        layers.append(PlainFireLayer(day.fires, 0.6 if len(day.fires) < 200 else 0.3))
        _paint_reports(canvas, QRectF(room.bottomLeft(), rect.bottomRight()), day)
    paint_map(canvas, day, layers)


def _paint_reports(canvas: Canvas, rect: QRectF, day: Scenario) -> None:
    times = [float(fire.time) for fire in day.fires]
    end = 1.02 * max(times) or 1
    counts = [0] * min(max(len(times) // 2, 8), 48)
    for time in times:
        counts[int(time / end * len(counts))] += 1
    frame, theme = Frame(rect.adjusted(MARGIN, 22, -MARGIN, -26), (0, end), (0, max(counts))), canvas.theme
    plot, width = frame.rect, end / len(counts)
    canvas.text(plot.left(), rect.top() + 8, "When the fires are reported", theme.muted)
    for index, count in enumerate(counts):
        corner = frame.at((index * width, count)) + QPointF(1, 0)
        canvas.painter.fillRect(QRectF(corner, frame.at(((index + 1) * width, 0))), brush(theme.open, 0.75))
    canvas.line(plot.left(), plot.bottom(), plot.right(), plot.bottom(), pen(theme.line))
    for time, text in time_ticks(frame.xs, plot.width() / 70, day.units):
        canvas.text(frame.x(time), plot.bottom() + 12, text, theme.muted, align="centre")
