"""When the next fires will be reported, judged from the times of the latest.

There are two accounts of a day. In one it has a *shape*: all its fires are spread over some hours, with a
share of them in a peak. So a quiet start means a rush to come, and a rush that has used up most of the fires
is nearly over. In the other, fires just keep their recent pace. The many shapes and the recent pace are each
believed as far as they foretold the reports that came.

Times are in crossings from the day's first report.
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from optiwind_desktop.policies.lookahead.atlas import Floats, Indices

SHAPES = 2048
SHAPE_ODDS = 0.8
"""That the day has one of the shapes, before any fire has come."""
RECENT = 6
"""The recent pace is that of so many gaps."""
USUAL_GAP = 0.2
"""It counts as one gap more, so that there is a pace before any has been seen."""
TINY = 1e-12


class Shapes(NamedTuple):
    """Columns, with a row for each shape."""

    gap: Floats
    """Between two reports, on average over the day."""
    share: Floats
    """Of the fires, those in the peak."""
    middle: Floats
    width: Floats
    """The peak is a logistic curve. Its middle and its width are shares of the day's length."""

    def pick(self, rows: Indices) -> "Shapes":
        return Shapes._make(column[rows] for column in self)

    def left(self, part: Floats) -> Floats:
        """The share of the fires that is still to come, at this part of the day."""
        return (1 - self.share) * np.maximum(1 - part, 0) + self.share * self._peak_left(part) + TINY

    def density(self, part: Floats) -> Floats:
        peak = self._peak_left(part)
        density: Floats = (1 - self.share) * (part < 1) + self.share * peak * (1 - peak) / self.width + TINY
        return density

    def _peak_left(self, part: Floats) -> Floats:
        left: Floats = (1 - np.tanh((part - self.middle) / self.width / 2)) / 2
        return left


@cache
def _shapes() -> Shapes:
    """From half a fire a crossing to fifty. One shape in six has no peak."""
    gap, share, middle, width = np.random.RandomState(0).random_sample((4, SHAPES, 1))
    return Shapes(
        2 / 100**gap, (0.2 + 0.65 * share) * (share > 1 / 6), 0.3 + 0.4 * middle, 0.05 + 0.06 * width
    )


class Pace:
    """`reports` are the latest of `count`, and no other has come up to the time `quiet_until`."""

    def __init__(self, reports: Floats, quiet_until: float, count: int, max_fires: int) -> None:
        self._start, self._max_fires, self._to_come = quiet_until, max_fires, max_fires - count
        by_shape = self._foretold_by_shapes(reports) + np.log(SHAPE_ODDS / SHAPES)
        by_recent = self._foretold_by_recent_pace(reports) + np.log(1 - SHAPE_ODDS)
        evidence = np.append(by_shape, by_recent)
        odds = np.exp(evidence - evidence.max())
        self._odds = odds / odds.sum()
        recent = reports[-RECENT - 1 :]
        self._recent_gap = (quiet_until - recent[0] + USUAL_GAP) / len(recent)

    def _foretold_by_shapes(self, reports: Floats) -> Floats:
        """The logarithm of the likelihood, given the first of these reports."""
        shapes, since = _shapes(), len(reports) - 1
        length = shapes.gap * self._max_fires
        came = np.log(shapes.density(reports[1:] / length) / length).sum(axis=1)
        before, after = np.log(shapes.left(np.array([reports[0], self._start]) / length)).T
        in_any_order = np.log(self._to_come + 1 + np.arange(since)).sum()
        evidence: Floats = came + self._to_come * after - (self._to_come + since) * before + in_any_order
        return evidence

    def _foretold_by_recent_pace(self, reports: Floats) -> float:
        """Likewise. The pace is itself uncertain, so each gap has a Lomax distribution."""
        turn = np.arange(len(reports))
        oldest = np.maximum(turn - RECENT, 0)
        gaps, span = turn - oldest + 1, reports - reports[oldest] + USUAL_GAP
        waits = np.diff(reports, append=self._start)
        return float(np.log(gaps / (span + waits))[:-1].sum() - gaps @ np.log1p(waits / span))

    def draw(self, accounts: Floats, waits: Floats) -> Floats:
        """The next reports. From 0 to 1, `accounts` has a figure for each future, and `waits` a row."""
        rows = self._odds.cumsum()[:-1].searchsorted(accounts)
        efforts = -np.log1p(-waits)
        steady = self._start + efforts.cumsum(axis=1) * self._recent_gap
        shapes = _shapes().pick(rows % SHAPES)
        length = shapes.gap * self._max_fires
        # The earliest of n fires leaves a share of the rest that is the nth root of an even draw.
        shrinking = np.exp(-(efforts / (self._to_come - np.arange(waits.shape[1]))).cumsum(axis=1))
        shaped = length * _part_with(shapes, shapes.left(self._start / length) * shrinking)
        return np.where(rows[:, None] < SHAPES, np.maximum(shaped, self._start), steady)


def _part_with(shapes: Shapes, left: Floats) -> Floats:
    """The inverse of `Shapes.left`, by bisection."""
    part = np.ones_like(left)
    for step in 0.5 ** np.arange(1, 33):
        part += np.where(shapes.left(part) > left, step, -step)
    return part
