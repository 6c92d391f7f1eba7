"""The controls that say which proof is shown, and for which n and T."""

from fractions import Fraction

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QAbstractSpinBox, QSpinBox, QWidget

from optiwind_desktop.errors import InputError
from optiwind_desktop.proofs.catalogue import PROOFS
from optiwind_desktop.proofs.framework.notation import format_value
from optiwind_desktop.proofs.framework.proof import FINEST, Proof
from optiwind_desktop.territory.numbers import exact
from optiwind_desktop.ui.widgets.basic import combo, label, row
from optiwind_desktop.ui.widgets.theme import GAP


class DelayBox(QAbstractSpinBox):
    """Takes a fraction as typed, such as 1/3, which a decimal spin box would round."""

    stepped = Signal(int)

    def stepBy(self, steps: int) -> None:
        self.stepped.emit(steps)

    def stepEnabled(self) -> QAbstractSpinBox.StepEnabledFlag:
        return self.StepEnabledFlag.StepUpEnabled | self.StepEnabledFlag.StepDownEnabled

    def show_delay(self, delay: Fraction) -> None:
        text = format_value(delay, 13)
        self.lineEdit().setText(str(delay) if "…" in text or "×" in text else text)


class Values(QWidget):
    """Whatever is typed or pressed, `kind`, `n` and `delay` stay inside the proof's range."""

    changed = Signal()
    held = Signal(str)
    """Why a typed delay was not taken as it was."""
    entered = Signal()

    def __init__(self, proof: Proof) -> None:
        super().__init__()
        self.kind = type(proof)
        self.n = proof.n
        self.delay = proof.delay
        self.chooser = combo("Proof", ((_listed(kind), kind.name) for kind in PROOFS.values()))
        self.chooser.setMaxVisibleItems(len(PROOFS))
        self.chooser.setSizeAdjustPolicy(self.chooser.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.chooser.setMinimumContentsLength(20)
        self.chooser.setMaximumWidth(480)
        self.chooser.view().setMinimumWidth(self.chooser.view().sizeHintForColumn(0) + 2 * GAP)
        self.n_box = QSpinBox()
        self.delay_box = DelayBox()
        self.n_box.setKeyboardTracking(False)
        for box, name, width in ((self.n_box, "Number of fires, n", 56), (self.delay_box, "Delay, T", 92)):
            box.setAccessibleName(name)
            box.setToolTip(name)
            box.setFixedWidth(width)
            box.lineEdit().returnPressed.connect(self.entered, Qt.ConnectionType.QueuedConnection)
        self.range = label(role="muted")
        self.setLayout(
            row((self.chooser, 99), GAP, label("n"), self.n_box, label("T"), self.delay_box, self.range, None)
        )
        self._show()
        self.chooser.activated.connect(lambda: self.pick(PROOFS[self.chooser.currentData()]))
        self.n_box.valueChanged.connect(self.set_n)
        self.delay_box.stepped.connect(self.step_delay)
        self.delay_box.editingFinished.connect(self._read_delay)

    def return_to(self, proof: Proof) -> None:
        """Show the values of the proof on screen again, when others could not be worked out."""
        self.kind = type(proof)
        self.n = proof.n
        self.delay = proof.delay
        self._show()

    def pick(self, kind: type[Proof]) -> None:
        """Go to another proof, at its usual values."""
        if kind is not self.kind:
            self.take(kind, kind.usual_n, kind.usual_delay(kind.usual_n))

    def step_proof(self, steps: int) -> None:
        """Go so many proofs down the list."""
        kinds = list(PROOFS.values())
        self.pick(kinds[min(max(kinds.index(self.kind) + steps, 0), len(kinds) - 1)])

    def set_n(self, n: int) -> None:
        """T stays if the new range holds it."""
        if n in self.kind.fires:
            fits = self.kind.delays(n).allows(self.delay)
            self.take(self.kind, n, self.delay if fits else self.kind.usual_delay(n))

    def step_delay(self, steps: int) -> None:
        """Go so many stops up the range of delays."""
        stops = sorted({*self.kind.delays(self.n).stops, self.delay})
        self.take(self.kind, self.n, stops[min(max(stops.index(self.delay) + steps, 0), len(stops) - 1)])

    def _read_delay(self) -> None:
        delays = self.kind.delays(self.n)
        try:
            typed = exact(self.delay_box.text())
        except InputError as error:
            self.held.emit(f"T: {error}")
            self._show()
            return
        delay = delays.hold(typed.limit_denominator(FINEST))
        if delay != typed:
            self.held.emit(f"This proof is shown for {delays}, so T is now {format_value(delay)}.")
        self.take(self.kind, self.n, delay)

    def take(self, kind: type[Proof], n: int, delay: Fraction) -> None:
        """Show these values, and say if they are new."""
        before = (self.kind, self.n, self.delay)
        (self.kind, self.n, self.delay) = (kind, n, delay)
        self._show()
        if before != (kind, n, delay):
            self.changed.emit()

    def _show(self) -> None:
        kind = self.kind
        delays = self.kind.delays(self.n)
        self.chooser.setCurrentIndex(self.chooser.findData(kind.name))
        self.n_box.blockSignals(True)
        self.n_box.setRange(kind.fires[0], kind.fires[-1])
        self.n_box.setValue(self.n)
        self.n_box.blockSignals(False)
        self.n_box.setEnabled(len(kind.fires) > 1)
        self.delay_box.show_delay(self.delay)
        self.delay_box.setEnabled(delays.low < delays.high)
        self.range.setText(f"{kind.fire_range()},  {delays if kind.uses_delay else 'T plays no part'}")


def _listed(kind: type[Proof]) -> str:
    """A proof's title, with the paper's name for its result, or with the remark that it is ours."""
    text = kind.text()
    return f"{kind.title}  (ours)" if text.is_ours else f"{kind.title}  ({text.label})"
