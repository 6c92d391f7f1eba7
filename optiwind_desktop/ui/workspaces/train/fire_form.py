"""The fields in which an instructor describes a fire."""

from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QGridLayout, QLineEdit, QWidget

from optiwind_desktop.game import Fire, Scenario
from optiwind_desktop.territory import Number, Place
from optiwind_desktop.text.numbers import format_number
from optiwind_desktop.training.playing.typed_fire import TypedFire, place_text
from optiwind_desktop.ui.widgets.basic import combo, label
from optiwind_desktop.ui.widgets.theme import TIGHT

MOST_TEXT = 200
ACCESS = {"any": "Any crew", "air": "Aircraft only", "ground": "Ground only"}


class InstructorForm(QWidget):
    """A new fire, or a coming one. A day with named priorities offers them, and one with crews, access."""

    submitted = Signal()

    def __init__(self, scenario: Scenario) -> None:
        super().__init__()
        self.edited: Fire | None = None
        """The coming fire that the form shows; None for a new one."""
        self.place: Place | None = None
        self._rules = scenario.rules
        units = scenario.units
        # A priority means whatever it does in this day, whose figures may have been edited.
        by_weight = sorted(scenario.fires, key=lambda fire: -fire.weight)
        self._typical = {fire.priority: fire for fire in by_weight if fire.priority}
        self.fields = {
            "name": text_field("Name", "Optional"),
            "place": text_field("Place", "Click the map"),
            "weight": text_field(_with_unit("Weight", units.weight), "1"),
            "time": text_field("Reported at", "Now; +15 is later"),
            "window": text_field(_with_unit("Window", units.time), format_number(self._rules.window)),
        }
        self.priority = combo("Priority", [("None", ""), *((name, name) for name in self._typical)])
        self.priority.activated.connect(self._take_priority)
        self.access = combo("Who can reach it", ((text, key) for key, text in ACCESS.items()))
        grid = QGridLayout(self)
        grid.setSpacing(TIGHT)
        grid.setContentsMargins(0, 0, 0, 0)
        cells = [(0, 0, 1), (0, 1, 2), (4, 0, 1), (4, 1, 1), (4, 2, 1)]
        placed: list[tuple[QWidget, tuple[int, int, int]]] = list(
            zip(self.fields.values(), cells, strict=True)
        )
        if self._typical:
            placed.append((self.priority, (2, 0, 1)))
        if scenario.crews:
            placed.append((self.access, (2, 1, 2) if self._typical else (2, 0, 1)))
        for widget, (line, place, span) in sorted(placed, key=lambda each: each[1]):
            grid.addWidget(label(widget.accessibleName(), "small"), line, place, 1, span)
            grid.addWidget(widget, line + 1, place, 1, span)
        for field in self.fields.values():
            field.returnPressed.connect(self.submitted)

    def show_fire(self, fire: Fire | None) -> None:
        """Fill the form with a coming fire, or clear it for a new one."""
        self.edited = fire
        self.place = fire.at if fire else None
        typed = TypedFire.of(self._rules, fire) if fire else TypedFire()
        for key, field in self.fields.items():
            field.setText(getattr(typed, key))
        self.access.setCurrentIndex(self.access.findData(typed.access))
        self.priority.setCurrentIndex(self.priority.findData(fire.priority if fire else ""))

    def choose_place(self, place: Place) -> None:
        """Take a place from the map."""
        self.place = place
        self.fields["place"].setText(place_text(place))

    def read(self, now: Number) -> Fire:
        """The fire as it is described. Raises InputError, naming the field, if one is wrong."""
        texts = {key: field.text() for key, field in self.fields.items()}
        typed = TypedFire(**texts, access=self.access.currentData())
        fire = typed.read(self._rules, now, self.edited, self.place)
        priority = self.priority.currentData()
        if priority and priority != fire.priority:
            return replace(fire, priority=priority, on_scene=self._typical[priority].on_scene)
        return replace(fire, priority=priority)

    def _take_priority(self) -> None:
        typical = self._typical.get(self.priority.currentData())
        if typical is not None:
            typed = TypedFire.of(self._rules, typical)
            self.fields["weight"].setText(typed.weight)
            self.fields["window"].setText(typed.window)


def text_field(name: str, example: str) -> QLineEdit:
    """A line of text with an example in it. `name` is for screen readers."""
    field = QLineEdit(maxLength=MOST_TEXT, placeholderText=example)
    field.setAccessibleName(name)
    return field


def _with_unit(title: str, unit: str) -> str:
    return f"{title}, {unit}" if unit else title
