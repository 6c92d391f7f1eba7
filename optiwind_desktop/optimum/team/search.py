"""A team's best routes so far, their bound, and the order in which the methods are tried."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import count

from optiwind_desktop.optimum.budget import Budget, OutOfBudget
from optiwind_desktop.optimum.one_crew.search import LEAST_WORK_FOR_ARRAYS, RouteSearch
from optiwind_desktop.optimum.team.anneal import Annealer
from optiwind_desktop.optimum.team.problem import Routes, TeamProblem
from optiwind_desktop.optimum.team.schedule import NOBODY, TeamSchedule
from optiwind_desktop.optimum.team.subsets import best_union

MOST_FOR_SUBSETS = 24
"""With more fires than this within reach, each crew's sets are too many to list."""

SUBSETS_WORK = 1_000_000

ANNEALING = 10_000
"""The work a fire of the first cooling. Each later one is longer."""

MOST_FOR_COLUMNS = 120
"""A longer day is cut into blocks of at most this many fires. The sum of their bounds is a bound."""


class TeamSearch:
    """The search for several crews. `routes` are always feasible, and none weigh more than `bound`."""

    def __init__(self, problem: TeamProblem) -> None:
        self.problem = problem
        self.routes: Routes = [[] for _ in problem.crews]
        self.scaled_weight = 0
        self._heaviest = sorted(problem.within_reach, key=lambda fire: -problem.scaled_weights[fire])
        self.bound = problem.scaled_weight(self._heaviest)
        self.offer([self._heaviest[:1]] * len(problem.crews))

    @property
    def proven(self) -> bool:
        """Whether no routes are heavier."""
        return self.scaled_weight >= self.bound

    def offer(self, routes: Sequence[Iterable[int]]) -> None:
        """Take what can be served of these routes, unless it weighs less."""
        schedule = TeamSchedule(self.problem, routes)
        if schedule.scaled_weight >= self.scaled_weight:
            self.routes = schedule.fires
            self.scaled_weight = schedule.scaled_weight

    def fill(self, budget: Budget) -> None:
        """Slip in whatever fits, heaviest first."""
        self._fill(self.routes, budget)

    def improve(self, budget: Budget) -> None:
        """Work until the routes are proved best or the budget is spent."""
        size = len(self._heaviest)
        if not self.proven and size <= MOST_FOR_SUBSETS:
            if size > MOST_FOR_SUBSETS // 2:
                # Where every fire can be served, the sets are many, and annealing finds that out sooner.
                self._anneal(self.routes, budget.part(0.2).at_most(1000 * size))
            self._prove_by_subsets(budget.part(0.6).at_most(SUBSETS_WORK))
        if budget.left < LEAST_WORK_FOR_ARRAYS:
            self._anneal(self.routes, budget)
            return
        self._anneal(self.routes, budget.part(0.25).at_most(ANNEALING * size))
        if not self.proven and budget.left > LEAST_WORK_FOR_ARRAYS:
            self._bound_by_columns(budget.part(0.6))
        if size <= MOST_FOR_SUBSETS:
            self._prove_by_subsets(budget.part(0.5).at_most(10 * SUBSETS_WORK))
        for turn in count(1):
            if self.proven or not budget.spend(1000):
                return
            work = ANNEALING * size * 6**turn
            self._anneal(self.routes, budget if budget.left < 2 * work else budget.at_most(work))

    @cached_property
    def _annealer(self) -> Annealer:
        return Annealer(self.problem)

    def _keep(self, schedule: TeamSchedule) -> None:
        if schedule.scaled_weight > self.scaled_weight:
            self.routes = schedule.fires
            self.scaled_weight = schedule.scaled_weight

    def _fill(self, routes: Routes, budget: Budget) -> None:
        schedule = TeamSchedule(self.problem, routes)
        for fire in self._heaviest:
            if schedule.crew_of[fire] == NOBODY and not budget.spend(schedule.insert(fire)):
                break
        self._keep(schedule)

    def _anneal(self, start: Routes, budget: Budget) -> None:
        if self.proven:
            return
        for schedule in self._annealer.cool(start, budget):
            self._keep(schedule)
            if self.proven:
                return

    def _prove_by_subsets(self, budget: Budget) -> None:
        if self.proven:
            return
        with suppress(OutOfBudget):
            routes = best_union(self.problem, self.scaled_weight, budget)
            self._keep(TeamSchedule(self.problem, routes))
            self.bound = max(self.scaled_weight, self.problem.scaled_weight(set().union(*routes)))

    def _bound_by_columns(self, budget: Budget) -> None:
        from optiwind_desktop.optimum.team.columns import ColumnSearch

        problem = self.problem
        fires = problem.within_reach
        block_count = -(-len(fires) // MOST_FOR_COLUMNS)
        length = -(-len(fires) // block_count)
        blocks = [fires[first : first + length] for first in range(0, len(fires), length)]
        bounds = [problem.scaled_weight(block) for block in blocks]
        served = set().union(*self.routes)
        doubtful = [index for index, block in enumerate(blocks) if not served.issuperset(block)]
        for turn, index in enumerate(doubtful):
            if not budget.spend(1000):
                return
            columns = ColumnSearch(problem, blocks[index])
            for group, crews in enumerate(problem.groups):
                for crew in crews:
                    columns.add(group, self.routes[crew])
            for bounds[index], routes in columns.rounds(budget.part(1 / min(len(doubtful) - turn, 8))):
                if len(blocks) == 1:
                    self._fill(routes, budget)
                self._lower_bound(sum(bounds))
                if self.proven:
                    return

    def _lower_bound(self, bound: int) -> None:
        """Take a new bound. Float weights are only good to their last figures, so a gap in those is none."""
        gap = bound - self.scaled_weight
        lightest = self.problem.scaled_weights[self._heaviest[-1]]
        if not self.problem.exact and gap * 10**12 <= bound and gap * 10**6 <= lightest:
            bound = self.scaled_weight
        self.bound = min(self.bound, bound)


class LoneCrewSearch:
    """The search for one crew, as that of a team of one."""

    def __init__(self, problem: TeamProblem) -> None:
        self._search = RouteSearch(problem.crews[0])
        self.fill = self._search.fill
        self.improve = self._search.improve

    @property
    def routes(self) -> Routes:
        return [self._search.route]

    @property
    def scaled_weight(self) -> int:
        return self._search.scaled_weight

    @property
    def bound(self) -> int:
        return self._search.bound

    @property
    def proven(self) -> bool:
        return self._search.proven

    def offer(self, routes: Sequence[Iterable[int]]) -> None:
        self._search.offer(routes[0])


def search_for(problem: TeamProblem) -> TeamSearch | LoneCrewSearch:
    """A new search, of the kind that suits the number of crews."""
    return TeamSearch(problem) if len(problem.crews) > 1 else LoneCrewSearch(problem)
