"""The proofs' measures on any run of a segment: the reach cone, distances, and a magnified deadline."""

from fractions import Fraction

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.drawing.core.canvas import Canvas, Frame, brush, pen
from optiwind_desktop.drawing.core.crews import crew_stroke
from optiwind_desktop.drawing.core.label_text import Words
from optiwind_desktop.drawing.core.labels import ABOVE_OR_BELOW, LONG_LEADER, SHORT_LEADER, Anchor, short
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.drawing.timeline.axis import axis_of
from optiwind_desktop.drawing.timeline.magnifier import open_magnifier, paint_magnifier_mark
from optiwind_desktop.drawing.timeline.space_time import (
    LEAST_BRACKET,
    SIDEWAYS_FIRST,
    SpaceTime,
    distance_text,
)
from optiwind_desktop.game import FireState, ReleasedFire, Run, Track, Units, Waypoint
from optiwind_desktop.proofs.framework.figures import DrawnTrip, Lens
from optiwind_desktop.territory import Number, Place, Segment

MOST_CONES = 3
MOST_DISTANCES = 14


def has_moving_cone(scene: Scene) -> bool:
    """Whether cones go with the clock: on a segment, unless one is fixed, or they would pile up."""
    if not isinstance(scene.run.scenario.territory, Segment) or scene.options.cone is not None:
        return False
    return not scene.unplayed and (scene.crew is not None or len(scene.run.paths) <= MOST_CONES)


def paint_cones(diagram: SpaceTime, run: Run, time: Number, only: str | None = None) -> None:
    """Shade where each crew on shift, or the `only` one, can still get to from where it is at an instant."""
    for rules, path in zip(run.rules.views, run.paths, strict=True):
        leave = run.free_at(time, rules.crew)
        if only in (None, rules.crew.id) and rules.on_shift(leave):
            diagram.paint_cone(leave, path.place_at(time), rules.speed)


def paint_distances(diagram: SpaceTime, run: Run, until: Number) -> None:
    """At each release in view, measure how far a crew is from the fire that it has been heading for.

    One whose label would cover another's is left out, and the longest are the last to go.
    """
    colour = diagram.canvas.theme.foreground
    fires = [fire for fire in run.fires if fire.release <= until and diagram.shows(fire.release)]
    measured = [(fire, *_measured(run, fire)) for fire in fires[:MOST_DISTANCES]]
    measured = [(fire, here, there) for fire, here, there in measured if here != there]
    measured.sort(key=lambda each: -abs(each[2] - each[1]))
    texts = _distance_texts(run.scenario.units, [abs(there - here) for _, here, there in measured])
    lines = [
        QLineF(diagram.at(fire.release, here), diagram.at(fire.release, there))
        for fire, here, there in measured
    ]
    for line in lines:
        diagram.reserve_bracket(line)
    for (fire, _, _), line, text in zip(measured, lines, texts, strict=True):
        is_labelled = _label_distance(diagram, line, Words(text, colour, bold=True), f"distance:{fire.id}")
        if is_labelled and line.length() >= LEAST_BRACKET:
            diagram.paint_bracket(line, QPointF(4, 0), colour)


def _label_distance(diagram: SpaceTime, line: QLineF, words: Words, key: str) -> bool:
    """Beside its bracket, or else beyond an end. A long leader to the side would pass for a crew's line."""
    beside = [Anchor(line.pointAt(share), 4, SIDEWAYS_FIRST) for share in (0.5, 0.25, 0.75)]
    if diagram.labels.place_at_any(beside, [[words]], leader=SHORT_LEADER, key=key) is not None:
        return True
    beyond = [Anchor(end, 6, ABOVE_OR_BELOW) for end in (line.p1(), line.p2())]
    return diagram.labels.place_at_any(beyond, [[words]], leader=LONG_LEADER, key=key) is not None


def _distance_texts(units: Units, lengths: list[Number]) -> list[str]:
    """Distances as text.

    They are fractions only if all are simple ones, since 9/200 is hard to compare with 0.044.
    """
    texts = [distance_text(units, length) for length in lengths]
    if any("." in text for text in texts):
        return [units.distance(length) for length in lengths]
    return texts


def closest_call(run: Run, fire: ReleasedFire, until: Number) -> DrawnTrip | None:
    """The trip that served a fire, or else the one that would have missed it by least.

    Such a trip sets out from one of a crew's decisions. If none would be late, it is the last that would not.
    None if no crew could go there.
    """
    service = run.service(fire.id)
    if service is not None and service.time <= until:
        path = run.path_of(run.crew_of(fire.id))
        return DrawnTrip(Track(path.territory, [Waypoint(service.time, fire.at)]), fire)
    trips = []
    for rules, path in zip(run.rules.views, run.paths, strict=True):
        times = {run.decisions[index].time for index in run.decisions_of(rules.crew)}
        for time in sorted({fire.release, *times}):
            if fire.release <= time <= until and rules.crew.has_access(fire.access):
                start = Waypoint(run.free_at(time, rules.crew), path.place_at(time))
                trips.append(DrawnTrip(Track.towards(rules, start, fire.at, start.time), fire))
                if time > fire.deadline:
                    break
    late = [trip for trip in trips if not run.rules.in_time(trip.track.end.time, fire)]
    if late:
        return min(late, key=lambda trip: trip.late)
    return max(trips, key=lambda trip: trip.late, default=None)


def mark_magnified(diagram: SpaceTime, scene: Scene) -> None:
    """On the whole diagram, paint the trip to each magnified fire, and box what its magnifier shows."""
    for number, fire_id in enumerate(scene.options.magnified, start=1):
        trip = closest_call(scene.run, scene.run.fire(fire_id), scene.now)
        if trip is not None:
            lens, side = _lens(scene.run, trip)
            diagram.paint_trip(trip, scene.run.rules, diagram.canvas.theme.muted, with_outcome=False)
            paint_magnifier_mark(diagram, scene.run.rules, lens, number, side)


def magnifier_picture(painter: QPainter, rect: QRectF, theme: Theme, scene: Scene, number: int) -> None:
    """Paint the last instant of a magnified fire's window, at a scale that shows how near a thing it was."""
    run = scene.run
    fire = run.fire(scene.options.magnified[number - 1])
    trip = closest_call(run, fire, scene.now)
    if trip is None:
        return
    lens, side = _lens(run, trip)
    canvas = Canvas(painter, theme, Frame(rect), maths=scene.options.maths)
    diagram = open_magnifier(canvas, axis_of(run.scenario.territory), run.rules, lens, number, side)
    diagram.tiers = {fire.index: side * 0.85}
    with diagram.canvas.clipped():
        box = diagram.bar(fire) & diagram.canvas.frame.rect
        served = run.state(fire, scene.now) is FireState.SERVED
        painter.fillRect(box, brush(theme.served if served else theme.open, 0.75))
        diagram.labels.reserve(box)
        for index, path in enumerate(run.paths):
            stroke = crew_stroke(scene, 0, index, theme)
            diagram.paint_track(path, scene.now, pen(stroke.colour, 2, stroke.dash))
        diagram.paint_trip(trip, run.rules, theme.muted)
        diagram.place_remarks()


def _lens(run: Run, trip: DrawnTrip) -> tuple[Lens, int]:
    """The lens on a trip's deadline, and 1 if the crew comes from below, or -1 if from above."""
    fire = trip.fire
    arrival = trip.track.end.time
    unit = max(trip.late, -trip.late)
    if unit <= run.rules.tolerance:
        unit = run.rules.crossing / 20  # it was just in time, and any scale would do
    came_from = trip.track.waypoints[0].place
    if came_from == fire.at:
        behind = reversed(run.path_of(run.crew_of(fire.id)).cut(0, arrival))
        came_from = next((place for _, place in behind if place != fire.at), run.scenario.territory.centre)
    title = f"The window of {short(fire.label)} closes"
    # Where the unit is large, there is no need to look far beyond the day or the segment.
    before = min(Fraction(5, 2), max(fire.deadline / unit, Fraction(3, 2)))
    after = min(Fraction(7, 2), max((run.end - fire.deadline) / unit, 2))
    depth = min(2, run.rules.crossing / unit)
    lens = Lens(title, "deadline", fire.deadline, fire.at, unit, before, after, depth)
    return lens, 1 if came_from <= fire.at else -1


def _measured(run: Run, fire: ReleasedFire) -> tuple[Place, Place]:
    """At a release: a lone crew's place and its target's, or else the nearest crew's and the fire's."""
    places = [path.place_at(fire.release) for path in run.paths]
    earlier = [decision for decision in run.decisions if decision.known <= fire.index]
    target = earlier[-1].order.target if earlier and len(places) == 1 else None
    if target is not None and run.state(run.fire(target), fire.release) is FireState.OPEN:
        return places[0], run.fire(target).at
    return min(places, key=lambda place: abs(place - fire.at)), fire.at
