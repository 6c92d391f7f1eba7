"""The pyqtgraph parts of a timeline: a plot for each lane, our painters as its items, and the dividers."""

from collections.abc import Callable
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QPainter, QPixmap, QTransform

from optiwind_desktop.drawing.core.canvas import Span, qcolour
from optiwind_desktop.ui.widgets.theme import theming

MOST_ZOOM = 1e9
LEFT = Qt.MouseButton.LeftButton


class PainterItem(pg.GraphicsObject):
    """One of our painters as a graphics item. It works in the view's pixels, as it does on a page."""

    def __init__(self, paint: Callable[[QPainter], None]) -> None:
        super().__init__()
        self._paint = paint
        self._bounds = QRectF()
        self.setAcceptedMouseButtons(Qt.MouseButton.NoButton)

    def cover(self, bounds: QRectF) -> None:
        """Take up this rectangle of the parent's coordinates."""
        self.prepareGeometryChange()
        self._bounds = bounds

    def boundingRect(self) -> QRectF:
        return self._bounds

    def paint(self, painter: QPainter, *_: object) -> None:
        painter.setTransform(QTransform())
        self._paint(painter)


class StillItem(PainterItem):
    """A painter item that keeps its picture as a pixmap, for what does not move with the clock."""

    def __init__(self, paint: Callable[[QPainter], None]) -> None:
        super().__init__(paint)
        self._rect = QRectF()
        self._pixmap: QPixmap | None = None

    def renew(self, rect: QRectF) -> None:
        """Paint afresh at the next frame, in this rectangle of the view's pixels."""
        self._rect = rect
        self._pixmap = None

    def paint(self, painter: QPainter, *_: object) -> None:
        scale = painter.device().devicePixelRatioF()
        if self._pixmap is None or self._pixmap.devicePixelRatio() != scale:
            self._pixmap = QPixmap((self._rect.size() * scale).toSize())
            self._pixmap.setDevicePixelRatio(scale)
            self._pixmap.fill(qcolour(theming.theme.paper))
            with QPainter(self._pixmap) as kept:
                kept.translate(-self._rect.topLeft())
                self._paint(kept)
        painter.setTransform(QTransform())
        painter.drawPixmap(self._rect.topLeft(), self._pixmap)


class TimeBox(pg.ViewBox):
    """A view box with time along x. The wheel zooms and the middle button pans; the left is reported."""

    clicked = Signal(QPointF)
    """The point, in the view's pixels."""
    dragged = Signal(object)
    """pyqtgraph's drag event."""

    def __init__(self) -> None:
        super().__init__(enableMenu=False, defaultPadding=0)
        self.disableAutoRange()
        self.setMouseEnabled(x=True, y=False)
        # The lane's frame scales y. Qt would refuse to invert the transform for a score of 1e15.
        self.setYRange(0, 1, padding=0)

    def linkedViewChanged(self, view: pg.ViewBox | None, axis: int) -> None:
        """Copy the range exactly. pyqtgraph goes by places on screen, which a hidden lane does not have."""
        if view is None or self.linksBlocked:
            return
        view.blockLink(True)
        try:
            self.setXRange(*view.viewRange()[0], padding=0)
        finally:
            view.blockLink(False)

    def mouseClickEvent(self, event: Any) -> None:
        if event.button() == LEFT:
            event.accept()
            self.clicked.emit(QPointF(event.scenePos()))

    def mouseDragEvent(self, event: Any, axis: int | None = None) -> None:
        if event.button() == LEFT:
            event.accept()
            self.dragged.emit(event)
        elif event.button() == Qt.MouseButton.MiddleButton:
            super().mouseDragEvent(event, axis)


class TimePlot(pg.PlotItem):
    """A plot over time, with the playhead and the selected range. By itself it is the strip of the axis."""

    def __init__(self) -> None:
        self.box = TimeBox()
        super().__init__(viewBox=self.box, enableMenu=False)
        self.showAxes(False)  # the timeline's painter draws them, as it does on a page
        self.hideButtons()
        self.layout.setContentsMargins(0, 0, 0, 0)
        self.titleLabel.setMinimumSize(0, 0)
        self.region = pg.LinearRegionItem()
        self.region.hide()
        self.playhead = pg.InfiniteLine(movable=True)
        for height, item in enumerate((self.region, self.playhead), start=10):
            item.setZValue(height)
            self.addItem(item, ignoreBounds=True)
        for line in (self.playhead, *self.region.lines):
            line.setCursor(Qt.CursorShape.SizeHorCursor)

    def take_theme(self) -> None:
        """Colour the playhead and the range as the window's theme has it."""
        theme = theming.theme
        self.playhead.setPen(theme.foreground, width=1)
        self.playhead.setHoverPen(theme.foreground, width=3)
        self.region.setBrush(qcolour(theme.accent, 0.09))
        self.region.setHoverBrush(qcolour(theme.accent, 0.2))
        self.region.setMouseHover(True)  # pyqtgraph picks its brush only when the pointer comes or goes
        self.region.setMouseHover(False)
        for line in self.region.lines:
            line.setPen(theme.accent, width=1)
            line.setHoverPen(theme.accent, width=4)

    def limit(self, whole: Span) -> None:
        """Keep pan and zoom within these times."""
        self.box.setLimits(xMin=whole[0], xMax=whole[1], minXRange=(whole[1] - whole[0]) / MOST_ZOOM)

    def place(self, rect: QRectF) -> None:
        """Fill this rectangle of the view."""
        self.setGeometry(rect)
        self.layout.activate()


class LanePlot(TimePlot):
    """The plot of one lane. Its items are the lane's two painters: what stands still, and what moves."""

    def __init__(self, still: Callable[[QPainter], None], moving: Callable[[QPainter], None]) -> None:
        super().__init__()
        self.still = StillItem(still)
        self.moving = PainterItem(moving)
        self.addItem(self.still, ignoreBounds=True)
        self.addItem(self.moving, ignoreBounds=True)
        # Inside the range, a drag still scrubs. Only its edges move here, and the whole of it on the axis.
        self.region.setMovable(False)
        for line in self.region.lines:
            line.setMovable(True)

    def place(self, rect: QRectF) -> None:
        super().place(rect)
        self.still.renew(rect)
        for item in (self.still, self.moving):
            item.cover(self.box.viewRect())


class Divider(PainterItem):
    """The gap between two lanes, which is dragged to resize them."""

    dragged = Signal(float, bool)
    """The pointer's height in the view, and whether the drag has ended."""

    def __init__(self) -> None:
        super().__init__(self._paint_line)
        self._hovered = False
        self.setCursor(Qt.CursorShape.SplitVCursor)

    def hoverEvent(self, event: Any) -> None:
        self._hovered = not event.isExit() and event.acceptDrags(LEFT)
        self.update()

    def mouseDragEvent(self, event: Any) -> None:
        if event.button() == LEFT:
            event.accept()
            self.dragged.emit(event.scenePos().y(), event.isFinish())

    def _paint_line(self, painter: QPainter) -> None:
        if self._hovered:
            painter.fillRect(
                self.boundingRect().adjusted(0, 1.5, 0, -1.5), qcolour(theming.theme.accent, 0.5)
            )
