"""Advice that rests only on what the trainee can know."""

from collections.abc import Sequence

from optiwind_desktop.game import ReleasedFire, Situation
from optiwind_desktop.optimum import best_plan
from optiwind_desktop.training.aids.narration import listed


def hint(situation: Situation, intended: Sequence[ReleasedFire] = ()) -> str:
    """The best route found through the open fires. It is never worse than the trainee's own plan."""
    rules, fires = situation.rules, [option.fire for option in situation.options]
    if not fires:
        if rules.travel(situation.place, rules.territory.centre) > rules.crossing / 10:
            return "No fire is within reach. From the middle, the next one is never far."
        return "No fire is within reach, and this is a good place to wait."
    plan = best_plan(rules, situation.place, situation.free_at, fires, start_from=intended)
    route = listed(plan.order, ", then ", ", then ")
    if len(plan.order) == len(fires):
        return f"Go to {route}." if len(fires) == 1 else f"Go to {route}: nothing is lost."
    quality = "no route saves more" if plan.proven else "it is the best route found"
    return f"Go to {route}. That saves {rules.units.amount(plan.weight)}, and {quality}."
