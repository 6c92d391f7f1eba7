"""The best route so far, and the methods that improve it."""

from collections.abc import Iterable

from optiwind_desktop.optimum import labels
from optiwind_desktop.optimum.budget import Budget
from optiwind_desktop.optimum.problem import START, Problem
from optiwind_desktop.optimum.route import Route


class Search:
    """At every moment `route` is feasible, and no route is worth more than `bound`."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.route: list[int] = []
        self.worth = 0
        leave, travel = problem.opens[START], problem.travel[START]
        self.reachable = [f for f in range(problem.size) if leave + travel[f] <= problem.closes[f]]
        self.bound = problem.worth(self.reachable)

    @property
    def proven(self) -> bool:
        return self.worth >= self.bound

    def offer(self, fires: Iterable[int]) -> None:
        route = Route(self.problem, fires).fires
        if (worth := self.problem.worth(route)) > self.worth:
            self.route, self.worth = route, worth

    def fill(self, budget: Budget) -> None:
        """Slip in whatever fits, heaviest first."""
        route, served = Route(self.problem, self.route), set(self.route)
        for fire in sorted(self.reachable, key=lambda fire: -self.problem.worths[fire]):
            if fire not in served and not budget.spend(route.insert(fire)):
                break
        self.offer(route.fires)

    def widen(self, budget: Budget) -> None:
        width = 4
        while not self.proven and budget.spend(0):
            found = labels.search(self.problem, self.worth, width, budget)
            self.offer(found.route)
            self.bound = min(self.bound, found.bound)
            width *= 8
