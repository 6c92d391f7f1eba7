"""The panel at the right: the goal, the score, and the policy's answer to each fire."""

from PySide6.QtWidgets import QFrame, QWidget

from optiwind_desktop.adversaries.by_hand import Reply
from optiwind_desktop.text.numbers import format_number
from optiwind_desktop.ui.widgets.basic import Banner, column, label, row
from optiwind_desktop.ui.widgets.table import Table
from optiwind_desktop.ui.widgets.theme import PANEL_WIDTH, WIDE
from optiwind_desktop.ui.workspaces.adversary import wording


class ReplyPanel(QFrame):
    """Shows a reply in words and numbers, over some buttons."""

    def __init__(self, *buttons: QWidget) -> None:
        super().__init__()
        self.setProperty("role", "panel")
        self.setFixedWidth(PANEL_WIDTH + 4 * WIDE)
        self.rule = label(role="muted", wrap=True)
        self.goal = label(wrap=True)
        self.score = label(role="title")
        self.weights = label(role="muted", wrap=True)
        self.verdict = Banner()
        self.fires = Table("Fires", ("Fire", "Place", "Moment", "Weight", "Answer"), wide=4)
        self.reason = label(wrap=True)
        self._reply: Reply | None = None
        self.fires.chosen.connect(self._explain)
        self.setLayout(
            column(
                label("Play the adversary", "heading"),
                *(self.rule, self.goal, self.score, self.weights, self.verdict),
                *((self.fires, 1), self.reason, row(*buttons, None)),
                margin=WIDE,
            )
        )

    def show_reply(self, reply: Reply) -> None:
        """Show a reply, with the reason for its latest answer."""
        self._reply = reply
        self.goal.setText(wording.goal_text(reply))
        measure = reply.goal.measure
        self.score.setText(f"{measure.capitalize()} {format_number(reply.share(measure), wording.FIGURES)}")
        self.weights.setText(wording.score_text(reply))
        for widget in (self.score, self.weights, self.reason):
            widget.setVisible(bool(reply.day.fires))
        self.verdict.say(*wording.verdict(reply))
        self.fires.show_rows(wording.fire_rows(reply))
        if reply.day.fires:
            self.fires.select(len(reply.day.fires) - 1)
            self._explain(len(reply.day.fires) - 1)

    def show_failure(self, why: str) -> None:
        """Say that the policy gave no reply, in place of the last one."""
        for widget in (self.score, self.weights, self.reason):
            widget.hide()
        self.fires.show_rows([])
        self.verdict.say(f"The policy failed: {why}", "error")

    def _explain(self, index: int) -> None:
        assert self._reply is not None
        self.reason.setText(wording.reason_text(self._reply, self._reply.run.fires[index]))
