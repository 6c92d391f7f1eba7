"""The open scenario, its file, and the history of its edits."""

from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from optiwind_desktop.files import save
from optiwind_desktop.files.examples import DEFAULT_EXAMPLE, load_example
from optiwind_desktop.game import Scenario


class Document(QObject):
    """The open scenario. There is always one: until the user opens or draws one, it is an example."""

    changed = Signal()
    """After an edit, an undo, a redo or a replacement."""
    replaced = Signal()
    """Just before `changed`, when this is another scenario altogether."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.history = QUndoStack(self)
        self.path: Path | None = None
        self._scenario: Scenario | None = None
        self.is_chosen = False
        """Whether the user has opened or edited a scenario, so that this is not merely the first example."""

    @property
    def scenario(self) -> Scenario:
        if self._scenario is None:
            self._scenario = load_example(DEFAULT_EXAMPLE)
        return self._scenario

    @property
    def name(self) -> str:
        """The name for the title bar, which is empty until a scenario has been asked for."""
        if self._scenario is None:
            return ""
        return self._scenario.title or (self.path.stem if self.path else "Untitled")

    @property
    def unsaved(self) -> bool:
        """Whether closing it would lose work."""
        return not self.history.isClean()

    def edit(self, what: str, scenario: Scenario) -> None:
        """One step of the history. `what` finishes the menu's "Undo ...": "move a corner"."""
        if scenario != self.scenario:
            self.history.push(_Edit(self, what, scenario))

    def replace(self, scenario: Scenario, path: Path | None = None, unsaved: bool = False) -> None:
        """Open another scenario, and forget the history."""
        self._scenario = scenario
        self.is_chosen = True
        self.path = path
        self.history.clear()
        if unsaved:
            self.history.resetClean()
        self.replaced.emit()
        self.changed.emit()

    def save(self, path: Path) -> None:
        """Write it to a file, which becomes its own."""
        save(self.scenario, path)
        self.path = path
        self.history.setClean()

    def _become(self, scenario: Scenario) -> None:
        self._scenario = scenario
        self.is_chosen = True
        self.changed.emit()


class _Edit(QUndoCommand):
    """Scenarios are immutable and share what is unchanged, so an edit just holds both."""

    def __init__(self, document: Document, what: str, after: Scenario) -> None:
        super().__init__(what)
        self._document = document
        self._before = document.scenario
        self._after = after

    def redo(self) -> None:
        self._document._become(self._after)

    def undo(self) -> None:
        self._document._become(self._before)
