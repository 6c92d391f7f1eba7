"""Where fires come from, judged from the latest of them.

There are two accounts of a day. In one, storms follow each other, and each starts about ten fires, so a storm
that has shown two has more to come than one that has shown nine. In the other, hot spots last all day, and a
place that has had more fires will get more. In both, some fires may be anywhere. Each account is tried with
several shares of such strays, and is believed as far as it foretold the fires that came.
"""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

FIRES_A_STORM = 10
SUCCESSION = 2.5
"""How sharply one storm gives way to the next."""
SPREAD = 0.06
"""The standard deviation of a fire's distance from its source, along each axis."""
SHARES = np.array([0.25, 0.55, 0.8, 0.95])
SHARE_ODDS = np.array([0.15, 0.25, 0.45, 0.15])
"""The shares of the fires that may come from a source, and the odds of each before any has come."""
STORMS, HOT_SPOTS = range(2)
ACCOUNT_ODDS = np.array([0.75, 0.25])
OPEN_MIND = 1.5
"""The chance of a new hot spot counts for as much as this many fires at a known one."""
HORIZON = 10
"""How many fires ahead can be asked about."""


def bell(lengths: Floats, width: float) -> Floats:
    """The normal curve, with a peak of 1."""
    return np.exp(-0.5 * (lengths / width) ** 2)


class Sources:
    """The likely places of the storms and hot spots.

    `trips` has a row for each of the latest of `count` fires, and a column for each sample place.
    """

    places: Floats
    """The odds of each sample place, by account, share and source. All the hot spots count as one source."""
    odds: Floats
    """By account and share."""

    def __init__(self, trips: Floats, count: int) -> None:
        ranks = np.arange(count - len(trips), count)
        samples = trips.shape[1]
        oldest, newest = (int((rank + 0.5) / FIRES_A_STORM) for rank in (ranks[0], count + HORIZON))
        self._handovers = np.arange(max(oldest - 1, 0) + 1, newest + 2)

        likelihoods = bell(trips, SPREAD) + 1e-9
        likelihoods /= likelihoods.mean(axis=1, keepdims=True)
        self.places = np.full((2, len(SHARES), len(self._handovers) + 1, samples), 1 / samples)
        self.odds = np.outer(ACCOUNT_ODDS, SHARE_ODDS)
        evidence = np.full((len(SHARES), 1), OPEN_MIND)
        for likelihood, prior in zip(likelihoods, self.membership(ranks), strict=True):
            fit = self.places @ likelihood
            foretold = 1 - SHARES + (prior * fit).sum(axis=2)
            self.odds *= foretold
            step = prior * fit / foretold[..., None]  # the odds that each source started this fire
            evidence += step[HOT_SPOTS, :, :1]
            step[HOT_SPOTS] /= evidence
            self.places *= (1 - step)[..., None] + (step / fit)[..., None] * likelihood
        self.odds /= self.odds.sum()

    @property
    def share(self) -> float:
        """The share of the fires that come from a source."""
        return float(self.odds.sum(axis=0) @ SHARES)

    def membership(self, ranks: Indices) -> Floats:
        """The odds of each source before a fire is seen, by its rank, the account and the share."""
        turns = (ranks[:, None] + 0.5) / FIRES_A_STORM
        storm = np.diff(1 / (1 + np.exp(SUCCESSION * (turns - self._handovers))), prepend=0, append=1)
        odds = np.zeros((len(ranks), 2, len(SHARES), storm.shape[1]))
        odds[:, STORMS] = SHARES[:, None] * np.where(storm > 0.01, storm, 0)[:, None]
        odds[:, HOT_SPOTS, :, 0] = SHARES
        return odds

    def expected(self, ranks: Indices) -> Floats:
        """How many of the fires of these ranks are expected around each sample place."""
        started = self.odds[..., None] * self.membership(ranks).sum(axis=0)
        strays: float = len(ranks) * (1 - self.share) / self.places.shape[3]
        return np.tensordot(started, self.places, 3) + strays
