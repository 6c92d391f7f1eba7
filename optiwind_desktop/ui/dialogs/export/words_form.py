"""The fields for the words on a figure: its title, its switches, its notes, and its moved labels."""

import math
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QCheckBox, QWidget

from optiwind_desktop.drawing.core.options import FigureNote, FigureOptions, Offset, note_key
from optiwind_desktop.drawing.sheet import Layout
from optiwind_desktop.errors import error_context
from optiwind_desktop.export.choices import read_note
from optiwind_desktop.game import Scenario
from optiwind_desktop.ui.dialogs.export import memory
from optiwind_desktop.ui.dialogs.export.form import Form, text_field
from optiwind_desktop.ui.widgets.basic import button, combo, label, row
from optiwind_desktop.ui.widgets.theme import TIGHT

SWITCHES = {
    "header": ("Header", "The scenario's title, the rules and the scores"),
    "legend": ("Legend", "The key to the symbols"),
    "credit": ("Credit", "The sources, and the word that fires are invented"),
    "times": ("Times", "The times of services, turns and waits"),
    "labels": ("Labels", "The fires' names"),
    "basemap": ("Built-in map", "Coasts, borders and towns behind a real territory"),
}


class TitleForm(Form):
    """The title, whether it holds mathematics, and the labels that were moved. They are kept under `name`."""

    def __init__(self, title: str, name: str) -> None:
        super().__init__()
        self._name = name
        self._kept = memory.recall_figure(name)
        self.pins = _pins(self._kept.get("pins"))
        self.title = text_field("Title", "none", title)
        self.maths = QCheckBox("Typeset mathematics, such as $f_1$")
        self.put_back = button("Put all back", self._put_back)
        self.put_back.setEnabled(bool(self.pins))
        memory.recall_fields({"export maths": self.maths})
        self.add("Title", self.title)
        self.add("", self.maths)
        self.title.textChanged.connect(self.changed)
        self.maths.toggled.connect(self.changed)

    def add_moving_hint(self) -> None:
        """Add the row that tells how to move a label."""
        self.add("Moving", label("Drag a label in the preview.", "small", wrap=True), self.put_back)

    def move_label(self, key: str, offset: Offset | None) -> None:
        """Pin a label, or with None, let it find its own place again."""
        self.pins.pop(key, None)
        if offset is not None:
            self.pins[key] = offset
        self.put_back.setEnabled(bool(self.pins))
        self.changed.emit()

    def remember(self) -> None:
        memory.keep_fields({"export maths": self.maths})
        memory.keep_figure(self._name, self._to_keep())

    def _to_keep(self) -> dict[str, object]:
        return {"pins": self.pins}

    def _put_back(self) -> None:
        self.pins.clear()
        self.put_back.setEnabled(False)
        self.changed.emit()


class NoteRow(QWidget):
    """One note: the fire or the time that its arrow points at, and its text."""

    def __init__(self, scenario: Scenario, where: str, text: str) -> None:
        super().__init__()
        self._scenario = scenario
        self.where = combo("What the note points at", ((fire.label, fire.id) for fire in scenario.released))
        self.where.setEditable(True)
        self.where.setInsertPolicy(self.where.InsertPolicy.NoInsert)
        self.where.setToolTip("Choose a fire, or type a time to point at the crew")
        self.where.setFixedWidth(110)
        if self.where.findData(where) >= 0:
            self.where.setCurrentIndex(self.where.findData(where))
        elif where:
            self.where.setEditText(where)
        self.where.view().setMinimumWidth(240)
        self.where.currentIndexChanged.connect(self._show_start)
        self._show_start()
        self.text = text_field("The note", "the note", text)
        self.remove = button("Remove", role="quiet")
        self.setLayout(row(self.where, (self.text, 1), self.remove, gap=TIGHT))

    @property
    def target(self) -> str:
        """The id of the fire that was chosen, or else what was typed."""
        typed = self.where.currentText()
        return (
            str(self.where.currentData())
            if typed == self.where.itemText(self.where.currentIndex())
            else typed
        )

    def _show_start(self) -> None:
        if (field := self.where.lineEdit()) is not None:
            field.setCursorPosition(0)

    def note(self) -> FigureNote:
        """Raises InputError if it points at neither a fire nor a time."""
        return read_note(self._scenario, self.target, self.text.text())


class WordsForm(TitleForm):
    """All the words on the figure of a scene."""

    def __init__(self, scenario: Scenario) -> None:
        super().__init__(scenario.title, memory.name_of(scenario))
        self._scenario = scenario
        self.switches = {name: QCheckBox(title) for name, (title, _) in SWITCHES.items()}
        for name, box in self.switches.items():
            box.setToolTip(SWITCHES[name][1])
            box.setChecked(True)
        memory.recall_fields(self._remembered)
        boxes = list(self.switches.values())
        self.notes: list[NoteRow] = []
        self.new_note = button("Add a note", self.add_note)
        self.add("Show", *boxes[:3])
        self.add("", *boxes[3:])
        self.switches["basemap"].setEnabled(bool(scenario.projection))
        self.add_moving_hint()
        self.add("Notes", self.new_note, QWidget())
        for where, text in _pairs(self._kept.get("notes")):
            self.add_note(str(where), str(text))
        self._follow_header()
        self.switches["header"].toggled.connect(self._follow_header)
        for box in boxes:
            box.toggled.connect(self.changed)

    def add_note(self, where: str = "", text: str = "") -> NoteRow:
        """Add a row for a note. It is not drawn until it has some text."""
        note = NoteRow(self._scenario, where, text)
        self.notes.append(note)
        self.rows.addRow(note)
        note.where.currentTextChanged.connect(self.changed)
        note.text.textChanged.connect(self.changed)
        note.remove.clicked.connect(partial(self._remove, note))
        if not text:
            note.text.setFocus()
        return note

    def applied(self, options: FigureOptions, layout: Layout) -> tuple[FigureOptions, Layout]:
        """The options and the layout, with these choices. Raises InputError for a note with no target."""
        on = {name: box.isChecked() for name, box in self.switches.items()}
        with error_context("Note"):
            # An empty note keeps its place, so that the others keep their keys.
            notes = tuple(each.note() if each.text.text().strip() else FigureNote("") for each in self.notes)
        maths = self.maths.isChecked()
        options = replace(
            options,
            times=on["times"],
            labels=on["labels"],
            basemap=on["basemap"],
            maths=maths,
            notes=notes,
            pins=dict(self.pins),
        )
        layout = replace(
            layout, title=self.title.text(), header=on["header"], legend=on["legend"], credit=on["credit"]
        )
        return options, layout

    def remember(self) -> None:
        memory.keep_fields(self._remembered)
        super().remember()

    @property
    def _remembered(self) -> dict[str, QCheckBox]:
        return {f"export {name}": box for name, box in self.switches.items()}

    def _to_keep(self) -> dict[str, object]:
        return {**super()._to_keep(), "notes": [(each.target, each.text.text()) for each in self.notes]}

    def _follow_header(self) -> None:
        """The scenario's title comes and goes with the header. One that the author typed stays."""
        if not self.title.isModified():
            self.title.setText(self._scenario.title if self.switches["header"].isChecked() else "")
            self.title.setCursorPosition(0)

    def _remove(self, note: NoteRow, *_: object) -> None:
        for number in range(self.notes.index(note), len(self.notes)):
            self.pins.pop(note_key(number), None)
            if note_key(number + 1) in self.pins:
                self.pins[note_key(number)] = self.pins[note_key(number + 1)]
        self.notes.remove(note)
        self.rows.takeRow(note)
        note.hide()
        note.deleteLater()
        self.changed.emit()


def _pairs(kept: object) -> Iterable[list[object]]:
    """The settings are a file that anybody may have edited."""
    return (
        [pair for pair in kept if isinstance(pair, list) and len(pair) == 2] if isinstance(kept, list) else []
    )


def _pins(kept: object) -> dict[str, Offset]:
    pins = {}
    for key, offset in kept.items() if isinstance(kept, dict) else ():
        with suppress(TypeError, ValueError):
            right, down = map(float, offset)
            if math.isfinite(right + down):
                pins[key] = right, down
    return pins
