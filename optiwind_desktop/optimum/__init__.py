"""The best routes: in hindsight for a whole day (`solve`), or from any state of play (`best_plan`).

`one_crew` and `team` hold the two searches. The modules here are what they share.
"""

from optiwind_desktop.optimum.budget import EFFORT
from optiwind_desktop.optimum.follow import OPTIMUM
from optiwind_desktop.optimum.plan import Plan, best_plan
from optiwind_desktop.optimum.solution import SECONDS, Report, Solution, solve

__all__ = ["EFFORT", "OPTIMUM", "SECONDS", "Plan", "Report", "Solution", "best_plan", "solve"]
