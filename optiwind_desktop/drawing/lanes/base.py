"""What a lane is, and the bar that two of them draw for a fire's window."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import ClassVar, NamedTuple

from PySide6.QtCore import QPointF, QRectF

from optiwind_desktop.drawing import marks
from optiwind_desktop.drawing.canvas import Canvas, Frame, Span, brush, pen
from optiwind_desktop.drawing.scene import Scene
from optiwind_desktop.game import FireState, ReleasedFire
from optiwind_desktop.territory import Number


class Hit(NamedTuple):
    """What lies under the pointer: a fire, or a decision of the scene's run-th run."""

    fire: str | None = None
    decision: int | None = None
    run: int = 0


class Lane(ABC):
    """A lane paints its runs up to `until`, and apart from that whatever moves with the clock."""

    name: ClassVar[str]
    title: ClassVar[str]

    @abstractmethod
    def heights(self, scene: Scene) -> tuple[float, float]:
        """The height that it needs, and its share of any that is left over."""

    @abstractmethod
    def extent(self, scene: Scene) -> Span:
        """The range of y that shows everything."""

    @abstractmethod
    def meaning(self, scene: Scene) -> str:
        """What it shows, to follow its title on a page."""

    def ticks(self, frame: Frame, scene: Scene) -> list[tuple[float, str]]:
        return []

    @abstractmethod
    def paint(self, canvas: Canvas, scene: Scene, until: Number) -> None: ...

    def annotate(self, canvas: Canvas, scene: Scene, until: Number, fully: bool) -> None:  # noqa: B027
        """Labels over what was painted; `fully`, for a reader who cannot point at things."""

    @abstractmethod
    def paint_moment(self, canvas: Canvas, scene: Scene) -> None: ...

    def hit(self, frame: Frame, scene: Scene, spot: QPointF) -> Hit | None:
        return None


def fires_in_view(frame: Frame, scene: Scene, until: Number) -> Iterator[ReleasedFire]:
    start, end = frame.xs
    return (f for f in scene.run.fires if f.release <= until and f.report <= end and f.deadline >= start)


def window_box(frame: Frame, fire: ReleasedFire, y: float, height: float) -> QRectF:
    left = frame.x(fire.release)
    return QRectF(left, y - height / 2, max(frame.x(fire.deadline) - left, 1), height)


def paint_window(
    canvas: Canvas,
    scene: Scene,
    fire: ReleasedFire,
    box: QRectF,
    until: Number,
    mark: float,
    tint: float,
    served_at: float | None = None,
) -> None:
    """Strong while the fire could be had and pale after; then its outcome, if `mark` gives it a radius.

    `served_at` is the height of the mark of service, where that is not the bar's own.
    """
    run, frame, theme = scene.run, canvas.frame, canvas.theme
    state = run.state(fire, until)
    service = run.service(fire.id) if state is FireState.SERVED else None
    last_chance = run.no_return(fire) if state in (FireState.LOST, FireState.OUT_OF_REACH) else None
    decided = service.time if service else fire.deadline if last_chance is None else last_chance
    own = scene.colours.get(fire.id)
    strong = QRectF(box)
    strong.setRight(max(frame.x(decided), box.left()))
    canvas.painter.fillRect(box, brush(own or (theme.served if service else theme.lost), tint * 0.36))
    canvas.painter.fillRect(strong, brush(own or (theme.served if service else theme.open), tint))
    if not mark:
        return
    y = box.center().y()
    if service:
        spot = QPointF(strong.right(), y if served_at is None else served_at)
        if abs(spot.y() - y) > mark:
            canvas.line(spot.x(), y, spot.x(), spot.y(), pen(own or theme.served))
        marks.paint_fire(canvas, spot, mark, FireState.SERVED, ink=own)
    if state is FireState.LOST:
        marks.paint_fire(canvas, QPointF(box.right(), y), mark, FireState.LOST, ink=own)
    if last_chance is not None and box.right() - strong.right() > mark and box.width() > 5 * mark:
        marks.paint_diamond(canvas, QPointF(strong.right(), y), own or theme.ink, mark * 0.75, filled=False)
