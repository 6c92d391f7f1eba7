"""The Compare page: set a comparison up, run it beside the window, and look into what came of it."""

from dataclasses import replace
from time import monotonic

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QProgressBar, QStackedWidget, QWidget

from optiwind_desktop.compare import Comparison, Row, tables
from optiwind_desktop.drawing.core.panels import Panel
from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Units
from optiwind_desktop.ui.widgets import dialogs
from optiwind_desktop.ui.widgets.basic import Banner, button, column, framed, label, row, scrolling, tool
from optiwind_desktop.ui.widgets.jobs import Job
from optiwind_desktop.ui.widgets.requests import Request, ShowDay
from optiwind_desktop.ui.widgets.theme import APART, GAP, NEAR, PANEL_WIDTH, WIDE
from optiwind_desktop.ui.widgets.workspace import Shell, Workspace
from optiwind_desktop.ui.workspaces.compare.results_panel import ResultsPanel
from optiwind_desktop.ui.workspaces.compare.setup_panel import SetupPanel

STEPS = 1000
WELCOME = (
    "One day proves little: any way of dispatching can be lucky. Here each policy plays the same many days, "
    "and you see how much it serves on average, how bad its worst day is, and what it promises.",
    "Under “What if”, the same days are played again with more crews, or another base, delay or "
    "speed, to show what each is worth. Click any point to replay its day.",
)


class CompareWorkspace(Workspace):
    """The workspace in which policies play many days."""

    def __init__(self, shell: Shell) -> None:
        super().__init__(shell)
        self._started = 0.0
        self.job = Job(self)  # a thread, which only waits for the study's own processes
        self.setup = SetupPanel(shell.document, shell.policies)
        self._choices = scrolling(column(self.setup, None, margin=(WIDE, GAP)))
        self._start = self.command("Compare", self.start, "Ctrl+R")
        self._cancel = self.command("Cancel", self.job.cancel, "Esc")
        self.separate()
        self._on_results = (
            self.command("Replay the worst day", lambda: self.results.open_worst(), "Ctrl+B", icon="replay"),
            self.command("Save CSV…", self._save_table, icon="save"),
            self.command("Export…", self.export, icon="export"),
        )
        self._on_results[0].setIconText("Worst day")
        self.results = ResultsPanel(*(tool(action, with_text=True) for action in self._on_results))
        self.go = button("Compare", self.start, "primary")
        self.stop = button("Cancel", self.job.cancel)
        self.progress = QProgressBar(maximum=STEPS, textVisible=False)
        self.progress.setAccessibleName("Progress")
        self.status = label(role="muted")
        self.banner = Banner()
        self.pages = QStackedWidget()
        self._lay_out()

        self.job.reported.connect(self._report)
        self.job.done.connect(self._show)
        self.job.failed.connect(self._refuse)
        self.job.busy_changed.connect(self._follow_job)
        self.results.opened.connect(self._replay)
        # Once the layout has made room for the values, which may lie below the fold.
        self.setup.sweep.activated.connect(lambda: QTimer.singleShot(0, self, self._reveal_values))
        self.setup.values.returnPressed.connect(self.start)
        shell.document.changed.connect(self._follow_document)
        self._follow_job(False)

    @property
    def comparison(self) -> Comparison | None:
        """The comparison that is showing, if any."""
        return self.results.comparison if self.pages.currentWidget() is self.results else None

    def enter(self, request: Request | None) -> None:
        self.setup.refresh()

    def start(self) -> None:
        """Run the comparison that is set up."""
        self.banner.say("")
        try:
            work = self.setup.work()
        except InputError as error:
            self._refuse(str(error))
            return
        self._started = monotonic()
        self._report(0)
        self.job.start(work, report_as="progress")

    def export(self) -> None:
        from optiwind_desktop.ui.dialogs.export.dialog import export_parts

        if self.comparison is None:
            self.shell.notify("There is nothing to export yet. Press Compare first.")
            return
        chart = replace(self.results.chart, titled=False)
        export_parts(self, [("", Panel(chart, chart.height))], "Comparison", chart.title)

    def _lay_out(self) -> None:
        foot = column(
            self.banner, self.progress, row((self.status, 1), self.stop), self.go, margin=(WIDE, GAP)
        )
        panel = framed(column((self._choices, 1), foot, gap=0), "panel")
        panel.setFixedWidth(PANEL_WIDTH)
        self.pages.addWidget(_welcome())
        self.pages.addWidget(self.results)
        self.setLayout(row((self.pages, 1), panel, gap=0))

    def _reveal_values(self) -> None:
        self._choices.ensureWidgetVisible(self.setup.hint)

    def _follow_document(self) -> None:
        if self.isVisible():
            self.setup.refresh()

    def _follow_job(self, busy: bool) -> None:
        for widget in (self.progress, self.status, self.stop):
            widget.setVisible(busy)
        self.go.setVisible(not busy)
        self._start.setEnabled(not busy)
        self._cancel.setEnabled(busy)
        for action in self._on_results:
            action.setEnabled(self.comparison is not None)

    def _report(self, share: float) -> None:
        self.progress.setValue(round(STEPS * share))
        elapsed = monotonic() - self._started
        text = f"{share:.0%} played"
        if 0.05 <= share < 1 and elapsed > 3:
            text += f", about {Units(time='s').duration(max(elapsed * (1 - share) / share, 1))} to go"
        self.status.setText(text if share else "Starting…")

    def _refuse(self, message: str) -> None:
        self.banner.say(f"Nothing was compared: {message}.", "error")

    def _show(self, comparison: Comparison) -> None:
        self.results.show_comparison(comparison)
        self.pages.setCurrentWidget(self.results)
        self._follow_job(False)
        if not self.isVisible():
            self.shell.notify("The comparison is ready, in Compare.")

    def _replay(self, day: Row) -> None:
        self.shell.go(ShowDay(self.results.comparison.study.scenario(day.day, day.setting), day.policy))

    def _save_table(self) -> None:
        path = dialogs.choose_target(self, "Save the comparison", "Comparison.csv", "Spreadsheet (*.csv)")
        if path is not None:
            with dialogs.showing_errors(self, "The table could not be saved."):
                tables.save_csv(self.results.comparison, path)
                self.shell.notify(f"Saved {path.name}.")


def _welcome() -> QWidget:
    texts = [label("Which way of dispatching does best?", "title")]
    texts += [label(paragraph, "muted", wrap=True) for paragraph in WELCOME]
    for text in texts:
        text.setAlignment(Qt.AlignmentFlag.AlignCenter)
    words = framed(column(texts[0], NEAR, *texts[1:], gap=GAP))
    words.setFixedWidth(440)
    return framed(column(None, row(None, words, None), None, margin=APART))
