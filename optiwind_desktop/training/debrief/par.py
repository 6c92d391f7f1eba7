"""What a score is set beside: par, the best possible, and an adversary's bound."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from optiwind_desktop.adversaries import rematch
from optiwind_desktop.game import Progress, Run, Scenario
from optiwind_desktop.optimum import OPTIMUM, Solution, solve
from optiwind_desktop.policies import run_policy
from optiwind_desktop.territory import Number
from optiwind_desktop.theory import Measure
from optiwind_desktop.training.grading.cut import cut, gradable, judged_day

PAR_POLICIES = ("replan", "lookahead")
"""Par is the better of these two. The best of all the policies would be too high: one is always lucky."""


class Par(NamedTuple):
    """The weight that a run is judged against, and the policy's run that saved it.

    Against an adversary there is no such run, and the weight is the adversary's bound.
    """

    weight: Number
    run: Run | None
    bound: Number | None = None
    """The share that an adversary can hold anyone to, of the total weight or of the optimum."""
    of_optimum: bool = False

    @property
    def policy(self) -> str | None:
        """The name of the policy that set par, if one did."""
        return self.run.driver.name if self.run else None


class Rivals:
    """The policies' runs on one day. Each is played once, however many runs are compared with it."""

    def __init__(self, day: Scenario) -> None:
        self._day = day
        self._played: dict[str, Run] = {}

    def beside(self, run: Run, policy: str, progress: Progress | None = None) -> Run:
        """A policy's run, cut at the same instant as `run`."""
        if policy not in self._played:
            self._played[policy] = run_policy(self._day, policy, progress)
        whole = self._played[policy]
        return whole if run.finished else cut(whole, run.end, self._day)

    def planners(self, run: Run, progress: Progress | None = None) -> list[Run]:
        """The runs of the two policies that set par, cut at the same instant as `run`."""
        return [self.beside(run, policy, progress) for policy in PAR_POLICIES]

    def par(self, run: Run, progress: Progress | None = None) -> Par:
        """The better of what the two planning policies save by the end of `run`."""
        best = max(self.planners(run, progress), key=lambda rival: rival.served_weight)
        return Par(best.served_weight, best)


def par_of(run: Run, progress: Progress | None = None) -> Par:
    """Par for one run that had no adversary. It plays the day twice, which may take some seconds."""
    run = gradable(run)
    return Rivals(run.scenario).par(run, progress)


def adversary_bound(run: Run, optimum: Number) -> Par | None:
    """The weight to which the run's adversary can hold anyone, or None if it had no adversary."""
    match = rematch(run)
    if match is None:
        return None
    of_optimum = match.measure is Measure.RATIO
    whole = optimum if of_optimum else run.total_weight
    return Par(match.bound * whole, None, match.bound, of_optimum)


def best_possible(run: Run, seconds: float, others: Sequence[Run], progress: Progress) -> Solution:
    """The best plan for someone who knows every fire, by the end of `run`. No run given saves more."""
    runs = (run, *others)
    solution = solve(judged_day(run), seconds, runs, lambda share, _: progress(share))
    best = max(runs, key=lambda each: each.served_weight)
    if best.served_weight > solution.weight:
        # The search only adopts finished runs, and had no time to match this one.
        bound = max(solution.bound, best.served_weight)
        adopted = replace(best, driver=OPTIMUM, notes=(), about={})
        return Solution(adopted, best.served_weight, bound, solution.proven)
    return as_played_beside(run, solution)


def as_played_beside(run: Run, solution: Solution) -> Solution:
    """A solution of `judged_day(run)`, played on the run's own day so that the two can be drawn together."""
    if run.finished:
        return solution
    return replace(solution, run=cut(solution.run, run.end, run.scenario))
