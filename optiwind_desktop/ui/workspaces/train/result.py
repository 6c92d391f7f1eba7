"""What takes the panel's place when an exercise is over."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtWidgets import QWidget

from optiwind_desktop.game import Run
from optiwind_desktop.text.numbers import format_number
from optiwind_desktop.training.course.lessons import lesson_after
from optiwind_desktop.training.course.outcome import lesson_of, outcome, race_result
from optiwind_desktop.ui.widgets.basic import Banner, button, column, label, row
from optiwind_desktop.ui.widgets.table import Row, Table
from optiwind_desktop.ui.widgets.theme import GAP, NEAR, WIDE
from optiwind_desktop.ui.workspaces.train.panel import score_line


class ResultActions(NamedTuple):
    debrief: Callable[[], object]
    hand_in: Callable[[], object]
    again: Callable[[], object]
    lesson: Callable[[str], object]
    leave: Callable[[], object]
    proof: Callable[[], object] | None
    """None unless the fires came from an adversary."""


def _fates(run: Run) -> Table:
    rows = []
    for fire in run.fires:
        service = run.service(fire.id)
        fate = f"saved at {run.scenario.units.clock(service.time)}" if service else "lost"
        rows.append(
            Row(fire.id, (fire.label, format_number(fire.weight), fate), "served" if service else "muted")
        )
    table = Table("What became of each fire", ("Fire", "Weight", "Outcome"), numeric=(1, 2))
    table.show_rows(rows)
    return table


class ResultPanel(QWidget):
    def __init__(self, run: Run, then: ResultActions) -> None:
        super().__init__()
        self._run, result, lesson = run, outcome(run), lesson_of(run)
        following = lesson_after(lesson) if lesson and result.success else None
        retry_first = result.success is False
        amount = run.scenario.units.amount
        self.headline = label(result.headline, "display", wrap=True)
        self.verdict = Banner()
        self.rival = label(role="strong", wrap=True)
        debrief = button("Debrief", then.debrief, "" if following or retry_first else "primary", "debrief")
        again = button("Try again", then.again, "primary" if retry_first else "", "again")
        buttons = [again, debrief] if retry_first else [debrief, again]
        if following is not None:
            buttons.insert(0, button("Next lesson", lambda: then.lesson(following.key), "primary", "next"))
        if then.proof is not None:
            buttons.append(button("Read the proof", then.proof, icon="proofs"))
        self.first = buttons[0]
        self.setLayout(
            column(
                self.headline,
                column(
                    label(
                        f"Saved {format_number(run.served_weight)} of {amount(run.total_weight)}",
                        "heading",
                        wrap=True,
                    ),
                    label(score_line(run, None), "muted"),
                    gap=0,
                ),
                self.verdict,
                self.rival,
                column(*buttons, button("Save to hand in…", then.hand_in, icon="save"), gap=NEAR),
                (_fates(run), 1),
                row(button("All exercises", then.leave, "quiet", "previous"), None),
                gap=GAP,
                margin=WIDE,
            )
        )
        self.verdict.say(result.detail, "good" if result.success else "warning" if retry_first else "info")
        self.rival.hide()

    def show_rival(self, rival: Run | None) -> None:
        if rival is None:
            return
        self.rival.setText(race_result(self._run, rival))
        self.rival.show()
