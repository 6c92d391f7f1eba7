"""The controls that say what kind of day to invent."""

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QFormLayout, QSlider, QSpinBox, QWidget

from optiwind_desktop.days import PRESETS, Recipe
from optiwind_desktop.game.crew import MAX_CREWS
from optiwind_desktop.ui.widgets.basic import combo, label, row, tip
from optiwind_desktop.ui.widgets.theme import GAP, NEAR

MOST_FIRES = 10_000
MOST_SEED = 999_999_999

# A measure's name, its hint, its greatest value, and the slider's steps to one.
SLIDERS = {
    "pace": ("Pace", "How many fires come for each crew while it could cross the territory once.", 40, 2),
    "peak": ("Afternoon peak", "The share of the fires that come in the afternoon rush.", 1, 20),
    "clusters": ("Lightning", "The share of the fires that storms start close together.", 1, 20),
    "spread": ("Weight spread", "From equal fires, at 0, to a few that outweigh all the rest.", 4, 10),
}


def number_box(name: str, least: int, most: int, value: int) -> QSpinBox:
    """A box for a whole number."""
    box = QSpinBox(minimum=least, maximum=most, value=value)
    box.setAccessibleName(name)
    return box


def form_layout() -> QFormLayout:
    """An empty form with our spacing."""
    form = QFormLayout()
    form.setContentsMargins(0, 0, 0, 0)
    form.setHorizontalSpacing(GAP)
    form.setVerticalSpacing(NEAR)
    form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    return form


class RecipeForm(QWidget):
    """The number of fires and crews, and the kind of day.

    A `folded` form shows its sliders only while the kind of day is "Custom".
    """

    changed = Signal()

    def __init__(self, fires: int, seed: int, folded: bool = False, seed_label: str = "Day number") -> None:
        super().__init__()
        self._folded = folded
        choices = [(name.capitalize(), name) for name in PRESETS]
        self.preset = combo("Kind of day", [*choices, ("Custom", "")])
        self.fires = number_box("Fires in a day", 1, MOST_FIRES, fires)
        self.seed = number_box(seed_label, 0, MOST_SEED, seed)
        self.seed.setToolTip(tip("The same number always gives the same fires."))
        self.crews = number_box("Crews", 1, MAX_CREWS, 1)
        self.crews.setToolTip(tip("Extra crews are like the first, and are based to cover the ground."))
        self.sliders = {name: QSlider(Qt.Orientation.Horizontal) for name in SLIDERS}
        self._values = {name: label(role="muted") for name in SLIDERS}
        self.form = form_layout()
        self.form.addRow("Fires", self.fires)
        self.form.addRow("Crews", self.crews)
        self.form.addRow(seed_label, self.seed)
        self.form.addRow("Kind of day", self.preset)
        self._rows = []
        for name, (title, hint, most, steps) in SLIDERS.items():
            slider = self.sliders[name]
            slider.setRange(1 if name == "pace" else 0, most * steps)
            slider.setPageStep(2)
            slider.setAccessibleName(title)
            slider.setToolTip(tip(hint))
            slider.valueChanged.connect(self._follow_sliders)
            self._values[name].setFixedWidth(36)
            self._values[name].setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
            self._rows.append(row((slider, 1), self._values[name]))
            self.form.addRow(title, self._rows[-1])
        self.setLayout(self.form)
        self.preset.currentIndexChanged.connect(self._follow_preset)
        self.preset.setCurrentIndex(self.preset.findData("medium"))
        for box in (self.fires, self.crews, self.seed):
            box.valueChanged.connect(self.changed)

    @property
    def recipe(self) -> Recipe:
        return Recipe(**{name: slider.value() / SLIDERS[name][3] for name, slider in self.sliders.items()})

    def _follow_preset(self) -> None:
        recipe = PRESETS.get(self.preset.currentData())
        if recipe is not None:
            for name, slider in self.sliders.items():
                with QSignalBlocker(slider):
                    slider.setValue(round(getattr(recipe, name) * SLIDERS[name][3]))
        for line in self._rows:
            self.form.setRowVisible(line, recipe is None or not self._folded)
        self._announce()

    def _follow_sliders(self) -> None:
        with QSignalBlocker(self.preset):
            self.preset.setCurrentIndex(self.preset.findData("" if self._folded else self.recipe.name))
        self._announce()

    def _announce(self) -> None:
        recipe = self.recipe
        for name, text in self._values.items():
            value = getattr(recipe, name)
            text.setText(f"{value:.0%}" if SLIDERS[name][2] == 1 else f"{value:g}")
        self.changed.emit()
