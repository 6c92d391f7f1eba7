"""What `lookahead` learns from the fires so far: where, how often and how heavy the next are likely to be.

Times are in crossings, and weights in typical fires, so that nothing here depends on the units. It never
reads how many fires the day holds, since no trainee is told that.
"""

from functools import cached_property
from statistics import fmean, median

import numpy as np

from optiwind_desktop.game import Situation
from optiwind_desktop.game.cover import SAMPLES, lengths_to_samples
from optiwind_desktop.policies.lookahead.sources import Floats, Sources
from optiwind_desktop.territory import Number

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


class Forecast:
    """The fires to come, as they look now. The weight and the rate need at least one fire to have come."""

    def __init__(self, situation: Situation) -> None:
        self.situation = situation
        self.past = situation.released[-MEMORY:]
        self._crossing = float(situation.rules.crossing)

    @cached_property
    def typical_weight(self) -> float:
        """A typical fire's weight, in the scenario's own unit."""
        weights = [float(fire.weight) for fire in self.past]
        return min(fmean(weights), OUTLIER * median(weights))

    @property
    def rate(self) -> float:
        """Fires to a crossing. The time runs up to now, so that a quiet spell lowers it."""
        recent = self.past[-RECENT:]
        return len(recent) / (self.crossings(self.situation.time - recent[0].release) + USUAL_GAP)

    @cached_property
    def odds(self) -> Floats:
        """That one of the next fires is at each sample place."""
        if not self.past:
            return np.full(SAMPLES, 1 / SAMPLES)
        ground = self.situation.rules.reference.territory
        lengths = np.array([lengths_to_samples(ground, fire.at) for fire in self.past])
        count = len(self.situation.released)
        sources = Sources(lengths / float(ground.diameter), count)
        expected = np.zeros(SAMPLES)
        for first, beyond in BANDS:
            expected += sources.expected(np.arange(count + first, count + beyond)) / (beyond - first)
        odds: Floats = expected / expected.sum()
        return odds

    def crossings(self, time: Number) -> float:
        """A span of time, in crossings."""
        return float(time) / self._crossing
