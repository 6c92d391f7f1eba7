"""The policy `lookahead`: the first fire of the best route, at prices that allow for the fires to come."""

from optiwind_desktop.game import Option, Order, Situation
from optiwind_desktop.policies.choosing import only_choice
from optiwind_desktop.policies.lookahead.forecast import Forecast
from optiwind_desktop.policies.lookahead.prices import Prices
from optiwind_desktop.policies.lookahead.reasons import order_to_go, order_to_wait
from optiwind_desktop.policies.lookahead.routes import KnownFires
from optiwind_desktop.policies.lookahead.search import search_openings
from optiwind_desktop.policies.lookahead.travel_table import TravelTable
from optiwind_desktop.policies.replan import Replan

MOST_KNOWN = 48
"""How many fires a route is planned through."""


class Lookahead:
    """Plans through the known fires at the forecast's prices, and waits where the next fire is likely."""

    def __init__(self) -> None:
        self._table: TravelTable | None = None
        self._sequences: list[list[str]] = [[]]
        self._replan = Replan()

    def decide(self, situation: Situation) -> Order:
        if len(situation.released) in (0, situation.rules.max_fires):
            return self._replan.decide(situation)  # there is nothing to learn from, or nothing to come
        if len(situation.options) == 1:
            return only_choice(situation)
        self._table = self._table or TravelTable(situation.rules)
        options = _in_mind(situation)
        forecast = Forecast(self._table, situation, [option.fire for option in options])
        if not options:
            return order_to_wait(situation, forecast.best_post())
        return self._choose(forecast, options)

    def _choose(self, forecast: Forecast, options: list[Option]) -> Order:
        ids = [option.fire.id for option in options]
        earlier = [[ids.index(each) for each in sequence if each in ids] for sequence in self._sequences]
        sequences, stops, values = search_openings(
            KnownFires.of(forecast), Prices.expected(forecast), earlier
        )
        self._sequences = [[ids[fire] for fire in sequence] for sequence in sequences]
        route = [options[stop] for stop in sequences[0, : stops[0]]]
        return order_to_go(forecast.situation, route, options[sequences[1, 0]], float(values[0] - values[1]))


def _in_mind(situation: Situation) -> list[Option]:
    """The options that matter most, in the order that breaks ties."""
    head_start = situation.rules.crossing / 10

    def weight_for_time(option: Option) -> float:
        return float(option.fire.weight / (option.arrival - situation.free_at + head_start))

    best = sorted(situation.options, key=weight_for_time, reverse=True)
    return sorted(best[:MOST_KNOWN], key=situation.preference)
