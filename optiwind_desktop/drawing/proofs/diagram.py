"""A proof's space-time diagram, whole or magnified.

Both are one `Sheet`. It subtracts its origin and divides by its unit in the run's own arithmetic, and only
then turns to floats, so a gap of a billionth is drawn as sharply as a gap of one.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QPen, QPolygonF

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, brush, pen
from optiwind_desktop.drawing.core.fonts import text_width
from optiwind_desktop.drawing.core.formula import fire_colour
from optiwind_desktop.drawing.core.label_text import Words
from optiwind_desktop.drawing.core.labels import AROUND, NO_LEADER, Anchor, Labels, Sides
from optiwind_desktop.game import FireState, ReleasedFire, Track
from optiwind_desktop.proofs.framework.figures import Moment, Trip
from optiwind_desktop.proofs.framework.notation import format_value, plain
from optiwind_desktop.territory import Number, Place, Segment, Star, Territory
from optiwind_desktop.text.numbers import format_number

FADED = 0.38
BAR = 5.0
LEAST_GAP = 6.0
"""A shorter distance is left to a magnifier."""
AT_AN_END = 0.95
HINDSIGHT = (5.0, 3.0)
WHAT_IF = (1.0, 2.4)
BESIDE = ((1, 0), (-1, 0), (1, -1), (1, 1), (-1, -1), (-1, 1), (0, -1), (0, 1))


def height_of(territory: Territory, place: Place) -> Number:
    """From −1 at one end of a diameter to +1 at the other. A star's other arms share the upper half."""
    if isinstance(territory, Segment):
        return territory.place(place)
    if isinstance(territory, Star):
        return territory.distance(territory.ends[0], place) - territory.diameter / 2
    from_a, from_b = (territory.distance(end, place) for end in territory.ends)
    return (from_a - from_b) / territory.diameter


def tiers(territory: Territory, fires: Sequence[ReleasedFire]) -> dict[int, int]:
    """Windows at an end stack outwards from it, a row each: +1 is the first above, −1 the first below."""
    rows, counts = {}, {-1: 0, 1: 0}
    for fire in fires:
        height = height_of(territory, fire.at)
        side = 0 if abs(float(height)) < AT_AN_END else round(height)
        if side:
            counts[side] += side
        rows[fire.index] = counts.get(side, 0)
    return rows


def fire_name(fire: ReleasedFire, weighed: bool = False) -> str:
    name = plain(f"$f_{{{fire.index + 1}}}$")
    return f"{name} ({format_number(fire.weight)})" if weighed else name


@dataclass
class Sheet:
    canvas: Canvas
    moment: Moment
    now: Number
    """The moment's own time, or another while the crew is on its way there."""
    span: tuple[Number, Number]
    """The times in view."""
    rows: dict[int, int]
    """The fires that are drawn, by index, with their tiers."""
    pitch: float
    origin: tuple[Number, Number] = (0, 0)
    unit: Number = 1

    def __post_init__(self) -> None:
        self.territory = self.moment.run.scenario.territory
        self.labels = Labels(self.canvas)
        self._notes: list[tuple[QPointF, str, str, Sides]] = []

    def x(self, time: Number) -> float:
        return self.canvas.frame.x((time - self.origin[0]) / self.unit)

    def y(self, place: Place) -> float:
        return self.canvas.frame.y((height_of(self.territory, place) - self.origin[1]) / self.unit)

    def row(self, fire: ReleasedFire) -> float:
        tier = self.rows[fire.index]
        return self.y(fire.at) - (tier - math.copysign(0.15, tier)) * self.pitch * (tier != 0)

    def ink(self, fire: int | None) -> str:
        return fire_colour(self.canvas.theme, fire)

    def opacity(self, fire: ReleasedFire) -> float:
        return 1.0 if not self.moment.focus or fire.index in self.moment.focus else FADED

    @property
    def fires(self) -> list[ReleasedFire]:
        return [f for f in self.moment.run.fires if f.index in self.rows and f.release <= self.now]

    def paint(self, magnified: bool = False) -> None:
        moment, theme = self.moment, self.canvas.theme
        settled = self.now == moment.time
        if moment.cone:
            self._cone()
        for fire in self.fires:
            self._window(fire, magnified)
        if moment.other is not None:
            self._track(moment.other.path, self.now, pen(theme.muted, 1.6, HINDSIGHT))
        self._track(moment.run.path, self.now, pen(theme.ink, 2.4))
        if settled:
            for trip in moment.trips:
                self._trip(trip)
            self._measures()
        self._crew()
        self._services()
        for spot, text, ink, sides in self._notes:
            self._label(spot, text, ink, sides)
        self._names(magnified)

    def _track(self, track: Track, until: Number, stroke: QPen) -> None:
        start, end = max(track.times[0], self.span[0]), min(until, self.span[1])
        if start >= end:
            return
        line = [QPointF(self.x(time), self.y(place)) for time, place in track.cut(start, end)]
        self.canvas.use(stroke).drawPolyline(QPolygonF(line))
        for a, b in pairwise(line):
            count = min(math.ceil(QLineF(a, b).length() / 5), 300)
            for share in range(count):
                self.labels.reserve_mark(a + (b - a) * (share / count), 1)

    def _cone(self) -> None:
        """Every place and time that the crew can still get to."""
        if not self.span[0] <= self.now <= self.span[1]:
            return
        here = height_of(self.territory, self.moment.run.path.place_at(self.now))
        last, frame = self.span[1] - self.now, self.canvas.frame

        def spot(later: Number, side: int) -> QPointF:
            height = min(max(here + side * later, -1), 1)
            return QPointF(self.x(self.now + later), frame.y((height - self.origin[1]) / self.unit))

        up, down, tip = spot(min(1 - here, last), 1), spot(min(1 + here, last), -1), spot(0, 0)
        accent = self.canvas.theme.accent
        shape = QPolygonF([tip, up, spot(last, 1), spot(last, -1), down])
        self.canvas.use(fill=brush(accent, 0.11)).drawPolygon(shape)
        self.canvas.use(pen(accent, 1, opacity=0.5)).drawPolyline(QPolygonF([up, tip, down]))

    def _window(self, fire: ReleasedFire, magnified: bool) -> None:
        ink, opacity, y = self.ink(fire.index), self.opacity(fire), self.row(fire)
        left, right = self.x(max(fire.release, self.span[0])), self.x(min(fire.deadline, self.span[1]))
        box = QRectF(left, y - BAR / 2, right - left, BAR)
        if magnified and fire.release < self.span[0]:
            self.canvas.text(left + 3, y - 1, name := fire_name(fire), ink)
            self.canvas.painter.fillRect(box.adjusted(text_width(name) + 6, 0, 0, 0), brush(ink, opacity))
        else:
            self.canvas.painter.fillRect(box, brush(ink, opacity))
        self.labels.reserve(box)
        if not magnified and opacity == 1 and self.moment.focus:
            crew = self.y(self.moment.run.path.place_at(fire.release))
            self.canvas.line(left, y, left, crew, pen(ink, 1, (2, 3), 0.7))

    def _services(self) -> None:
        moment = self.moment
        for run in filter(None, (moment.other, moment.run)):
            for fire, time in run.services:
                if fire.index in self.rows and self.span[0] <= time <= min(self.now, self.span[1]):
                    spot, ink = QPointF(self.x(time), self.row(fire)), self.ink(fire.index)
                    self.canvas.line(spot.x(), spot.y(), spot.x(), self.y(fire.at), pen(ink, 1))
                    if run is moment.run:
                        marks.paint_fire(self.canvas, spot, 6.5, FireState.SERVED, colour=ink)
                    else:
                        marks.paint_diamond(self.canvas, spot, ink, 6, filled=False)
                    self.labels.reserve_mark(spot, 6.5)

    def _trip(self, trip: Trip) -> None:
        theme, fire, arrival = self.canvas.theme, trip.fire, trip.track.end.time
        self._track(trip.track, arrival, pen(self.ink(fire.index), 2, WHAT_IF))
        if fire.index not in self.rows or not self.span[0] <= arrival <= self.span[1]:
            return
        missed = not self.moment.run.rules.in_time(arrival, fire)
        ink, x, y = theme.danger if missed else theme.served, self.x(arrival), self.row(fire)
        self.canvas.line(x, self.y(fire.at), x, y, pen(self.ink(fire.index), 1.2, WHAT_IF))
        if missed:
            closed = self.x(max(fire.deadline, self.span[0]))
            self.canvas.line(closed, y, x, y, pen(ink, 1.6))
            self.labels.reserve(QRectF(closed, y - 1, x - closed, 2))
            marks.paint_fire(self.canvas, QPointF(x, y), 5.5, FireState.LOST, colour=ink)
            text = f"{format_value(trip.late, 3)} late"
        else:
            self.canvas.use(pen(ink, 2), brush(theme.paper)).drawEllipse(QPointF(x, y), 4, 4)
            text = f"{format_value(-trip.late, 3)} to spare" if trip.late < -1e-12 else "just in time"
            x = self.x(min(fire.deadline, self.span[1]))
        self.labels.reserve_mark(QPointF(x, y), 4)
        self._notes.append((QPointF(x, y), text, ink, BESIDE))

    def _measures(self) -> None:
        canvas, (first, last) = self.canvas, self.span
        for time, start, end, label, fire in self.moment.gaps:
            if first <= time <= last:
                line = QLineF(self.x(time), self.y(start), self.x(time), self.y(end))
                if line.length() >= LEAST_GAP:
                    self._bracket(line, label, self.ink(fire), BESIDE)
        for start, end, height, label in self.moment.lapses:
            if first <= start and end <= last:
                y = canvas.frame.y((height - self.origin[1]) / self.unit)
                line = QLineF(self.x(start), y, self.x(end), y)
                self._bracket(line, label, canvas.theme.ink, ((0, -1), (0, 1), *BESIDE))
        for time, place, label, fire in self.moment.pins:
            spot = QPointF(self.x(time), self.y(place))
            if first <= time <= last and canvas.frame.rect.contains(spot):
                marks.paint_diamond(canvas, spot, self.ink(fire), 5.5, filled=False)
                self.labels.reserve_mark(spot, 5.5)
                self._notes.append((spot, plain(label), self.ink(fire), BESIDE))

    def _bracket(self, line: QLineF, label: str, ink: str, sides: Sides) -> None:
        if not self.canvas.frame.rect.contains(line.center()):
            return
        cap = QPointF(4, 0) if line.dx() == 0 else QPointF(0, 4)
        ends = [QLineF(end - cap, end + cap) for end in (line.p1(), line.p2())]
        self.canvas.use(pen(ink, 1.6)).drawLines([line, *ends])
        self.labels.reserve(QRectF(line.p1(), line.p2()).normalized().adjusted(-1, -1, 1, 1))
        self._notes.append((line.center(), plain(label), ink, sides))

    def _crew(self) -> None:
        if self.span[0] <= self.now <= self.span[1]:
            theme = self.canvas.theme
            spot = QPointF(self.x(self.now), self.y(self.moment.run.path.place_at(self.now)))
            self.canvas.use(pen(theme.paper, 1.2), brush(theme.ink)).drawEllipse(spot, 4.5, 4.5)
            self.labels.reserve_mark(spot, 4.5)

    def _names(self, magnified: bool) -> None:
        weighed = not magnified and any(fire.weight != 1 for fire in self.fires)
        for fire in self.fires:
            if magnified and fire.release < self.span[0]:
                continue  # named at the head of its bar
            ink, y = self.ink(fire.index), self.row(fire)
            start = QPointF(self.x(max(fire.release, self.span[0])), y)
            end = QPointF(self.x(min(fire.deadline, self.span[1])), y)
            name = fire_name(fire, weighed)
            if isinstance(self.territory, Star):
                name += f" at {'ABC'[fire.at[0]]}"
            tries = ((start, 3, (-1, 0)), (end, 8, (1, 0)), (start, 3, (1, -1)), (start, 3, (1, 1)))
            anchors = [Anchor(spot, gap, (side,)) for spot, gap, side in tries]
            if not self.labels.place_at_any(anchors, [[Words(name, ink)]], leader=NO_LEADER):
                self.labels.place(start, 2, fire_name(fire), ink, sides=((-1, 0), (1, 0)), force=True)

    def _label(self, spot: QPointF, text: str, ink: str, sides: Sides) -> None:
        if not self.labels.place(spot, 6, text, ink, bold=True, sides=sides):
            self.labels.place(spot, 6, text, ink, bold=True, sides=AROUND, force=True)
