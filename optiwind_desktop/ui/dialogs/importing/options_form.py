"""What the import dialog's forms are built from."""

from collections.abc import Iterable
from pathlib import Path

from PySide6.QtCore import QSignalBlocker, Signal, SignalInstance
from PySide6.QtWidgets import QComboBox, QDoubleSpinBox, QFormLayout, QLabel, QLineEdit, QSizePolicy, QWidget

from optiwind_desktop.drawing.core.fonts import BODY, elided
from optiwind_desktop.ui.widgets.basic import button, combo, label, row, set_role, tip
from optiwind_desktop.ui.widgets.theme import NEAR, TIGHT

PANEL = 330

ComboItems = Iterable[tuple[str, object]]


class OptionsForm(QWidget):
    """A group of fields, each of which sets one option of the import."""

    changed = Signal(object)
    """A dictionary of options."""

    def choice(self, name: str, option: str = "") -> QComboBox:
        """An empty list of choices, which sets `option` if one is given."""
        box = combo(name)
        box.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        if option:
            box.activated.connect(lambda: self.changed.emit({option: box.currentData()}))
        return box

    def amount(
        self, name: str, least: float, most: float, step: float = 1, unit: str = "", option: str = ""
    ) -> QDoubleSpinBox:
        """A box for a number, which sets `option` if one is given."""
        box = QDoubleSpinBox(suffix=f" {unit}".rstrip(), decimals=0 if least >= 1 else 1)
        box.setKeyboardTracking(False)
        box.setRange(least, most)
        box.setSingleStep(step)
        box.setAccessibleName(name)
        if option:
            box.valueChanged.connect(lambda value: self.changed.emit({option: value}))
        return box

    def text(self, name: str, option: str) -> QLineEdit:
        """A line of text, which sets `option` when the user leaves it."""
        line = QLineEdit()
        line.setAccessibleName(name)

        def finish() -> None:
            if line.isModified():
                line.setModified(False)
                self.changed.emit({option: line.text().strip()})

        line.editingFinished.connect(finish)
        return line


class FileLine(QWidget):
    """A file that may be left out: its name, and a button to choose it or else to remove it."""

    def __init__(self, without: str, choose: str, browsed: SignalInstance, removed: SignalInstance) -> None:
        super().__init__()
        self._without = without
        self.name = label()
        self.browse = button(choose, browsed.emit)
        self.remove = button("Remove", removed.emit)
        self.setLayout(row((self.name, 1), self.browse, self.remove, gap=TIGHT))

    def show_file(self, path: Path | None) -> None:
        """Name the file, or say what there is without one."""
        name_file(self.name, path, self._without, width=PANEL / 2)
        self.browse.setVisible(path is None)
        self.remove.setVisible(path is not None)


def fields(*rows: tuple[str, QWidget]) -> QWidget:
    """Fields in rows, each with its name at the left."""
    holder = QWidget()
    form = QFormLayout(holder, fieldGrowthPolicy=QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    form.setContentsMargins(0, TIGHT, 0, 0)
    form.setVerticalSpacing(TIGHT)
    for name, field in rows:
        form.addRow(label(name, "muted"), field)
    return holder


def offer_choices(box: QComboBox, choices: ComboItems, current: object) -> None:
    """Fill the box afresh only if its choices differ, as it may be open."""
    wanted = list(choices)
    if wanted != [(box.itemText(index), box.itemData(index)) for index in range(box.count())]:
        box.clear()
        for text, data in wanted:
            box.addItem(text, data)
        box.view().setMinimumWidth(min(box.view().sizeHintForColumn(0) + 4 * NEAR, 2 * PANEL))
    box.setCurrentIndex(next((index for index, (_, data) in enumerate(wanted) if data == current), 0))


def set_amount(box: QDoubleSpinBox, value: float) -> None:
    """Show a value, without taking it for the user's choice."""
    if abs(box.value() - value) > 1e-9:
        with QSignalBlocker(box):
            box.setValue(value)


def name_file(
    target: QLabel, source: Path | str | None, otherwise: str, width: float = PANEL - 6 * NEAR
) -> None:
    """Show a file's name, or without one, the muted words `otherwise`."""
    name = source.name if isinstance(source, Path) else "Pasted rows" if source else otherwise
    target.setText(elided(name, width, BODY))
    target.setToolTip(tip(str(source)) if isinstance(source, Path) else "")
    set_role(target, "" if source else "muted")
