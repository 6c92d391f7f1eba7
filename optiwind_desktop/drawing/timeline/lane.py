"""What a lane is, and the bar that two of them draw for a fire's window."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import ClassVar, NamedTuple

from PySide6.QtCore import QPointF, QRectF

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, Frame, Span, brush, pen
from optiwind_desktop.drawing.core.fonts import elided, text_width
from optiwind_desktop.drawing.core.maths import INLINE, line_width
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.game import FireState, ReleasedFire
from optiwind_desktop.territory import Number

SHORTEST_NAME = 40
LONG_NAME = 130
LEAST_OF_A_NAME = 0.7
"""A name that is cut to less than this says nothing: "9 km …"."""


class Hit(NamedTuple):
    """What lies under the pointer: a fire, or a decision of the scene's run-th run."""

    fire: str | None = None
    decision: int | None = None
    run: int = 0


class Lane(ABC):
    """One strip of the timeline: a painter of a scene, with time along x.

    It paints the runs up to `until`, which is kept as an image on screen, and apart from that whatever
    moves with the clock. It holds no state, so one object serves every view and page.
    """

    name: ClassVar[str]
    """What the command and the API call it."""
    title: ClassVar[str]
    needs_a_run: ClassVar[bool] = False
    """Whether it has nothing to show of a scenario that is not played."""
    replaces: ClassVar[str] = ""
    """The name of a lane that is not usual wherever this one is."""

    def is_usual(self, scene: Scene) -> bool:
        """Whether it is shown for this scene when nobody has chosen the lanes."""
        return True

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
        """The values of y that are named in the gutter, from the lowest up, each with its text."""
        return []

    def gutter_width(self, frame: Frame, scene: Scene) -> float:
        """The room that its ticks or symbols need, left of the frame."""
        return max((text_width(text) for _, text in self.ticks(frame, scene)), default=0)

    def paint_gutter(self, canvas: Canvas, scene: Scene) -> None:  # noqa: B027
        """Paint any symbols that stand left of the frame, in place of ticks."""

    @abstractmethod
    def paint(self, canvas: Canvas, scene: Scene, until: Number) -> None:
        """Paint what does not move with the clock."""

    def annotate(self, canvas: Canvas, scene: Scene, until: Number, fully: bool) -> None:  # noqa: B027
        """Put labels over what was painted; `fully`, for a reader who cannot point at things."""

    @abstractmethod
    def paint_moment(self, canvas: Canvas, scene: Scene) -> None:
        """Paint what moves with the clock, and the selection. It is called at every frame."""

    def hit(self, frame: Frame, scene: Scene, spot: QPointF) -> Hit | None:
        """What a click at this point would select."""
        return None


def fitted_name(name: str, room: float, maths: bool, whole: bool = False) -> str:
    """A name to write on a bar, or nothing. It may be cut short, unless it must be `whole`, as in print."""
    if line_width(name, maths=maths) <= room:
        return name
    if whole:
        return ""
    if room < max(SHORTEST_NAME, LEAST_OF_A_NAME * min(text_width(name), LONG_NAME)) or (
        maths and INLINE.search(name)
    ):
        return ""
    return elided(name, round(room))


def fires_in_view(frame: Frame, scene: Scene, until: Number) -> Iterator[ReleasedFire]:
    """The fires released by an instant, of which a frame shows some part."""
    start, end = frame.xs
    return (f for f in scene.run.fires if f.release <= until and f.report <= end and f.deadline >= start)


def window_box(frame: Frame, fire: ReleasedFire, y: float, height: float) -> QRectF:
    """The box of a fire's bar, centred on `y`."""
    left = frame.x(fire.release)
    return QRectF(left, y - height / 2, max(frame.x(fire.deadline) - left, 1), height)


def paint_window(
    canvas: Canvas, scene: Scene, fire: ReleasedFire, box: QRectF, until: Number, mark: float, tint: float
) -> None:
    """Paint a bar, strong while the fire could be had; then its outcome, if `mark` gives it a radius."""
    theme = canvas.theme
    own = scene.colours.get(fire.id)
    state, decided = _fate(scene, fire, until)
    served = state is FireState.SERVED
    strong = QRectF(box)
    strong.setRight(max(canvas.frame.x(decided), box.left()))
    canvas.painter.fillRect(box, brush(own or (theme.served if served else theme.lost), tint * 0.36))
    canvas.painter.fillRect(strong, brush(own or (theme.served if served else theme.open), tint))
    if mark:
        paint_outcome(canvas, scene, fire, box, until, mark, box.center().y())


def paint_outcome(
    canvas: Canvas,
    scene: Scene,
    fire: ReleasedFire,
    box: QRectF,
    until: Number,
    mark: float,
    served_at: float,
) -> None:
    """The marks on a bar. That of a service stands at the height `served_at`, on the crew's own line."""
    theme = canvas.theme
    own = scene.colours.get(fire.id)
    state, decided = _fate(scene, fire, until)
    x = max(canvas.frame.x(decided), box.left())
    y = box.center().y()
    if state is FireState.SERVED:
        if abs(served_at - y) > mark:
            canvas.line(x, y, x, served_at, pen(own or theme.served))
        marks.paint_fire(canvas, QPointF(x, served_at), mark, state, colour=own)
        return
    if state is FireState.LOST:
        marks.paint_fire(canvas, QPointF(box.right(), y), mark, state, colour=own)
    if box.right() - x > mark and box.width() > 5 * mark:
        marks.paint_diamond(canvas, QPointF(x, y), own or theme.foreground, mark * 0.75, filled=False)


def _fate(scene: Scene, fire: ReleasedFire, until: Number) -> tuple[FireState, Number]:
    """A fire's state, and when it was served or passed out of reach; failing both, its deadline."""
    if scene.unplayed:
        return FireState.OPEN, fire.deadline
    run = scene.run
    state = run.state(fire, until)
    service = run.service(fire.id)
    if service and state is FireState.SERVED:
        return state, service.time
    last_chance = run.no_return(fire) if state in (FireState.LOST, FireState.OUT_OF_REACH) else None
    return state, fire.deadline if last_chance is None else last_chance
