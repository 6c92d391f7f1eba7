"""The bar that chooses who drives, who is laid over, and where the fires come from."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFrame, QLineEdit, QMenu, QSpinBox, QToolButton

from optiwind_desktop.adversaries import ADVERSARIES, MAX_DUEL_FIRES
from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Run
from optiwind_desktop.policies import POLICIES, driver_title
from optiwind_desktop.territory.numbers import exact
from optiwind_desktop.theory import format_delay
from optiwind_desktop.ui.widgets.basic import button, combo, framed, label, row, set_role, tip
from optiwind_desktop.ui.widgets.theme import GAP, NEAR
from optiwind_desktop.ui.workspaces.replay.model import OPTIMUM, OWN, Duel, ReplayModel


class Chooser(QFrame):
    adversary_chosen = Signal(str)
    """With an empty name for the scenario's own fires."""

    def __init__(self, model: ReplayModel, *buttons: QToolButton) -> None:
        """The first two buttons give up their words when an adversary's terms need the room."""
        super().__init__()
        self.setProperty("role", "bar")
        self._line_up, self._yielding = model, buttons[:2]
        self.policy = combo("Policy", ((entry.title, name) for name, entry in POLICIES.items()))
        for place, entry in enumerate(POLICIES.values()):
            self.policy.setItemData(place, entry.summary, Qt.ItemDataRole.ToolTipRole)
        self.policy.setFixedWidth(176)
        self.policy.activated.connect(lambda: model.choose(self.policy.currentData()))

        self.overlays = QMenu("Lay over", self)
        for name, title in {OPTIMUM: "Optimum", **{e.name: e.title for e in POLICIES.values()}}.items():
            action = self.overlays.addAction(title)
            action.setData(name)
            action.setCheckable(True)
            action.triggered.connect(lambda on, name=name: self._lay_over(name, on))
        lay_over = button("Lay over", role="menu")
        lay_over.setMenu(self.overlays)

        choices = ((f"Adversary: {entry.title}", name) for name, entry in ADVERSARIES.items())
        self.fires = combo("Source of fires", [("As in the scenario", ""), *choices])
        for place, adversary in enumerate(ADVERSARIES.values(), start=1):
            self.fires.setItemData(place, tip(adversary.summary), Qt.ItemDataRole.ToolTipRole)
        self.fires.setFixedWidth(220)
        self.fires.view().setMinimumWidth(320)
        self.fires.activated.connect(lambda: self.adversary_chosen.emit(self.fires.currentData()))
        self.n = QSpinBox(minimum=1, maximum=MAX_DUEL_FIRES)
        self.n.setKeyboardTracking(False)
        self.n.setAccessibleName("Most fires, n")
        self.n.valueChanged.connect(self._retune)
        self.delay = QLineEdit()
        self.delay.setAccessibleName("Delay, T")
        self.delay.setToolTip(
            "The delay, where crossing the territory takes 2. Fractions such as 2/3 are exact."
        )
        self.delay.setFixedWidth(64)
        self.delay.editingFinished.connect(self._retune)
        self._terms = framed(row(label("n", "muted"), self.n, label("T", "muted"), self.delay))
        self._terms.hide()
        for box in (self.policy, self.fires):
            box.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setLayout(
            row(
                *(label("Policy", "muted"), self.policy, lay_over, NEAR),
                *(label("Fires", "muted"), self.fires, self._terms, None, *buttons),
                margin=(GAP, NEAR),
            )
        )
        model.changed.connect(self._follow)

    def _follow(self) -> None:
        model, source = self._line_up, self._line_up.source
        if self.policy.itemData(0) == OWN:
            self.policy.removeItem(0)
        if isinstance(source, Run):
            self.policy.insertItem(0, f"As played: {driver_title(source.driver)}", OWN)
        self.policy.setCurrentIndex(self.policy.findData(OWN if model.recorded else model.policy))
        for action in self.overlays.actions():
            action.setChecked(action.data() in model.overlays)
        style = Qt.ToolButtonStyle
        for each in self._yielding:
            each.setToolButtonStyle(
                style.ToolButtonIconOnly if isinstance(source, Duel) else style.ToolButtonTextBesideIcon
            )
        self._terms.setVisible(isinstance(source, Duel))
        self.fires.setCurrentIndex(self.fires.findData(source.adversary) if isinstance(source, Duel) else 0)
        if isinstance(source, Duel):
            self.n.blockSignals(True)
            self.n.setValue(source.n)
            self.n.blockSignals(False)
            if not self.delay.isModified():
                self.delay.setText(format_delay(source.delay))
                set_role(self.delay, "")

    def _lay_over(self, name: str, on: bool) -> None:
        others = [other for other in self._line_up.overlays if other != name]
        self._line_up.lay_over([*others, name] if on else others)

    def _retune(self) -> None:
        source = self._line_up.source
        if not isinstance(source, Duel):
            return
        try:
            tuned = source._replace(n=self.n.value(), delay=exact(self.delay.text()))
        except InputError as error:
            set_role(self.delay, "error")
            self._line_up.refuse(f"T: {error}")
            return
        self.delay.setModified(False)
        if tuned != source or self._line_up.problem:
            self._line_up.show(tuned)
