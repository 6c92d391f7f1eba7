"""Beside the map: the score, the order in hand, the open fires, advice, and the trainee's reasons."""

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QComboBox, QLabel, QLineEdit, QWidget

from optiwind_desktop.game import Run
from optiwind_desktop.text.numbers import format_number
from optiwind_desktop.training.aids.hints import hint
from optiwind_desktop.training.aids.narration import Preview, listed, order_text, too_late
from optiwind_desktop.training.playing.setup import OPPONENTS, Assistance
from optiwind_desktop.ui.widgets.basic import Banner, TextRole, column, combo, label, row, set_role
from optiwind_desktop.ui.widgets.jobs import Job
from optiwind_desktop.ui.widgets.theme import GAP, NEAR, TIGHT, WIDE
from optiwind_desktop.ui.workspaces.train.fire_list import PLAIN_SORTINGS, SORTINGS, FireList
from optiwind_desktop.ui.workspaces.train.session import Session

LINE = 18
MOST_REASON = 500


def score_line(run: Run, rival: Run | None) -> str:
    fires = f"{len(run.services)} of {len(run.fires)} fire{'' if len(run.fires) == 1 else 's'}"
    line = fires if run.finished else f"{fires} so far"
    return (
        line
        if rival is None
        else f"{line}  ·  {OPPONENTS[rival.driver.name]}: {format_number(rival.served_weight)}"
    )


def _lines(count: int, role: TextRole = "") -> QLabel:
    """Of a fixed height, so that the list under the pointer stays where it is."""
    text = label(role=role, wrap=True)
    text.setFixedHeight(count * LINE + 2)
    text.setAlignment(Qt.AlignmentFlag.AlignTop)
    return text


class ReasonField(QLineEdit):
    entered = Signal()
    left = Signal()

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent) and _leaves(event):
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if _leaves(event):
            self.left.emit()
        else:
            super().keyPressEvent(event)

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        self.entered.emit()


def _leaves(event: QKeyEvent) -> bool:
    return event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Escape)


class Panel(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._aided = session.setup.assistance is not Assistance.NONE
        self._orders: list[tuple[int, str]] | None = None
        self._hinting = Job(self)
        self.score, self.tally = label(role="title"), label(role="muted")
        self.order, self.preview = _lines(2, "strong"), _lines(3)
        self.fires = FireList(self._aided, session.setup.scenario.units)
        sortings = SORTINGS if self._aided else PLAIN_SORTINGS
        self.sorting = combo("Order of the list", ((text, key) for key, text in sortings.items()))
        self.hint = Banner()
        self.hint.setFixedHeight(3 * LINE + 2 * NEAR + 2)
        self._hinting.done.connect(lambda text: self.hint.say(f"Hint: {text}"))
        self.explained = combo("The order to explain")
        self.explained.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.explained.activated.connect(self._show_reason)
        for box in (self.sorting, self.explained):
            box.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.reason = ReasonField(maxLength=MOST_REASON, placeholderText="Why? Press R to give a reason")
        self.reason.setAccessibleName("Reason for the order")
        self.reason.entered.connect(session.pause)
        self.reason.textEdited.connect(self._explain)
        self.setLayout(
            column(
                column(self.score, self.tally, gap=0),
                column(label("ORDER", "section"), self.order, gap=0),
                row(label("OPEN FIRES", "section"), None, self.sorting),
                (self.fires, 1),
                self.preview,
                self.hint,
                column(self.explained, self.reason, gap=TIGHT),
                gap=NEAR,
                margin=(WIDE, GAP),
            )
        )
        self.preview.setVisible(self._aided)
        self.hint.say("Hint: …" if session.setup.assistance is Assistance.HINTS else "")

    def show_moment(self, pointed: str | None, preview: Preview | None) -> None:
        session = self._session
        exercise, run = session.exercise, session.exercise.run
        now, plan = exercise.situation, exercise.plan_of()
        self.score.setText(f"{run.scenario.units.amount(run.served_weight)} saved")
        self.tally.setText(score_line(run, session.opponent_run))
        late = too_late(now, plan) if self._aided else []
        order = order_text(run, exercise.order_of())
        self.order.setText(f"This order is too late for {listed(late)}" if late else order)
        set_role(self.order, "error" if late else "strong")
        self.fires.show_fires(now, plan, preview.costs if preview else (), self.sorting.currentData())
        self.fires.select(pointed)
        idle = "Point at a fire to see the route, and what it would cost." if now.open else ""
        if pointed in exercise.order_of().then:
            idle = "This fire is in the queue. Shift-click it to take it out."
        self.preview.setText(preview.sentence if preview else idle)
        set_role(self.preview, "" if preview else "muted")

    def show_event(self) -> None:
        exercise = self._session.exercise
        if self._session.setup.assistance is Assistance.HINTS:
            self._hinting.start(hint, exercise.situation, exercise.plan_of())
        run, clock = exercise.run, exercise.run.scenario.units.clock
        own = ((index, run.decisions[index]) for index in reversed(exercise.own_decisions()))
        orders = [(index, f"{clock(each.time)}  {order_text(run, each.order)}") for index, each in own]
        if orders != self._orders:
            self._orders = orders
            self.explained.clear()
            for index, text in orders:
                self.explained.addItem(text, index)
            if not orders:
                self.explained.addItem("No order given yet")
            self.explained.setEnabled(bool(orders))
            self.reason.setEnabled(bool(orders))
            self._show_reason()

    def _show_reason(self) -> None:
        index = self.explained.currentData()
        text = "" if index is None else self._session.exercise.run.decisions[index].order.reason
        if text != self.reason.text().strip():
            self.reason.setText(text)

    def _explain(self, text: str) -> None:
        self._session.exercise.explain(text, self.explained.currentData())
