"""The open fires, as a list to point at, to click and to drag from."""

from collections.abc import Collection

from PySide6.QtCore import QEvent, QPoint, Qt, Signal
from PySide6.QtGui import QMouseEvent

from optiwind_desktop.game import ReleasedFire, Situation
from optiwind_desktop.training.aids.fire_list import OpenFireRows, keep_places
from optiwind_desktop.ui.widgets.table import Table, TableRow


class FireList(Table):
    """The list. While the pointer is over it, no row moves, and it scrolls only by the wheel or the keys."""

    fire_clicked = Signal(str, object)
    pointed = Signal(object)
    left = Signal()
    """The pointer has gone, so the rows may be put in order again."""

    def __init__(self, listing: OpenFireRows) -> None:
        super().__init__("Open fires", listing.headers, numeric=(1, 2, 3))
        self.open_fires: list[str] = []
        """The ids of the open fires, from the top."""
        self._listing = listing
        self._pointer: QPoint | None = None
        self._pressed: str | None = None
        self.setMouseTracking(True)
        self.setAutoScroll(False)
        self.setTextElideMode(Qt.TextElideMode.ElideMiddle)  # names of places often differ only at the end
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # the workspace's keys steer it from anywhere
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.viewport().setCursor(Qt.CursorShape.PointingHandCursor)

    def show_fires(
        self, now: Situation, sorting: str, crew: str | None, costs: Collection[ReleasedFire]
    ) -> None:
        """List the open fires, with the chosen crew's times."""
        rows = {row.fire_id: row for row in self._listing.rows(now, sorting, crew, costs)}
        keys = list(rows)
        if self._pointer is not None:
            keys = keep_places([str(row.key) for row in self.rows], keys, self.fire_at(self._pointer))
        self.open_fires = [key for key in keys if key in rows]
        self.show_rows([TableRow(*(rows.get(key) or self._listing.closed_row(now, key))) for key in keys])

    def reveal(self, fire_id: str | None) -> None:
        """Scroll to a fire that the keyboard has come to."""
        for place, row in enumerate(self.rows):
            if row.key == fire_id:
                self.scrollTo(self.model().index(place, 0))

    def fire_at(self, point: QPoint) -> str | None:
        """The id of the fire at a point of the viewport."""
        index = self.indexAt(point)
        return str(self.rows[index.row()].key) if index.isValid() else None

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pointer = event.position().toPoint()
        self._pressed = self.fire_at(self._pointer) if event.button() == Qt.MouseButton.LeftButton else None

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self._pressed = None  # its first click has been taken, and a second would undo it

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._pressed is not None and self._pressed == self.fire_at(event.position().toPoint()):
            self.fire_clicked.emit(self._pressed, event.modifiers())
        self._pressed = None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._pointer = event.position().toPoint()
        self.pointed.emit(self.fire_at(self._pointer))

    def leaveEvent(self, event: QEvent) -> None:
        self._pointer = None
        self.pointed.emit(None)
        self.left.emit()
