"""The words on the position lane: notes, measures, crews' tags, fires' names and times, in that order."""

from PySide6.QtCore import QPointF, QRectF

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.crews import crew_stroke, crew_tag, paint_tag, tag_radius
from optiwind_desktop.drawing.core.label_text import Words
from optiwind_desktop.drawing.core.labels import ABOVE_OR_BELOW, LONG_LEADER, NO_LEADER, SHORT_LEADER, Anchor
from optiwind_desktop.drawing.core.options import FigureNote
from optiwind_desktop.drawing.core.scene import Scene, derived
from optiwind_desktop.drawing.map.fire_labels import name_and_weight
from optiwind_desktop.drawing.map.notes import place_note
from optiwind_desktop.drawing.map.route_map.journey import journey
from optiwind_desktop.drawing.timeline import measures
from optiwind_desktop.drawing.timeline.axis import height_at
from optiwind_desktop.drawing.timeline.lane import fires_in_view
from optiwind_desktop.drawing.timeline.run_diagram import FEW, crew_lines, strands
from optiwind_desktop.drawing.timeline.space_time import SpaceTime
from optiwind_desktop.game import FireState, ReleasedFire
from optiwind_desktop.territory import Number

ROOM_A_COVERING_NAME = 16_000
"""The area of lane that can spare a piece of route for a name."""
MARK = 5.5
TAG_PLACES = 24
"""How many instants are tried for a crew's tag."""
CLEAR_OF_LINES = 24.0


class PositionLabels:
    """Labels a scene's diagram up to an instant; `fully`, for a reader who cannot point at things."""

    def __init__(self, diagram: SpaceTime, scene: Scene, until: Number, fully: bool) -> None:
        self._diagram = diagram
        self._scene = scene
        self._until = until
        self._fully = fully
        self._lines = crew_lines(scene, until)
        frame = diagram.canvas.frame
        self._fires = sorted(fires_in_view(frame, scene, until), key=lambda fire: -fire.weight)
        self._room = round(frame.rect.width() * frame.rect.height() / ROOM_A_COVERING_NAME)

    def paint(self) -> None:
        """Place every label that there is room for."""
        diagram = self._diagram
        options = self._scene.options
        few = len(self._fires) <= FEW
        if few or self._fully:
            self._reserve_marks(few)
        with diagram.canvas.clipped():
            measures.mark_magnified(diagram, self._scene)
            if options.distances:
                measures.paint_distances(diagram, self._scene.run, self._until)
        if len(self._scene.run.paths) > 1:
            self._tag_crews()
        for number, note in enumerate(options.notes):
            place_note(diagram.labels, self._anchor(note), note, number)
        diagram.place_remarks()
        if options.labels and few:
            self._name_bars()
        elif options.labels and self._fully:
            for fire in self._fires[: self._room]:
                self._name_outcome(fire)
        if options.times and few and self._fully and not self._scene.unplayed:
            self._time_stops()

    def _reserve_marks(self, few: bool) -> None:
        diagram = self._diagram
        for _, lines in self._lines:
            diagram.avoid(lines)
        radius = marks.NUMBER_RADIUS if self._scene.options.numbered_services else MARK
        for fire in self._fires:
            bar = diagram.bar(fire)
            if not few:
                seen = bar & diagram.canvas.frame.rect
                diagram.labels.avoid([(seen.left(), seen.center().y()), (seen.right(), seen.center().y())])
                continue
            diagram.labels.reserve_bar(bar)
            diagram.labels.reserve_mark(QPointF(bar.right(), bar.center().y()), 4)  # where a cross may be
            for service in filter(None, (run.service(fire.id) for run in self._scene.runs)):
                if service.time <= self._until:
                    diagram.labels.reserve_mark(diagram.at(service.time, fire.at), radius)

    def _anchor(self, note: FigureNote) -> Anchor | None:
        diagram = self._diagram
        if note.fire is None:
            height = height_at(derived(self._scene.run, strands)[0], float(note.time))
            if height is None or note.time > self._until:
                return None
            return Anchor(QPointF(diagram.x(note.time), diagram.y(height)), 2)
        fire = self._scene.run.fire(note.fire)
        if fire not in self._fires:
            return None
        return Anchor((diagram.bar(fire) & diagram.canvas.frame.rect).center(), 3)

    def _tag_crews(self) -> None:
        """Put each crew's tag on its line, where that is farthest from the other lines."""
        diagram = self._diagram
        start = max(float(diagram.span[0]), 0)
        end = float(min(diagram.span[1], self._until))
        times = [start + (end - start) * (step + 0.5) / TAG_PLACES for step in range(TAG_PLACES)]
        drawn = [(row, lines) for row, lines in self._lines if lines]
        ys = [[diagram.y(height_at(lines, time) or 0) for _, lines in drawn] for time in times]
        for number, (row, _) in enumerate(drawn):
            tag = crew_tag(self._scene, row.run_index, row.crew_index, diagram.canvas.theme)
            radius = tag_radius(tag.name)
            choices = []
            for time, column in zip(times, ys, strict=True):
                page_point = QPointF(diagram.x(time), column[number])
                gaps = [abs(y - page_point.y()) for other, y in enumerate(column) if other != number]
                free = diagram.labels.is_free(_square(page_point, radius - 2))
                choices.append((free, min([CLEAR_OF_LINES, *gaps]), -time, page_point))
            page_point = max(choices, key=lambda choice: choice[:3])[3]
            paint_tag(diagram.canvas, page_point, tag)
            diagram.labels.reserve(_square(page_point, radius))

    def _name_bars(self) -> None:
        diagram = self._diagram

        def turn(fire: ReleasedFire) -> tuple[bool, bool]:
            """Those that were moved come first, and those that bear a number last."""
            served = self._scene.run.state(fire, self._until) is FireState.SERVED
            return bar_key(fire.id) not in diagram.pins, served and self._scene.options.numbered_services

        leader = LONG_LEADER if self._fully else NO_LEADER
        for rank, fire in enumerate(sorted(self._fires, key=turn)):
            covering = self._fully and rank < 2 * self._room
            named = diagram.name_bar(fire, self._name(fire), covering, leader, bar_key(fire.id))
            if self._fully and not named and not (diagram.bar(fire) & diagram.canvas.frame.rect).isEmpty():
                break  # so that no lighter fire keeps its name when this one has lost its own

    def _name_outcome(self, fire: ReleasedFire) -> None:
        """Among many bars, a name needs a mark to point at."""
        labels = self._diagram.labels
        run = self._scene.run
        state = FireState.OPEN if self._scene.unplayed else run.state(fire, self._until)
        service = run.service(fire.id)
        times = {FireState.SERVED: service and service.time, FireState.LOST: fire.deadline}
        time = fire.release if self._scene.unplayed else times.get(state)
        if time is None:
            return
        page_point = self._diagram.at(time, fire.at)
        if not labels.is_free(_square(page_point, 4)):
            return
        if labels.place(page_point, 4, [[self._name(fire)]], leader=SHORT_LEADER, key=bar_key(fire.id)):
            marks.paint_fire(labels.canvas, page_point, 4, state)
            labels.reserve_mark(page_point, 4)

    def _time_stops(self) -> None:
        """The times of the first run's services, and where there is one line to follow, of its turns."""
        run = self._scene.run
        for service in run.services:
            if service.time <= self._until:
                crew_index = run.rules.crew_index(run.crew_of(service.fire.id))
                height = self._diagram.axis.height(service.fire.at)
                self._write_time(service.time, height, MARK, crew_index, f"served:{service.fire.id}")
        if len(run.paths) > 1 or len(self._diagram.axis.bands) > 1:
            return
        for number, stop in enumerate(journey(run, 0, self._until).stops[:-1]):
            turned_at = height_at(derived(run, strands)[0], float(stop.leave))
            if not stop.served and turned_at is not None:
                self._write_time(stop.leave, turned_at, 2, 0, f"turn:{number}")

    def _write_time(self, time: Number, height: Number, radius: float, crew_index: int, key: str) -> None:
        diagram = self._diagram
        if time and diagram.shows(time):
            diagram.labels.place(
                QPointF(diagram.x(time), diagram.y(height)),
                radius,
                self._scene.run.scenario.units.clock(time),
                crew_stroke(self._scene, 0, crew_index, diagram.canvas.theme).colour,
                sides=(*ABOVE_OR_BELOW, (1, 0), (-1, 0)),
                leader=SHORT_LEADER,
                covering=False,
                key=key,
            )

    def _name(self, fire: ReleasedFire) -> Words:
        return Words(name_and_weight(self._scene.run, fire), self._scene.colours.get(fire.id))


def bar_key(fire_id: str) -> str:
    """The key of the label on a fire's bar, which is moved apart from its label on the map."""
    return f"position:{fire_id}"


def _square(page_point: QPointF, radius: float) -> QRectF:
    return QRectF(page_point.x() - radius, page_point.y() - radius, 2 * radius, 2 * radius)
