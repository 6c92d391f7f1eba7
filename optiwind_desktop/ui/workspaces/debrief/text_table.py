"""A table of the class, on screen."""

from optiwind_desktop.training.classroom.tables import TextTable
from optiwind_desktop.ui.widgets.table import Table, TableRow
from optiwind_desktop.ui.widgets.theme import GAP

WIDEST_COLUMN = 340


class TextTableView(Table):
    """A `TextTable`, whose rows are known by their places. The last column takes the spare room."""

    def __init__(self, name: str, empty: TextTable) -> None:
        super().__init__(name, empty.header, wide=len(empty.header) - 1)

    def show_table(self, table: TextTable, tones: list[str] | None = None) -> None:
        """Show these rows, each in the theme's colour that `tones` names."""
        tones = tones or [""] * len(table.rows)
        self.show_rows([TableRow(place, cells, tones[place]) for place, cells in enumerate(table.rows)])
        for place in range(self.model().columnCount() - 1):
            self.resizeColumnToContents(place)
            self.setColumnWidth(place, min(self.columnWidth(place) + GAP, WIDEST_COLUMN))
        if self.key is None:
            self.select(0)
