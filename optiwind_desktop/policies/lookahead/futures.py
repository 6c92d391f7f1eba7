"""The next few fires, drawn from the forecast many times over.

Times are in crossings from the present, and weights in typical fires.
"""

from typing import NamedTuple

import numpy as np

from optiwind_desktop.policies.lookahead.atlas import Floats, Indices
from optiwind_desktop.policies.lookahead.forecast import Forecast
from optiwind_desktop.policies.lookahead.pace import Pace
from optiwind_desktop.policies.lookahead.sources import SPREAD, bell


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
    times = _times(forecast, _draws(rng, count, 1)[:, 0], when)
    return Futures(_landmarks(forecast, ranks, where), *times, *forecast.usual[:, like])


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


def _times(forecast: Forecast, accounts: Floats, waits: Floats) -> tuple[Floats, Floats]:
    """The reports, and the releases that keep the delay."""
    situation, crossings = forecast.situation, forecast.crossings
    first, delay = situation.released[0].fire.time, crossings(situation.rules.delay)
    now, release = crossings(situation.time - first), crossings(forecast.past[-1].release - situation.time)
    past = np.sort([crossings(fire.fire.time - first) for fire in forecast.past])
    # While the delay runs, fires may have been reported that are not yet released.
    quiet_until = past[-1] if release + delay >= 0 else now
    reports = Pace(past, quiet_until, forecast.count, forecast.max_fires).draw(accounts, waits) - now
    delays = delay * np.arange(1, waits.shape[1] + 1)
    return reports, np.maximum.accumulate(np.maximum(reports - delays, release), axis=1) + delays
