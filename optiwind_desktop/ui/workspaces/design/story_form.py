"""The tab for the title, the briefing, and what is said of the data."""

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
ESTIMATES_HEIGHT = 110


class TextBox(QPlainTextEdit):
    """Several lines of text. What is typed up to a pause is one step of the history."""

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
    """The fields of the Story tab."""

    def __init__(self, editor: Editor) -> None:
        super().__init__()
        self._editor = editor
        self._title = self._line("title", "Untitled")
        self._credit = self._line("credit", "Where the data came from")
        self._boxes = {
            "briefing": self._box("briefing", "What a trainee reads before the day begins"),
            "estimates": self._box("estimates", "Which figures are estimates and not records, if any"),
        }
        self._boxes["estimates"].setMaximumHeight(ESTIMATES_HEIGHT)
        self._invented = QCheckBox("Label the fires as invented")
        self._invented.clicked.connect(lambda on: self._set("invented", on))
        for name, control in (
            ("Title", self._title),
            ("Briefing", self._boxes["briefing"]),
            ("Estimates", self._boxes["estimates"]),
            ("Credit", self._credit),
        ):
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
        for name, box in self._boxes.items():
            text = getattr(scenario, name)
            if not box.document().isModified() and box.toPlainText() != text:
                box.setPlainText(text)

    def _box(self, name: str, blank: str) -> TextBox:
        box = TextBox(lambda text: self._set(name, text))
        box.setPlaceholderText(blank)
        return box

    def _line(self, name: str, blank: str) -> Field:
        return Field(
            lambda: FieldText(getattr(self._editor.scenario, name), blank=blank),
            lambda text: self._set(name, text.strip()),
        )

    def _set(self, name: str, value: object) -> bool:
        what = "change the label" if name == "invented" else f"edit the {name}"
        return self._editor.attempt(what, lambda: edits.changed(self._editor.scenario, **{name: value}))
