"""A row for each trainee and a column for each scenario."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem

from optiwind_desktop.drawing.core.canvas import blend
from optiwind_desktop.drawing.core.fonts import BODY, SMALL, elided
from optiwind_desktop.drawing.core.wrap import wrapped
from optiwind_desktop.training.classroom.results import Classroom
from optiwind_desktop.training.classroom.tables import score
from optiwind_desktop.training.debrief.words import mistakes_text
from optiwind_desktop.ui.widgets.basic import tip
from optiwind_desktop.ui.widgets.theme import look

CELL_WIDTH, CELL_HEIGHT, NAME_WIDTH = 124, 46, 170
COLUMNS_WIDTH = 720
"""Shared among the scenarios, so that a few have room for their whole titles."""


class Marksheet(QTableWidget):
    """A cell is tinted by its mistakes, not by its score, which luck has a part in."""

    opened = Signal(object)
    """An `Attempt`."""

    def __init__(self) -> None:
        super().__init__()
        self._classroom = Classroom()
        self.setAccessibleName("Results by trainee and scenario")
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QTableWidget.SelectionMode.SingleSelection)
        self.setTabKeyNavigation(False)
        self.setCornerButtonEnabled(False)
        self.verticalHeader().setDefaultSectionSize(CELL_HEIGHT)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.setHighlightSections(False)
            header.setSectionsClickable(False)
        self.cellActivated.connect(self._open)
        look.changed.connect(self._fill)

    def show_class(self, classroom: Classroom) -> None:
        self._classroom = classroom
        self._fill()

    def _fill(self) -> None:
        records, scenarios, theme = self._classroom.records, self._classroom.scenarios, look.theme
        self.clearContents()
        self.setRowCount(len(records))
        self.setColumnCount(len(scenarios))
        room = max(CELL_WIDTH, COLUMNS_WIDTH // max(len(scenarios), 1))
        self.horizontalHeader().setMinimumSectionSize(room)
        for column, scenario in enumerate(scenarios):
            lines = wrapped(scenario, room - 16, SMALL, True, most=2)
            self.setHorizontalHeaderItem(column, _item("\n".join(lines), scenario))
        for row, record in enumerate(records):
            self.setVerticalHeaderItem(row, _item(elided(record.trainee, NAME_WIDTH, BODY), record.trainee))
            for column, scenario in enumerate(scenarios):
                if tries := record.tries(scenario):
                    mistakes = len(tries[-1].lapses)
                    again = f", try {len(tries)}" if len(tries) > 1 else ""
                    text = f"{score(tries[-1])}{again}\n{mistakes_text(mistakes)}"
                    cell = _item(text, "\n".join(f"{each.file}: {score(each)}" for each in tries[-10:]))
                    ink = theme.danger if mistakes else theme.served
                    cell.setBackground(QColor(blend(ink, theme.paper, 0.1 + 0.03 * min(mistakes, 5))))
                    self.setItem(row, column, cell)

    def _open(self, row: int, column: int) -> None:
        if tries := self._classroom.records[row].tries(self._classroom.scenarios[column]):
            self.opened.emit(tries[-1])


def _item(text: str, hint: str) -> QTableWidgetItem:
    item = QTableWidgetItem(text)
    item.setToolTip(tip(hint))
    item.setTextAlignment(Qt.AlignmentFlag.AlignCenter)
    return item
