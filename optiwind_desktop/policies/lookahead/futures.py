"""The next few fires, drawn from the forecast many times over.

Times are in crossings from the present, and weights in typical fires.
"""

from typing import NamedTuple

import numpy as np

from optiwind_desktop.policies.lookahead.atlas import Floats, Indices
from optiwind_desktop.policies.lookahead.forecast import Forecast
from optiwind_desktop.policies.lookahead.sources import SPREAD, bell

PACE_MEMORY = 6


class Futures(NamedTuple):
    """A row for each future, and a column for each fire in it."""

    landmark: Indices
    report: Floats
    release: Floats
    weight: Floats
    window: Floats
    on_scene: Floats


def imagine(forecast: Forecast, count: int, fires: int) -> Futures:
    """Each future has that many fires, or as many as can still come. They are like those seen."""
    rng = np.random.RandomState(forecast.count)  # its stream is frozen across numpy's versions
    ranks = forecast.ranks(fires)
    where, when, what = (_draws(rng, count, len(ranks)) for _ in range(3))
    like = forecast.usual[0].argsort(kind="stable")[(what * len(forecast.past)).astype(np.intp)]
    return Futures(_landmarks(forecast, ranks, where), *_times(forecast, when), *forecast.usual[:, like])


def _draws(rng: np.random.RandomState, count: int, size: int) -> Floats:
    """From 0 to 1. Each column covers that whole range over the futures, which steadies the averages."""
    strata = rng.random_sample((count, size)).argsort(axis=0, kind="stable")
    return (strata + rng.random_sample((count, size))) / count


def _landmarks(forecast: Forecast, ranks: Indices, draws: Floats) -> Indices:
    travel = forecast.atlas.landmarks.travel
    spread = bell(travel, SPREAD)
    sources = np.array([forecast.sources.expected(rank) for rank in ranks[:, None]])
    # In order from an outlying landmark, so that evenly spread draws are spread over the territory.
    order = travel[travel.sum(axis=1).argmax()].argsort(kind="stable")
    odds = (sources / spread.sum(axis=1) @ spread)[:, order].cumsum(axis=1)
    drawn: Indices = order[(odds[:, :-1] < (draws * odds[:, -1])[..., None]).sum(axis=2)]
    return drawn


def _times(forecast: Forecast, draws: Floats) -> tuple[Floats, Floats]:
    """Reports come at random at the recent pace, and the releases keep the delay."""
    now, latest = forecast.situation.time, forecast.past[-PACE_MEMORY:]
    delay, release = (
        forecast.crossings(t) for t in (forecast.situation.rules.delay, latest[-1].release - now)
    )
    # While the delay runs, fires may have been reported that are not yet released.
    start = forecast.crossings(latest[-1].fire.time - now) if release + delay >= 0 else 0
    span = (
        start - forecast.crossings(latest[0].fire.time - now) + (0.03 if len(latest) == PACE_MEMORY else 0.23)
    )
    reports = start - np.log1p(-draws).cumsum(axis=1) * span / len(latest)
    delays = delay * np.arange(1, draws.shape[1] + 1)
    return reports, np.maximum.accumulate(np.maximum(reports - delays, release), axis=1) + delays
