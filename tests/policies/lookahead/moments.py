"""A moment of a day as `lookahead` sees it."""

from optiwind_desktop.game import Order, Prompt, Situation
from optiwind_desktop.policies.lookahead.forecast import Forecast
from optiwind_desktop.policies.lookahead.travel_table import TravelTable


def forecast_after(day, count, known=3):
    """The crew is still at the base, and has the last few fires in mind."""
    released = day.released[:count]
    now = released[-1].release
    situation = Situation(day.rules, now, day.rules.base, now, Prompt.RELEASE, Order(), released, (), ())
    fires = [f for f in released[-known:] if now + day.rules.travel(day.rules.base, f.at) <= f.deadline]
    return Forecast(TravelTable(day.rules), situation, fires)
