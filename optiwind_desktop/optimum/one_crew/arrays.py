"""A problem as arrays of floats, for the searches that work on many labels at once."""

from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from optiwind_desktop.optimum.budget import Budget
from optiwind_desktop.optimum.problem import START, Problem

Array: TypeAlias = NDArray[Any]

EXACT_BITS = 51
"""Whole numbers of this size can be added as floats with no rounding."""

WIDEST_BAND = 900
MARGIN = 64


class Sets(NamedTuple):
    """Sets of fires, one a row. The columns are the fires of `span`."""

    span: range
    rows: Array

    def over(self, span: range, chosen: Array | slice = slice(None)) -> Array:
        """A copy of the chosen rows, with other columns."""
        first = max(span.start, self.span.start)
        beyond = max(first, min(span.stop, self.span.stop))
        shared = self.rows[chosen, first - self.span.start : beyond - self.span.start]
        rows = np.zeros((len(shared), len(span)), dtype=bool)
        rows[:, first - span.start : beyond - span.start] = shared
        return rows


def fits(problem: Problem) -> bool:
    """Whether floats can hold the problem's times exactly, and memory its neighbours."""
    end = max(problem.closes) + max(problem.service_times) + 2 * problem.crossing
    if end >= 2**EXACT_BITS * (1 if problem.exact else problem.crossing / 1000):
        return False
    return all(len(problem.band(fire)) <= WIDEST_BAND for fire in range(problem.size))


class Arrays:
    """A problem's times and weights as arrays.

    Scaled weights are divided by `unit` and rounded up, so that every sum is exact and every bound true.
    """

    def __init__(self, problem: Problem, budget: Budget) -> None:
        self._problem = problem
        self._budget = budget
        self.opens, self.closes, self.service_times = (
            np.array(times[:START], dtype=float)
            for times in (problem.opens, problem.closes, problem.service_times)
        )
        self.unit = 1 << max(0, problem.weight_from[0].bit_length() - EXACT_BITS)
        self.scaled_weights = np.array(
            [-(-scaled_weight // self.unit) for scaled_weight in problem.scaled_weights], dtype=float
        )
        self.weight_from = np.append(np.cumsum(self.scaled_weights[::-1])[::-1], 0)
        self._sources = self._goals = range(0)
        self._matrix: Array = np.empty((0, 0))

    def spend(self, work: int) -> None:
        self._budget.require(work)

    def travel(self, sources: Array, goals: range) -> Array:
        """Times from each source to each goal, out of a block that moves along with the search."""
        least = int(sources.min())
        most = int(sources.max())
        held = self._sources.start <= least and most < self._sources.stop
        if not (held and self._goals.start <= goals.start and goals.stop <= self._goals.stop):
            self._measure(
                max(START, min(least, goals.start) - MARGIN // 4), max(most + 1, goals.stop) + MARGIN
            )
        first = goals.start - self._goals.start
        return self._matrix[sources - self._sources.start, first : first + len(goals)]

    def _measure(self, first: int, beyond: int) -> None:
        problem = self._problem
        self._sources = range(first, min(beyond, problem.size))
        self._goals = range(max(first, 0), self._sources.stop)
        self._matrix = np.empty((len(self._sources), len(self._goals)))
        for source in self._sources:
            row = problem.travel[source]
            self._matrix[source - first] = [row[goal] for goal in self._goals]
            self.spend(len(self._goals) // 2)
