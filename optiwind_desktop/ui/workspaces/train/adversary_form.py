"""Choosing an adversary to face, or taking its side."""

from collections.abc import Callable

from PySide6.QtWidgets import QLineEdit, QSpinBox, QWidget

from optiwind_desktop.adversaries import ADVERSARIES
from optiwind_desktop.adversaries.catalogue import AdversaryEntry
from optiwind_desktop.errors import InputError
from optiwind_desktop.text.numbers import format_percent
from optiwind_desktop.theory import format_delay
from optiwind_desktop.ui.widgets.basic import button, column, combo, label, row, set_role


class AdversaryForm(QWidget):
    """An adversary, how many fires it may start, and how far apart."""

    def __init__(self, face: Callable[[str, int, object], object], play: Callable[[], object]) -> None:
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
        self.play = button("Play the adversary", play, icon="fire")
        self.play.setToolTip("You release the fires, against a policy of your choice.")
        numbers = row(label("Most fires"), self.fires, label("Delay"), (self.delay, 1))
        self.setLayout(column(self.choice, numbers, self.summary, row(self.face, self.play, None)))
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
            bound = entry.bound(self.fires.value(), self.delay.text())
        except InputError:
            text = _delays_allowed(entry, self.fires.value())
            allowed = False
        else:
            text = f"{entry.summary} It plays against one crew, and holds it to {format_percent(bound)}."
            allowed = True
        self.summary.setText(text)
        set_role(self.summary, "muted" if allowed else "error")
        self.face.setEnabled(allowed)


def _delays_allowed(entry: AdversaryEntry, fires: int) -> str:
    """What to type for the delay, in place of one that the adversary refuses."""
    start, end = entry.delays(fires)
    if end is None:
        return "Write the delay as a number such as 0.25 or 1/4, where a crossing takes 2."
    if start == end:
        return f"This adversary needs a delay of {format_delay(start)}."
    least = "of at least" if entry.allows(fires, start) else "over"
    return (
        f"This adversary needs a delay {least} {format_delay(start)} and under {format_delay(end)}, "
        "where a crossing takes 2."
    )
