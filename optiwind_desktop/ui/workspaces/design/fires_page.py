"""The tab that lists the fires, and edits the selected one."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QLayout, QWidget

from optiwind_desktop.editing import entries, fire_edits
from optiwind_desktop.editing.edits import Edit
from optiwind_desktop.game import Fire
from optiwind_desktop.text.numbers import format_entry, format_number, pluralise
from optiwind_desktop.ui.widgets.basic import column, label, tip
from optiwind_desktop.ui.widgets.theme import GAP
from optiwind_desktop.ui.workspaces.design.editable_table import EditableTable
from optiwind_desktop.ui.workspaces.design.editor import Editor
from optiwind_desktop.ui.workspaces.design.form import ChoiceField, Choices, Field, FieldGrid, FieldText
from optiwind_desktop.ui.workspaces.design.listings import FireListing

ACCESS_NAMES = (("Any crew", "any"), ("By air only", "air"), ("By ground only", "ground"))


class FiresPage(QWidget):
    """A table of the fires, and the selected fire's priority, times and access."""

    def __init__(self, editor: Editor, buttons: QLayout) -> None:
        super().__init__()
        self._editor = editor
        self._count = label(role="small", wrap=True)
        self.table = EditableTable("Fires", editor, FireListing(editor), (72, 56, 116))
        self._estimates = label("These figures are estimates, not records: see Story.", "small", wrap=True)
        self._estimates.setAccessibleName("Note on estimates")
        self._own = FieldGrid(editor)
        self._add(
            "Priority",
            ChoiceField(self._priorities, self._set_priority),
            "Choosing a priority sets the weight, the window and the time on scene.",
        )
        for name, key in (("Window", "window"), ("Time on scene", "on_scene")):
            field = Field(partial(self._span, key), partial(self._set_span, key))
            self._add(name, field, "For the selected fire alone.")
        self._add("Access", ChoiceField(self._access, self._set_access), "Which crews may serve it.")
        heading = label("The selected fire", "section")
        self.setLayout(
            column(self._count, (self.table, 1), buttons, heading, self._estimates, self._own, margin=GAP)
        )
        editor.selected.connect(self._refresh)
        editor.changed.connect(self._count_fires)
        self._refresh()
        self._count_fires()

    def _add(self, name: str, control: QWidget, help_text: str) -> None:
        self._own.add(name, control, help_text)
        control.setAccessibleName(f"{name} of the selected fire")

    def _count_fires(self) -> None:
        scenario = self._editor.scenario
        if scenario.fires:
            fires = pluralise(len(scenario.fires), "fire")
            weight = scenario.units.amount(sum(fire.weight for fire in scenario.fires))
            self._count.setText(f"{fires}, weight {weight}. Double-click a cell to change it.")
        else:
            self._count.setText("No fires yet. Choose Fire and click the map, or generate a day.")

    def _refresh(self) -> None:
        estimates = self._editor.scenario.estimates
        self._estimates.setVisible(bool(estimates))
        self._estimates.setToolTip(tip(estimates))
        self._own.set_enabled(self._editor.fire is not None)
        self._own.refresh()

    def _change(self, make: Callable[[Fire], Edit]) -> bool:
        fire = self._editor.fire
        return fire is not None and self._editor.attempt("edit a fire", partial(make, fire))

    def _priorities(self) -> Choices:
        fire = self._editor.fire
        if fire is None:
            return Choices([], "")
        choices = [
            (f"{name} (weight {format_number(figures['weight'])})", name)
            for name, figures in fire_edits.priorities_of(self._editor.scenario).items()
        ]
        return Choices([*choices, ("None", "")], fire.priority)

    def _set_priority(self, name: str) -> bool:
        return self._change(lambda fire: fire_edits.with_priority(self._editor.scenario, fire.id, name))

    def _access(self) -> Choices:
        fire = self._editor.fire
        return Choices(ACCESS_NAMES, fire.access) if fire else Choices([], "")

    def _set_access(self, access: str) -> bool:
        scenario = self._editor.scenario
        return self._change(lambda fire: fire_edits.with_fire_changed(scenario, fire.id, access=access))

    def _span(self, key: str) -> FieldText:
        fire = self._editor.fire
        unit = self._editor.scenario.units.time
        if fire is None:
            return FieldText("", unit)
        return FieldText(format_entry(getattr(fire, key)), unit, "as under Rules")

    def _set_span(self, key: str, text: str) -> bool:
        def make(fire: Fire) -> Edit:
            span = entries.read_optional_size(text, "a time")
            return fire_edits.with_fire_changed(self._editor.scenario, fire.id, **{key: span})

        return self._change(make)
