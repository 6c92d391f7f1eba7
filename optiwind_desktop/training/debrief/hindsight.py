"""The best final score still possible at each turn, for someone who knows the whole day."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from optiwind_desktop.game import Progress, ReleasedFire, Run, Situation
from optiwind_desktop.game.cover import starts_of
from optiwind_desktop.optimum import EFFORT, Solution
from optiwind_desktop.optimum.budget import Budget
from optiwind_desktop.optimum.follow import follow
from optiwind_desktop.optimum.team import best_team_plan
from optiwind_desktop.territory import Number
from optiwind_desktop.training.debrief.par import as_played_beside
from optiwind_desktop.training.grading.cut import judged_day
from optiwind_desktop.training.grading.judgement import Route
from optiwind_desktop.training.grading.turns import Turn, heaviest_first, shortfall, weight_of

DAYS_EFFORT = 200 * EFFORT
"""Shared among a day's turns."""
MOST_EFFORT = 20 * EFFORT

RoutesByCrew = Mapping[str, Route]
"""By the crew's id."""


class Hindsight(NamedTuple):
    """What one decision cost in the end: the drop in the best final score still possible."""

    loss: Number
    proven: bool
    routes: RoutesByCrew
    """The best way on from the start of the turn."""
    dropped: tuple[ReleasedFire, ...]
    """The fires of those routes that the best way on from the turn's end does without, heaviest first."""


class _Outlook(NamedTuple):
    """A way to finish the day with the score `final`. None finishes with more than `bound`."""

    routes: RoutesByCrew
    final: Number
    bound: Number

    @property
    def proven(self) -> bool:
        return not shortfall(self.bound, self.final)


def hindsight(
    run: Run, turns: Sequence[Turn], solution: Solution, progress: Progress
) -> tuple[list[Hindsight], Solution]:
    """What each turn cost in the end, and the best solution known once that has been worked out.

    The losses add up to that solution's weight less the score, whether or not it is proved.
    """
    day = judged_day(run)
    fires = {fire.id: fire for fire in day.released}
    effort = min(DAYS_EFFORT // len(turns), MOST_EFFORT)
    routes = {
        crew.id: tuple(fires[service.fire.id] for service in solution.run.services_of(crew))
        for crew in run.rules.crews
    }
    outlooks = [_Outlook(routes, solution.weight, solution.weight if solution.proven else solution.bound)]
    for number, turn in enumerate(turns[:-1]):
        progress(number / len(turns))
        outlooks.append(_onwards(turn.after, day.released, outlooks[-1], effort))
    outlooks.append(_Outlook({}, run.served_weight, run.served_weight))
    # What the crews did, and then the best way on, is itself a way on. So the outlook never rises.
    for number, turn in reversed(list(enumerate(turns))):
        here, then = outlooks[number : number + 2]
        if not shortfall(here.final, then.final):
            played = {crew: (*_served(run, turn, crew), *then.routes.get(crew, ())) for crew in routes}
            outlooks[number] = _Outlook(played, then.final, max(here.bound, then.final))
    first = outlooks[0]
    if shortfall(first.final, solution.weight):
        best = follow(day, first.routes, Budget())
        first = first._replace(final=best.served_weight)  # it may pass over further fires
        outlooks[0] = first
        better = Solution(best, first.final, max(first.final, first.bound), first.proven)
        solution = as_played_beside(run, better)
    steps = zip(turns, outlooks, outlooks[1:], strict=False)
    return [_compare(run, turn, here, then) for turn, here, then in steps], solution


def _served(run: Run, turn: Turn, crew_id: str) -> list[ReleasedFire]:
    crew = run.rules.of(crew_id).crew
    return [service.fire for service in turn.services if run.crew_of(service.fire.id) == crew]


def _onwards(now: Situation, fires: Sequence[ReleasedFire], before: _Outlook, effort: int) -> _Outlook:
    served = {service.fire.id for service in now.served}
    score = weight_of(service.fire for service in now.served)
    rest = {
        crew: tuple(fire for fire in route if fire.id not in served) for crew, route in before.routes.items()
    }
    final = score + sum(map(weight_of, rest.values()))
    if not shortfall(before.final, final) and all(_fits(now.of(crew), rest[crew]) for crew in rest):
        return _Outlook(rest, final, before.bound)
    left = [fire for fire in fires if fire.id not in served and now.rules.in_time(now.time, fire)]
    plan = best_team_plan(now.rules.reference, starts_of(now), left, effort, rest)
    return _Outlook(plan.routes, score + plan.weight, min(before.bound, score + plan.bound))


def _fits(now: Situation, route: Route) -> bool:
    place = now.place
    time = now.free_at
    for fire in route:
        time = max(time + now.rules.travel(place, fire.at), fire.release)
        if not now.rules.can_serve(time, fire):
            return False
        place = fire.at
        time += fire.on_scene
    return True


def _compare(run: Run, turn: Turn, here: _Outlook, then: _Outlook) -> Hindsight:
    loss = shortfall(here.final, then.final)
    proven = here.proven and then.proven
    if not loss:
        return Hindsight(0, proven, {}, ())
    routes = {crew: tuple(run.fire(fire.id) for fire in route) for crew, route in here.routes.items()}
    kept = {service.fire.id for service in turn.services}
    kept.update(fire.id for route in then.routes.values() for fire in route)
    dropped = heaviest_first(fire for route in routes.values() for fire in route if fire.id not in kept)
    return Hindsight(loss, proven, routes, tuple(dropped))
