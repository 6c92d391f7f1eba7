"""A scene's map, on screen."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QPointF, QRectF, Signal
from PySide6.QtGui import QMouseEvent, QPainter

from optiwind_desktop.drawing.core.canvas import Canvas, brush
from optiwind_desktop.drawing.core.labels import Labels
from optiwind_desktop.drawing.core.legend import BASE_KEY, legend_height, paint_legend, state_keys
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.map.ground import paint_ground
from optiwind_desktop.drawing.map.painter import fire_near, paint_moment
from optiwind_desktop.game import FireState
from optiwind_desktop.territory import Territory
from optiwind_desktop.ui.widgets.plane import PlaneView
from optiwind_desktop.ui.widgets.theme import GAP, TIGHT
from optiwind_desktop.ui.widgets.wording import fire_story


class MapView(PlaneView):
    fire_clicked = Signal(str, object)
    """A fire's id, and the keyboard's modifiers."""
    ground_clicked = Signal(object, object)
    """The territory's nearest place, and the modifiers."""
    pointed = Signal(object)
    """The id of the fire that the pointer has come to, or None as it leaves."""

    def __init__(self, key: bool = False) -> None:
        """`key` adds a line that says what the symbols mean."""
        super().__init__("Map")
        self._key = [*state_keys(list(FireState)[1:]), BASE_KEY] if key else []
        self._strip = QRectF()
        self.shown: Scene | None = None
        self.overlay: Callable[[Canvas], None] | None = None
        """Painted over each frame."""
        self._territory: Territory | None = None
        self._pointed: str | None = None
        self.clicked.connect(self._click)

    def show_scene(self, scene: Scene | None) -> None:
        self.shown = scene
        if scene is not None:
            self.show_territory(scene.run.scenario.territory)
        self.repaint_moving()

    def show_territory(self, territory: Territory) -> None:
        if territory is not self._territory and territory != self._territory:
            self.fit(territory.bounds)
            self.repaint_all()
        self._territory = territory

    def paint_still(self, painter: QPainter) -> None:
        if self._territory is not None:
            canvas = self.canvas(painter)
            paint_ground(canvas, self._territory)
            painter.fillRect(self._key_strip(), brush(canvas.theme.paper))
            paint_legend(canvas, canvas.frame.rect.adjusted(GAP, TIGHT, -GAP, 0), self._key)

    def paint_moving(self, painter: QPainter) -> None:
        canvas = self.canvas(painter)
        labels, strip = Labels(canvas), self._key_strip()
        if self._key:
            labels.reserve(strip)
            painter.setClipRect(canvas.frame.rect.adjusted(0, strip.height(), 0, 0))
        if self.shown is not None:
            paint_moment(canvas, self.shown, labels)
        if self.overlay is not None:
            self.overlay(canvas)

    def fire_at(self, spot: QPointF) -> str | None:
        fire = self.shown and fire_near(self.frame, self.shown, spot)
        return fire.id if fire else None

    def describe(self, spot: QPointF) -> str:
        fire_id = self.fire_at(spot)
        return fire_story(self.shown.run, fire_id, self.shown.now) if self.shown and fire_id else ""

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        self._point(self.fire_at(event.position()))

    def leaveEvent(self, event: QEvent) -> None:
        super().leaveEvent(event)
        self._point(None)

    def _key_strip(self) -> QRectF:
        """The top of the view, which a zoomed map keeps out of."""
        width = self.viewport().width()
        if self._strip.width() != width:
            height = legend_height(self._key, width - 2 * GAP)
            self._strip = QRectF(0, 0, width, height and height + 2 * TIGHT)
        return self._strip

    def _point(self, fire_id: str | None) -> None:
        if fire_id != self._pointed:
            self._pointed = fire_id
            self.pointed.emit(fire_id)

    def _click(self, spot: QPointF, modifiers: object) -> None:
        if (fire_id := self.fire_at(spot)) is not None:
            self.fire_clicked.emit(fire_id, modifiers)
        elif self._territory is not None:
            self.ground_clicked.emit(self._territory.nearest(self.frame.data(spot)), modifiers)
