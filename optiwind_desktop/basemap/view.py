"""What the built-in map shows in a rectangle of a scenario's map."""

import math
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely

from optiwind_desktop.basemap import pack
from optiwind_desktop.basemap.pack import Floats, Shape, Shapes, Tile
from optiwind_desktop.basemap.placement import distances_from, placement_of
from optiwind_desktop.territory.base import MapBounds

_COARSE_FROM = 1.6
"""Kilometres to a page unit from which the coarse tiles are used."""

_MOST_DETAILED_TILES = 48
"""A view that needs more, as one of a pole does, takes the coarse ones."""

_HIDDEN_FROM = {"minor_roads": 0.7, "built_up": 1.2, "main_roads": 6.0, "province_borders": 8.0}
"""Kilometres to a page unit from which a layer would be only clutter."""

_FARTHEST = 11_000
"""A tile that is more kilometres than this from the middle of the view is past the horizon."""

_TOWN_SPACING = 46
"""Of the towns in one square of this many page units, only the largest is offered."""


class PlacedTown(NamedTuple):
    """A town in a scenario's coordinates."""

    name: str
    point: tuple[float, float]
    population: int


@dataclass(frozen=True, eq=False)
class View:
    """The map's content in a scenario's coordinates, cut to a rectangle and thinned for its scale."""

    paths: dict[str, list[Floats]] = field(default_factory=dict)
    """Each layer's lines or rings. Outlines run anticlockwise and holes clockwise, and areas may overlap."""
    towns: list[PlacedTown] = field(default_factory=list)
    """The largest first."""


@lru_cache(maxsize=8)
def view_of(projection: str, bounds: MapBounds, page_unit: float) -> View | None:
    """The map within `bounds`, where one unit of the page is `page_unit` long. None if that is off the Earth.

    Raises InputError if PROJ does not know the projection.
    """
    placement = placement_of(projection)
    box = placement.box(bounds)
    if box is None:
        return None
    middle = ((bounds[0] + bounds[2]) / 2, (bounds[1] + bounds[3]) / 2)
    kilometres = placement.kilometres_a_unit(middle, page_unit) * page_unit
    tiles = list(pack.tiles_in(box, pack.DETAILED))
    if not kilometres < _COARSE_FROM or len(tiles) > _MOST_DETAILED_TILES:
        tiles = _before_horizon(
            list(pack.tiles_in(box, pack.COARSE)), placement.to_degrees(np.array([middle]))
        )
    placed = [_placed_layers(projection, tile) for tile in tiles]
    paths = {
        name: _paths([layers[name] for layers in placed if layers], name in pack.AREAS, bounds, page_unit)
        for name in pack.AREAS + pack.LINES
        if kilometres < _HIDDEN_FROM.get(name, math.inf)
    }
    return View(paths, _thinned_towns(projection, tiles, bounds, page_unit))


def land_within(projection: str, bounds: MapBounds) -> Shape:
    """The land in a rectangle of a scenario's map, lakes included."""
    box = placement_of(projection).box(bounds)
    placed = [_placed_layers(projection, tile) for tile in pack.tiles_in(box, pack.DETAILED)] if box else []
    parts = [part for layers in placed if layers for part in _clipped(layers["land"], bounds)]
    return shapely.union_all(shapely.make_valid(parts, method="structure"))


def towns_within(projection: str, bounds: MapBounds) -> list[PlacedTown]:
    """Every town in a rectangle of a scenario's map, the largest first."""
    box = placement_of(projection).box(bounds)
    tiles = list(pack.tiles_in(box, pack.DETAILED)) if box else []
    return _thinned_towns(projection, tiles, bounds, page_unit=0)


def _before_horizon(tiles: list[Tile], middle: Floats) -> list[Tile]:
    """Without the far side of the Earth, which a flat map smears round its edge."""
    centres = np.array([(tile.west + tile.size / 2, tile.south + tile.size / 2) for tile in tiles])
    near = distances_from(middle[0], centres) < _FARTHEST
    return [tile for tile, is_near in zip(tiles, near, strict=True) if is_near]


@lru_cache(maxsize=160)
def _placed_layers(projection: str, tile: Tile) -> dict[str, Shapes]:
    """Each layer of a tile as an array of single shapes on the map, without those that it cannot hold."""
    placement = placement_of(projection)
    layers = {}
    for name, shape in pack.read_layers(tile).items():
        parts = shapely.transform(shapely.get_parts(shape), placement.to_map)
        layers[name] = parts[np.isfinite(shapely.bounds(parts)).all(axis=1)]
    return layers


def _clipped(parts: Shapes, bounds: MapBounds) -> Shapes:
    left, bottom, right, top = shapely.bounds(parts).T
    near = parts[(left <= bounds[2]) & (right >= bounds[0]) & (bottom <= bounds[3]) & (top >= bounds[1])]
    try:
        clipped: Shapes = shapely.get_parts(shapely.clip_by_rect(near, *bounds))
    except shapely.errors.GEOSException:
        # Projecting can make an outline touch itself, which the quick clipping does not always survive.
        valid = shapely.make_valid(near, method="structure", keep_collapsed=False)
        clipped = shapely.get_parts(shapely.intersection(valid, shapely.box(*bounds)))
    return clipped


def _paths(by_tile: list[Shapes], is_area: bool, bounds: MapBounds, page_unit: float) -> list[Floats]:
    if not by_tile:
        return []
    shapes = _clipped(np.concatenate(by_tile), bounds)
    if is_area:
        shapes = shapely.get_rings(shapely.orient_polygons(shapes[shapely.area(shapes) > 2 * page_unit**2]))
    return pack.lines_as_points(shapely.simplify(shapes, 0.4 * page_unit, preserve_topology=False))


@lru_cache(maxsize=160)
def _town_points(projection: str, tile: Tile) -> Floats:
    return placement_of(projection).to_map(pack.town_degrees(tile))


def _thinned_towns(
    projection: str, tiles: list[Tile], bounds: MapBounds, page_unit: float
) -> list[PlacedTown]:
    """With a `page_unit` of 0, no town is left out."""
    # The squares keep still under a pan, and through a small zoom, so that towns do not flicker.
    side = 2 ** (round(2 * math.log2(_TOWN_SPACING * page_unit)) / 2) if page_unit else 0
    found = []
    for tile in tiles:
        points = _town_points(projection, tile)
        rows = np.flatnonzero(((points >= bounds[:2]) & (points <= bounds[2:])).all(axis=1))
        if side:
            _, first_in_square = np.unique(np.floor(points[rows] / side) @ (1, 1j), return_index=True)
            rows = rows[first_in_square]
        towns = pack.read_towns(tile)
        found += [
            PlacedTown(towns[row].name, (x, y), towns[row].population)
            for row, (x, y) in zip(rows.tolist(), points[rows].tolist(), strict=True)
        ]
    return sorted(found, key=lambda town: -town.population)
