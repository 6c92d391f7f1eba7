"""The best route: in hindsight for a whole day (`solve`), or from any state of play (`best_plan`)."""

from optiwind_desktop.optimum.follow import OPTIMUM
from optiwind_desktop.optimum.plan import EFFORT, Plan, best_plan
from optiwind_desktop.optimum.solution import SECONDS, Report, Solution, solve

__all__ = ["EFFORT", "OPTIMUM", "SECONDS", "Plan", "Report", "Solution", "best_plan", "solve"]
