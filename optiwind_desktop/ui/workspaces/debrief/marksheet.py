"""A row for each trainee and a column for each scenario."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem

from optiwind_desktop.drawing.core.canvas import blend
from optiwind_desktop.drawing.core.fonts import BODY, SMALL, elided
from optiwind_desktop.drawing.core.wrap import wrapped
from optiwind_desktop.training.classroom import tables
from optiwind_desktop.training.classroom.attempts import Attempt
from optiwind_desktop.training.classroom.results import Classroom
from optiwind_desktop.ui.widgets.basic import tip
from optiwind_desktop.ui.widgets.theme import theming

CELL_WIDTH = 150
CELL_HEIGHT = 46
NAME_WIDTH = 170
COLUMNS_WIDTH = 720
"""Shared among the scenarios, so that a few have room for their whole titles."""


class Marksheet(QTableWidget):
    """Every trainee against every scenario. A cell is tinted by its mistakes and habits."""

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
        theming.changed.connect(self._fill)

    def show_class(self, classroom: Classroom) -> None:
        """Fill the sheet from a class."""
        self._classroom = classroom
        self._fill()

    def _fill(self) -> None:
        records = self._classroom.records
        scenarios = self._classroom.scenarios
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
                if attempt := record.shown(scenario):
                    self.setItem(row, column, _cell(attempt))

    def _open(self, row: int, column: int) -> None:
        if attempt := self._classroom.records[row].shown(self._classroom.scenarios[column]):
            self.opened.emit(attempt)


def _cell(attempt: Attempt) -> QTableWidgetItem:
    theme = theming.theme
    score = tables.score(attempt)
    if attempt.flags and attempt.complete:
        score += ", flagged"
    cell = _item(
        f"{score}\n{tables.faults(attempt)}".strip(), f"{attempt.file}\n{tables.remarks(attempt)}".strip()
    )
    faults = len(attempt.mistakes) + len(attempt.habits)
    if attempt.rank is None:
        tint = blend(theme.muted, theme.paper, 0.1)
    else:
        tint = blend(theme.danger if faults else theme.served, theme.paper, 0.1 + 0.03 * min(faults, 5))
    cell.setBackground(QColor(tint))
    return cell


def _item(text: str, hint: str) -> QTableWidgetItem:
    item = QTableWidgetItem(text)
    item.setToolTip(tip(hint))
    item.setTextAlignment(Qt.AlignmentFlag.AlignCenter)
    return item
