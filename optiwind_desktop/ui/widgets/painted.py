"""A pyqtgraph view whose content is drawn by our painters, with what stands still kept as a pixmap."""

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF, QRectF, Qt
from PySide6.QtGui import QHelpEvent, QKeyEvent, QPainter, QPixmap, QWheelEvent
from PySide6.QtWidgets import QGraphicsView, QToolTip

from optiwind_desktop.drawing.core.canvas import Frame, qcolour
from optiwind_desktop.ui.widgets.basic import tip
from optiwind_desktop.ui.widgets.theme import theming

CLICK_SLOP = 5
"""A press that moves fewer pixels than this is a click."""

# By default pyqtgraph drops a move that follows another within 10 ms, and so the end of a quick drag.
pg.setConfigOption("mouseRateLimit", 0)


class GraphicsPane(pg.GraphicsView):
    """A pyqtgraph view that suits the window: plain tooltips, and keys and dropped files left alone."""

    def __init__(self, name: str) -> None:
        super().__init__(background=None)
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setViewportUpdateMode(QGraphicsView.ViewportUpdateMode.FullViewportUpdate)
        self.setCacheMode(QGraphicsView.CacheModeFlag.CacheNone)
        self.setAcceptDrops(False)  # a dropped file is the window's
        self.viewport().setAcceptDrops(False)
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)

    def describe(self, page_point: QPointF) -> str:
        """The tooltip at a point, as plain text."""
        return ""

    def close(self) -> bool:
        """Close as any widget does. pyqtgraph's own way tears down the viewport under its last events."""
        return bool(QGraphicsView.close(self))

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ToolTip and isinstance(event, QHelpEvent):
            QToolTip.showText(event.globalPos(), tip(self.describe(QPointF(event.pos()))), self)
            return True
        if event.type() in (QEvent.Type.Wheel, QEvent.Type.MouseButtonPress, QEvent.Type.MouseMove):
            self.scene().prepareForPaint()  # or the boxes' transforms would wait until the scene is painted
        return bool(super().viewportEvent(event))

    def wheelEvent(self, event: QWheelEvent) -> None:
        QGraphicsView.wheelEvent(self, event)
        event.accept()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        event.ignore()


class PaintedView(GraphicsPane):
    """A view that is all one picture. Its view boxes give pan and zoom; the painters read their ranges."""

    def __init__(self, name: str) -> None:
        self._still: QPixmap | None = None
        super().__init__(name)
        theming.changed.connect(self.repaint_all)

    def new_box(self) -> pg.ViewBox:
        box = pg.ViewBox(enableMenu=False, defaultPadding=0)
        box.disableAutoRange()
        box.sigRangeChanged.connect(self.repaint_all)
        return box

    def paint_still(self, painter: QPainter) -> None:
        """Called again only after `repaint_all`, or a change of size, range or theme."""

    def paint_moving(self, painter: QPainter) -> None:
        """Called at every frame."""

    def repaint_all(self) -> None:
        self._still = None
        self.repaint_moving()

    def repaint_moving(self) -> None:
        self.viewport().update()

    def paintEvent(self, event: object) -> None:
        size = self.viewport().size()
        scale = self.devicePixelRatioF()
        if self._still is None or self._still.size() != size * scale:
            still = QPixmap(size * scale)
            still.setDevicePixelRatio(scale)
            still.fill(qcolour(theming.theme.paper))
            with QPainter(still) as painter:
                self.paint_still(painter)
            self._still = still
        with QPainter(self.viewport()) as painter:
            painter.drawPixmap(0, 0, self._still)
            self.paint_moving(painter)


def frame_of(box: pg.ViewBox, rect: QRectF) -> Frame:
    (left, right), (bottom, top) = box.viewRange()
    return Frame(rect, (float(left), float(right)), (float(bottom), float(top)))
