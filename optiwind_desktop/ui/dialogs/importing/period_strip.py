"""The clock under the map: a mark for each report, on which a period can be dragged."""

import math
from datetime import datetime

import numpy as np
from PySide6.QtCore import QEvent, QRectF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from optiwind_desktop.drawing.core.canvas import Canvas, Frame, brush, pen
from optiwind_desktop.importing.exercise.clock import ReportClock
from optiwind_desktop.text.numbers import pluralise
from optiwind_desktop.ui.widgets.painted import CLICK_SLOP
from optiwind_desktop.ui.widgets.theme import GAP, WIDE, theming

_HEIGHT = 70
_CAPTION = 24
_AXIS = 20
_GRIP = 6
"""A press within this many pixels of an end of the period drags that end."""

_STEP = 300
"""A dragged end falls on a multiple of this many seconds."""

_HOUR = 3600


class PeriodStrip(QWidget):
    """The reports round the exercise's period. It hides while there is no exercise to cut."""

    picked = Signal(object, object)
    """The start and the end of a dragged period, as local times."""

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Reports on the clock")
        self.setFixedHeight(_HEIGHT)
        self.setMouseTracking(True)
        self._clock: ReportClock | None = None
        self._anchor: float | None = None
        self._pressed_x = 0.0
        self._dragged: tuple[float, float] | None = None

    def show_clock(self, clock: ReportClock | None) -> None:
        """Show these reports, and let go of any drag."""
        self._clock = clock
        self._anchor = self._dragged = None
        self.setVisible(clock is not None)
        self.update()

    @property
    def frame(self) -> Frame:
        """Where each instant lies."""
        rect = QRectF(self.rect()).adjusted(WIDE + GAP, _CAPTION, -WIDE - GAP, -_AXIS)
        return Frame(rect, self._clock.span if self._clock else (0, 1))

    def paintEvent(self, event: QPaintEvent) -> None:
        clock = self._clock
        if clock is None:
            return
        theme = theming.theme
        frame = self.frame
        top = frame.rect.top()
        bottom = frame.rect.bottom()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), brush(theme.paper))
            canvas = Canvas(painter, theme, frame)
            canvas.text(GAP, _CAPTION / 2, "Reports. Drag along the clock to choose a period.", theme.muted)
            if period := self._dragged or clock.period:
                left, right = map(frame.x, period)
                band = QRectF(left - 2, top - 2, right - left + 4, bottom - top + 2)
                canvas.use(pen(theme.accent, 1), brush(theme.accent, 0.12)).drawRect(band)
                canvas.text(
                    self.width() - GAP, _CAPTION / 2, _caption(clock, period), bold=True, align="right"
                )
            for instants, stroke, rise in (
                (clock.elsewhere, pen(theme.muted, 1, opacity=0.6), 8),
                (clock.in_district, pen(theme.open, 1.4), bottom - top - 4),
            ):
                for x in {round(frame.x(instant), 1) for instant in instants.tolist()}:
                    canvas.line(x, bottom - rise, x, bottom, stroke)
            _paint_axis(canvas, clock)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self._clock is None or event.button() != Qt.MouseButton.LeftButton:
            return
        self._pressed_x = event.position().x()
        other_end = self._end_opposite(self._pressed_x)
        self._anchor = self._instant_at(event) if other_end is None else other_end

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        x = event.position().x()
        if self._anchor is None:
            on_an_end = self._end_opposite(x) is not None
            self.setCursor(Qt.CursorShape.SizeHorCursor if on_an_end else Qt.CursorShape.IBeamCursor)
        elif self._dragged or abs(x - self._pressed_x) >= CLICK_SLOP:
            start, end = sorted((self._anchor, self._instant_at(event)))
            self._dragged = (start, end)
            self.update()

    def mouseReleaseEvent(self, event: QEvent) -> None:
        self._anchor = None
        if self._clock and self._dragged:
            start, end = self._dragged
            # A period stops short of its end, and the report that stands on it is meant too.
            self.picked.emit(*(datetime.fromtimestamp(each, self._clock.zone) for each in (start, end + 1)))

    def _instant_at(self, event: QMouseEvent) -> float:
        frame = self.frame
        instant = min(max(frame.data(event.position())[0], frame.xs[0]), frame.xs[1])
        return round(instant / _STEP) * _STEP

    def _end_opposite(self, x: float) -> float | None:
        """If `x` is on one end of the period, the other."""
        if self._clock and self._clock.period:
            start, end = self._clock.period
            if abs(self.frame.x(end) - x) <= _GRIP:
                return math.floor(start)
            if abs(self.frame.x(start) - x) <= _GRIP:
                return math.floor(end)
        return None


def _caption(clock: ReportClock, period: tuple[float, float]) -> str:
    start, end = (datetime.fromtimestamp(instant, clock.zone) for instant in period)
    count = int(np.sum((clock.in_district >= period[0]) & (clock.in_district <= period[1])))
    return f"{start:%H:%M} to {end:%H:%M}: {pluralise(count, 'report')} in the district"


def _paint_axis(canvas: Canvas, clock: ReportClock) -> None:
    rect = canvas.frame.rect
    stroke = pen(canvas.theme.line)
    canvas.line(rect.left(), rect.bottom(), rect.right(), rect.bottom(), stroke)
    every = next((hours for hours in (1, 2, 3, 6) if hours * _HOUR * canvas.frame.scale >= 56), 12)
    # Some zones are a quarter of an hour off the hour.
    for instant in range(math.ceil(clock.span[0] / 900) * 900, math.floor(clock.span[1]) + 1, 900):
        moment = datetime.fromtimestamp(instant, clock.zone)
        if moment.minute == 0 and moment.hour % every == 0:
            x = canvas.frame.x(instant)
            text = f"{moment:%H:%M}" if moment.hour else f"{moment.day} {moment:%b}"
            canvas.line(x, rect.bottom(), x, rect.bottom() + 3, stroke)
            canvas.text(x, rect.bottom() + 11, text, canvas.theme.muted, align="centre")
