"""A whole figure of a scene: title, scores, the views asked for, legend and credit."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.drawing import captions, keys
from optiwind_desktop.drawing.core.canvas import Span
from optiwind_desktop.drawing.core.fonts import BODY
from optiwind_desktop.drawing.core.legend import Key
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
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.drawing.layout import VIEWS, Layout
from optiwind_desktop.drawing.map.painter import map_picture
from optiwind_desktop.drawing.map.route_map.area import area_height
from optiwind_desktop.drawing.map.route_map.contents import RouteMap
from optiwind_desktop.drawing.map.route_map.panel import NARROWEST_MAP, route_map_panel
from optiwind_desktop.drawing.storyboard import Storyboard
from optiwind_desktop.drawing.timeline import LANES
from optiwind_desktop.drawing.timeline.measures import magnifier_picture
from optiwind_desktop.drawing.timeline.painter import (
    AXIS,
    GAP,
    HEADING,
    NOTE_ROW,
    Timeline,
    note_rows,
    whole_span,
)
from optiwind_desktop.drawing.timeline.windows import LOWEST_NAMED_ROW

__all__ = ["VIEWS", "Layout", "sheet"]

NARROWEST_TIMELINE = 280
LEAST_GUTTER = 28
NARROWEST_MAGNIFIER = 200
MAGNIFIER_HEIGHT = 150
FLAT_FILM_HEIGHT = 140
MOST_WINDOWS_NAMED = 20


def sheet(scene: Scene, layout: Layout, film: bool = False) -> Panel:
    """A figure as one panel. Raises InputError if the layout does not suit the scene.

    A frame of a `film` shows only the recent past, and keeps its layout whatever the moment.
    """
    if not film:
        layout.check(scene)
    return _Sheet(scene, layout, film).panel()


class _Sheet:
    def __init__(self, scene: Scene, layout: Layout, film: bool) -> None:
        self._start, now = scene.stretch(layout.span)
        self._scene = replace(scene, time=now if film or scene.at(now).under_way else None)
        self._layout = layout
        self._film = film
        self._lanes = layout.lanes_of(scene)
        self._runs = range(len(scene.runs))
        self._flat = scene.run.scenario.territory.kind == "segment"

    def panel(self) -> Panel:
        scene = self._scene
        layout = self._layout
        title = layout.title_of(scene)
        parts = [text_panel(title, BODY, bold=True, maths=scene.options.maths)]
        if layout.header:
            setting = captions.setting(scene, title, layout.span, self._film)
            parts.append(text_panel(setting, muted=True, most=1 if self._film else 2))
        if title or layout.header:
            parts.append(space(5))
        body, legend = self._storyboard() if layout.view == "storyboard" else self._views()
        parts.append(body)
        if layout.legend:
            parts += [space(3), legend_panel(legend)]
        if layout.credit:
            parts.append(text_panel(captions.provenance(scene), muted=True, most=4))
        return stack(*parts)

    def _storyboard(self) -> tuple[Panel, list[Key]]:
        storyboard = Storyboard(self._scene.alone(0), self._start, self._layout.part)
        body = storyboard.panel()
        if self._layout.header:
            body = stack(captions.scores_panel(self._scene, self._runs, drawn=1), space(10), body)
        return body, keys.storyboard_keys(self._scene, storyboard.maps)

    def _views(self) -> tuple[Panel, list[Key]]:
        scene = self._scene
        apart = self._layout.side_by_side and len(self._runs) > 1
        contents = keys.FigureContents(scene, self._start, self._layout.with_map, self._lanes, apart)
        legend = contents.film_keys() if self._film else contents.still_keys()
        if apart:
            return self._side_by_side(), legend
        body = self._map_and_lanes(scene, self._map(scene))
        if self._layout.header and not scene.unplayed:
            body = stack(captions.scores_panel(scene, self._runs, self._film), space(6), body)
        elif scene.others:  # the scores would have said which line is which
            legend = [*keys.run_keys(scene), *legend]
        return body, legend

    def _side_by_side(self) -> Panel:
        scene = self._scene
        alone = [scene.alone(index) for index in self._runs]
        heads = [captions.scores_panel(scene, [index], self._film) for index in self._runs]
        if not self._layout.header:
            heads = [
                text_panel(scene.title(index), bold=True, maths=scene.options.maths) for index in self._runs
            ]
        maps = levelled([self._map(each) for each in alone])
        cells = [
            stack(head, space(4), self._map_and_lanes(each, chart))
            for head, each, chart in zip(levelled(heads), alone, maps, strict=True)
        ]
        narrowest = NARROWEST_TIMELINE if self._lanes or self._flat else NARROWEST_MAP
        return best_fitting(partial(tilings, cells, narrowest))

    def _route_map(self, scene: Scene) -> RouteMap:
        return RouteMap(scene, self._start, beside_numbers="crews" in self._lanes)

    def _map(self, scene: Scene) -> Panel:
        part = self._layout.part
        if not self._film:
            return route_map_panel(self._route_map(scene), part)
        paint = partial(map_picture, scene=scene, part=part)
        if self._flat:
            return Panel(paint, lambda width: FLAT_FILM_HEIGHT, give=0.2)
        return Panel(paint, partial(area_height, scene.run.scenario.territory, part=part))

    def _map_and_lanes(self, scene: Scene, chart: Panel) -> Panel:
        if not self._lanes:
            return chart
        if not self._layout.with_map:
            return self._timeline(scene)
        # The map has the notes and the times. Only a segment's lane is clear enough to repeat the times,
        # and not among distances, for which they could be taken.
        options = replace(
            scene.options,
            notes=(),
            times=scene.options.times and self._flat and not scene.options.distances,
            numbered_services=not self._film and keys.numbers_in_lane(self._route_map(scene)),
        )
        lanes = self._timeline(replace(scene, options=options))
        above = stack(chart, space(6), lanes)
        abreast = beside(chart, lanes, 0.46)
        return best_fitting(lambda width: [above, abreast] if width > 2.5 * NARROWEST_TIMELINE else [above])

    def _timeline(self, scene: Scene) -> Panel:
        names = self._lanes
        span = self._time_axis()
        headed = self._layout.header or len(names) > 1
        roomy = scene
        if self._names_each_window(scene):
            roomy = replace(scene, options=replace(scene.options, row_for_each_window=True))

        def paint(painter: QPainter, rect: QRectF, theme: Theme) -> None:
            shown = roomy
            trial = Timeline.fitting(rect, shown, names, span, printed=True, headed=headed)
            if (
                roomy is not scene
                and trial.frame("windows").y(-1) - trial.frame("windows").y(0) < LOWEST_NAMED_ROW
            ):
                shown = scene  # the page is too low for so many rows
                trial = Timeline.fitting(rect, shown, names, span, printed=True, headed=headed)
            gutter = max(LEAST_GUTTER, *(lane.gutter_width(frame, shown) for lane, frame in trial.lanes)) + 8
            timeline = Timeline.fitting(rect, shown, names, span, gutter, printed=True, headed=headed)
            timeline.paint(painter, theme, shown, shown.now, fully=not self._film)
            timeline.paint_moment(painter, theme, shown)

        def height(width: float) -> float:
            share = min(max(width / 24, 21), 30) * (1.5 if len(names) == 1 else 1)
            wishes = (LANES[name].heights(roomy) for name in names)
            foot = AXIS + NOTE_ROW * note_rows(scene)
            heading = HEADING if headed else 0
            return foot + sum(need + shares * share + heading + GAP for need, shares in wishes)

        magnifiers = [
            Panel(partial(magnifier_picture, scene=scene, number=number), lambda width: MAGNIFIER_HEIGHT)
            for number in range(1, len(scene.options.magnified) + 1)
        ]
        if not magnifiers:
            return Panel(paint, height)
        return stack(
            Panel(paint, height), space(4), best_fitting(partial(tilings, magnifiers, NARROWEST_MAGNIFIER))
        )

    def _names_each_window(self, scene: Scene) -> bool:
        """A reader cannot point at a bar to learn its name. In part of a day, many rows would be empty."""
        if "windows" not in self._lanes or self._film or self._layout.span or scene.under_way:
            return False
        return scene.options.labels and len(scene.run.fires) <= MOST_WINDOWS_NAMED

    def _time_axis(self) -> Span:
        """One for every panel. A still of an instant keeps no room for fires that are still to come."""
        scene = self._scene
        if self._layout.span is not None:
            return float(self._layout.span[0]), float(self._layout.span[1])
        end = float(
            max([scene.now, *(fire.deadline for fire in scene.run.fires if fire.release <= scene.now)])
        )
        if self._film or not scene.under_way or not end:
            return whole_span(scene)
        return -0.01 * end, 1.04 * end
