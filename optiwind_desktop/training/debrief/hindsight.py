"""The best final score still possible at each turn, for someone who knows the whole day."""

from collections.abc import Sequence
from typing import NamedTuple

from optiwind_desktop.game import Progress, ReleasedFire, Run, Situation
from optiwind_desktop.optimum import EFFORT, Solution, best_plan
from optiwind_desktop.optimum.budget import Budget
from optiwind_desktop.optimum.follow import follow
from optiwind_desktop.territory import Number
from optiwind_desktop.training.grading.turns import Turn, shortfall, weight_of

DAYS_EFFORT = 600 * EFFORT
"""Shared among a day's turns."""
MOST_EFFORT = 20 * EFFORT


class Hindsight(NamedTuple):
    """What one decision cost in the end: the drop in the best final score still possible."""

    loss: Number
    proven: bool
    plan: tuple[ReleasedFire, ...]
    """The best way on from the start of the turn."""
    dropped: tuple[ReleasedFire, ...]
    """The fires of that plan that the best way on from the end of the turn does without, heaviest first."""


class _Outlook(NamedTuple):
    """A way to finish the day with the score `final`. None finishes with more than `bound`."""

    plan: tuple[ReleasedFire, ...]
    final: Number
    bound: Number

    @property
    def proven(self) -> bool:
        return not shortfall(self.bound, self.final)


def hindsight(
    run: Run, turns: Sequence[Turn], solution: Solution, progress: Progress
) -> tuple[list[Hindsight], Solution]:
    """The losses add up to the returned solution's weight less the score, whether or not it is proved.

    That solution is the one given, unless a better route turned up on the way.
    """
    effort = min(DAYS_EFFORT // len(turns), MOST_EFFORT)
    route = tuple(service.fire for service in solution.run.services)
    outlooks = [_Outlook(route, solution.weight, solution.weight if solution.proven else solution.bound)]
    for number, turn in enumerate(turns[:-1]):
        progress(number / len(turns) / 2)
        outlooks.append(_onwards(run, turn, outlooks[-1], effort))
    outlooks.append(_Outlook((), run.served_weight, run.served_weight))
    # What the crew did, and then the best way on, is itself a way on. So the outlook never rises.
    for number, turn in reversed(list(enumerate(turns))):
        progress(1 - number / len(turns) / 2)
        here, then = outlooks[number : number + 2]
        played = (*turn.outcome.gained, *then.plan)
        if not shortfall(here.final, then.final):
            outlooks[number] = _Outlook(played, then.final, max(here.bound, then.final))
    first = outlooks[0]
    if shortfall(first.final, solution.weight):
        best = follow(run.scenario, first.plan, Budget())
        first = outlooks[0] = first._replace(final=best.served_weight)  # it may pass over further fires
        solution = Solution(best, first.final, max(first.final, first.bound), first.proven)
    losses = [
        _compare(turn, here, then) for turn, here, then in zip(turns, outlooks, outlooks[1:], strict=False)
    ]
    return losses, solution


def _onwards(run: Run, turn: Turn, before: _Outlook, effort: int) -> _Outlook:
    now = turn.after
    served = {service.fire.id for service in now.served}
    score = weight_of([service.fire for service in now.served])
    rest = tuple(fire for fire in before.plan if fire.id not in served)
    if not shortfall(before.final, score + weight_of(rest)) and _fits(now, rest):
        return _Outlook(rest, score + weight_of(rest), before.bound)
    fires = [fire for fire in run.fires if fire.id not in served and run.rules.in_time(now.free_at, fire)]
    plan = best_plan(run.rules, now.place, now.free_at, fires, effort, rest)
    return _Outlook(plan.order, score + plan.weight, min(before.bound, score + plan.bound))


def _fits(now: Situation, plan: Sequence[ReleasedFire]) -> bool:
    place, time = now.place, now.free_at
    for fire in plan:
        time += now.rules.travel(place, fire.at)
        if not now.rules.in_time(time, fire):
            return False
        place, time = fire.at, max(time, fire.release) + fire.on_scene
    return True


def _compare(turn: Turn, here: _Outlook, then: _Outlook) -> Hindsight:
    loss, proven = shortfall(here.final, then.final), here.proven and then.proven
    if not loss:
        return Hindsight(0, proven, (), ())
    kept = {fire.id for fire in (*turn.outcome.gained, *then.plan)}
    dropped = sorted((fire for fire in here.plan if fire.id not in kept), key=lambda fire: -fire.weight)
    return Hindsight(loss, proven, here.plan, tuple(dropped))
