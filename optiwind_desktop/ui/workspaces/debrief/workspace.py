"""The Debrief page: a start page, one run, or a class."""

from functools import partial
from pathlib import Path

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QStackedWidget, QWidget

from optiwind_desktop.files import load_run
from optiwind_desktop.game import Run
from optiwind_desktop.training.course.outcome import records_folder
from optiwind_desktop.training.grading.cut import gradable
from optiwind_desktop.ui.widgets import dialogs
from optiwind_desktop.ui.widgets.basic import column
from optiwind_desktop.ui.widgets.jobs import Job
from optiwind_desktop.ui.widgets.requests import Debrief, Request, ShowClass
from optiwind_desktop.ui.widgets.workspace import Shell, Workspace
from optiwind_desktop.ui.workspaces.debrief.class_page import ClassPage
from optiwind_desktop.ui.workspaces.debrief.run_page import RunPage
from optiwind_desktop.ui.workspaces.debrief.start import DebriefStartActions, DebriefStartPage


class DebriefWorkspace(Workspace):
    """The Debrief workspace, which turns between its three pages."""

    def __init__(self, shell: Shell) -> None:
        super().__init__(shell)
        self._pages = QStackedWidget()
        self._came_from: QWidget | None = None
        self._commands: dict[QWidget, list[QAction]] = {}
        self._wanted: int | None = None  # the decision to select in the run that is being read
        self._reading = Job(self)
        self._reading.done.connect(lambda run: self._show_run(run, self._wanted))
        self._reading.failed.connect(lambda why: dialogs.complain(self, "The run was not opened.", why))

        self.command("Debrief a run file…", self._choose_run)
        self.command("Open a class folder…", self._choose_class, "Ctrl+K")
        self._back = self.command("Back", self.back, "Alt+Left", icon="previous")
        own_class = partial(self.show_class, records_folder())
        self.start = DebriefStartPage(
            DebriefStartActions(self._choose_run, self._choose_class, own_class, lambda: shell.go("train"))
        )
        self.start.recent.opened.connect(self.open_run)
        self._pages.addWidget(self.start)
        first_command = len(self.actions())
        self.run_page = RunPage(self, self._back)
        self._add(self.run_page, first_command)
        first_command = len(self.actions())
        self.class_page = ClassPage(self, self._back)
        self.class_page.run_wanted.connect(self.open_run)
        self._add(self.class_page, first_command)
        self.setLayout(column(self._pages))
        self._turn_to(self.start)

    @property
    def page(self) -> QWidget:
        """The page that is showing."""
        return self._pages.currentWidget() or self.start

    def enter(self, request: Request | None) -> None:
        match request:
            case Debrief(run):
                self._show_run(run)
                self._came_from = None
            case ShowClass(folder):
                self.show_class(folder)
            case _:
                self._turn_to(self.page)

    def leave(self) -> None:
        self.run_page.player.pause()

    def save(self, ask_where: bool = False) -> None:
        actions = {self.run_page: self.run_page.save_run, self.class_page: self.class_page.export}
        actions.get(self.page, partial(super().save, ask_where))()

    def export(self) -> None:
        actions = {self.run_page: self.run_page.export_picture, self.class_page: self.class_page.export}
        actions.get(self.page, super().export)()

    def back(self) -> None:
        """Return to the class that a run was opened from, or else to the start page."""
        self._turn_to(self._came_from if self.page is self.run_page and self._came_from else self.start)

    def open_run(self, path: Path, decision: int | None = None) -> None:
        """Read a run file, and debrief it with a decision selected by its number."""
        self._wanted = decision
        self._reading.start(load_run, path)

    def show_class(self, folder: Path) -> None:
        """Grade the runs in a folder, and turn to the class."""
        self.class_page.show_folder(folder)
        self._turn_to(self.class_page)

    def _show_run(self, run: Run, decision: int | None = None) -> None:
        self._reading.cancel()
        if self.page is not self.run_page:
            self._came_from = self.page
        with dialogs.showing_errors(self, "This run cannot be debriefed."):
            self.run_page.show_run(gradable(run), decision)
            self._turn_to(self.run_page)

    def _add(self, page: QWidget, first_command: int) -> None:
        self._pages.addWidget(page)
        self._commands[page] = self.actions()[first_command:]

    def _turn_to(self, page: QWidget) -> None:
        self.leave()
        for owner, commands in self._commands.items():
            for command in commands:
                command.setVisible(owner is page)
        self._back.setVisible(page is not self.start)
        self._pages.setCurrentWidget(page)
        self.name_subject(page.subject if isinstance(page, RunPage | ClassPage) else "Debrief")
        if page is self.start:
            self.start.refresh()
        if isinstance(page, DebriefStartPage | RunPage | ClassPage):
            page.first_control.setFocus()  # as a focus proxy, it would keep Tab from the controls before it

    def _choose_run(self) -> None:
        if paths := dialogs.choose_files(self, "Debrief a run", "Runs (*.json)"):
            self.open_run(paths[0])

    def _choose_class(self) -> None:
        if folder := dialogs.choose_folder(self, "Open a folder of runs"):
            self.show_class(folder)
