"""Starting the window, or saying plainly why it cannot start."""

from collections.abc import Sequence
from pathlib import Path

from optiwind_desktop.errors import InputError
from optiwind_desktop.ui.shell.display import missing_display, missing_libraries
from optiwind_desktop.ui.shell.reading import read_file


def open_window(file: Path | None, headless_commands: Sequence[str]) -> int:
    """Open the window, on a file if one is given. Raises InputError if there is nowhere to show it."""
    opened = None if file is None else read_file(file)
    if why := missing_display():
        raise InputError(
            f"{why}, so the window cannot open. These commands need none: {', '.join(headless_commands)}"
        )
    if libraries := missing_libraries():
        raise InputError(libraries.advice())
    from optiwind_desktop.ui.shell.application import run_application

    return run_application(opened)
