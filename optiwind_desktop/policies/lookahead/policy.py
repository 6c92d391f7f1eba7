"""The decision itself: find a route for each likely first fire, and take the one that is rated highest.

It was tuned on no day that tests/benchmarks/lookahead.py measures it on.
"""

import numpy as np

from optiwind_desktop.game import Figure, Option, Order, Situation
from optiwind_desktop.policies.choosing import heading, only_choice, return_to_base
from optiwind_desktop.policies.lookahead.features import describe
from optiwind_desktop.policies.lookahead.forecast import Atlas, Floats, Forecast, Indices, Post
from optiwind_desktop.policies.lookahead.scorer import trained_scorer
from optiwind_desktop.policies.lookahead.search import Prices, allure, best_routes
from optiwind_desktop.policies.replan import Replan

MOST_KNOWN, FIRST_FIRES, WIDTH = 56, 12, 24
BUSY = 8
"""The pace, in fires to a crossing, at which the prices below hold. They follow it almost in proportion."""
PRICES = Prices(time=2.5, remoteness=2.5, lateness=0.18)
RIVALS = 6
"""How many of the routes the scorer chooses between."""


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
    known = forecast.known()
    guess = allure(known.weight, known.away, known.deadline - known.away)
    guess[known.weight.argmax()] = np.inf  # the heaviest fire always gets a hearing
    first = np.sort(np.argsort(-guess, kind="stable")[:FIRST_FIRES])
    prices = Prices(*(price * (forecast.pace / BUSY) ** 0.9 for price in PRICES))
    routes = best_routes(known, first, prices, WIDTH)

    worth = np.array([route.worth for route in routes])
    shortlist = _ranked(worth)[:RIVALS]
    rivals = [routes[place] for place in shortlist]
    ratings = worth[shortlist] + trained_scorer().corrections(describe(situation, forecast, known, rivals))
    places = _ranked(ratings)[:2]
    route, other = ([options[stop] for stop in rivals[place].stops] for place in places)
    return _order(situation, route, other[0], ratings[places] * forecast.typical)


def _ranked(worth: Floats) -> Indices:
    """Rounded, so that a tie is not settled by the last figure of a sum."""
    return np.argsort(-worth.round(9), kind="stable")


def _order(situation: Situation, route: list[Option], rival: Option, ratings: Floats) -> Order:
    weight = sum(option.fire.weight for option in route)
    haul = f"{len(route)} fires weighing {situation.rules.units.amount(weight)}"
    start = f"it starts a route of {haul}, and, " if route[1:] else ""
    edge = "better than" if ratings[0] - ratings[1] > 1e-6 * weight else "as good as"
    return Order(
        route[0].fire.id,
        reason=(
            f"{heading(situation, route[0])}: {start}allowing for the fires likely to come, "
            f"it looks {edge} starting with {rival.fire}."
        ),
        compared=tuple(
            Figure(f"rating for starting with {option.fire.label}", float(rating))
            for option, rating in zip((route[0], rival), ratings, strict=True)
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
