"""The step on screen. It moves the crew from one step to the next, and lets weights be dragged."""

from PySide6.QtCore import QEasingCurve, QPointF, QRectF, Qt, QVariantAnimation, Signal
from PySide6.QtGui import QMouseEvent, QPainter

from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.drawing.proofs.charts import TITLE_ROOM, weights_frame
from optiwind_desktop.drawing.proofs.figure import Motion, panel_rects
from optiwind_desktop.drawing.proofs.result_map import result_boxes
from optiwind_desktop.drawing.proofs.words import USUAL_VIEW, SlideView, heading, slide_layout, slide_picture
from optiwind_desktop.game import Run
from optiwind_desktop.proofs.framework.figures import Dial, Weights
from optiwind_desktop.proofs.framework.notation import plain
from optiwind_desktop.proofs.framework.step import Step
from optiwind_desktop.territory import Number, Point
from optiwind_desktop.ui.widgets.picture import PictureWidget
from optiwind_desktop.ui.widgets.theme import GAP, WIDE, theming

MOVE_MS = 700
REPLAY_MS = 2400
READING_SIZE, PRESENTING_SIZE = (1100, 640), (860, 500)
"""The room from which the slide starts to grow."""


class Slide(PictureWidget):
    """The present step as a widget."""

    weighed = Signal(int, float)
    """A weight's index, and the value that it was dragged to."""
    proof_picked = Signal(str)
    """The name of a proof that was clicked on the map of results."""

    def __init__(self, step: Step) -> None:
        super().__init__("The step", self._paint)
        self.step = step
        self.caption = ""
        self.presenting = False
        self.view = USUAL_VIEW
        self.selected = 1
        """The weight that the keys change."""
        self._since: Number = 0
        self._dragging = False
        self._motion = QVariantAnimation(self, startValue=0.0, endValue=1.0)
        self._motion.setEasingCurve(QEasingCurve.Type.InOutSine)
        self._motion.valueChanged.connect(lambda: self.update())
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMouseTracking(True)

    @property
    def motion(self) -> Motion:
        """How far the crew has come on its way into the step."""
        moving = self._motion.state() == QVariantAnimation.State.Running
        return Motion(self._motion.currentValue() if moving else 1.0, self._since)

    def show_step(self, step: Step, caption: str, move: bool, view: SlideView = USUAL_VIEW) -> None:
        """Show a step. With `move`, the crew drives on from where the last step left it."""
        self.view = view
        before = self.step.moment
        after = step.moment
        self.step = step
        self.caption = caption
        self.stop()
        if move:
            self._start(before.time if before and after and _same_game(before.run, after.run) else 0, MOVE_MS)
        checks = (f"{plain(c.says)}: {c.in_words}, {'true' if c.holds else 'false'}." for c in step.checks)
        words = [view.general or step.claim]
        if step.opening is not None:
            words += [step.opening.standing, *step.opening.definitions, *step.opening.rules]
        self.setAccessibleDescription(" ".join((f"{plain(heading(step))}.", *map(plain, words), *checks)))

    def replay(self) -> None:
        """Play the step's day again from its start."""
        self._start(0, REPLAY_MS)

    def stop(self) -> None:
        """Jump to the end of any movement."""
        self._motion.stop()
        self.update()

    def weight_at(self, page_point: QPointF) -> Point | None:
        """A point of this widget in the units of the weights' chart, if the step has one."""
        inner, picture = self._on_slide(page_point)
        for panel, rect in zip(self.step.panels, panel_rects(self.step, picture), strict=True):
            if isinstance(panel, Weights) and (self._dragging or rect.contains(inner)):
                across, up = weights_frame(rect, panel).data(inner)
                return (across, up) if self._dragging or 1 <= across < len(panel.values) else None
        return None

    def proof_at(self, page_point: QPointF) -> str | None:
        """The proof under a point of this widget, if the map of results is showing."""
        if self.step.opening is None:
            return None
        inner, picture = self._on_slide(page_point)
        boxes = result_boxes(picture.adjusted(0, TITLE_ROOM, 0, 0))
        return next((name for name, box in boxes.items() if box.contains(inner)), None)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton:
            return
        if name := self.proof_at(event.position()):
            self.proof_picked.emit(name)
        elif page_point := self.weight_at(event.position()):
            self.selected = int(page_point[0])
            self._dragging = True
            self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        page_point = self.weight_at(event.position())
        if page_point:
            self.setCursor(Qt.CursorShape.SizeVerCursor)
        elif self.proof_at(event.position()):
            self.setCursor(Qt.CursorShape.PointingHandCursor)
        else:
            self.unsetCursor()
        if page_point and self._dragging:
            self.weighed.emit(self.selected, 2 ** min(page_point[1], 64))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._dragging = False

    @property
    def _zoom(self) -> float:
        width, height = PRESENTING_SIZE if self.presenting else READING_SIZE
        return max(1, min(self.width() / width, self.height() / height))

    def _on_slide(self, page_point: QPointF) -> tuple[QPointF, QRectF]:
        """A point of this widget, and the picture's place, both in the slide's own units."""
        room = self._room(QRectF(self.rect()))
        scale, picture, _ = slide_layout(room, theming.theme, self.step, self._zoom, self.view)
        return (page_point - room.topLeft()) / scale, picture

    def _start(self, since: Number, milliseconds: int) -> None:
        moment = self.step.moment
        turning = any(isinstance(panel, Dial) for panel in self.step.panels)
        if turning or (moment is not None and moment.time != since):
            self._since = since
            self._motion.stop()
            self._motion.setDuration(REPLAY_MS if turning else milliseconds)
            self._motion.start()

    def _room(self, rect: QRectF) -> QRectF:
        return rect.adjusted(WIDE, GAP, -WIDE, -GAP / 2)

    def _paint(self, painter: QPainter, rect: QRectF, theme: Theme) -> None:
        room = self._room(rect)
        slide_picture(
            painter, room, theme, self.step, self.caption, self.motion, self.selected, self._zoom, self.view
        )


def _same_game(before: Run, after: Run) -> bool:
    """Whether the crew can move on from where it was, rather than start the day again."""
    return before.scenario.territory == after.scenario.territory and before.fires[:2] == after.fires[:2]
