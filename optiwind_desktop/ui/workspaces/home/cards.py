"""Buttons that are cards: a title and a line, beside an icon or under a picture."""

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPainterPath, QPaintEvent, QPixmap
from PySide6.QtWidgets import QAbstractButton, QSizePolicy

from optiwind_desktop.drawing.core.canvas import Canvas, Frame, Picture, brush, pen, qcolour
from optiwind_desktop.drawing.core.fonts import BODY, SMALL, elided
from optiwind_desktop.ui.widgets.icons import icon
from optiwind_desktop.ui.widgets.theme import GAP, theming

CAPTION = 52
CORNER = 8


class Card(QAbstractButton):
    """A button with a title and a line of text, beside an icon."""

    def __init__(self, title: str, summary: str, icon_name: str = "") -> None:
        super().__init__()
        self._title = title
        self._summary = summary
        self._icon = icon_name
        self.setAccessibleName(title)
        self.setAccessibleDescription(summary)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)

    def sizeHint(self) -> QSize:
        return QSize(170, CAPTION + 6)

    def paintEvent(self, event: QPaintEvent) -> None:
        theme = theming.theme
        outline = QPainterPath()
        outline.addRoundedRect(QRectF(self.rect()).adjusted(1, 1, -1, -1), CORNER, CORNER)
        with QPainter(self) as painter:
            canvas = Canvas(painter, theme, Frame(QRectF(self.rect())))
            painter.fillPath(outline, brush(theme.paper))
            middle = self.paint_top(canvas)
            left = GAP + (36 if self._icon else 0)
            if self._icon:
                icon(self._icon, theme.accent).paint(painter, GAP, round(middle - 13), 26, 26)
            room = self.width() - left - GAP / 2
            canvas.text(left, middle - 9, elided(self._title, room, BODY, True), size=BODY, bold=True)
            canvas.text(left, middle + 10, elided(self._summary, room, SMALL), theme.muted)
            lit = self.hasFocus() or self.underMouse()
            canvas.use(pen(theme.accent, 2) if lit else pen(theme.line)).drawPath(outline)

    def paint_top(self, canvas: Canvas) -> float:
        """Paint whatever is over the caption, and return the height of the caption's middle."""
        return self.height() / 2


class PictureCard(Card):
    """A card under a picture, which is painted once for each size and theme."""

    def __init__(self, title: str, summary: str) -> None:
        super().__init__(title, summary)
        self.picture: Picture | None = None
        self._painted: tuple[object, QPixmap] | None = None
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMinimumHeight(CAPTION + 90)
        self.setMaximumHeight(CAPTION + 240)

    def paint_top(self, canvas: Canvas) -> float:
        size = QSize(self.width() - 12, self.height() - CAPTION - 6)
        scale = self.devicePixelRatioF()
        key = size, scale, canvas.theme
        if self.picture is not None and (self._painted is None or self._painted[0] != key):
            pixmap = QPixmap(size * scale)
            pixmap.setDevicePixelRatio(scale)
            pixmap.fill(qcolour(canvas.theme.paper))
            with QPainter(pixmap) as painter:
                self.picture(painter, QRectF(0, 0, size.width(), size.height()), canvas.theme)
            self._painted = key, pixmap
        if self._painted is not None:
            canvas.painter.drawPixmap(6, 6, self._painted[1])
        return self.height() - CAPTION / 2 - 2
