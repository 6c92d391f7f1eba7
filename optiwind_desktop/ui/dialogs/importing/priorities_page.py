"""The page on which an exercise's estimates are edited: each priority's figures, and each fire's own."""

from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QDoubleSpinBox, QGridLayout

from optiwind_desktop.game import Fire
from optiwind_desktop.game.priority import PRIORITIES
from optiwind_desktop.importing.options import ExerciseOptions, FireEdit
from optiwind_desktop.importing.preview import ImportPreview
from optiwind_desktop.text.numbers import format_number
from optiwind_desktop.ui.dialogs.importing.options_form import OptionsForm, set_amount
from optiwind_desktop.ui.widgets.basic import button, column, combo, label, row
from optiwind_desktop.ui.widgets.table import Table, TableRow
from optiwind_desktop.ui.widgets.theme import GAP, TIGHT

_FIGURES = {"weight": "Weight", "window": "Arrive within", "on_scene": "Time on scene"}
_HEADINGS = ("Reported", "Fire", "Priority", "Arrive within", "On scene")
_A_DAY = 1440


class PrioritiesPage(OptionsForm):
    """A grid of the priorities' figures, over the list of fires and the selected one's own."""

    def __init__(self) -> None:
        super().__init__()
        self._options = ExerciseOptions()
        self._fires: dict[object, Fire] = {}
        self.estimates = label(role="small", wrap=True)
        self.figures: dict[tuple[int, str], QDoubleSpinBox] = {}
        self.fires = Table("The exercise's fires", _HEADINGS, numeric=[3, 4], wide=1)
        self.fires.chosen.connect(self._show_fire)
        self.priority = combo(
            "Priority of the selected fire", [(each.name, each.name) for each in PRIORITIES]
        )
        self.priority.activated.connect(self._set_priority)
        self.own = {name: self._box(name, "the selected fire") for name in ("window", "on_scene")}
        for name, box in self.own.items():
            box.valueChanged.connect(partial(self._set_own, name))
        self.reset = button("Back to the estimates", self._reset, "quiet", "undo")
        own = row(
            label("This fire", "muted"),
            self.priority,
            label("within", "muted"),
            self.own["window"],
            label("on scene", "muted"),
            self.own["on_scene"],
            None,
        )
        self.setLayout(column(self.estimates, self._grid(), (self.fires, 1), own, margin=GAP))

    def show_preview(self, shown: ImportPreview) -> None:
        """List the exercise's fires, keeping the selection."""
        scenario = shown.scenario
        if scenario is None or shown.taken is None:
            return
        self._options = options = shown.request.cut
        self._fires = {fire.id: fire for fire in scenario.fires}
        self.estimates.setText(scenario.estimates)
        for (level, name), box in self.figures.items():
            set_amount(box, getattr(options.priorities[level], name))
        edited = {edit.fire_id for edit in options.fire_edits}
        rows = []
        for fire in scenario.fires:
            minutes = (f"{format_number(span or 0)} min" for span in (fire.window, fire.on_scene))
            cells = (scenario.units.clock(fire.time), fire.label, fire.priority, *minutes)
            rows.append(TableRow(fire.id, cells, "accent" if fire.id in edited else ""))
        self.fires.show_rows(rows)
        if self.fires.key is None:
            self.fires.select(rows[0].key)
        self._show_fire()
        self.reset.setVisible(bool(edited) or options.priorities != PRIORITIES)

    def _grid(self) -> QGridLayout:
        grid = QGridLayout()
        grid.setVerticalSpacing(TIGHT)
        for place, (name, heading) in enumerate(_FIGURES.items(), 1):
            grid.addWidget(label(heading, "muted"), 0, place)
            for level, priority in enumerate(PRIORITIES):
                box = self.figures[level, name] = self._box(name, priority.name)
                box.valueChanged.connect(partial(self._set_figure, level, name))
                grid.addWidget(box, level + 1, place)
        for level, priority in enumerate(PRIORITIES):
            grid.addWidget(label(priority.name, "strong"), level + 1, 0)
        grid.addWidget(self.reset, len(PRIORITIES), len(_FIGURES) + 2)
        grid.setColumnStretch(len(_FIGURES) + 1, 1)
        return grid

    def _box(self, name: str, whose: str) -> QDoubleSpinBox:
        title = f"{_FIGURES[name]}: {whose}"
        if name == "weight":
            return self.amount(title, 1, 1000)
        box = self.amount(title, 1 if name == "window" else 0, _A_DAY, step=5, unit="min")
        box.setDecimals(0)
        return box

    def _show_fire(self) -> None:
        if fire := self._fires.get(self.fires.key):
            with QSignalBlocker(self.priority):
                self.priority.setCurrentText(fire.priority)
            for name, box in self.own.items():
                set_amount(box, float(getattr(fire, name)))

    def _set_figure(self, level: int, name: str, value: float) -> None:
        priorities = list(self._options.priorities)
        figure: dict[str, Any] = {name: round(value)}
        priorities[level] = priorities[level]._replace(**figure)
        self._change(priorities=tuple(priorities))

    def _set_priority(self, level: int) -> None:
        """The fire takes the new priority's figures, in place of any of its own."""
        self._edit_fire(FireEdit(str(self.fires.key), level))

    def _set_own(self, name: str, minutes: float) -> None:
        fire_id = str(self.fires.key)
        earlier = (edit for edit in self._options.fire_edits if edit.fire_id == fire_id)
        figure: dict[str, Any] = {name: round(minutes)}
        self._edit_fire(next(earlier, FireEdit(fire_id))._replace(**figure))

    def _edit_fire(self, edit: FireEdit) -> None:
        others = [each for each in self._options.fire_edits if each.fire_id != edit.fire_id]
        self._change(fire_edits=(*others, edit))

    def _reset(self) -> None:
        self._change(priorities=PRIORITIES, fire_edits=())

    def _change(self, **changes: Any) -> None:
        # The next edit may come before the preview of this one, and must build on it.
        self._options = replace(self._options, **changes)
        self.changed.emit(changes)
