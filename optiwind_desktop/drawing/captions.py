"""The words and keys around a figure: what day it is, who scored what, what each symbol means."""

from collections.abc import Collection, Sequence
from functools import partial

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, Frame, brush, pen
from optiwind_desktop.drawing.core.fonts import SMALL, elided, text_width
from optiwind_desktop.drawing.core.legend import NO_RETURN_KEY, Key, line_key, state_keys
from optiwind_desktop.drawing.core.panels import Panel
from optiwind_desktop.drawing.core.scene import OPTIMUM, Scene, Stretch, derived
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.drawing.core.wrap import wrapped
from optiwind_desktop.drawing.map.fire_labels import is_weighted
from optiwind_desktop.drawing.map.fires import SETTLED
from optiwind_desktop.drawing.map.keys import crew_keys, moment_keys
from optiwind_desktop.drawing.map.route_map.contents import RouteMap
from optiwind_desktop.drawing.map.route_map.journey import instant
from optiwind_desktop.drawing.map.route_map.panel import route_map_keys
from optiwind_desktop.drawing.timeline.decisions import errands
from optiwind_desktop.drawing.timeline.position import CROWD
from optiwind_desktop.game import FireState
from optiwind_desktop.territory import Number
from optiwind_desktop.text.numbers import format_number, format_percent

ROW = 16.0
SAMPLE = 30.0
"""The room for a run's line, left of its name."""


def setting(scene: Scene, title: str, span: Stretch | None, film: bool = False) -> str:
    """The instant or the stretch that is shown, and the rules."""
    rules, units = scene.run.rules, scene.run.scenario.units
    date = f"{units.start.day} {units.start:%B %Y}" if units.start else ""
    parts = [] if date in title else [date]
    if span is not None and not film:
        parts.append(f"from {instant(units, span[0])} to {instant(units, span[1])}")
    if film or (scene.under_way and (span is None or scene.now < span[1])):
        parts.append(f"at {instant(units, scene.now)}")
    if units.time or rules.speed != 1:
        parts.append(f"speed {units.pace(rules.speed)}")
    parts += [f"delay {units.duration(rules.delay)}", f"window {units.duration(rules.window)}"]
    if rules.on_scene:
        parts.append(f"{units.duration(rules.on_scene)} on scene")
    text = " · ".join(parts)
    return text[0].upper() + text[1:]


def provenance(scene: Scene) -> str:
    scenario = scene.run.scenario
    invented = "Invented fires, not a real day." if scenario.units.time else "Invented fires."
    return f"{invented if scenario.invented else ''} {scenario.credit}".strip()


def score(scene: Scene, index: int, brief: bool = False) -> str:
    """A run's result at the scene's moment. Only a finished game is measured against the optimum."""
    run, now, units = scene.runs[index], scene.now, scene.run.scenario.units
    released = [fire.weight for fire in run.fires if fire.release <= now]
    served, total = run.score_at(now), sum(released)
    if not released:
        return "no fire yet" if scene.under_way else "no fires"
    count = sum(service.time <= now for service in run.services)
    fires = f"{count:,} of {len(released):,} {'fire' if len(released) == 1 else 'fires'}"
    weight = f", weight {format_number(served)} of {units.amount(total)}" if derived(run, is_weighted) else ""
    text = f"{fires}{weight} ({format_percent(served / total)})"
    if brief or scene.under_way or scene.best is None:
        return text
    best, proven = scene.runs[scene.best], scene.title(scene.best) == OPTIMUM
    if run.driver.kind != "optimum":
        return (
            f"{text}; {format_percent(run.ratio(best.served_weight))} "
            f"of the {'optimum' if proven else 'best found'}"
        )
    if proven:
        return text
    limit = "" if scene.bound is None else f": the optimum is at most {units.amount(scene.bound)}"
    return f"{text}; not proved{limit}"


def scores_panel(
    scene: Scene, indices: Collection[int], steady: bool = False, drawn: int | None = None
) -> Panel:
    """Each run's name and score, and the line of those `drawn`: the first so many, or all.

    `steady` keeps one height throughout a film.
    """

    def layout(width: float) -> tuple[float, bool, list[list[str]]]:
        names = min(max(text_width(scene.title(index), bold=True) for index in indices) + 9, width - SAMPLE)
        needed = 235 if steady else max(text_width(score(scene, index)) for index in indices)
        below = width - SAMPLE - names < min(needed, 420)
        indent = SAMPLE + (0 if below else names)
        texts = [score(scene, index, steady) for index in indices]
        texts = [text if text_width(text) <= width - indent else text.replace("; ", ";\n") for text in texts]
        return indent, below, [wrapped(text, width - indent, most=1 if steady else 3) for text in texts]

    def paint(painter: QPainter, rect: QRectF, theme: Theme) -> None:
        canvas, y = Canvas(painter, theme, Frame(rect)), rect.top() + ROW / 2
        indent, below, scores = layout(rect.width())
        for index, lines in zip(indices, scores, strict=True):
            if drawn is None or index < drawn:
                line_key("", scene.first_stroke + index).paint(canvas, QPointF(rect.left() + 12, y))
            name = elided(scene.title(index), rect.width() - SAMPLE, SMALL, True)
            canvas.text(rect.left() + SAMPLE, y, name, bold=True)
            y += ROW * below
            for line in lines:
                canvas.text(rect.left() + indent, y, line)
                y += ROW

    def height(width: float) -> float:
        _, below, scores = layout(width)
        return ROW * sum(len(lines) + below for lines in scores)

    return Panel(paint, height, give=0)


def film_keys(scene: Scene, with_map: bool, lanes: Collection[str], apart: bool) -> list[Key]:
    """All that may come up, since a legend that changed would shake the picture."""
    keys = [*moment_keys(scene), *crew_keys(scene)] if with_map else state_keys(SETTLED)
    if "position" in lanes and not apart and len(scene.run.fires) <= CROWD:
        keys += _ring_keys(scene, range(1, len(scene.runs)))
    keys += _lane_keys(lanes, served=True, missed=True, marked=True, turned=True)
    return keys + _cone_key(scene, lanes)


def storyboard_keys(scene: Scene, frames: Sequence[RouteMap]) -> list[Key]:
    """Only what the frames show."""
    weight = _weight_key(scene) if derived(scene.run, is_weighted) and scene.options.labels else []
    return [*route_map_keys(frames), *weight]


def still_keys(scene: Scene, start: Number, with_map: bool, lanes: Collection[str], apart: bool) -> list[Key]:
    """Only what the figure shows."""
    scenes = [scene.alone(index) for index in range(len(scene.runs))] if apart else [scene]
    maps = [RouteMap(each, start) for each in scenes]
    fires = [pair for each in maps for pair in each.fires]
    states = {state for _, state in fires}
    barred = bool({"windows", "position"} & set(lanes))
    if with_map:
        keys = route_map_keys(maps, beside_lanes=barred)
    else:
        keys = state_keys(state for state in SETTLED if barred and state in states)
    flat = scene.run.scenario.territory.kind == "segment"
    on_the_lane = "position" in lanes and len(fires) <= CROWD
    ringed = []
    for index in range(1, len(scene.runs)) if not apart else ():
        on_the_map = with_map and not flat and any(index in scene.served_only_by(fire) for fire, _ in fires)
        if on_the_map or (
            on_the_lane and any(start <= s.time <= scene.now for s in scene.runs[index].services)
        ):
            ringed.append(index)
    keys += _ring_keys(scene, ringed)
    missed = bool(states - {FireState.SERVED, FireState.ASSESSING})
    marked = bool(states & {FireState.LOST, FireState.OUT_OF_REACH}) and len(fires) <= CROWD * len(scenes)
    turned = any(
        e.dropped and start <= e.end <= scene.now for run in scene.runs for e in derived(run, errands)
    )
    keys += _lane_keys(lanes, FireState.SERVED in states, missed, marked, turned)
    if scene.under_way:
        keys += _cone_key(scene, lanes)
    weighed = fires and (with_map or barred) and derived(scene.run, is_weighted)
    return [*keys, *_weight_key(scene)] if weighed else keys


def _ring_keys(scene: Scene, indices: Sequence[int]) -> list[Key]:
    names = [f"the {scene.title(i).lower()}" if i == scene.best else scene.title(i) for i in indices]
    names = names if len(names) <= 2 else ["the run of that colour"]
    return [
        Key(f"served by {name}", partial(_ring, scene, i)) for name, i in zip(names, indices, strict=False)
    ]


def _cone_key(scene: Scene, lanes: Collection[str]) -> list[Key]:
    shown = "position" in lanes and scene.run.scenario.territory.kind == "segment"
    return [Key("where the crew can still get to", partial(_bar, "accent", 0.14, 0.14, 9), 20)] * shown


def _weight_key(scene: Scene) -> list[Key]:
    unit = scene.run.scenario.units.weight
    text = f"weight in {unit}" if unit else "weight"
    return [Key(text, lambda canvas, spot: canvas.text(spot.x(), spot.y(), "( )", align="centre"), 10)]


def _lane_keys(lanes: Collection[str], served: bool, missed: bool, marked: bool, turned: bool) -> list[Key]:
    barred = bool({"windows", "position"} & set(lanes))
    keys = {
        Key("window, until served", partial(_bar, "served", 0.8, 0.29, 4), 20): barred and served,
        Key("window, while within reach", partial(_bar, "open", 0.8, 0.29, 4), 20): barred and missed,
        NO_RETURN_KEY: barred and marked,
        Key("target given up", _given_up, 8): "decisions" in lanes and turned,
        Key("weight released", _thin_line, 20): "score" in lanes,
    }
    return [key for key, shown in keys.items() if shown]


def _bar(role: str, strong: float, pale: float, height: float, canvas: Canvas, spot: QPointF) -> None:
    ink = getattr(canvas.theme, role)
    for left, shade in (
        (-10, brush(ink, strong)),
        (0, brush(canvas.theme.lost if role == "open" else ink, pale)),
    ):
        canvas.painter.fillRect(QRectF(spot.x() + left, spot.y() - height / 2, 10, height), shade)


def _given_up(canvas: Canvas, spot: QPointF) -> None:
    marks.paint_diamond(canvas, spot, canvas.theme.stroke(0).colour, 3)


def _thin_line(canvas: Canvas, spot: QPointF) -> None:
    canvas.line(spot.x() - 9, spot.y(), spot.x() + 9, spot.y(), pen(canvas.theme.muted, 1, opacity=0.55))


def _ring(scene: Scene, index: int, canvas: Canvas, spot: QPointF) -> None:
    marks.paint_ring(canvas, spot, 5, scene.stroke(index, canvas.theme).colour)
