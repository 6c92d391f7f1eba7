"""Served in passing: a crew serves each open fire that it passes over, if that fire takes no time."""

from collections.abc import Iterable
from itertools import pairwise

from optiwind_desktop.game.fire import ReleasedFire
from optiwind_desktop.game.orders import Service
from optiwind_desktop.game.rules import Rules
from optiwind_desktop.game.track import Waypoint
from optiwind_desktop.territory import Number, Place


def passing_time(rules: Rules, start: Waypoint, end: Place, fire: ReleasedFire) -> Number | None:
    """When a crew on the straight leg from `start` to `end` serves a fire in passing, or None."""
    if fire.on_scene:
        return None
    gone = rules.territory.passes(start.place, end, fire.at)
    if gone is None:
        return None
    time = start.time + gone / rules.speed
    return time if rules.can_serve(time, fire) else None


def served_in_passing(
    rules: Rules, place: Place, leave: Number, goal: Place, fires: Iterable[ReleasedFire]
) -> list[Service]:
    """What a crew that leaves `place` for `goal` serves on the way, in order, both ends included.

    A fire that is still to come counts if it is released by the time that the crew passes.
    """
    waiting = {fire.id: fire for fire in fires if not fire.on_scene}
    if not waiting:
        return []
    route = rules.territory.route(place, goal)
    legs = list(pairwise(route)) or [(place, place)]
    services = []
    for a, b in legs:
        for fire in list(waiting.values()):
            time = passing_time(rules, Waypoint(leave, a), b, fire)
            if time is not None and fire.release <= time:
                services.append(Service(waiting.pop(fire.id), time))
        leave += rules.territory.leg_length(a, b) / rules.speed
    return sorted(services, key=lambda service: service.time)
