"""Labelled fields that follow the scenario, and edit it when they are left."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QCheckBox, QComboBox, QGridLayout, QLineEdit, QWidget

from optiwind_desktop.ui.widgets.basic import label, set_role, tip
from optiwind_desktop.ui.widgets.theme import NEAR, TIGHT
from optiwind_desktop.ui.workspaces.design.editor import Editor


class FieldText(NamedTuple):
    """What a field shows."""

    text: str
    unit: str = ""
    blank: str = ""
    """What an empty field stands for."""


class Choices(NamedTuple):
    """What a list offers, as pairs of a text and a value, and the value that is chosen."""

    choices: Sequence[tuple[str, str]]
    chosen: str


def asks_for_history(event: QEvent) -> bool:
    """Whether a key is Undo or Redo, which a text control would keep even with nothing of its own to undo."""
    keys = QKeySequence.StandardKey
    asking = event.type() == QEvent.Type.ShortcutOverride
    return asking and isinstance(event, QKeyEvent) and (event.matches(keys.Undo) or event.matches(keys.Redo))


class Field(QLineEdit):
    """A line of text that follows the scenario.

    Text that is refused stays, marked, so that it can be put right.
    """

    def __init__(self, show: Callable[[], FieldText], enter: Callable[[str], bool]) -> None:
        super().__init__()
        self.unit = label(role="muted")
        self.unit.setMaximumWidth(60)
        self._show = show
        self._enter = enter
        self.editingFinished.connect(self.commit)

    def refresh(self) -> None:
        """Show what the scenario now holds, unless something is being typed."""
        text, unit, blank = self._show()
        self.unit.setText(unit)
        self.setPlaceholderText(blank)
        if not self.isModified():
            set_role(self, "")
            if text != self.text():
                self.setText(text)
                self.setCursorPosition(0)

    def event(self, event: QEvent) -> bool:
        if asks_for_history(event) and not self.isModified():
            return False
        return super().event(event)

    def commit(self) -> None:
        """Enter what has been typed."""
        if self.isModified():
            self.setModified(False)
            if self._enter(self.text()):
                self.refresh()
            else:
                set_role(self, "error")


class ChoiceField(QComboBox):
    """A drop-down list that follows the scenario, and edits it when a choice is made."""

    def __init__(self, show: Callable[[], Choices], enter: Callable[[str], bool]) -> None:
        super().__init__()
        self.setSizeAdjustPolicy(self.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self._show = show
        self._enter = enter
        self.activated.connect(self._commit)

    def refresh(self) -> None:
        """Show what the scenario now holds."""
        choices, chosen = self._show()
        if list(choices) != [(self.itemText(row), self.itemData(row)) for row in range(self.count())]:
            self.clear()
            for text, value in choices:
                self.addItem(text, value)
        self.setCurrentIndex(self.findData(chosen))

    def _commit(self) -> None:
        self._enter(self.currentData())
        self.refresh()


class FieldGrid(QGridLayout):
    """Rows of a caption, a control and a unit."""

    def __init__(self, editor: Editor) -> None:
        super().__init__()
        self._fields: list[Field | ChoiceField] = []
        self._controls: list[QWidget] = []
        self.setHorizontalSpacing(NEAR)
        self.setVerticalSpacing(TIGHT)
        self.setColumnStretch(1, 1)
        self.setColumnMinimumWidth(0, 92)
        editor.changed.connect(self.refresh)

    def add(self, name: str, control: QWidget, help_text: str = "") -> None:
        """Add a row."""
        row = self.rowCount()
        caption = label(name)
        control.setAccessibleName(name)
        control.setAccessibleDescription(help_text)
        for widget in (caption, control):
            widget.setToolTip(tip(help_text))
        self.addWidget(caption, row, 0, Qt.AlignmentFlag.AlignVCenter)
        self.addWidget(control, row, 1, 1, 2 if isinstance(control, QCheckBox) else 1)
        self._controls.append(control)
        if isinstance(control, Field):
            self.addWidget(control.unit, row, 2)
        if isinstance(control, Field | ChoiceField):
            self._fields.append(control)
            control.refresh()

    def section(self, title: str) -> None:
        """Add a heading."""
        heading = label(title, "section")
        heading.setContentsMargins(0, NEAR if self.count() else 0, 0, 0)
        self.addWidget(heading, self.rowCount(), 0, 1, 3)

    def set_enabled(self, enabled: bool) -> None:
        """Enable or disable every control."""
        for control in self._controls:
            control.setEnabled(enabled)

    def refresh(self) -> None:
        """Show what the scenario now holds."""
        for field in self._fields:
            field.refresh()
