"""A vector layer's points, lines and areas, with their names, on a scenario's own map."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from optiwind_desktop.errors import InputError
from optiwind_desktop.game.background import MOST_VERTICES, BackgroundShape
from optiwind_desktop.importing.background.systems import from_degrees, likeliest_system, off_the_map
from optiwind_desktop.importing.columns.numbers import Floats
from optiwind_desktop.importing.formats.shapes import single_parts
from optiwind_desktop.importing.geometry.features import feature_names, unnamed
from optiwind_desktop.importing.geometry.projection import to_degrees
from optiwind_desktop.importing.geometry.region import Region
from optiwind_desktop.importing.layers import decoded_for
from optiwind_desktop.importing.plain_places import read_plain_places
from optiwind_desktop.importing.table import Shape, SourceTable
from optiwind_desktop.territory.base import MapBounds
from optiwind_desktop.text.numbers import format_number

_FINEST = 1 / 8000
"""Bends that are smaller than this share of the map's width are dropped."""

_COARSEST = 1 / 250
_LONGEST_NAME = 60


def read_shapes(
    tables: Sequence[SourceTable], region: Region, bounds: MapBounds, crs: str, notes: list[str]
) -> tuple[BackgroundShape, ...]:
    """The features of every layer, cut to `bounds` and thinned to the limit. Raises InputError if none is."""
    names: list[str] = []
    shapes: list[Shape] = []
    faults = []
    for table in tables:
        try:
            table.check_is_read()
            for name, shape in _features(decoded_for(table, region.zone), region, bounds, crs, notes):
                names.append(name)
                shapes.append(shape)
        except InputError as error:
            faults.append(error)
    if not shapes:
        raise faults[0] if faults else InputError("nothing in it lies round the territory")
    notes += [f"A layer of the background was left out: {fault}." for fault in faults[:3]]
    thinned = _thinned(np.array(shapes, object), max(bounds[2] - bounds[0], bounds[3] - bounds[1]), notes)
    return tuple(_background_shape(shape, name) for shape, name in zip(thinned, names, strict=True))


def _features(
    table: SourceTable, region: Region, bounds: MapBounds, crs: str, notes: list[str]
) -> Iterator[tuple[str, Shape]]:
    """Each single point, line or area that lies within the bounds, with its feature's name."""
    if table.shapes:
        parts, owners = single_parts(table.shapes)
        if not len(parts):
            return
        points = shapely.get_coordinates(parts)
        crs = crs or table.crs or likeliest_system(points, region, notes)
        parts, owners = _placed(parts, owners, crs, region, bounds)
        if not len(parts):
            raise off_the_map(crs, points)
    else:
        places, owners, _ = read_plain_places(table, region, crs)
        parts = shapely.points(region.projection.to_km(*places.T))
    names = feature_names(table)
    inside, index = single_parts(shapely.intersection(_valid(parts), shapely.box(*bounds)).tolist())
    for shape, owner in zip(inside, owners[index].tolist(), strict=True):
        name = "" if names[owner] == unnamed(table.rows[owner]) else names[owner]
        yield " ".join(name.split())[:_LONGEST_NAME], shape


def _placed(
    parts: np.ndarray, owners: np.ndarray, crs: str, region: Region, bounds: MapBounds
) -> tuple[np.ndarray, np.ndarray]:
    """The parts near the bounds, on the region's map. They are cut first, as far ones may not fit on it."""
    border = shapely.get_coordinates(shapely.box(*bounds).segmentize((bounds[2] - bounds[0]) / 20))
    middle = np.reshape(shapely.total_bounds(parts), (2, 2)).mean(axis=0)
    degrees = region.projection.to_lonlat(border)
    own_border = np.column_stack(from_degrees(crs, degrees, near=middle))
    own_border = own_border[np.isfinite(own_border).all(axis=1)]
    if not len(own_border):
        return parts[:0], owners[:0]
    window = shapely.MultiPoint(own_border).envelope
    near = shapely.STRtree(parts).query(window)
    near.sort()
    cut, index = single_parts(shapely.intersection(_valid(parts[near]), window).tolist())

    def to_map(points: Floats) -> Floats:
        return region.projection.to_km(*to_degrees(crs, *points.T))

    # A long straight edge, such as a border along a parallel, bends on the map.
    placed = shapely.transform(shapely.segmentize(cut, window.length / 200), to_map)
    return placed, owners[near][index]


def _valid(parts: np.ndarray) -> np.ndarray:
    valid: np.ndarray = shapely.make_valid(parts, method="structure")
    return valid


def _thinned(shapes: np.ndarray, width: float, notes: list[str]) -> np.ndarray:
    share = _FINEST
    while share <= _COARSEST:
        thinned: np.ndarray = shapely.simplify(shapes, share * width)
        if shapely.get_num_coordinates(thinned).sum() <= MOST_VERTICES:
            if share > _FINEST:
                metres = format_number(round(1000 * share * width))
                notes.append(
                    f"The background is simplified, by up to {metres} m, to keep the scenario small."
                )
            return thinned
        share *= 2
    raise InputError(
        f"even simplified, it has over {MOST_VERTICES:,} vertices round the territory; "
        "keep only its main features, or export it as a GeoTIFF"
    )


def _background_shape(shape: Shape, name: str) -> BackgroundShape:
    is_area = shape.geom_type == "Polygon"
    lines = shapely.get_rings(shape) if is_area else [shape]
    paths = tuple(tuple(map(tuple, shapely.get_coordinates(line).round(4).tolist())) for line in lines)
    if is_area:
        return BackgroundShape("area", paths, name)
    return BackgroundShape("point" if shape.geom_type == "Point" else "line", paths, name)
