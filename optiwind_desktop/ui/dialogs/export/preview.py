"""The page as the file will have it, drawn by the same code and only scaled to fit."""

from dataclasses import replace

from PySide6.QtCore import QRectF, QSize, QSizeF, Qt, Signal
from PySide6.QtGui import QImage, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from optiwind_desktop.drawing.core.canvas import brush, pen
from optiwind_desktop.export.figure import Printable
from optiwind_desktop.export.page import MM_AN_INCH
from optiwind_desktop.export.still import render_image
from optiwind_desktop.ui.widgets.theme import WIDE, look

CHEQUER = 8


def preview_image(printable: Printable, room: QSize) -> QImage:
    """As many pixels as fit `room`."""
    page, paper = printable.page, printable.paper
    dpi = MM_AN_INCH * min(room.width() / page.width, room.height() / page.height)
    return render_image(printable.picture, replace(page, dpi=dpi), paper.theme, paper.transparent)


class Preview(QWidget):
    resized = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.image: QImage | None = None
        self._dark = False
        self.setAccessibleName("Preview")
        self.setMinimumSize(320, 240)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    @property
    def room(self) -> QSize:
        """In the screen's own pixels."""
        inside = (self.size() - QSize(2 * WIDE, 2 * WIDE)).expandedTo(QSize(100, 100))
        return inside * self.devicePixelRatioF()

    def show_image(self, image: QImage | None, dark: bool = False) -> None:
        """`dark` says which chequers would show a transparent picture's ink."""
        self.image, self._dark = image, dark
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.resized.emit()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.image is None:
            return
        size = QSizeF(self.image.size().scaled(self.room, Qt.AspectRatioMode.KeepAspectRatio))
        if abs(size.width() - self.image.width()) <= 3:
            size = QSizeF(self.image.size())
        size /= self.devicePixelRatioF()
        left, top = (self.width() - size.width()) // 2, (self.height() - size.height()) // 2
        sheet = QRectF(left, top, size.width(), size.height())
        with QPainter(self) as painter:
            if self.image.hasAlphaChannel():
                self._paint_chequers(painter, sheet)
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            painter.drawImage(sheet, self.image)
            painter.setPen(pen(look.theme.line))
            painter.drawRect(sheet.adjusted(-1, -1, 0, 0))

    def _paint_chequers(self, painter: QPainter, sheet: QRectF) -> None:
        shades = ("#2a2a2a", "#363636") if self._dark else ("#ffffff", "#ececec")
        for row in range(int(sheet.height() / CHEQUER) + 1):
            for column in range(int(sheet.width() / CHEQUER) + 1):
                square = QRectF(
                    sheet.left() + column * CHEQUER, sheet.top() + row * CHEQUER, CHEQUER, CHEQUER
                )
                painter.fillRect(square & sheet, brush(shades[(row + column) % 2]))
