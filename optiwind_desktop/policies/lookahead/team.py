"""`lookahead` with several crews: priced routes for those at work, and posts for the rest."""

from optiwind_desktop.game import Order, Situation
from optiwind_desktop.game.cover import CrewStart
from optiwind_desktop.optimum.team.problem import TeamProblem
from optiwind_desktop.optimum.team.refine import Merit
from optiwind_desktop.policies.choosing import return_to_base
from optiwind_desktop.policies.lookahead.forecast import Forecast
from optiwind_desktop.policies.lookahead.posts import choose_posts
from optiwind_desktop.policies.lookahead.prices import Prices
from optiwind_desktop.policies.lookahead.reasons import order_to_wait
from optiwind_desktop.policies.team_routes import TeamRoutes
from optiwind_desktop.text.lists import format_list

TIME = 0.1
LATENESS = 0.3
"""The prices of a crew of average speed, where one fire comes to each such crew in a crossing."""

SPEED_POWER = 1.0
TURN_COST = 0.1
"""In typical fires."""


class TeamLookahead:
    """Directs several crews. A fast crew's time is dearer, so it is kept in hand where a slow one will do."""

    def __init__(self) -> None:
        self._team = TeamRoutes()
        self._idle: dict[str, Order] = {}
        self._idle_as_of: object = None

    def decide(self, situation: Situation) -> list[Order]:
        """Orders for whichever crews need new ones."""
        team = self._team
        forecast = Forecast(situation)
        remark = ""
        if team.out_of_date(situation) and situation.open:
            heaviest = team.heaviest(situation)
            team.routes = team.refined(
                situation, heaviest.routes, lambda problem: _priced(problem, forecast), TURN_COST, False
            )
            if left := format_list(team.left_out(situation), 3):
                remark = f"Allowing for the fires likely to come, the plan leaves {left}."
        # Every crew is asked in turn at a release, and the posts need choosing only once.
        as_of = situation.time, len(situation.released), team.routes
        if as_of != self._idle_as_of:
            self._idle_as_of = as_of
            self._idle = self._idle_orders(forecast)
        return team.orders(situation, self._idle, remark)

    def _idle_orders(self, forecast: Forecast) -> dict[str, Order]:
        situation = forecast.situation
        idle = self._team.idle_crews(situation)
        orders = {crew.id: return_to_base(situation.of(crew)) for crew in idle}
        on_shift = [crew for crew in idle if crew.rules.on_shift(situation.time)]
        if not on_shift:
            return orders
        starts = []
        for crew in situation.crews:
            if route := self._team.routes[crew.id]:
                starts.append(CrewStart(crew.id, route[0].at, crew.arrival(route[0]) + route[0].on_scene))
            else:
                starts.append(CrewStart(crew.id, crew.place, crew.free_at))
        for crew_id, post in choose_posts(forecast, on_shift, starts).items():
            orders[crew_id] = order_to_wait(situation.of(crew_id), post)
        return orders


def _priced(problem: TeamProblem, forecast: Forecast) -> Merit:
    """A route's weight, less the risk to its fires and the cost of its crew's time."""
    situation = forecast.situation
    crossing = problem.reference_crossing
    now = min(problem.opens[crew.start] for crew in problem.crews)
    weights = [float(fire.weight) / forecast.typical_weight for fire in problem.fires]
    speeds = [float(crew.speed / situation.rules.reference.speed) ** SPEED_POWER for crew in situation.crews]
    on_shift = [crew.rules.on_shift(situation.time) for crew in situation.crews]
    strength = sum(speed for speed, works in zip(speeds, on_shift, strict=True) if works) or sum(speeds)
    load = min(forecast.rate / strength, 40)
    prices = [Prices(TIME * load * speed, LATENESS * load) for speed in speeds]

    def merit(number: int, fires: list[int], starts: list[float]) -> float:
        crew = problem.crews[number]
        price = prices[number]
        value = 0.0
        free = (crew.opens[crew.start] - now) / crossing
        for fire, start in zip(fires, starts, strict=True):
            arrival = (start - now) / crossing
            done = arrival + crew.service_times[fire] / crossing
            risk = price.of_waiting(weights[fire], arrival, (crew.closes[fire] - start) / crossing)
            value += max(weights[fire] - risk, 0) - price.of_time(free, done)
            free = done
        return value

    return merit
