"""The column beside the step: what is being proved, the steps to jump by, and the case tree."""

import re

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QFrame, QListWidget, QStyledItemDelegate, QStyleOptionViewItem

from optiwind_desktop.proofs.framework.notation import plain
from optiwind_desktop.proofs.framework.reading import OPENING, Reading
from optiwind_desktop.proofs.framework.step import Step
from optiwind_desktop.theory.games import KEEP, TURN
from optiwind_desktop.ui.widgets.basic import column, framed, label
from optiwind_desktop.ui.widgets.table import Index
from optiwind_desktop.ui.widgets.theme import GAP, TIGHT, theming
from optiwind_desktop.ui.workspaces.proofs.case_tree import CaseTree

WIDTH = 252
MARGIN = 16
_SPACE_BEFORE_A_NUMBER = re.compile(r" (?=\d)")
_SPACE_BY_A_SIGN = re.compile(r" (?=[−+=<≤≥])|(?<=[−+=<≤≥]) ")


class Numbered(QStyledItemDelegate):
    """Numbers stand in a margin, so that a title that wraps stays clear of them."""

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        option.features |= QStyleOptionViewItem.ViewItemFeature.HasDecoration
        option.decorationSize = QSize(MARGIN, 1)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        if index.row() == 0:  # the statement, which is no step
            return
        margin = option.rect.adjusted(0, 2, 0, 0)
        margin.setWidth(MARGIN + 2)
        painter.save()
        painter.setFont(option.font)
        painter.setPen(theming.theme.muted)
        painter.drawText(margin, Qt.AlignmentFlag.AlignRight, str(index.row()))
        painter.restore()


class Outline(QFrame):
    """The column that lists a proof's steps."""

    jumped = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.setProperty("role", "rail")
        self.setFixedWidth(WIDTH)
        self.statement = label(role="strong", wrap=True)
        self.steps = QListWidget()
        self.steps.setAccessibleName("Steps")
        self.steps.setWordWrap(True)
        self.steps.setItemDelegate(Numbered(self.steps))
        self.steps.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.steps.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.steps.setStyleSheet("QListWidget { font-size: 13px; } QListWidget::item { padding: 2px 0; }")
        self.steps.currentRowChanged.connect(lambda row: self.jumped.emit(row + OPENING))
        self.tree = CaseTree()
        self.tree.setMinimumHeight(150)
        hint = label("CASES   C, then ↑ keep, ↓ turn, ← back", "small")
        self._cases = framed(column(hint, (self.tree, 1), gap=TIGHT))
        self.setLayout(column(self.statement, (self.steps, 5), (self._cases, 4), margin=GAP))

    def show_reading(self, reading: Reading) -> None:
        """List a reading's steps, with the answers given so far, and mark its place."""
        self.statement.setText(_SPACE_BY_A_SIGN.sub("\N{NO-BREAK SPACE}", reading.proof.statement))
        titles = ["Statement", *(_title(step, reading.answer_to(step)) for step in reading.steps)]
        self.steps.blockSignals(True)
        if titles != [self.steps.item(row).text() for row in range(self.steps.count())]:
            self.steps.clear()
            self.steps.addItems(titles)
        self.steps.setCurrentRow(reading.index - OPENING)
        self.steps.blockSignals(False)
        tree = reading.proof.tree
        self._cases.setVisible(tree is not None)
        if tree is not None:
            self.tree.show_cases(tree, reading.moves, reading.case)


def _title(step: Step, answer: str | None) -> str:
    title = _SPACE_BEFORE_A_NUMBER.sub("\N{NO-BREAK SPACE}", plain(step.title))
    if answer == KEEP:
        return f"{plain(step.event)}: keep"
    if answer == TURN:
        return f"{plain(step.event)}: turn"
    return f"{title} (erratum)" if step.erratum else title
