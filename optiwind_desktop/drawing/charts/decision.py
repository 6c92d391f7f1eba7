"""One decision on the map: the orders, the better plan, what was given up, and any habit."""

from collections.abc import Iterator
from functools import partial

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.drawing.captions import provenance
from optiwind_desktop.drawing.charts.debrief import day_bounds
from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, Frame, brush, pen
from optiwind_desktop.drawing.core.fonts import BODY
from optiwind_desktop.drawing.core.label_text import Words
from optiwind_desktop.drawing.core.legend import Key, state_keys
from optiwind_desktop.drawing.core.panels import Panel, legend_panel, space, stack, text_panel
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.core.theme import Stroke, Theme
from optiwind_desktop.drawing.map.crews import BaseLayer, CrewLayer
from optiwind_desktop.drawing.map.extent import sides
from optiwind_desktop.drawing.map.fire_labels import FireLabelLayer, anchor_of, with_weight
from optiwind_desktop.drawing.map.fires import BURNING, FireLayer, paint_fires, record_fire
from optiwind_desktop.drawing.map.ground import ScaleLayer, ground_layers
from optiwind_desktop.drawing.map.layers import Depth, DrawnFire, FunctionLayer, Layer, MapCanvas
from optiwind_desktop.drawing.map.painter import paint_map
from optiwind_desktop.drawing.map.routes import LineLayer, PlanLayer, trails
from optiwind_desktop.game import FireState, Run
from optiwind_desktop.territory.base import MapBounds
from optiwind_desktop.training.debrief import words
from optiwind_desktop.training.debrief.debriefing import Review
from optiwind_desktop.training.debrief.moment import DecisionMoment, PlanKind, decision_moment
from optiwind_desktop.training.debrief.phrases import at

FEW_CHOICES = 5
PLAN_DASH = (3.0, 2.4)
SIDESTEP = 7.0
"""On a road, the order and the better plan run on either side of it, or one would hide the other."""
PLAN_KEYS = {
    PlanKind.BEST: "the best plan from there",
    PlanKind.BETTER: "the better plan",
    PlanKind.FORESEEN: "with the future known",
    PlanKind.MOVE_UP: "where to move up",
}


def decision_keys(moment: DecisionMoment) -> list[Key]:
    """The keys to what this decision's map shows."""
    keys = []
    if moment.time_key:
        keys.append(Key(moment.time_key, lambda canvas, centre: None, 0))
    if moment.orders:
        keys.append(Key("the order", partial(_paint_sample, "accent", ()), 24))
    if moment.trail:
        keys.append(Key("the crew's way", partial(_paint_sample, "accent", ()), 24))
    if moment.plan:
        keys.append(Key(PLAN_KEYS[moment.plan_kind], partial(_paint_sample, _tone(moment), PLAN_DASH), 24))
    if moment.unknown:
        keys.append(Key("not yet reported", partial(_paint_unknown, radius=5)))
    if moment.ringed:
        keys.append(Key(moment.ring_key, partial(_paint_ring, radius=6)))
    if moment.uncovered:
        keys.append(Key("too far from any crew", _paint_uncovered_place))
    return [*keys, *state_keys(BURNING)]


def decision_bounds(run: Run, review: Review) -> MapBounds:
    """The whole day's ground or, where much is going on, the part of it that the decision is about."""
    territory = run.scenario.territory
    moment = decision_moment(run, review)
    simple = review.judgement.choices <= FEW_CHOICES and len(run.paths) == 1
    if territory.kind in ("segment", "star") or simple or moment.uncovered:
        return territory.bounds
    places = [place for way in (*moment.orders, *moment.plan) for place in way.stops]
    places += [fire.at for fire in (*moment.ringed, *moment.unknown, *moment.targets)]
    places += [run.path_of(crew).place_at(moment.time) for crew in moment.crews]
    xs, ys = zip(*map(territory.point, places), strict=True)
    air = max(sides(day_bounds(run))) / 10
    return min(xs) - air, min(ys) - air, max(xs) + air, max(ys) + air


def decision_layers(run: Run, moment: DecisionMoment, theme: Theme) -> list[Layer]:
    """All that lies on the ground at a decision. Fires long over are left out, as they had no part in it."""
    scene = Scene(run, time=moment.time)
    named = {fire.id: theme.accent for fire in moment.targets}
    named |= {fire.id: theme.danger for fire in moment.ringed}
    named |= {fire.id: theme.warning for fire in moment.unknown}
    return [
        ScaleLayer(),
        FunctionLayer(partial(_paint_uncovered, moment), Depth.SHADING),
        *_lines(run, moment, theme),
        BaseLayer.of(run.rules),
        FireLayer(scene, only=lambda fire, state: fire.index < moment.known and state in BURNING),
        FunctionLayer(partial(_paint_stakes, moment), Depth.FIRES),
        CrewLayer(scene),
        FunctionLayer(partial(_paint_plan_numbers, moment), Depth.CREWS),
        FunctionLayer(partial(_paint_names, run, named), Depth.LABELS),
        FireLabelLayer(10, frozenset(named)),
    ]


def decision_panel(run: Run, review: Review, tallest: float = 420) -> Panel:
    """A decision's map, over its keys."""
    moment = decision_moment(run, review)
    bounds = decision_bounds(run, review)

    def paint(painter: QPainter, rect: QRectF, theme: Theme) -> None:
        canvas = Canvas(painter, theme, Frame.fitting(rect, bounds, margin=26))
        paint_map(canvas, run.scenario, [*ground_layers(run.scenario), *decision_layers(run, moment, theme)])

    def height(width: float) -> float:
        across, down = sides(bounds)
        return min(max(width * down / (across or 1) + 52, 120), tallest)

    return stack(Panel(paint, height), legend_panel(decision_keys(moment)))


def decision_sheet(run: Run, review: Review) -> Panel:
    """A decision as a figure that stands by itself."""
    return stack(
        text_panel(f"{words.caption(run, review)} · {words.verdict_text(review)}", BODY, bold=True),
        text_panel(words.explanation(run, review), most=5),
        space(4),
        decision_panel(run, review),
        text_panel(provenance(Scene(run)), muted=True, most=3),
    )


def _tone(moment: DecisionMoment) -> str:
    return "warning" if moment.plan_kind is PlanKind.FORESEEN else "served"


def _lines(run: Run, moment: DecisionMoment, theme: Theme) -> Iterator[Layer]:
    planned = Stroke(getattr(theme, _tone(moment)), PLAN_DASH)
    for way in moment.plan:
        territory = run.rules.of(way.crew).territory
        aside = 0 if run.scenario.territory.kind == "polygon" else SIDESTEP
        yield PlanLayer(territory, way.stops, planned, aside)
    for way in moment.orders:
        yield PlanLayer(run.rules.of(way.crew).territory, way.stops, Stroke(theme.accent))
    if moment.trail:
        trail = trails(run)[run.rules.crew_index(moment.crews[0])]
        yield LineLayer(trail.cut(*map(float, moment.trail)), Stroke(theme.accent), 2.4)


def _paint_uncovered(moment: DecisionMoment, canvas: MapCanvas) -> None:
    for place in moment.uncovered:
        _paint_uncovered_place(canvas, canvas.locate(place))


def _paint_stakes(moment: DecisionMoment, canvas: MapCanvas) -> None:
    """The fires not yet reported, and a ring round each that was given up or left waiting."""
    colour = canvas.theme.warning
    unknown = [
        DrawnFire(fire.fire, canvas.locate(fire.at), 8, FireState.UNREPORTED, colour=colour)
        for fire in moment.unknown
    ]
    paint_fires(canvas, unknown)
    for fire in moment.ringed:
        if (drawn := canvas.fires.get(fire.id)) is not None:
            _paint_ring(canvas, drawn.page_point, drawn.radius + 8)
            record_fire(canvas, drawn._replace(rings=5))


def _paint_plan_numbers(moment: DecisionMoment, canvas: MapCanvas) -> None:
    colour = getattr(canvas.theme, _tone(moment))
    for way in moment.plan:
        for number, fire in enumerate(way.fires, start=1):
            if len(way.fires) > 1 and fire.id in canvas.fires:
                marks.paint_number(canvas, canvas.fires[fire.id].page_point, number, colour)


def _paint_names(run: Run, colours: dict[str, str], canvas: MapCanvas) -> None:
    for fire_id, colour in colours.items():
        drawn = canvas.fires.get(fire_id)
        if drawn is None:
            continue
        text = with_weight(drawn.fire)
        if drawn.state is FireState.UNREPORTED:
            text += f", {at(run.rules.units, run.fire(fire_id).release)}"
        canvas.labels.place_at_any([anchor_of(canvas, drawn)], [[Words(text, colour, bold=True)]], force=True)


def _paint_sample(tone: str, dash: tuple[float, ...], canvas: Canvas, centre: QPointF) -> None:
    stroke = pen(getattr(canvas.theme, tone), 2.4, dash)
    canvas.line(centre.x() - 11, centre.y(), centre.x() + 11, centre.y(), stroke)


def _paint_ring(canvas: Canvas, centre: QPointF, radius: float) -> None:
    danger = canvas.theme.danger
    canvas.use(pen(danger, 1.8), brush(danger, 0.1)).drawEllipse(centre, radius, radius)


def _paint_unknown(canvas: Canvas, centre: QPointF, radius: float) -> None:
    marks.paint_fire(canvas, centre, radius, FireState.UNREPORTED, colour=canvas.theme.warning)


def _paint_uncovered_place(canvas: Canvas, centre: QPointF) -> None:
    canvas.use(fill=brush(canvas.theme.danger, 0.3)).drawEllipse(centre, 3.2, 3.2)
