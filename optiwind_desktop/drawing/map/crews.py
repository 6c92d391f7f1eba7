"""The crews and their bases on a map."""

from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass
from typing import Self

from PySide6.QtCore import QLineF, QPointF

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Frame, blend
from optiwind_desktop.drawing.core.crews import (
    crew_stroke,
    crew_tag,
    has_tags,
    paint_tag,
    short_names,
    short_names_of,
    tag_radius,
)
from optiwind_desktop.drawing.core.labels import ABOVE_OR_BELOW, AROUND, short
from optiwind_desktop.drawing.core.obstacles import edges
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.map.fires import drawn_fires, map_centre
from optiwind_desktop.drawing.map.layers import Depth, DrawnCrew, DrawnFire, Layer, MapCanvas
from optiwind_desktop.drawing.map.parting import paint_thread, part
from optiwind_desktop.drawing.map.routes import heading_of, trails
from optiwind_desktop.game import Crew, Rules
from optiwind_desktop.territory import Place

BASE_SIZE = 7.0
OTHER_CREW_RADIUS = 7.0
SMALLEST_CREW_RADIUS = 6.0
UNTAGGED_RADIUS = 5.0
FARTHEST_TAG = 110.0
"""From its crew: far enough for thirty at one base."""
OFF_SHIFT_STRENGTH = 0.45
MOST_NAMED_AT_A_BASE = 4


@dataclass(frozen=True)
class BaseLayer(Layer):
    """A house at each base."""

    places: Sequence[Place]
    size: float = BASE_SIZE
    depth = Depth.ROUTES

    @classmethod
    def of(cls, rules: Rules, size: float = BASE_SIZE) -> Self:
        """The bases of all the crews."""
        return cls(list(dict.fromkeys(view.base for view in rules.views)), size)

    def paint(self, canvas: MapCanvas) -> None:
        for place in self.places:
            page_point = canvas.locate(place)
            marks.paint_base(canvas, page_point, self.size)
            canvas.labels.reserve_mark(page_point, 1.3 * self.size)


@dataclass(frozen=True)
class BaseLabelLayer(Layer):
    """At each base, the short names of the crews that start there."""

    rules: Rules
    size: float = BASE_SIZE
    depth = Depth.LABELS

    def paint(self, canvas: MapCanvas) -> None:
        based: dict[Place, list[str]] = {}
        for view, name in zip(self.rules.views, short_names(self.rules.crews), strict=True):
            based.setdefault(view.base, []).append(name)
        sides = ABOVE_OR_BELOW if self.rules.territory.kind == "segment" else AROUND
        for number, (place, names) in enumerate(based.items()):
            text = ", ".join(names) if len(names) <= MOST_NAMED_AT_A_BASE else f"{len(names)} crews"
            page_point = canvas.locate(place)
            canvas.labels.place(
                page_point, 1.3 * self.size, short(text), bold=True, sides=sides, key=f"base:{number}"
            )


@dataclass(frozen=True)
class CrewLayer(Layer):
    """Every crew of every run at the scene's instant.

    A lone crew's disc is `scale` times its usual size. One that is off shift is faint. If only some are
    `tagged`, by index, the rest are small discs.
    """

    scene: Scene
    scale: float = 1.0
    tagged: Container[int] | None = None
    depth = Depth.CREWS

    def paint(self, canvas: MapCanvas) -> None:
        scene = self.scene
        crews = drawn_crews(canvas.frame, scene, canvas.fires.values(), self.scale, self.tagged)
        for drawn in crews:
            if drawn.moved_from is not None:
                colour = crew_stroke(scene, drawn.run_index, drawn.crew_index, canvas.theme).colour
                start = _clear_of_fires(drawn.moved_from, drawn.page_point, canvas.fires.values())
                paint_thread(canvas, start, drawn.page_point, colour)
        for drawn in reversed(crews):
            self._paint_crew(canvas, drawn)
            canvas.labels.reserve_mark(drawn.page_point, drawn.radius + 1)
            if not drawn.run_index:
                canvas.crews[scene.run.rules.crews[drawn.crew_index].id] = drawn

    def _paint_crew(self, canvas: MapCanvas, drawn: DrawnCrew) -> None:
        scene = self.scene
        run = scene.runs[drawn.run_index]
        crew = run.rules.crews[drawn.crew_index]
        heading = heading_of(run, drawn.crew_index, scene.now)
        if crew.id == scene.crew and not drawn.run_index:
            marks.paint_selection(canvas, drawn.page_point, drawn.radius - 2)
        tag = crew_tag(scene, drawn.run_index, drawn.crew_index, canvas.theme)
        if not has_tags(run) or _is_untagged(drawn.crew_index, self.tagged):
            marks.paint_crew(canvas, drawn.page_point, heading, tag.colour, drawn.radius)
            return
        if scene.under_way and heading is None and _is_off_shift(scene, drawn.run_index, crew):
            tag = tag._replace(colour=blend(tag.colour, canvas.theme.paper, OFF_SHIFT_STRENGTH))
        paint_tag(canvas, drawn.page_point, tag, heading)


def drawn_crews(
    frame: Frame,
    scene: Scene,
    fires: Iterable[DrawnFire],
    scale: float = 1.0,
    only: Container[int] | None = None,
) -> list[DrawnCrew]:
    """The crews in view at a scene's instant. Tags are parted from one another, and from the `fires`.

    `only` holds the indices of the crews that wear their tags, if not all do.
    """
    now = float(scene.now)
    room = frame.rect.adjusted(-20, -20, 20, 20)
    tagged = has_tags(scene.run)
    crews = []
    for run_index, run in enumerate(scene.runs):
        for crew_index, trail in enumerate(trails(run)):
            page_point = frame.at(trail.at(now))
            if _is_untagged(crew_index, only):
                radius = UNTAGGED_RADIUS
            elif tagged:
                radius = tag_radius(short_names_of(run)[crew_index])
            else:
                usual = OTHER_CREW_RADIUS if run_index else marks.CREW_RADIUS
                radius = max(usual * scale, SMALLEST_CREW_RADIUS)
            if room.contains(page_point):
                crews.append(DrawnCrew(run_index, crew_index, page_point, radius))
    if not tagged:
        return crews
    fixed = tuple((drawn.page_point.x(), drawn.page_point.y(), drawn.body) for drawn in fires)
    discs = tuple((drawn.page_point.x(), drawn.page_point.y(), drawn.radius) for drawn in crews)
    centre = map_centre(frame, scene.run.scenario.territory)
    points = part(discs, edges(frame.rect), centre, fixed, FARTHEST_TAG, hiding=0.9)
    return [
        drawn
        if point == disc[:2]
        else drawn._replace(page_point=QPointF(*point), moved_from=drawn.page_point)
        for drawn, disc, point in zip(crews, discs, points, strict=True)
    ]


def crew_near(frame: Frame, scene: Scene, page_point: QPointF) -> Crew | None:
    """The crew of the scene's first run that is under the pointer."""
    hits = [
        (gap, drawn.crew_index)
        for drawn in drawn_crews(frame, scene, drawn_fires(frame, scene))
        if not drawn.run_index and (gap := QLineF(page_point, drawn.page_point).length()) <= drawn.radius + 1
    ]
    return scene.run.rules.crews[min(hits)[1]] if hits else None


def _is_untagged(crew_index: int, tagged: Container[int] | None) -> bool:
    return tagged is not None and crew_index not in tagged


def _clear_of_fires(start: QPointF, end: QPointF, fires: Iterable[DrawnFire]) -> QPointF:
    """Where a thread starts. From a crew that is at a fire, that is the fire's rim."""
    thread = QLineF(start, end)
    for drawn in fires:
        if QLineF(start, drawn.page_point).length() < 1 and thread.length() > drawn.radius:
            return thread.pointAt(drawn.radius / thread.length())
    return start


def _is_off_shift(scene: Scene, run_index: int, crew: Crew) -> bool:
    """Work that was begun within the shift is finished first."""
    now = scene.now
    if now < crew.start:
        return True
    return crew.until is not None and now > crew.until and scene.runs[run_index].free_at(now, crew) <= now
