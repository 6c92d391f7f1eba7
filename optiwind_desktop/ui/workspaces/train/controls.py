"""The mouse and the keys of an exercise, passed on to its selection."""

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent

from optiwind_desktop.territory import Place
from optiwind_desktop.ui.widgets.map_view import MapView
from optiwind_desktop.ui.workspaces.train.board import NUMBERED, StatusBoard
from optiwind_desktop.ui.workspaces.train.dragging import Dragging, means_queue
from optiwind_desktop.ui.workspaces.train.fire_list import FireList
from optiwind_desktop.ui.workspaces.train.session import Session

CREW_KEYS = [str(number) for number in range(1, NUMBERED + 1)]


class Controls(QObject):
    """All that a trainee can do to crews and fires. An order is announced by the session."""

    looked = Signal()
    """What is pointed at or chosen has changed, but no order has."""
    steered = Signal()
    """The keys have moved to a fire or a crew, which may be scrolled out of view."""
    clicked = Signal()

    def __init__(self, session: Session, map_view: MapView, board: StatusBoard, fires: FireList) -> None:
        super().__init__(map_view)
        self._session = session
        self._selection = session.selection
        self._fires = fires
        map_view.ground_clicked.connect(self._click_ground)
        map_view.fire_clicked.connect(self._click_map_fire)
        fires.fire_clicked.connect(self._click_fire)
        for source in (map_view, fires):
            source.pointed.connect(self._point_at_fire)
        for view in (map_view, board):
            view.crew_clicked.connect(self._click_crew)
        board.pointed.connect(self._point_at_crew)
        dragging = Dragging(self._selection, map_view, board, fires)
        dragging.moved.connect(self.looked)
        dragging.dropped.connect(self._after_click)

    def steer(self, across: int, up: int) -> None:
        """An arrow key."""
        self._selection.steer(across, up, self._fires.open_fires)
        self.looked.emit()
        self.steered.emit()

    def confirm(self, queue: bool = False) -> None:
        """Choose whatever is pointed at."""
        self._selection.confirm(queue)
        self._session.touched()

    def return_to_base(self) -> None:
        """Send the chosen crew home."""
        self._selection.return_to_base()
        self._session.touched()

    def hold(self) -> None:
        """Stop the chosen crew."""
        self._selection.hold()
        self._session.touched()

    def choose_place(self) -> None:
        """Begin to choose, with the arrow keys, where the chosen crew is to wait."""
        self._selection.begin_placing()
        self.looked.emit()

    def take_key(self, event: QKeyEvent) -> bool:
        """Act on Escape, or on a crew's number. False for any other key, or if there is nothing to do."""
        exercise = self._session.exercise
        if event.key() == Qt.Key.Key_Escape and not self._selection.empty:
            self._selection.cancel()
            self.looked.emit()
            return True
        crews = dict(zip(CREW_KEYS, exercise.rules.crews, strict=False))
        if event.text() not in crews or exercise.finished:
            return False
        self._selection.choose_crew(crews[event.text()].id)
        self._session.touched()
        self.steered.emit()
        return True

    def _click_fire(self, fire_id: str, modifiers: Qt.KeyboardModifier) -> None:
        self._selection.choose_fire(fire_id, means_queue(modifiers))
        self._after_click()

    def _click_map_fire(self, fire_id: str, modifiers: Qt.KeyboardModifier) -> None:
        if self._selection.is_open(fire_id):
            self._click_fire(fire_id, modifiers)
        else:
            self._click_ground(self._session.exercise.run.fire(fire_id).at)

    def _click_crew(self, crew_id: str, modifiers: Qt.KeyboardModifier) -> None:
        self._selection.choose_crew(crew_id, means_queue(modifiers))
        self._after_click()

    def _click_ground(self, place: Place) -> None:
        self._selection.choose_ground(place)
        self._after_click()

    def _after_click(self) -> None:
        self.clicked.emit()
        self._session.touched()

    def _point_at_fire(self, fire_id: str | None) -> None:
        selection = self._selection
        before = selection.pointed_fire, selection.pointing
        selection.point_at_fire(fire_id)
        if before != (selection.pointed_fire, selection.pointing):
            self.looked.emit()

    def _point_at_crew(self, crew_id: str) -> None:
        before = self._selection.pointed_crew
        self._selection.point_at_crew(crew_id)
        if before != self._selection.pointed_crew:
            self.looked.emit()
