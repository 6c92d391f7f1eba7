"""What crews do between a trainee's orders, and the moments at which a turn stops for new ones.

Each function takes a situation in which the crews have the orders that the trainee now intends.
"""

from collections.abc import Sequence

from optiwind_desktop.game import Order, Prompt, ReleasedFire, Situation
from optiwind_desktop.game.passing import served_in_passing
from optiwind_desktop.game.situation import CrewState
from optiwind_desktop.territory import Number


def standing_order(view: Situation) -> Order:
    """Keep the target while it burns, then take the next in the queue that is still within reach."""
    order = view.order
    target = next((fire for fire in view.open if fire.id == order.target), None)
    keys = []
    # A crew that stands on a fire and cannot serve it, its shift being over, would arrive for ever.
    if target is not None and (view.target is not None or view.place != target.at):
        keys.append(target.id)
    keys += [key for key in order.then if view.option(key)]
    if keys:
        return Order(keys[0], then=tuple(keys[1:]), standing=True, crew=order.crew)
    return Order(place=order.place, standing=True, crew=order.crew)


def plan_of(now: Situation, crew: CrewState) -> list[ReleasedFire]:
    """The open fires of a crew's order: its target, then its queue."""
    if crew.order.target is None:
        return []
    burning = {fire.id: fire for fire in now.open}
    return [burning[key] for key in (crew.order.target, *crew.order.then) if key in burning]


def arrivals_along(view: Situation, plan: Sequence[ReleasedFire]) -> dict[str, Number]:
    """When a crew would serve each fire of a plan, by id. Those that it would miss are left out."""
    rules = view.rules
    place = view.place
    time = view.free_at
    arrivals: dict[str, Number] = {}
    for fire in plan:
        arrival = time + rules.travel(place, fire.at)
        if fire.id in arrivals or not rules.can_serve(arrival, fire):
            continue
        waiting = [other for other in plan if other.id not in arrivals and other.id != fire.id]
        for service in served_in_passing(rules, place, time, fire.at, waiting):
            arrivals[service.fire.id] = service.time
        arrivals[fire.id] = arrival
        place = fire.at
        time = arrival + fire.on_scene
    return arrivals


def too_late(view: Situation, plan: Sequence[ReleasedFire]) -> list[ReleasedFire]:
    """The fires of a plan that its crew would not reach in time, taking them in order."""
    arrivals = arrivals_along(view, plan)
    return [fire for fire in plan if fire.id not in arrivals]


def is_waiting(now: Situation, crew: CrewState) -> bool:
    """Whether a crew stands still, on shift, with nothing to do."""
    order = crew.order
    still = order.target is None and order.place in (None, crew.place)
    return still and crew.free_at <= now.time and crew.rules.on_shift(now.time)


def unattended(now: Situation) -> list[ReleasedFire]:
    """The open fires that no crew will reach in time under its present order, its queue included."""
    attended = {key for crew in now.crews for key in arrivals_along(now.of(crew), plan_of(now, crew))}
    return [fire for fire in now.open if fire.id not in attended]


def time_to_leave(now: Situation) -> dict[ReleasedFire, Number]:
    """For each unattended fire that a waiting crew could serve, how long the best placed one can wait."""
    waiting = [crew for crew in now.crews if is_waiting(now, crew)]
    if not waiting:
        return {}
    wanted = {fire.id for fire in unattended(now)}
    spare: dict[ReleasedFire, Number] = {}
    for crew in waiting:
        for fire, arrival in now.of(crew).options:
            if fire.id in wanted:
                spare[fire] = max(spare.get(fire, 0), crew.rules.latest_arrival(fire) - arrival)
    return spare


def needs_an_order(now: Situation, crew: CrewState, prompt: Prompt, more_to_come: bool) -> bool:
    """Whether a crew has just run out of orders, with something still to play for."""
    if not is_waiting(now, crew):
        return False
    view = now.of(crew)
    if any(view.option(fire.id) for fire in unattended(now)):
        return True
    # It may be worth moving to cover, unless it has just been moved.
    return prompt is not Prompt.ARRIVED and (more_to_come or bool(unattended(now)))
