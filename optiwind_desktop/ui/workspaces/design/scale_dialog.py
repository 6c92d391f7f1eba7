"""Asks how far apart two points of the picture really are."""

from dataclasses import replace
from fractions import Fraction

from PySide6.QtWidgets import QCheckBox, QDialog, QLineEdit, QWidget

from optiwind_desktop.editing import edits, entries, unit_edits
from optiwind_desktop.errors import InputError
from optiwind_desktop.territory.numbers import exact
from optiwind_desktop.ui.widgets.basic import button, column, combo, label, row
from optiwind_desktop.ui.widgets.theme import GAP, WIDE
from optiwind_desktop.ui.workspaces.design.editor import Editor
from optiwind_desktop.ui.workspaces.design.rules_form import LENGTHS


class ScaleDialog(QDialog):
    """Sets the scale of the picture from one real distance."""

    def __init__(self, parent: QWidget, editor: Editor, drawn: float) -> None:
        super().__init__(parent)
        self.setWindowTitle("Scale the picture")
        self._editor = editor
        self._drawn = exact(f"{drawn:.6g}")
        unit = editor.scenario.units.length
        self.distance = QLineEdit()
        self.distance.setAccessibleName("Real distance")
        self.unit = combo("Unit", [(unit, unit)] if unit else LENGTHS[1:])
        self.unit.setEnabled(not unit)
        self.with_drawing = QCheckBox("Scale the territory and its fires too")
        self.with_drawing.setChecked(editor.laid_under is not editor.scenario.territory)
        self._complaint = label(role="error", wrap=True)
        confirm = button("Set the scale", self.accept, "primary")
        confirm.setDefault(True)
        self.setLayout(
            column(
                label("How far apart are the two points?", "heading"),
                row((self.distance, 1), self.unit),
                self.with_drawing,
                self._complaint,
                row(None, button("Cancel", self.reject), confirm),
                gap=GAP,
                margin=WIDE,
            )
        )

    def accept(self) -> None:
        try:
            factor = entries.read_size(self.distance.text(), "the distance", positive=True) / self._drawn
        except InputError as error:
            self._complaint.setText(f"Not set: {error}.")
            return
        self._editor.rescale("scale the picture", lambda: self._edit(factor))
        super().accept()

    def _edit(self, factor: Fraction) -> edits.Edit:
        scenario = self._editor.scenario
        if self.with_drawing.isChecked():
            return unit_edits.with_real_scale(scenario, self.unit.currentData(), factor)
        scenario = replace(
            scenario, background=scenario.background and scenario.background.scaled(float(factor))
        )
        return unit_edits.with_real_scale(scenario, self.unit.currentData(), None)
