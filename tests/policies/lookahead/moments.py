"""A moment of a day as `lookahead` sees it."""

from optiwind_desktop.game import Order, Prompt, Situation
from optiwind_desktop.policies.lookahead.forecast import Forecast
from optiwind_desktop.policies.lookahead.routes import KnownFires


def forecast_after(day, count):
    """The crew is still at the base."""
    released = day.released[:count]
    now = released[-1].release
    return Forecast(
        Situation(day.rules, now, day.rules.base, now, Prompt.RELEASE, Order(), released, (), released)
    )


def latest_fires(forecast, count):
    """The last few fires within reach."""
    return KnownFires.of(forecast, [option.fire for option in forecast.situation.options[-count:]])
