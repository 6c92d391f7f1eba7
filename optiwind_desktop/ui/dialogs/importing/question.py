"""What stands in the way of the import: a fault, or a question with its answers beside it."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLineEdit, QPushButton, QWidget

from optiwind_desktop.importing.preview import ImportProblem
from optiwind_desktop.ui.widgets.basic import Banner, button, column, literal, row
from optiwind_desktop.ui.widgets.theme import TIGHT

_MOST_REPLIES = 6


class QuestionBox(QWidget):
    """A banner with the fault or the question, and a button for each reply."""

    answered = Signal(object)
    """A dictionary of options."""

    def __init__(self) -> None:
        super().__init__()
        self.banner = Banner()
        self.replies: list[QPushButton] = []
        self.typed = QLineEdit(placeholderText="An EPSG code from the file's source, such as EPSG:2154")
        self.typed.setAccessibleName("Coordinate system")
        self.use = button("Use this system", self._use)
        self._option = ""
        self._replies = column(gap=TIGHT)
        self.typed.returnPressed.connect(self._use)
        self.setLayout(column(self.banner, self._replies, row((self.typed, 1), self.use), gap=TIGHT))

    def show_problem(self, problem: ImportProblem | None) -> None:
        """Show the problem with its replies, or hide if there is none."""
        for old in self.replies:
            old.hide()
            old.deleteLater()
        only = problem is not None and len(problem.replies) == 1
        self.replies = [
            button(
                literal(reply.label[:90]),
                partial(self.answered.emit, reply.changes),
                "primary" if only else "",
            )
            for reply in (problem.replies[:_MOST_REPLIES] if problem else ())
        ]
        for reply in self.replies:
            self._replies.addWidget(reply)
        self._option = problem.typed if problem else ""
        self.typed.setVisible(bool(self._option))
        self.use.setVisible(bool(self._option))
        self.setVisible(problem is not None)
        if problem:
            advice = _advice(problem) if problem.typed and problem.is_question else ""
            self.banner.say(f"{problem.text} {advice}".strip(), "warning" if problem.is_question else "error")

    def _use(self) -> None:
        if self.typed.text().strip():
            self.answered.emit({self._option: self.typed.text().strip()})


def _advice(problem: ImportProblem) -> str:
    """Few trainers have heard of a coordinate system."""
    if not problem.replies:
        return "Ask whoever made the file for its EPSG code, and type it below."
    which = "The one" if len(problem.replies) == 1 else "Each"
    return f"{which} below puts the fires inside the territory: press it, and check the map."
