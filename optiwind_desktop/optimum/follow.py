"""Play a route in the engine, giving a reason for each order."""

from collections import deque
from collections.abc import Iterable
from dataclasses import replace
from itertools import islice

from optiwind_desktop.game import Driver, Engine, Order, ReleasedFire, Run, Scenario, Situation
from optiwind_desktop.optimum.budget import Budget

OPTIMUM = Driver("optimum", "optimum")

SHOWN_AHEAD = 12
"""How many of the fires to follow an order names. All of them would make a long day's run quadratic."""


def follow(scenario: Scenario, route: Iterable[ReleasedFire], budget: Budget) -> Run:
    """Serve the fires in this order, each as early as can be. Past the first, stop if the budget ends."""
    engine = Engine(scenario)
    fires = scenario.released
    ahead = deque(route)
    served: set[str] = set()
    in_force: tuple[str, bool] | None = None
    while engine.advance() is not None:
        if not budget.spend(1) and served:
            ahead.clear()
        situation = engine.situation
        served.update(service.fire.id for service in situation.served[len(served) :])
        while ahead and (ahead[0].id in served or not scenario.rules.in_time(situation.time, ahead[0])):
            ahead.popleft()
        known = len(situation.released)
        more_this_instant = known < len(fires) and fires[known].release <= situation.time
        aim = (ahead[0].id, ahead[0].index < known) if ahead else ("", False)
        if aim != in_force and not more_this_instant:
            in_force = aim
            coming = (fire for fire in ahead if fire.id not in served)
            engine.give(_order(situation, list(islice(coming, SHOWN_AHEAD + 1))), situation)
    return engine.run(OPTIMUM)


def adopted(run: Run) -> Run:
    """Somebody else's run as the best found, for when there is no time to play its route again."""
    reason = "Do as the best run given did: nothing better has been found."
    decisions = (
        replace(decision, order=Order(decision.order.target, decision.order.place, reason))
        for decision in run.decisions
    )
    return Run(run.scenario, OPTIMUM, run.path, run.services, tuple(decisions))


def _order(situation: Situation, ahead: list[ReleasedFire]) -> Order:
    if not ahead:
        return Order(reason="Stay here: the route has no more fires to serve.")
    fire, *rest = ahead
    then = tuple(other.id for other in rest)
    if fire.index < len(situation.released):
        after = f"comes next on the route, before {rest[0]}" if rest else "is the last fire on the route"
        return Order(fire.id, reason=f"Go to {fire}: knowing the whole day, it {after}.", then=then)
    action = "Wait here for" if situation.place == fire.at else "Set out early for"
    opens = situation.rules.units.clock(fire.release)
    reason = f"{action} {fire}: only hindsight knows that it will be released at {opens}."
    return Order(place=fire.at, reason=reason, then=(fire.id, *then))
