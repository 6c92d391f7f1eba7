"""What crews do between a trainee's orders, and the moments at which a turn stops for new ones.

Each function takes a situation in which the crews have the orders that the trainee now intends.
"""

from optiwind_desktop.game import Order, Prompt, ReleasedFire, Situation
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


def is_waiting(now: Situation, crew: CrewState) -> bool:
    """Whether a crew stands still, on shift, with nothing to do."""
    order = crew.order
    still = order.target is None and order.place in (None, crew.place)
    return still and crew.free_at <= now.time and crew.rules.on_shift(now.time)


def unattended(now: Situation) -> list[ReleasedFire]:
    """The open fires that no crew will reach under its present order, or has in its queue."""
    queued = {key for crew in now.crews for key in crew.order.then}
    return [fire for fire in now.open if fire.id not in now.claims and fire.id not in queued]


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
