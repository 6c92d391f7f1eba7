"""The built-in map as layers: land, water, roads and borders underneath, and the names of towns on top."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt

from optiwind_desktop.basemap.pack import MAP_CREDIT, TOWNS_CREDIT
from optiwind_desktop.basemap.view import PlacedTown, View, view_of
from optiwind_desktop.drawing.core.canvas import blend, brush, pen
from optiwind_desktop.drawing.core.fonts import text_width
from optiwind_desktop.drawing.core.label_text import Words, label_size, paint_label
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.drawing.map.layers import Depth, Layer, MapCanvas
from optiwind_desktop.drawing.map.place_marks import bounds_of, name_place, paint_lines, path_of, place_colour
from optiwind_desktop.errors import InputError
from optiwind_desktop.territory.base import MapBounds

_ROOM_FOR_A_TOWN = 22_000
"""Square page units."""

_MOST_TOWNS = 36
_BUSY_DAY = 200
_MOST_TOWNS_ON_A_BUSY_DAY = 8
"""Among hundreds of fires more would be clutter, and each name must find its room again at every frame."""
_TOWN_GAP = 56
"""No town is shown within this many page units of a larger one."""

_SCALE_BAR = 125
"""The room at the left of the credit. A map too narrow for both has no towns."""

_LOWEST = 110
_CITY = 100_000


class _LineStyle(NamedTuple):
    colour: str
    width: float
    dash: tuple[float, ...] = ()


def town_layers(projection: str) -> list[Layer]:
    """The towns' dots and names, with the credit that must go with them."""
    return [TownDotLayer(projection), TownCreditLayer(projection), TownNameLayer(projection)]


@dataclass(frozen=True)
class BasemapLayer(Layer):
    """Land and sea, lakes, rivers, roads and borders, all paler than anything of the game's."""

    projection: str
    depth = Depth.BACKGROUND

    def paint(self, canvas: MapCanvas) -> None:
        view = _view(canvas, self.projection)
        if view is None:
            return
        theme = canvas.theme
        canvas.painter.fillRect(canvas.frame.rect, brush(theme.water))
        fills = {"land": theme.land, "built_up": blend(theme.border, theme.land, 0.12), "lakes": theme.water}
        for name, colour in fills.items():
            if rings := view.paths.get(name):
                area = path_of(canvas.frame, rings)
                area.setFillRule(Qt.FillRule.WindingFill)
                canvas.use(fill=brush(colour)).drawPath(area)
        for name, style in _line_styles(theme).items():
            paint_lines(canvas, view.paths.get(name, ()), pen(*style))


@dataclass(frozen=True)
class TownDotLayer(Layer):
    """A dot for each town. It lies over the user's own picture, and under the fires."""

    projection: str
    depth = Depth.TERRITORY

    def paint(self, canvas: MapCanvas) -> None:
        painter = canvas.use(pen(canvas.theme.paper, 0.8), brush(place_colour(canvas.theme)))
        for town in towns_shown(canvas, self.projection):
            painter.drawEllipse(canvas.frame.at(town.point), _radius(town), _radius(town))


@dataclass(frozen=True)
class TownCreditLayer(Layer):
    """The credit that GeoNames' licence asks for. It comes before the labels, so that they keep off it."""

    projection: str
    depth = Depth.ROUTES

    def paint(self, canvas: MapCanvas) -> None:
        if not towns_shown(canvas, self.projection):
            return
        rect = canvas.frame.rect
        text = f"{MAP_CREDIT}. {TOWNS_CREDIT}"
        if text_width(text) > rect.width() / 2:
            text = TOWNS_CREDIT  # Natural Earth asks for none
        lines = ((Words(text, place_colour(canvas.theme)),),)
        box = QRectF(0, 0, *label_size(lines, False))
        box.moveBottomRight(rect.bottomRight() - QPointF(5, 4))
        paint_label(canvas, box, lines, 0)
        canvas.labels.reserve(box)


@dataclass(frozen=True)
class TownNameLayer(Layer):
    """The towns' names, the largest first, wherever the game's own labels have left room."""

    projection: str
    depth = Depth.PLACE_NAMES

    def paint(self, canvas: MapCanvas) -> None:
        for town in towns_shown(canvas, self.projection):
            name_place(canvas, town.point, _radius(town), town.name)


def towns_shown(canvas: MapCanvas, projection: str) -> Sequence[PlacedTown]:
    """The towns that this map has room for, the largest first."""
    rect = canvas.frame.rect
    if rect.width() < _SCALE_BAR + text_width(TOWNS_CREDIT) or rect.height() < _LOWEST:
        return ()
    view = _view(canvas, projection)
    if view is None:
        return ()
    most = min(round(rect.width() * rect.height() / _ROOM_FOR_A_TOWN) + 3, _MOST_TOWNS)
    if len(canvas.scenario.fires) > _BUSY_DAY:
        most = min(most, _MOST_TOWNS_ON_A_BUSY_DAY)
    return _well_apart(view, _TOWN_GAP / canvas.frame.scale, most, canvas.scenario.territory.bounds)


@lru_cache(maxsize=8)
def _well_apart(view: View, gap: float, most: int, territory: MapBounds) -> list[PlacedTown]:
    """The largest towns, though each gives way to a lesser one in the territory, or in an emptier part."""
    left, bottom, right, top = territory
    standings = {}
    for town in view.towns:
        x, y = town.point
        standings[town] = town.population**0.35 * (3 if left <= x <= right and bottom <= y <= top else 1)
    candidates = sorted(view.towns, key=standings.__getitem__, reverse=True)[: 8 * most]
    clearances = [math.inf] * len(candidates)
    shown: list[PlacedTown] = []
    while candidates and len(shown) < most:
        merits = [
            standings[town] * min(clearance, 2.5 * gap) if clearance >= gap else 0
            for town, clearance in zip(candidates, clearances, strict=True)
        ]
        if not max(merits):
            break
        shown.append(candidates[merits.index(max(merits))])
        clearances = [
            min(clearance, math.dist(town.point, shown[-1].point))
            for town, clearance in zip(candidates, clearances, strict=True)
        ]
    return sorted(shown, key=lambda town: -town.population)


def _view(canvas: MapCanvas, projection: str) -> View | None:
    if not canvas.theme.basemap:
        return None
    try:
        return view_of(projection, bounds_of(canvas.frame), 1 / canvas.frame.scale)
    except InputError:
        return None  # a scenario plays as well with a projection that PROJ does not know


def _radius(town: PlacedTown) -> float:
    return 3.0 if town.population >= _CITY else 2.2


def _line_styles(theme: Theme) -> dict[str, _LineStyle]:
    return {
        "rivers": _LineStyle(blend(theme.accent, theme.water, 0.22), 1.0),
        "minor_roads": _LineStyle(blend(theme.border, theme.land, 0.45), 0.8),
        "main_roads": _LineStyle(blend(theme.border, theme.land, 0.72), 1.2),
        "province_borders": _LineStyle(blend(theme.muted, theme.land, 0.4), 0.8, (5, 3)),
        "country_borders": _LineStyle(blend(theme.muted, theme.land, 0.6), 1.1, (6, 2, 1, 2)),
    }
