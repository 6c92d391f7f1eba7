"""The search for several crews: annealing for routes, and sets of fires or columns for proofs and bounds."""

from optiwind_desktop.game.cover import CrewStart, starts_of
from optiwind_desktop.optimum.team.plan import TeamPlan, best_team_plan

__all__ = ["CrewStart", "TeamPlan", "best_team_plan", "starts_of"]
