"""What `lookahead` learns from the fires so far: where, how often and how heavy the next are likely to be.

Times are in crossings, and weights in typical fires, so that nothing here depends on the units.
"""

from collections.abc import Sequence
from itertools import pairwise
from statistics import fmean, median
from typing import NamedTuple

import numpy as np

from optiwind_desktop.game import ReleasedFire, Situation
from optiwind_desktop.game.scenario import MAX_FIRES
from optiwind_desktop.policies.lookahead.atlas import Atlas, Floats, Indices
from optiwind_desktop.policies.lookahead.storms import HORIZON, Storms, bell
from optiwind_desktop.territory import Number, Place

MEMORY = 40
"""How many of the latest fires are learnt from."""
PACE_MEMORY = 8
OUTLIER = 5.0
"""The typical weight is the mean, but at most this many medians: a giant is served however busy the crew."""
BANDS = (0, 4, 10, HORIZON)
"""The fires to come are taken in three bands: the next four, the six after them, and ten more."""
FADES = np.array([2, 5, 14])
"""In each of three measures of heat, a fire this many releases old counts 1/e as much as a new one."""


class Post(NamedTuple):
    """The best place to wait, and the mean time to the next fires from there and from the base."""

    place: Place
    row: int
    beside: ReleasedFire | None
    away: float
    from_base: float


class Forecast:
    """At least one fire must have come, and at least one must be still to come."""

    def __init__(self, atlas: Atlas, situation: Situation, known: Sequence[ReleasedFire]) -> None:
        self.atlas, self.situation, self.known = atlas, situation, known
        self.past, self.count = situation.released[-MEMORY:], len(situation.released)
        rows = atlas.rows([*known, *self.past])
        self.rows, self._past_rows = rows[: len(known)], rows[len(known) :]
        told = situation.rules.max_fires
        self.max_fires = told if told > self.count else self.count + MAX_FIRES  # it has proved wrong
        self.to_come = self.max_fires - self.count

        weights = [float(fire.weight) for fire in self.past]
        self.median = median(weights)
        self.typical = min(fmean(weights), OUTLIER * self.median)

        self.storms = Storms(atlas.to_landmarks[self._past_rows], self.count, self.max_fires)
        ranks = self.ranks(HORIZON)
        self._bands = np.array([self.storms.odds(ranks[a:b]) / (b - a) for a, b in pairwise(BANDS)])
        self._soon = self._bands[:2].sum(axis=0) / self._bands[:2].sum()
        self.post = self._best_post()
        self.scatter = float(self._costs(atlas.to_landmarks[self.post.row]))
        """How hard the next fires are to reach, even from the post."""

    def ranks(self, most: int) -> Indices:
        """The places of the next fires in the order of release."""
        return self.count + np.arange(min(most, self.to_come))

    def crossings(self, time: Number) -> float:
        return float(time / self.situation.rules.crossing)

    def rate(self, few: int = PACE_MEMORY) -> float:
        """Fires to a crossing. The present quiet spell counts, and one fire alone implies a usual day."""
        latest = self.past[-few:]
        return len(latest) / (self.crossings(self.situation.time - latest[0].release) + 0.2)

    @property
    def pace(self) -> float:
        """The fires expected during the next crossing."""
        return min(self.rate(), self.to_come)

    def remoteness(self, to_landmarks: Floats) -> Floats:
        """How much worse each place is than the post, to be in when the next fires come."""
        return np.maximum(self._costs(to_landmarks) - self.scatter, 0)

    def heat(self) -> Floats:
        """How many recent fires each known one has near it, with a row for each of `FADES`."""
        fresh = np.exp(-np.arange(len(self.past))[::-1] / FADES[:, None]) / FADES[:, None]
        heat: Floats = fresh @ bell(self.atlas.travel[np.ix_(self._past_rows, self.rows)], 0.1)
        return heat

    def company(self) -> Floats:
        """The share of the fires to come that each known one will have near it, with a row for each band."""
        return self._bands @ bell(self.atlas.to_landmarks[self.rows].T, 0.12)

    def isolation(self) -> Floats:
        """How much farther than usual each known fire is from those to come, with a row for each band."""
        return self._bands @ (self.atlas.to_landmarks[self.rows].T - 0.4)

    def _costs(self, to_landmarks: Floats) -> Floats:
        """A long trip costs more than in proportion, as it also rules out every other fire."""
        costs: Floats = (to_landmarks * (0.4 + 0.6 * to_landmarks)) @ self._soon
        return costs

    def _best_post(self) -> Post:
        atlas = self.atlas
        rows = np.concatenate([atlas.fixed_rows, self._past_rows])
        # Rounded, so that a tie goes to the base and not to the last figure of a sum.
        best = int(self._costs(atlas.to_landmarks[rows]).round(9).argmin())
        row, fires = int(rows[best]), [*(None for _ in atlas.fixed_rows), *self.past]
        away, from_base = atlas.to_landmarks[[row, 0]] @ self._soon
        return Post(atlas.places[row], row, fires[best], float(away), float(from_base))
