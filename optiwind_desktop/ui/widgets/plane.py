"""A map to pan and zoom, with equal scales on both axes."""

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QResizeEvent

from optiwind_desktop.drawing.core.canvas import Canvas, Frame
from optiwind_desktop.territory.base import MapBounds
from optiwind_desktop.ui.widgets.painted import CLICK_SLOP, PaintedView, frame_of
from optiwind_desktop.ui.widgets.theme import theming

MOST_ZOOM = 1e6


class PlaneView(PaintedView):
    """A view of the plane.

    Dragging pans, and the wheel zooms. To take a drag for itself, a subclass keeps the press from here.
    """

    clicked = Signal(QPointF, object)
    """The left button, with the keyboard's modifiers."""

    def __init__(self, name: str) -> None:
        self._bounds: MapBounds | None = None
        super().__init__(name)
        self.box = self.new_box()
        self.box.setAspectLocked()
        self.setCentralItem(self.box)
        self.box.sigRangeChangedManually.connect(self._let_go)
        self._fitted = False
        self._pressed: QPointF | None = None

    @property
    def frame(self) -> Frame:
        """What the view shows, under any strip at its top."""
        whole = frame_of(self.box, QRectF(self.viewport().rect()))
        strip = self.strip_height()
        if not strip:
            return whole
        top = whole.data(QPointF(0, strip))[1]
        return Frame(whole.rect.adjusted(0, strip, 0, 0), whole.xs, (whole.ys[0], top))

    def strip_height(self) -> float:
        """How much of the top is kept for a legend."""
        return 0

    @property
    def fitted(self) -> bool:
        """Whether it shows what `fit` was last given, the user not having panned or zoomed since."""
        return self._fitted

    def canvas(self, painter: QPainter) -> Canvas:
        return Canvas(painter, theming.theme, self.frame, on_screen=True)

    def fit(self, bounds: MapBounds | None = None) -> None:
        """Show all of `bounds`, or of the last ones given, at any size until the user pans or zooms."""
        self._bounds = bounds or self._bounds
        self._fitted = True
        if self._bounds is not None:
            strip = self.strip_height()
            frame = Frame.fitting(QRectF(self.viewport().rect()).adjusted(0, strip, 0, 0), self._bounds)
            ys = frame.ys[0], frame.ys[1] + strip / frame.scale
            self.box.setRange(xRange=frame.xs, yRange=ys, padding=0)

    def zoom(self, factor: float) -> None:
        """Zoom about the middle of the view."""
        self.box.scaleBy((1 / factor, 1 / factor))
        self._let_go()

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        if self._bounds is not None and self._fitted:
            self.fit()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed = event.position() if event.button() == Qt.MouseButton.LeftButton else None
        super().mousePressEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        pressed = self._pressed
        self._pressed = None
        if pressed is not None and (event.position() - pressed).manhattanLength() < CLICK_SLOP:
            self.clicked.emit(event.position(), event.modifiers())

    def _let_go(self) -> None:
        """The user has moved the view. Hold the zoom to what floats can draw."""
        self._fitted = False
        if self._bounds is not None:
            left, bottom, right, top = self._bounds
            share = self.box.viewRect().width() / (max(right - left, top - bottom) or 1)
            held = min(max(share, 1 / MOST_ZOOM), MOST_ZOOM)
            if held != share:
                self.box.scaleBy((held / share, held / share))
