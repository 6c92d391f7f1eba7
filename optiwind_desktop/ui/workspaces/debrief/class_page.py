"""A folder of runs: the class at a glance, its results, its common mistakes and its progress."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QTabWidget, QWidget

from optiwind_desktop.drawing.charts.progress import paint_progress
from optiwind_desktop.text.numbers import pluralise
from optiwind_desktop.training.classroom import tables
from optiwind_desktop.training.classroom.attempts import Attempt
from optiwind_desktop.training.classroom.data import save_results
from optiwind_desktop.training.classroom.results import Classroom, review_class
from optiwind_desktop.ui.widgets import dialogs
from optiwind_desktop.ui.widgets.basic import Banner, Item, button, column, framed, label, row
from optiwind_desktop.ui.widgets.jobs import Job
from optiwind_desktop.ui.widgets.picture import PictureWidget
from optiwind_desktop.ui.widgets.theme import GAP, NEAR, WIDE
from optiwind_desktop.ui.widgets.workspace import Workspace
from optiwind_desktop.ui.workspaces.debrief.bar import Bar
from optiwind_desktop.ui.workspaces.debrief.marksheet import Marksheet
from optiwind_desktop.ui.workspaces.debrief.overview import ClassOverview
from optiwind_desktop.ui.workspaces.debrief.report_batch import ReportBatch
from optiwind_desktop.ui.workspaces.debrief.text_table import TextTableView

NO_RUN = "There is no run in this folder. Trainees save theirs when an exercise ends."


class ClassPage(QWidget):
    """The page for a class: a tab for each view of its runs."""

    run_wanted = Signal(object, object)
    """A run's path, and the number of a decision or None."""

    def __init__(self, workspace: Workspace, back: QAction) -> None:
        super().__init__()
        self._shell = workspace.shell
        self.classroom = Classroom()
        self._folder = Path()
        self._work = Job(self, process=True)
        self._batch = ReportBatch(self)
        workspace.separate()
        again = workspace.command("Read again", lambda: self.show_folder(self._folder), "F5", icon="again")
        self._csv = workspace.command("Export CSV…", self.export, icon="save")
        self._pdf = workspace.command("Class report…", self._save_report, "Ctrl+P", icon="export")
        self._pdfs = workspace.command("Trainees' reports…", self._save_reports, icon="export")
        self.bar = Bar(back, again, self._csv, self._pdf, self._pdfs)
        self.banner = Banner()

        self.overview = ClassOverview()
        self.marksheet = Marksheet()
        self.results = TextTableView("Every run", tables.results(self.classroom))
        self.mistakes = TextTableView("Common mistakes", tables.common_mistakes(self.classroom))
        self.progress = TextTableView("Progress", tables.progress(self.classroom))
        self.skipped = TextTableView("Files left out", tables.skipped(self.classroom))
        self.story = label(wrap=True)
        self.show_mistake = button("Show it on the map", self._open_mistake, "primary", "debrief")
        self.chart = PictureWidget("The trainee's scores, run by run")
        story = framed(row((self.story, 1), self.show_mistake, gap=WIDE, margin=GAP), "card")
        chart = framed(column(self.chart, margin=NEAR), "card")
        opening = f"{tables.RANKING} Double-click a run, or press Enter, for its debrief."
        cells = "Each cell has a share of par. Point at it for its flags, and open it for its debrief."
        self.tabs = QTabWidget(documentMode=True)
        self._add_tab("Overview", (self.overview, 1))
        self._marksheet_tab = self._add_tab("All scenarios", label(cells, "muted"), (self.marksheet, 1))
        self._add_tab("Every run", label(opening, "muted", wrap=True), (self.results, 1))
        self._add_tab("Common mistakes", (self.mistakes, 1), story)
        self._add_tab("Progress", label(tables.PROGRESS, "muted"), (self.progress, 1), (chart, 1))
        self._skipped_tab = self._add_tab("Left out", (self.skipped, 1))
        body = column(self.banner, (self.tabs, 1), margin=(WIDE, NEAR))
        self.setLayout(column(self.bar, (body, 1), gap=0))
        self.first_control = self.tabs

        self._work.reported.connect(lambda news: self._take_in(*news))
        self._work.done.connect(partial(self._take_in, None))
        self._work.failed.connect(self._give_up)
        self._batch.progressed.connect(self._show_batch)
        self._batch.failed.connect(lambda why: self._give_up(f"Not every report was saved. {why}"))
        self.overview.opened.connect(self._open)
        self.marksheet.opened.connect(self._open)
        self.results.opened.connect(lambda place: self._open(self.classroom.attempts[place]))
        self.mistakes.chosen.connect(self._show_details)
        self.mistakes.opened.connect(self._open_mistake)
        self.progress.chosen.connect(self._show_details)

    def show_folder(self, folder: Path) -> None:
        """Start grading the runs in a folder."""
        if self._batch.cancel():
            self._shell.notify("The rest of the trainees' reports were not saved.")
        self._folder = folder
        self._work.start(review_class, [folder], report_as="report")
        self._take_in(0, Classroom())

    def export(self) -> None:
        """Ask where to write the results as CSV."""
        if not self._csv.isEnabled():
            self._shell.notify("There are no results to export yet.")
        elif path := dialogs.choose_target(self, "Export the results", f"{self.subject}.csv", "CSV (*.csv)"):
            with dialogs.showing_errors(self, "The results were not exported."):
                save_results(self.classroom, path)
                self._shell.notify(f"Saved {path.name}")

    @property
    def subject(self) -> str:
        """The class's name, which is its folder's."""
        return self._folder.name or "Class"

    def _add_tab(self, title: str, *items: Item) -> int:
        return self.tabs.addTab(framed(column(*items, margin=(0, GAP))), title)

    def _take_in(self, share: float | None, classroom: Classroom | None) -> None:
        self.bar.show_progress(share)
        if classroom is None:
            return
        self.classroom = classroom
        self.bar.title.setText(
            f"{self.subject} · {tables.summary(classroom)}" if classroom.attempts else self.subject
        )
        for command in (self._csv, self._pdf, self._pdfs):
            command.setEnabled(share is None and bool(classroom.attempts))
        if share is not None:
            self.banner.say("Reading and grading the runs…")
        else:
            self.banner.say("" if classroom.attempts else NO_RUN)
        self.overview.show_class(classroom)
        self.marksheet.show_class(classroom)
        self.results.show_table(tables.results(classroom))
        self.mistakes.show_table(tables.common_mistakes(classroom))
        self.progress.show_table(tables.progress(classroom))
        self.skipped.show_table(tables.skipped(classroom))
        self.tabs.setTabVisible(self._marksheet_tab, len(classroom.scenarios) > 1)
        self.tabs.setTabText(self._skipped_tab, f"Left out ({len(classroom.skipped)})")
        self.tabs.setTabVisible(self._skipped_tab, bool(classroom.skipped))
        self._show_details()

    def _give_up(self, why: str) -> None:
        self.bar.show_progress(None)
        self.banner.say(why, "warning")

    def _show_details(self) -> None:
        classroom = self.classroom
        self.show_mistake.setEnabled(self.mistakes.key is not None)
        if isinstance(place := self.mistakes.key, int):
            self.story.setText(tables.mistake_story(classroom.common_mistakes[place]))
        else:
            self.story.setText(tables.NO_COMMON_MISTAKE)
        if isinstance(place := self.progress.key, int):
            self.chart.show_picture(partial(paint_progress, record=classroom.records[place]))
        else:
            self.chart.show_picture(None)

    def _open(self, attempt: Attempt) -> None:
        self.run_wanted.emit(attempt.path, None)

    def _open_mistake(self) -> None:
        if isinstance(place := self.mistakes.key, int):
            common = self.classroom.common_mistakes[place]
            self.run_wanted.emit(common.example.path, common.mistake.number)

    def _save_reports(self) -> None:
        if folder := dialogs.choose_folder(self, "Choose a folder for the reports, one for each run"):
            self._batch.start(self.classroom.attempts, folder)

    def _show_batch(self, saved: int, count: int) -> None:
        if saved < count:
            self.bar.show_progress(saved / count)
            self.banner.say(f"Saving report {saved + 1} of {count}…")
        else:
            self.bar.show_progress(None)
            self.banner.say(f"Saved {pluralise(count, 'report')}.", "good")

    def _save_report(self) -> None:
        from optiwind_desktop.export.report_class import save_class_report

        if path := dialogs.choose_target(self, "Save the class report", f"{self.subject}.pdf", "PDF (*.pdf)"):
            with dialogs.showing_errors(self, "The report was not saved."):
                save_class_report(self.classroom, path)
                self._shell.notify(f"Saved {path.name}")
