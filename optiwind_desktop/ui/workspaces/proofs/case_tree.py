"""The case tree beside the step, which the mouse or the arrow keys walk."""

from PySide6.QtCore import QEvent, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter

from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.drawing.proofs.tree import PlacedCase, lay_out, tree_picture
from optiwind_desktop.proofs.framework.figures import CaseNode
from optiwind_desktop.proofs.framework.notation import format_value, plain
from optiwind_desktop.theory.games import KEEP, TURN
from optiwind_desktop.ui.widgets.picture import PictureWidget
from optiwind_desktop.ui.widgets.theme import TIGHT

ARROWS = (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_Left, Qt.Key.Key_Right)


class CaseTree(PictureWidget):
    """A proof's case tree as a widget."""

    picked = Signal(str)
    """The moves down to a node."""

    def __init__(self) -> None:
        super().__init__("Case tree", self._paint)
        self._root = CaseNode("", "")
        self._taken = ""
        self._cursor: str | None = None
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)

    def show_cases(self, root: CaseNode, taken: str, cursor: str | None) -> None:
        """Show a tree, with the branch `taken` marked and the node `cursor` ringed."""
        self._root = root
        self._taken = taken
        self._cursor = cursor
        leaf = root.leaf(taken)
        moves = ", ".join("keep" if move == KEEP else "turn" for move in taken)
        self.setAccessibleDescription(
            f"{moves}: the crew {plain(leaf.label)}, and gets {format_value(leaf.best)}"
        )
        self.update()

    def nodes(self) -> list[PlacedCase]:
        """Each node that is drawn, with its box."""
        return lay_out(self._root, self._room(), self._taken)

    def event(self, event: QEvent) -> bool:
        if (
            event.type() == QEvent.Type.ShortcutOverride
            and isinstance(event, QKeyEvent)
            and event.key() in ARROWS
        ):
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        here = self._cursor
        if event.key() not in ARROWS:
            super().keyPressEvent(event)
        elif here is None:
            self.picked.emit("")
        else:
            # At a leaf there is nothing to choose, so up and down change the last choice.
            fork = here[:-1] if here == self._taken else here
            goals = (fork + KEEP, fork + TURN, here[:-1], self._taken[: len(here) + 1])
            self.picked.emit(goals[ARROWS.index(Qt.Key(event.key()))])

    def mousePressEvent(self, event: QMouseEvent) -> None:
        for node in self.nodes():
            if node.box.contains(event.position()):
                self.picked.emit(node.case.moves)
                return

    def _room(self) -> QRectF:
        return QRectF(self.rect()).adjusted(TIGHT, TIGHT, -TIGHT, -TIGHT)

    def _paint(self, painter: QPainter, rect: QRectF, theme: Theme) -> None:
        tree_picture(painter, self._room(), theme, self._root, self._taken, self._cursor)
