"""The story on a star, a polygon or a network: the route where it really ran."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice, pairwise, product

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, Frame, blend, pen
from optiwind_desktop.drawing.core.scene import Scene, derived
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.drawing.map.extent import Bounds, sides
from optiwind_desktop.drawing.map.ground import FEW_ROADS, paint_ground, paint_scale
from optiwind_desktop.drawing.map.painter import SETTLED, Chart, Mark, paint_crews, paint_fires, paint_intent
from optiwind_desktop.drawing.map.route_map import symbols
from optiwind_desktop.drawing.map.route_map.callouts import Callouts, Words
from optiwind_desktop.drawing.map.route_map.journey import Journey, Stop, instant, journey
from optiwind_desktop.drawing.map.route_map.retracing import spread
from optiwind_desktop.drawing.map.route_map.terrain import Terrain
from optiwind_desktop.game import FireState
from optiwind_desktop.territory import Number, Place, Point, Star, Territory
from optiwind_desktop.territory.lines import lines_of

MANY_LEGS = 30
"""From here on the route is drawn thin, and darkens as the day goes on."""
ROOM_A_LABEL, ROOM_A_COVERING_LABEL = 9000.0, 40_000.0
MOST_FANNED = 40
FEW_FIRES = 8
"""With no more, a label need not repeat the number on its fire to be matched with it."""
SCALE_STRIP = 18.0
BASE_RADIUS = 7.0


def area_height(territory: Territory, width: float, part: Bounds | None = None) -> float:
    across, up = sides(part or territory.bounds)
    margin, shape = _margin(territory, width), up / across if across else math.inf
    tallest = min((0.9 if part is None else 1.2) * width, 520)
    return min(max((width - 2 * margin) * shape + 2 * margin, 110), tallest) + SCALE_STRIP


def is_busy(scene: Scene, start: Number) -> bool:
    """Whether there are so many fires that each must make do with a plainer sign."""
    return len(symbols.cast(scene, start)) > MOST_FANNED


def marks_turns(scene: Scene, start: Number) -> bool:
    """Not among the small rings of a busy overlay, which they would pass for."""
    return not (scene.others and is_busy(scene, start))


def is_numbered(scene: Scene, start: Number) -> bool:
    """Whether served fires are few enough to carry their rank on their face."""
    served = sum(service.time <= scene.now for service in scene.run.services)
    return served < 100 and not is_busy(scene, start)


def paint_area_story(
    painter: QPainter, rect: QRectF, theme: Theme, scene: Scene, start: Number, part: Bounds | None = None
) -> None:
    """Of the whole territory, or of a `part` of it, which is framed."""
    territory, units = scene.run.scenario.territory, scene.run.scenario.units
    frame = _frame(rect, territory, part)
    canvas = Canvas(painter, theme, frame)
    if part is None:
        story = AreaStory(canvas, scene, start, territory.bounds)
        story.callouts.reserve(paint_scale(_by_the_map(canvas, territory), territory, units))
        story.paint()
        return
    # The routes of a part run to its edges, so the scale bar goes under it.
    paint_scale(replace(canvas, frame=replace(frame, rect=frame.rect.translated(0, 4))), territory, units)
    ys = frame.ys[0] + SCALE_STRIP / frame.scale, frame.ys[1]
    canvas = replace(canvas, frame=Frame(frame.rect.adjusted(0, 0, 0, -SCALE_STRIP), frame.xs, ys))
    with canvas.clipped():
        AreaStory(canvas, scene, start, part).paint()
    canvas.use(pen(theme.line, 1)).drawRect(canvas.frame.rect.adjusted(0.5, 0.5, -0.5, -0.5))


class AreaStory:
    def __init__(self, canvas: Canvas, scene: Scene, start: Number, bounds: Bounds) -> None:
        self.canvas, self.scene, self.theme, self.start = canvas, scene, canvas.theme, start
        self.territory, self.units = scene.run.scenario.territory, scene.run.scenario.units
        self.terrain = Terrain(canvas, self.territory) if self.territory.kind == "polygon" else None
        self.callouts = Callouts(canvas, self.terrain)
        self.journeys = [journey(run, start, scene.now) for run in scene.runs]
        self.crowded = len(self.journeys[0].legs) > MANY_LEGS
        self.ranks = {service.fire.id: rank for rank, service in enumerate(scene.run.services, start=1)}
        self.numbered = is_numbered(scene, start)
        self.busy = is_busy(scene, start)
        self.zoom = min(max(max(sides(bounds)) * canvas.frame.scale / 720, 0.55), 0.9)
        """Of symbols, against their size on screen."""

    def paint(self) -> None:
        canvas, scene = self.canvas, self.scene
        paint_ground(canvas, self.territory, plain=self.territory.kind == "network")
        if len(lines := lines_of(self.territory)) <= FEW_ROADS:
            for line in lines:
                closed = [*line, line[0]] if self.territory.kind == "polygon" else line
                for piece in self._on_page(closed):
                    self.callouts.avoid(piece, faint=True)
        if scene.under_way:
            paint_intent(canvas, scene.run, scene.now, self.scene.stroke(0, self.theme).colour)
        self._paint_routes()
        self._paint_stops()
        shown = self._marks()
        if self.busy:
            self._paint_crowd(shown)
        else:
            paint_fires(canvas, scene, sorted(shown, key=lambda m: m.state not in SETTLED), self.callouts)
            for mark in shown if self.numbered else ():
                self._number(mark)
            shown = [self._ringed(mark) for mark in shown]
        # At the instant of a service, the fire says where the crew is.
        if scene.under_way and not any(s.time == scene.now for s in self.journeys[0].stops[-1].served):
            paint_crews(canvas, scene, self.callouts, self.zoom)
        self._label(shown)

    def _spot(self, place: Place) -> QPointF:
        return self.canvas.frame.at(self.territory.point(place))

    def _on_page(self, line: Sequence[Point]) -> list[list[Point]]:
        """The pieces of it that are in view."""
        pieces: list[list[Point]] = []
        for seen in filter(None, (self.canvas.frame.segment(a, b) for a, b in pairwise(line))):
            start, end = (seen.x1(), seen.y1()), (seen.x2(), seen.y2())
            if pieces and math.dist(pieces[-1][-1], start) < 1e-6:
                pieces[-1].append(end)
            else:
                pieces.append([start, end])
        return pieces

    def _paint_routes(self) -> None:
        seen = [[piece for leg in each.legs for piece in self._on_page(leg)] for each in self.journeys]
        roomy = self.territory.kind == "star" and not self.crowded
        pitch = 7.0 if roomy else 2.4 if self.crowded else 1.4 + 3 * self.zoom
        land = None if self.terrain is None else self.terrain.land
        apart = iter(spread([leg for legs in seen for leg in legs], pitch, land))
        routes = [list(islice(apart, len(legs))) for legs in seen]
        for index, route in reversed(list(enumerate(routes))):
            colour, dash = self.scene.stroke(index, self.theme)
            width = (
                (0.9 if index else 1.3)
                if self.crowded
                else round((0.7 if index else 1) * (0.8 + 1.1 * self.zoom), 1)
            )
            for step, leg in enumerate(route):
                strength = (0.6 if index else 0.4 + 0.6 * step / len(route)) if self.crowded else 1
                stroke = pen(blend(colour, self.theme.land, round(strength, 2)), width, dash)
                symbols.paint_leg(self.canvas, self.callouts, leg, stroke, 2.4 + 1.5 * width)

    def _paint_stops(self) -> None:
        base = self.scene.run.rules.base
        for index, each in reversed(list(enumerate(self.journeys))):
            colour = self.scene.stroke(index, self.theme).colour
            if index and self.crowded:
                continue
            radius = symbols.TURN_RADIUS * (0.7 if self.crowded else 1)
            for stop in each.turns if marks_turns(self.scene, self.start) else ():
                symbols.paint_turn(self.canvas, self._spot(stop.place), colour, radius)
                self.callouts.reserve_mark(self._spot(stop.place), radius)
            for place, waits in _waits_by_place(each).items():
                if place != base and not any(stop.served for stop in waits):
                    symbols.paint_wait(self.canvas, self._spot(place), colour)
                    self.callouts.reserve_mark(self._spot(place), symbols.WAIT_RADIUS)
        marks.paint_base(self.canvas, self._spot(base), BASE_RADIUS - 1)
        self.callouts.reserve_mark(self._spot(base), BASE_RADIUS)

    def _marks(self) -> list[Mark]:
        """Heaviest first. A fire that another would hide stands aside, tied to its place by a thread.

        Served fires have first claim, so that the route's corners meet them.
        """
        chart = derived(self.scene.run, Chart)
        room = self.canvas.frame.rect
        fires = [
            pair for pair in symbols.cast(self.scene, self.start) if room.contains(self._spot(pair[0].at))
        ]
        shown: dict[str, Mark] = {}
        for fire, state in sorted(fires, key=lambda pair: pair[1] is not FireState.SERVED):
            least = symbols.BADGE_RADIUS if self.numbered and state is FireState.SERVED else 2.6
            mark = Mark(fire, self._spot(fire.at), max(chart.radii[fire.index] * self.zoom, least), state)
            others = [] if self.busy else list(shown.values())
            if any(_apart(mark.spot, o.spot) < 0.7 * (mark.radius + o.radius) for o in others):
                aside = next(self._around(mark, others), mark.spot)
                self.canvas.use(pen(self.theme.muted, 0.7)).drawLine(mark.spot, aside)
                mark = mark._replace(spot=aside)
            shown[fire.id] = mark
        return [shown[fire.id] for fire, _ in fires]

    def _around(self, mark: Mark, others: Sequence[Mark]) -> Iterator[QPointF]:
        """Free spots near a mark, starting on the side that faces out of the map."""
        out = mark.spot - self._spot(self.territory.centre)
        outwards, size = math.atan2(out.y(), out.x()), mark.reach(self.scene)
        room = self.canvas.frame.rect.adjusted(size, size, -size, -size)
        for reach, step in product(range(10, 46, 3), sorted(range(-5, 7), key=abs)):
            angle = outwards + step * math.pi / 6
            spot = mark.spot + QPointF(math.cos(angle), math.sin(angle)) * reach
            if room.contains(spot) and all(
                _apart(spot, o.spot) > size + o.reach(self.scene) + 1.5 for o in others
            ):
                yield spot

    def _paint_crowd(self, shown: Sequence[Mark]) -> None:
        """One sign a fire, served ones on top. A ring replaces the cross instead of enclosing it."""
        canvas, scene = self.canvas, self.scene
        for mark in sorted(
            shown, key=lambda m: (m.state is FireState.SERVED, m.state is FireState.OPEN, m.radius)
        ):
            fire, spot, radius, state = mark
            if fire.id == scene.fire:
                marks.paint_selection(canvas, spot, radius)
            others = scene.served_only_by(fire)
            if state is not FireState.LOST or not others:
                marks.paint_fire(canvas, spot, radius, state, colour=scene.colours.get(fire.id))
            for ring, index in enumerate(others, start=state is not FireState.LOST):
                reach = 0.85 * radius + 1.8 * ring
                canvas.use(pen(scene.stroke(index, self.theme).colour, 0.8)).drawEllipse(spot, reach, reach)
            self.callouts.reserve_mark(spot, mark.reach(scene) if fire.id == scene.fire else radius)

    def _number(self, mark: Mark) -> None:
        if mark.state is FireState.SERVED:
            own = self.scene.colours.get(mark.fire.id)
            symbols.paint_badge(self.canvas, mark.spot, self.ranks[mark.fire.id], mark.radius, own)

    def _ringed(self, mark: Mark) -> Mark:
        """Ring a fire for each other run that served it where this one did not. Returns it with its rings."""
        radius = mark.reach(self.scene)
        for index in self.scene.served_only_by(mark.fire):
            radius += 2.2
            marks.paint_ring(self.canvas, mark.spot, radius, self.scene.stroke(index, self.theme).colour)
            self.callouts.reserve_mark(mark.spot, radius)
        return mark._replace(radius=radius)

    def _label(self, shown: Sequence[Mark]) -> None:
        """The heaviest fires, the waits and the turns, as room allows; then a word for the other services."""
        rect = self.canvas.frame.rect
        budget = round(rect.width() * rect.height() / ROOM_A_LABEL * (1 if self.crowded else 2)) + 2
        may_cover = round(rect.width() * rect.height() / ROOM_A_COVERING_LABEL) + 1
        colour = self.scene.stroke(0, self.theme).colour
        unnamed = []
        for order, mark in enumerate(sorted(shown, key=lambda mark: mark.fire.id != self.scene.fire)):
            lines, brief = [[symbols.name_of(self.scene, mark.fire, mark.state, self.theme)]], None
            if mark.state is FireState.SERVED:
                rank = self.ranks[mark.fire.id]
                number = Words(str(rank), colour, True)
                time = Words(instant(self.units, self.scene.run.services[rank - 1].time), colour)
                name = lines[0] if self.numbered and len(shown) <= FEW_FIRES else [number, *lines[0]]
                lines, brief = [name, [time]], time if self.numbered else number
            named = order < budget and self.callouts.call(
                mark.spot, self._clearance(mark), *lines, covering=order < may_cover
            )
            if brief and not named:
                unnamed.append((mark, brief))
        for index, each in enumerate(self.journeys[: 1 if self.crowded else 2]):
            self._label_stops(each, index, budget // (3 if self.crowded else 1))
        for mark, brief in unnamed[: 6 * budget]:
            self.callouts.call(
                mark.spot, mark.radius, [brief], rings=3 if self.numbered else 1, covering=False
            )
        if isinstance(self.territory, Star) and len(self.territory.arms) <= rect.width() / 60:
            self._label_arms(self.territory)

    def _clearance(self, mark: Mark) -> float:
        return mark.reach(self.scene) if self.busy and mark.fire.id == self.scene.fire else mark.radius

    def _label_arms(self, star: Star) -> None:
        """As the position lane names them."""
        for arm, length in star.tips:
            words = [Words(f"arm {arm}", self.theme.muted)]
            tries = ((tenths, rings) for rings in (1, 3) for tenths in (10, 7, 5, 8, 4, 6, 3))
            for tenths, rings in tries:
                if self.callouts.call(
                    self._spot((arm, length * tenths / 10)), 7, words, rings=rings, covering=False
                ):
                    break

    def _label_stops(self, each: Journey, index: int, budget: int) -> None:
        colour = self.scene.stroke(index, self.theme).colour
        waits = sorted(_waits_by_place(each).values(), key=lambda at: -sum(s.leave - s.free for s in at))
        texts = [(at[0], BASE_RADIUS, symbols.waiting(self.units, at)) for at in waits]
        told = {(stop.time, stop.place) for stop in self.journeys[0].stops if stop.served}
        timed = [stop for stop in each.stops[1:] if stop.served and (stop.time, stop.place) not in told]
        timed += each.turns
        if self.start and each.legs and not each.stops[0].served and each.stops[0] not in each.waits:
            timed.insert(0, each.stops[0])
        texts += [(stop, 7.0 if stop.served else 3.0, instant(self.units, stop.time)) for stop in timed]
        for stop, radius, text in texts[: 8 * budget]:
            words = [Words(text, colour)]
            budget -= self.callouts.call(self._spot(stop.place), radius, words, covering=False)
            if budget <= 0:
                break


def _frame(rect: QRectF, territory: Territory, part: Bounds | None) -> Frame:
    bounds = part or territory.bounds
    margin = _margin(territory, min(rect.width(), 1.1 * rect.height()))
    fitted = Frame.fitting(rect.adjusted(0, 0, 0, -SCALE_STRIP), bounds, margin)
    # On a tall page the scale bar stays by the map instead of sinking to the foot.
    slack = max(fitted.rect.height() - sides(bounds)[1] * fitted.scale - 90, 0) / 2
    ys = fitted.ys[0] + (slack - SCALE_STRIP) / fitted.scale, fitted.ys[1] - slack / fitted.scale
    return Frame(rect.adjusted(0, slack, 0, -slack), fitted.xs, ys)


def _by_the_map(canvas: Canvas, territory: Territory) -> Canvas:
    """On a wide page, the scale bar stays by the map instead of going to the far corner."""
    frame = canvas.frame
    slack = max(frame.x(territory.bounds[0]) - frame.rect.left() - 40, 0)
    xs = frame.xs[0] + slack / frame.scale, frame.xs[1]
    return replace(canvas, frame=Frame(frame.rect.adjusted(slack, 0, 0, 0), xs, frame.ys))


def _apart(a: QPointF, b: QPointF) -> float:
    return math.hypot(a.x() - b.x(), a.y() - b.y())


def _waits_by_place(each: Journey) -> dict[Place, list[Stop]]:
    waits: dict[Place, list[Stop]] = {}
    for stop in each.waits:
        waits.setdefault(stop.place, []).append(stop)
    return waits


def _margin(territory: Territory, width: float) -> float:
    """Fires gather at a star's tips, and need room beyond them."""
    return min(40, width / 8) if territory.kind == "star" else min(20, width / 16)
