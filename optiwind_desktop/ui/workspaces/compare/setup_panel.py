"""Choosing what to compare."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QCheckBox, QGridLayout, QLineEdit, QWidget

from optiwind_desktop.compare import (
    DEFAULT_POLICIES,
    Comparison,
    GivenDays,
    InventedDays,
    Study,
    load_days,
    parse_sweep,
    run_study,
    suggest_sweep,
)
from optiwind_desktop.compare.study import MAX_DAYS
from optiwind_desktop.compare.sweep import unit_of
from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Progress, Scenario
from optiwind_desktop.policies import POLICIES
from optiwind_desktop.ui.widgets import dialogs
from optiwind_desktop.ui.widgets.basic import button, column, combo, label, tip
from optiwind_desktop.ui.widgets.document import Document
from optiwind_desktop.ui.widgets.jobs import Job
from optiwind_desktop.ui.widgets.recipe_form import RecipeForm, number_box
from optiwind_desktop.ui.widgets.theme import NEAR, TIGHT

SOURCES = (
    ("Invented, on the open scenario", "invented"),
    ("The open scenario alone", "open"),
    ("A folder of scenarios", "folder"),
)
SWEEPS = (
    ("Nothing changes", ""),
    ("The delay changes", "delay"),
    ("The crew's speed changes", "speed"),
    ("The base moves", "base"),
)

Days = InventedDays | GivenDays


class SetupPanel(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._folder: Path | None = None
        self._suggested = ""
        self.source, self.where = combo("Days", SOURCES), label(role="muted", wrap=True)
        self.browse = button("Choose a folder…", self._choose_folder, icon="open")
        self.recipe = RecipeForm(InventedDays.fires, InventedDays.seed, folded=True)
        self.count = number_box("Number of days", 1, MAX_DAYS, InventedDays.count)
        self.recipe.form.insertRow(0, "Days", self.count)
        self.policies = {name: QCheckBox(entry.title) for name, entry in POLICIES.items()}
        self.sweep, self.values = combo("What if", SWEEPS), QLineEdit()
        self.values.setAccessibleName("Values to try")
        self.hint = label(role="small", wrap=True)
        self._suggesting = Job(self)
        self._lay_out()

        self._suggesting.done.connect(self._suggest)
        self.source.activated.connect(self._change_source)
        self.sweep.currentIndexChanged.connect(self._renew_values)
        self.refresh()

    def work(self) -> Callable[[Progress], Comparison]:
        """The comparison as it is set up now, to be run in another thread."""
        policies = [name for name, box in self.policies.items() if box.isChecked()]
        return partial(_compare, self._days(), policies, self.sweep.currentData(), self.values.text())

    def refresh(self) -> None:
        """Follow the source, and the open scenario. Values that the user has typed are kept."""
        source, scenario = self.source.currentData(), self._document.scenario
        self.recipe.setVisible(source == "invented")
        self.browse.setVisible(source == "folder")
        where = self._document.name
        if source == "folder":
            where = self._folder.name if self._folder else "No folder is chosen yet."
        self.where.setText(where)
        kind = self.sweep.currentData()
        self.values.setVisible(bool(kind))
        self.hint.setVisible(bool(kind))
        self.hint.setText(_hint(kind, None if source == "folder" else scenario))
        self._suggesting.cancel()
        if self.values.text() == self._suggested:
            self.values.clear()
            self._suggested = ""
        if kind and source != "folder":
            self._suggesting.start(_suggestion, scenario, kind)

    def _lay_out(self) -> None:
        grid = QGridLayout()
        grid.setSpacing(TIGHT)
        rows = (len(self.policies) + 1) // 2
        for place, (name, box) in enumerate(self.policies.items()):
            box.setChecked(name in DEFAULT_POLICIES)
            box.setToolTip(tip(POLICIES[name].summary))
            grid.addWidget(box, place % rows, place // rows)
        self.values.setPlaceholderText("Suggested values")
        self.where.setMinimumWidth(1)  # a long name wraps or is cut, and never widens the panel
        self.setLayout(
            column(
                *(label("Days", "section"), self.source, self.where, self.browse, self.recipe, TIGHT),
                *(label("Policies", "section"), grid, TIGHT),
                *(label("What if", "section"), self.sweep, self.values, self.hint),
                gap=NEAR,
            )
        )

    def _days(self) -> Days | Path:
        source, scenario, recipe = self.source.currentData(), self._document.scenario, self.recipe
        if source == "open":
            return GivenDays([self._document.name], [scenario])
        if source == "invented":
            return InventedDays(
                scenario, self.count.value(), recipe.fires.value(), recipe.seed.value(), recipe.recipe
            )
        if self._folder is None:
            raise InputError("there are no days to play; choose a folder of scenarios")
        return self._folder

    def _change_source(self) -> None:
        self.refresh()
        if self.source.currentData() == "folder" and self._folder is None:
            self._choose_folder()

    def _choose_folder(self) -> None:
        self._folder = dialogs.choose_folder(self, "Choose a folder of scenarios") or self._folder
        self.refresh()

    def _renew_values(self) -> None:
        self.values.clear()
        self.refresh()

    def _suggest(self, text: str) -> None:
        if not self.values.text():
            self._suggested = text
            self.values.setText(text)
            self.values.setCursorPosition(0)


def _compare(
    days: Days | Path, policies: list[str], kind: str, values: str, progress: Progress
) -> Comparison:
    if isinstance(days, Path):
        days = load_days([days], lambda _: progress(0))
    sweep = parse_sweep(days.on, kind, values) if kind else None
    return run_study(Study(days, policies, sweep), progress=progress)


def _suggestion(scenario: Scenario, kind: str) -> str:
    sweep = suggest_sweep(scenario, kind)
    return ("; " if kind == "base" else ", ").join(map(sweep.format_setting, range(len(sweep.values))))


def _hint(kind: str, scenario: Scenario | None) -> str:
    if kind == "base":
        forms = {"segment": "positions", "star": "arm, distance"}
        form = forms.get(scenario.territory.kind, "x, y") if scenario else "x, y"
        return f"Places to try, as {form}, with semicolons between. “now” is the present base."
    unit = unit_of(kind, scenario) if scenario else ""
    text = f"Values to try{f', in {unit}' if unit else ''}, with commas between them."
    return f"{text} The fires' windows stay as they are." if kind == "speed" else text
