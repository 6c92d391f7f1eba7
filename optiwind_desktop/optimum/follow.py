"""Play planned routes in the engine, giving a reason for each order."""

from collections import deque
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import islice

from optiwind_desktop.game import Driver, Engine, Order, ReleasedFire, Run, Scenario, Situation
from optiwind_desktop.game.situation import CrewState
from optiwind_desktop.optimum.budget import Budget
from optiwind_desktop.text.orders import Action

OPTIMUM = Driver("optimum", "optimum")

SHOWN_AHEAD = 12
"""How many of the fires to follow an order names. All of them would make a long day's run quadratic."""


def follow(
    scenario: Scenario,
    routes: Mapping[str, Iterable[ReleasedFire]] | Iterable[ReleasedFire],
    budget: Budget,
) -> Run:
    """Have each crew serve its fires in order, each as early as can be.

    `routes` are by crew id; a plain list is the first crew's. Once some fire is served, the crews stop if the
    budget ends.
    """
    crews = scenario.rules.crews
    if not isinstance(routes, Mapping):
        routes = {crews[0].id: routes}
    engine = Engine(scenario)
    fires = scenario.released
    ahead = {crew.id: deque(routes.get(crew.id, ())) for crew in crews}
    served: set[str] = set()
    # For each crew: the fire that its order is for, and whether that had been released.
    aims: dict[str, tuple[str, bool]] = {}
    while engine.advance() is not None:
        situation = engine.situation
        if not budget.spend(1) and served:
            for route in ahead.values():
                route.clear()
        known = len(situation.released)
        if known < len(fires) and fires[known].release <= situation.time:
            continue  # more fires come at this instant
        # An order can serve a fire on the spot, and so leave another crew's out of date.
        for crew in situation.crews:
            served.update(service.fire.id for service in situation.served[len(served) :])
            route = ahead[crew.id]
            while route and (route[0].id in served or not crew.rules.in_time(situation.time, route[0])):
                route.popleft()
            aim = (route[0].id, route[0].index < known) if route else ("", False)
            if aim != aims.get(crew.id):
                aims[crew.id] = aim
                coming = list(islice((fire for fire in route if fire.id not in served), SHOWN_AHEAD + 1))
                engine.give(replace(_order(situation, crew, coming), crew=crew.id), situation)
                if len(crews) > 1:
                    situation = engine.situation
    return engine.run(OPTIMUM)


def routes_served(run: Run) -> dict[str, list[ReleasedFire]]:
    """The fires that each crew of a run served, in order, by crew id."""
    routes: dict[str, list[ReleasedFire]] = {crew.id: [] for crew in run.rules.crews}
    for service in run.services:
        crew = run.crew_of(service.fire.id)
        assert crew is not None
        routes[crew.id].append(service.fire)
    return routes


def adopted(run: Run) -> Run:
    """Somebody else's run as the best found, for when there is no time to play its routes again."""
    reason = "Do as the best run given did: nothing better has been found."
    decisions = []
    for decision in run.decisions:
        order = decision.order
        decisions.append(replace(decision, order=Order(order.target, order.place, reason, crew=order.crew)))
    return replace(run, driver=OPTIMUM, decisions=tuple(decisions), notes=(), about={})


def _order(situation: Situation, crew: CrewState, ahead: list[ReleasedFire]) -> Order:
    several = len(situation.crews) > 1
    crew_name = str(crew) if several else ""
    if not ahead:
        return Order(reason=f"{Action.HOLD.command(crew=crew_name)}: the route has no more fires to serve.")
    fire, *rest = ahead
    then = tuple(other.id for other in rest)
    if fire.index < len(situation.released):
        action = Action.GO.command(fire, crew_name)
        if rest:
            reason = f"{action}: knowing the whole day, it comes next on the route, before {rest[0]}."
        else:
            reason = f"{action}: knowing the whole day, it is the last fire on the route."
        return Order(fire.id, reason=reason, then=then)
    if crew.place == fire.at:
        action = f"Keep {crew} here for {fire}" if several else f"Wait here for {fire}"
    else:
        action = f"Send {crew} early to {fire}" if several else f"Set out early for {fire}"
    opens = situation.rules.units.clock(fire.release)
    reason = f"{action}: only hindsight knows that it will be released at {opens}."
    return Order(place=fire.at, reason=reason, then=(fire.id, *then))
