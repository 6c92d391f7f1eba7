"""What `replan` and `lookahead` share with several crews: a route for each, and the orders that follow."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from optiwind_desktop.game import LabelledNumber, Option, Order, Prompt, ReleasedFire, Situation
from optiwind_desktop.game.cover import starts_of
from optiwind_desktop.game.passing import served_in_passing
from optiwind_desktop.game.situation import CrewState
from optiwind_desktop.optimum.budget import Budget
from optiwind_desktop.optimum.follow import SHOWN_AHEAD
from optiwind_desktop.optimum.team import TeamPlan, best_team_plan
from optiwind_desktop.optimum.team.problem import TeamProblem
from optiwind_desktop.optimum.team.refine import Merit, refine
from optiwind_desktop.policies.choosing import heading, nearer_crew, stay_until_free, why_this_crew
from optiwind_desktop.territory import Number
from optiwind_desktop.text.lists import format_list

EFFORT = 30_000
"""The work of each of a decision's searches."""

FireRoutes = Mapping[str, tuple[ReleasedFire, ...]]
"""Each crew's fires in order, by crew id."""


class TeamRoutes:
    """The routes that a team is following, kept from one decision to the next."""

    def __init__(self) -> None:
        self.routes: FireRoutes = {}
        self._known = -1
        self._news = False
        self._set_out: dict[str, Number] = {}
        """When each crew left, or will leave, for its target."""

    def out_of_date(self, situation: Situation) -> bool:
        """Drop the fires that are gone, and say whether there is cause to plan again."""
        still_open = {fire.id for fire in situation.open}
        self.routes = {
            crew.id: tuple(fire for fire in self.routes.get(crew.id, ()) if fire.id in still_open)
            for crew in situation.crews
        }
        self._news = len(situation.released) != self._known
        self._known = len(situation.released)
        if self._news or situation.prompt in (Prompt.TAKEN, Prompt.UNASKED):
            return True
        route = self.routes[situation.crew.id]
        return bool(route) and not situation.rules.can_serve(situation.crew.arrival(route[0]), route[0])

    def under_way(self, situation: Situation) -> dict[str, ReleasedFire]:
        """By crew id, the fire that each crew has already set out for and would serve."""
        by_id = {fire.id: fire for fire in situation.open}
        return {
            claim.crew.id: by_id[fire_id]
            for fire_id, claim in situation.claims.items()
            if claim.crew.free_at <= situation.time and self._set_out.get(claim.crew.id, -1) < situation.time
        }

    def heaviest(self, situation: Situation) -> TeamPlan:
        """The heaviest plan found. It turns no crew that is under way, unless that serves more."""
        question = situation.rules, starts_of(situation), situation.open, EFFORT
        under_way = self.under_way(situation)
        steady = best_team_plan(*question, start_from=self.routes, first=under_way)
        if not under_way or len(steady.fires) == len(situation.open):
            return steady
        # The search keeps the routes that it starts from, unless it finds heavier ones.
        return best_team_plan(*question, start_from=steady.routes)

    def refined(
        self,
        situation: Situation,
        routes: FireRoutes,
        merit_in: Callable[[TeamProblem], Merit],
        turn_cost: float,
        weight_first: bool,
    ) -> FireRoutes:
        """The routes after a local search by merit, less `turn_cost` for each crew that they turn."""
        crews = situation.crews
        problem = TeamProblem(situation.rules.views, starts_of(situation), situation.open)
        merit = merit_in(problem)
        under_way = self.under_way(situation)
        targets = {
            number: problem.numbered([under_way[crew.id]])[0]
            for number, crew in enumerate(crews)
            if crew.id in under_way
        }
        slack = problem.ticks(situation.rules.tolerance)

        def with_turns(number: int, fires: list[int], starts: list[float]) -> float:
            value = merit(number, fires, starts)
            target = targets.get(number)
            if target is None:
                return value
            crew = problem.crews[number]
            direct = crew.opens[crew.start] + crew.travel[crew.start][target]
            keeps_going = target in fires and starts[fires.index(target)] <= direct + slack
            return value if keeps_going else value - turn_cost

        numbered = [problem.numbered(routes[crew.id]) for crew in crews]
        better = refine(problem, numbered, with_turns, Budget(2 * EFFORT), weight_first)
        return {
            crew.id: tuple(problem.fires[fire] for fire in route)
            for crew, route in zip(crews, better, strict=True)
        }

    def orders(self, situation: Situation, idle: Mapping[str, Order], remark: str) -> list[Order]:
        """The orders that differ from those in force. News that changes none gets the asked crew's again.

        `idle` has an order for each crew that is free and has no route. `remark` is a sentence on the plan.
        """
        changed = [crew for crew in situation.crews if not self._is_in_force(crew, idle)]
        if not changed and self._news:
            changed = [situation.crew]
        self._news = False
        orders = []
        for crew in changed:
            view = situation.of(crew)
            if self.routes[crew.id]:
                order = self._send(view, remark)
            else:
                order = idle.get(crew.id) or stay_until_free(view)
                if remark and view.unclaimed().options:
                    order = replace(order, reason=f"{order.reason} {remark}")
            if order.target != crew.target:
                self._set_out[crew.id] = crew.free_at
            orders.append(replace(order, crew=crew.id))
        return orders

    def idle_crews(self, situation: Situation) -> list[CrewState]:
        """Those that are free and have no route."""
        return [
            crew for crew in situation.crews if crew.free_at <= situation.time and not self.routes[crew.id]
        ]

    def left_out(self, situation: Situation) -> list[ReleasedFire]:
        """The fires that some crew could serve and no route holds, heaviest first."""
        planned = {fire.id for route in self.routes.values() for fire in route}
        left = [fire for fire in situation.open if fire.id not in planned]
        reachable = {
            option.fire.id
            for crew in situation.crews
            for option in replace(situation.of(crew), open=left).options
        }
        return sorted((fire for fire in left if fire.id in reachable), key=lambda fire: -fire.weight)

    def _is_in_force(self, crew: CrewState, idle: Mapping[str, Order]) -> bool:
        route = self.routes[crew.id]
        if route:
            target, then = _next_stops(crew, route)
            return target.id == crew.target and then == crew.order.then
        return crew.target is None and crew.order.place == idle.get(crew.id, Order()).place

    def _send(self, view: Situation, remark: str) -> Order:
        route = self.routes[view.crew.id]
        fire, then = _next_stops(view.crew, route)
        arrival = view.crew.arrival(fire)
        sentences = [f"{heading(view, Option(fire, arrival))}: {self._why_this_crew(view, fire)}"]
        if view.target is not None:
            dropped = view.target.fire
            heirs = [crew for crew in view.others if dropped in self.routes[crew.id]]
            sentences += [f"{crew} takes over {dropped}." for crew in heirs]
        if then:
            sentences.append(f"Next for {view.crew}: {format_list(route[route.index(fire) + 1 :], 3)}.")
        if remark:
            sentences.append(remark)
        planned = sum(each.weight for fires in self.routes.values() for each in fires)
        return Order(
            fire.id,
            reason=" ".join(sentences),
            compared=(
                LabelledNumber(f"weight on the route of {view.crew}", sum(each.weight for each in route)),
                LabelledNumber("weight on all the routes", planned),
            ),
            then=then,
        )

    def _why_this_crew(self, view: Situation, fire: ReleasedFire) -> str:
        """As `why_this_crew`, but where another would be sooner, what the plan has that one do instead."""
        soonest, second, *_ = view.arrivals(fire)
        if not second.serves and not nearer_crew(view, fire):
            return "no other crew can serve it in time."
        lead = view.crew.arrival(fire) - soonest.time
        if lead <= view.rules.tolerance:
            return why_this_crew(view, fire)
        other = soonest.crew
        sooner = view.rules.units.duration(lead)
        if self.routes[other.id]:
            return f"{other} could be there {sooner} sooner, but is needed at {self.routes[other.id][0]}."
        if view.crew.target == fire.id:
            return f"{other} could be there {sooner} sooner, but a change of crews would serve no more."
        return f"{other} could be there {sooner} sooner, but is kept in hand."


def _next_stops(crew: CrewState, route: tuple[ReleasedFire, ...]) -> tuple[ReleasedFire, tuple[str, ...]]:
    """The fire to head for, and the ids to follow. A target is kept if all before it lie on the way."""
    ids = [fire.id for fire in route]
    turn = ids.index(crew.target) if crew.target in ids else 0
    if turn:
        passed = served_in_passing(crew.rules, crew.place, crew.free_at, route[turn].at, route[:turn])
        if len(passed) < turn:
            turn = 0
    return route[turn], tuple(ids[turn + 1 : turn + 1 + SHOWN_AHEAD])
