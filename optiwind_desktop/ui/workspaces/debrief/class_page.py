"""A folder of runs: the class at a glance, its results, its common mistakes and its progress."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QTabWidget, QWidget

from optiwind_desktop.drawing.charts.progress import paint_progress
from optiwind_desktop.training.classroom import tables
from optiwind_desktop.training.classroom.results import Attempt, Classroom, review_class
from optiwind_desktop.ui.widgets import dialogs
from optiwind_desktop.ui.widgets.basic import Banner, Item, button, column, framed, label, row
from optiwind_desktop.ui.widgets.jobs import Job
from optiwind_desktop.ui.widgets.picture import PictureWidget
from optiwind_desktop.ui.widgets.table import Row, Table
from optiwind_desktop.ui.widgets.theme import APART, GAP, NEAR, WIDE
from optiwind_desktop.ui.widgets.workspace import Workspace
from optiwind_desktop.ui.workspaces.debrief.bar import Bar
from optiwind_desktop.ui.workspaces.debrief.marksheet import Marksheet

WIDEST_COLUMN = 360
LEFT_OUT = 4
"""The place of that tab."""


class ClassPage(QWidget):
    """The page for a class: a tab for each view of its runs."""

    run_wanted = Signal(object, object)
    """A run's path, and the number of a decision or None."""

    def __init__(self, workspace: Workspace, back: QAction) -> None:
        super().__init__()
        self._shell = workspace.shell
        self.classroom, self._folder = Classroom(), Path()
        self._work = Job(self, process=True)
        workspace.separate()
        again = workspace.command("Read again", lambda: self.show_folder(self._folder), "F5", icon="again")
        self._csv = workspace.command("Export CSV…", self.export, icon="save")
        self._pdf = workspace.command("Class report…", self._save_report, "Ctrl+P", icon="export")
        self.bar, self.banner = Bar(back, again, self._csv, self._pdf), Banner()

        self.marksheet = Marksheet()
        self.results = _table("Every run", tables.results(self.classroom))
        self.stumbles = _table("Common mistakes", tables.stumbles(self.classroom))
        self.progress = _table("Progress", tables.progress(self.classroom))
        self.skipped = _table("Files left out", tables.skipped(self.classroom))
        self.story, self._scoring = label(wrap=True), label(role="muted", wrap=True)
        self.show_stumble = button("Show it on the map", self._open_stumble, "primary", "debrief")
        self.chart = PictureWidget("The trainee's scores, run by run")
        story = framed(row((self.story, 1), self.show_stumble, gap=WIDE, margin=GAP), "card")
        chart = framed(column(self.chart, margin=NEAR), "card")
        opening = "Double-click a run, or press Enter, for its debrief."
        self.tabs = QTabWidget(documentMode=True)
        self._add_tab("Overview", self._scoring, (self.marksheet, 1))
        self._add_tab("Every run", label(opening, "muted"), (self.results, 1))
        self._add_tab("Common mistakes", (self.stumbles, 1), story)
        self._add_tab("Progress", label(tables.PROGRESS, "muted"), (self.progress, 1), (chart, 1))
        self._add_tab("Left out", (self.skipped, 1))
        body = column(self.banner, (self.tabs, 1), margin=(WIDE, NEAR))
        self.setLayout(column(self.bar, (body, 1), gap=0))
        self.first_control = self.tabs

        self._work.reported.connect(lambda news: self._take_in(*news))
        self._work.done.connect(partial(self._take_in, None))
        self._work.failed.connect(self._give_up)
        self.marksheet.opened.connect(self._open)
        self.results.opened.connect(lambda place: self._open(self.classroom.attempts[place]))
        self.stumbles.chosen.connect(self._show_details)
        self.stumbles.opened.connect(self._open_stumble)
        self.progress.chosen.connect(self._show_details)

    def show_folder(self, folder: Path) -> None:
        self._folder = folder
        self._work.start(review_class, [folder], report_as="report")
        self._take_in(0, Classroom())

    def export(self) -> None:
        if not self._csv.isEnabled():
            self._shell.notify("There are no results to export yet.")
        elif path := dialogs.choose_target(self, "Export the results", f"{self._name}.csv", "CSV (*.csv)"):
            with dialogs.showing_errors(self, "The results were not exported."):
                tables.save_results(self.classroom, path)
                self._shell.notify(f"Saved {path.name}")

    @property
    def _name(self) -> str:
        return self._folder.name or "Class"

    def _add_tab(self, title: str, *items: Item) -> None:
        self.tabs.addTab(framed(column(*items, margin=(0, GAP))), title)

    def _take_in(self, share: float | None, classroom: Classroom | None) -> None:
        self.bar.show_progress(share)
        if classroom is None:
            return
        self.classroom = classroom
        self.bar.title.setText(
            f"{self._name} · {tables.summary(classroom)}" if classroom.attempts else self._name
        )
        for command in (self._csv, self._pdf):
            command.setEnabled(share is None and bool(classroom.attempts))
        empty = "There is no run in this folder. Trainees save theirs when an exercise ends."
        self.banner.say(
            "Reading and grading the runs…" if share == 0 else "" if classroom.attempts else empty
        )
        self._scoring.setText(
            f"{tables.scoring(classroom)}\nEach cell is the latest try. Open it for its debrief."
        )
        self.marksheet.show_class(classroom)
        _fill(self.results, tables.results(classroom).rows)
        _fill(self.stumbles, tables.stumbles(classroom).rows)
        _fill(self.progress, tables.progress(classroom).rows)
        _fill(self.skipped, tables.skipped(classroom).rows)
        self.tabs.setTabText(LEFT_OUT, f"Left out ({len(classroom.skipped)})")
        self.tabs.setTabVisible(LEFT_OUT, bool(classroom.skipped))
        self._show_details()

    def _give_up(self, why: str) -> None:
        self.bar.show_progress(None)
        self.banner.say(why, "warning")

    def _show_details(self) -> None:
        stumble, record = self.stumbles.key, self.progress.key
        classroom = self.classroom
        self.show_stumble.setEnabled(stumble is not None)
        self.story.setText(
            tables.stumble_story(classroom.stumbles[stumble]) if isinstance(stumble, int) else "No mistakes."
        )
        self.chart.show_picture(
            partial(paint_progress, record=classroom.records[record]) if isinstance(record, int) else None
        )

    def _open(self, attempt: Attempt) -> None:
        self.run_wanted.emit(attempt.path, None)

    def _open_stumble(self) -> None:
        if isinstance(place := self.stumbles.key, int):
            stumble = self.classroom.stumbles[place]
            self.run_wanted.emit(stumble.example.path, stumble.lapse.number)

    def _save_report(self) -> None:
        from optiwind_desktop.export.report_class import save_class_report

        if path := dialogs.choose_target(self, "Save the class report", f"{self._name}.pdf", "PDF (*.pdf)"):
            with dialogs.showing_errors(self, "The report was not saved."):
                save_class_report(self.classroom, path)
                self._shell.notify(f"Saved {path.name}")


def _table(name: str, sheet: tables.Sheet) -> Table:
    """All to the left, since a wide window would otherwise part a name from its figures."""
    return Table(name, sheet.header, wide=len(sheet.header) - 1)


def _fill(table: Table, rows: Sequence[Sequence[str]]) -> None:
    table.show_rows([Row(place, cells) for place, cells in enumerate(rows)])
    for place in range(table.model().columnCount() - 1):
        table.resizeColumnToContents(place)
        table.setColumnWidth(place, min(table.columnWidth(place) + APART, WIDEST_COLUMN))
    if table.key is None:
        table.select(0)
