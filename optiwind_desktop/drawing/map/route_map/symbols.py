"""What both kinds of route map draw the same way: legs, turns, waits, and the words for them."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from itertools import accumulate, pairwise

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QPen, QPolygonF

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, brush, pen
from optiwind_desktop.drawing.core.label_text import Words
from optiwind_desktop.drawing.core.scene import Scene, derived
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.drawing.map.fire_labels import is_weighted, name_of
from optiwind_desktop.drawing.map.layers import DrawnFire, MapCanvas
from optiwind_desktop.drawing.map.route_map.journey import Stop
from optiwind_desktop.game import FireState, Units
from optiwind_desktop.territory import Point

ARROW_EVERY = 170.0
TURN_RADIUS = 2.6
WAIT_RADIUS = 5.0


def printed_name(scene: Scene, drawn: DrawnFire, theme: Theme, lines: int = 1) -> Words:
    """A fire's name on a page, where only those that were lost, or are not yet open, are faint."""
    words = name_of(drawn, theme, derived(scene.run, is_weighted), lines)
    if drawn.state in (FireState.LOST, FireState.ASSESSING):
        return words
    return words._replace(colour=drawn.colour or theme.foreground)


def window_text(scene: Scene, fire_id: str) -> str:
    """When a fire can be served, for a map of a scenario that is not played."""
    fire = scene.run.fire(fire_id)
    units = scene.run.scenario.units
    return f"open {units.clock(fire.release)}–{units.clock(fire.deadline)}"


def waiting_text(units: Units, waits: Sequence[Stop]) -> str:
    """The waits at one place."""
    if len(waits) > 2:
        return f"{len(waits)} waits, {units.duration(sum(stop.leave - stop.free for stop in waits))} in all"
    spans = [(units.clock(stop.free), units.clock(stop.leave)) for stop in waits]
    return "waits " + ", ".join(f"at {start}" if start == end else f"{start}–{end}" for start, end in spans)


def paint_leg(canvas: MapCanvas, leg: Sequence[Point], stroke: QPen, arrow: float) -> None:
    """Paint a leg given in page units, with arrowheads of size `arrow` if it is long enough for them."""
    canvas.use(stroke).drawPolyline(QPolygonF([QPointF(*point) for point in leg]))
    canvas.labels.avoid(leg)
    reached = list(accumulate((math.dist(a, b) for a, b in pairwise(leg)), initial=0.0))
    if not arrow or reached[-1] < 6 * arrow:
        return
    heads = int(reached[-1] / ARROW_EVERY) or 1
    for head in range(heads):
        # Past the middle, so that the heads of a leg and of its return do not meet.
        along = reached[-1] * (head + 0.56) / heads
        step = bisect_left(reached, along)
        line = QLineF(*leg[step - 1], *leg[step])
        page_point = line.pointAt((along - reached[step - 1]) / line.length())
        marks.paint_arrow(canvas, page_point, math.atan2(line.dy(), line.dx()), stroke.color().name(), arrow)
        x = page_point.x()
        y = page_point.y()
        canvas.labels.avoid([(x - 3, y - 3), (x + 3, y - 3), (x + 3, y + 3), (x - 3, y + 3)])


def paint_turn(canvas: Canvas, page_point: QPointF, colour: str, radius: float = TURN_RADIUS) -> None:
    """The sign for a change of course."""
    canvas.use(pen(colour, round(radius / 2, 1)), brush(canvas.theme.paper))
    canvas.painter.drawEllipse(page_point, radius, radius)


def paint_wait(canvas: Canvas, page_point: QPointF, colour: str, size: float = WAIT_RADIUS) -> None:
    """The sign for a pause."""
    x = page_point.x()
    y = page_point.y()
    box = QRectF(x - size, y - size, 2 * size, 2 * size)
    canvas.use(pen(colour, 1.1), brush(canvas.theme.paper)).drawRoundedRect(box, 1.5, 1.5)
    for side in (-0.34 * size, 0.34 * size):
        canvas.line(x + side, y - 0.42 * size, x + side, y + 0.42 * size, pen(colour, 1.3))
