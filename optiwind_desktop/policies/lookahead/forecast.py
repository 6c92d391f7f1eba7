"""What `lookahead` learns from the fires so far: where, how often and how heavy the next are likely to be.

Times are in crossings, and weights in typical fires, so that nothing here depends on the units.
"""

from collections.abc import Sequence
from statistics import fmean, median
from typing import NamedTuple

import numpy as np

from optiwind_desktop.game import ReleasedFire, Situation
from optiwind_desktop.game.scenario import MAX_FIRES
from optiwind_desktop.policies.lookahead.sources import Sources
from optiwind_desktop.policies.lookahead.travel_table import Floats, TravelTable
from optiwind_desktop.territory import Number, Place

MEMORY = 40
"""How many of the latest fires are learnt from."""

RECENT = 8
"""How many of the latest fires set the rate."""

USUAL_GAP = 0.2
"""Added to the time that those took, so that one fire alone implies a usual day."""

OUTLIER = 5.0
"""The typical weight is the mean, but at most this many medians: a giant is served however busy the crew."""

BANDS = ((0, 4), (4, 10))
"""The next four fires together count as much as the six after them."""


class Post(NamedTuple):
    """The best place to wait, and the mean time to the next fires from there and from the base."""

    place: Place
    beside: ReleasedFire | None
    away: float
    from_base: float


class Forecast:
    """The fires to come, as they look now. At least one must have come, and one must be still to come."""

    def __init__(self, table: TravelTable, situation: Situation, known: Sequence[ReleasedFire]) -> None:
        self.table = table
        self.situation = situation
        self.known = known
        self.past = situation.released[-MEMORY:]
        rows = table.rows([*known, *self.past])
        self.rows = rows[: len(known)]
        self._past_rows = rows[len(known) :]

        count = len(situation.released)
        max_fires = situation.rules.max_fires
        if max_fires <= count:  # the count that was told has proved wrong
            max_fires = count + MAX_FIRES

        weights = [float(fire.weight) for fire in self.past]
        self.typical_weight = min(fmean(weights), OUTLIER * median(weights))

        # The time runs up to now, so that a quiet spell lowers the rate.
        recent = self.past[-RECENT:]
        rate = len(recent) / (self.crossings(situation.time - recent[0].release) + USUAL_GAP)
        self.rate = min(rate, max_fires - count)
        """How many fires are expected during the next crossing."""

        sources = Sources(table.to_landmarks[self._past_rows], count, max_fires)
        expected = np.zeros(len(table.landmarks))
        for first, beyond in BANDS:
            ranks = np.arange(count + first, min(count + beyond, max_fires))
            expected += sources.expected(ranks) / (beyond - first)
        self.odds: Floats = expected / expected.sum()
        """That one of the next fires is at each landmark."""

    def crossings(self, time: Number) -> float:
        """A span of time, in crossings."""
        return float(time) / float(self.situation.rules.crossing)

    def best_post(self) -> Post:
        """Where one crew should wait: at the base, at the centre, or where one of the latest fires was."""
        table = self.table
        rows = np.concatenate([table.fixed_rows, self._past_rows])
        trips = table.to_landmarks[rows]
        # A long trip costs more than in proportion, as it also rules out every other fire.
        costs = (trips * (0.4 + 0.6 * trips)) @ self.odds
        # Rounded, so that a tie goes to the base and not to the last figure of a sum.
        best = int(costs.round(9).argmin())
        fires = [*(None for _ in table.fixed_rows), *self.past]
        away, from_base = trips[[best, 0]] @ self.odds
        return Post(table.places[rows[best]], fires[best], float(away), float(from_base))
