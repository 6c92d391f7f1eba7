"""What a workspace is, and what it may ask of the window around it."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Protocol

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QWidget

from optiwind_desktop.game import Scenario
from optiwind_desktop.ui.widgets.document import Document
from optiwind_desktop.ui.widgets.icons import set_icon
from optiwind_desktop.ui.widgets.policy_list import PolicyList
from optiwind_desktop.ui.widgets.requests import Request
from optiwind_desktop.ui.widgets.settings import Settings


class Shell(Protocol):
    """What a workspace may ask of the main window."""

    document: Document
    settings: Settings
    policies: PolicyList
    presenting: bool

    @property
    def workspace(self) -> "Workspace":
        """The one that is showing."""

    def go(self, where: str | Request) -> None:
        """Show a workspace by name, or the one that answers a request."""

    def open_scenario(self, scenario: Scenario, then: str = "replay", unsaved: bool = False) -> bool:
        """Make it the open scenario, after asking about unsaved work. False if the user declines."""

    def open_files(self, paths: Sequence[Path] = ()) -> None:
        """Ours are opened, and any others imported. With none, ask which."""

    def import_files(self, paths: Sequence[Path] = ()) -> None: ...

    def new_scenario(self) -> None: ...

    def save_scenario(self, ask_where: bool = False) -> bool: ...

    def notify(self, text: str) -> None:
        """A line that shows for a few seconds."""

    def present(self, on: bool) -> None:
        """Fill the screen with the workspace alone, for a projector."""


def make_action(
    parent: QWidget, text: str, run: Callable[[], object], keys: Sequence[str] = (), icon: str = ""
) -> QAction:
    """Its keys work while `parent` is showing."""
    action = QAction(text, parent)
    action.setShortcuts([QKeySequence(key) for key in keys])
    action.triggered.connect(lambda: run())
    if keys:
        action.setToolTip(
            f"{action.iconText()} ({action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)})"
        )
    if icon:
        set_icon(action, icon)
        action.setIconVisibleInMenu(False)
    parent.addAction(action)
    return action


class Workspace(QWidget):
    """A page of the window, built when it is first shown."""

    subject_changed = Signal()

    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self.shell = shell
        self.subject: str | None = None

    def name_subject(self, title: str | None) -> None:
        """Tell the title bar what is on show, such as a saved run's day. None is the open scenario."""
        self.subject = title
        self.subject_changed.emit()

    def command(self, text: str, run: Callable[[], object], *keys: str, icon: str = "") -> QAction:
        """An entry of this workspace's menu, and of Help's shortcut sheet."""
        return make_action(self, text, run, keys, icon)

    def separate(self) -> None:
        """A line in the menu."""
        line = QAction(self)
        line.setSeparator(True)
        self.addAction(line)

    def enter(self, request: Request | None) -> None:
        """Called when the workspace has just been shown."""

    def leave(self) -> None:
        """Called before the workspace is hidden or the window closes, to stop the clock."""

    def follow_presenting(self) -> None:
        """The window has just started or stopped filling the screen; `shell.presenting` says which."""

    def may_close(self) -> bool:
        """Ask about any work of its own that closing the window would lose."""
        return True

    def use_policy(self, name: str) -> None:
        """The user has just loaded this policy. A workspace that runs policies should choose it."""

    def save(self, ask_where: bool = False) -> None:
        """File > Save, and Save as."""
        self.shell.save_scenario(ask_where)

    def export(self) -> None:
        """File > Export."""
        self.shell.notify("There is no picture to export here. Replay has one.")
