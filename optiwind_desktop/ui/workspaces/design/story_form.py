"""The title and the briefing."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QTimer
from PySide6.QtGui import QFocusEvent
from PySide6.QtWidgets import QCheckBox, QPlainTextEdit, QVBoxLayout

from optiwind_desktop.editing import edits
from optiwind_desktop.ui.widgets.basic import label
from optiwind_desktop.ui.widgets.theme import NEAR
from optiwind_desktop.ui.workspaces.design.editor import Editor
from optiwind_desktop.ui.workspaces.design.form import Field, FieldText, asks_for_history

PAUSE_MS = 1000


class TextBox(QPlainTextEdit):
    """What is typed up to a pause is one step of the history."""

    def __init__(self, enter: Callable[[str], bool]) -> None:
        super().__init__(tabChangesFocus=True)
        self._enter = enter
        self._pause = QTimer(self, singleShot=True, interval=PAUSE_MS)
        self._pause.timeout.connect(self.commit)
        self.textChanged.connect(self._pause.start)

    def event(self, event: QEvent) -> bool:
        if asks_for_history(event):
            self.commit()
            return False
        return super().event(event)

    def commit(self) -> None:
        if self.document().isModified():
            self.document().setModified(False)
            self._enter(self.toPlainText())

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self.commit()


class StoryForm(QVBoxLayout):
    def __init__(self, editor: Editor) -> None:
        super().__init__()
        self._editor = editor
        self._title, self._credit = (
            self._line("title", "Untitled"),
            self._line("credit", "Where the data came from"),
        )
        self._briefing = TextBox(lambda text: self._set("briefing", text))
        self._briefing.setPlaceholderText("What a trainee reads before the day begins")
        self._invented = QCheckBox("Label the fires as invented")
        self._invented.clicked.connect(lambda on: self._set("invented", on))
        for name, control in (("Title", self._title), ("Briefing", self._briefing), ("Credit", self._credit)):
            control.setAccessibleName(name)
            self.addWidget(label(name, "section"))
            self.addWidget(control)
        self.addWidget(self._invented)
        self.setSpacing(NEAR)
        editor.changed.connect(self.refresh)
        self.refresh()

    def refresh(self) -> None:
        scenario = self._editor.scenario
        self._title.refresh()
        self._credit.refresh()
        self._invented.setChecked(scenario.invented)
        if not self._briefing.document().isModified() and self._briefing.toPlainText() != scenario.briefing:
            self._briefing.setPlainText(scenario.briefing)

    def _line(self, name: str, blank: str) -> Field:
        return Field(
            lambda: FieldText(getattr(self._editor.scenario, name), blank=blank),
            lambda text: self._set(name, text.strip()),
        )

    def _set(self, name: str, value: object) -> bool:
        what = "change the label" if name == "invented" else f"edit the {name}"
        return self._editor.attempt(what, lambda: edits.changed(self._editor.scenario, **{name: value}))
