"""Saving a run, from whichever workspace shows it."""

from PySide6.QtWidgets import QWidget

from optiwind_desktop.files import save
from optiwind_desktop.game import Run
from optiwind_desktop.ui.widgets import dialogs
from optiwind_desktop.ui.widgets.workspace import Shell


def save_run(parent: QWidget, shell: Shell, run: Run, title: str = "Save this run", name: str = "") -> bool:
    """Ask where, and save a run. False if the user declines, or it could not be written."""
    name = name or f"{run.scenario.title or 'Untitled'} - {run.driver.name}.json"
    if path := dialogs.choose_target(parent, title, name, dialogs.OUR_FILES):
        with dialogs.showing_errors(parent, "The run was not saved."):
            save(run, path)
            shell.settings.remember_file(path)
            shell.notify(f"Saved {path.name}")
            return True
    return False
