"""One crew's day, as a row of what it was doing."""

from bisect import bisect_right
from collections.abc import Sequence
from enum import StrEnum
from itertools import pairwise
from typing import NamedTuple

from optiwind_desktop.game.crew import Crew
from optiwind_desktop.game.orders import Decision, Service
from optiwind_desktop.game.track import Track
from optiwind_desktop.territory import Number


class CrewStatus(StrEnum):
    """What a crew is doing."""

    TRAVELLING = "travelling"
    ON_SCENE = "on scene"
    IDLE = "idle"
    OFF_SHIFT = "off shift"


class Activity(NamedTuple):
    """A stretch of time with one status. `fire` is the id of the fire headed for or worked on, if any."""

    status: CrewStatus
    start: Number
    end: Number
    fire: str | None


def activities(
    crew: Crew, path: Track, services: Sequence[Service], decisions: Sequence[Decision]
) -> list[Activity]:
    """The crew's activities, end to end along its path, given its own services and decisions."""
    changes = {*path.times, crew.start}
    changes.update(decision.time for decision in decisions)
    changes.update(service.end for service in services)
    if crew.until is not None:
        changes.add(crew.until)

    def status_from(time: Number) -> tuple[CrewStatus, str | None]:
        served = bisect_right(services, time, key=lambda service: service.time)
        if served and time < services[served - 1].end:
            return CrewStatus.ON_SCENE, services[served - 1].fire.id
        passed = bisect_right(path.times, time)
        if path.waypoints[passed - 1].place != path.waypoints[passed].place:
            decided = bisect_right(decisions, time, key=lambda decision: decision.time)
            return CrewStatus.TRAVELLING, decisions[decided - 1].order.target if decided else None
        if time < crew.start or (crew.until is not None and time >= crew.until):
            return CrewStatus.OFF_SHIFT, None
        return CrewStatus.IDLE, None

    day: list[Activity] = []
    for start, end in pairwise(sorted(time for time in changes if time <= path.end.time)):
        status, fire = status_from(start)
        if day and (day[-1].status, day[-1].fire) == (status, fire):
            day[-1] = day[-1]._replace(end=end)
        else:
            day.append(Activity(status, start, end, fire))
    return day
