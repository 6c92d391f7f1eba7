"""File > Load a policy, and Reload policies."""

from PySide6.QtWidgets import QWidget

from optiwind_desktop.policies.catalogue import Entry
from optiwind_desktop.text.lists import format_list
from optiwind_desktop.ui.widgets import dialogs
from optiwind_desktop.ui.widgets.workspace import Shell

PYTHON_FILES = "Python files (*.py)"


class PolicyActions:
    """Asks for a file of policies, loads it into the shell's list, and says what came of it."""

    def __init__(self, window: QWidget, shell: Shell) -> None:
        self._window = window
        self._shell = shell
        shell.policies.loaded.connect(self._announce)
        shell.policies.failed.connect(self._complain)

    def load(self) -> None:
        """Ask for files, and run their code."""
        paths = dialogs.choose_files(self._window, "Load a policy (this runs its code)", PYTHON_FILES)
        if paths:
            self._shell.policies.load(paths)

    def reload(self) -> None:
        """Read the loaded files again, or with none, ask for one."""
        if self._shell.policies.files:
            self._shell.policies.reload()
        else:
            self.load()

    def _announce(self, entries: list[Entry]) -> None:
        names = format_list((entry.title for entry in entries), most=4)
        if self._shell.policies.reloading:
            self._shell.notify(f"Reloaded {names}.")
            return
        self._shell.notify(f"Loaded {names}. Replay and Compare can now play your code.")
        self._shell.policies.unwatched = entries[0].name
        self._shell.workspace.use_policy(entries[0].name)

    def _complain(self, message: str) -> None:
        dialogs.complain(self._window, "The policy could not be loaded.", message)
