"""Dragging a crew onto a fire or the ground, or a fire onto a crew, across the map, board and list."""

from typing import NamedTuple

from PySide6.QtCore import QEvent, QObject, QPoint, QPointF, Qt, Signal
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QWidget

from optiwind_desktop.territory import Place
from optiwind_desktop.training.playing.selection import Selection
from optiwind_desktop.ui.widgets.map_view import MapView
from optiwind_desktop.ui.widgets.painted import CLICK_SLOP
from optiwind_desktop.ui.workspaces.train.board import StatusBoard
from optiwind_desktop.ui.workspaces.train.fire_list import FireList

DRAG_DISTANCE = 2 * CLICK_SLOP
"""A hurried click slides a little, and is still a click."""


class PointerTarget(NamedTuple):
    """What lies at a point of the screen: a crew, a fire, or bare ground."""

    crew: str | None = None
    fire: str | None = None
    ground: Place | None = None


class Dragging(QObject):
    """Watches the mouse over the three views. A press that does not become a drag is left to its view.

    Qt's own drag and drop is not used: it runs a loop of its own, and is meant for crossing programs.
    """

    moved = Signal()
    """What is being dragged, or pointed at, has changed."""
    dropped = Signal()

    def __init__(self, selection: Selection, map_view: MapView, board: StatusBoard, fires: FireList) -> None:
        super().__init__(map_view)
        self._selection = selection
        self._map = map_view
        self._board = board
        self._fires = fires
        self._held = PointerTarget()
        self._pressed_at = QPoint()
        self._dragging = False
        for widget in (map_view.viewport(), fires.viewport(), *board.cards):
            widget.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QMouseEvent) or not isinstance(watched, QWidget):
            return False
        point = watched.mapToGlobal(event.position().toPoint())
        is_left = event.button() == Qt.MouseButton.LeftButton
        if event.type() == QEvent.Type.MouseButtonPress and is_left:
            self._press(point)
        elif event.type() == QEvent.Type.MouseMove and self._held != PointerTarget():
            self._move(point)
            return True  # or the map would pan
        elif event.type() == QEvent.Type.MouseButtonRelease and is_left:
            return self._release(point, event.modifiers(), watched)
        return False

    def _press(self, point: QPoint) -> None:
        self._pressed_at = point
        self._dragging = False
        self._held = PointerTarget()
        target = self._target_at(point)
        if self._selection.several_crews and (target.crew or self._selection.is_open(target.fire)):
            self._held = target

    def _move(self, point: QPoint) -> None:
        selection = self._selection
        if not self._dragging:
            if (point - self._pressed_at).manhattanLength() < DRAG_DISTANCE:
                return
            self._dragging = True
            selection.pick_up(self._held.crew, self._held.fire)
            self._set_cursors(Qt.CursorShape.DragMoveCursor)
        target = self._target_at(point)
        if self._held.crew is not None:
            selection.point_at_fire(target.fire)
            selection.crosshair = None if selection.pointing else target.ground
        else:
            selection.point_at_crew(target.crew)
        self.moved.emit()

    def _release(self, point: QPoint, modifiers: Qt.KeyboardModifier, source: QWidget) -> bool:
        held = self._held
        self._held = PointerTarget()
        if not self._dragging:
            return False
        self._dragging = False
        self._set_cursors(Qt.CursorShape.PointingHandCursor)
        selection = self._selection
        target = self._target_at(point)
        queue = means_queue(modifiers)
        # Escape, or the fire's closing, may have let go of what was picked up.
        if held.crew is not None and selection.crew == held.crew and target.crew != held.crew:
            if target.fire is not None and selection.is_open(target.fire):
                selection.choose_fire(target.fire, queue)
            elif target.ground is not None:
                selection.choose_ground(target.ground)
            else:
                selection.cancel()
        elif held.fire is not None and selection.fire == held.fire and target.crew is not None:
            selection.choose_crew(target.crew, queue)
        else:
            selection.cancel()
        self.dropped.emit()
        # The map has seen the press, and pyqtgraph would go on panning without its release.
        return source is not self._map.viewport()

    def _target_at(self, point: QPoint) -> PointerTarget:
        if (inside := _inside(self._board, point)) is not None:
            return PointerTarget(crew=self._board.crew_at(inside))
        if (inside := _inside(self._fires.viewport(), point)) is not None:
            return PointerTarget(fire=self._fires.fire_at(inside))
        if (inside := _inside(self._map.viewport(), point)) is None or self._map.shown is None:
            return PointerTarget()
        page_point = QPointF(inside)
        ground = self._map.shown.run.scenario.territory.nearest(self._map.frame.data(page_point))
        crew = self._map.crew_at(page_point)
        return PointerTarget(crew, None if crew else self._map.fire_at(page_point), ground)

    def _set_cursors(self, shape: Qt.CursorShape) -> None:
        for widget in (self._fires.viewport(), *self._board.cards):
            widget.setCursor(shape)
        if self._dragging:
            self._map.viewport().setCursor(shape)
        else:
            self._map.viewport().unsetCursor()


def means_queue(modifiers: Qt.KeyboardModifier) -> bool:
    """Whether a click or a drop adds to a crew's queue, and does not replace its orders."""
    return bool(modifiers & Qt.KeyboardModifier.ShiftModifier)


def _inside(widget: QWidget, point: QPoint) -> QPoint | None:
    inside = widget.mapFromGlobal(point)
    return inside if widget.isVisible() and widget.rect().contains(inside) else None
