"""How far each order is followed in judging it, using no fire that was unknown when it was given.

A wait, or an order that the dispatcher takes back, is judged as it lasted. A new fire may rescue a bad trip
or spoil a good one, so a trip that it interrupts is followed on to the first fire that it would have served.
"""

from collections.abc import Sequence
from typing import NamedTuple

from optiwind_desktop.game import Run, Service, Track, Waypoint
from optiwind_desktop.game.passing import served_in_passing
from optiwind_desktop.territory import Number, Place
from optiwind_desktop.training.grading.turns import Move, Turn


class Trip(NamedTuple):
    """A crew follows `course`, makes `services`, and can then leave `place` at `free_at`."""

    course: Track
    place: Place
    free_at: Number
    services: tuple[Service, ...] = ()


def no_trip(move: Move) -> Trip:
    """The crew as the turn found it."""
    now = move.before
    return Trip(Track(now.rules.territory, (Waypoint(now.time, now.place),)), now.place, now.free_at)


def is_under_way(move: Move) -> bool:
    """Whether the crew is travelling to a fire. One at work is asked again before it leaves."""
    return move.target is not None and not move.busy


def judged_trip(run: Run, turns: Sequence[Turn], number: int, row: int) -> Trip:
    """The trip by which the order to crew number `row` in `turns[number]` is judged."""
    move = turns[number].moves[row]
    now = move.before
    course = Track.towards(now.rules, Waypoint(now.time, now.place), move.goal, now.free_at)
    last = _last_turn_of_trip(turns, number, row)
    after = last.after.of(now.crew)
    services = tuple(
        service
        for service in after.served[len(now.served) :]
        if run.crew_of(service.fire.id) == now.rules.crew and service.fire.index < len(now.released)
    )
    arrived = any(service.fire == move.target for service in services)
    if arrived or not (is_under_way(move) and last.interrupted):
        return Trip(course, after.place, after.free_at, services)
    trip = _followed_on(move, course)
    arrival = trip.services[0].time if trip.services else trip.free_at
    if not run.finished and arrival > run.end:
        return _stopped(trip, run.end)  # nothing after the end of the exercise is judged
    return trip


def without_doubles(trips: Sequence[Trip]) -> list[Trip]:
    """The trips, where a crew that another beats to its fire stops as that fire is served."""
    first: dict[str, tuple[Number, int]] = {}
    for row, trip in enumerate(trips):
        for fire, time in trip.services:
            first[fire.id] = min(first.get(fire.id, (time, row)), (time, row))
    settled = []
    for row, trip in enumerate(trips):
        own = tuple(service for service in trip.services if first[service.fire.id][1] == row)
        if trip.services and not own:
            settled.append(_stopped(trip, first[trip.services[0].fire.id][0]))
        else:
            settled.append(trip._replace(services=own))
    return settled


def _last_turn_of_trip(turns: Sequence[Turn], number: int, row: int) -> Turn:
    """The turns of other crews do not end a trip. Only a new fire does, or a new order to this crew."""
    moves = turns[number].moves
    if len(moves) == 1 or not is_under_way(moves[row]):
        return turns[number]
    while number + 1 < len(turns) and not turns[number].interrupted:
        if turns[number + 1].moves[row].changed:
            break
        number += 1
    return turns[number]


def _followed_on(move: Move, course: Track) -> Trip:
    now = move.before
    assert move.target is not None
    services = served_in_passing(now.rules, now.place, now.free_at, move.goal, now.open)
    if now.rules.can_serve(course.end.time, move.target):
        services.append(Service(move.target, course.end.time))
    if not services:
        return Trip(course, move.goal, course.end.time)
    return Trip(course, services[0].fire.at, services[0].end, (services[0],))


def _stopped(trip: Trip, time: Number) -> Trip:
    time = max(time, trip.course.waypoints[0].time)
    return Trip(trip.course, trip.course.place_at(time), time)
