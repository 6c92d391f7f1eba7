"""Dispatch rules that see only the past and the present: one module a policy."""

from optiwind_desktop.policies.catalogue import POLICIES, driver_title, find_policy, run_policy

__all__ = ["POLICIES", "driver_title", "find_policy", "run_policy"]
