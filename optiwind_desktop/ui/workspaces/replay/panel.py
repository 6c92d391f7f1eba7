"""What is happening: the scores, the promise, the crews, the decision in force, the open fires."""

from collections import deque
from functools import partial

from PySide6.QtCore import QElapsedTimer
from PySide6.QtWidgets import QFrame, QLabel, QProgressBar

from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.core.wrap import wrapped
from optiwind_desktop.game import Run, Scenario
from optiwind_desktop.theory import Promise
from optiwind_desktop.ui.widgets.basic import Banner, button, column, label, row, scrolling, tip
from optiwind_desktop.ui.widgets.picture import PictureWidget
from optiwind_desktop.ui.widgets.table import Table
from optiwind_desktop.ui.widgets.theme import GAP, NEAR, PANEL_WIDTH, TIGHT, WIDE
from optiwind_desktop.ui.widgets.wording import decision_text, describe_fire
from optiwind_desktop.ui.workspaces.replay import panel_text
from optiwind_desktop.ui.workspaces.replay.crew_board import CREW_ROW, CrewBoard
from optiwind_desktop.ui.workspaces.replay.model import ReplayModel
from optiwind_desktop.ui.workspaces.replay.scoreboard import ROW, scoreboard

LONG_SEARCH = 60
CREW_COLUMN = 2
ARRIVAL_COLUMN = 3
MOST_CREWS_SHOWN = 6
READING_MS = 300
"""While the day plays, no part is rewritten faster than it could be read."""
BRIEFING_LINES = 4
"""Any more would push the decision out of sight, and are left to the tooltip."""


class ReplayPanel(QFrame):
    """The column beside the map."""

    def __init__(self, model: ReplayModel) -> None:
        super().__init__()
        self.setProperty("role", "panel")
        self.setFixedWidth(PANEL_WIDTH + 20)
        self._model = model
        self._told: tuple[Run, int | None] | None = None
        self._parts = deque((self._show_scores, self._show_fires, self._show_decision))
        self._turn_watch = QElapsedTimer()
        self._turn_watch.start()
        self.title = label(role="heading", wrap=True)
        self.terms = label(role="small", wrap=True)
        self.briefing = label(role="small", wrap=True)
        self.invented = label("Invented fires", "tag")
        self._total = label(role="section")
        self._scores = PictureWidget("Scores")
        self.standing = label(role="small", wrap=True)
        self._progress = QProgressBar(maximum=100)
        self._progress.setAccessibleName("Progress")
        self.stop = button("Stop", model.stop, "quiet")
        self.longer = button("Search for another minute", partial(model.search, LONG_SEARCH), "quiet")
        self.promise = Banner()
        self.no_promise = label(role="small", wrap=True)
        self._when = label(role="section")
        self.occasion = label(role="muted", wrap=True)
        self.reason = label(role="strong", wrap=True)
        self.compared = label(role="small", wrap=True)
        self.given_up = label(role="error", wrap=True)
        self.crews = CrewBoard()
        self.story = Banner()
        self._count = label(role="section")
        self._count.setFixedSize(PANEL_WIDTH - GAP, 16)  # or each new count would lay the window out again
        self.fires = Table("Open fires", ("Fire", "Weight", "Crew", "Arrival", "Spare"), numeric=(1, 3, 4))
        self.fires.setMinimumHeight(104)
        text = column(
            column(self.title, self.briefing, self.terms, row(self.invented, None), gap=2),
            column(self._total, self._scores, self.standing, gap=TIGHT),
            row((self._progress, 1), self.stop, self.longer),
            self.promise,
            column(self._when, self.occasion, self.reason, self.given_up, self.compared, gap=2),
            self.story,
            self.no_promise,
            None,
            gap=GAP,
            margin=(GAP, NEAR),
        )
        fires = column(self._count, self.fires, gap=TIGHT, margin=(GAP, NEAR))
        self._crews_area = scrolling(column(self.crews, margin=(GAP, TIGHT)))
        self.setLayout(column((scrolling(text), 5), self._crews_area, (fires, 2), gap=0))
        model.progressed.connect(lambda share: self._progress.setValue(round(100 * share)))

    def show_day(self, scene: Scene | None, made: Promise | None) -> None:
        """Show what does not move with the clock."""
        model = self._model
        solution = model.solution
        busy = model.playing or model.solving
        self._progress.setVisible(busy)
        self.stop.setVisible(busy)
        self.longer.setVisible(scene is not None and not busy and not (solution and solution.proven))
        self._show_promise(made)
        self.invented.setVisible(scene is not None and scene.run.scenario.invented)
        self._brief(scene.run.scenario if scene else None)
        self._scores.setFixedHeight(ROW * len(scene.runs) if scene else 0)
        crews = len(scene.run.scenario.crews) if scene else 0
        self._crews_area.setVisible(bool(crews))
        self._crews_area.setFixedHeight(CREW_ROW * min(crews, MOST_CREWS_SHOWN) + 2 * TIGHT + 2)
        self.crews.show_scene(scene)
        self._choose_columns(scene)
        if scene is None:
            for line in (self.terms, self._total, self._count, self._when, *self._decision_lines):
                line.clear()
            self.title.setText("Working…" if busy else "")
            self.standing.clear()
            self.story.say("")
            self.fires.show_rows([])
            self._told = None
            return
        run = scene.run
        units = run.scenario.units
        self.title.setText(run.scenario.title or "Untitled")
        self.title.setToolTip(tip(run.scenario.credit))
        self.terms.setText(panel_text.terms(run))
        self._total.setText(f"SERVED SO FAR, OF {units.amount(run.total_weight)}")
        searching = "Searching for the best route…" if model.solving else ""
        self.standing.setText(panel_text.standing(run, solution) if solution else searching)

    def show_moment(self, scene: Scene) -> None:
        """Show all that moves with the clock."""
        self._turn_watch.restart()
        for show in self._parts:
            show(scene)

    def keep_up(self, scene: Scene) -> None:
        """Follow a playing day. The parts take turns, so that no frame pays for them all."""
        if self._turn_watch.hasExpired(READING_MS // len(self._parts)):
            self._turn_watch.restart()
            self._parts.rotate()
            self._parts[0](scene)

    def _show_scores(self, scene: Scene) -> None:
        self._scores.show_picture(partial(scoreboard, scene=scene))
        self.crews.show_scene(scene)
        self.story.say("" if scene.fire is None else describe_fire(scene.run, scene.fire, scene.now))

    def _show_fires(self, scene: Scene) -> None:
        rows = panel_text.open_fires(scene.run, scene.now, scene.crew)
        self._count.setText(f"OPEN FIRES: {len(rows)}")
        self._choose_columns(scene)
        self.fires.show_rows(rows)
        if self.fires.key != scene.fire:
            self.fires.select(scene.fire)

    def _show_decision(self, scene: Scene) -> None:
        run = scene.run
        index = run.decision_at(scene.now, scene.crew) if scene.decision is None else scene.decision
        if self._told is None or self._told[0] is not run or self._told[1] != index:
            self._told = run, index
            self._tell(run, index)

    @property
    def _decision_lines(self) -> tuple[QLabel, ...]:
        return self.occasion, self.reason, self.given_up, self.compared

    def _show_promise(self, made: Promise | None) -> None:
        """A promise stands with the scores. That there is none is said quietly, after the decision."""
        self.promise.say(made.sentence if made and made.applies else "", "good")
        self.no_promise.setText(made.sentence if made and not made.applies else "")
        self.no_promise.setVisible(bool(self.no_promise.text()))

    def _choose_columns(self, scene: Scene | None) -> None:
        """Names need the room, so the table says either which crew is meant, or when the one crew arrives."""
        of_a_team = scene is not None and len(scene.run.paths) > 1 and scene.crew is None
        self.fires.setColumnHidden(CREW_COLUMN, not of_a_team)
        self.fires.setColumnHidden(ARRIVAL_COLUMN, of_a_team)

    def _brief(self, scenario: Scenario | None) -> None:
        text = scenario.briefing if scenario else ""
        lines = BRIEFING_LINES // 2 if scenario and scenario.crews else BRIEFING_LINES
        shown = " ".join(wrapped(" ".join(text.split()), PANEL_WIDTH - WIDE, most=lines))
        self.briefing.setText(shown)
        self.briefing.setToolTip("" if shown == text else tip(text))
        self.briefing.setVisible(bool(shown))

    def _tell(self, run: Run, index: int | None) -> None:
        clock = run.scenario.units.clock
        self._when.clear()
        if index is not None:
            self._when.setText(
                f"DECISION {index + 1} OF {len(run.decisions)}, AT {clock(run.decisions[index].time)}"
            )
        tellers = panel_text.occasion, decision_text, panel_text.given_up, panel_text.compared
        for line, tell in zip(self._decision_lines, tellers, strict=True):
            line.setText("" if index is None else tell(run, index))
            line.setVisible(bool(line.text()))
