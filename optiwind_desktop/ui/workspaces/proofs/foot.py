"""The bar under a step: back and next, and whatever the step asks of the reader."""

from typing import NamedTuple

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QProgressBar, QPushButton

from optiwind_desktop.proofs.catalogue import PROOFS
from optiwind_desktop.proofs.framework.reading import OPENING, Reading
from optiwind_desktop.theory.games import KEEP, TURN
from optiwind_desktop.ui.widgets.basic import button, framed, label, row, set_role, tool
from optiwind_desktop.ui.widgets.jobs import Job
from optiwind_desktop.ui.widgets.theme import GAP, NEAR


class FootActions(NamedTuple):
    """The page's commands that have a button in the foot."""

    back: QAction
    next: QAction
    replay: QAction
    general: QAction
    picture_only: QAction
    keep: QAction
    turn: QAction
    level: QAction
    next_proof: QAction
    present: QAction


def action_button(text: str, action: QAction, icon: str = "") -> QPushButton:
    """A button with words of its own, which is enabled while its command is."""
    widget = button(text, action.trigger, icon=icon)
    widget.setToolTip(action.toolTip())
    action.enabledChanged.connect(widget.setEnabled)
    return widget


class Foot(QFrame):
    """Shows only the controls that the present step has a use for, and a handout's progress."""

    form_chosen = Signal(bool)
    """True for a corrected step as the paper prints it, and False for our form."""

    def __init__(self, actions: FootActions, handout: Job) -> None:
        super().__init__()
        self.setProperty("role", "foot")
        self._actions = actions
        self.keep = action_button("Keep going  (K)", actions.keep)
        self.turn = action_button("Turn  (T)", actions.turn)
        self.printed = button("As printed", lambda: self.form_chosen.emit(True))
        self.corrected = button("Corrected", lambda: self.form_chosen.emit(False))
        self._level = action_button("", actions.level)
        self._picture_only = tool(actions.picture_only, with_text=True)
        self._choices = framed(row(label("Your move:"), self.keep, self.turn))
        self._forms = framed(row(label("A correction (E):"), self.printed, self.corrected))
        self._weights = framed(row(label("Drag a bar, or press W, ↑ and ↓", "muted"), self._level))
        self._status = label(role="muted", wrap=True)
        self._status.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self._progress = QProgressBar(textVisible=False)
        self._progress.setMaximumWidth(100)
        self._writing = framed(row(self._progress, button("Cancel the handout", handout.cancel, "quiet")))
        self._next_proof = button("Next proof", actions.next_proof.trigger, "quiet")
        self._leave = button("Leave  (Esc)", actions.present.trigger, "quiet")
        walking = action_button("Back", actions.back, "previous"), action_button("Next", actions.next, "next")
        views = tool(actions.replay), tool(actions.general, with_text=True), self._picture_only
        contexts = self._choices, self._forms, self._weights
        rest = (self._status, 1), self._writing, self._next_proof, self._leave
        self.setLayout(row(*walking, *views, GAP, *contexts, *rest, margin=(GAP, NEAR)))
        self._writing.hide()
        handout.reported.connect(lambda share: self._progress.setValue(round(100 * share)))
        handout.busy_changed.connect(self._progress.reset)
        handout.busy_changed.connect(self._writing.setVisible)

    def show_reading(self, reading: Reading, presenting: bool, loading: bool) -> None:
        """Follow the reader's step. `loading` is true while another n, T or proof is worked out."""
        step = reading.corrected_step
        chart = reading.weights
        chosen = reading.answer_to(step)
        picture_only = self._actions.picture_only.isChecked()
        for widget, is_marked in (
            (self.keep, chosen == KEEP),
            (self.turn, chosen == TURN),
            (self.printed, reading.printed),
            (self.corrected, not reading.printed),
        ):
            set_role(widget, "primary" if is_marked else "")
        self._level.setText("Start again  (L)" if chart and chart.values == chart.best else "Level them  (L)")
        self._picture_only.setVisible(presenting or picture_only)
        self._choices.setVisible(step.choice is not None)
        self._forms.setVisible(step.erratum is not None)
        self._weights.setVisible(chart is not None)
        self._leave.setVisible(presenting)
        is_last_proof = reading.proof.name == list(PROOFS)[-1]
        self._next_proof.setVisible(not self._actions.next.isEnabled() and not is_last_proof)
        # A presentation has no outline, so what is being proved shows here while there is room.
        has_room = step.choice is None and step.erratum is None and chart is None
        if loading:
            self._status.setText("Working it out…")
        elif presenting and has_room and reading.index != OPENING and not picture_only:
            self._status.setText(reading.proof.statement)
        else:
            self._status.clear()
