"""The next fire, as numbers: its place, its moment and its weight."""

from typing import NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLineEdit, QWidget

from optiwind_desktop.errors import InputError, error_context
from optiwind_desktop.territory import Number
from optiwind_desktop.territory.numbers import exact
from optiwind_desktop.text.numbers import format_entry
from optiwind_desktop.ui.widgets.basic import label, row
from optiwind_desktop.ui.widgets.theme import NEAR

LONGEST_ENTRY = 9


class NextFire(NamedTuple):
    """A fire that is not yet released."""

    place: Number
    time: Number
    weight: Number


class ExactField(QLineEdit):
    """A field for a decimal or a fraction. A value that is shown rounded stays exact until it is edited."""

    def __init__(self, name: str, width: int = 84) -> None:
        super().__init__(maxLength=30)
        self.setAccessibleName(name)
        self.setFixedWidth(width)
        self._shown: tuple[str, Number] | None = None

    def show_value(self, value: Number) -> None:
        """Write a value, rounded only if it would not fit."""
        text = format_entry(value)
        if len(text) > LONGEST_ENTRY:
            text = format_entry(float(value), LONGEST_ENTRY - 2)
        self.setText(text)
        self.setCursorPosition(0)
        self._shown = (text, value)

    def value(self) -> Number:
        """What the field holds. Raises InputError, with the field's name, if that is no number."""
        if self._shown is not None and self._shown[0] == self.text():
            return self._shown[1]
        with error_context(self.accessibleName()):
            return exact(self.text().replace("−", "-"))


class FireForm(QWidget):
    """The moment can be typed as a time, or as how far short of its target the crew then is."""

    edited = Signal()
    entered = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.place = ExactField("Place", 64)
        self.time = ExactField("Moment")
        self.short = ExactField("Distance short")
        self.weight = ExactField("Weight")
        self.place.setToolTip("From −1 to +1.")
        self.short.setToolTip("How long before the crew serves its next fire. A crossing takes 2.")
        self._arrival: Number | None = None
        self._target = label()
        self._short = QWidget()
        self._short.setLayout(row(label("which is", "muted"), self.short, self._target))
        fields = label("Place"), self.place, NEAR, label("Weight"), self.weight, NEAR, label("Moment")
        self.setLayout(row(*fields, self.time, self._short))
        self.time.textEdited.connect(lambda: self._link(self.time, self.short))
        self.short.textEdited.connect(lambda: self._link(self.short, self.time))
        for field in (self.place, self.time, self.short, self.weight):
            field.textEdited.connect(self.edited)
            field.returnPressed.connect(self.entered)

    def fire(self) -> NextFire:
        """The fire as typed. Raises InputError if a field holds no number."""
        if self._arrival is not None and self.short.text():
            self.short.value()  # or a slip here would release the fire at the moment typed before
        return NextFire(self.place.value(), self.time.value(), self.weight.value())

    def show_fire(self, fire: NextFire) -> None:
        """Fill in every field."""
        self.place.show_value(fire.place)
        self.time.show_value(fire.time)
        self.weight.show_value(fire.weight)
        self._link(self.time, self.short)

    def count_back_from(self, arrival: Number | None, target: str = "") -> None:
        """Say when the crew will serve its next fire, or that there is none to count back from."""
        self._arrival = arrival
        self._short.setVisible(arrival is not None)
        self._target.setText(f"short of {target}")

    def _link(self, typed: ExactField, other: ExactField) -> None:
        """The moment and the distance short add up to the arrival."""
        if self._arrival is None:
            return
        try:
            value = self._arrival - typed.value()
        except InputError:
            return  # half typed
        if other is self.short and value < 0:
            other.clear()
        else:
            other.show_value(value)
