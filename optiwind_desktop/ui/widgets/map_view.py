"""A scene's map, on screen."""

from collections.abc import Iterable

from PySide6.QtCore import QEvent, QPointF, QRectF, Signal
from PySide6.QtGui import QMouseEvent, QPainter

from optiwind_desktop.drawing.core.labels import LabelMemory
from optiwind_desktop.drawing.core.legend import Key, legend_height, paint_legend
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.map.crews import crew_near
from optiwind_desktop.drawing.map.fires import fires_near
from optiwind_desktop.drawing.map.ground import ground_layers
from optiwind_desktop.drawing.map.keys import moment_keys
from optiwind_desktop.drawing.map.layers import Depth, Layer
from optiwind_desktop.drawing.map.painter import moment_layers, paint_map
from optiwind_desktop.game import Scenario
from optiwind_desktop.ui.widgets.painted import CLICK_SLOP
from optiwind_desktop.ui.widgets.plane import PlaneView
from optiwind_desktop.ui.widgets.theme import GAP, TIGHT
from optiwind_desktop.ui.widgets.wording import describe_fire


class MapView(PlaneView):
    """The map of a scene, to pan, zoom and click. The ground is painted once, and the rest at every frame."""

    fire_clicked = Signal(str, object)
    """A fire's id, and the keyboard's modifiers."""
    crew_clicked = Signal(str, object)
    """The id of one of several crews, and the modifiers."""
    ground_clicked = Signal(object, object)
    """The territory's nearest place, and the modifiers."""
    pointed = Signal(object)
    """The id of the fire that the pointer has come to, or None as it leaves."""

    def __init__(self, key: bool = False) -> None:
        """`key` adds a line that says what the symbols mean."""
        self._keys: list[Key] = []
        self._strip = QRectF()
        super().__init__("Map")
        self.shown: Scene | None = None
        self._has_key = key
        self._scenario: Scenario | None = None
        self._ground: list[Layer] = []
        self._extra_layers: list[Layer] = []
        self._label_memory = LabelMemory()
        self._pointed: str | None = None
        self._last_click: tuple[QPointF, str] | None = None
        self.clicked.connect(self._click)

    def show_scene(self, scene: Scene | None) -> None:
        """Show a scene. A new territory is fitted to the view."""
        before = self.shown
        self.shown = scene
        if scene is not None:
            self._set_keys(self.scene_keys(scene))
            if before is None or scene.run.scenario is not self._scenario or scene.options != before.options:
                self._set_ground(scene)
        self.repaint_moving()

    def set_extra_layers(self, layers: Iterable[Layer]) -> None:
        """Paint these too at every frame, each at its depth, in place of any set before."""
        self._extra_layers = list(layers)
        self.repaint_moving()

    def scene_layers(self, scene: Scene) -> list[Layer]:
        """The layers that show the scene. A subclass may show it otherwise."""
        return moment_layers(scene)

    def strip_height(self) -> float:
        width = self.viewport().width()
        if self._strip.width() != width:
            height = legend_height(self._keys, width - 2 * GAP)
            self._strip = QRectF(0, 0, width, height and height + 2 * TIGHT)
        return self._strip.height()

    def scene_keys(self, scene: Scene) -> list[Key]:
        """The keys along the top. A subclass that shows the scene otherwise has its own."""
        return moment_keys(scene) if self._has_key else []

    def paint_still(self, painter: QPainter) -> None:
        if self._scenario is not None:
            canvas = self.canvas(painter)
            paint_map(
                canvas, self._scenario, [each for each in self._ground if each.depth <= Depth.TERRITORY]
            )
            paint_legend(canvas, QRectF(self.viewport().rect()).adjusted(GAP, TIGHT, -GAP, 0), self._keys)

    def paint_moving(self, painter: QPainter) -> None:
        if self.shown is None:
            return
        canvas = self.canvas(painter)
        layers = [each for each in self._ground if each.depth > Depth.TERRITORY]
        layers += [*self.scene_layers(self.shown), *self._extra_layers]
        paint_map(canvas, self.shown.run.scenario, layers, memory=self._label_memory)

    def fires_at(self, page_point: QPointF) -> list[str]:
        """The ids of the fires under a point, from the one most likely meant."""
        if self.shown is None:
            return []
        return [fire.id for fire in fires_near(self.frame, self.shown, page_point)]

    def fire_at(self, page_point: QPointF) -> str | None:
        """The id of the fire under a point."""
        return next(iter(self.fires_at(page_point)), None)

    def crew_at(self, page_point: QPointF) -> str | None:
        """The id of the crew under a point. A lone crew is never picked, since there is no choice."""
        if self.shown is None or len(self.shown.run.paths) == 1:
            return None
        crew = crew_near(self.frame, self.shown, page_point)
        return None if crew is None else crew.id

    def describe(self, page_point: QPointF) -> str:
        if self.shown is None:
            return ""
        run = self.shown.run
        if (crew_id := self.crew_at(page_point)) is not None:
            return next(crew.label for crew in run.rules.crews if crew.id == crew_id)
        fire_id = self.fire_at(page_point)
        return describe_fire(run, fire_id, self.shown.now) if fire_id else ""

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        on_a_crew = self.crew_at(event.position()) is not None
        self._point(None if on_a_crew else self.fire_at(event.position()))

    def leaveEvent(self, event: QEvent) -> None:
        super().leaveEvent(event)
        self._point(None)

    def _set_ground(self, scene: Scene) -> None:
        scenario = scene.run.scenario
        if self._scenario is None or scenario.territory != self._scenario.territory:
            self.fit(scenario.territory.bounds)
        self._scenario = scenario
        ground = ground_layers(scenario, scene.options)
        if ground != self._ground:
            self._ground = ground
            self.repaint_all()

    def _set_keys(self, keys: list[Key]) -> None:
        if [key.text for key in keys] != [key.text for key in self._keys]:
            self._keys = keys
            self._strip = QRectF()
            self.repaint_all()

    def _point(self, fire_id: str | None) -> None:
        if fire_id != self._pointed:
            self._pointed = fire_id
            self.pointed.emit(fire_id)

    def _click(self, page_point: QPointF, modifiers: object) -> None:
        if (crew_id := self.crew_at(page_point)) is not None:
            self.crew_clicked.emit(crew_id, modifiers)
        elif (fire_id := self._next_fire_at(page_point)) is not None:
            self.fire_clicked.emit(fire_id, modifiers)
        elif self._scenario is not None:
            self.ground_clicked.emit(self._scenario.territory.nearest(self.frame.data(page_point)), modifiers)

    def _next_fire_at(self, page_point: QPointF) -> str | None:
        """Clicking again in one place steps through the fires that hide one another there."""
        if self.shown is None:
            return None
        piled = [fire.id for fire in fires_near(self.frame, self.shown, page_point, slack=0)]
        fire_id = self.fire_at(page_point)
        if self._last_click is not None:
            last_point, last_id = self._last_click
            if last_id in piled and (page_point - last_point).manhattanLength() < CLICK_SLOP:
                fire_id = piled[(piled.index(last_id) + 1) % len(piled)]
        self._last_click = None if fire_id is None else (page_point, fire_id)
        return fire_id
