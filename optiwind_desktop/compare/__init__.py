"""Policies over many days: what to run, running it on every core, and what came of it."""

from optiwind_desktop.compare.results import Comparison, Summary
from optiwind_desktop.compare.statistics import Estimate, estimate
from optiwind_desktop.compare.study import DEFAULT_POLICIES, GivenDays, InventedDays, Study, load_days
from optiwind_desktop.compare.sweep import SWEEPS, Sweep, parse_sweep, suggest_sweep
from optiwind_desktop.compare.trial import Row
from optiwind_desktop.compare.workers import run_study

__all__ = [
    "DEFAULT_POLICIES", "SWEEPS", "Comparison", "Estimate", "GivenDays", "InventedDays", "Row",
    "Study", "Summary", "Sweep", "estimate", "load_days", "parse_sweep", "run_study", "suggest_sweep",
]  # fmt: skip
