"""The story on a segment. Every leg would hide the last, so the route is unfolded downwards, a row a leg."""

import math
from collections.abc import Sequence
from itertools import groupby, pairwise

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, Frame, pen
from optiwind_desktop.drawing.core.labels import short
from optiwind_desktop.drawing.core.scene import Scene, derived
from optiwind_desktop.drawing.core.theme import Stroke, Theme
from optiwind_desktop.drawing.map.ground import RULER, paint_ground, paint_ruler
from optiwind_desktop.drawing.map.painter import Chart, Mark, heading_of, paint_fires
from optiwind_desktop.drawing.map.route_map import symbols
from optiwind_desktop.drawing.map.route_map.callouts import Callouts, Words
from optiwind_desktop.drawing.map.route_map.journey import Journey, Stop, instant, journey
from optiwind_desktop.game import FireState, Units
from optiwind_desktop.territory import Number, Point
from optiwind_desktop.text.numbers import format_number

LOWEST_ROW, ROW, TALLEST_ROW, TALLEST_LADDER = 14.0, 21.0, 34.0, 380.0
MARGIN = 22.0
NAMES = 31.0
"""Above the highest fire, for its name."""
TIER, MOST_TIERS = 17.0, 6
UNDER_THE_ROAD = 6.0
ZOOM = 0.62
FEWEST_NAMES, MOST_LABELS, MOST_AT_A_STOP = 12, 60, 4
BESIDE = ((1, 0), (-1, 0))
ABOVE = ((0, -1), (1, -1), (-1, -1), *BESIDE)


def ladder_height(scene: Scene, start: Number, width: float) -> float:
    rows = sum(levels[-1] + 1 for levels in _levels([journey(run, start, scene.now) for run in scene.runs]))
    frame = _frame(scene, QRectF(0, 0, width, 1), 0)
    tiers = max((tier for _, tier in _stacked(scene, start, frame, MOST_TIERS)), default=0)
    return NAMES + _lift(tiers) + UNDER_THE_ROAD + min(ROW * (rows + 0.3), TALLEST_LADDER) + RULER


def paint_ladder(painter: QPainter, rect: QRectF, theme: Theme, scene: Scene, start: Number) -> None:
    room = min(max(int((rect.height() * 0.55 - NAMES) / TIER), 0), MOST_TIERS)
    stacked = _stacked(scene, start, _frame(scene, rect, 0), room)
    road = rect.top() + NAMES + _lift(max((tier for _, tier in stacked), default=0))
    canvas = Canvas(painter, theme, _frame(scene, rect, road))
    callouts, scenario = Callouts(canvas), scene.run.scenario
    journeys = [journey(run, start, scene.now) for run in scene.runs]
    levels = _levels(journeys)
    rows = sum(each[-1] + 1 for each in levels) + 0.3
    pitch = max(min((rect.bottom() - RULER - road - UNDER_THE_ROAD) / rows, TALLEST_ROW), 0)
    foot = road + UNDER_THE_ROAD + pitch * rows
    callouts.reserve(paint_ruler(canvas, scenario.territory, scenario.units, foot, guides_from=road))
    paint_ground(canvas, scenario.territory)
    callouts.reserve(QRectF(rect.left() + MARGIN, road - 4, rect.width() - 2 * MARGIN, 8))
    base = QPointF(canvas.frame.x(scene.run.rules.base), road)
    marks.paint_base(canvas, base, 6)
    callouts.reserve_mark(base, 7)
    shown = [mark._replace(spot=QPointF(mark.spot.x(), road - _lift(tier))) for mark, tier in stacked]
    paint_fires(canvas, scene, shown, callouts)
    top, labels = road + UNDER_THE_ROAD + 0.7 * pitch, []
    for index, each in enumerate(journeys):
        spots = [
            QPointF(canvas.frame.x(s.place), top + pitch * row)
            for row, s in zip(levels[index], each.stops, strict=True)
        ]
        _paint_route(
            canvas, callouts, scene.stroke(index, theme), 1.4 if index else 1.8, spots, levels[index], pitch
        )
        labels += _paint_stops(canvas, callouts, scene, index, each, spots, pitch)
        top += pitch * (levels[index][-1] + 1)
    for mark in sorted(shown, key=lambda mark: mark.fire.id != scene.fire)[
        : max(int(rect.width() / 45), FEWEST_NAMES)
    ]:
        words = [symbols.name_of(scene, mark.fire, mark.state, theme)]
        callouts.call(
            mark.spot, max(mark.reach(scene), 4), words, sides=ABOVE if mark.spot.y() == road else ABOVE[::-1]
        )
    for rank, (_, spot, words) in enumerate(sorted(labels, key=lambda label: -label[0])[:MOST_LABELS]):
        callouts.call(spot, 7, words, rings=1, sides=BESIDE, covering=pitch > 12 or rank < 6)


def _lift(tier: int) -> float:
    """The first tier stands clear of the names of the fires on the road."""
    return TIER * tier + (9 if tier else 0)


def _levels(journeys: Sequence[Journey]) -> list[list[float]]:
    """How many rows down each stop lies. On a long day, only turning back takes a new row."""
    if sum(len(each.stops) for each in journeys) * LOWEST_ROW <= TALLEST_LADDER:
        return [list(range(len(each.stops))) for each in journeys]
    ladders = []
    for each in journeys:
        places, levels = [stop.place for stop in each.stops], [0.0]
        for index in range(1, len(places)):
            a, b, *rest = places[index - 1 : index + 2]
            levels.append(math.floor(levels[-1]) + (0.5 if rest and (b - a) * (rest[0] - b) > 0 else 1))
        ladders.append(levels)
    return ladders


def _frame(scene: Scene, rect: QRectF, road: float) -> Frame:
    """Equal scales on both axes, with the segment at the height `road`."""
    left, _, right, _ = scene.run.scenario.territory.bounds
    unit = (right - left) / max(rect.width() - 2 * MARGIN, 1)
    ys = (road - rect.bottom()) * unit, (road - rect.top()) * unit
    return Frame(rect, (left - MARGIN * unit, right + MARGIN * unit), ys)


def _stacked(scene: Scene, start: Number, frame: Frame, most: int) -> list[tuple[Mark, int]]:
    """Each fire, heaviest first, with the lowest tier above the road on which it covers no other."""
    radii = derived(scene.run, Chart).radii
    tiers: list[list[Mark]] = [[] for _ in range(most + 1)]
    stacked = []
    for fire, state in symbols.cast(scene, start):
        mark = Mark(fire, QPointF(frame.x(fire.at), 0), radii[fire.index] * ZOOM, state)
        for tier, there in enumerate(tiers):
            if all(abs(mark.spot.x() - other.spot.x()) > mark.radius + other.radius for other in there):
                there.append(mark)
                stacked.append((mark, tier))
                break
        else:
            stacked.append((mark, most))
    return stacked


def _paint_route(
    canvas: Canvas,
    callouts: Callouts,
    stroke: Stroke,
    width: float,
    spots: Sequence[QPointF],
    levels: Sequence[float],
    pitch: float,
) -> None:
    colour, dash = stroke
    width = round(min(width, max(pitch / 4, 0.5)), 1)
    for (here, there), level in zip(pairwise(spots), levels, strict=False):
        y = here.y() + (math.floor(level) + 0.5 - level) * pitch
        arrow = min(2.4 + 1.5 * width, 0.7 * pitch) if pitch > 3 else 0
        symbols.paint_leg(canvas, callouts, _rung(here, there, y), pen(colour, width, dash), arrow)


def _rung(here: QPointF, there: QPointF, y: float) -> list[Point]:
    """Down out of one stop, along the height `y`, and down into the next."""

    def bend(stop: QPointF, other: QPointF) -> list[Point]:
        drop, across = y - stop.y(), other.x() - stop.x()
        run = math.copysign(min(abs(drop), abs(across) / 2), across)
        angles = [step * math.pi / 12 for step in range(7 if abs(drop) > 1e-6 else 1)]
        return [(stop.x() + run * (1 - math.cos(a)), stop.y() + drop * math.sin(a)) for a in angles]

    return bend(here, there) + bend(there, here)[::-1]


def _paint_stops(
    canvas: Canvas,
    callouts: Callouts,
    scene: Scene,
    index: int,
    each: Journey,
    spots: Sequence[QPointF],
    pitch: float,
) -> list[tuple[Number, QPointF, list[Words]]]:
    """Returns what to write beside each stop, with the weight served there."""
    colour, units = scene.stroke(index, canvas.theme).colour, scene.run.scenario.units
    size, waits, labels = min(max(pitch / 3, 2.4), 6), set(each.waits), []
    if scene.under_way and each.stops[-1].leave > each.stops[-1].free:
        waits.add(each.stops[-1])
    for stop, spot in zip(each.stops, spots, strict=True):
        if stop is each.stops[-1] and scene.under_way and not (stop.served and stop.time == scene.now):
            marks.paint_crew(canvas, spot, heading_of(scene.runs[index], scene.now), colour, 7)
        elif stop.served:
            own = scene.colours.get(stop.served[0].fire.id)
            marks.paint_fire(canvas, spot, size, FireState.SERVED, colour=own)
        elif stop in waits:
            symbols.paint_wait(canvas, spot, colour, min(size, symbols.WAIT_RADIUS))
        else:
            symbols.paint_turn(canvas, spot, colour, min(size / 1.5, symbols.TURN_RADIUS))
        callouts.reserve_mark(spot, size)
        words = _served(stop, units, canvas.theme, colour, weighed=len(scene.run.fires) > FEWEST_NAMES)
        if stop in waits:
            wait = symbols.waiting(units, [stop])
            words.append(Words(f"({wait})" if words else wait, colour))
        words = words or [Words(instant(units, stop.time), colour)]
        labels.append((sum(service.fire.weight for service in stop.served), spot, words))
    return labels


def _served(stop: Stop, units: Units, theme: Theme, colour: str, weighed: bool) -> list[Words]:
    """The first services at a stop, each with its time, and its weight if the road may not give it."""
    words = []
    for time, services in groupby(stop.served[:MOST_AT_A_STOP], key=lambda service: service.time):
        names = (short(f.label) + (f" ({format_number(f.weight)})" if weighed else "") for f, _ in services)
        words += [Words(short(", ".join(names)), theme.foreground), Words(instant(units, time), colour)]
    more = len(stop.served) - MOST_AT_A_STOP
    return [*words, Words(f"and {more:,} more", theme.foreground)] if more > 0 else words
