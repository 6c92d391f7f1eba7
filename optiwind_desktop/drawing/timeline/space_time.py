"""The one painter of space-time diagrams: for the position lane, the proofs, magnifiers and thumbnails.

It subtracts its origin and divides by its units in the run's own arithmetic, and only then turns to floats,
so a gap of a billionth is drawn as sharply as a gap of one.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QPen, QPolygonF

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, brush, pen
from optiwind_desktop.drawing.core.label_text import Words
from optiwind_desktop.drawing.core.labels import ABOVE_OR_BELOW, AROUND, NO_LEADER, Anchor, Labels, Sides
from optiwind_desktop.drawing.core.options import Offset
from optiwind_desktop.drawing.timeline.axis import Axis, Strand
from optiwind_desktop.game import FireState, ReleasedFire, Rules, Track, Units
from optiwind_desktop.proofs.framework.figures import DrawnTrip
from optiwind_desktop.proofs.framework.notation import format_value
from optiwind_desktop.territory import Number, Place, Point

BAR = 4.5
"""The thickness of a window's bar."""
CREW_RADIUS = 4.5
LEAST_BRACKET = 6.0
"""A shorter distance is left to a magnifier."""
CONE_OPACITY = 0.1
WHAT_IF = (1.0, 2.4)
"""The dashes of a trip that was not made."""
SIDEWAYS_FIRST: Sides = ((1, 0), (-1, 0), *ABOVE_OR_BELOW[2:], (0, -1), (0, 1))


class Magnification(NamedTuple):
    """The time and the height that a frame counts from, and how much of each it counts as one."""

    time: Number
    height: Number
    time_unit: Number
    height_unit: Number


class _Remark(NamedTuple):
    anchor: Anchor
    words: Words


@dataclass
class SpaceTime:
    """A diagram with time along x and place along y. Paint its parts, and then place its labels."""

    canvas: Canvas
    axis: Axis
    magnification: Magnification | None = None
    tiers: Mapping[int, float] = field(default_factory=dict)
    """How many rows above its place each fire's bar is stacked, by the fire's index."""
    pitch: float = 0
    """The height of such a row, in page units."""
    pins: Mapping[str, Offset] = field(default_factory=dict)
    _remarks: list[_Remark] = field(default_factory=list)

    @cached_property
    def labels(self) -> Labels:
        return Labels(self.canvas, self.pins)

    @cached_property
    def span(self) -> tuple[Number, Number]:
        """The times in view."""
        start, end = self.canvas.frame.xs
        if self.magnification is None:
            return start, end
        time, _, unit, _ = self.magnification
        return time + Fraction(start) * unit, time + Fraction(end) * unit

    def shows(self, time: Number) -> bool:
        """Whether an instant is in view."""
        return self.span[0] <= time <= self.span[1]

    def x(self, time: Number) -> float:
        """Where an instant is on the page."""
        if self.magnification is not None:
            time = (time - self.magnification.time) / self.magnification.time_unit
        return self.canvas.frame.x(time)

    def y(self, height: Number) -> float:
        """Where a height is on the page."""
        if self.magnification is not None:
            height = (height - self.magnification.height) / self.magnification.height_unit
        return self.canvas.frame.y(height)

    def at(self, time: Number, place: Place) -> QPointF:
        """Where a place at an instant is on the page."""
        return QPointF(self.x(time), self.y(self.axis.height(place)))

    def bar(self, fire: ReleasedFire, thickness: float = BAR) -> QRectF:
        """The box of a fire's window."""
        y = self.y(self.axis.height(fire.at)) - self.tiers.get(fire.index, 0) * self.pitch
        left = self.x(fire.release)
        return QRectF(left, y - thickness / 2, max(self.x(fire.deadline) - left, 1), thickness)

    def paint_ground(self) -> None:
        """Tint the heights that stand for places. Of several bands, each has a line at its foot."""
        room = self.canvas.frame.rect
        theme = self.canvas.theme
        for low, high in self._bands():
            band = QRectF(QPointF(room.left(), self.y(high)), QPointF(room.right(), self.y(low)))
            self.canvas.painter.fillRect(band & room, brush(theme.land, 0.6))
            if len(self.axis.bands) > 1:
                self.canvas.line(
                    band.left(), band.bottom(), band.right(), band.bottom(), pen(theme.border, 0.6)
                )

    def paint_strands(self, strands: Sequence[Strand], stroke: QPen) -> None:
        """Paint a path."""
        for strand in strands:
            self.canvas.polyline(self._line(strand), stroke)

    def avoid(self, strands: Iterable[Strand]) -> None:
        """Keep labels off a path, where they can be."""
        for strand in strands:
            for line in self.canvas.frame.segments(self._line(strand)):
                self.labels.avoid([(line.x1(), line.y1()), (line.x2(), line.y2())])

    def paint_track(self, track: Track, until: Number, stroke: QPen) -> None:
        """Paint what is in view of a track up to an instant, and keep labels off it."""
        start = max(track.times[0], self._exact(self.span[0]))
        end = min(until, self._exact(self.span[1]))
        if start < end:
            strands = self.axis.strands(track, track.cut(start, end))
            self.paint_strands(strands, stroke)
            self.avoid(strands)

    def paint_crew(self, time: Number, height: Number, colour: str) -> QPointF:
        """Paint the dot of a crew, and return where it is."""
        page_point = QPointF(self.x(time), self.y(height))
        painter = self.canvas.use(pen(self.canvas.theme.paper, 1.2), brush(colour))
        painter.drawEllipse(page_point, CREW_RADIUS, CREW_RADIUS)
        return page_point

    def paint_cone(self, leave: Number, height: Number, speed: Number) -> None:
        """Shade every place and time that a crew can still get to, if it is free to leave at `leave`."""
        left = self._exact(self.span[1]) - leave
        if left <= 0:
            return
        low, high = self._bands()[0]

        def edge(bound: Number, side: int) -> list[QPointF]:
            """Where the crew gets to an end, or to the edge of the view, and that edge."""
            taken = min(side * (bound - height) / speed, left)
            y = self.y(height + side * taken * speed)
            return [QPointF(self.x(leave + taken), y), QPointF(self.x(leave + left), y)]

        tip = QPointF(self.x(leave), self.y(height))
        upper = edge(high, 1)
        lower = edge(low, -1)
        accent = self.canvas.theme.accent
        self.canvas.use(fill=brush(accent, CONE_OPACITY)).drawPolygon(QPolygonF([tip, *upper, *lower[::-1]]))
        self.canvas.use(pen(accent, 1, opacity=0.5)).drawPolyline(QPolygonF([upper[0], tip, lower[0]]))

    def paint_trip(self, trip: DrawnTrip, rules: Rules, colour: str, with_outcome: bool = True) -> None:
        """Paint a trip to a fire, and say how late it arrives or what it has to spare."""
        canvas = self.canvas
        arrival = trip.track.end.time
        self.paint_track(trip.track, arrival, pen(colour, 2, WHAT_IF))
        if not (with_outcome and self.shows(arrival)):
            return
        there = self.at(arrival, trip.fire.at)
        bar = self.bar(trip.fire)
        on_bar = QPointF(there.x(), bar.center().y())
        canvas.line(there.x(), there.y(), on_bar.x(), on_bar.y(), pen(colour, 1.2, WHAT_IF))
        self.labels.reserve_mark(on_bar, 4)
        if rules.in_time(arrival, trip.fire):
            canvas.use(pen(canvas.theme.served, 2), brush(canvas.theme.paper)).drawEllipse(on_bar, 4, 4)
            text = "just in time"
            if -trip.late > rules.tolerance:
                text = f"{duration_text(rules.units, -trip.late)} to spare"
            end = QPointF(min(bar.right(), canvas.frame.rect.right()), on_bar.y())
            self.remark(end, text, canvas.theme.served)
            return
        danger = canvas.theme.danger
        closed = max(bar.right(), canvas.frame.rect.left())
        canvas.line(closed, on_bar.y(), on_bar.x(), on_bar.y(), pen(danger, 1.6))
        self.labels.reserve(QRectF(closed, on_bar.y() - 1, on_bar.x() - closed, 2))
        marks.paint_fire(canvas, on_bar, 5.5, FireState.LOST, colour=danger)
        self.remark(on_bar, f"{duration_text(rules.units, trip.late)} late", danger)

    def paint_distance(self, time: Number, start: Place, end: Place, text: str, colour: str) -> None:
        """Bracket the distance between two places at an instant, unless it is too short to be seen."""
        line = QLineF(self.at(time, start), self.at(time, end))
        if self.shows(time) and line.length() >= LEAST_BRACKET:
            self._paint_measure(line, QPointF(4, 0), text, colour, SIDEWAYS_FIRST)

    def paint_bracket(self, line: QLineF, cap: QPointF, colour: str) -> None:
        """A line with a `cap` to either side of each end."""
        caps = [QLineF(end - cap, end + cap) for end in (line.p1(), line.p2())]
        self.canvas.use(pen(colour, 1.4)).drawLines([line, *caps])

    def reserve_bracket(self, line: QLineF) -> None:
        """Keep labels off a bracket."""
        self.labels.reserve(QRectF(line.p1(), line.p2()).normalized().adjusted(-1, -1, 1, 1))

    def paint_duration(self, start: Number, end: Number, height: Number, text: str, colour: str) -> None:
        """Bracket a stretch of time."""
        if self.shows(start) and self.shows(end):
            line = QLineF(self.x(start), self.y(height), self.x(end), self.y(height))
            self._paint_measure(line, QPointF(0, 4), text, colour, (*ABOVE_OR_BELOW, (1, 0), (-1, 0)))

    def remark(self, page_point: QPointF, text: str, colour: str, sides: Sides = SIDEWAYS_FIRST) -> None:
        """Note a label that must be shown. `place_remarks` paints it, once every mark is known."""
        self._remarks.append(_Remark(Anchor(page_point, 6, sides), Words(text, colour, bold=True)))

    def place_remarks(self) -> None:
        """Paint the labels of the measures and trips."""
        for anchor, words in self._remarks:
            self.labels.place_at_any([anchor, anchor._replace(sides=AROUND)], [[words]], force=True)
        self._remarks.clear()

    def name_bar(
        self,
        fire: ReleasedFire,
        words: Words,
        covering: bool = True,
        leader: float = NO_LEADER,
        key: str = "",
    ) -> bool:
        """Label a fire's bar, at its head if there is room. False if there is none anywhere."""
        seen = self.bar(fire) & self.canvas.frame.rect
        if seen.isEmpty():
            return False

        def along(share: float) -> QPointF:
            return QPointF(seen.left() + share * seen.width(), seen.center().y())

        anchors = [
            Anchor(along(0), 2, ((-1, 0),)),
            Anchor(along(0), 4.8, ((1, -1), (1, 1))),
            Anchor(along(1), 6, ((1, 0),)),
            Anchor(along(1), 4.8, ((-1, -1), (-1, 1))),
            *(Anchor(along(share), 3.4, ((0, -1), (0, 1))) for share in (0.5, 0.25, 0.75)),
            *(Anchor(along(share), 6, AROUND) for share in (0, 1) if leader),
        ]
        box = self.labels.place_at_any(anchors, [[words]], leader=leader, covering=covering, key=key)
        return box is not None

    def _paint_measure(self, line: QLineF, cap: QPointF, text: str, colour: str, sides: Sides) -> None:
        if self.canvas.frame.rect.contains(line.center()):
            self.paint_bracket(line, cap, colour)
            self.reserve_bracket(line)
            self.remark(line.center(), text, colour, sides)

    def _bands(self) -> list[tuple[Number, Number]]:
        territory = self.axis.territory
        if territory.kind == "segment":  # whose ends are exact, as a magnifier needs them
            low, high = sorted(territory.ends)
            return [(low, high)]
        return [(self._exact(low), self._exact(high)) for low, high in self.axis.bands]

    def _exact(self, number: Number) -> Number:
        """Without this, one float would turn a whole sum of fractions into a float."""
        return Fraction(number) if self.axis.territory.exact else number

    def _line(self, strand: Strand) -> list[Point]:
        if self.magnification is None:
            return [(float(time), float(height)) for time, height in strand]
        start, foot, across, up = self.magnification
        return [(float((time - start) / across), float((height - foot) / up)) for time, height in strand]


def distance_text(units: Units, length: Number) -> str:
    """A distance: in the paper's units, as a fraction if it is a simple one."""
    return units.distance(length) if units.length else format_value(length, 3)


def duration_text(units: Units, span: Number) -> str:
    """A stretch of time, however short. A clock's own words would round it to nothing."""
    if units.time and units.duration(span) != units.duration(0):
        return units.duration(span)
    return f"{format_value(span, 3)} {units.time}".rstrip()
