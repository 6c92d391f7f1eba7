"""Choosing an adversary, with the paper's n and T."""

from collections.abc import Callable

from PySide6.QtWidgets import QLineEdit, QSpinBox, QWidget

from optiwind_desktop.adversaries import ADVERSARIES
from optiwind_desktop.errors import InputError
from optiwind_desktop.text.numbers import format_percent
from optiwind_desktop.ui.widgets.basic import button, column, combo, label, row, set_role


class AdversaryForm(QWidget):
    """An adversary, how many fires it may start, and how far apart."""

    def __init__(self, face: Callable[[str, int, object], object]) -> None:
        super().__init__()
        self.choice = combo("Adversary", ((entry.title, name) for name, entry in ADVERSARIES.items()))
        self.fires = QSpinBox()
        self.delay = QLineEdit(maxLength=40)
        self.fires.setAccessibleName("Most fires")
        self.delay.setAccessibleName("Delay")
        self.delay.setToolTip("The least time between fires, where the crew crosses the territory in 2.")
        self.summary = label(role="muted", wrap=True)
        self.face = button(
            "Try to beat it",
            lambda: face(self.choice.currentData(), self.fires.value(), self.delay.text()),
            icon="train",
        )
        numbers = row(label("Most fires"), self.fires, label("Delay"), (self.delay, 1))
        self.setLayout(column(self.choice, numbers, self.summary, row(self.face, None)))
        self.choice.currentIndexChanged.connect(self._show_example)
        self.fires.valueChanged.connect(self._check)
        self.delay.textChanged.connect(self._check)
        self.delay.returnPressed.connect(self.face.click)
        self._show_example()

    def _show_example(self) -> None:
        entry = ADVERSARIES[self.choice.currentData()]
        self.fires.setRange(entry.fewest, entry.most)
        self.fires.setValue(entry.example[0])
        self.delay.setText(str(entry.example[1]))
        self._check()

    def _check(self) -> None:
        entry = ADVERSARIES[self.choice.currentData()]
        try:
            bound = entry.figure(self.fires.value(), self.delay.text())
        except InputError:
            text, allowed = f"This adversary plays for {entry.range}. Write T as 0.25 or 1/4.", False
        else:
            text, allowed = f"{entry.summary} It holds any crew to {format_percent(bound)}.", True
        self.summary.setText(text)
        set_role(self.summary, "muted" if allowed else "error")
        self.face.setEnabled(allowed)
