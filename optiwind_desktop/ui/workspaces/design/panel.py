"""The tabs beside the map."""

from collections.abc import Mapping
from fractions import Fraction
from functools import partial

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QLayout, QTabWidget, QWidget

from optiwind_desktop.editing import edits, entries
from optiwind_desktop.editing.parts import FireMark, Vertex
from optiwind_desktop.territory import Segment
from optiwind_desktop.text.numbers import format_entry
from optiwind_desktop.ui.widgets.basic import column, framed, label, row, scrolling, tool
from optiwind_desktop.ui.widgets.theme import GAP, TIGHT
from optiwind_desktop.ui.workspaces.design.editable_table import EditableTable
from optiwind_desktop.ui.workspaces.design.editor import Editor
from optiwind_desktop.ui.workspaces.design.form import Field, FieldGrid, FieldText
from optiwind_desktop.ui.workspaces.design.listings import FireListing, VertexListing
from optiwind_desktop.ui.workspaces.design.rules_form import RulesForm
from optiwind_desktop.ui.workspaces.design.story_form import StoryForm, TextBox

TERRITORY, FIRES, RULES, STORY = range(4)


class DesignPanel(QTabWidget):
    def __init__(self, editor: Editor, actions: Mapping[str, QAction]) -> None:
        super().__init__()
        self.setAccessibleName("Details")
        self._editor, self._actions = editor, actions
        self.vertices = EditableTable("Vertices", editor, VertexListing(editor), (92, 92))
        self.fires = EditableTable("Fires", editor, FireListing(editor), (72, 56, 98))
        self._picture, self._count = label(role="small", wrap=True), label(role="small", wrap=True)
        self._own = FieldGrid(editor)
        self.addTab(framed(self._territory_page()), "Territory")
        self.addTab(framed(self._fires_page()), "Fires")
        self.addTab(scrolling(column(RulesForm(editor), None, margin=GAP)), "Rules")
        self.addTab(framed(column(StoryForm(editor), margin=GAP)), "Story")
        editor.changed.connect(self._refresh)
        editor.document.replaced.connect(self._drop_typing)
        editor.selected.connect(self._follow)
        self._selection = editor.selection
        self._refresh()
        self._follow()

    def commit(self) -> None:
        """Take in whatever is half typed. Buttons and shortcuts leave the focus where it is."""
        for field in self.findChildren(Field):
            field.commit()
        for box in self.findChildren(TextBox):
            box.commit()
        for table in (self.vertices, self.fires):
            if table.state() is EditableTable.State.EditingState:
                table.setFocus()

    def _drop_typing(self) -> None:
        """It was meant for the scenario that has just been replaced."""
        for field in self.findChildren(Field):
            field.setModified(False)
        for box in self.findChildren(TextBox):
            box.document().setModified(False)
        for table in (self.vertices, self.fires):
            table.reset()

    def _tools(self, *names: str) -> QLayout:
        buttons: list[QWidget] = [tool(self._actions[name], with_text=True) for name in names]
        return row(*buttons, None, gap=TIGHT)

    def _territory_page(self) -> QLayout:
        sizes = FieldGrid(self._editor)
        for axis, name in enumerate(("Width", "Height")):
            field = Field(partial(self._size, axis), partial(self._resize, axis))
            sizes.add(name, field, "The whole territory, with its fires, is scaled to this size.")
        self._height = field
        return column(
            sizes,
            (self.vertices, 1),
            self._tools("split", "delete"),
            label("Picture to trace", "section"),
            self._picture,
            self._tools("picture", "scale", "no picture"),
            margin=GAP,
        )

    def _fires_page(self) -> QLayout:
        for name, key in (("Window", "window"), ("Time on scene", "on_scene")):
            field = Field(partial(self._own_span, key), partial(self._set_own_span, key))
            self._own.add(name, field, "For the selected fire alone.")
            field.setAccessibleName(f"{name} of the selected fire")
        return column(
            self._count,
            (self.fires, 1),
            self._tools("fire", "generate", "delete"),
            label("The selected fire's own", "section"),
            self._own,
            margin=GAP,
        )

    def _extent(self, axis: int) -> Fraction | float:
        territory = self._editor.scenario.territory
        if isinstance(territory, Segment) and not axis:
            return territory.diameter
        size = territory.bounds[axis + 2] - territory.bounds[axis]
        return size if size > 1e-12 * edits.extent(territory) else 0.0

    def _size(self, axis: int) -> FieldText:
        return FieldText(format_entry(self._extent(axis), 6), self._editor.scenario.units.length)

    def _resize(self, axis: int, text: str) -> bool:
        scenario, now = self._editor.scenario, self._extent(axis)
        return self._editor.rescale(
            "resize the territory", lambda: edits.resized(scenario, now, entries.read(text))
        )

    def _own_span(self, key: str) -> FieldText:
        fire = self._editor.fire
        return FieldText(
            format_entry(getattr(fire, key, None)),
            self._editor.scenario.units.time,
            "as under Rules" * bool(fire),
        )

    def _set_own_span(self, key: str, text: str) -> bool:
        scenario, fire = self._editor.scenario, self._editor.fire
        return fire is not None and self._editor.attempt(
            "edit a fire",
            lambda: edits.with_fire_changed(
                scenario, fire.id, **{key: entries.read_optional_size(text, "a time")}
            ),
        )

    def _refresh(self) -> None:
        scenario, backdrop = self._editor.scenario, self._editor.backdrop
        self._height.setEnabled(bool(self._extent(1)))
        self._picture.setText(
            f"{backdrop.name[:36]}. It is not saved with the scenario."
            if backdrop
            else "Put a map or a photograph behind the drawing."
        )
        count, weight = (
            len(scenario.fires),
            scenario.units.amount(sum(fire.weight for fire in scenario.fires)),
        )
        self._count.setText(
            f"{count:,} fire{'s' * (count != 1)}, weight {weight}. Double-click a cell to change it."
            if count
            else "No fires yet. Choose Fire and click the map, or generate a day."
        )

    def _follow(self) -> None:
        selection = self._editor.selection
        for field in self._own.fields:
            field.setEnabled(isinstance(selection, FireMark))
        self._own.refresh()
        if selection != self._selection and isinstance(selection, FireMark | Vertex):
            self.setCurrentIndex(FIRES if isinstance(selection, FireMark) else TERRITORY)
        self._selection = selection
