"""The choice of a first fire, and the reason for it.

Each likely first fire gets its best route, at prices that allow for the fires to come. The scorer rates these
openings, and a close call is rehearsed in sampled futures. docs/lookahead.md says how it was tuned.
"""

import numpy as np

from optiwind_desktop.game import Option, Order, Situation
from optiwind_desktop.policies.choosing import only_choice
from optiwind_desktop.policies.lookahead.atlas import TravelTable
from optiwind_desktop.policies.lookahead.forecast import Forecast
from optiwind_desktop.policies.lookahead.futures import imagine
from optiwind_desktop.policies.lookahead.prices import prices
from optiwind_desktop.policies.lookahead.reasons import order_to_go, order_to_wait
from optiwind_desktop.policies.lookahead.rehearsal import ROUTES_IN_MIND, rehearse
from optiwind_desktop.policies.lookahead.routes import Openings
from optiwind_desktop.policies.lookahead.scenes import Scenes, present
from optiwind_desktop.policies.lookahead.scorer import rated
from optiwind_desktop.policies.lookahead.search import searched
from optiwind_desktop.policies.replan import Replan

MOST_KNOWN = 48
CLOSE, MOST_CLOSE = 0.7, 3
"""Openings that score within this much of the best are rehearsed."""
MOST_REHEARSED = 16
"""With more fires than this within reach, a rehearsal would keep a trainee waiting."""
FUTURES, FIRES_AHEAD = 32, 2
SCORE_SAY, REHEARSAL_SAY = 0.25, 4
"""The blend that best foretold the outcome of long plays, on about the scale of a score."""


class Lookahead:
    def __init__(self) -> None:
        self._atlas: TravelTable | None = None
        self._orders: list[list[str]] = [[]]
        self._last_fires = Replan()

    def decide(self, situation: Situation) -> Order:
        if len(situation.released) in (0, situation.rules.max_fires):
            return self._last_fires.decide(situation)  # there is nothing to learn from, or nothing to come
        if len(situation.options) == 1:
            return only_choice(situation)
        self._atlas = self._atlas or TravelTable(situation.rules)
        options = _in_mind(situation)
        forecast = Forecast(self._atlas, situation, [option.fire for option in options])
        if not options:
            return order_to_wait(situation, forecast.post)
        now = present(forecast)
        return _choose(now, self._search(now), options)

    def _search(self, now: Scenes) -> Openings:
        ids = [fire.id for fire in now.forecast.known]
        earlier = [[ids.index(each) for each in order if each in ids] for order in self._orders]
        openings = searched(now, prices(now), earlier)
        self._orders = [[ids[fire] for fire in order] for order in openings.order[0]]
        return openings


def _in_mind(situation: Situation) -> list[Option]:
    """The options that matter most, in the order that breaks ties."""
    near = situation.rules.crossing / 10 - situation.free_at
    best = sorted(situation.options, key=lambda option: -option.fire.weight / (option.arrival + near))
    return sorted(best[:MOST_KNOWN], key=situation.preference)


def _choose(now: Scenes, openings: Openings, options: list[Option]) -> Order:
    # Ratings are rounded, so that a tie is not settled by the last figure of a sum.
    rating, futures = rated(now, openings, ROUTES_IN_MIND).score[0].round(9), 0
    first, ranking = openings.order[0, :, 0], np.argsort(-rating, kind="stable")
    close = ranking[rating[ranking] > rating.max() - CLOSE][:MOST_CLOSE]
    if len(close) > 1 and now.fires <= MOST_REHEARSED:
        futures = FUTURES
        outcomes = rehearse(now, openings, close, imagine(now.forecast, futures, FIRES_AHEAD))
        rating[close] = (SCORE_SAY * rating[close] + REHEARSAL_SAY * outcomes).round(9)
        ranking = close[np.argsort(-rating[close], kind="stable")]
    best, second = ranking[:2]
    route = [options[stop] for stop in openings.order[0, best, : openings.stops[0, best]]]
    lead = float(rating[best] - rating[second])
    return order_to_go(now.forecast.situation, route, options[first[second]], lead, futures)
