"""Days to play: invented, or imported from real records."""

import warnings
from typing import Any

from optiwind_desktop import days
from optiwind_desktop.api.checks import check_scenario
from optiwind_desktop.days.crews import with_crew_count
from optiwind_desktop.errors import InputWarning
from optiwind_desktop.files import StrPath
from optiwind_desktop.game import Scenario
from optiwind_desktop.text.numbers import pluralise


def generate(
    on: Scenario | None = None,
    fires: int = 20,
    seed: int = 1,
    preset: str = "medium",
    *,
    crews: int | None = None,
) -> Scenario:
    """Invent a day on a scenario's territory, or else on an invented valley.

    `preset` is "easy", "medium" or "hard". The same arguments always give the same day.

    >>> len(generate(fires=12, seed=7, crews=3).crews)
    3
    """
    return days.generate(setting_for_days(on, crews), fires, seed, preset)


def import_day(
    fires: StrPath | None = None,
    territory: StrPath | None = None,
    *,
    region: str = "",
    exercise: bool = False,
    **options: Any,
) -> Scenario:
    """Make a scenario from a file of real fires. Further keywords are the flags of `optiwind import`.

    What the command would remark on, such as rows left out, comes as an `InputWarning`. Raises InputError if
    a file cannot be read, or can be read in two ways.
    """
    from optiwind_desktop.importing.importer import import_scenario
    from optiwind_desktop.importing.row_report import Cause

    result = import_scenario(fires, territory, region=region, exercise=exercise, **options)
    remarks = result.notes
    by_choice = (Cause.OUT_OF_PERIOD, Cause.NOT_IN_CUT)
    if lost := [note for note in result.day.skipped if note.causes[0] not in by_choice]:
        first = lost[0]
        remarks.append(f"Left out {pluralise(len(lost), 'row')}, such as row {first.row}: {first.reason}.")
    if remarks:
        warnings.warn("\n".join(remarks), InputWarning, stacklevel=2)
    return result.scenario


def setting_for_days(on: Scenario | None, crews: int | None) -> Scenario:
    """The territory and the crews that invented days are played with."""
    if on is None:
        on = days.default_scenario()
    check_scenario(on)
    return on if crews is None else with_crew_count(on, crews)
