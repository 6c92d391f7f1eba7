"""An upper bound for days too crowded to prove: a Lagrangian relaxation on a grid of times.

The crew may serve a fire many times (though never twice with one other fire between), and every leg is
rounded down to the grid. The best such walk is found by dynamic programming. Each fire has a *toll*, paid at
every visit and refunded once, so any tolls give a true bound; they are raised on the fires visited too often.
"""

from contextlib import suppress
from itertools import pairwise

import numpy as np

from optiwind_desktop.optimum.arrays import Array, Arrays, OutOfBudget
from optiwind_desktop.optimum.budget import Budget
from optiwind_desktop.optimum.problem import START, Problem

BLOCK = 160
"""A longer day is cut into blocks of at most this many fires. The sum of their bounds is a bound."""

GRIDS = (80, 160, 320, 640)
ROUNDS_A_GRID = 35
ROUNDING = 1e-9
"""Covers the rounding of floats, always in the direction that keeps the bound true."""


def relaxed_bound(problem: Problem, route: list[int], budget: Budget) -> int:
    """No route is worth more. `route` is a good one, which the tolls are steered by."""
    arrays = Arrays(problem, budget)
    served = np.isin(np.arange(problem.size), route)
    cuts = np.linspace(0, problem.size, -(-problem.size // BLOCK) + 1).astype(int).tolist()
    blocks = [_Block(arrays, range(first, beyond), served[first:beyond]) for first, beyond in pairwise(cuts)]
    with suppress(OutOfBudget):
        for instants in GRIDS:
            for block in blocks:
                block.tighten(_Grid(arrays, block.fires, problem.opens[START], instants))
    return int(sum(block.bound for block in blocks) * (1 + ROUNDING)) * arrays.unit


class _Block:
    def __init__(self, arrays: Arrays, fires: range, served: Array) -> None:
        self.fires = fires
        self._worths = worths = arrays.worths[fires.start : fires.stop]
        self._known = float(worths[served].sum())
        self._tolls = np.maximum(worths - np.median(worths), worths / 2)
        self.bound = float(worths.sum())

    def tighten(self, grid: "_Grid") -> None:
        """Subgradient steps, each averaged with those before it to damp their zigzag."""
        worths, tolls = self._worths, np.where(grid.walked, self._tolls, self._worths)
        heading, stride, least = np.zeros(len(tolls)), 0.15, np.inf
        for _ in range(ROUNDS_A_GRID):
            gain, visits = grid.best_walk(worths - tolls)
            bound = gain + tolls.sum()
            if bound < least:
                least, self._tolls = bound, np.where(grid.walked, tolls, self._tolls)
                self.bound = min(self.bound, float(bound))
                stride *= 1.1
            else:
                stride *= 0.85
            heading = 0.6 * heading + 0.4 * (visits - 1) * grid.walked
            heading[(tolls <= 0) & (heading < 0)] = 0
            if self.bound <= self._known or not heading.any():
                return
            step = stride * (least - self._known) / (heading @ heading)
            tolls = np.clip(tolls + step * heading, 0, worths)


class _Grid:
    """A block's fires, with times counted in steps of the grid."""

    def __init__(self, arrays: Arrays, fires: range, start: float, instants: int) -> None:
        self._arrays = arrays
        columns = slice(fires.start, fires.stop)
        origin = max(start, arrays.opens[fires.start])
        step = (arrays.closes[columns].max() - origin) / instants
        step = step if step > 0 else 1.0

        def rounded(times: Array, slack: float) -> Array:
            steps: Array = np.clip(np.floor(times / step + slack), 0, instants + 1).astype(np.intp)
            return steps

        travel = arrays.travel(np.array(fires), fires)
        legs = rounded(travel + arrays.stays[columns, None], -ROUNDING)
        # A leg of no steps would let a walk circle for nothing, so the lighter end counts as served.
        self.walked = np.zeros(len(fires), dtype=bool)
        for fire in np.argsort(-arrays.worths[columns], kind="stable"):
            self.walked[fire] = legs[fire, self.walked].all() and legs[self.walked, fire].all()
        arrival = start + arrays.travel(np.array([START]), fires)[0] if fires.start == 0 else start
        self._opens = rounded(np.maximum(arrays.opens[columns], arrival) - origin, -ROUNDING)[self.walked]
        self._closes = rounded(arrays.closes[columns] - origin, ROUNDING)[self.walked]
        self._legs = legs[np.ix_(self.walked, self.walked)]
        np.fill_diagonal(self._legs, instants + 1)
        self._instants = instants

    def best_walk(self, gains: Array) -> tuple[float, Array]:
        """The most that a walk can gain, and how often that walk visits each fire."""
        gains, opens, legs = gains[self.walked], self._opens, self._legs
        size = len(gains)
        # For a fire begun at an instant: the two best gains from there on, and the fire that each takes next.
        shape = 2 * self._instants + 3, size
        best, second = np.full(shape, -np.inf), np.full(shape, -np.inf)
        best_next, second_next = np.full(shape, -1, dtype=np.int16), np.full(shape, -1, dtype=np.int16)
        offsets = legs * size + np.arange(size)
        for now in range(self._instants + 1, -1, -1):
            for table in (best, second, best_next, second_next):
                np.copyto(table[now], table[now + 1], where=opens > now)
            here = np.flatnonzero((opens <= now) & (now <= self._closes))
            cells = offsets[here] + now * size
            onward = best.take(cells)
            turning_back = best_next.take(cells) == here[:, None]
            onward[turning_back] = second.take(cells[turning_back])
            rows = np.arange(len(here))
            for values, nexts in ((best, best_next), (second, second_next)):
                choice = onward.argmax(axis=1)
                gain = onward[rows, choice]
                values[now, here] = gains[here] + np.maximum(gain, 0)
                nexts[now, here] = np.where(gain > 0, choice, -1)
                onward[rows, choice] = -np.inf
            self._arrays.spend(150 + cells.size // 30)
        visits = np.zeros(size)
        before, fire, now = -2, int(best[0].argmax()), 0
        total = max(float(best[0, fire]), 0.0)
        while fire >= 0:
            visits[fire] += 1
            now = max(now, opens[fire])
            following = (second_next if best_next[now, fire] == before else best_next)[now, fire]
            before, fire, now = fire, int(following), now + legs[fire, following]
        counts = np.zeros(len(self.walked))
        counts[self.walked] = visits
        return total, counts
