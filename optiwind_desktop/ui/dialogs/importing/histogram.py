"""The season: a bar for each day's fires, to pick a day from."""

from datetime import date, timedelta

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from optiwind_desktop.drawing.core.canvas import Canvas, Frame, brush, pen
from optiwind_desktop.drawing.core.fonts import text_width
from optiwind_desktop.importing.times.season import Season, format_date
from optiwind_desktop.text.numbers import pluralise
from optiwind_desktop.ui.widgets.theme import GAP, theming

_HEIGHT = 104
_CAPTION = 24
_AXIS = 20
_WIDEST_BAR = 44
_SLACK = 3
"""Where bars are hair-thin, the pointer means the busiest day within this many pixels."""


class Histogram(QWidget):
    """The number of fires on each day. It hides unless there are several days."""

    picked = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Fires on each day")
        self.setFixedHeight(_HEIGHT)
        self.setMouseTracking(True)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self._season: Season = {}
        self._chosen: date | None = None
        self._pointed: date | None = None

    def show_season(self, season: Season, chosen: date | None) -> None:
        """Show a season's days. With no day `chosen`, all of them are."""
        self._season = season
        self._chosen = chosen
        self._pointed = None
        self.setVisible(len(season) > 1)
        self.update()

    def bars(self) -> dict[date, QRectF]:
        """Where each day's bar is."""
        frame = self._frame()
        width = max(1.5, min(0.8 * frame.scale, _WIDEST_BAR))
        bars = {}
        for day, count in self._season.items():
            height = max(2, frame.rect.bottom() - frame.y(count))
            bars[day] = QRectF(
                frame.x(day.toordinal()) - width / 2, frame.rect.bottom() - height, width, height
            )
        return bars

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self._season:
            return
        with QPainter(self) as painter:
            theme = theming.theme
            bars = self.bars()
            painter.fillRect(self.rect(), brush(theme.paper))
            canvas = Canvas(painter, theme, self._frame())
            for bar in bars.values():
                painter.fillRect(bar, brush(theme.muted, 0.45) if self._chosen else brush(theme.open))
            for day, colour in ((self._pointed, theme.accent), (self._chosen, theme.open)):
                if day:
                    spare = max(0, 3 - bars[day].width()) / 2
                    painter.fillRect(bars[day].adjusted(-spare, 0, spare, 0), brush(colour))
            canvas.text(GAP, _CAPTION / 2, "Fires on each day. Click a day to pick it.", theme.muted)
            if day := self._pointed or self._chosen:
                caption = f"{format_date(day)}: {pluralise(self._season[day], 'fire')}"
                canvas.text(self.width() - GAP, _CAPTION / 2, caption, bold=True, align="right")
            self._paint_axis(canvas)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._pointed = self._day_at(event.position())
        self.update()

    def leaveEvent(self, event: object) -> None:
        self._pointed = None
        self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (day := self._day_at(event.position())):
            self.picked.emit(day)

    def _frame(self) -> Frame:
        rect = QRectF(self.rect()).adjusted(GAP, _CAPTION, -GAP, -_AXIS)
        span = min(self._season).toordinal() - 0.5, max(self._season).toordinal() + 0.5
        return Frame(rect, span, (0, max(self._season.values())))

    def _day_at(self, page_point: QPointF) -> date | None:
        reach = max(_SLACK, self._frame().scale / 2)
        near = [day for day, bar in self.bars().items() if abs(bar.center().x() - page_point.x()) <= reach]
        return max(near, key=self._season.__getitem__, default=None)

    def _paint_axis(self, canvas: Canvas) -> None:
        rect = canvas.frame.rect
        first = min(self._season)
        days = [first + timedelta(step) for step in range((max(self._season) - first).days + 1)]
        if len(days) > 1100:
            ticks = [(day, f"{day:%Y}") for day in days if (day.month, day.day) == (1, 1)]
        elif len(days) > 90:
            ticks = [(day, f"{day:%b %Y}") for day in days if day.day == 1]
        else:
            ticks = [(day, f"{day.day} {day:%b}") for day in days]
        canvas.line(rect.left(), rect.bottom(), rect.right(), rect.bottom(), pen(canvas.theme.line))
        for day, text in ticks[:: int(len(ticks) * 64 / rect.width()) + 1]:
            x = canvas.frame.x(day.toordinal())
            half = text_width(text) / 2
            canvas.line(x, rect.bottom(), x, rect.bottom() + 3, pen(canvas.theme.line))
            inside = min(max(x, half + 2), self.width() - half - 2)
            canvas.text(inside, rect.bottom() + 11, text, canvas.theme.muted, align="centre")
