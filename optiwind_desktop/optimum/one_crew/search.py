"""The best route so far, its bound, and the order in which the methods that improve them are tried."""

from collections.abc import Iterable
from itertools import cycle
from random import Random

from optiwind_desktop.optimum.budget import Budget
from optiwind_desktop.optimum.one_crew.anneal import anneal
from optiwind_desktop.optimum.one_crew.labels import prove
from optiwind_desktop.optimum.problem import Found, Problem
from optiwind_desktop.optimum.route import Route

LEAST_WORK_FOR_ARRAYS = 1_000_000
"""With less work than this left, numpy would not repay its import and its overheads."""

SPARSE = 20
"""Up to this many fires open at once, the plain search proves a route sooner than the one on arrays."""

CROWDED = 40
"""With more fires than this open at once, a proof is unlikely."""

MOST_TO_PROVE = 300
"""With more fires than this open at once, the plain search is not tried."""

WIDEST_PROOF = 15_000
"""With more labels than this in one slice of time, a proof is out of reach."""

ANNEALING = 10_000
"""The work a fire of one cooling."""

BEAMING = 40
"""About the work a fire of each unit of a beam's width."""

START_TEMPERATURES = (10, 25, 10, 2)
"""Starting temperatures, taken in turn: hot to find another route altogether, mild to improve this one."""


class RouteSearch:
    """One crew's search. At every moment `route` is feasible, and no route weighs more than `bound`."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.route: list[int] = []
        self.scaled_weight = 0
        self._rng = Random(0)
        self._heaviest = sorted(problem.within_reach, key=lambda fire: -problem.scaled_weights[fire])
        self.bound = problem.scaled_weight(self._heaviest)
        self.offer(self._heaviest[:1])

    @property
    def proven(self) -> bool:
        """Whether no route is heavier."""
        return self.scaled_weight >= self.bound

    def offer(self, fires: Iterable[int]) -> None:
        """Take what can be served of these fires, in this order, unless it weighs less."""
        route = Route(self.problem, fires)
        if route.scaled_weight >= self.scaled_weight:
            self.route = route.fires
            self.scaled_weight = route.scaled_weight

    def fill(self, budget: Budget) -> None:
        """Slip in whatever fits, heaviest first."""
        route = Route(self.problem, self.route)
        for fire in self._heaviest:
            if not route.serves[fire] and not budget.spend(route.insert(fire)):
                break
        self._keep(route.fires)

    def improve(self, budget: Budget) -> None:
        """Work until the route is proved best or the budget is spent."""
        problem = self.problem
        first_route = self.route
        if not self.proven and problem.most_open <= (MOST_TO_PROVE if problem.exact else SPARSE):
            quick = budget.part(0.7).at_most(200_000 + 30_000 * problem.size)
            self._learn(prove(problem, self.scaled_weight, quick))
        if budget.left < LEAST_WORK_FOR_ARRAYS:
            self._anneal(self.route, budget, START_TEMPERATURES[0])
            return
        # Where a proof is likely, a rough route is enough to prune it by.
        care = 1.5 if problem.most_open > CROWDED else 0.2
        self._anneal(
            self.route, budget.part(0.3).at_most(care * ANNEALING * problem.size), START_TEMPERATURES[0]
        )
        if self._goes_on(budget):
            self._improve_at_length(first_route, budget)

    def _improve_at_length(self, first_route: list[int], budget: Budget) -> None:
        from optiwind_desktop.optimum.one_crew.arrays import fits
        from optiwind_desktop.optimum.one_crew.batched_labels import prove_in_batches
        from optiwind_desktop.optimum.one_crew.relaxation import relaxed_bound

        problem = self.problem
        as_arrays = fits(self.problem)
        if as_arrays:
            self._learn(
                prove_in_batches(
                    problem,
                    self.scaled_weight,
                    budget.part(0.6 if problem.most_open <= CROWDED else 0.4),
                    WIDEST_PROOF,
                    beam=False,
                )
            )
        if not self.proven and (problem.exact or not as_arrays) and problem.most_open <= MOST_TO_PROVE:
            self._learn(prove(problem, self.scaled_weight, budget.part(0.4)))
        for turn, temperature_at_start in enumerate(cycle(START_TEMPERATURES)):
            work = ANNEALING * problem.size * (1 + turn // len(START_TEMPERATURES))
            start = first_route if turn % 2 == 0 else self.route  # the best route may be a local optimum
            self._anneal(start, (budget if turn else budget.part(0.4)).at_most(work), temperature_at_start)
            if not self._goes_on(budget):
                return
            # Where the crew serves nearly everything, neither the relaxation nor a beam has anything to add.
            if not as_arrays or 50 * (self.bound - self.scaled_weight) < self.scaled_weight:
                continue
            if turn == 0:
                self._learn(Found([], relaxed_bound(problem, self.route, budget.part(0.4))))
            elif turn % len(START_TEMPERATURES) == 1:
                width = int(min(budget.left / (2 * BEAMING * problem.size), 2000 * turn)) + 1
                self._learn(prove_in_batches(problem, self.scaled_weight, budget.part(0.7), width, beam=True))

    def _goes_on(self, budget: Budget) -> bool:
        return not self.proven and budget.spend(1000)

    def _keep(self, route: list[int]) -> None:
        if (scaled_weight := self.problem.scaled_weight(route)) > self.scaled_weight:
            self.route = route
            self.scaled_weight = scaled_weight

    def _learn(self, found: Found) -> None:
        self._keep(found.route)
        self.bound = min(self.bound, found.bound)

    def _anneal(self, start: list[int], budget: Budget, temperature_at_start: float) -> None:
        if self.proven:
            return
        for route in anneal(self.problem, start, temperature_at_start, self._rng, budget):
            self._keep(route)
            if self.proven:
                return
