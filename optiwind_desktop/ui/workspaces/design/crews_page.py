"""The tab that lists the crews, and edits the selected one."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QCheckBox, QLayout, QWidget

from optiwind_desktop.days.crews import CREW_PRESETS
from optiwind_desktop.editing import crew_edits
from optiwind_desktop.editing.edits import Edit
from optiwind_desktop.game import Crew
from optiwind_desktop.game.crew import MAX_CREWS
from optiwind_desktop.territory import Number
from optiwind_desktop.text.numbers import pluralise
from optiwind_desktop.text.times import format_time, parse_time
from optiwind_desktop.ui.widgets.basic import column, combo, label, row
from optiwind_desktop.ui.widgets.theme import GAP, TIGHT
from optiwind_desktop.ui.workspaces.design.editable_table import EditableTable
from optiwind_desktop.ui.workspaces.design.editor import Editor
from optiwind_desktop.ui.workspaces.design.form import ChoiceField, Choices, Field, FieldGrid, FieldText
from optiwind_desktop.ui.workspaces.design.listings import CrewListing


class CrewsPage(QWidget):
    """A table of the crews, the kind to add next, and the selected crew's kind and shift."""

    def __init__(self, editor: Editor, buttons: QLayout) -> None:
        super().__init__()
        self._editor = editor
        self._count = label(role="small", wrap=True)
        self.table = EditableTable("Crews", editor, CrewListing(editor), (92, 116))
        self._presets = combo("Kind of new crew", [(f"New {each.kind}", each.kind) for each in CREW_PRESETS])
        self._presets.currentIndexChanged.connect(lambda index: editor.choose_preset(CREW_PRESETS[index]))

        self._flies = QCheckBox("In straight lines")
        self._flies.clicked.connect(self._set_flies)
        self._own = FieldGrid(editor)
        self._own.add(
            "Kind",
            ChoiceField(self._kinds, self._set_kind),
            "Choosing a kind also sets the crew's speed, and whether it flies.",
        )
        self._own.add("Flies", self._flies, "It crosses water, leaves the roads, and may be based outside.")
        self._own.add(
            "Shift starts", Field(self._start, self._set_start), "Until then, the crew stands at its base."
        )
        self._own.add(
            "Shift ends", Field(self._until, self._set_until), "After that, the crew begins no new work."
        )
        adding = row((self._presets, 1), buttons, gap=TIGHT)
        self.setLayout(
            column(
                self._count,
                (self.table, 1),
                adding,
                label("The selected crew", "section"),
                self._own,
                margin=GAP,
            )
        )
        editor.selected.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        crew = self._editor.crew
        count = len(self._editor.scenario.crews)
        if count:
            crews = pluralise(count, "crew")
            self._count.setText(f"{crews}, of at most {MAX_CREWS}. Double-click a cell to change it.")
        else:
            self._count.setText(
                "There is one unnamed crew, with the base and the speed under Rules. For named crews, "
                "press Add, or choose Crew and click the map."
            )
        self._flies.setChecked(crew is not None and crew.flies)
        self._own.set_enabled(crew is not None)
        self._own.refresh()

    def _change(self, what: str, make: Callable[[Crew], Edit]) -> bool:
        crew = self._editor.crew
        return crew is not None and self._editor.attempt(what, partial(make, crew))

    def _kinds(self) -> Choices:
        if self._editor.crew is None:
            return Choices([], "")
        kind = self._editor.crew.kind
        kinds = dict.fromkeys([*(each.kind for each in CREW_PRESETS), kind, ""])
        return Choices([(each.capitalize() or "Other", each) for each in kinds], kind)

    def _set_kind(self, kind: str) -> bool:
        scenario = self._editor.scenario
        return self._change(
            "change a crew's kind", lambda crew: crew_edits.with_kind(scenario, crew.id, kind)
        )

    def _set_flies(self, flies: bool) -> None:
        scenario = self._editor.scenario
        self._change("edit a crew", lambda crew: crew_edits.with_crew_changed(scenario, crew.id, flies=flies))

    def _start(self) -> FieldText:
        crew = self._editor.crew
        return self._time_text(crew.start if crew and crew.start else None, "with the day")

    def _until(self) -> FieldText:
        crew = self._editor.crew
        return self._time_text(crew.until if crew else None, "never")

    def _time_text(self, time: Number | None, blank: str) -> FieldText:
        units = self._editor.scenario.units
        unit = "" if units.start else units.time
        if time is None:
            return FieldText("", unit, blank if self._editor.crew else "")
        return FieldText(format_time(time, units), unit)

    def _set_start(self, text: str) -> bool:
        scenario = self._editor.scenario

        def make(crew: Crew) -> Edit:
            start = parse_time(text, scenario.units) if text.strip() else 0
            return crew_edits.with_shift(scenario, crew.id, start, crew.until)

        return self._change("set a shift", make)

    def _set_until(self, text: str) -> bool:
        scenario = self._editor.scenario

        def make(crew: Crew) -> Edit:
            until = parse_time(text, scenario.units, crew.start) if text.strip() else None
            return crew_edits.with_shift(scenario, crew.id, crew.start, until)

        return self._change("set a shift", make)
