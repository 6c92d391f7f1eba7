"""Playing one day, by a policy or with hindsight."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import TypeAlias

from optiwind_desktop import optimum
from optiwind_desktop.api.checks import check_same_day, check_scenario
from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Driver, Order, Policy, Run, Scenario, Situation, play
from optiwind_desktop.optimum import Solution
from optiwind_desktop.policies.own import checked_policy, choose_policy, object_policy

AnyPolicy: TypeAlias = str | Policy | type[Policy] | Callable[[Situation], Order | Sequence[Order]]
"""One of ours by name, "FILE.py:NAME", a function of the situation, or a class or object with `decide`."""


def run(scenario: Scenario, policy: AnyPolicy, *, name: str = "") -> Run:
    """Play a scenario with a policy, and return the run.

    `policy` is a name, such as "gr1" or "mine.py:Newest", a function of the situation, or an object with
    `decide`. `name` is what figures and files call it. Raises InputError if it is none of these.

    >>> run(Scenario(Segment(-1, 1), [Fire(at=1, time=0, weight=3)]), "gr0").served_weight
    Fraction(3, 1)
    """
    check_scenario(scenario)
    return play(scenario, *policy_and_driver(policy, name))


def solve(scenario: Scenario, *, seconds: float = 10, runs: Iterable[Run] = ()) -> Solution:
    """Find the best routes in hindsight, within `seconds`. They are never worse than any of `runs`."""
    check_scenario(scenario)
    if not 0 < seconds < math.inf:
        raise InputError(f"seconds: must be more than 0, not {seconds}")
    runs = list(runs)
    check_same_day(scenario, runs)
    return optimum.solve(scenario, seconds, runs)


def policy_and_driver(policy: AnyPolicy, name: str) -> tuple[Policy, Driver]:
    """A policy ready for one run, and the name to put on that run."""
    if isinstance(policy, str):
        entry = choose_policy(policy)
        return entry.create(), Driver(name or entry.name)
    return checked_policy(policy), Driver(object_policy(policy, name).name)
