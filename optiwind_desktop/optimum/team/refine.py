"""Local search that chooses among routes by more than their weight: by how prompt or how short they are."""

from collections.abc import Callable, Iterator
from itertools import combinations

from optiwind_desktop.optimum.budget import Budget
from optiwind_desktop.optimum.problem import Problem
from optiwind_desktop.optimum.team.problem import Routes, TeamProblem

Merit = Callable[[int, list[int], list[float]], float]
"""How good a route is, given its crew, its fires and when work on each would start."""

_Change = dict[int, list[int]]
"""New routes for one or two crews."""

LEAST_GAIN = 1e-9


def start_times(crew: Problem, fires: list[int]) -> list[float] | None:
    """When a crew starts work on each fire of a route, or None if it cannot serve them all."""
    here = crew.start
    time = crew.opens[here]
    starts = []
    for fire in fires:
        time += crew.travel[here][fire]
        if time > crew.closes[fire]:
            return None
        if time < crew.opens[fire]:
            time = crew.opens[fire]
        starts.append(time)
        time += crew.service_times[fire]
        here = fire
    return starts


def travel_time(crew: Problem, fires: list[int]) -> float:
    """The time that a crew spends on the move along a route."""
    return sum(crew.travel[a][b] for a, b in zip([crew.start, *fires], fires, strict=False))


def shortness(problem: TeamProblem) -> Merit:
    """The merit of spending little time on the move."""
    crossing = problem.reference_crossing
    return lambda crew, fires, _: -travel_time(problem.crews[crew], fires) / crossing


def refine(
    problem: TeamProblem, routes: Routes, merit: Merit, budget: Budget, weight_first: bool = True
) -> Routes:
    """Move fires and exchange routes' tails while the total merit rises.

    If `weight_first`, a heavier plan is always better, and merit only settles ties.
    """
    return _Refiner(problem, routes, merit, budget, weight_first).run()


class _Refiner:
    def __init__(
        self, problem: TeamProblem, routes: Routes, merit: Merit, budget: Budget, weight_first: bool
    ) -> None:
        self._problem = problem
        self._routes = list(routes)
        self._merit = merit
        self._budget = budget
        self._weight_first = weight_first
        self._reach = [set(crew.within_reach) for crew in problem.crews]
        self._values = [self._value(crew, route) or (0, 0.0) for crew, route in enumerate(routes)]

    def run(self) -> Routes:
        improved = True
        while improved:
            improved = False
            for changes in self._neighbourhoods():
                improved = self._take_best(changes) or improved
                if self._budget.left <= 0:
                    return self._routes
        return self._routes

    def _neighbourhoods(self) -> Iterator[Iterator[_Change]]:
        # The newest fires come first, since the others have had their turn in earlier plans.
        for fire in reversed(self._problem.within_reach):
            yield self._moves(fire)
        for one, other in combinations(range(len(self._routes)), 2):
            yield self._tail_exchanges(one, other)

    def _moves(self, fire: int) -> Iterator[_Change]:
        """Leave a fire out, put it anywhere, or put it in the place of another."""
        routes = self._routes
        owner = next((crew for crew, route in enumerate(routes) if fire in route), None)
        without: _Change = {}
        if owner is not None:
            without = {owner: [other for other in routes[owner] if other != fire]}
            yield without
        for crew, reach in enumerate(self._reach):
            if fire not in reach:
                continue
            route = without.get(crew, routes[crew])
            for turn in range(len(route) + 1):
                yield {**without, crew: [*route[:turn], fire, *route[turn:]]}
            if crew == owner:
                continue
            for turn, displaced in enumerate(route):
                change = {crew: [*route[:turn], fire, *route[turn + 1 :]]}
                if owner is not None:
                    change[owner] = [displaced if other == fire else other for other in routes[owner]]
                yield change

    def _tail_exchanges(self, one: int, other: int) -> Iterator[_Change]:
        first = self._routes[one]
        second = self._routes[other]
        for cut in range(len(first) + 1):
            for other_cut in range(len(second) + 1):
                if first[cut:] or second[other_cut:]:
                    yield {one: first[:cut] + second[other_cut:], other: second[:other_cut] + first[cut:]}

    def _take_best(self, changes: Iterator[_Change]) -> bool:
        best: _Change = {}
        best_gain = (0, LEAST_GAIN)
        for change in changes:
            gain = self._gain(change)
            if gain is not None and gain > best_gain:
                best = change
                best_gain = gain
            if not self._budget.spend(8 + 2 * sum(map(len, change.values()))):
                break
        for crew, route in best.items():
            self._routes[crew] = route
            self._values[crew] = self._value(crew, route) or (0, 0.0)
        return bool(best)

    def _gain(self, change: _Change) -> tuple[int, float] | None:
        weight = 0
        merit = 0.0
        for crew, route in reversed(change.items()):
            value = self._value(crew, route)
            if value is None:
                return None
            weight += value[0] - self._values[crew][0]
            merit += value[1] - self._values[crew][1]
        return weight, merit

    def _value(self, crew: int, route: list[int]) -> tuple[int, float] | None:
        starts = start_times(self._problem.crews[crew], route)
        if starts is None:
            return None
        weight = self._problem.scaled_weight(route) if self._weight_first else 0
        return weight, self._merit(crew, route, starts)
