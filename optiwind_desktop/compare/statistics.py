"""Averages, and how far they can be trusted."""

import math
from collections.abc import Sequence
from statistics import fmean, stdev
from typing import NamedTuple

RISK = 0.05


class Estimate(NamedTuple):
    """A mean and its confidence interval. One value alone gives no interval."""

    mean: float
    interval: tuple[float, float] | None

    @property
    def clear_of_zero(self) -> bool:
        """Whether the interval leaves zero out."""
        return self.interval is not None and (self.interval[0] > 0 or self.interval[1] < 0)


def estimate(
    values: Sequence[float], least: float = -math.inf, most: float = math.inf, tries: int = 1
) -> Estimate:
    """The mean and its 95% interval by Student's t, cut to the range that the values can have.

    The best of several `tries` looks better than it is, so its interval is widened (Bonferroni).
    """
    from scipy.special import stdtrit

    mean = round(fmean(values), 14)
    count = len(values)
    if count < 2:
        return Estimate(mean, None)
    half = float(stdtrit(count - 1, 1 - RISK / 2 / tries)) * stdev(values) / math.sqrt(count)
    return Estimate(mean, (max(mean - half, least), min(mean + half, most)))
