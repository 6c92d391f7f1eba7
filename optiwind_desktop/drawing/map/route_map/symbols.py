"""What both kinds of story map draw the same way: routes, stops, and which fires take part."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from itertools import accumulate, pairwise

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QPen, QPolygonF

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, brush, pen
from optiwind_desktop.drawing.core.fonts import SMALL
from optiwind_desktop.drawing.core.labels import short
from optiwind_desktop.drawing.core.scene import Scene, derived
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.drawing.map.route_map.callouts import Callouts, Words
from optiwind_desktop.drawing.map.route_map.journey import Stop
from optiwind_desktop.game import FireState, ReleasedFire, Run, Units
from optiwind_desktop.territory import Number, Point
from optiwind_desktop.text.numbers import format_number

ARROW_EVERY = 170.0
TURN_RADIUS, WAIT_RADIUS, BADGE_RADIUS = 2.6, 5.0, 6.3


def cast(scene: Scene, start: Number) -> list[tuple[ReleasedFire, FireState]]:
    """The fires that matter between `start` and the scene's moment, as they then stand, heaviest first."""
    run, now = scene.run, scene.now
    fires = [
        (fire, run.state(fire, now))
        for fire in run.fires
        if fire.report <= now
        and (service.time if (service := run.service(fire.id)) else fire.deadline) >= start
    ]
    return sorted(fires, key=lambda pair: -pair[0].weight)


def is_weighted(run: Run) -> bool:
    """Whether its weights say anything. On a day of fires that all weigh 1, they only count them."""
    return not run.finished or any(fire.weight != 1 for fire in run.fires)


def name_and_weight(run: Run, fire: ReleasedFire) -> str:
    return short(fire.label) + (f" ({format_number(fire.weight)})" if derived(run, is_weighted) else "")


def name_of(scene: Scene, fire: ReleasedFire, state: FireState, theme: Theme) -> Words:
    text = short(fire.label) if state is FireState.ASSESSING else name_and_weight(scene.run, fire)
    faded = state in (FireState.LOST, FireState.ASSESSING)
    return Words(
        text, scene.colours.get(fire.id, theme.muted if faded else theme.foreground), fire.id == scene.fire
    )


def waiting(units: Units, waits: Sequence[Stop]) -> str:
    """The waits at one place."""
    if len(waits) > 2:
        return f"{len(waits)} waits, {units.duration(sum(stop.leave - stop.free for stop in waits))} in all"
    return "waits " + ", ".join(f"{units.clock(stop.free)}–{units.clock(stop.leave)}" for stop in waits)


def paint_leg(canvas: Canvas, callouts: Callouts, leg: Sequence[Point], stroke: QPen, arrow: float) -> None:
    """In page units, with arrowheads of size `arrow` if it is long enough to carry them."""
    canvas.use(stroke).drawPolyline(QPolygonF([QPointF(*point) for point in leg]))
    callouts.avoid(leg)
    reached = list(accumulate((math.dist(a, b) for a, b in pairwise(leg)), initial=0.0))
    if not arrow or reached[-1] < 6 * arrow:
        return
    heads = int(reached[-1] / ARROW_EVERY) or 1
    for head in range(heads):
        # Past the middle, so that the heads of a leg and of its return do not meet.
        at = reached[-1] * (head + 0.56) / heads
        step = bisect_left(reached, at)
        line = QLineF(*leg[step - 1], *leg[step])
        spot = line.pointAt((at - reached[step - 1]) / line.length())
        marks.paint_arrow(canvas, spot, math.atan2(line.dy(), line.dx()), stroke.color().name(), arrow)
        x, y = spot.x(), spot.y()
        callouts.avoid([(x - 3, y - 3), (x + 3, y - 3), (x + 3, y + 3), (x - 3, y + 3)])


def paint_turn(canvas: Canvas, spot: QPointF, colour: str, radius: float = TURN_RADIUS) -> None:
    canvas.use(pen(colour, round(radius / 2, 1)), brush(canvas.theme.paper)).drawEllipse(spot, radius, radius)


def paint_badge(
    canvas: Canvas, spot: QPointF, rank: int, radius: float = BADGE_RADIUS, colour: str | None = None
) -> None:
    """A served fire, with its place in the order of service."""
    canvas.use(fill=brush(colour or canvas.theme.served)).drawEllipse(spot, radius, radius)
    size = SMALL if radius >= 8 else SMALL - 2
    canvas.text(spot.x(), spot.y(), str(rank), canvas.theme.paper, size, bold=True, align="centre")


def paint_wait(canvas: Canvas, spot: QPointF, colour: str, size: float = WAIT_RADIUS) -> None:
    """The sign for a pause."""
    x, y = spot.x(), spot.y()
    box = QRectF(x - size, y - size, 2 * size, 2 * size)
    canvas.use(pen(colour, 1.1), brush(canvas.theme.paper)).drawRoundedRect(box, 1.5, 1.5)
    for side in (-0.34 * size, 0.34 * size):
        canvas.line(x + side, y - 0.42 * size, x + side, y + 0.42 * size, pen(colour, 1.3))
