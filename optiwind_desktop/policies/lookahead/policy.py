"""Ours: plans for the fires to come as well as those known, having learnt of them from the past alone.

Each likely first fire gets its best route, with the crew's time priced by the pace of the day and by how far
the route strays from the storms. A close call is then played out in sampled futures. The constants were
tuned on generated days with seeds below 3,000; tests/benchmarks/lookahead.py measures it on others.
"""

import numpy as np

from optiwind_desktop.game import Figure, Option, Order, Situation
from optiwind_desktop.policies.choosing import heading, only_choice, return_to_base
from optiwind_desktop.policies.lookahead.forecast import Atlas, Floats, Forecast, Indices, Post
from optiwind_desktop.policies.lookahead.search import Prices, allure, best_routes
from optiwind_desktop.policies.replan import Replan

MOST_KNOWN, FIRST_FIRES, WIDTH = 56, 12, 12
BUSY = 8
"""The pace, in fires to a crossing, at which the prices below hold. They follow it almost in proportion."""
PRICES = Prices(time=2.5, remoteness=2.5, lateness=0.18)

CLOSE, RIVALS = 0.12, 3
"""First fires within this many typical fires of the best are tried in the sampled futures."""
FUTURES, FUTURE_WIDTH = 16, 3
FUTURE_PRICES = Prices(time=0.45, remoteness=1.9, lateness=0.13)
"""Lower, as the imagined fires now claim the crew's time themselves."""
FUTURES_SAY = 0.25


class Lookahead:
    def __init__(self) -> None:
        self._atlas: Atlas | None = None
        self._last_fires = Replan()

    def decide(self, situation: Situation) -> Order:
        if len(situation.released) in (0, situation.rules.max_fires):
            return self._last_fires.decide(situation)  # there is nothing to learn from, or nothing to come
        if len(situation.options) == 1:
            return only_choice(situation)
        self._atlas = self._atlas or Atlas(situation.rules)
        options = _in_mind(situation)
        forecast = Forecast(self._atlas, situation, options)
        return _go(situation, options, forecast) if options else _wait(situation, forecast.post())


def _in_mind(situation: Situation) -> list[Option]:
    """The options that matter most, in the order that breaks ties."""
    near = situation.rules.crossing / 10 - situation.free_at
    best = sorted(situation.options, key=lambda option: -option.fire.weight / (option.arrival + near))
    return sorted(best[:MOST_KNOWN], key=situation.preference)


def _go(situation: Situation, options: list[Option], forecast: Forecast) -> Order:
    present = forecast.present()
    away = np.array([float((o.arrival - situation.free_at) / situation.rules.crossing) for o in options])
    guess = allure(present.weight[0], away, present.deadline[0] - away)
    guess[present.weight[0].argmax()] = np.inf  # the heaviest fire always gets a hearing
    first = np.sort(np.argsort(-guess, kind="stable")[:FIRST_FIRES])
    routes = best_routes(present, first, away[first], _at_pace(PRICES, forecast), WIDTH)

    rivals = _ranked(routes.worth[0])[:RIVALS]
    worth = routes.worth[0, rivals]
    close = worth >= worth[0] - CLOSE
    how = "allowing for the fires likely to come"
    if close[1]:
        rivals, prices = rivals[close], _at_pace(FUTURE_PRICES, forecast)
        sampled = best_routes(
            forecast.futures(FUTURES), first[rivals], away[first[rivals]], prices, FUTURE_WIDTH
        )
        worth = (1 - FUTURES_SAY) * worth[close] + FUTURES_SAY * sampled.worth.mean(axis=0)
        how = f"tried against {FUTURES} imagined futures"
    best_two = _ranked(worth)[:2]
    route, other = ([options[stop] for stop in routes.stops[rivals[row]]] for row in best_two)
    return _order(situation, route, other[0], worth[best_two] * forecast.typical, how)


def _at_pace(prices: Prices, forecast: Forecast) -> Prices:
    return Prices(*(price * (forecast.pace / BUSY) ** 0.9 for price in prices))


def _ranked(worth: Floats) -> Indices:
    """Rounded, so that a tie is not settled by the last figure of a sum."""
    return np.argsort(-worth.round(9), kind="stable")


def _order(situation: Situation, route: list[Option], rival: Option, worth: Floats, how: str) -> Order:
    amount, lead = situation.rules.units.amount, float(worth[0] - worth[1])
    weight = sum(option.fire.weight for option in route)
    start = f"it starts a route of {len(route)} fires weighing {amount(weight)}, and, " if route[1:] else ""
    edge = f"about {amount(float(f'{lead:.2g}'))} better than" if lead > 1e-6 * weight else "as well as"
    return Order(
        route[0].fire.id,
        reason=f"{heading(situation, route[0])}: {start}{how}, it does {edge} starting with {rival.fire}.",
        compared=tuple(
            Figure(f"outlook starting with {option.fire.label}", float(value))
            for option, value in zip((route[0], rival), worth, strict=True)
        ),
        then=tuple(option.fire.id for option in route[1:]),
    )


def _wait(situation: Situation, post: Post) -> Order:
    rules = situation.rules
    if post.place == rules.base:
        return return_to_base(situation)
    away, from_base = (share * float(rules.crossing) for share in (post.away, post.from_base))
    where = "in the midst of the likely fires" if post.beside is None else f"where {post.beside.label} was"
    duration = rules.units.duration
    return Order(
        place=post.place,
        reason=(
            f"No fire is within reach, so wait {where}: the next is likely to be "
            f"{duration(away)} from there, against {duration(from_base)} from the base."
        ),
        compared=(Figure("likely trip from there", away), Figure("likely trip from the base", from_base)),
    )
