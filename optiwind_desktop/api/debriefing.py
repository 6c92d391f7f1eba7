"""Grading a run, or a class of them."""

import os
from pathlib import Path

from optiwind_desktop.errors import InputError
from optiwind_desktop.files import StrPath, load_run
from optiwind_desktop.game import Run
from optiwind_desktop.training.classroom.data import ClassDebrief, debrief_folder
from optiwind_desktop.training.debrief.data import RunDebrief, debrief_run


def debrief(subject: Run | StrPath, *, seconds: float = 8.0) -> RunDebrief | ClassDebrief:
    """Grade a run, a run's file, or a folder of a class's runs. Printing a run's grades gives the summary.

    `seconds` is the longest to search for each day's optimum.
    """
    if isinstance(subject, Run):
        return debrief_run(subject, seconds)
    if not isinstance(subject, str | os.PathLike):
        raise InputError(f"a Run, a file or a folder is needed, not a {type(subject).__name__}")
    if Path(subject).is_dir():
        return debrief_folder(subject, seconds=seconds)
    return debrief_run(load_run(subject), seconds)
