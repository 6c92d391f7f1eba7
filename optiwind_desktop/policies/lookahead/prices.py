"""What the fires to come are expected to cost a route through those that are known.

A fire that is planned for later may be given up for a newcomer, and time spent now is not there for one. How
much depends on the day, and on where each fire is. A tariff, tuned on invented days, says how.
"""

from typing import NamedTuple

import numpy as np

from optiwind_desktop.policies.lookahead.atlas import Floats
from optiwind_desktop.policies.lookahead.forecast import COMPANY, ISOLATION
from optiwind_desktop.policies.lookahead.scenes import HEAVY, Scenes
from optiwind_desktop.policies.lookahead.trained import trained

BUSY = 8
"""A pace, in fires to a crossing, that others are measured against."""
NO_COUNT = 1000
"""A day that may have more fires than this gives no hint of how far it has got."""
TIGHT = 0.2
"""With this little time to spare, a fire late in the route is easily lost to a newcomer."""


class Prices(NamedTuple):
    """The arrays have a row for each scene. All but `lateness` have a column for each fire."""

    prize: Floats
    """What the fire is worth if it is served at once."""
    at_risk: Floats
    """How much of that a wait puts at risk. For a heavy fire it is a small part."""
    rate: Floats
    """The price of time spent on the way to the fire, or from it."""
    lateness: Floats
    """How fast the risk grows."""
    decay: float
    """How fast time gets cheaper along the route, since the plan will have changed by then."""
    loose: float
    """The risk to a fire with ample time to spare."""
    tight: float
    """The further risk to one with little."""


def prices(scenes: Scenes) -> Prices:
    tariff, busy = trained(), np.minimum(scenes.pace() / BUSY, 5)[:, None]
    time, lateness = busy * np.exp(tariff.of_day @ _of_day(scenes))[..., None]
    bonus, risk, toll = np.moveaxis(_of_fire(scenes) @ tariff.of_fire.T, -1, 0)
    lateness = 0.3 * lateness
    extra = np.clip(0.3 * bonus * lateness / (lateness + 0.2), -0.6, 0.6)
    return Prices(
        scenes.weight + extra * np.minimum(scenes.weight, HEAVY),
        np.sqrt(scenes.weight) * np.exp(risk),
        0.4 * time * (1 + toll),
        lateness[:, 0],
        *(np.exp(tariff.shape) * [5, 0.15, 0.4]),
    )


def _of_day(scenes: Scenes) -> Floats:
    forecast, pace = scenes.forecast, scenes.pace()
    figures = {
        "constant": 1.0,
        "pace": np.clip(np.log(pace / BUSY + 1e-6), -3, 1.5),
        "slowing down": np.clip(np.log((scenes.pace(20) + 1e-6) / (pace + 1e-6)), -1, 1),
        "progress": 0 if forecast.max_fires > NO_COUNT else 2 * scenes.count / forecast.max_fires - 1,
        "scatter": np.log((forecast.scatter + 0.02) / 0.16),
        "load": np.log((scenes.within_reach.sum(axis=1) + 1) / 8),
        "hot spots": forecast.sources.lasting,
    }
    return np.stack(np.broadcast_arrays(*figures.values()))


def _of_fire(scenes: Scenes) -> Floats:
    figures = {
        "isolation": 5 * scenes.outlook[..., ISOLATION] + [0.4, 0.25, 0.15],
        "company": 4 * scenes.outlook[..., COMPANY][..., :2] - [0.8, 0.6],
        "deadline": 3 * np.clip(scenes.deadline, 0, 1.5) - 1.8,
        "order of weight": np.log(np.clip(scenes.weight, np.exp(-2), np.exp(2))) / 2,
    }
    return np.dstack(list(figures.values()))
