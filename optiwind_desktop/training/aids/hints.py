"""Advice that rests only on what the trainee can know."""

from optiwind_desktop.game import ReleasedFire, Situation
from optiwind_desktop.game.cover import best_posts, coverage, next_free, starts_of, usual_window
from optiwind_desktop.game.order_text import describe_order
from optiwind_desktop.game.orders import Order
from optiwind_desktop.optimum import best_plan
from optiwind_desktop.optimum.team.plan import TeamPlan, best_team_plan
from optiwind_desktop.text.lists import format_list, format_sequence
from optiwind_desktop.text.numbers import format_percent
from optiwind_desktop.training.playing.turns import is_waiting, plan_of, unattended

WORTH_MOVING = 0.1
"""The share of the territory that a move must bring under cover for a hint to suggest it."""
MOST_ORDERS = 2


def hint(now: Situation) -> str:
    """The best routes found through the open fires. They are never worse than the trainee's own."""
    return _for_several_crews(now) if now.team else _for_one_crew(now)


def _for_one_crew(now: Situation) -> str:
    rules = now.rules
    fires = [option.fire for option in now.options]
    if not fires:
        if rules.travel(now.place, rules.territory.centre) > rules.crossing / 10:
            return "No fire is within reach. From the middle, the next one is never far."
        return "No fire is within reach, and this is a good place to wait."
    plan = best_plan(rules, now.place, now.free_at, fires, start_from=plan_of(now, now.crew))
    route = format_sequence(plan.order)
    if len(fires) == 1:
        return f"Go to {route}."
    if len(plan.order) == len(fires):
        return f"Go to {route}: nothing is lost."
    saved = rules.units.amount(plan.weight)
    if plan.proven:
        return f"Go to {route}. That saves {saved}, and no route saves more."
    return f"Go to {route}. That saves {saved}, and it is the best route found."


def _for_several_crews(now: Situation) -> str:
    intended = {crew.id: plan_of(now, crew) for crew in now.crews}
    plan = best_team_plan(now.rules.reference, starts_of(now), now.open, start_from=intended)
    left = {fire.id for fire in unattended(now)}
    # Another plan of the same weight is no reason to turn a crew.
    if float(plan.weight) <= sum(float(fire.weight) for fire in now.open if fire.id not in left) * (1 + 1e-9):
        return _about_cover(now)
    changes: list[tuple[ReleasedFire, str]] = []
    for crew in now.crews:
        route = plan.routes.get(crew.id, ())
        if route and route[0].id != crew.target:
            changes.append((route[0], describe_order(now.of(crew), Order(route[0].id)).command))
    if not changes:
        return _about_queues(now, plan)
    changes.sort(key=lambda change: -change[0].weight)
    return " ".join(f"{command}." for _, command in changes[:MOST_ORDERS])


def _about_queues(now: Situation, plan: TeamPlan) -> str:
    """The crews are heading the right way, and the gain lies in what they do next."""
    for crew in now.crews:
        queue = list(plan.routes.get(crew.id, ()))[1:]
        if queue and queue != plan_of(now, crew)[1:]:
            return f"Queue {format_sequence(queue)} for {crew}."
    return _about_cover(now)


def _about_cover(now: Situation) -> str:
    rules = now.rules.reference
    window = usual_window(now)
    starts = next_free(now, at_posts=True)
    posts = best_posts(
        rules, starts, [crew.id for crew in now.crews if is_waiting(now, crew)], now.time, window
    )
    moved = [start._replace(place=posts.get(start.crew_id, start.place)) for start in starts]
    present = coverage(rules, starts, now.time, window).share
    possible = coverage(rules, moved, now.time, window).share
    if possible - present < WORTH_MOVING and not now.open:
        return "No fire is open, and no move would add much cover."
    if possible - present < WORTH_MOVING:
        return "No change of orders was found that saves more of the open fires."
    crews = format_list(
        [crew for crew, old, new in zip(now.crews, starts, moved, strict=True) if old != new], 3
    )
    return f"Move {crews} towards the uncovered ground. Cover could reach {format_percent(possible)}."
