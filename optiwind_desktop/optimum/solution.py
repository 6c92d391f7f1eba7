"""The best route in hindsight, found against the clock."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from time import monotonic

from optiwind_desktop.game import Run, Scenario
from optiwind_desktop.optimum.budget import Deadline
from optiwind_desktop.optimum.follow import OPTIMUM, follow
from optiwind_desktop.optimum.problem import Problem
from optiwind_desktop.optimum.search import Search
from optiwind_desktop.territory import Number

__all__ = ["OPTIMUM", "Report", "Solution", "solve"]


@dataclass(frozen=True)
class Solution:
    """`run` serves `weight`, and no route serves more than `bound`. Unless `proven`, say "best found"."""

    run: Run
    weight: Number
    bound: Number
    proven: bool


Report = Callable[[float, Solution | None], None]
"""Told the share of the time used, and a solution if there is a new one. It may raise `Cancelled`."""


def solve(
    scenario: Scenario, seconds: float = 10, runs: Iterable[Run] = (), report: Report | None = None
) -> Solution:
    began = last = monotonic()

    def pulse() -> None:
        nonlocal last
        if report is not None and monotonic() > last + 0.1:
            last = monotonic()
            report(min((last - began) / seconds, 1), None)

    problem = Problem(scenario.rules, scenario.rules.base, scenario.territory.number(0), scenario.released)
    search = Search(problem)
    for run in runs:
        search.offer(problem.numbered(service.fire for service in run.services))
    budget = Deadline(lambda: began + seconds, pulse)
    search.fill(budget)
    search.widen(budget)
    run = follow(scenario, [problem.fires[fire] for fire in search.route], pulse)
    weight = run.served_weight
    solution = Solution(
        run, weight, weight if search.proven else max(weight, problem.weight(search.bound)), search.proven
    )
    if report is not None:
        report(1, solution)
    return solution
