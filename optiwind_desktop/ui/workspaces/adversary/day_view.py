"""The day as a space-time diagram, on which the next fire is aimed and released."""

from fractions import Fraction

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QWheelEvent

from optiwind_desktop.adversaries.by_hand import Reply
from optiwind_desktop.drawing.core.canvas import Frame
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.drawing.proofs.hand_made import hand_made_picture
from optiwind_desktop.territory import Number
from optiwind_desktop.ui.widgets.picture import PictureWidget
from optiwind_desktop.ui.widgets.theme import GAP, WIDE
from optiwind_desktop.ui.workspaces.adversary.fire_form import NextFire

SNAP = 9
"""Within so many pixels, the pointer means an end, or the last moment before the crew arrives."""
GRID = 100
"""The pointer gives places and times in hundredths."""


class DayView(PictureWidget):
    """Shows a reply, and the fire that is being aimed."""

    aimed = Signal(object, object)
    """With the place and the time under the pointer."""
    fired = Signal()
    wheeled = Signal(int)
    """With +1 or -1, for a heavier or a lighter fire."""

    def __init__(self) -> None:
        super().__init__("The day", self._paint)
        self.reply: Reply | None = None
        self.next_fire: NextFire | None = None
        self.with_hindsight = False
        self.frame: Frame | None = None
        """The diagram's axes, as last painted."""
        self._wheel = 0
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMouseTracking(True)
        self.setCursor(Qt.CursorShape.CrossCursor)

    def aim_at(self, page_point: QPointF) -> tuple[Number, Number] | None:
        """The lawful place and time nearest to a point of the diagram. None outside it."""
        if self.reply is None or self.frame is None or not self.frame.rect.contains(page_point):
            return None
        across, up = self.frame.data(page_point)
        time: Number = Fraction(round(across * GRID), GRID)
        place = Fraction(round(up * GRID), GRID)
        if abs(place) >= 1 or abs(self.frame.y(1 if place > 0 else -1) - page_point.y()) <= SNAP:
            place = Fraction(1 if place > 0 else -1)
        arrival = self.reply.arrival()
        if arrival is not None and abs(self.frame.x(arrival[1]) - page_point.x()) <= SNAP:
            time = arrival[1] - Fraction(1, GRID)
        return place, max(time, self.reply.day.earliest)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        # While a field has the keys, a brush of the mouse must not overwrite what is being typed.
        if self.hasFocus() and (aim := self.aim_at(event.position())):
            self.aimed.emit(*aim)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (aim := self.aim_at(event.position())):
            self.aimed.emit(*aim)
            self.fired.emit()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """The first click has released a fire already."""

    def wheelEvent(self, event: QWheelEvent) -> None:
        # A touchpad sends many small turns, where a wheel sends one of 120.
        self._wheel += event.angleDelta().y()
        if abs(self._wheel) >= 120:
            self.wheeled.emit(1 if self._wheel > 0 else -1)
            self._wheel = 0

    def _paint(self, painter: QPainter, rect: QRectF, theme: Theme) -> None:
        if self.reply is not None:
            room = rect.adjusted(GAP, WIDE, -WIDE, -GAP)
            self.frame = hand_made_picture(
                painter, room, theme, self.reply, self.next_fire, self.with_hindsight
            )
