"""One day under every policy, and the optimum to hold them against."""

from typing import NamedTuple

from optiwind_desktop.compare.study import Study
from optiwind_desktop.game import Run, Scenario
from optiwind_desktop.game.cover import starts_at_bases
from optiwind_desktop.optimum.follow import routes_served
from optiwind_desktop.optimum.team import TeamPlan, best_team_plan
from optiwind_desktop.policies import run_policy
from optiwind_desktop.theory import Measure, Promise, promise

EFFORT_A_FIRE = 250_000
MOST_EFFORT = 10_000_000
"""The solver is capped by work and not by seconds, so that a slow machine gets the same figures."""


class Row(NamedTuple):
    """One policy's result on one day. Unless `proven`, `optimum` is the best found, with `bound` above it."""

    setting: int
    day: int
    policy: str
    fires: int
    served: int
    served_weight: float
    total_weight: float
    optimum: float
    bound: float
    proven: bool
    promise: Promise

    def share(self, measure: Measure) -> float:
        """The performance or the ratio, rounded so that the same fires in another order are a tie."""
        whole = self.optimum if measure is Measure.RATIO else self.total_weight
        return min(round(self.served_weight / whole, 12), 1.0) if whole else 1.0


def play_day(study: Study, day: int, setting: int) -> list[Row]:
    """A row for each policy, on one day under one setting."""
    scenario = study.scenario(day, setting)
    runs = [run_policy(scenario, study.entry(policy)) for policy in study.policies]
    plan = _hindsight(scenario, max(runs, key=lambda run: run.served_weight))
    # Floats summed in another order may differ in their last figure.
    optimum = float(max(plan.weight, *(run.served_weight for run in runs)))
    return [
        Row(
            setting=setting,
            day=day,
            policy=run.driver.name,
            fires=len(run.fires),
            served=len(run.services),
            served_weight=float(run.served_weight),
            total_weight=float(run.total_weight),
            optimum=optimum,
            bound=optimum if plan.proven else max(float(plan.bound), optimum),
            proven=plan.proven,
            promise=promise(scenario, run.driver.name),
        )
        for run in runs
    ]


def _hindsight(scenario: Scenario, best: Run) -> TeamPlan:
    rules = scenario.rules
    fires = scenario.released
    effort = min(EFFORT_A_FIRE * len(fires), MOST_EFFORT)
    return best_team_plan(rules, starts_at_bases(rules), fires, effort, routes_served(best))
