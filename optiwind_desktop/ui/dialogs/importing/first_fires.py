"""The table of the first few fires as they were understood."""

from PySide6.QtWidgets import QWidget

from optiwind_desktop.importing.preview import ImportPreview
from optiwind_desktop.ui.widgets.basic import column, label
from optiwind_desktop.ui.widgets.table import ROW_HEIGHT, Table, TableRow
from optiwind_desktop.ui.widgets.theme import TIGHT

_HEADINGS = ("Row", "Name", "Local time", "Place", "As recorded")
_IN_SIGHT = 4
_IN_SIGHT_UNDER_A_CLOCK = 2


class FirstFiresView(QWidget):
    """Name, local time, place and weight of the day's first fires. It hides while there are none."""

    def __init__(self) -> None:
        super().__init__()
        self.table = Table("The first fires as they were understood", _HEADINGS, numeric=[0, 4], wide=1)
        advice = label("The first fires, as they were understood. Do they match your file?", "small")
        self.setLayout(column(advice, self.table, gap=TIGHT))

    def show_preview(self, shown: ImportPreview) -> None:
        """List the preview's first fires."""
        fires = shown.first_fires
        self.table.show_rows([TableRow(fire.row, (str(fire.row), *fire[1:])) for fire in fires])
        margins = self.table.horizontalHeader().sizeHint().height() + 2 * self.table.frameWidth()
        in_sight = _IN_SIGHT_UNDER_A_CLOCK if shown.clock else _IN_SIGHT
        self.table.setFixedHeight(margins + min(len(fires), in_sight) * ROW_HEIGHT)
        self.setVisible(bool(fires))
