"""A picture as a widget, with no pan or zoom."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from optiwind_desktop.drawing.canvas import Picture, brush
from optiwind_desktop.ui.kit.look import look


class PictureWidget(QWidget):
    def __init__(self, name: str, picture: Picture | None = None) -> None:
        """`name` is for screen readers."""
        super().__init__()
        self.picture = picture
        self.setAccessibleName(name)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    def show_picture(self, picture: Picture | None) -> None:
        self.picture = picture
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), brush(look.theme.paper))
            if self.picture is not None:
                self.picture(painter, QRectF(self.rect()), look.theme)
