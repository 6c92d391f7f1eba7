"""The page as the file will have it, drawn by the same code and only scaled to fit."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QPointF, QRectF, QSize, QSizeF, Qt, Signal
from PySide6.QtGui import QImage, QMouseEvent, QPainter, QPaintEvent, QResizeEvent, QTransform
from PySide6.QtWidgets import QSizePolicy, QWidget

from optiwind_desktop.drawing.core.canvas import brush, pen
from optiwind_desktop.drawing.core.labels import PlacedLabel
from optiwind_desktop.export.figure import Printable
from optiwind_desktop.export.page import MM_AN_INCH
from optiwind_desktop.export.still import render_image
from optiwind_desktop.ui.widgets.theme import WIDE, theming

CHEQUER = 8
LEAST_DRAG = 3


def preview_image(printable: Printable, room: QSize) -> QImage:
    """The page, with as many pixels as fit `room`."""
    page = printable.page
    paper = printable.paper
    dpi = MM_AN_INCH * min(room.width() / page.width, room.height() / page.height)
    return render_image(printable.picture, replace(page, dpi=dpi), paper.theme, paper.transparent)


class PagePreview(QWidget):
    """Shows the page. Its labels can be dragged, and a double click puts one back."""

    resized = Signal()
    label_moved = Signal(str, object)
    """With the label's key, and its offset from its mark, or None to put it back."""

    def __init__(self) -> None:
        super().__init__()
        self.image: QImage | None = None
        self.labels: list[PlacedLabel] = []
        self._dark = False
        self._page_width = 1.0
        self._held: PlacedLabel | None = None
        """The label under the pointer, or being dragged."""
        self._pressed_at: QPointF | None = None
        self._shift = QPointF()
        self.setAccessibleName("Preview")
        self.setMinimumSize(320, 240)
        self.setMouseTracking(True)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    @property
    def room(self) -> QSize:
        """The room for the page, in the screen's own pixels."""
        inside = (self.size() - QSize(2 * WIDE, 2 * WIDE)).expandedTo(QSize(100, 100))
        return inside * self.devicePixelRatioF()

    @property
    def to_screen(self) -> QTransform:
        """From page units to this widget's."""
        sheet = self._sheet()
        scale = sheet.width() / self._page_width or 1
        return QTransform(scale, 0, 0, scale, sheet.left(), sheet.top())

    def show_image(
        self,
        image: QImage | None,
        dark: bool = False,
        labels: Sequence[PlacedLabel] = (),
        page_width: float = 1,
    ) -> None:
        """Show a page. `dark` says which chequers would show a transparent picture's ink."""
        self.image = image
        self.labels = [label for label in labels if label.key]
        self._dark = dark
        self._page_width = page_width
        if self._pressed_at is None:
            self._hold(None)
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.resized.emit()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() is Qt.MouseButton.LeftButton:
            self._hold(self._label_at(event.position()))
            self._pressed_at = None if self._held is None else event.position()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed_at is None:
            self._hold(self._label_at(event.position()))
        else:
            self._shift = (event.position() - self._pressed_at) / self.to_screen.m11()
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        pressed_at = self._pressed_at
        self._pressed_at = None
        if self._held is None or pressed_at is None:
            return
        dragged = event.position() - pressed_at
        if dragged.manhattanLength() >= LEAST_DRAG:
            offset = self._held.box.center() + dragged / self.to_screen.m11() - self._held.page_point
            self.label_moved.emit(self._held.key, (round(offset.x(), 2), round(offset.y(), 2)))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if (label := self._label_at(event.position())) is not None:
            self.label_moved.emit(label.key, None)

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.image is None:
            return
        sheet = self._sheet()
        with QPainter(self) as painter:
            if self.image.hasAlphaChannel():
                self._paint_chequers(painter, sheet)
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            painter.drawImage(sheet, self.image)
            painter.setPen(pen(theming.theme.line))
            painter.drawRect(sheet.adjusted(-1, -1, 0, 0))
            if self._held is not None:
                box = self.to_screen.mapRect(self._held.box.translated(self._shift))
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.setPen(pen(theming.theme.accent, 1.2, (3, 2)))
                painter.drawRoundedRect(box.adjusted(-2, -1, 2, 1), 3, 3)
                if not self._shift.isNull():
                    painter.drawLine(self.to_screen.map(self._held.page_point), box.center())

    def _sheet(self) -> QRectF:
        if self.image is None:
            return QRectF()
        size = QSizeF(self.image.size().scaled(self.room, Qt.AspectRatioMode.KeepAspectRatio))
        if abs(size.width() - self.image.width()) <= 3:  # scaling by so little would only blur it
            size = QSizeF(self.image.size())
        size /= self.devicePixelRatioF()
        return QRectF(QPointF((self.width() - size.width()) // 2, (self.height() - size.height()) // 2), size)

    def _label_at(self, position: QPointF) -> PlacedLabel | None:
        to_screen = self.to_screen
        boxes = (
            (label, to_screen.mapRect(label.box).adjusted(-2, -2, 2, 2)) for label in reversed(self.labels)
        )
        return next((label for label, box in boxes if box.contains(position)), None)

    def _hold(self, label: PlacedLabel | None) -> None:
        if label is not self._held or not self._shift.isNull():
            self._held = label
            self._shift = QPointF()
            self.setCursor(Qt.CursorShape.ArrowCursor if label is None else Qt.CursorShape.SizeAllCursor)
            self.setToolTip("" if label is None else "Drag to move this label. A double click puts it back.")
            self.update()

    def _paint_chequers(self, painter: QPainter, sheet: QRectF) -> None:
        shades = ("#2a2a2a", "#363636") if self._dark else ("#ffffff", "#ececec")
        for row in range(int(sheet.height() / CHEQUER) + 1):
            for column in range(int(sheet.width() / CHEQUER) + 1):
                square = QRectF(
                    sheet.left() + column * CHEQUER, sheet.top() + row * CHEQUER, CHEQUER, CHEQUER
                )
                painter.fillRect(square & sheet, brush(shades[(row + column) % 2]))
