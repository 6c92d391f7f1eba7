"""A policy that plans for the fires to come as well as those known, judging them from the past alone."""

from optiwind_desktop.policies.lookahead.policy import Lookahead

__all__ = ["Lookahead"]
