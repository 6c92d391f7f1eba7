"""Choosing what to compare."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise
from pathlib import Path

from PySide6.QtCore import Qt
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
from optiwind_desktop.compare.variables import find_variable
from optiwind_desktop.days.crews import with_crew_count
from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Progress, Scenario
from optiwind_desktop.policies.catalogue import Entry
from optiwind_desktop.policies.own import FilePolicy
from optiwind_desktop.ui.widgets import dialogs
from optiwind_desktop.ui.widgets.basic import button, column, combo, label, literal, tip
from optiwind_desktop.ui.widgets.document import Document
from optiwind_desktop.ui.widgets.jobs import Job
from optiwind_desktop.ui.widgets.policy_list import PolicyList
from optiwind_desktop.ui.widgets.recipe_form import RecipeForm, number_box
from optiwind_desktop.ui.widgets.theme import NEAR, TIGHT

SOURCES = (
    ("Invented, on the open scenario", "invented"),
    ("The open scenario alone", "open"),
    ("A folder of scenarios", "folder"),
)
SWEEPS = (
    ("Nothing changes", ""),
    ("The number of crews changes", "crews"),
    ("One more crew is based somewhere", "new-base"),
    ("The first crew's base moves", "base"),
    ("The delay changes", "delay"),
    ("The speed changes", "speed"),
)
REMARKS = {
    "crews": "Extra crews are like the first, and are based to cover the ground.",
    "new-base": "“now” is the day without that crew.",
    "base": "“now” is the present base.",
    "speed": "The fires' windows stay as they are.",
}
TITLE_WIDTH = 130
PLACE_FORMS = {"segment": "positions", "star": "arm, distance"}

Days = InventedDays | GivenDays


class SetupPanel(QWidget):
    """The choice of days, policies and sweep."""

    def __init__(self, document: Document, policy_list: PolicyList) -> None:
        super().__init__()
        self._document = document
        self._policy_list = policy_list
        self._scenario_crews = 0
        self._folder: Path | None = None
        self._suggested = ""
        self.source = combo("Days", SOURCES)
        self.where = label(role="muted", wrap=True)
        self.browse = button("Choose a folder…", self._choose_folder, icon="open")
        self.recipe = RecipeForm(InventedDays.fires, InventedDays.seed, folded=True, seed_label="First seed")
        self.count = number_box("Number of days", 1, MAX_DAYS, InventedDays.count)
        self.recipe.form.insertRow(0, "Days", self.count)
        self.policies: dict[str, QCheckBox] = {}
        self._grid = QGridLayout()
        self.sweep = combo("What if", SWEEPS)
        self.values = QLineEdit()
        self.values.setAccessibleName("Values to try")
        self.hint = label(role="small", wrap=True)
        self._suggesting = Job(self)
        self._lay_out()
        self._list_policies()

        policy_list.changed.connect(self._list_policies)
        self._suggesting.done.connect(self._suggest)
        self.source.activated.connect(self._change_source)
        self.recipe.crews.valueChanged.connect(self.refresh)
        self.sweep.currentIndexChanged.connect(self._renew_values)
        self.refresh()

    def work(self) -> Callable[[Progress], Comparison]:
        """The comparison as it is set up now, to be run in another thread."""
        entries = self._policy_list.entries
        policies = [entries[name] for name, box in self.policies.items() if box.isChecked()]
        return partial(_compare, self._days(), policies, self.sweep.currentData(), self.values.text())

    def refresh(self) -> None:
        """Follow the source, and the open scenario. Values that the user has typed are kept."""
        source = self.source.currentData()
        scenario = self._document.scenario
        crews = max(len(scenario.crews), 1)
        if crews != self._scenario_crews:
            self._scenario_crews = crews
            self.recipe.crews.setValue(crews)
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
            crews = self.recipe.crews.value() if source == "invented" else crews
            self._suggesting.start(_suggestion, scenario, crews, kind)

    def _list_policies(self) -> None:
        """One box a policy. Those that were there keep their ticks, and one just loaded is ticked."""
        ticks = {name: box.isChecked() for name, box in self.policies.items()}
        for box in self.policies.values():
            self._grid.removeWidget(box)
            box.deleteLater()
        self.policies = {}
        entries = self._policy_list.entries
        rows = (len(entries) + 1) // 2
        for place, entry in enumerate(entries.values()):
            title = self.fontMetrics().elidedText(entry.title, Qt.TextElideMode.ElideRight, TITLE_WIDTH)
            box = self.policies[entry.name] = QCheckBox(literal(title))
            wanted = entry.name in DEFAULT_POLICIES or isinstance(entry, FilePolicy)
            box.setChecked(ticks.get(entry.name, wanted))
            box.setToolTip(tip(entry.summary))
            self._grid.addWidget(box, place % rows, place // rows)
        # New widgets would otherwise come last for Tab.
        for before, after in pairwise([self.recipe.sliders["spread"], *self.policies.values(), self.sweep]):
            self.setTabOrder(before, after)

    def _lay_out(self) -> None:
        self._grid.setSpacing(TIGHT)
        self.values.setPlaceholderText("Suggested values")
        self.where.setMinimumWidth(1)  # a long name wraps or is cut, and never widens the panel
        self.setLayout(
            column(
                *(label("Days", "section"), self.source, self.where, self.browse, self.recipe, TIGHT),
                *(label("Policies", "section"), self._grid, TIGHT),
                *(label("What if", "section"), self.sweep, self.values, self.hint),
                gap=NEAR,
            )
        )

    def _days(self) -> Days | Path:
        source = self.source.currentData()
        scenario = self._document.scenario
        form = self.recipe
        if source == "open":
            return GivenDays([self._document.name], [scenario])
        if source == "invented":
            on = with_crew_count(scenario, form.crews.value())
            return InventedDays(on, self.count.value(), form.fires.value(), form.seed.value(), form.recipe)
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
    days: Days | Path, policies: list[Entry], kind: str, values: str, progress: Progress
) -> Comparison:
    if isinstance(days, Path):
        days = load_days([days], lambda _: progress(0))
    sweep = parse_sweep(days.on, kind, values) if kind else None
    return run_study(Study.of(days, policies, sweep), progress=progress)


def _suggestion(scenario: Scenario, crews: int, kind: str) -> str:
    sweep = suggest_sweep(with_crew_count(scenario, crews), kind)
    separator = "; " if sweep.variable.is_place else ", "
    return separator.join(map(sweep.format_setting, range(len(sweep.values))))


def _hint(kind: str, scenario: Scenario | None) -> str:
    if not kind:
        return ""
    variable = find_variable(kind)
    if variable.is_place:
        form = PLACE_FORMS.get(scenario.territory.kind if scenario else "", "x, y")
        hint = f"Places to try, as {form}, with semicolons between."
    elif scenario and variable.unit(scenario):
        hint = f"Values to try, in {variable.unit(scenario)}, with commas between them."
    else:
        hint = "Values to try, with commas between them."
    return f"{hint} {REMARKS.get(kind, '')}".rstrip()
