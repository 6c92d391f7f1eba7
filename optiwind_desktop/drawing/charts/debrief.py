"""A debrief's pictures: one decision with the better plan, the scores, and the grades along the day."""

import math
from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter, QPolygonF

from optiwind_desktop.drawing.captions import provenance
from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, Frame, brush, pen
from optiwind_desktop.drawing.core.fonts import BODY, elided, text_width
from optiwind_desktop.drawing.core.label_text import Words
from optiwind_desktop.drawing.core.legend import BASE_KEY, Key, state_keys
from optiwind_desktop.drawing.core.panels import Panel, grid, legend_panel, space, stack, text_panel
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.core.theme import Stroke, Theme
from optiwind_desktop.drawing.map.crews import BaseLayer, CrewLayer
from optiwind_desktop.drawing.map.fire_labels import FireLabelLayer, anchor_of, with_weight
from optiwind_desktop.drawing.map.fires import BURNING, FireLayer, PlainFireLayer, paint_fires, record_fire
from optiwind_desktop.drawing.map.ground import ScaleLayer, ground_layers
from optiwind_desktop.drawing.map.layers import Depth, DrawnFire, FunctionLayer, Layer, MapCanvas
from optiwind_desktop.drawing.map.painter import paint_map
from optiwind_desktop.drawing.map.route_map.area import area_height
from optiwind_desktop.drawing.map.routes import LineLayer, PlanLayer, trails
from optiwind_desktop.game import FireState, ReleasedFire, Run
from optiwind_desktop.territory import Place
from optiwind_desktop.text.numbers import format_number, format_percent
from optiwind_desktop.training.debrief import words
from optiwind_desktop.training.debrief.debriefing import BAD_LUCK, Debriefing, Review
from optiwind_desktop.training.grading.grades import Grade

TONES = {
    Grade.SOUND: "served",
    BAD_LUCK: "warning",
    Grade.DEFENSIBLE: "accent",
    Grade.EXCUSED: "muted",
    Grade.MINOR: "muted",
    Grade.MISTAKE: "danger",
    Grade.UNGRADED: "muted",
}
"""The name of each verdict's colour in a theme."""

ROW = 22.0
MOST_STOPS = 6
MOST_RINGED = 4
MARGIN = 10
CROWD = 40
FEW_CHOICES = 5
PLAN_DASH = (3.0, 2.4)
SIDESTEP = 7.0
"""On a road, the order and the better plan run on either side of it, or one would hide the other."""


def day_scene(debriefing: Debriefing) -> Scene:
    """The optimum comes second, so that it keeps its line whichever policies follow."""
    run, solution = debriefing.run, debriefing.solution
    if solution is None:
        return Scene(run)
    bound = solution.run.served_weight if solution.proven else solution.bound
    best = () if run.driver.kind == "optimum" and not debriefing.gap else (solution.run,)
    return Scene(run, (*best, *debriefing.rivals), bound=bound)


def paint_verdict(canvas: Canvas, spot: QPointF, verdict: str, size: float = 5) -> None:
    """A triangle for a mistake, a ring for bad luck, a tick for a sound order, a square for the rest."""
    theme, ink = canvas.theme, getattr(canvas.theme, TONES[verdict])
    if verdict == Grade.MISTAKE:
        corners = [spot + QPointF(x, y) * size for x, y in ((0, -1.15), (1.2, 0.95), (-1.2, 0.95))]
        canvas.use(pen(theme.paper, 1), brush(ink)).drawPolygon(QPolygonF(corners))
    elif verdict == BAD_LUCK:
        canvas.use(pen(ink, size / 2.6), brush(theme.paper)).drawEllipse(spot, size * 0.8, size * 0.8)
    elif verdict == Grade.SOUND:
        marks.paint_fire(canvas, spot, size, FireState.SERVED)
    else:
        corner = QPointF(size, size) * 0.8
        canvas.use(pen(theme.paper, 1), brush(ink)).drawRect(QRectF(spot - corner, spot + corner))


def paint_verdicts(canvas: Canvas, reviews: Sequence[Review], y: float) -> None:
    """Along a time axis, those that cost something. Mistakes go on top."""
    costly = (review for review in reviews if review.verdict not in (Grade.SOUND, Grade.UNGRADED))
    for review in sorted(costly, key=lambda review: review.verdict == Grade.MISTAKE):
        x = canvas.frame.x(review.judgement.time)
        if canvas.frame.rect.left() <= x <= canvas.frame.rect.right():
            paint_verdict(canvas, QPointF(x, y), review.verdict)


def scores_panel(scene: Scene, size: int = BODY) -> Panel:
    """A bar for each crew, out of the whole day's weight. It is the key to their lines too."""
    indices = range(len(scene.runs))

    def paint(painter: QPainter, rect: QRectF, theme: Theme) -> None:
        canvas, total = Canvas(painter, theme, Frame(rect)), scene.run.total_weight
        best = max(run.served_weight for run in scene.runs)
        names = min(max(text_width(scene.title(i), size, True) for i in indices), rect.width() * 0.38)
        numbers = max(text_width(format_number(run.served_weight), size, True) for run in scene.runs)
        left, right = rect.left() + names + 40, rect.right() - numbers - 56
        for index, run in enumerate(scene.runs):
            y, stroke, lead = rect.top() + ROW * (index + 0.5), scene.stroke(index, theme), not index
            canvas.line(rect.left() + 2, y, rect.left() + 22, y, pen(stroke.colour, 2.2, stroke.dash))
            name = elided(scene.title(index), names + 1, size, lead)
            canvas.text(rect.left() + 30, y, name, size=size, bold=lead)
            length = (right - left) * float(run.served_weight / total) if total else 0
            painter.fillRect(QRectF(left, y - 5, right - left, 10), brush(theme.grid))
            painter.fillRect(QRectF(left, y - 5, length, 10), brush(stroke.colour, 1 if lead else 0.55))
            canvas.text(
                rect.right() - 46, y, format_number(run.served_weight), size=size, bold=lead, align="right"
            )
            if scene.bound is not None:
                canvas.text(
                    rect.right(), y, format_percent(run.ratio(best)), theme.muted, size, align="right"
                )

    return Panel(paint, lambda width: ROW * len(indices), give=0)


def routes_panel(scene: Scene) -> Panel:
    """Each crew's whole day on a small map of its own, in as many columns as make the maps largest."""
    territory = scene.run.scenario.territory
    left, bottom, right, top = territory.bounds
    count, flat = len(scene.runs), territory.kind == "segment"
    shape = 0.08 if flat else min(max((top - bottom) / ((right - left) or 1), 0.2), 3)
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
    return stack(maps, legend_panel([*state_keys((FireState.SERVED, FireState.LOST)), BASE_KEY]))


def _caption(flat: bool) -> float:
    return ROW - 6 if flat else 2 * ROW - 12


def _paint_route(scene: Scene, painter: QPainter, rect: QRectF, theme: Theme) -> None:
    run, territory = scene.run, scene.run.scenario.territory
    flat = territory.kind == "segment"
    room = rect.adjusted(0, _caption(flat), 0, 0)
    canvas = Canvas(painter, theme, Frame.fitting(room, territory.bounds, margin=MARGIN))
    stroke, y = scene.stroke(0, theme), rect.top() + 8
    served = run.rules.units.amount(run.served_weight)
    name = elided(scene.title(0), rect.width(), bold=True)
    canvas.text(rect.left(), y, name, bold=True)
    x, y = (rect.left() + text_width(name, bold=True) + 8, y) if flat else (rect.left(), y + 15)
    canvas.line(x + 1, y, x + 21, y, pen(stroke.colour, 2.2, stroke.dash))
    canvas.text(x + 27, y, served, theme.muted)
    scale = min(max(rect.width() / 400, 0.55), 0.85) * (0.6 if len(run.fires) > CROWD else 1)
    sizes = marks.FireSizes.of(fire.weight for fire in run.fires)
    layers = [
        *ground_layers(run.scenario),
        *(LineLayer(trail.points, Stroke(stroke.colour), 1.1, 0.85) for trail in trails(run)),
        BaseLayer.of(run.rules, 5),
        PlainFireLayer(
            [fire.fire for fire in run.fires if run.service(fire.id)], scale, FireState.SERVED, sizes
        ),
        PlainFireLayer(
            [fire.fire for fire in run.fires if not run.service(fire.id)], scale, FireState.LOST, sizes
        ),
    ]
    paint_map(canvas, run.scenario, layers)


def decision_keys(review: Review) -> list[Key]:
    def sample(role: str, dash: tuple[float, ...], canvas: Canvas, spot: QPointF) -> None:
        stroke = pen(getattr(canvas.theme, role), 2.4, dash)
        canvas.line(spot.x() - 11, spot.y(), spot.x() + 11, spot.y(), stroke)

    judgement = review.judgement
    keys = [Key("the order", partial(sample, "accent", ()), 24)] if _goal(review) is not None else []
    if review.unlucky:
        keys.append(Key("with hindsight", partial(sample, "warning", PLAN_DASH), 24))
        keys.append(Key("not yet known", partial(_paint_unknown, radius=5)))
    elif _plan(review):
        name = "the better plan" if judgement.known_loss else "the best plan from there"
        keys.append(Key(name, partial(sample, "served", PLAN_DASH), 24))
    if _given_up(review):
        keys.append(Key("given up", partial(_paint_given_up, radius=6)))
    return [*keys, *state_keys((FireState.OPEN, FireState.OUT_OF_REACH))]


def decision_bounds(run: Run, review: Review) -> tuple[float, float, float, float]:
    """The whole territory or, where many fires burn, the part of it that the decision is about."""
    territory, judgement = run.scenario.territory, review.judgement
    if territory.kind in ("segment", "star") or judgement.choices <= FEW_CHOICES:
        return territory.bounds
    fires = (*_plan(review), *_given_up(review), judgement.target, words.surprise(review))
    places = [judgement.place, *(fire.at for fire in fires if fire is not None)]
    xs, ys = zip(*map(territory.point, places), strict=True)
    air = float(territory.diameter) / 20
    return min(xs) - air, min(ys) - air, max(xs) + air, max(ys) + air


def decision_layers(run: Run, review: Review, theme: Theme) -> list[Layer]:
    """All that lies on the ground at a decision. Fires long over are left out, as they had no part in it."""
    judgement = review.judgement
    territory = run.scenario.territory
    scene = Scene(run, time=judgement.time)
    colour = theme.warning if review.unlucky else theme.served
    stops = [judgement.place, *(fire.at for fire in _plan(review))]
    aside = 0 if territory.kind == "polygon" else SIDESTEP
    layers = [ScaleLayer(), PlanLayer(territory, stops, Stroke(colour, PLAN_DASH), aside)]
    if (goal := _goal(review)) is not None:
        layers.append(PlanLayer(territory, [judgement.place, goal], Stroke(theme.accent)))
    named = _named_fires(review, theme)
    return [
        *layers,
        BaseLayer.of(run.rules),
        FireLayer(scene, only=lambda fire, state: fire.index < judgement.known and state in BURNING),
        FunctionLayer(partial(_paint_stakes, review), Depth.FIRES),
        CrewLayer(scene),
        FunctionLayer(partial(_paint_plan_numbers, review, colour), Depth.CREWS),
        FunctionLayer(partial(_paint_names, run, named), Depth.LABELS),
        FireLabelLayer(10, frozenset(named)),
    ]


def _unknown_fires(review: Review) -> list[ReleasedFire]:
    fires = dict.fromkeys((*_plan(review), words.surprise(review) if review.unlucky else None))
    return [fire for fire in fires if fire is not None and fire.index >= review.judgement.known]


def _named_fires(review: Review, theme: Theme) -> dict[str, str]:
    """The colour of each fire that the explanation names, by id."""
    target = review.judgement.target
    named = {} if target is None else {target.id: theme.accent}
    named |= {fire.id: theme.danger for fire in _given_up(review)}
    return named | {fire.id: theme.warning for fire in _unknown_fires(review)}


def _paint_stakes(review: Review, canvas: MapCanvas) -> None:
    """The fires not yet known, and a ring round each that was given up."""
    colour = canvas.theme.warning
    unknown = _unknown_fires(review)
    paint_fires(
        canvas,
        [
            DrawnFire(fire.fire, canvas.locate(fire.at), 8, FireState.UNREPORTED, colour=colour)
            for fire in unknown
        ],
    )
    for fire in _given_up(review):
        if (drawn := canvas.fires.get(fire.id)) is not None:
            _paint_given_up(canvas, drawn.page_point, drawn.radius + 8)
            record_fire(canvas, drawn._replace(rings=5))


def _paint_plan_numbers(review: Review, colour: str, canvas: MapCanvas) -> None:
    plan = _plan(review)
    for number, fire in enumerate(plan, start=1):
        if len(plan) > 1 and fire.id in canvas.fires:
            marks.paint_number(canvas, canvas.fires[fire.id].page_point, number, colour)


def _paint_names(run: Run, colours: dict[str, str], canvas: MapCanvas) -> None:
    for fire_id, colour in colours.items():
        if (drawn := canvas.fires.get(fire_id)) is not None:
            text = with_weight(drawn.fire)
            if drawn.state is FireState.UNREPORTED:
                text += f", {words.at(run.rules.units, run.fire(fire_id).release)}"
            canvas.labels.place_at_any(
                [anchor_of(canvas, drawn)], [[Words(text, colour, bold=True)]], force=True
            )


def decision_panel(run: Run, review: Review, tallest: float = 420) -> Panel:
    territory = run.scenario.territory

    def paint(painter: QPainter, rect: QRectF, theme: Theme) -> None:
        canvas = Canvas(painter, theme, Frame.fitting(rect, decision_bounds(run, review), margin=26))
        paint_map(canvas, run.scenario, [*ground_layers(run.scenario), *decision_layers(run, review, theme)])

    def height(width: float) -> float:
        return 120 if territory.kind == "segment" else min(area_height(territory, width), tallest)

    return stack(Panel(paint, height), legend_panel(decision_keys(review)))


def decision_sheet(run: Run, review: Review) -> Panel:
    """A decision as a figure that stands by itself."""
    return stack(
        text_panel(f"{words.caption(run, review)} · {words.VERDICTS[review.verdict]}", BODY, bold=True),
        text_panel(words.explanation(run, review), most=5),
        space(4),
        decision_panel(run, review),
        text_panel(provenance(Scene(run)), muted=True, most=3),
    )


def _goal(review: Review) -> Place | None:
    judgement = review.judgement
    goal = judgement.target.at if judgement.target else judgement.order.place
    return None if goal == judgement.place else goal


def _plan(review: Review) -> Sequence[ReleasedFire]:
    """With hindsight, only as far as the fire that made the difference."""
    if not review.unlucky or review.hindsight is None:
        return review.judgement.best[:MOST_STOPS]
    plan, fire = review.hindsight.plan, words.surprise(review)
    return plan[: min(plan.index(fire) + 1 if fire else 1, MOST_STOPS)]


def _given_up(review: Review) -> list[ReleasedFire]:
    dropped = (fire for fire in review.judgement.best if fire not in review.judgement.kept)
    return sorted(dropped, key=lambda fire: -fire.weight)[:MOST_RINGED]


def _paint_given_up(canvas: Canvas, spot: QPointF, radius: float) -> None:
    danger = canvas.theme.danger
    canvas.use(pen(danger, 1.8), brush(danger, 0.1)).drawEllipse(spot, radius, radius)


def _paint_unknown(canvas: Canvas, spot: QPointF, radius: float) -> None:
    marks.paint_fire(canvas, spot, radius, FireState.UNREPORTED, colour=canvas.theme.warning)
