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
from optiwind_desktop.policies.lookahead.atlas import Floats, Indices, TravelTable
from optiwind_desktop.policies.lookahead.sources import HORIZON, Sources, bell
from optiwind_desktop.territory import Number, Place

MEMORY = 40
"""How many of the latest fires are learnt from."""
OUTLIER = 5.0
"""The typical weight is the mean, but at most this many medians: a giant is served however busy the crew."""
BANDS = (0, 4, 10, HORIZON)
"""The fires to come are taken in three bands: the next four, the six after them, and ten more."""

REMOTENESS, COMPANY, ISOLATION = 0, slice(1, 4), slice(4, 7)
"""The parts of a place's outlook. `Forecast.outlook` says what they mean."""


class Post(NamedTuple):
    """The best place to wait, and the mean time to the next fires from there and from the base."""

    place: Place
    row: int
    beside: ReleasedFire | None
    away: float
    from_base: float


class Forecast:
    """At least one fire must have come, and at least one must be still to come."""

    def __init__(self, atlas: TravelTable, situation: Situation, known: Sequence[ReleasedFire]) -> None:
        self.atlas, self.situation, self.known = atlas, situation, known
        self.past, self.count = situation.released[-MEMORY:], len(situation.released)
        rows = atlas.rows([*known, *self.past])
        self.rows, self._past_rows = rows[: len(known)], rows[len(known) :]
        told = situation.rules.max_fires
        self.max_fires = told if told > self.count else self.count + MAX_FIRES  # it has proved wrong
        self._crossing = float(situation.rules.crossing)

        weights = [float(fire.weight) for fire in self.past]
        self.median = median(weights)
        self.typical = min(fmean(weights), OUTLIER * self.median)
        self.usual = self.table(self.past)

        self.sources = Sources(atlas.to_landmarks[self._past_rows], self.count, self.max_fires)
        ranks = self.ranks(HORIZON)
        self._bands = np.array([self.sources.expected(ranks[a:b]) / (b - a) for a, b in pairwise(BANDS)])
        self._soon = self._bands[:2].sum(axis=0) / self._bands[:2].sum()
        self.post = self._best_post()
        self.scatter = float(self._costs(atlas.to_landmarks[self.post.row]))
        """How hard the next fires are to reach, even from the post."""

    def ranks(self, most: int) -> Indices:
        """The places of the next fires in the order of release."""
        return np.arange(self.count, min(self.count + most, self.max_fires))

    def crossings(self, time: Number) -> float:
        return float(time) / self._crossing

    def table(self, fires: Sequence[ReleasedFire]) -> Floats:
        """Three rows: the weights, the windows and the times on scene."""
        rows = [(fire.weight, fire.deadline - fire.release, fire.on_scene) for fire in fires]
        table: Floats = np.array(rows, float) / [self.typical, self._crossing, self._crossing]
        return table.T

    def outlook(self, to_landmarks: Floats) -> Floats:
        """Seven figures for each place, along the last axis.

        Its remoteness is how much worse it is than the post, to be in when the next fires come. For each band
        of those fires, its company is the share that will be near it, and its isolation is how much farther
        than usual they will be.
        """
        remoteness = np.maximum(self._costs(to_landmarks) - self.scatter, 0)
        company, isolation = bell(to_landmarks, 0.12) @ self._bands.T, (to_landmarks - 0.4) @ self._bands.T
        return np.concatenate([remoteness[..., None], company, isolation], axis=-1)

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
