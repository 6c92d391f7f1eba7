"""Many moments of choice as one set of arrays, so that the real one and imagined ones are judged alike.

Times are in crossings, and weights in typical fires.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from optiwind_desktop.policies.lookahead.atlas import Floats, Indices
from optiwind_desktop.policies.lookahead.forecast import Forecast

Flags = NDArray[np.bool_]

POST = -1
GONE = -1.0
"""The deadline of a fire that has been served."""
HEAVY = 6
"""What is learnt about fires applies to this many typical fires of their weight. The rest counts in full."""


@dataclass(frozen=True)
class Scenes:
    """The first axis of each array runs over the scenes. A *place* is a fire or, last of all, the post."""

    forecast: Forecast
    """Of the real moment, also in an imagined one: revising it there was found to change next to nothing."""
    count: int
    """Of the fires released."""
    travel: Floats
    """Between each two places."""
    away: Floats
    """From the crew to each place."""
    deadline: Floats
    """Of each fire, from the moment that the crew is free."""
    weight: Floats
    on_scene: Floats
    outlook: Floats
    rank: Indices
    """Of each fire in the order of release. This is the same in every scene, and has no axis for them."""
    since: Floats
    """The time since each of the latest releases, the oldest first."""
    since_first: Floats
    queued: Floats
    """How long the latest fire waited for its release."""

    @property
    def fires(self) -> int:
        return len(self.rank)

    @property
    def to_come(self) -> int:
        return self.forecast.max_fires - self.count

    @cached_property
    def within_reach(self) -> Flags:
        return self.away[:, :POST] <= self.deadline

    def rate(self, few: int) -> Floats:
        """Fires to a crossing. The present quiet spell counts, and one fire alone implies a usual day."""
        few = min(few, self.count)
        return few / (self.since[:, -few] + 0.2)

    def pace(self, few: int = 8) -> Floats:
        """The fires expected during the next crossing."""
        return np.minimum(self.rate(few), self.to_come)


def present(forecast: Forecast) -> Scenes:
    """The one real scene. Its fires are those that the forecast was told are known."""
    atlas, situation, crossings = forecast.atlas, forecast.situation, forecast.crossings
    rows, latest = np.append(forecast.rows, forecast.post.row), forecast.past[-1]
    weight, _, on_scene = forecast.table(forecast.known)
    away = atlas.trips(situation.place, [atlas.places[row] for row in rows])
    deadline = np.array([crossings(fire.deadline - situation.free_at) for fire in forecast.known])
    return Scenes(
        forecast,
        forecast.count,
        travel=atlas.travel[np.ix_(rows, rows)][None],
        away=away[None],
        deadline=np.maximum(deadline, away[:POST])[None]
        + 1e-12,  # exact ties must survive the change to floats
        weight=weight[None],
        on_scene=on_scene[None],
        outlook=forecast.outlook(atlas.to_landmarks[forecast.rows])[None],
        rank=np.array([fire.index for fire in forecast.known]),
        since=np.array([[crossings(situation.time - fire.release) for fire in forecast.past]]),
        since_first=np.array([crossings(situation.time - situation.released[0].release)]),
        queued=np.array([crossings(latest.release - latest.fire.time)]),
    )
