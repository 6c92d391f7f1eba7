"""What takes the panel's place when an exercise is over."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QElapsedTimer, Qt
from PySide6.QtWidgets import QPushButton, QWidget

from optiwind_desktop.drawing.core.crews import short_names
from optiwind_desktop.game import FireState, Run
from optiwind_desktop.text.numbers import format_number, pluralise
from optiwind_desktop.training.aids.briefing import has_priorities
from optiwind_desktop.training.course.lessons import lesson_after
from optiwind_desktop.training.course.outcome import Outcome, beside_par, lesson_of, outcome, race_result
from optiwind_desktop.training.debrief.par import par_of
from optiwind_desktop.training.debrief.summary import PAR
from optiwind_desktop.training.playing.circumstances import circumstances_of
from optiwind_desktop.ui.widgets.basic import Banner, Tone, button, column, label, row, set_role
from optiwind_desktop.ui.widgets.icons import set_icon
from optiwind_desktop.ui.widgets.jobs import Job
from optiwind_desktop.ui.widgets.table import Table, TableRow
from optiwind_desktop.ui.widgets.theme import GAP, NEAR, WIDE

MOST_FIRES_IN_A_THREAD = 12
"""Par for a longer day takes long enough to be worth a process, which leaves the window quick."""
SETTLE_MS = 1500
"""Enter is ignored for this long, since the trainee may have been pressing it to give orders."""


class ResultActions(NamedTuple):
    """What the result's buttons do."""

    debrief: Callable[[], object]
    hand_in: Callable[[], object]
    again: Callable[[], object]
    lesson: Callable[[str], object]
    leave: Callable[[], object]
    proof: Callable[[], object] | None
    """None unless the fires came from an adversary."""


class ResultPanel(QWidget):
    """The verdict, the score, what became of each fire, and what to do next."""

    def __init__(self, run: Run, actions: ResultActions) -> None:
        super().__init__()
        self._run = run
        self._since_enter = QElapsedTimer()
        self._since_enter.start()
        result = outcome(run)
        self.headline = label(result.headline, "display", wrap=True)
        self.par = label(role="heading", wrap=True)
        self.par.setToolTip(PAR)
        self.verdict = Banner()
        self.opponent = label(role="strong", wrap=True)
        buttons = _next_steps(run, result, actions)
        self.first = buttons[0]
        set_role(self.first, "primary")
        set_icon(self.first, self.first.property("icon_name"))  # again, in the colour for that role
        total = run.scenario.units.amount(run.total_weight)
        score = label(f"Saved {format_number(run.served_weight)} of {total}", "heading", wrap=True)
        fires = f"{len(run.services)} of {pluralise(len(run.fires), 'fire')}"
        tally = label(f"{fires} reached" if run.finished else f"{fires} reached by then", "muted")
        self.setLayout(
            column(
                self.headline,
                column(score, self.par, tally, gap=0),
                self.verdict,
                self.opponent,
                column(*buttons, button("Save to hand in…", actions.hand_in, icon="save"), gap=NEAR),
                (_fates(run), 1),
                row(button("All exercises", actions.leave, "quiet", "previous"), None),
                gap=GAP,
                margin=WIDE,
            )
        )
        tones: dict[bool | None, Tone] = {True: "good", False: "warning", None: "info"}
        self.verdict.say(result.detail, tones[result.success])
        self.opponent.hide()
        self._find_par()

    def press_enter(self) -> None:
        """Take the first of the next steps, unless Enter has been going ever since the result appeared."""
        if self._since_enter.restart() >= SETTLE_MS:
            self.first.click()

    def show_opponent(self, opponent: Run | None) -> None:
        """Say how the opponent did, if there is one."""
        if opponent is not None:
            self.opponent.setText(race_result(self._run, opponent))
            self.opponent.show()

    def _find_par(self) -> None:
        """An adversary's fires answer one player's orders, so no other's score on them would be a par."""
        run = self._run
        if circumstances_of(run).adversary or not run.fires:
            self.par.hide()
            return
        self.par.setText("Par: working it out…")
        job = Job(self, process=len(run.fires) > MOST_FIRES_IN_A_THREAD)
        job.done.connect(lambda par: self.par.setText(beside_par(run, par.weight)))
        job.failed.connect(self.par.hide)  # the day is too long to grade, as the debrief will say
        job.start(par_of, run, report_as="progress")


def _next_steps(run: Run, result: Outcome, actions: ResultActions) -> list[QPushButton]:
    """The buttons, the likeliest first."""
    buttons = [
        button("Debrief", actions.debrief, icon="debrief"),
        button("Try again", actions.again, icon="again"),
    ]
    if result.success is False:
        buttons.reverse()
    lesson = lesson_of(run)
    following = lesson_after(lesson) if lesson and result.success else None
    if following is not None:
        buttons.insert(0, button("Next lesson", lambda: actions.lesson(following.key), icon="next"))
    if actions.proof is not None:
        buttons.append(button("Read the proof", actions.proof, icon="proofs"))
    return buttons


def _fates(run: Run) -> Table:
    clock = run.scenario.units.clock
    several = len(run.paths) > 1
    names = dict(zip((crew.id for crew in run.rules.crews), short_names(run.rules.crews), strict=True))
    rows = []
    for fire in run.fires:
        cells = [fire.label, fire.priority or format_number(fire.weight)]
        service = run.service(fire.id)
        crew = run.crew_of(fire.id)
        if service is not None and crew is not None:
            fate = (
                f"{names[crew.id]} at {clock(service.time)}" if several else f"saved at {clock(service.time)}"
            )
            rows.append(TableRow(fire.id, [*cells, fate], "served"))
        elif run.state(fire, run.end) is FireState.OPEN:
            rows.append(TableRow(fire.id, [*cells, "still open"]))
        else:
            rows.append(TableRow(fire.id, [*cells, "lost"], "muted"))
    headers = "Fire", "Priority" if has_priorities(run.scenario) else "Weight", "Outcome"
    table = Table("What became of each fire", headers, numeric=(1, 2))
    table.setTextElideMode(Qt.TextElideMode.ElideMiddle)
    table.show_rows(rows)
    return table
