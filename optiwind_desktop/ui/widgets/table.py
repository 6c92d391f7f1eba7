"""A read-only table of plain text."""

from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt, Signal
from PySide6.QtWidgets import QHeaderView, QTableView

from optiwind_desktop.drawing.core.canvas import qcolour
from optiwind_desktop.ui.widgets.basic import tip
from optiwind_desktop.ui.widgets.theme import theming

Index = QModelIndex | QPersistentModelIndex
ROOT = QModelIndex()
ROW_HEIGHT = 24
PADDING = 14
MEASURED = 8
"""A column is as wide as the widest of this many longest texts."""

# Looked up once: Qt asks about seven roles of every cell that it paints.
TEXT = Qt.ItemDataRole.DisplayRole
ALIGNMENT = Qt.ItemDataRole.TextAlignmentRole
COLOUR = Qt.ItemDataRole.ForegroundRole
ANSWERED = {TEXT, ALIGNMENT, COLOUR, Qt.ItemDataRole.ToolTipRole}
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class TableRow(NamedTuple):
    """One row of a table, known by its key."""

    key: object
    cells: Sequence[str]
    tone: str = ""
    """The name of one of the theme's colours, for the text."""


class _Rows(QAbstractTableModel):
    def __init__(self, parent: QObject, headers: Sequence[str], numeric: Collection[int]) -> None:
        super().__init__(parent)
        self.headers = headers
        self.numeric = numeric
        self.rows: Sequence[TableRow] = ()

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.headers)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if orientation != Qt.Orientation.Horizontal:
            return None
        if role == ALIGNMENT:
            return self._alignment(section)
        return self.headers[section] if role == TEXT else None

    def data(self, index: Index, role: int = 0) -> Any:
        if role not in ANSWERED:
            return None
        row = self.rows[index.row()]
        column = index.column()
        if role == TEXT:
            return row.cells[column]
        if role == ALIGNMENT:
            return self._alignment(column)
        if role == COLOUR:
            return qcolour(getattr(theming.theme, row.tone)) if row.tone else None
        return tip(row.cells[column])

    def _alignment(self, column: int) -> Qt.AlignmentFlag:
        return RIGHT if column in self.numeric else LEFT


class Table(QTableView):
    """A table of text.

    Rows are known by their keys. The `wide` column takes spare room; `numeric` ones align right.
    """

    chosen = Signal(object)
    """The user has moved to a row."""
    opened = Signal(object)
    """The user has double-clicked a row, or pressed Enter on it."""

    def __init__(
        self, name: str, headers: Sequence[str], numeric: Collection[int] = (), wide: int = 0
    ) -> None:
        super().__init__()
        self._rows = _Rows(self, headers, numeric)
        self._wide = wide
        self._quiet = False
        self.setModel(self._rows)
        self.setAccessibleName(name)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(ROW_HEIGHT)
        header = self.horizontalHeader()
        header.setHighlightSections(False)
        header.setSectionsClickable(False)
        header.setSectionResizeMode(wide, QHeaderView.ResizeMode.Stretch)
        self._fit_columns()
        self.selectionModel().selectionChanged.connect(self._announce)
        self.activated.connect(self._open)

    @property
    def rows(self) -> Sequence[TableRow]:
        return self._rows.rows

    @property
    def key(self) -> object:
        """The key of the selected row, or None."""
        selected = self.selectionModel().selectedRows()
        return self.rows[selected[0].row()].key if selected else None

    def show_rows(self, rows: Sequence[TableRow]) -> None:
        """Show other rows, keeping the selection and the scroll position."""
        if rows == self.rows:
            return
        key = self.key
        scrolled = self.verticalScrollBar().value()
        longest = _longest(self.rows)
        self._rows.beginResetModel()
        self._rows.rows = rows
        self._rows.endResetModel()
        if _longest(rows) != longest:  # measuring is the slow part, and rows may change at every frame
            self._fit_columns()
        self.select(key)
        self.verticalScrollBar().setValue(scrolled)

    def select(self, key: object) -> None:
        """Select a row, without a signal. A key that no row has clears the selection."""
        place = next((place for place, row in enumerate(self.rows) if row.key == key), None)
        self._quiet = True
        if place is None:
            self.clearSelection()
        else:
            self.selectRow(place)
        self._quiet = False

    def _fit_columns(self) -> None:
        for column in range(self._rows.columnCount()):
            if column != self._wide:
                cells = sorted((row.cells[column] for row in self.rows), key=len)[-MEASURED:]
                widths = (self.fontMetrics().horizontalAdvance(cell) + PADDING for cell in cells)
                self.setColumnWidth(column, max([self.horizontalHeader().sectionSizeHint(column), *widths]))

    def _announce(self) -> None:
        if not self._quiet and self.key is not None:
            self.chosen.emit(self.key)

    def _open(self, index: QModelIndex) -> None:
        self.opened.emit(self.rows[index.row()].key)


def _longest(rows: Sequence[TableRow]) -> list[int]:
    return [max(map(len, cells)) for cells in zip(*(row.cells for row in rows), strict=True)]
