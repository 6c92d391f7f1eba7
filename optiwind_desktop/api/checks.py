"""Checks of what a script passes in, with messages that say what to pass instead."""

from collections.abc import Iterable

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Run, Scenario


def check_scenario(scenario: object) -> None:
    """Refuse anything but a scenario."""
    if not isinstance(scenario, Scenario):
        raise InputError(
            f"a Scenario is needed, not a {type(scenario).__name__}; use load(), or a run's .scenario"
        )


def check_same_day(scenario: Scenario, runs: Iterable[Run]) -> None:
    """Refuse runs of any other scenario."""
    if any((each.rules, each.fires) != (scenario.rules, scenario.released) for each in runs):
        raise InputError("these runs are of different scenarios; give runs of one")
