"""A run as a few maps in a row, each of what has happened since the one before, under a caption."""

import re
from dataclasses import replace
from typing import NamedTuple

from optiwind_desktop.drawing.core.panels import (
    ROW_GAP,
    Panel,
    best_fitting,
    column_counts,
    grid,
    space,
    stack,
    text_panel,
)
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.map.route_map.contents import RouteMap
from optiwind_desktop.drawing.map.route_map.journey import instant
from optiwind_desktop.drawing.map.route_map.moments import key_moments
from optiwind_desktop.drawing.map.route_map.panel import NARROWEST_MAP, route_map_panel
from optiwind_desktop.territory import Number
from optiwind_desktop.territory.base import MapBounds

MOST_FRAMES = 6
FRAMES_IN_A_ROW = 4
UNBREAKABLE = re.compile(r" (?=(\d+ )?\()|(?<=\d) (?=\w{1,3}\b)")
"""The spaces at which "Grant 1 (57)" and "19 min" must not be broken."""


class _Cell(NamedTuple):
    caption: Panel
    map: Panel


class Storyboard:
    """The key moments of a scene's run from `start` on, on maps of the territory or of a `part` of it."""

    def __init__(self, scene: Scene, start: Number, part: MapBounds | None = None) -> None:
        self._whole = RouteMap(scene, start)
        self._part = part
        self._full = self._frames(MOST_FRAMES)
        self._short = self._frames(FRAMES_IN_A_ROW)

    @property
    def maps(self) -> list[RouteMap]:
        """Every map that it may show."""
        return [contents for _, contents in (*self._full, *self._short)]

    def panel(self) -> Panel:
        """The frames in a grid. A wide, low page such as a slide is better filled by one row of fewer."""
        full = self._cells(self._full)
        short = self._cells(self._short)

        def arrangements(width: float) -> list[Panel]:
            in_a_row = [_in_rows(short, len(short))] if width >= len(short) * (NARROWEST_MAP + 10) else []
            counts = column_counts(len(full), NARROWEST_MAP, width)
            return [_in_rows(full, columns) for columns in counts] + in_a_row

        return best_fitting(arrangements)

    def _frames(self, most: int) -> list[tuple[str, RouteMap]]:
        """Each frame's caption and map. The last shows what has become of every fire."""
        whole = self._whole
        scene = whole.scene
        since = whole.start
        *moments, outcome = key_moments(scene.run, since, min(scene.now, max(scene.run.end, since)), most)
        frames = []
        for moment in moments:
            then = replace(scene, time=moment.time, fire=moment.fires[0])
            frames.append(
                (moment.text, RouteMap(then, since, whole, moment.fires, named_crew=moment.crew_index))
            )
            since = moment.time
        at_the_end = replace(scene, time=outcome.time, fire=None)
        last = RouteMap(at_the_end, whole.start, whole, outcome.fires, with_routes=not moments)
        return [*frames, (outcome.text, last)]

    def _cells(self, frames: list[tuple[str, RouteMap]]) -> list[_Cell]:
        scene = self._whole.scene
        cells = []
        for text, contents in frames:
            time = text_panel(instant(scene.run.scenario.units, contents.scene.now), bold=True, most=1)
            caption = text_panel(UNBREAKABLE.sub("\u00a0", text), most=6, maths=scene.options.maths)
            cells.append(_Cell(stack(time, caption), route_map_panel(contents, self._part)))
        return cells


def _in_rows(cells: list[_Cell], columns: int) -> Panel:
    """Each row is only as high as its own captions and maps need."""
    parts: list[Panel] = []
    for start in range(0, len(cells), columns):
        row = cells[start : start + columns]
        captions = grid([cell.caption for cell in row], columns)
        maps = grid([cell.map for cell in row], columns)
        # Spare height would only part a map from its caption.
        parts += [space(ROW_GAP), replace(captions, give=0), space(3), replace(maps, give=0.2)]
    return stack(*parts[1:])
