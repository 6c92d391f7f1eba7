"""The policy `lookahead`: the first fire of the best route, at prices that allow for the fires to come."""

from optiwind_desktop.game import Option, Order, Situation
from optiwind_desktop.game.cover import starts_of
from optiwind_desktop.policies.choosing import only_choice, return_to_base
from optiwind_desktop.policies.lookahead.forecast import Forecast
from optiwind_desktop.policies.lookahead.posts import choose_posts
from optiwind_desktop.policies.lookahead.prices import Prices
from optiwind_desktop.policies.lookahead.reasons import order_to_go, order_to_wait
from optiwind_desktop.policies.lookahead.routes import KnownFires
from optiwind_desktop.policies.lookahead.search import search_openings
from optiwind_desktop.policies.lookahead.team import TeamLookahead

MOST_KNOWN = 48
"""How many fires a lone crew's route is planned through."""


class Lookahead:
    """Plans through the known fires at the forecast's prices, and waits where the next fire is likely."""

    directs_several_crews = True

    def __init__(self) -> None:
        self._sequences: list[list[str]] = [[]]
        self._team = TeamLookahead()

    def decide(self, situation: Situation) -> Order | list[Order]:
        if situation.team:
            return self._team.decide(situation)
        if len(situation.options) == 1:
            return only_choice(situation)
        forecast = Forecast(situation)
        if situation.options:
            return self._choose(forecast, _in_mind(situation))
        if not situation.rules.on_shift(situation.free_at):
            return return_to_base(situation)
        [post] = choose_posts(forecast, [situation.crew], starts_of(situation)).values()
        return order_to_wait(situation, post)

    def _choose(self, forecast: Forecast, options: list[Option]) -> Order:
        ids = [option.fire.id for option in options]
        earlier = [[ids.index(each) for each in sequence if each in ids] for sequence in self._sequences]
        known = KnownFires.of(forecast, [option.fire for option in options])
        sequences, stops, values = search_openings(known, Prices.expected(forecast), earlier)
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
