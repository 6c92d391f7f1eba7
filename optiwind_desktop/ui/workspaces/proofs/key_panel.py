"""The key to the notation and to the pictures, beside the step."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QGridLayout

from optiwind_desktop.proofs.framework.text import KeyEntry, notation_key, picture_key
from optiwind_desktop.ui.widgets.basic import column, label, scrolling
from optiwind_desktop.ui.widgets.theme import GAP, NEAR, TIGHT

WIDTH = 330


class KeyPanel(QFrame):
    """Each symbol with its meaning and the paper's own symbol, and then each kind of mark."""

    def __init__(self) -> None:
        super().__init__()
        self.setProperty("role", "panel")
        self.setFixedWidth(WIDTH)
        symbols = _grid([KeyEntry("Here", "Meaning", "Paper"), *notation_key()], headed=True)
        parts = column(
            label("Notation", "heading"),
            symbols,
            NEAR,
            label("In a picture", "heading"),
            _grid(picture_key(), headed=False),
            None,
            margin=GAP,
        )
        self.area = scrolling(parts)
        self.area.setAccessibleName("Key to the notation")
        self.area.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setLayout(column(self.area))


def _grid(entries: list[KeyEntry], headed: bool) -> QGridLayout:
    grid = QGridLayout()
    grid.setHorizontalSpacing(NEAR)
    grid.setVerticalSpacing(TIGHT)
    grid.setColumnStretch(1, 1)
    for row, entry in enumerate(entries):
        cells = [
            label(entry.symbol, "strong"),
            label(entry.meaning, wrap=True),
            label(entry.in_paper, "muted"),
        ]
        if headed and row == 0:
            cells = [label(text, "small") for text in entry]
        for place, cell in enumerate(cells):
            grid.addWidget(cell, row, place, Qt.AlignmentFlag.AlignTop)
    return grid
