"""Geometry in JSON.

GDAL sorts ArcGIS's rings into outlines and holes, and joins TopoJSON's arcs. It is not used for GeoJSON,
where it drops a malformed part without a word and fetches a linked coordinate system from the web.
"""

import json
from collections.abc import Sequence
from typing import Any

import shapely

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing import limits
from optiwind_desktop.importing.formats import gdal
from optiwind_desktop.importing.formats.shapes import ShapeBuilder, together
from optiwind_desktop.importing.options import quoted
from optiwind_desktop.importing.table import Shape, SourceTable

_KINDS = ("point", "linestring", "polygon", "geometrycollection")
_MALFORMED = (TypeError, ValueError, LookupError, AttributeError, OverflowError, shapely.errors.ShapelyError)

Rings = list[list[list[float]]]


def is_geometry(data: dict[str, Any]) -> bool:
    """Whether an object is itself a geometry. A record may have a `type` and `coordinates` of its own."""
    if "rings" in data or "paths" in data:
        return isinstance(data.get("rings", data.get("paths")), list)
    is_known = str(data.get("type")).lower().removeprefix("multi") in _KINDS
    return is_known and ("coordinates" in data or "geometries" in data)


def shape_of(data: Any, builder: ShapeBuilder, depth: int = 0) -> Shape | None:
    """A GeoJSON geometry, or ArcGIS's points or paths. Raises InputError if it is malformed."""
    limits.check_nesting(depth)
    if not data:
        return None
    try:
        if "paths" in data:
            return together([builder.line(path) for path in data["paths"]])
        if "points" in data:
            return together([builder.point(point) for point in data["points"]])
        if "x" in data:
            return None if data["x"] in (None, "NaN") else builder.point((data["x"], data["y"]))
        kind = str(data["type"]).lower()
        if kind == "geometrycollection":
            return together([shape_of(part, builder, depth + 1) for part in data["geometries"]])
        makers = {"point": builder.point, "linestring": builder.line, "polygon": builder.polygon}
        if kind.removeprefix("multi") not in makers:
            raise InputError(f"its geometry is of the unknown type {quoted(data['type'])}")
        coordinates = data.get("coordinates")
        if not coordinates:
            return None
        if kind in makers:
            return makers[kind](coordinates)
        return together([makers[kind.removeprefix("multi")](part) for part in coordinates if part])
    except InputError:
        raise
    except _MALFORMED:
        raise InputError("its geometry is malformed") from None


def checked_rings(rings: Any, builder: ShapeBuilder) -> Rings:
    """The rings of an ArcGIS polygon, each closed and made of numbers."""
    try:
        checked = [builder.positions(ring).tolist() for ring in rings]
    except TypeError:
        raise InputError("its geometry is malformed") from None
    return [ring if ring[0] == ring[-1] else [*ring, ring[0]] for ring in checked if len(ring) >= 3]


def arcgis_polygons(polygons: Sequence[Rings]) -> Sequence[Shape | None]:
    """The shape of each ArcGIS polygon, whose rings may come in any order."""
    if not polygons:
        return []
    features = [{"attributes": {}, "geometry": {"rings": rings}} for rings in polygons]
    document = {"geometryType": "esriGeometryPolygon", "fields": [], "features": features}
    files = {"data.json": json.dumps(document).encode()}
    with gdal.opened(gdal.GdalDriver.ARCGIS_JSON, "ArcGIS file", files) as data_set:
        shapes = data_set.layer("data").shapes
    if len(shapes) != len(polygons):
        raise InputError("its polygons are malformed; export it again")
    return shapes


def read_topology(file: str, topology: dict[str, Any], crs: str) -> list[SourceTable]:
    """Read each object of a TopoJSON file as a layer."""
    # Without its `crs`, which may be a link to the web.
    document = {key: topology[key] for key in ("type", "transform", "objects", "arcs") if key in topology}
    try:
        lengths = [len(arc) for arc in topology["arcs"]]
        limits.check_vertices(_count_vertices(topology["objects"], lengths))
        text = json.dumps(_whole_numbers(document))
    except InputError:
        raise
    except _MALFORMED:
        raise InputError("its arcs are malformed or missing; export it again") from None
    with gdal.opened(gdal.GdalDriver.TOPOJSON, "TopoJSON file", {"data.topojson": text.encode()}) as data_set:
        tables = data_set.tables(file)
    for table in tables:
        table.crs = crs
    return tables


def _count_vertices(item: Any, lengths: list[int], in_arcs: bool = False, depth: int = 0) -> int:
    """How many vertices the shapes will have. An arc may be used any number of times."""
    limits.check_nesting(depth)
    if isinstance(item, dict):
        return sum(
            _count_vertices(value, lengths, key == "arcs", depth + 1)
            for key, value in item.items()
            if key != "properties"
        )
    if isinstance(item, list):
        return sum(_count_vertices(each, lengths, in_arcs, depth + 1) for each in item)
    if not in_arcs:
        return 0
    return lengths[int(item) if item >= 0 else ~int(item)]


def _whole_numbers(item: Any, depth: int = 0) -> Any:
    """Every number was parsed as a float, and GDAL wants an arc's number to be an integer."""
    limits.check_nesting(depth)
    if isinstance(item, dict):
        return {key: _whole_numbers(value, depth + 1) for key, value in item.items()}
    if isinstance(item, list):
        return [_whole_numbers(each, depth + 1) for each in item]
    if isinstance(item, float) and item.is_integer() and abs(item) < 2**31:
        return int(item)
    return item
