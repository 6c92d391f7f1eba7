"""Where the storms are, judged from the latest fires.

The day is taken to be a run of storms that overlap a little. Each stands at one landmark and starts about ten
fires, and the other fires may be anywhere. So a storm that has shown two fires has more to come than one that
has shown nine. Storms and fires pass beliefs back and forth until each fire has been shared out among them.
"""

import math

import numpy as np

from optiwind_desktop.policies.lookahead.atlas import Floats, Indices

FIRES_A_STORM, STORM_WIDTH = 10, 0.06
SUCCESSION = 2.5
"""How sharply one storm gives way to the next."""
USUAL_SHARE, USUAL_FIRES = 0.7, 10
"""The share of the fires that storms start on a usual day, and how many fires' evidence that counts for."""
HORIZON = 20
"""How many fires ahead can be asked about."""
ROUNDS = 6


def bell(lengths: Floats, width: float) -> Floats:
    return np.exp(-0.5 * (lengths / width) ** 2)


class Storms:
    """`trips` has a row for each of the latest of `count` fires, and a column for each landmark."""

    places: Floats
    """The odds of each landmark, with a row for each storm."""
    share: float
    """Of the fires, those that storms start."""

    def __init__(self, trips: Floats, count: int, max_fires: int) -> None:
        storms = math.ceil(max_fires / FIRES_A_STORM)
        self._turns_a_fire = storms / max_fires
        ranks = np.arange(count - len(trips), count)
        oldest, newest = (int((rank + 0.5) * self._turns_a_fire) for rank in (ranks[0], count + HORIZON))
        self._handovers = np.arange(max(oldest - 1, 0) + 1, min(newest + 2, storms))

        likelihood = bell(trips, STORM_WIDTH)[:, None] + 1e-9
        likelihood /= likelihood.mean(axis=2, keepdims=True)
        prior = self.membership(ranks)
        self.share, fit = USUAL_SHARE, np.ones_like(prior)
        for _ in range(ROUNDS):
            claims = self.share * prior * fit
            total = 1 - self.share + claims.sum(axis=1, keepdims=True)
            evidence = 1 + (self.share * prior / (total - claims))[:, :, None] * likelihood
            self.places = evidence.prod(axis=0)
            self.places /= self.places.sum(axis=1, keepdims=True)
            unaided = self.places / evidence  # or each fire would vouch for itself
            fit = (fit + (unaided * likelihood).sum(axis=2) / unaided.sum(axis=2)) / 2
            struck = float((1 - (1 - self.share) / total).sum())
            self.share = (struck + USUAL_SHARE * USUAL_FIRES) / (len(trips) + USUAL_FIRES)

    def membership(self, ranks: Indices) -> Floats:
        """For each fire, by its place in the order of release alone, the odds of each storm."""
        turns = (ranks[:, None] + 0.5) * self._turns_a_fire
        odds = np.diff(1 / (1 + np.exp(SUCCESSION * (turns - self._handovers))), prepend=0, append=1)
        return np.where(odds > 0.01, odds, 0)

    def odds(self, ranks: Indices) -> Floats:
        """How many of these fires are expected at each landmark."""
        spread = self.share * self.places + (1 - self.share) / self.places.shape[1]
        expected: Floats = self.membership(ranks).sum(axis=0) @ spread
        return expected
