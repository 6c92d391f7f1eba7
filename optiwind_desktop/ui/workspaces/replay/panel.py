"""What is happening: the scores, the promise, the decision in force, the open fires."""

from collections import deque
from functools import partial

from PySide6.QtCore import QElapsedTimer
from PySide6.QtWidgets import QFrame, QLabel, QProgressBar

from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.core.wrap import wrapped
from optiwind_desktop.game import Run
from optiwind_desktop.theory import Promise
from optiwind_desktop.ui.widgets.basic import Banner, button, column, label, row, scrolling, tip
from optiwind_desktop.ui.widgets.picture import PictureWidget
from optiwind_desktop.ui.widgets.table import Table
from optiwind_desktop.ui.widgets.theme import GAP, NEAR, PANEL_WIDTH, TIGHT, WIDE
from optiwind_desktop.ui.widgets.wording import fire_story
from optiwind_desktop.ui.workspaces.replay import panel_text
from optiwind_desktop.ui.workspaces.replay.model import ReplayModel
from optiwind_desktop.ui.workspaces.replay.scoreboard import ROW, scoreboard

LONG_SEARCH = 60
READING_MS = 300
"""While the day plays, no part is rewritten faster than it could be read."""
BRIEFING_LINES = 4
"""Any more would push the decision out of sight, and are left to the tooltip."""


class Panel(QFrame):
    def __init__(self, model: ReplayModel) -> None:
        super().__init__()
        self.setProperty("role", "panel")
        self.setFixedWidth(PANEL_WIDTH + 20)
        self._line_up = model
        self._told: tuple[Run, int | None] | None = None
        self._parts = deque((self._show_scores, self._show_fires, self._show_decision))
        self._turn_watch = QElapsedTimer()
        self._turn_watch.start()
        self.title, self.terms = label(role="heading", wrap=True), label(role="small", wrap=True)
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
        self._when = label(role="section")
        self.occasion, self.reason = label(role="muted", wrap=True), label(role="strong", wrap=True)
        self.compared, self.given_up = label(role="small", wrap=True), label(role="error", wrap=True)
        self.story = Banner()
        self._count = label(role="section")
        self._count.setFixedSize(PANEL_WIDTH - GAP, 16)  # or each new count would lay the window out again
        self.fires = Table("Open fires", ("Fire", "Weight", "Arrival", "To spare"), numeric=(1, 2, 3))
        self.fires.setMinimumHeight(104)
        text = column(
            column(self.title, self.briefing, self.terms, row(self.invented, None), gap=2),
            column(self._total, self._scores, self.standing, gap=TIGHT),
            row((self._progress, 1), self.stop, self.longer),
            self.promise,
            column(self._when, self.occasion, self.reason, self.given_up, self.compared, gap=2),
            self.story,
            None,
            gap=GAP,
            margin=(GAP, NEAR),
        )
        fires = column(self._count, self.fires, gap=TIGHT, margin=(GAP, NEAR))
        self.setLayout(column((scrolling(text), 5), (fires, 2), gap=0))
        model.progressed.connect(lambda share: self._progress.setValue(round(100 * share)))

    def show_day(self, scene: Scene | None, made: Promise | None) -> None:
        """What does not move with the clock."""
        model, solution = self._line_up, self._line_up.solution
        busy = model.playing or model.solving
        self._progress.setVisible(busy)
        self.stop.setVisible(busy)
        self.longer.setVisible(scene is not None and not busy and not (solution and solution.proven))
        self.promise.say(made.sentence if made else "", "good" if made and made.applies else "info")
        self.invented.setVisible(scene is not None and scene.run.scenario.invented)
        self._brief(scene.run.scenario.briefing if scene else "")
        self._scores.setFixedHeight(ROW * len(scene.runs) if scene else 0)
        if scene is None:
            for line in (self.terms, self._total, self._count, self._when, *self._decision_lines):
                line.clear()
            self.title.setText("Working…" if busy else "")
            self.standing.clear()
            self.story.say("")
            self.fires.show_rows([])
            self._told = None
            return
        run, units = scene.run, scene.run.scenario.units
        self.title.setText(run.scenario.title or "Untitled")
        self.title.setToolTip(tip(run.scenario.credit))
        self.terms.setText(panel_text.terms(run))
        self._total.setText(f"SERVED SO FAR, OF {units.amount(run.total_weight)}")
        searching = "Searching for the best route…" if model.solving else ""
        self.standing.setText(panel_text.standing(run, solution) if solution else searching)

    def show_moment(self, scene: Scene) -> None:
        self._turn_watch.restart()
        for show in self._parts:
            show(scene)

    def keep_up(self, scene: Scene) -> None:
        """For each frame of a playing day. The parts take turns, so that no frame pays for them all."""
        if self._turn_watch.hasExpired(READING_MS // len(self._parts)):
            self._turn_watch.restart()
            self._parts.rotate()
            self._parts[0](scene)

    def _show_scores(self, scene: Scene) -> None:
        self._scores.show_picture(partial(scoreboard, scene=scene))
        self.story.say("" if scene.fire is None else fire_story(scene.run, scene.fire, scene.now))

    def _show_fires(self, scene: Scene) -> None:
        rows = panel_text.open_fires(scene.run, scene.now)
        self._count.setText(f"OPEN FIRES: {len(rows)}")
        self.fires.show_rows(rows)
        if self.fires.key != scene.fire:
            self.fires.select(scene.fire)

    def _show_decision(self, scene: Scene) -> None:
        run = scene.run
        index = run.decision_at(scene.now) if scene.decision is None else scene.decision
        if self._told is None or self._told[0] is not run or self._told[1] != index:
            self._told = run, index
            self._tell(run, index)

    @property
    def _decision_lines(self) -> tuple[QLabel, ...]:
        return self.occasion, self.reason, self.given_up, self.compared

    def _brief(self, text: str) -> None:
        shown = " ".join(wrapped(" ".join(text.split()), PANEL_WIDTH - WIDE, most=BRIEFING_LINES))
        self.briefing.setText(shown)
        self.briefing.setToolTip("" if shown == text else tip(text))
        self.briefing.setVisible(bool(shown))

    def _tell(self, run: Run, index: int | None) -> None:
        clock = run.scenario.units.clock
        heading = "" if index is None else f"DECISION {index + 1} OF {len(run.decisions)}, AT "
        self._when.setText("" if index is None else heading + clock(run.decisions[index].time))
        tellers = panel_text.occasion, panel_text.order_text, panel_text.given_up, panel_text.compared
        for line, tell in zip(self._decision_lines, tellers, strict=True):
            line.setText("" if index is None else tell(run, index))
            line.setVisible(bool(line.text()))
