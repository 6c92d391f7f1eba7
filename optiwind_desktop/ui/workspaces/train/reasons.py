"""Where the trainee gives the reason for an order."""

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QComboBox, QLineEdit, QWidget

from optiwind_desktop.training.aids.narration import decision_with_queue
from optiwind_desktop.ui.widgets.basic import column, combo
from optiwind_desktop.ui.widgets.theme import TIGHT
from optiwind_desktop.ui.workspaces.train.session import Session

MOST_REASON = 500
LEAVING_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Escape)


class ReasonField(QLineEdit):
    """A line of text that Enter and Escape leave, though the workspace has other uses for those keys."""

    entered = Signal()
    left = Signal()

    def event(self, event: QEvent) -> bool:
        overriding = event.type() == QEvent.Type.ShortcutOverride
        if overriding and isinstance(event, QKeyEvent) and event.key() in LEAVING_KEYS:
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in LEAVING_KEYS:
            self.left.emit()
        else:
            super().keyPressEvent(event)

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        self.entered.emit()


class Reasons(QWidget):
    """The trainee's orders, latest first, over a field for the reason of the one that is chosen."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._exercise = session.exercise
        self._listed: list[tuple[int, str]] | None = None
        self.orders = combo("The order to explain")
        self.orders.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.orders.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.orders.activated.connect(self._show_reason)
        self.field = ReasonField(maxLength=MOST_REASON, placeholderText="Why? Press R to give a reason")
        self.field.setAccessibleName("Reason for the order")
        self.field.entered.connect(session.pause)
        self.field.textEdited.connect(self._explain)
        self.setLayout(column(self.orders, self.field, gap=TIGHT))

    def show_orders(self) -> None:
        """List the orders given so far, and choose the latest if there is a new one."""
        run = self._exercise.run
        clock = run.scenario.units.clock
        orders = [
            (index, f"{clock(run.decisions[index].time)}  {decision_with_queue(run, index)}")
            for index in reversed(self._exercise.own_decisions())
        ]
        # What is being typed stays with its order, whatever a clock that cannot be paused brings.
        if orders == self._listed or (self._listed and self.field.hasFocus()):
            return
        self._listed = orders
        self.orders.clear()
        for index, text in orders:
            self.orders.addItem(text, index)
        if orders:
            self.orders.setCurrentIndex(self.orders.findData(self._exercise.latest_decision()))
        else:
            self.orders.addItem("No order given yet")
        self.setEnabled(bool(orders))
        self._show_reason()

    def _show_reason(self) -> None:
        index = self.orders.currentData()
        text = "" if index is None else self._exercise.run.decisions[index].order.reason
        if text != self.field.text().strip():
            self.field.setText(text)

    def _explain(self, text: str) -> None:
        self._exercise.explain(text, self.orders.currentData())
