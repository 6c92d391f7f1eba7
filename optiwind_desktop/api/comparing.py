"""Policies compared over many days."""

import os
from collections.abc import Iterable
from pathlib import Path

from optiwind_desktop.api.days import setting_for_days
from optiwind_desktop.api.playing import AnyPolicy
from optiwind_desktop.compare import Comparison, GivenDays, InventedDays, Study, load_days, run_study
from optiwind_desktop.compare.study import DEFAULT_POLICIES
from optiwind_desktop.compare.sweep import parse_named_sweep
from optiwind_desktop.days import find_recipe
from optiwind_desktop.errors import InputError
from optiwind_desktop.files import StrPath
from optiwind_desktop.game import Scenario
from optiwind_desktop.policies.catalogue import Entry
from optiwind_desktop.policies.own import ObjectPolicy, choose_policy, object_policy


def compare_policies(
    policies: Iterable[AnyPolicy] = DEFAULT_POLICIES,
    days: int | Scenario | StrPath | Iterable[Scenario] | Iterable[StrPath] = 100,
    *,
    on: Scenario | None = None,
    fires: int = 20,
    seed: int = 1,
    preset: str = "medium",
    crews: int | None = None,
    sweep: str = "",
    workers: int | None = 1,
) -> Comparison:
    """Play the same days with each policy, and return the comparison.

    `days` is scenarios, or files and folders of them, or how many days to invent as `generate` does. `sweep`
    is as in the command, such as "crews=2,3,4". More `workers`, or None for every core, take only policies
    given by name, and need a script's `if __name__ == "__main__":`.

    >>> len(compare_policies(["gr0", "nearest"], days=3, fires=5).records())
    6
    """
    entries = _entries(policies)
    if workers != 1 and any(isinstance(entry, ObjectPolicy) for entry in entries):
        raise InputError('other processes cannot see this policy; name it as "FILE.py:NAME", or use 1 worker')
    played: InventedDays | GivenDays
    if isinstance(days, int):
        played = InventedDays(setting_for_days(on, crews), days, fires, seed, find_recipe(preset))
    elif on is not None or crews is not None:
        raise InputError("`on` and `crews` are for invented days; give a number of days, or leave them out")
    else:
        played = _given_days(days)
    swept = parse_named_sweep(played.on, sweep) if sweep else None
    return run_study(Study.of(played, entries, swept), workers)


def _entries(policies: Iterable[AnyPolicy]) -> list[Entry]:
    if isinstance(policies, str):
        policies = policies.split(",")
    if not isinstance(policies, Iterable):
        raise InputError('a list of policies is needed first, such as ["gr1", "replan"]')
    return [choose_policy(each) if isinstance(each, str) else object_policy(each) for each in policies]


def _given_days(days: Scenario | StrPath | Iterable[Scenario | StrPath]) -> GivenDays:
    given = [days] if isinstance(days, Scenario | str | os.PathLike) else list(days)
    scenarios = [each for each in given if isinstance(each, Scenario)]
    paths = [Path(each) for each in given if isinstance(each, str | os.PathLike)]
    if len(paths) == len(given):
        return load_days(paths)
    if len(scenarios) < len(given):
        raise InputError("days: must be a number, or scenarios, or files of them")
    names = [each.title for each in scenarios]
    if not all(names) or len(set(names)) < len(names):
        names = [f"day {number}" for number in range(1, len(names) + 1)]
    return GivenDays(names, scenarios)
