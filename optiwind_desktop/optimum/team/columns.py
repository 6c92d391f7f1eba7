"""A team's upper bound, by column generation.

Give each fire a *multiplier*, from nothing up to its weight. Let every crew take its own best route as if it
were alone, with each fire lighter by its multiplier. The weight of those routes, plus all the multipliers, is
a true bound, whatever the multipliers are. It is worked out in whole numbers by the search for one crew.

Good multipliers come from a linear programme that shares the fires among the routes found so far: its
*columns*. The programme is in floats, but a fault in it could only weaken the bound.
"""

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np
from scipy.optimize import linprog
from scipy.sparse import csc_array

from optiwind_desktop.optimum.budget import Budget
from optiwind_desktop.optimum.one_crew.arrays import Array
from optiwind_desktop.optimum.one_crew.labels import prove
from optiwind_desktop.optimum.route import Route
from optiwind_desktop.optimum.team.problem import Routes, TeamProblem

SMOOTHING = 0.6
"""How far each trial of multipliers stays with the best so far. The programme's own swing too widely."""

PRICING_WORK = 400_000
"""The most work on one crew's best route."""

RESOLUTION = 2**48
"""Multipliers are whole numbers, with the heaviest fire at least this heavy."""

MOST_COLUMNS = 1500


class Column(NamedTuple):
    """A route for any crew of one group."""

    group: int
    fires: tuple[int, ...]


class Round(NamedTuple):
    """One round of the search for a bound.

    No routes weigh more than `bound`. `routes` are those that the programme favours, and may overlap.
    """

    bound: int
    routes: Routes


class ColumnSearch:
    """Bounds the weight that a team can serve of some of a problem's fires."""

    def __init__(self, problem: TeamProblem, fires: list[int]) -> None:
        self._problem = problem
        self._fires = fires
        self._rows = {fire: row for row, fire in enumerate(fires)}
        self._crews = [problem.crews[group[0]] for group in problem.groups]
        self._reach = [[fire for fire in crew.within_reach if fire in self._rows] for crew in self._crews]
        weights = [problem.scaled_weights[fire] for fire in fires]
        self._step = math.gcd(*weights)
        self._magnify = -(-RESOLUTION // max(weights))
        self._top = max(weights) * self._magnify
        self._shares = np.array([weight / max(weights) for weight in weights])
        """Each weight as a share of the greatest, which is the programme's unit."""
        self._heaviest = sorted(fires, key=lambda fire: -problem.scaled_weights[fire])
        self._columns: dict[tuple[int, frozenset[int]], Column] = {}
        self._best_gains: Array = np.zeros(len(fires))
        """The weights less the multipliers that gave the best bound."""
        self._least = sum(weights) * self._magnify

    @property
    def bound(self) -> int:
        """The least found, rounded down to a weight that some set of the fires could have."""
        return self._least // self._magnify // self._step * self._step

    def add(self, group: int, fires: Iterable[int]) -> bool:
        """Make a column of what the group can serve of a route, filled up. False if it has that already."""
        route = Route(self._crews[group], (fire for fire in fires if fire in self._rows))
        for fire in self._heaviest:
            if not route.serves[fire]:
                route.insert(fire)
        key = group, frozenset(route.fires)
        if key in self._columns:
            return False
        self._columns[key] = Column(group, tuple(route.fires))
        return True

    def rounds(self, budget: Budget) -> Iterator[Round]:
        """Solve the programme and add columns, until none would help or the budget is spent."""
        smoothing = SMOOTHING
        while budget.spend(10_000 + 30 * len(self._columns)):
            gains, shares, value = self._solve()
            routes = self._favoured(shares)
            self._forget(shares)
            added, finished = self._price(smoothing * self._best_gains + (1 - smoothing) * gains, budget)
            yield Round(self.bound, routes)
            rounded_value = int(value * self._top * (1 + 1e-14)) // self._magnify // self._step * self._step
            if not finished or self.bound <= rounded_value or not (added or smoothing):
                return
            smoothing = SMOOTHING if added else 0

    def _solve(self) -> tuple[Array, Array, float]:
        """Each fire's weight less its multiplier, each column's share of a crew, and the programme's value.

        The variables are how much of each fire is served, then the columns' shares. A fire's row keeps the
        former within the latter, and a group's row counts its crews.
        """
        size = len(self._fires)
        rows = list(range(size))
        starts = list(range(size + 1))
        for group, fires in self._columns.values():
            rows += [self._rows[fire] for fire in fires]
            rows.append(size + group)
            starts.append(len(rows))
        entries = np.where(np.array(rows) < size, -1.0, 1.0)
        entries[:size] = 1
        counts = [len(group) for group in self._problem.groups]
        result = linprog(
            np.concatenate([-self._shares, np.zeros(len(self._columns))]),
            A_ub=csc_array((entries, rows, starts), shape=(size + len(counts), len(starts) - 1)),
            b_ub=[0] * size + counts,
            bounds=[(0, 1)] * size + [(0, None)] * len(self._columns),
            method="highs-ds",
            options={"presolve": False},
        )
        if not result.success:
            return self._best_gains, np.zeros(len(self._columns)), math.fsum(self._shares)
        return np.clip(-result.ineqlin.marginals[:size], 0, self._shares), result.x[size:], -result.fun

    def _price(self, gains: Array, budget: Budget) -> tuple[bool, bool]:
        """Find each group's best route at these gains. Says if any is new, and if all are proved."""
        weights = self._problem.scaled_weights
        whole = {
            fire: min(int(gain * RESOLUTION) * self._top // RESOLUTION, weights[fire] * self._magnify)
            for fire, gain in zip(self._fires, gains.tolist(), strict=True)
        }
        bound = self._problem.scaled_weight(self._fires) * self._magnify - sum(whole.values())
        routes = []
        finished = True
        for group, crew in enumerate(self._crews):
            fires = [fire for fire in self._reach[group] if whole[fire]]
            known = (column.fires for column in self._columns.values() if column.group == group)
            floor = max((sum(whole[fire] for fire in route) for route in known), default=0)
            found = prove(
                crew.among(fires, [whole[fire] for fire in fires]), floor, budget.at_most(PRICING_WORK)
            )
            route = [fires[fire] for fire in found.route]
            finished = finished and found.bound <= max(floor, sum(whole[fire] for fire in route))
            bound += len(self._problem.groups[group]) * found.bound
            if route:
                routes.append((group, route))
        if bound < self._least:
            self._least = bound
            self._best_gains = gains
        added = False
        for group, route in routes:
            added = self.add(group, route) or added
            # Once under way, crews are much alike, so one's best route is likely to suit the next few.
            for other in range(group + 1, group + min(len(self._crews), 4)):
                self.add(other % len(self._crews), route)
        budget.spend(20 * len(self._fires) * len(routes))
        return added, finished

    def _favoured(self, shares: Array) -> Routes:
        """A route for each crew, from the columns with the largest shares."""
        columns = list(self._columns.values())
        free = [list(group) for group in self._problem.groups]
        routes: Routes = [[] for _ in self._problem.crews]
        for index in np.argsort(-shares, kind="stable")[: np.count_nonzero(shares)]:
            group, fires = columns[index]
            if free[group]:
                routes[free[group].pop(0)] = list(fires)
        return routes

    def _forget(self, shares: Array) -> None:
        """Keep the programme small, by dropping the older columns that it does not use."""
        if len(self._columns) > MOST_COLUMNS:
            for key, share in zip(list(self._columns)[: MOST_COLUMNS // 2], shares, strict=False):
                if not share:
                    del self._columns[key]
