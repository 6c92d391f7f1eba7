"""The bar that chooses who drives, who is laid over, and where the fires come from."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFrame, QLineEdit, QMenu, QSpinBox, QToolButton

from optiwind_desktop.adversaries import ADVERSARIES, MAX_DUEL_FIRES
from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Run
from optiwind_desktop.policies import driver_title
from optiwind_desktop.territory.numbers import exact
from optiwind_desktop.theory import format_delay
from optiwind_desktop.ui.widgets.basic import button, combo, framed, label, literal, row, set_role, tip
from optiwind_desktop.ui.widgets.theme import GAP, NEAR
from optiwind_desktop.ui.workspaces.replay.model import OPTIMUM, OWN, AdversarySource, ReplayModel


class Chooser(QFrame):
    """The bar above the map."""

    adversary_chosen = Signal(str)
    """With an empty name for the scenario's own fires."""

    def __init__(self, model: ReplayModel, *buttons: QToolButton) -> None:
        """The first two buttons give up their words when an adversary's terms need the room."""
        super().__init__()
        self.setProperty("role", "bar")
        self._model = model
        self._yielding = buttons[:2]
        self.policy = combo("Policy")
        self.policy.setFixedWidth(176)
        self.policy.view().setMinimumWidth(240)
        self.policy.activated.connect(lambda: model.choose(self.policy.currentData()))
        self.overlays = QMenu("Lay over", self)
        lay_over = button("Lay over", role="menu")
        lay_over.setMenu(self.overlays)
        self._list_policies()

        choices = ((f"Adversary: {entry.title}", name) for name, entry in ADVERSARIES.items())
        self.fires = combo("Source of fires", [("As in the scenario", ""), *choices])
        self.fires.setToolTip("The scenario's fires, or an adversary's. An adversary plays against one crew.")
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
        model.policies.changed.connect(self._list_policies)

    def _list_policies(self) -> None:
        entries = self._model.policies.entries
        self.policy.clear()
        self.overlays.clear()
        self._offer_overlay(OPTIMUM, "Optimum")
        for place, (name, entry) in enumerate(entries.items()):
            self.policy.addItem(entry.title, name)
            self.policy.setItemData(place, tip(entry.summary), Qt.ItemDataRole.ToolTipRole)
            self._offer_overlay(name, entry.title)

    def _offer_overlay(self, name: str, title: str) -> None:
        action = self.overlays.addAction(literal(title))
        action.setData(name)
        action.setCheckable(True)
        action.triggered.connect(lambda on: self._lay_over(name, on))

    def _follow(self) -> None:
        model = self._model
        source = model.source
        if self.policy.itemData(0) == OWN:
            self.policy.removeItem(0)
        if isinstance(source, Run):
            self.policy.insertItem(0, f"As played: {driver_title(source.driver)}", OWN)
        self.policy.setCurrentIndex(self.policy.findData(OWN if model.recorded else model.policy))
        for action in self.overlays.actions():
            action.setChecked(action.data() in model.overlays)
        style = Qt.ToolButtonStyle.ToolButtonTextBesideIcon
        if isinstance(source, AdversarySource):
            style = Qt.ToolButtonStyle.ToolButtonIconOnly
        for each in self._yielding:
            each.setToolButtonStyle(style)
        self._terms.setVisible(isinstance(source, AdversarySource))
        self.fires.setCurrentIndex(
            self.fires.findData(source.adversary) if isinstance(source, AdversarySource) else 0
        )
        if isinstance(source, AdversarySource):
            self.n.blockSignals(True)
            self.n.setValue(source.n)
            self.n.blockSignals(False)
            if not self.delay.isModified():
                self.delay.setText(format_delay(source.delay))
                set_role(self.delay, "")

    def _lay_over(self, name: str, on: bool) -> None:
        others = [other for other in self._model.overlays if other != name]
        self._model.lay_over([*others, name] if on else others)

    def _retune(self) -> None:
        source = self._model.source
        if not isinstance(source, AdversarySource):
            return
        try:
            tuned = source._replace(n=self.n.value(), delay=exact(self.delay.text()))
        except InputError as error:
            set_role(self.delay, "error")
            self._model.refuse(f"T: {error}")
            return
        self.delay.setModified(False)
        if tuned != source or self._model.problem:
            self._model.show(tuned)
