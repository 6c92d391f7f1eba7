"""The fields that put the proofs' measures on a run of a segment."""

from dataclasses import replace

from PySide6.QtWidgets import QCheckBox, QMenu

from optiwind_desktop.drawing.core.options import FigureOptions
from optiwind_desktop.errors import error_context
from optiwind_desktop.export.times import read_instant
from optiwind_desktop.game import Scenario
from optiwind_desktop.text.lists import format_list
from optiwind_desktop.ui.dialogs.export.form import Form, text_field
from optiwind_desktop.ui.widgets.basic import button, label, literal


class MeasuresForm(Form):
    """A reach cone, the distances at each release, and magnified deadlines."""

    def __init__(self, scenario: Scenario) -> None:
        super().__init__()
        self._scenario = scenario
        self.cone = text_field("Reach cone", "a time, to shade where the crew can get to")
        self.distances = QCheckBox("To the crew's target, at each release")
        self.magnify = QMenu(self)
        self.magnify.setStyleSheet("QMenu { menu-scrollable: 1; }")
        for fire in scenario.released:
            action = self.magnify.addAction(literal(fire.label))
            action.setData(fire.id)
            action.setCheckable(True)
        self._magnified = button("No fire", role="menu")
        self._magnified.setAccessibleName("Magnify")
        self._magnified.setMenu(self.magnify)
        self.add("Cone from", self.cone)
        self.add("Distances", self.distances)
        self.add("Magnify", self._magnified)
        hint = "A magnifier shows by how much a fire's deadline was met, or at best would have been missed."
        self.add("", label(hint, "small", wrap=True))
        self.cone.textChanged.connect(self.changed)
        self.distances.toggled.connect(self.changed)
        self.magnify.triggered.connect(self._take_magnified)

    def applied(self, options: FigureOptions) -> FigureOptions:
        """The options with these choices. Raises InputError if the cone's time cannot be read."""
        cone = None
        if text := self.cone.text().strip():
            with error_context("Cone from"):
                cone = read_instant(self._scenario, text)
        magnified = tuple(action.data() for action in self.magnify.actions() if action.isChecked())
        return replace(options, cone=cone, distances=self.distances.isChecked(), magnified=magnified)

    def _take_magnified(self) -> None:
        names = [action.text() for action in self.magnify.actions() if action.isChecked()]
        self._magnified.setText(format_list(names, most=2) or "No fire")
        self.changed.emit()
