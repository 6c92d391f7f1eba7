"""The best route through the fires known now, planned again at each release.

A plan is never lighter than the heaviest fire within reach, nor than the rest of the plan before it, so the
day's score is at least the day's heaviest fire: 1/n.
"""

import math

from optiwind_desktop.game import LabelledNumber, Option, Order, Situation
from optiwind_desktop.optimum import Plan, best_plan
from optiwind_desktop.optimum.team.problem import TeamProblem
from optiwind_desktop.optimum.team.refine import Merit, travel_time
from optiwind_desktop.policies.choosing import heading, only_choice, return_to_base
from optiwind_desktop.policies.team_routes import TeamRoutes
from optiwind_desktop.territory import Number
from optiwind_desktop.text.lists import format_list
from optiwind_desktop.text.numbers import pluralise

EFFORT = 24_000

RIVALS = 8
"""With at most this many fires within reach, each is tried as the first. With more, only the likeliest."""

TURN_COST = 1000.0
"""More than any gain in promptness, so that a crew is only ever turned to serve more weight."""


class Replan:
    """Follows the best routes through the fires known, and plans again at each release."""

    directs_several_crews = True

    def __init__(self) -> None:
        self._route: tuple[str, ...] = ()
        self._known = 0
        self._team = TeamRoutes()

    def decide(self, situation: Situation) -> Order | list[Order]:
        return self._direct_team(situation) if situation.team else self._direct_one_crew(situation)

    def _direct_team(self, situation: Situation) -> list[Order]:
        team = self._team
        remark = ""
        if team.out_of_date(situation):
            plan = team.heaviest(situation)
            team.routes = team.refined(situation, plan.routes, _promptness, TURN_COST, weight_first=True)
            if left := format_list(team.left_out(situation), 3):
                remark = (
                    f"The best plan leaves {left}." if plan.proven else f"The best plan found leaves {left}."
                )
        idle = {crew.id: return_to_base(situation.of(crew)) for crew in team.idle_crews(situation)}
        return team.orders(situation, idle, remark)

    def _direct_one_crew(self, situation: Situation) -> Order:
        news = len(situation.released) > self._known
        self._known = len(situation.released)
        if len(situation.options) < 2:
            self._route = tuple(option.fire.id for option in situation.options)
            return only_choice(situation) if situation.options else return_to_base(situation)
        options = {option.fire.id: option for option in situation.options}
        rest = [options[fire_id] for fire_id in self._route if fire_id in options]
        return self._plan_again(situation) if news or not rest else self._carry_on(situation, rest)

    def _carry_on(self, situation: Situation, rest: list[Option]) -> Order:
        first = situation.target or rest[0]
        weight = sum(option.fire.weight for option in rest)
        return Order(
            first.fire.id,
            reason=(
                f"{heading(situation, first)}: nothing new is known, and it is next on the planned route, "
                f"which has {_format_route(situation, len(rest), weight)} to go."
            ),
            compared=(LabelledNumber("weight left on the route", weight),),
            then=tuple(option.fire.id for option in rest[rest.index(first) + 1 :]),
        )

    def _plan_again(self, situation: Situation) -> Order:
        (first, plan), *rivals = self._openings(situation)
        self._route = tuple(fire.id for fire in plan.order)
        # The same fires in another order make a dull comparison.
        second, other = min(rivals, key=lambda rival: {f.id for f in rival[1].order} == set(self._route))
        route = "the best route" if plan.proven and other.proven else "the best route found"
        rival = f"against {situation.rules.units.amount(other.weight)} by starting with {second.fire}"
        if _same(plan, other):
            rival = f"and starting with {second.fire} serves no more"
        return Order(
            first.fire.id,
            reason=(
                f"{heading(situation, first)}: it starts {route}, "
                f"{_format_route(situation, len(plan.order), plan.weight)}, {rival}."
            ),
            compared=(
                LabelledNumber(f"route starting with {first.fire.label}", plan.weight),
                LabelledNumber(f"route starting with {second.fire.label}", other.weight),
            ),
            then=self._route[self._route.index(first.fire.id) + 1 :],
        )

    def _openings(self, situation: Situation) -> list[tuple[Option, Plan]]:
        """At least two first fires, each with its best plan; the one to take comes first."""
        options = sorted(situation.options, key=situation.preference)
        state = situation.rules, situation.place, situation.free_at, [o.fire for o in situation.options]
        best = best_plan(*state, EFFORT, self._route)
        leader = next(option for option in options if option.fire.id == best.order[0].id)
        rivals = [option for option in options if option is not leader]
        if len(options) > RIVALS:
            rivals = rivals[:1]
        plans = [(leader, best)]
        plans += [(rival, best_plan(*state, EFFORT // 4, best.order, rival.fire)) for rival in rivals]
        plans.sort(key=lambda entry: options.index(entry[0]))
        top = max((plan for _, plan in plans), key=lambda plan: plan.weight)
        return sorted(
            plans, key=lambda entry: top.weight if _same(entry[1], top) else entry[1].weight, reverse=True
        )


def _promptness(problem: TeamProblem) -> Merit:
    """The merit of starting on each fire soon, and, less so, of travelling little. It is in crossings."""
    crossing = problem.reference_crossing
    now = min(problem.opens[crew.start] for crew in problem.crews)

    def merit(crew: int, fires: list[int], starts: list[float]) -> float:
        waiting = sum(starts) - now * len(starts)
        return -(4 * waiting + travel_time(problem.crews[crew], fires)) / (4 * crossing)

    return merit


def _same(a: Plan, b: Plan) -> bool:
    """Float weights summed in another order differ in their last figures."""
    if isinstance(a.weight, float):
        return math.isclose(a.weight, b.weight, rel_tol=1e-14)
    return a.weight == b.weight


def _format_route(situation: Situation, count: int, weight: Number) -> str:
    return f"{pluralise(count, 'fire')} weighing {situation.rules.units.amount(weight)}"
