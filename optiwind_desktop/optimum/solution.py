"""The best routes in hindsight, found against the clock."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import takewhile
from time import monotonic
from typing import Any

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Run, Scenario
from optiwind_desktop.game.cover import starts_at_bases
from optiwind_desktop.game.notebook import ShownAsFigure
from optiwind_desktop.optimum.budget import EFFORT, Budget, Deadline
from optiwind_desktop.optimum.follow import adopted, follow, routes_served
from optiwind_desktop.optimum.team.problem import Routes, TeamProblem
from optiwind_desktop.optimum.team.refine import refine, shortness
from optiwind_desktop.optimum.team.search import search_for
from optiwind_desktop.territory import Number
from optiwind_desktop.text.numbers import format_number

SECONDS = 10.0
REPORT_EVERY = 0.1
GRACE = 1.0
"""How many seconds the last replay may run over. A route cut short is worse than one a moment late."""


@dataclass(frozen=True, repr=False)
class Solution(ShownAsFigure):
    """The best run found in hindsight.

    `run` serves `weight`, and none serves more than `bound`. Unless `proven`, say "best found".
    """

    run: Run
    weight: Number
    bound: Number
    proven: bool

    def __repr__(self) -> str:
        weight = format_number(self.weight, 6)
        if self.proven:
            return f"<Solution: weight {weight}, proved optimal>"
        return f"<Solution: weight {weight} is the best found, bound {format_number(self.bound, 6)}>"

    def records(self) -> list[dict[str, Any]]:
        """The records of its run."""
        return self.run.records()


Report = Callable[[float, Solution | None], None]
"""Told the share of the time used, and a solution if there is a new one. It may raise `Cancelled`."""


def solve(
    scenario: Scenario, seconds: float = SECONDS, runs: Iterable[Run] = (), report: Report | None = None
) -> Solution:
    """Find the most weight that the crews could serve if they knew every fire from the start.

    The search takes `seconds`, or ends sooner with a proof. Its answer is no worse than any of `runs`.
    Raises InputError if `seconds` is negative or not finite.
    """
    if not 0 <= seconds < math.inf:
        raise InputError(f"seconds: must be 0 or more, and finite, not {seconds}")
    return _Solver(scenario, seconds, report).solve(list(runs))


class _Solver:
    def __init__(self, scenario: Scenario, seconds: float, report: Report | None) -> None:
        self._scenario = scenario
        self._seconds = seconds
        self._report = report
        self._began = self._reported = monotonic()
        rules = scenario.rules
        self._problem = TeamProblem(rules.views, starts_at_bases(rules), scenario.released)
        self._search = search_for(self._problem)
        self._run: Run | None = None
        self._given: Run | None = None
        self._run_weight = self._replayed_weight = -1
        self._replay_takes = 0.0
        # A first replay shows how much time to keep back for the last, so even an unwatched search has one.
        self._replay_due = self._began + min(seconds / 3, 0.3 if report else math.inf)

    def solve(self, runs: list[Run]) -> Solution:
        search = self._search
        opening = Deadline(lambda: self._began + max(0.4 * self._seconds, 0.05), self._tell)
        if runs:
            given = max(runs, key=self._scaled_weight)
            search.offer([takewhile(lambda _: opening.spend(1), route) for route in self._routes_of(given)])
            if given.finished and _same_game(given.scenario, self._scenario):
                self._given = given
        search.fill(opening)
        search.improve(
            Deadline(lambda: self._began + self._seconds - 1.3 * self._replay_takes, self._on_work)
        )
        solution = self._solution()
        if self._report is not None:
            self._report(1.0, solution)
        return solution

    def _on_work(self) -> None:
        """Hand over a better route now and then, spending at most a tenth of the time on replays."""
        if monotonic() >= self._replay_due and self._search.scaled_weight > self._replayed_weight:
            solution = self._solution()
            self._replay_due = monotonic() + max(10 * self._replay_takes, 0.5) if self._report else math.inf
            self._tell(solution)
        else:
            self._tell()

    def _tell(self, solution: Solution | None = None) -> None:
        if self._report is not None and (solution or monotonic() >= self._reported + REPORT_EVERY):
            self._reported = monotonic()
            self._report(min((self._reported - self._began) / (self._seconds or 1), 1.0), solution)

    def _solution(self) -> Solution:
        problem = self._problem
        search = self._search
        given = -1 if self._given is None else self._scaled_weight(self._given)
        if search.scaled_weight >= given and search.scaled_weight > self._replayed_weight:
            self._replay()
        if self._given is not None and given > self._run_weight:
            self._run = adopted(self._given)
            self._run_weight = given
        assert self._run is not None
        weight = self._run.served_weight
        proven = self._run_weight >= search.bound
        if self._given is not None:
            # The same floats may have been added in another order.
            weight = max(weight, self._given.served_weight)
        return Solution(
            self._run, weight, weight if proven else max(weight, problem.weight(search.bound)), proven
        )

    def _replay(self) -> None:
        began = monotonic()
        end = max(began, self._began + self._seconds) + GRACE
        problem = self._problem
        routes = self._search.routes
        if len(routes) > 1:
            # The search stops at the first routes that are heavy enough, however far they wander.
            routes = refine(problem, routes, shortness(problem), Budget(EFFORT))
        fires = {
            crew.id: [problem.fires[fire] for fire in route]
            for crew, route in zip(self._scenario.rules.crews, routes, strict=True)
        }
        run = follow(self._scenario, fires, Deadline(lambda: end, self._tell))
        self._replayed_weight = self._search.scaled_weight
        if (scaled_weight := self._scaled_weight(run)) > self._run_weight:
            self._run = run
            self._run_weight = scaled_weight
        self._replay_takes = monotonic() - began

    def _scaled_weight(self, run: Run) -> int:
        return self._problem.scaled_weight(self._problem.numbered(service.fire for service in run.services))

    def _routes_of(self, run: Run) -> Routes:
        """A run's routes, crew by crew in order. It may be of a day with other crews."""
        routes = [self._problem.numbered(route) for route in routes_served(run).values()]
        size = len(self._problem.crews)
        return routes[:size] + [[] for _ in range(size - len(routes))]


def _same_game(a: Scenario, b: Scenario) -> bool:
    def game(scenario: Scenario) -> object:
        fires = [
            (f.id, f.at, f.weight, f.release, f.deadline, f.on_scene, f.access) for f in scenario.released
        ]
        return scenario.territory, scenario.rules.crews, fires

    return a is b or game(a) == game(b)
