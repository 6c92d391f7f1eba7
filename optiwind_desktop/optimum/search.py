"""The best route so far, its bound, and the order in which the methods that improve them are tried."""

from collections.abc import Iterable
from itertools import count
from random import Random

from optiwind_desktop.optimum.anneal import anneal
from optiwind_desktop.optimum.budget import Budget
from optiwind_desktop.optimum.labels import prove
from optiwind_desktop.optimum.problem import START, Found, Problem
from optiwind_desktop.optimum.route import Route

WORTH_ARRAYS = 1_000_000
"""With less work than this left, numpy would not repay its import and its overheads."""

MOST_TO_PROVE = 300
"""With more fires than this open at once, no proof is tried."""

WIDEST_PROOF = 12_000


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
        if not self.proven:
            self._keep(self._filled(self.route, budget))

    def improve(self, budget: Budget) -> None:
        """Work until the route is proved best or the budget is spent."""
        size = self.problem.size
        self._prove(budget.part(0.6).at_most(100_000 + 1500 * size))
        if self.proven:
            return
        if budget.left < WORTH_ARRAYS:
            self._anneal(budget)
            return
        self._anneal(budget.part(0.15).at_most(2000 * size))
        self._prove_at_length(budget.part(0.6))
        for turn in count():
            if self.proven or not budget.spend(1):
                return
            work = 12_000 * size * 2 ** min(turn, 3)
            self._beam(budget.part(0.6), width=150 * 4 ** min(turn, 4))
            self._anneal(budget.at_most(work))

    def _filled(self, fires: list[int], budget: Budget) -> list[int]:
        route = Route(self.problem, fires)
        for fire in self._heaviest:
            if not route.serves[fire] and not budget.spend(route.insert(fire)):
                break
        return route.fires

    def _keep(self, route: list[int]) -> None:
        if (worth := self.problem.worth(route)) > self.worth:
            self.route, self.worth = route, worth

    def _learn(self, found: Found) -> None:
        self._keep(found.route)
        self.bound = min(self.bound, found.bound)

    def _prove(self, budget: Budget) -> None:
        if not self.proven and self.problem.crowd <= MOST_TO_PROVE:
            self._learn(prove(self.problem, self.worth, budget))

    def _prove_at_length(self, budget: Budget) -> None:
        from optiwind_desktop.optimum.arrays import fits
        from optiwind_desktop.optimum.sweep import sweep

        if not self.proven and fits(self.problem):
            self._learn(sweep(self.problem, self.worth, budget, WIDEST_PROOF, beam=False))
        if self.problem.exact:
            self._prove(budget)

    def _beam(self, budget: Budget, width: int) -> None:
        from optiwind_desktop.optimum.arrays import fits
        from optiwind_desktop.optimum.sweep import sweep

        if not self.proven and fits(self.problem):
            self._learn(sweep(self.problem, self.worth, budget, width, beam=True))

    def _anneal(self, budget: Budget) -> None:
        if self.proven:
            return
        for route in anneal(self.problem, self.route, self._rng, budget):
            self._keep(route)
            if self.proven:
                return
