"""Averages, and how far they can be trusted."""

import math
from collections.abc import Sequence
from statistics import fmean, stdev
from typing import NamedTuple

CONFIDENCE = 0.95


class Estimate(NamedTuple):
    """A mean and its confidence interval. One value alone gives no interval."""

    mean: float
    interval: tuple[float, float] | None

    @property
    def clear_of_zero(self) -> bool:
        return self.interval is not None and (self.interval[0] > 0 or self.interval[1] < 0)


def estimate(values: Sequence[float], least: float = -math.inf, most: float = math.inf) -> Estimate:
    """By Student's t, cut to the range that the values can have."""
    from scipy.special import stdtrit

    mean, count = fmean(values), len(values)
    if count < 2:
        return Estimate(mean, None)
    half = float(stdtrit(count - 1, (1 + CONFIDENCE) / 2)) * stdev(values) / math.sqrt(count)
    return Estimate(mean, (max(mean - half, least), min(mean + half, most)))
