"""The tabs beside the map."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QLayout, QTabWidget, QWidget

from optiwind_desktop.editing import entries, shape_edits
from optiwind_desktop.editing.parts import CrewMark, FireMark, Vertex
from optiwind_desktop.text.numbers import format_entry
from optiwind_desktop.ui.widgets.basic import column, framed, label, row, scrolling, tool
from optiwind_desktop.ui.widgets.theme import GAP, TIGHT
from optiwind_desktop.ui.workspaces.design.crews_page import CrewsPage
from optiwind_desktop.ui.workspaces.design.editable_table import EditableTable
from optiwind_desktop.ui.workspaces.design.editor import Editor
from optiwind_desktop.ui.workspaces.design.fires_page import FiresPage
from optiwind_desktop.ui.workspaces.design.form import Field, FieldGrid, FieldText
from optiwind_desktop.ui.workspaces.design.listings import VertexListing
from optiwind_desktop.ui.workspaces.design.rules_form import RulesForm
from optiwind_desktop.ui.workspaces.design.story_form import StoryForm, TextBox

TERRITORY, FIRES, CREWS, RULES, STORY = range(5)
TABS: dict[type, int] = {Vertex: TERRITORY, FireMark: FIRES, CrewMark: CREWS}
"""The tab that comes to the front when a part is selected."""


class DesignPanel(QTabWidget):
    """The tabs beside the map."""

    def __init__(self, editor: Editor, actions: Mapping[str, QAction]) -> None:
        super().__init__()
        self.setAccessibleName("Details")
        self._editor = editor
        self._actions = actions
        self.vertices = EditableTable("Vertices", editor, VertexListing(editor), (92, 92))
        self._picture = label(role="small", wrap=True)
        self.addTab(framed(self._territory_page()), "Territory")
        self.addTab(FiresPage(editor, self._tools("fire", "generate", "delete")), "Fires")
        self.addTab(CrewsPage(editor, self._tools("crew", "delete")), "Crews")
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
        for table in self.findChildren(EditableTable):
            if table.state() is EditableTable.State.EditingState:
                table.setFocus()

    def _drop_typing(self) -> None:
        """Forget what is half typed: it was meant for the scenario that has just been replaced."""
        for field in self.findChildren(Field):
            field.setModified(False)
        for box in self.findChildren(TextBox):
            box.document().setModified(False)
        for table in self.findChildren(EditableTable):
            table.reset()

    def _tools(self, *names: str) -> QLayout:
        buttons: list[QWidget] = [tool(self._actions[name], with_text=True) for name in names]
        return row(*buttons, None, gap=TIGHT)

    def _territory_page(self) -> QLayout:
        sizes = FieldGrid(self._editor)
        for axis, name in enumerate(("Width", "Height")):
            field = Field(partial(self._size, axis), partial(self._resize, axis))
            sizes.add(name, field, "The whole territory, with its fires and bases, is scaled to this size.")
        self._height = field
        return column(
            sizes,
            (self.vertices, 1),
            self._tools("split", "delete"),
            label("Background", "section"),
            self._picture,
            self._tools("place"),
            self._tools("picture", "scale", "no picture"),
            margin=GAP,
        )

    def _size(self, axis: int) -> FieldText:
        scenario = self._editor.scenario
        size = shape_edits.size_of(scenario.territory, axis)
        return FieldText(format_entry(size, 6), scenario.units.length)

    def _resize(self, axis: int, text: str) -> bool:
        scenario = self._editor.scenario
        now = shape_edits.size_of(scenario.territory, axis)
        return self._editor.rescale(
            "resize the territory", lambda: shape_edits.resized(scenario, now, entries.read(text))
        )

    def _refresh(self) -> None:
        scenario = self._editor.scenario
        self._height.setEnabled(bool(shape_edits.size_of(scenario.territory, 1)))
        if scenario.background:
            self._picture.setText(f"{scenario.background.name[:36]}. It is saved inside the scenario.")
        else:
            self._picture.setText("Draw on the map of a real place, or over your own map or photograph.")

    def _follow(self) -> None:
        selection = self._editor.selection
        if selection != self._selection and type(selection) in TABS:
            self.setCurrentIndex(TABS[type(selection)])
        self._selection = selection
