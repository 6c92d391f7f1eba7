"""A whole figure of a scene: title, scores, the views asked for, legend and provenance."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.drawing import captions
from optiwind_desktop.drawing.core.canvas import Span
from optiwind_desktop.drawing.core.fonts import BODY, text_width
from optiwind_desktop.drawing.core.panels import (
    Panel,
    beside,
    best_fitting,
    legend_panel,
    levelled,
    space,
    stack,
    text_panel,
    tilings,
)
from optiwind_desktop.drawing.core.scene import Scene, Stretch
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.drawing.map.extent import Bounds
from optiwind_desktop.drawing.map.painter import map_picture
from optiwind_desktop.drawing.map.route_map.area import area_height
from optiwind_desktop.drawing.map.route_map.contents import RouteMap
from optiwind_desktop.drawing.map.route_map.panel import NARROWEST_MAP, route_map_panel
from optiwind_desktop.drawing.storyboard import Storyboard
from optiwind_desktop.drawing.timeline import LANES
from optiwind_desktop.drawing.timeline.painter import (
    AXIS,
    GAP,
    HEADING,
    NOTE_ROW,
    Timeline,
    note_rows,
    whole_span,
)
from optiwind_desktop.errors import InputError
from optiwind_desktop.territory import Number

VIEWS = ("map", "timeline", "both", "storyboard")
NARROWEST_TIMELINE = 280


@dataclass(frozen=True)
class Layout:
    view: str = "both"
    lanes: tuple[str, ...] = ()
    """If empty: the position lane where there is a map, and every lane otherwise."""
    side_by_side: bool = False
    """A panel for each run, instead of laying them over one another."""
    span: Stretch | None = None
    title: str | None = None
    """None is the scenario's own."""
    part: Bounds | None = None
    """The part of the territory that maps show. None is all of it."""

    def __post_init__(self) -> None:
        if self.view not in VIEWS:
            raise InputError(f"there is no view {self.view!r}; choose from {', '.join(VIEWS)}")
        if unknown := [lane for lane in self.lanes if lane not in LANES]:
            raise InputError(f"there is no lane {unknown[0]!r}; choose from {', '.join(LANES)}")
        if self.span is not None and not 0 <= self.span[0] < self.span[1]:
            raise InputError("the time range is empty; start it at 0 or later, and end it after its start")

    @property
    def with_map(self) -> bool:
        return self.view != "timeline"

    @property
    def shown_lanes(self) -> tuple[str, ...]:
        if self.view not in ("timeline", "both"):
            return ()
        chosen = self.lanes or (("position",) if self.with_map else tuple(LANES))
        return tuple(lane for lane in LANES if lane in chosen)


def sheet(scene: Scene, layout: Layout, film: bool = False) -> Panel:
    """A frame of a `film` shows only the recent past, and keeps its layout whatever the moment."""
    start, now = scene.stretch(layout.span)
    scene = replace(scene, time=now if film or scene.at(now).under_way else None)
    title = scene.run.scenario.title if layout.title is None else layout.title
    indices = range(len(scene.runs))
    apart = layout.side_by_side and len(indices) > 1 and layout.view != "storyboard"
    if apart:
        heads = levelled([captions.scores_panel(scene, [index], film) for index in indices])
        alone = [scene.alone(index) for index in indices]
        charts = levelled([_chart(each, layout, start, film) for each in alone])
        cells = [
            stack(head, space(4), _body(each, chart, layout, film, scene))
            for head, each, chart in zip(heads, alone, charts, strict=True)
        ]
        narrowest = NARROWEST_TIMELINE if layout.shown_lanes or _flat(scene) else NARROWEST_MAP
        body = best_fitting(partial(tilings, cells, narrowest))
    elif layout.view == "storyboard":
        storyboard = Storyboard(scene.alone(0), start, layout.part)
        body = stack(
            captions.scores_panel(scene, indices, drawn=1),
            space(10),
            storyboard.panel(),
        )
    else:
        views = _body(scene, _chart(scene, layout, start, film), layout, film, scene)
        body = stack(captions.scores_panel(scene, indices, film), space(6), views)
    if film:
        keys = captions.film_keys(scene, layout.with_map, layout.shown_lanes, apart)
    elif layout.view == "storyboard":
        keys = captions.storyboard_keys(scene, storyboard.maps)
    else:
        keys = captions.still_keys(scene, start, layout.with_map, layout.shown_lanes, apart)
    return stack(
        text_panel(title, BODY, bold=True),
        text_panel(captions.setting(scene, title, layout.span, film), muted=True, most=1 if film else 2),
        space(5),
        body,
        space(3),
        legend_panel(keys),
        text_panel(captions.provenance(scene), muted=True, most=3),
    )


def _flat(scene: Scene) -> bool:
    return scene.run.scenario.territory.kind == "segment"


def _chart(scene: Scene, layout: Layout, start: Number, film: bool) -> Panel:
    return _film_map(scene, layout.part) if film else route_map_panel(RouteMap(scene, start), layout.part)


def _body(scene: Scene, chart: Panel, layout: Layout, film: bool, whole: Scene) -> Panel:
    """`whole` holds every run of the figure, so that panels side by side share their time axis."""
    if not layout.shown_lanes:
        return chart
    lanes = _timeline(scene, layout.shown_lanes, _time_axis(whole, layout.span, film), film)
    if not layout.with_map:
        return lanes
    above, abreast = stack(chart, space(6), lanes), beside(chart, lanes, 0.46)
    return best_fitting(lambda width: [above, abreast] if width > 2.5 * NARROWEST_TIMELINE else [above])


def _time_axis(scene: Scene, span: Stretch | None, film: bool) -> Span:
    """A still of an instant keeps no room for fires that are still to come."""
    if span is not None:
        return float(span[0]), float(span[1])
    known = [fire.deadline for fire in scene.run.fires if fire.release <= scene.now]
    if film or not scene.under_way or not (end := float(max([scene.now, *known]))):
        return whole_span(scene)
    return -0.01 * end, 1.04 * end


def _film_map(scene: Scene, part: Bounds | None) -> Panel:
    paint = partial(map_picture, scene=scene, part=part)
    if _flat(scene):
        return Panel(paint, lambda width: 140, give=0.2)
    return Panel(paint, partial(area_height, scene.run.scenario.territory, part=part))


def _timeline(scene: Scene, names: Sequence[str], span: Span, film: bool) -> Panel:
    def paint(painter: QPainter, rect: QRectF, theme: Theme) -> None:
        trial = Timeline.fitting(rect, scene, names, span, printed=True)
        ticks = [text for lane, frame in trial.lanes for _, text in lane.ticks(frame, scene)]
        gutter = max([28, *map(text_width, ticks)]) + 8
        timeline = Timeline.fitting(rect, scene, names, span, gutter, printed=True)
        timeline.paint(painter, theme, scene, scene.now, fully=not film)
        timeline.paint_moment(painter, theme, scene)

    def height(width: float) -> float:
        share = min(max(width / 24, 21), 30) * (1.5 if len(names) == 1 else 1)
        wishes = (LANES[name].heights(scene) for name in names)
        foot = AXIS + NOTE_ROW * note_rows(scene)
        return foot + sum(need + shares * share + HEADING + GAP for need, shares in wishes)

    return Panel(paint, height)
