"""An upper bound for days too crowded to prove: a Lagrangian relaxation on a grid of times.

The crew may serve a fire many times (though never twice with one other fire between), and every leg is
rounded down to the grid. The best such walk is found by dynamic programming. Each fire has a *multiplier*,
paid at every visit and refunded once. Any multipliers give a true bound; they are raised on the fires visited
too often.
"""

from contextlib import suppress
from itertools import pairwise

import numpy as np

from optiwind_desktop.optimum.budget import Budget, OutOfBudget
from optiwind_desktop.optimum.one_crew.arrays import Array, Arrays
from optiwind_desktop.optimum.problem import START, Problem

BLOCK = 160
"""A longer day is cut into blocks of at most this many fires. The sum of their bounds is a bound."""

GRIDS = (80, 160, 320, 640)
ROUNDS_A_GRID = 35
ROUNDING = 1e-9
"""Covers the rounding of floats, always in the direction that keeps the bound true."""


def relaxed_bound(problem: Problem, route: list[int], budget: Budget) -> int:
    """A bound on the weight of any route. `route` is a good one, which the multipliers are steered by."""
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
        self._scaled_weights = scaled_weights = arrays.scaled_weights[fires.start : fires.stop]
        self._known = float(scaled_weights[served].sum())
        self._multipliers = np.maximum(scaled_weights - np.median(scaled_weights), scaled_weights / 2)
        self.bound = float(scaled_weights.sum())

    def tighten(self, grid: "_Grid") -> None:
        """Subgradient steps, each averaged with those before it to damp their zigzag."""
        scaled_weights = self._scaled_weights
        multipliers = np.where(grid.walked, self._multipliers, self._scaled_weights)
        heading = np.zeros(len(multipliers))
        stride = 0.15
        least = np.inf
        for _ in range(ROUNDS_A_GRID):
            gain, visits = grid.best_walk(scaled_weights - multipliers)
            bound = gain + multipliers.sum()
            if bound < least:
                least = bound
                self._multipliers = np.where(grid.walked, multipliers, self._multipliers)
                self.bound = min(self.bound, float(bound))
                stride *= 1.1
            else:
                stride *= 0.85
            heading = 0.6 * heading + 0.4 * (visits - 1) * grid.walked
            heading[(multipliers <= 0) & (heading < 0)] = 0
            if self.bound <= self._known or not heading.any():
                return
            step = stride * (least - self._known) / (heading @ heading)
            multipliers = np.clip(multipliers + step * heading, 0, scaled_weights)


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
        legs = rounded(travel + arrays.service_times[columns, None], -ROUNDING)
        # A leg of no steps would let a walk circle for nothing, so the lighter end counts as served.
        self.walked = np.zeros(len(fires), dtype=bool)
        for fire in np.argsort(-arrays.scaled_weights[columns], kind="stable"):
            self.walked[fire] = legs[fire, self.walked].all() and legs[self.walked, fire].all()
        arrival = start + arrays.travel(np.array([START]), fires)[0] if fires.start == 0 else start
        self._opens = rounded(np.maximum(arrays.opens[columns], arrival) - origin, -ROUNDING)[self.walked]
        self._closes = rounded(arrays.closes[columns] - origin, ROUNDING)[self.walked]
        self._legs = legs[np.ix_(self.walked, self.walked)]
        np.fill_diagonal(self._legs, instants + 1)
        self._instants = instants

    def best_walk(self, gains: Array) -> tuple[float, Array]:
        """The most that a walk can gain, and how often that walk visits each fire."""
        gains = gains[self.walked]
        opens = self._opens
        legs = self._legs
        size = len(gains)
        # For a fire begun at an instant: the two best gains from there on, and the fire that each takes next.
        shape = 2 * self._instants + 3, size
        best = np.full(shape, -np.inf)
        second = np.full(shape, -np.inf)
        best_next = np.full(shape, -1, dtype=np.int16)
        second_next = np.full(shape, -1, dtype=np.int16)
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
        before = -2
        fire = int(best[0].argmax())
        now = 0
        total = max(float(best[0, fire]), 0.0)
        while fire >= 0:
            visits[fire] += 1
            now = max(now, opens[fire])
            following = (second_next if best_next[now, fire] == before else best_next)[now, fire]
            before, fire, now = fire, int(following), now + legs[fire, following]
        counts = np.zeros(len(self.walked))
        counts[self.walked] = visits
        return total, counts
