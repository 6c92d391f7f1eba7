"""The choice of a first fire, and the reason for it.

Each likely first fire gets its best route, with the crew's time priced by the pace of the day and by how far
the route strays from the storms. The scorer rates these openings, and a close call is then played out in
sampled futures. docs/lookahead.md says how it was tuned.
"""

from typing import NamedTuple

import numpy as np

from optiwind_desktop.game import Figure, Option, Order, Situation
from optiwind_desktop.policies.choosing import heading, only_choice, return_to_base
from optiwind_desktop.policies.lookahead.atlas import Atlas, Floats, Indices
from optiwind_desktop.policies.lookahead.features import Describer
from optiwind_desktop.policies.lookahead.forecast import Forecast, Post
from optiwind_desktop.policies.lookahead.futures import imagine, present
from optiwind_desktop.policies.lookahead.openings import openings, rivals
from optiwind_desktop.policies.lookahead.scorer import trained_scorer
from optiwind_desktop.policies.lookahead.search import Prices, best_routes
from optiwind_desktop.policies.replan import Replan

MOST_KNOWN = 48
BUSY = 8
"""The pace, in fires to a crossing, at which `PRICES` hold. They follow it almost in proportion."""
PRICES = Prices(time=2.5, remoteness=2.5, lateness=0.18)

CLOSE, MOST_CLOSE = 0.1, 3
"""Openings that score within this much of the best are tried in the sampled futures."""
FUTURES, FUTURE_WIDTH, FUTURES_SAY = 16, 8, 0.25
FUTURE_DISCOUNT = 0.6
"""On the prices, as the imagined fires now claim some of the crew's time themselves."""


class Rated(NamedTuple):
    stops: Indices
    score: float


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
        forecast = Forecast(self._atlas, situation, [option.fire for option in options])
        return _go(options, forecast) if options else _wait(situation, forecast.post)


def _in_mind(situation: Situation) -> list[Option]:
    """The options that matter most, in the order that breaks ties."""
    near = situation.rules.crossing / 10 - situation.free_at
    best = sorted(situation.options, key=lambda option: -option.fire.weight / (option.arrival + near))
    return sorted(best[:MOST_KNOWN], key=situation.preference)


def _go(options: list[Option], forecast: Forecast) -> Order:
    now = present(forecast)
    away = np.array([forecast.crossings(option.arrival - forecast.situation.free_at) for option in options])
    ranked = openings(now, away, prices(forecast))
    describe, scorer = Describer(forecast, now, away, ranked), trained_scorer()
    rated = _best_first([Rated(each.stops, scorer.score(describe(each))) for each in rivals(ranked)])
    close = [each for each in rated[:MOST_CLOSE] if each.score >= rated[0].score - CLOSE]
    if len(close) == 1:
        return _order(forecast, options, rated, "allowing for the fires likely to come")
    tried = _tried(close, forecast, away)
    return _order(forecast, options, tried, f"tried against {FUTURES} imagined futures")


def prices(forecast: Forecast, discount: float = 1) -> Prices:
    return Prices(*(price * discount * (forecast.pace / BUSY) ** 0.9 for price in PRICES))


def _tried(close: list[Rated], forecast: Forecast, away: Floats) -> list[Rated]:
    futures, first = imagine(forecast, FUTURES), np.array([each.stops[0] for each in close])
    whole_day = futures.weight.shape[1] - len(away) == forecast.to_come
    cheaper = prices(forecast, 0 if whole_day else FUTURE_DISCOUNT)
    worths = best_routes(futures, first, away[first], cheaper, FUTURE_WIDTH).worth.mean(axis=0)
    scores = (1 - FUTURES_SAY) * np.array([each.score for each in close]) + FUTURES_SAY * worths
    return _best_first([Rated(each.stops, float(score)) for each, score in zip(close, scores, strict=True)])


def _best_first(rated: list[Rated]) -> list[Rated]:
    """Rounded, so that a tie is not settled by the last figure of a sum."""
    return sorted(rated, key=lambda each: -round(each.score, 9))


def _order(forecast: Forecast, options: list[Option], rated: list[Rated], how: str) -> Order:
    situation, amount = forecast.situation, forecast.situation.rules.units.amount
    route, rival = [options[stop] for stop in rated[0].stops], options[rated[1].stops[0]]
    weight = sum(option.fire.weight for option in route)
    lead = max(rated[0].score - rated[1].score, 0)
    start = f"it starts a route of {len(route)} fires weighing {amount(weight)}, and, " if route[1:] else ""
    edge = "better than" if lead > CLOSE else "slightly better than" if lead > 1e-6 else "as good as"
    return Order(
        route[0].fire.id,
        reason=f"{heading(situation, route[0])}: {start}{how}, it looks {edge} starting with {rival.fire}.",
        compared=(
            Figure(f"weight on the route from {route[0].fire.label}", weight),
            Figure(f"rating, over starting with {rival.fire.label}", lead),
        ),
        then=tuple(option.fire.id for option in route[1:]),
    )


def _wait(situation: Situation, post: Post) -> Order:
    rules = situation.rules
    if post.place == rules.base:
        return return_to_base(situation)
    away, from_base = (share * float(rules.crossing) for share in (post.away, post.from_base))
    where = "at the centre" if post.beside is None else f"where {post.beside.label} was"
    duration = rules.units.duration
    return Order(
        place=post.place,
        reason=(
            f"No fire is within reach, so wait {where}: the next is likely to be "
            f"{duration(away)} from there, against {duration(from_base)} from the base."
        ),
        compared=(Figure("likely trip from there", away), Figure("likely trip from the base", from_base)),
    )
