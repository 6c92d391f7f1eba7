"""A picture as a widget, with no pan or zoom."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from optiwind_desktop.drawing.core.canvas import Picture, brush, pen
from optiwind_desktop.ui.widgets.theme import theming


class PictureWidget(QWidget):
    """A widget that paints a picture."""

    def __init__(self, name: str, picture: Picture | None = None) -> None:
        """`name` is for screen readers."""
        super().__init__()
        self.picture = picture
        self.rings_focus = True
        self.setAccessibleName(name)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    def show_picture(self, picture: Picture | None) -> None:
        """Show another picture."""
        self.picture = picture
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), brush(theming.theme.paper))
            if self.picture is not None:
                self.picture(painter, QRectF(self.rect()), theming.theme)
            if self.rings_focus and self.hasFocus():
                painter.setPen(pen(theming.theme.accent, 1.5))
                painter.setBrush(Qt.BrushStyle.NoBrush)
                painter.drawRoundedRect(QRectF(self.rect()).adjusted(2, 2, -2, -2), 6, 6)
