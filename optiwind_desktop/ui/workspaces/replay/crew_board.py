"""Each crew's tag, name, doings and score so far."""

from functools import partial

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter

from optiwind_desktop.drawing.core.canvas import Canvas, Frame, brush
from optiwind_desktop.drawing.core.crews import crew_tag, paint_tag, short_names_of, tag_width
from optiwind_desktop.drawing.core.fonts import elided, metrics, text_width
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.text.numbers import format_number
from optiwind_desktop.ui.widgets.picture import PictureWidget
from optiwind_desktop.ui.widgets.wording import crew_status

CREW_ROW = 21
SCORE_ROOM = 38
NAME_SHARE = 0.36


class CrewBoard(PictureWidget):
    """A row for each crew of the leading run. It is hidden where a scenario lists none."""

    chosen = Signal(str)
    """The id of the crew whose row was clicked."""

    def __init__(self) -> None:
        super().__init__("Crews")
        self._ids: list[str] = []
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setToolTip("Click a crew to follow its decisions and arrivals (C)")
        self.hide()

    def show_scene(self, scene: Scene | None) -> None:
        """Show the crews as they are at the scene's instant."""
        ids = [crew.id for crew in scene.run.scenario.crews] if scene else []
        if ids != self._ids:
            self._ids = ids
            self.setFixedHeight(CREW_ROW * len(ids))
            self.setVisible(bool(ids))
        if scene and ids:
            self.show_picture(partial(_paint_crews, scene=scene))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        row = int(event.position().y() // CREW_ROW)
        if 0 <= row < len(self._ids):
            self.chosen.emit(self._ids[row])


def _paint_crews(painter: QPainter, rect: QRectF, theme: Theme, scene: Scene) -> None:
    canvas = Canvas(painter, theme, Frame(rect))
    run = scene.run
    tags = max(map(tag_width, short_names_of(run)))
    names = min(max(text_width(crew.label) for crew in run.rules.crews) + 1, NAME_SHARE * rect.width())
    name_x = rect.left() + tags + 8
    status_x = name_x + names + 8
    for index, crew in enumerate(run.rules.crews):
        y = rect.top() + CREW_ROW * (index + 0.5)
        if crew.id == scene.crew:
            painter.fillRect(
                QRectF(rect.left(), y - CREW_ROW / 2, rect.width(), CREW_ROW), brush(theme.accent, 0.16)
            )
        paint_tag(canvas, QPointF(rect.left() + 2 + tags / 2, y), crew_tag(scene, 0, index, theme))
        # Crews are named after their stations, so it is the ends of their names that differ.
        canvas.text(
            name_x, y, metrics().elidedText(" ".join(crew.label.split()), Qt.TextElideMode.ElideLeft, names)
        )
        status = elided(crew_status(run, crew, scene.now), rect.right() - SCORE_ROOM - status_x)
        canvas.text(status_x, y, status, theme.muted)
        score = sum(service.fire.weight for service in run.services_of(crew) if service.time <= scene.now)
        canvas.text(rect.right() - 2, y, format_number(score), align="right")
