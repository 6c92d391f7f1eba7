"""The list of what to work on: each habit and each kind of mistake, with its moment and its lesson."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFrame, QScrollArea, QWidget

from optiwind_desktop.training.debrief.findings import Finding
from optiwind_desktop.ui.widgets.basic import button, column, framed, label, row
from optiwind_desktop.ui.widgets.theme import GAP, NEAR, TIGHT


class FindingList(QScrollArea):
    """A card for each finding, the costliest first."""

    decision_wanted = Signal(int)
    lesson_wanted = Signal(str)
    """A lesson's key."""

    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setAccessibleName("What to work on")
        self._shown: tuple[Sequence[Finding], str] | None = None

    def show_findings(self, found: Sequence[Finding], otherwise: str) -> None:
        """List the findings, or say `otherwise` if there are none."""
        if self._shown == (found, otherwise):
            return
        self._shown = found, otherwise
        cards = [self._card(finding) for finding in found] or [label(otherwise, "muted", wrap=True)]
        self.setWidget(framed(column(*cards, None, gap=NEAR, margin=(0, NEAR))))

    def _card(self, finding: Finding) -> QWidget:
        show = button(f"Show decision {finding.example}", partial(self.decision_wanted.emit, finding.example))
        lesson = button("Take the lesson", partial(self.lesson_wanted.emit, finding.advice.lesson))
        lines = column(
            label(finding.name, "strong", wrap=True),
            label(finding.seen, wrap=True),
            label(f"{finding.advice.rule} Lesson: “{finding.lesson_title}”.", "muted", wrap=True),
            row(show, lesson, None, gap=TIGHT),
            gap=TIGHT,
            margin=(GAP, NEAR),
        )
        return framed(lines, "card")
