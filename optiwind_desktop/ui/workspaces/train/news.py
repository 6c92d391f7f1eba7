"""The strip above the map, which says what has just happened and what to do about it."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from optiwind_desktop.drawing.core.canvas import Canvas, Frame, blend, brush, pen
from optiwind_desktop.drawing.core.fonts import BODY, LEAD, elided
from optiwind_desktop.training.aids.news import News
from optiwind_desktop.ui.widgets.theme import WIDE, theming

HEIGHT = 54


class NewsStrip(QWidget):
    """The latest news. It is painted, and of one height, so that the map never jumps under the pointer."""

    def __init__(self) -> None:
        super().__init__()
        self.news = News("", "")
        self.setFixedHeight(HEIGHT)

    def say(self, news: News) -> None:
        """Show this in place of what was there."""
        if news != self.news:
            self.news = news
            self.setAccessibleName(f"{news.headline}. {news.detail}")
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        theme = theming.theme
        headline, detail, tone = self.news
        hue = getattr(theme, tone)
        fill = blend(hue, theme.paper, 0.11)
        lettering = theme.foreground
        # A new fire fills the strip. Dark lettering reads better than white on either theme's orange.
        if tone == "open" and theme.dark:
            fill = blend(hue, "#ffffff", 0.9)
            lettering = theme.window
        elif tone == "open":
            fill = blend(hue, "#ffffff", 0.62)
        room = self.width() - 2 * WIDE
        with QPainter(self) as painter:
            canvas = Canvas(painter, theme, Frame(QRectF(self.rect())))
            painter.fillRect(self.rect(), brush(fill))
            canvas.line(2, 0, 2, HEIGHT, pen(hue, 4))
            top = 17 if detail else HEIGHT / 2
            canvas.text(WIDE, top, elided(headline, room, LEAD, True), lettering, LEAD, bold=True)
            canvas.text(WIDE, 38, elided(detail, room, BODY), lettering, BODY)
