"""A table that is typed into. It asks for cells only as they show, so 100,000 rows cost no more than ten."""

from typing import Any, Protocol

from PySide6.QtCore import QAbstractTableModel, QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QHeaderView, QTableView

from optiwind_desktop.editing.parts import Part
from optiwind_desktop.ui.widgets.basic import tip
from optiwind_desktop.ui.widgets.table import ROOT, ROW_HEIGHT, Index
from optiwind_desktop.ui.workspaces.design.editor import Editor

Role = Qt.ItemDataRole

SHOWN_DIGITS = 4
TYPED_DIGITS = 10
"""The figures of a number in a cell, and in the same cell while it is edited."""


class Listing(Protocol):
    """What a table lists. The first column names the row."""

    first_editable: int

    def headers(self) -> list[str]: ...

    def count(self) -> int: ...

    def part(self, row: int) -> Part: ...

    def row_of(self, part: Part | None) -> int | None: ...

    def cells(self, row: int, digits: int) -> list[str]: ...

    def enter(self, row: int, column: int, text: str) -> bool: ...


class _ListingModel(QAbstractTableModel):
    def __init__(self, parent: QObject, listing: Listing) -> None:
        super().__init__(parent)
        self._listing = listing
        self._shape: tuple[int, list[str]] = 0, []

    def refresh(self) -> None:
        """A reset would lose the current cell, so there is one only when rows or columns come or go."""
        shape = self._listing.count(), self._listing.headers()
        if shape == self._shape and shape[0]:
            self.dataChanged.emit(self.index(0, 0), self.index(shape[0] - 1, len(shape[1]) - 1))
        else:
            self.beginResetModel()
            self._shape = shape
            self.endResetModel()

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self._shape[0]

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self._shape[1])

    def flags(self, index: Index) -> Qt.ItemFlag:
        editable = index.column() >= self._listing.first_editable
        return super().flags(index) | (Qt.ItemFlag.ItemIsEditable if editable else Qt.ItemFlag.NoItemFlags)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if orientation is Qt.Orientation.Vertical:
            return None
        return self._shape[1][section] if role == Role.DisplayRole else _alignment(section, role)

    def data(self, index: Index, role: int = 0) -> Any:
        if role not in (Role.DisplayRole, Role.EditRole, Role.ToolTipRole):
            return _alignment(index.column(), role)
        digits = SHOWN_DIGITS if role == Role.DisplayRole else TYPED_DIGITS
        text = self._listing.cells(index.row(), digits)[index.column()]
        return tip(text) if role == Role.ToolTipRole else text

    def setData(self, index: Index, value: Any, role: int = 0) -> bool:
        untouched = value == self.data(index, Role.EditRole)
        return untouched or self._listing.enter(index.row(), index.column(), str(value))


def _alignment(column: int, role: int) -> Qt.AlignmentFlag | None:
    if role != Role.TextAlignmentRole:
        return None
    return Qt.AlignmentFlag.AlignVCenter | (
        Qt.AlignmentFlag.AlignRight if column else Qt.AlignmentFlag.AlignLeft
    )


class EditableTable(QTableView):
    """A table of a listing. Its selected row is the editor's selection."""

    def __init__(self, name: str, editor: Editor, listing: Listing, widths: tuple[int, ...]) -> None:
        """`widths` are those of the columns after the first, which takes the rest."""
        super().__init__(showGrid=False, wordWrap=False)
        self.setAccessibleName(name)
        self.setTabKeyNavigation(False)
        self._editor = editor
        self._listing = listing
        self._widths = widths
        self._model = _ListingModel(self, listing)
        self._following = False
        self.setModel(self._model)
        self.setSelectionBehavior(self.SelectionBehavior.SelectRows)
        self.setSelectionMode(self.SelectionMode.SingleSelection)
        self.setEditTriggers(self.editTriggers() | self.EditTrigger.SelectedClicked)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.verticalHeader().setDefaultSectionSize(ROW_HEIGHT)
        self.verticalHeader().setVisible(False)
        self.horizontalHeader().setSectionsClickable(False)
        self.selectionModel().selectionChanged.connect(self._choose)
        editor.changed.connect(self._refresh)
        editor.selected.connect(self._follow)
        self._refresh()

    def event(self, event: QEvent) -> bool:
        """Typing starts an edit, though letters and the minus sign are shortcuts elsewhere on the page."""
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent):
            commanding = event.modifiers() & (
                Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier
            )
            if event.text() and event.text().isprintable() and not commanding:
                event.accept()
                return True
        return super().event(event)

    def _refresh(self) -> None:
        self._model.refresh()
        self.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        for column, width in enumerate(self._widths, start=1):
            self.setColumnWidth(column, width)

    def _follow(self) -> None:
        row = self._listing.row_of(self._editor.selection)
        self._following = True
        if row is None:
            self.clearSelection()
        else:
            self.setCurrentIndex(self._model.index(row, max(self.currentIndex().column(), 0)))
        self._following = False

    def _choose(self) -> None:
        rows = self.selectionModel().selectedRows()
        if rows and not self._following:
            self._editor.select(self._listing.part(rows[0].row()))
