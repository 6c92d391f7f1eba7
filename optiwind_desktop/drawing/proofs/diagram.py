"""What a proof's moment puts on a space-time diagram, whole or magnified."""

from collections.abc import Sequence
from dataclasses import dataclass

from PySide6.QtCore import QPointF

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import brush, pen
from optiwind_desktop.drawing.core.fonts import text_width
from optiwind_desktop.drawing.core.formula import fire_colour
from optiwind_desktop.drawing.core.label_text import Words
from optiwind_desktop.drawing.core.labels import USUAL_LEADER
from optiwind_desktop.drawing.timeline.axis import axis_of
from optiwind_desktop.drawing.timeline.space_time import CREW_RADIUS, SpaceTime
from optiwind_desktop.game import FireState, ReleasedFire
from optiwind_desktop.proofs.framework.figures import Moment
from optiwind_desktop.proofs.framework.notation import plain
from optiwind_desktop.territory import Number, Place, Segment, Star, Territory
from optiwind_desktop.text.numbers import format_number

FADED = 0.38
AT_AN_END = 0.95
FIRST_TIER = 0.85
HINDSIGHT = (5.0, 3.0)


def end_of(territory: Territory, place: Place) -> int:
    """The end of the diagram that a place is at: 1 for the upper, -1 for the lower, and 0 for neither."""
    share = float(2 * axis_of(territory, folded=True).height(place) / territory.diameter)
    # On the segment a fire may lie just in from its end, and the words then say so.
    least = 1 if isinstance(territory, Segment) else AT_AN_END
    return 0 if abs(share) < least else round(share)


def end_tiers(territory: Territory, fires: Sequence[ReleasedFire]) -> dict[int, float]:
    """A row for each window at an end, outwards from it and clear of the crew's line, by index."""
    tiers = {}
    counts = {-1: 0, 0: 0, 1: 0}
    for fire in fires:
        side = end_of(territory, fire.at)
        tiers[fire.index] = side * (FIRST_TIER + counts[side])
        counts[side] += 1
    return tiers


def fire_name(fire: ReleasedFire, weighed: bool = False) -> str:
    """A fire's name in a proof, with its weight if it is `weighed`."""
    name = plain(f"$f_{{{fire.index + 1}}}$")
    return f"{name} ({format_number(fire.weight)})" if weighed else name


@dataclass
class MomentPainter:
    """Paints a moment on a diagram. Only the fires that the diagram has tiers for are drawn."""

    diagram: SpaceTime
    moment: Moment
    now: Number
    """The moment's own time, or another while the crew is on its way there."""

    @property
    def fires(self) -> list[ReleasedFire]:
        """The fires that are drawn."""
        return [f for f in self.moment.run.fires if f.index in self.diagram.tiers and f.release <= self.now]

    def colour(self, fire: int | None) -> str:
        """The colour of the fire with this index."""
        return fire_colour(self.diagram.canvas.theme, fire)

    def paint(self) -> None:
        """Paint everything inside the axes."""
        diagram = self.diagram
        moment = self.moment
        theme = diagram.canvas.theme
        here = diagram.axis.height(moment.run.path.place_at(self.now))
        if moment.cone and diagram.shows(self.now):
            diagram.paint_cone(self.now, here, moment.run.rules.speed)
        for fire in self.fires:
            self._paint_window(fire)
        if moment.other is not None:
            diagram.paint_track(moment.other.path, self.now, pen(theme.muted, 1.6, HINDSIGHT))
        diagram.paint_track(moment.run.path, self.now, pen(theme.foreground, 2.4))
        if self.now == moment.time:
            self._paint_measures()
        if diagram.shows(self.now):
            diagram.labels.reserve_mark(diagram.paint_crew(self.now, here, theme.foreground), CREW_RADIUS)
        self._paint_services()
        diagram.place_remarks()
        self._name_fires()

    def _is_named_inside(self, fire: ReleasedFire) -> bool:
        """Whether a bar comes into a magnifier from the left, and so has its name in place of its head."""
        return self.diagram.magnification is not None and fire.release < self.diagram.span[0]

    def _paint_window(self, fire: ReleasedFire) -> None:
        diagram = self.diagram
        canvas = diagram.canvas
        colour = self.colour(fire.index)
        focused = fire.index in self.moment.focus
        box = diagram.bar(fire) & canvas.frame.rect
        y = box.center().y()
        diagram.labels.reserve(box)
        if self._is_named_inside(fire):
            canvas.text(box.left() + 3, y - 1, fire_name(fire), colour)
            box.adjust(text_width(fire_name(fire)) + 6, 0, 0, 0)
        canvas.painter.fillRect(box, brush(colour, 1 if focused or not self.moment.focus else FADED))
        if focused and diagram.magnification is None:
            crew = diagram.at(fire.release, self.moment.run.path.place_at(fire.release))
            canvas.line(box.left(), y, box.left(), crew.y(), pen(colour, 1, (2, 3), 0.7))

    def _paint_services(self) -> None:
        diagram = self.diagram
        for run in filter(None, (self.moment.other, self.moment.run)):
            for fire, time in run.services:
                if fire.index not in diagram.tiers or time > self.now or not diagram.shows(time):
                    continue
                colour = self.colour(fire.index)
                there = diagram.at(time, fire.at)
                on_bar = QPointF(there.x(), diagram.bar(fire).center().y())
                diagram.canvas.line(there.x(), there.y(), on_bar.x(), on_bar.y(), pen(colour, 1))
                if run is self.moment.run:
                    marks.paint_fire(diagram.canvas, on_bar, 6.5, FireState.SERVED, colour=colour)
                else:
                    marks.paint_diamond(diagram.canvas, on_bar, colour, 6, filled=False)
                diagram.labels.reserve_mark(on_bar, 6.5)

    def _paint_measures(self) -> None:
        diagram = self.diagram
        moment = self.moment
        canvas = diagram.canvas
        for trip in moment.trips:
            index = trip.fire.index
            diagram.paint_trip(
                trip, moment.run.rules, self.colour(index), with_outcome=index in diagram.tiers
            )
        for time, start, end, label, fire in moment.gaps:
            diagram.paint_distance(time, start, end, plain(label), self.colour(fire))
        for first, last, share, label in moment.lapses:
            height = share * diagram.axis.territory.diameter / 2
            diagram.paint_duration(first, last, height, plain(label), canvas.theme.foreground)
        for time, place, label, fire in moment.pins:
            page_point = diagram.at(time, place)
            if diagram.shows(time) and canvas.frame.rect.contains(page_point):
                marks.paint_diamond(canvas, page_point, self.colour(fire), 5.5, filled=False)
                diagram.labels.reserve_mark(page_point, 5.5)
                diagram.remark(page_point, plain(label), self.colour(fire))

    def _name_fires(self) -> None:
        diagram = self.diagram
        weighed = diagram.magnification is None and any(fire.weight != 1 for fire in self.fires)
        for fire in self.fires:
            if self._is_named_inside(fire):
                continue
            name = fire_name(fire, weighed)
            if isinstance(diagram.axis.territory, Star):
                name = f"{name} at {'ABC'[fire.at[0]]}"
            colour = self.colour(fire.index)
            if not diagram.name_bar(fire, Words(name, colour)):
                diagram.name_bar(fire, Words(fire_name(fire), colour), leader=USUAL_LEADER)
