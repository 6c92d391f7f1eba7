"""A column of captioned fields."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFormLayout, QLineEdit, QWidget

from optiwind_desktop.ui.widgets.basic import label, row
from optiwind_desktop.ui.widgets.theme import GAP, NEAR

CAPTION_WIDTH = 72


class Form(QWidget):
    """A part of the dialog. It says when it has `changed`."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.rows = QFormLayout(self)
        self.rows.setContentsMargins(0, 0, 0, 0)
        self.rows.setHorizontalSpacing(GAP)
        self.rows.setVerticalSpacing(NEAR)

    def add(self, caption: str, *fields: QWidget) -> None:
        """Add a row. Captions share one width, so that two forms line up."""
        name = label(caption, "muted")
        name.setFixedWidth(CAPTION_WIDTH)
        name.setBuddy(fields[0])
        holder = QWidget()
        holder.setLayout(row(*((field, 1) for field in fields)))
        self.rows.addRow(name, holder)

    def show_row(self, field: QWidget, shown: bool) -> None:
        """Show or hide the row that holds a field."""
        if (holder := field.parentWidget()) is not None:
            self.rows.setRowVisible(holder, shown)

    def remember(self) -> None:
        """Keep the choices for the next time."""


def text_field(name: str, placeholder: str, text: str = "") -> QLineEdit:
    """A line to type in. `name` is for screen readers."""
    field = QLineEdit(text, placeholderText=placeholder, clearButtonEnabled=True)
    field.setAccessibleName(name)
    field.setCursorPosition(0)
    return field
