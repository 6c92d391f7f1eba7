"""Opening, importing and saving, with nothing unsaved thrown away unasked."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from optiwind_desktop.game import Scenario
from optiwind_desktop.ui.shell.reading import Opened, read_file
from optiwind_desktop.ui.widgets import dialogs
from optiwind_desktop.ui.widgets.jobs import Job
from optiwind_desktop.ui.widgets.requests import Request, TrainOn
from optiwind_desktop.ui.widgets.workspace import Shell


class FileActions(QObject):
    """What the File menu does to the open scenario."""

    def __init__(self, window: QWidget, shell: Shell) -> None:
        super().__init__(window)
        self._window = window
        self._shell = shell
        self._reading = Job(self)
        self._reading.done.connect(self.show)
        self._reading.failed.connect(self._complain)

    def open(self, paths: Sequence[Path]) -> None:
        """Open one file of ours, or import others. With no paths, ask which."""
        paths = paths or dialogs.choose_files(self._window, "Open", f"{dialogs.OUR_FILES};;All files (*)")
        if len(paths) == 1:
            self._reading.start(read_file, paths[0])
        elif paths:
            self.import_(paths)

    def show(self, opened: Opened) -> None:
        """Go to the workspace that suits a file that has been read."""
        path, content, warnings = opened
        if content is None:
            self.import_([path])
            return
        if isinstance(content, Scenario):
            if not self.replace(content, "replay" if content.fires else "design", path):
                return
        else:
            self._shell.go(content)
        self._shell.settings.remember_file(path)
        if warnings:
            self._shell.notify(f"{path.name}: {'. '.join(warnings)}")

    def import_(self, paths: Sequence[Path]) -> None:
        from optiwind_desktop.ui.dialogs.importing.dialog import ImportDialog

        dialog = ImportDialog(self._window, paths, self._shell.document.scenario)
        scenario = dialog.scenario if dialog.exec() else None
        dialog.deleteLater()
        if scenario is not None:
            # The briefing comes first, since a replay would give the day away.
            self.replace(scenario, TrainOn(scenario) if scenario.fires else "design", unsaved=True)

    def replace(
        self, scenario: Scenario, then: str | Request, path: Path | None = None, unsaved: bool = False
    ) -> bool:
        """Make it the open scenario, and go to the workspace `then`. False if the user declines."""
        if not self.may_discard():
            return False
        self._shell.document.replace(scenario, path, unsaved)
        self._shell.go(then)
        return True

    def save(self, ask_where: bool = False) -> bool:
        """Save the open scenario. False if the user declines, or is told why it failed."""
        document = self._shell.document
        path = None if ask_where else document.path
        name = document.path.name if document.path else f"{document.scenario.title or 'Untitled'}.json"
        path = path or dialogs.choose_target(self._window, "Save the scenario", name, dialogs.OUR_FILES)
        if path is not None:
            with dialogs.showing_errors(self._window, "The scenario was not saved."):
                document.save(path)
                self._shell.settings.remember_file(path)
                self._shell.notify(f"Saved {path.name}")
                return True
        return False

    def may_discard(self) -> bool:
        """Whether the open scenario may go, once the user has been asked about unsaved changes."""
        document = self._shell.document
        if not document.unsaved:
            return True
        question = f"Save the changes to “{document.name}”?"
        answer = dialogs.ask(self._window, question, "Otherwise they are lost.", "Save", "Discard", "Cancel")
        if answer is dialogs.Choice.ACCEPT:
            return self.save()
        return answer is dialogs.Choice.ALTERNATIVE

    def _complain(self, why: str) -> None:
        dialogs.complain(self._window, "The file was not opened.", why)
