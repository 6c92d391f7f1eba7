"""The best route so far, its bound, and the order in which the methods that improve them are tried."""

from collections.abc import Iterable
from itertools import cycle
from random import Random

from optiwind_desktop.optimum.anneal import anneal
from optiwind_desktop.optimum.budget import Budget
from optiwind_desktop.optimum.labels import prove
from optiwind_desktop.optimum.problem import START, Found, Problem
from optiwind_desktop.optimum.route import Route

WORTH_ARRAYS = 1_000_000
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

HEATS = (10, 25, 10, 2)
"""Starting temperatures, taken in turn: hot to find another route altogether, mild to polish this one."""


class Search:
    """At every moment `route` is feasible, and no route is worth more than `bound`."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.route: list[int] = []
        self.worth = 0
        self._rng = Random(0)
        leave, closes = problem.opens[START], problem.closes
        doubtful = [fire for fire in problem.neighbours(START) if leave + problem.crossing > closes[fire]]
        times = zip(doubtful, problem.times(START, doubtful), strict=True)
        lost = {fire for fire, time in times if leave + time > closes[fire]}
        reachable = (fire for fire in range(problem.size) if closes[fire] >= leave and fire not in lost)
        self._heaviest = sorted(reachable, key=lambda fire: -problem.worths[fire])
        self.bound = problem.worth(self._heaviest)
        self.offer(self._heaviest[:1])

    @property
    def proven(self) -> bool:
        return self.worth >= self.bound

    def offer(self, fires: Iterable[int]) -> None:
        """Take what can be served of these fires, in this order, unless it is worth less."""
        route = Route(self.problem, fires)
        if route.worth >= self.worth:
            self.route, self.worth = route.fires, route.worth

    def fill(self, budget: Budget) -> None:
        """Slip in whatever fits, heaviest first."""
        route = Route(self.problem, self.route)
        for fire in self._heaviest:
            if not route.serves[fire] and not budget.spend(route.insert(fire)):
                break
        self._keep(route.fires)

    def improve(self, budget: Budget) -> None:
        """Work until the route is proved best or the budget is spent."""
        problem, first_route = self.problem, self.route
        if not self.proven and problem.crowd <= (MOST_TO_PROVE if problem.exact else SPARSE):
            quick = budget.part(0.7).at_most(200_000 + 30_000 * problem.size)
            self._learn(prove(problem, self.worth, quick))
        if budget.left < WORTH_ARRAYS:
            self._anneal(self.route, budget, HEATS[0])
            return
        # Where a proof is likely, a rough route is enough to prune it by.
        care = 1.5 if problem.crowd > CROWDED else 0.2
        self._anneal(self.route, budget.part(0.3).at_most(care * ANNEALING * problem.size), HEATS[0])
        if self._goes_on(budget):
            self._improve_at_length(first_route, budget)

    def _improve_at_length(self, first_route: list[int], budget: Budget) -> None:
        from optiwind_desktop.optimum.arrays import fits
        from optiwind_desktop.optimum.relaxation import relaxed_bound
        from optiwind_desktop.optimum.sweep import sweep

        problem, as_arrays = self.problem, fits(self.problem)
        if as_arrays:
            self._learn(
                sweep(
                    problem,
                    self.worth,
                    budget.part(0.6 if problem.crowd <= CROWDED else 0.4),
                    WIDEST_PROOF,
                    beam=False,
                )
            )
        if not self.proven and (problem.exact or not as_arrays) and problem.crowd <= MOST_TO_PROVE:
            self._learn(prove(problem, self.worth, budget.part(0.4)))
        for turn, heat in enumerate(cycle(HEATS)):
            work = ANNEALING * problem.size * (1 + turn // len(HEATS))
            start = first_route if turn % 2 == 0 else self.route  # the best route can be a rut
            self._anneal(start, (budget if turn else budget.part(0.4)).at_most(work), heat)
            if not self._goes_on(budget):
                return
            # Where the crew serves nearly everything, neither the relaxation nor a beam has anything to add.
            if not as_arrays or 50 * (self.bound - self.worth) < self.worth:
                continue
            if turn == 0:
                self._learn(Found([], relaxed_bound(problem, self.route, budget.part(0.4))))
            elif turn % len(HEATS) == 1:
                width = int(min(budget.left / (2 * BEAMING * problem.size), 2000 * turn)) + 1
                self._learn(sweep(problem, self.worth, budget.part(0.7), width, beam=True))

    def _goes_on(self, budget: Budget) -> bool:
        return not self.proven and budget.spend(1000)

    def _keep(self, route: list[int]) -> None:
        if (worth := self.problem.worth(route)) > self.worth:
            self.route, self.worth = route, worth

    def _learn(self, found: Found) -> None:
        self._keep(found.route)
        self.bound = min(self.bound, found.bound)

    def _anneal(self, start: list[int], budget: Budget, heat: float) -> None:
        if self.proven:
            return
        for route in anneal(self.problem, start, heat, self._rng, budget):
            self._keep(route)
            if self.proven:
                return
