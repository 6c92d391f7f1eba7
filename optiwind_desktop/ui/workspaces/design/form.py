"""Labelled fields that follow the scenario, and edit it when they are left."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QGridLayout, QLineEdit, QWidget

from optiwind_desktop.ui.widgets.basic import label, set_role, tip
from optiwind_desktop.ui.widgets.theme import NEAR, TIGHT
from optiwind_desktop.ui.workspaces.design.editor import Editor


class FieldText(NamedTuple):
    text: str
    unit: str = ""
    blank: str = ""
    """What an empty field stands for."""


def asks_for_history(event: QEvent) -> bool:
    """Undo and Redo, which a text control would keep even with nothing of its own to undo."""
    keys = QKeySequence.StandardKey
    asking = event.type() == QEvent.Type.ShortcutOverride
    return asking and isinstance(event, QKeyEvent) and (event.matches(keys.Undo) or event.matches(keys.Redo))


class Field(QLineEdit):
    """Text that is refused stays, marked, so that it can be put right."""

    def __init__(self, show: Callable[[], FieldText], enter: Callable[[str], bool]) -> None:
        super().__init__()
        self.unit = label(role="muted")
        self.unit.setMaximumWidth(60)
        self._show, self._enter = show, enter
        self.editingFinished.connect(self.commit)

    def refresh(self) -> None:
        """What is being typed is left alone."""
        text, unit, blank = self._show()
        self.unit.setText(unit)
        self.setPlaceholderText(blank)
        if not self.isModified():
            set_role(self, "")
            if text != self.text():
                self.setText(text)
                self.setCursorPosition(0)

    def event(self, event: QEvent) -> bool:
        return False if asks_for_history(event) and not self.isModified() else super().event(event)

    def commit(self) -> None:
        if self.isModified():
            self.setModified(False)
            if self._enter(self.text()):
                self.refresh()
            else:
                set_role(self, "error")


class FieldGrid(QGridLayout):
    def __init__(self, editor: Editor) -> None:
        super().__init__()
        self.fields: list[Field] = []
        self.setHorizontalSpacing(NEAR)
        self.setVerticalSpacing(TIGHT)
        self.setColumnStretch(1, 1)
        self.setColumnMinimumWidth(0, 92)
        editor.changed.connect(self.refresh)

    def add(self, name: str, control: QWidget, help_text: str = "") -> None:
        row, caption = self.rowCount(), label(name)
        control.setAccessibleName(name)
        control.setAccessibleDescription(help_text)
        for widget in (caption, control):
            widget.setToolTip(tip(help_text))
        self.addWidget(caption, row, 0, Qt.AlignmentFlag.AlignVCenter)
        self.addWidget(control, row, 1)
        if isinstance(control, Field):
            self.addWidget(control.unit, row, 2)
            self.fields.append(control)
            control.refresh()

    def section(self, title: str) -> None:
        heading = label(title, "section")
        heading.setContentsMargins(0, NEAR if self.count() else 0, 0, 0)
        self.addWidget(heading, self.rowCount(), 0, 1, 3)

    def refresh(self) -> None:
        for field in self.fields:
            field.refresh()
