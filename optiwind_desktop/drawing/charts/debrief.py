"""A debrief's pictures of the whole day: the scores, the routes, and the grades along the time axis."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter, QPolygonF

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, Frame, brush, pen
from optiwind_desktop.drawing.core.fonts import BODY, elided, text_width
from optiwind_desktop.drawing.core.legend import BASE_KEY, state_keys
from optiwind_desktop.drawing.core.panels import Panel, grid, legend_panel, stack
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.core.theme import Stroke, Theme
from optiwind_desktop.drawing.map.crews import BaseLayer
from optiwind_desktop.drawing.map.extent import action_bounds, sides
from optiwind_desktop.drawing.map.fires import PlainFireLayer
from optiwind_desktop.drawing.map.ground import ground_layers
from optiwind_desktop.drawing.map.layers import Depth
from optiwind_desktop.drawing.map.painter import paint_map
from optiwind_desktop.drawing.map.routes import LineLayer, trails
from optiwind_desktop.game import FireState, ReleasedFire, Run
from optiwind_desktop.territory.base import MapBounds
from optiwind_desktop.text.numbers import format_number, format_percent
from optiwind_desktop.training.debrief.debriefing import BAD_LUCK, Debriefing, Review
from optiwind_desktop.training.debrief.summary import compared, par_to_share
from optiwind_desktop.training.grading.judgement import Grade

TONES = {
    Grade.SOUND: "served",
    BAD_LUCK: "warning",
    Grade.DEFENSIBLE: "accent",
    Grade.EXCUSED: "muted",
    Grade.MINOR: "muted",
    Grade.HABIT: "danger",
    Grade.MISTAKE: "danger",
    Grade.UNGRADED: "muted",
}
"""The name of each verdict's colour in a theme."""

ROW = 22.0
MARGIN = 10
CROWD = 24


def day_scene(debriefing: Debriefing) -> Scene:
    """The run, with par, the best possible and the rest laid over it, each under its name."""
    shown = compared(debriefing)
    others = tuple(each.run for each in shown[1:])
    scene = Scene(debriefing.run, others, titles=tuple(each.title for each in shown))
    solution = debriefing.solution
    if solution is None:
        return scene
    return replace(scene, bound=solution.run.served_weight if solution.proven else solution.bound)


def first_runs(scene: Scene, count: int) -> Scene:
    """The scene with only its first so many runs."""
    return replace(scene, others=scene.others[: count - 1], titles=scene.titles[:count])


def day_bounds(run: Run) -> MapBounds:
    """The part of the territory where the day took place. A road or a star is shown whole."""
    territory = run.scenario.territory
    return territory.bounds if territory.kind in ("segment", "star") else action_bounds(run.scenario)


def paint_verdict(canvas: Canvas, centre: QPointF, verdict: str, size: float = 5) -> None:
    """A triangle for a mistake, a ring for bad luck, a tick for a sound order, a square for the rest."""
    theme = canvas.theme
    colour = getattr(theme, TONES[verdict])
    if verdict == Grade.MISTAKE:
        corners = [centre + QPointF(x, y) * size for x, y in ((0, -1.15), (1.2, 0.95), (-1.2, 0.95))]
        canvas.use(pen(theme.paper, 1), brush(colour)).drawPolygon(QPolygonF(corners))
    elif verdict == BAD_LUCK:
        canvas.use(pen(colour, size / 2.6), brush(theme.paper)).drawEllipse(centre, size * 0.8, size * 0.8)
    elif verdict == Grade.SOUND:
        marks.paint_fire(canvas, centre, size, FireState.SERVED)
    else:
        corner = QPointF(size, size) * 0.8
        canvas.use(pen(theme.paper, 1), brush(colour)).drawRect(QRectF(centre - corner, centre + corner))


def paint_verdicts(canvas: Canvas, reviews: Sequence[Review], y: float) -> None:
    """Along a time axis, the verdicts of the decisions that cost something. Mistakes go on top."""
    costly = (each for each in reviews if each.costly and each.verdict not in (Grade.SOUND, Grade.UNGRADED))
    for review in sorted(costly, key=lambda review: review.verdict == Grade.MISTAKE):
        x = canvas.frame.x(review.judgement.time)
        if canvas.frame.rect.left() <= x <= canvas.frame.rect.right():
            paint_verdict(canvas, QPointF(x, y), review.verdict)


def scores_panel(debriefing: Debriefing, size: int = BODY) -> Panel:
    """A bar for each run, out of the whole day's weight, and its share of par. It is their key too."""
    scene = day_scene(debriefing)
    indices = range(len(scene.runs))
    total = scene.run.total_weight
    par = par_to_share(debriefing)

    def paint(painter: QPainter, rect: QRectF, theme: Theme) -> None:
        canvas = Canvas(painter, theme, Frame(rect))
        names = min(max(text_width(scene.title(i), size, True) for i in indices), rect.width() * 0.38)
        numbers = max(text_width(format_number(run.served_weight), size, True) for run in scene.runs)
        left = rect.left() + names + 40
        right = rect.right() - numbers - 56
        for index, run in enumerate(scene.runs):
            y = rect.top() + ROW * (index + 0.5)
            stroke = scene.stroke(index, theme)
            lead = not index
            canvas.line(rect.left() + 2, y, rect.left() + 22, y, pen(stroke.colour, 2.2, stroke.dash))
            name = elided(scene.title(index), names + 1, size, lead)
            canvas.text(rect.left() + 30, y, name, size=size, bold=lead)
            length = (right - left) * float(run.served_weight / total) if total else 0
            painter.fillRect(QRectF(left, y - 5, right - left, 10), brush(theme.grid))
            painter.fillRect(QRectF(left, y - 5, length, 10), brush(stroke.colour, 1 if lead else 0.55))
            saved = format_number(run.served_weight)
            canvas.text(rect.right() - 46, y, saved, size=size, bold=lead, align="right")
            if par:
                share = format_percent(run.served_weight / par)
                canvas.text(rect.right(), y, share, theme.muted, size, align="right")

    return Panel(paint, lambda width: ROW * len(indices), give=0)


def routes_panel(scene: Scene) -> Panel:
    """Each run's whole day on a small map of its own, in as many columns as make the maps largest."""
    count = len(scene.runs)
    flat = scene.run.scenario.territory.kind == "segment"
    across, down = sides(day_bounds(scene.run))
    shape = 0.08 if flat else min(max(down / (across or 1), 0.2), 3)
    cells = [Panel(partial(_paint_route, scene.alone(index)), lambda width: 0) for index in range(count)]

    def paint(painter: QPainter, rect: QRectF, theme: Theme) -> None:
        def size(columns: int) -> float:
            height = rect.height() / math.ceil(count / columns) - _caption(flat)
            return min(rect.width() / columns - 2 * MARGIN, (height - (0 if flat else 2 * MARGIN)) / shape)

        grid(cells, max(range(1, count + 1), key=size)).paint(painter, rect, theme)

    columns = min(count, 2 if flat or count == 4 else 3)
    maps = Panel(
        paint, lambda width: math.ceil(count / columns) * (width / columns * min(shape, 1) + 2 * ROW)
    )
    states = [FireState.SERVED, FireState.LOST]
    if not scene.run.finished:
        states.append(FireState.OPEN)
    return stack(maps, legend_panel([*state_keys(states), BASE_KEY]))


def _caption(flat: bool) -> float:
    return ROW - 6 if flat else 2 * ROW - 12


def _paint_route(scene: Scene, painter: QPainter, rect: QRectF, theme: Theme) -> None:
    run = scene.run
    flat = run.scenario.territory.kind == "segment"
    room = rect.adjusted(0, _caption(flat), 0, 0)
    canvas = Canvas(painter, theme, Frame.fitting(room, day_bounds(run), margin=MARGIN))
    stroke = scene.stroke(0, theme)
    name = elided(scene.title(0), rect.width(), bold=True)
    x = rect.left()
    y = rect.top() + 8
    canvas.text(x, y, name, bold=True)
    if flat:
        x += text_width(name, bold=True) + 8
    else:
        y += 15
    canvas.line(x + 1, y, x + 21, y, pen(stroke.colour, 2.2, stroke.dash))
    canvas.text(x + 27, y, run.rules.units.amount(run.served_weight), theme.muted)
    scale = min(max(rect.width() / 400, 0.55), 0.85) * (0.7 if len(run.fires) > CROWD else 1)
    sizes = marks.FireSizes.of(fire.weight for fire in run.fires)
    layers = [
        *(layer for layer in ground_layers(run.scenario) if layer.depth <= Depth.TERRITORY),
        *(LineLayer(trail.points, Stroke(stroke.colour), 1.1, 0.85) for trail in trails(run)),
        BaseLayer.of(run.rules, 5),
    ]
    for state in (FireState.SERVED, FireState.OPEN, FireState.LOST):
        fires = [fire.fire for fire in run.fires if _last_state(run, fire) is state]
        layers.append(PlainFireLayer(fires, scale, state, sizes))
    paint_map(canvas, run.scenario, layers)


def _last_state(run: Run, fire: ReleasedFire) -> FireState:
    if run.service(fire.id):
        return FireState.SERVED
    return FireState.OPEN if run.no_return(fire) is None else FireState.LOST
