"""The debrief of one run. It joins the work in hand, the clock, the selection and the views."""

from bisect import bisect_right
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QSplitter, QStackedWidget, QWidget

from optiwind_desktop.drawing.charts.debrief import day_bounds, day_scene, first_runs
from optiwind_desktop.drawing.charts.decision import decision_sheet
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.timeline.lane import Hit
from optiwind_desktop.game import Run
from optiwind_desktop.training.debrief import summary
from optiwind_desktop.training.debrief.data import save_decisions
from optiwind_desktop.training.debrief.debriefing import Changes, Debriefing, Review, debrief
from optiwind_desktop.ui.widgets import dialogs
from optiwind_desktop.ui.widgets.basic import column, framed, row
from optiwind_desktop.ui.widgets.jobs import Job
from optiwind_desktop.ui.widgets.player import Player
from optiwind_desktop.ui.widgets.requests import TakeLesson, TryAgain
from optiwind_desktop.ui.widgets.saving import save_run
from optiwind_desktop.ui.widgets.transport import Transport
from optiwind_desktop.ui.widgets.workspace import Workspace
from optiwind_desktop.ui.widgets.zooming import add_zoom_commands
from optiwind_desktop.ui.workspaces.debrief.bar import Bar
from optiwind_desktop.ui.workspaces.debrief.card import DebriefCard
from optiwind_desktop.ui.workspaces.debrief.decisions import MOST_TOURED, DecisionFilter, DecisionPanel
from optiwind_desktop.ui.workspaces.debrief.report_batch import print_report
from optiwind_desktop.ui.workspaces.debrief.views import DecisionMap, GradedTimeline, RouteMaps

FIGURE_WIDTH = 600
RUNS_OF_A_TEAM = 2
"""With several crews, only the run and par are drawn. More would bury the map."""


class RunPage(QWidget):
    """The page for one run. With the clock at the end and nothing selected, it shows the whole day."""

    def __init__(self, workspace: Workspace, back: QAction) -> None:
        super().__init__()
        self._shell = workspace.shell
        self.debriefing: Debriefing | None = None
        self.selected: int | None = None
        """The number of a decision, which may not have been graded yet."""
        self._stopped = False
        self._report_path: Path | None = None
        """Where to put a report that was asked for before the debrief was ready."""
        self._scene: Scene | None = None
        self._reviews: list[Review] = []
        self.player = Player(self)
        self._work = Job(self, process=True)
        self._printing = Job(self)
        self.card = DebriefCard()
        self.panel = DecisionPanel()
        self.routes = RouteMaps()
        self.map = DecisionMap()
        self.timeline = GradedTimeline()
        self._maps = QStackedWidget()
        self._maps.addWidget(self.routes)
        self._maps.addWidget(self.map)
        above = framed(row(self.card, (self._maps, 1), gap=0))
        stage = QSplitter(Qt.Orientation.Vertical, handleWidth=1, childrenCollapsible=False)
        stage.setObjectName("stage")
        stage.addWidget(above)
        stage.addWidget(self.timeline)
        stage.setSizes([6200, 3800])
        self.bar = Bar(back, *self._add_commands(workspace))
        left = column((stage, 1), Transport(workspace, self.player), gap=0)
        self.setLayout(column(self.bar, (row((left, 1), self.panel, gap=0), 1), gap=0))
        self.first_control = self.panel.table

        self._work.reported.connect(self._take_in)
        self._work.failed.connect(self._give_up)
        self._printing.done.connect(lambda path: self._shell.notify(f"Saved {path.name}"))
        self._printing.failed.connect(lambda why: dialogs.complain(self, "The report was not saved.", why))
        self.player.moved.connect(self._follow_clock)
        self.player.changed.connect(self._follow_clock)
        self.panel.table.chosen.connect(self.select)
        self.panel.fires.chosen.connect(lambda fire: self._pick(Hit(fire)))
        self.panel.findings.decision_wanted.connect(self.select)
        self.panel.findings.lesson_wanted.connect(self._take_lesson)
        self.card.lesson_wanted.connect(self._take_lesson)
        self.card.again_wanted.connect(self.try_again)
        self.card.tour_wanted.connect(self._go_through)
        self.timeline.scrubbed.connect(self.player.stop_at)
        self.timeline.picked.connect(self._pick)
        self.map.fire_clicked.connect(lambda fire, _: self._pick(Hit(fire)))

    @property
    def review(self) -> Review | None:
        """The selected decision, once it has been graded."""
        if self.selected is None or self.selected > len(self._reviews):
            return None
        return self._reviews[self.selected - 1]

    @property
    def subject(self) -> str:
        """What the window's title names."""
        return self.bar.title.text()

    def show_run(self, run: Run, decision: int | None = None) -> None:
        """Start the debrief of a run, unless it is the one shown, and select a decision by its number."""
        if self._stopped or self.debriefing is None or run is not self.debriefing.run:
            self._drop_report()
            self.debriefing = Debriefing(run)
            self._scene = None
            self._stopped = False
            self.selected = None
            self._reviews = []
            self.bar.title.setText(summary.title(run))
            self.panel.show_decisions(DecisionFilter.ALL)
            self._work.start(debrief, run, report_as="report")
            self._take_in({})
        self.select(decision)

    def select(self, number: int | None) -> None:
        """Show a decision by its number, or with None, the whole day."""
        self.player.pause()
        self.selected = number
        self.player.seek(self.review.judgement.time if self.review else self.player.end)

    def try_again(self) -> None:
        """Take the controls at the moment shown."""
        if self.debriefing is not None:
            time = 0 if self._whole_day else self.player.time
            self._shell.go(TryAgain(self.debriefing.run, time))

    def export_picture(self) -> None:
        """Export the selected decision, or else what the maps show."""
        from optiwind_desktop.ui.dialogs.export.dialog import export_picture, export_scene

        self.player.pause()
        if self._scene is not None and self.review is not None:
            figure = decision_sheet(self._scene.run, self.review)
            name = f"{summary.title(self._scene.run)} · decision {self.review.number}"
            export_picture(self, figure.paint, name, figure.height(FIGURE_WIDTH) / FIGURE_WIDTH)
        elif self._scene is not None:
            scene = self._scene if self._whole_day else self._scene.at(self.player.time)
            export_scene(self, scene, policies=self._shell.policies)

    def save_run(self) -> None:
        """Ask where to save the run."""
        if self.debriefing:
            save_run(self, self._shell, self.debriefing.run)

    def _add_commands(self, workspace: Workspace) -> list[QAction]:
        """Returns those for the bar."""
        command = workspace.command
        workspace.separate()
        whole = command("Whole day", partial(self.select, None), "Esc", icon="compare")
        command("Previous decision", partial(self._step, -1, False), "Shift+Left")
        command("Next decision", partial(self._step, 1, False), "Shift+Right")
        command("Previous loss", partial(self._step, -1, True), "Shift+N")
        costly = command("Next loss", partial(self._step, 1, True), "N", icon="warning")
        command("Try again from here", self.try_again, "T")
        workspace.separate()
        picture = command("Picture…", self.export_picture, icon="picture")
        self._report = command("Report…", self._save_report, "Ctrl+P", icon="export")
        self._log = command("Save the decisions as CSV…", self._save_log)
        command("Save this run…", self.save_run)
        workspace.separate()
        add_zoom_commands(workspace, self.map, self.timeline, self._fit)
        return [whole, costly, picture, self._report]

    @property
    def _whole_day(self) -> bool:
        return self.review is None and self.player.time >= self.player.end

    def _take_in(self, changes: Changes) -> None:
        assert self.debriefing is not None
        self.debriefing = debriefing = replace(self.debriefing, **changes)
        self.bar.show_progress(debriefing.done if debriefing.doing else None)
        if changes.keys() == {"done"}:
            return
        at_the_end = self._scene is None or self._whole_day
        selected = self.selected
        self._scene = day_scene(debriefing)
        if len(debriefing.run.paths) > 1:
            self._scene = first_runs(self._scene, RUNS_OF_A_TEAM)
        self.routes.show_scene(self._scene)
        self._reviews = self.timeline.reviews = debriefing.reviews
        self._report.setEnabled(not self._stopped)
        self._log.setEnabled(not debriefing.doing)
        self._print_if_ready()
        self.panel.show_debriefing(debriefing)
        self.player.load(debriefing.run, self._scene.others)
        if at_the_end:  # the end may have moved, or a decision that was asked for may have come
            self.select(selected)

    def _give_up(self, why: str) -> None:
        self._stopped = True
        self._drop_report()
        self._take_in({"doing": "The debrief stopped short. Open the run again to finish it"})
        self.bar.show_progress(None)
        dialogs.complain(self, "The debrief was not finished.", why)

    def _follow_clock(self) -> None:
        debriefing = self.debriefing
        scene = self._scene
        time = self.player.time
        if debriefing is None or scene is None:
            return
        if self.player.playing or time != (self.review.judgement.time if self.review else self.player.end):
            self.selected = None
        review = self.review
        whole_day = self._whole_day
        self.panel.select(review and review.number)
        in_force = bisect_right(self._reviews, time, key=lambda each: each.judgement.time)
        if whole_day or not in_force:
            self.card.show_day(debriefing)
        else:
            self.card.show_decision(debriefing, review or self._reviews[in_force - 1])
        if not whole_day:
            scene = replace(scene, time=time, decision=review.judgement.main.decision if review else None)
        self._maps.setCurrentWidget(self.routes if whole_day else self.map)
        self.map.show_review(scene, review)
        self.timeline.show_scene(scene)

    def _take_lesson(self, key: str) -> None:
        self._shell.go(TakeLesson(key))

    def _fit(self) -> None:
        if self._scene is not None:
            self.map.fit(day_bounds(self._scene.run))
            self.timeline.fit()

    def _go_through(self) -> None:
        many = sum(review.costly for review in self._reviews) > MOST_TOURED
        self.panel.show_decisions(DecisionFilter.COSTLIEST if many else DecisionFilter.ALL)
        self._step(1, True)

    def _step(self, step: int, costly: bool) -> None:
        """From the whole day, forwards leads to the first decision. Losses are taken from the list."""
        time = -1 if self._whole_day and step > 0 else self.player.time
        number = self.selected
        for review in (self.panel.among(self._reviews) if costly else self._reviews)[::step]:
            ahead = review.number - number if number else review.judgement.time - time
            if ahead * step > 0 and (review.costly or not costly):
                self.select(review.number)
                return
        if costly:
            self._shell.notify(f"No {'later' if step > 0 else 'earlier'} decision in the list cost anything.")

    def _pick(self, hit: Hit) -> None:
        """A fire leads to the decision under which it was served or passed out of reach."""
        if self._scene is None:
            return
        run = self._scene.runs[hit.run]
        if hit.decision is not None and hit.run:
            self.selected = None
            self.player.stop_at(run.decisions[hit.decision].time)
        elif hit.decision is not None:
            time = run.decisions[hit.decision].time
            alike = [review for review in self._reviews if review.judgement.time == time]
            own = [r for r in alike if any(each.decision == hit.decision for each in r.judgement.orders)]
            self.select(next((review.number for review in (*own, *alike)), None))
        elif hit.fire is not None and self.debriefing is not None:
            self.select(self.debriefing.deciding(hit.fire))

    def _target(self, title: str, suffix: str, kinds: str) -> Path | None:
        return dialogs.choose_target(
            self, title, f"{self.bar.title.text().replace('·', '-')}.{suffix}", kinds
        )

    def _save_report(self) -> None:
        if self.debriefing and (path := self._target("Save the after-action report", "pdf", "PDF (*.pdf)")):
            self._report_path = path
            if self.debriefing.doing:
                self._shell.notify(f"{path.name} will be saved as soon as the debrief is complete.")
            self._print_if_ready()

    def _print_if_ready(self) -> None:
        if self._report_path and self.debriefing and not self.debriefing.doing:
            self._printing.start(print_report, self.debriefing, self._report_path)
            self._report_path = None

    def _drop_report(self) -> None:
        if self._report_path:
            self._shell.notify(f"{self._report_path.name} was not saved, as its debrief was not complete.")
            self._report_path = None

    def _save_log(self) -> None:
        if self.debriefing and (path := self._target("Save the decisions", "csv", "CSV (*.csv)")):
            with dialogs.showing_errors(self, "The decisions were not saved."):
                save_decisions(self.debriefing, path)
                self._shell.notify(f"Saved {path.name}")
