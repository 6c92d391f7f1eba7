"""GeoJSON, the JSON of ArcGIS services, and plain lists of records."""

import json
import re
from typing import Any

import shapely

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing import limits
from optiwind_desktop.importing.formats.shapes import Shaper, together
from optiwind_desktop.importing.geometry.projection import DEGREES
from optiwind_desktop.importing.options import quoted
from optiwind_desktop.importing.table import Shape, SourceTable, feature_table

_GAP = re.compile(r"[\s\x1e\x1a\0]*")


def read(file: str, text: str) -> SourceTable:
    top = _parse(text)
    records, shapes, faults, shaper = [], [], {}, Shaper()
    features = _features(top)
    limits.check_rows(len(features))
    for index, feature in enumerate(features):
        shape, record = None, {}
        try:
            if not isinstance(feature, dict):
                raise InputError("it is not a feature")
            record = _record(feature)
            is_bare = "coordinates" in feature or "geometries" in feature
            shape = geometry(feature if is_bare and "type" in feature else feature.get("geometry"), shaper)
        except limits.LimitError:
            raise
        except InputError as error:
            faults[index] = str(error)
        records.append(record)
        shapes.append(shape)
    first = features[0] if features and isinstance(features[0], dict) else {}
    crs = _crs(top) or _crs(first) or _crs(first.get("geometry"))
    crs = crs or (DEGREES if any(shapes) else "")
    return feature_table(file, records, shapes, crs, faults)


def _parse(text: str) -> Any:
    """One value, or a list of them where the file has one a line."""
    decoder = json.JSONDecoder(parse_int=float, strict=False)
    values, at = [], 0
    try:
        while (at := _GAP.match(text, at).end()) < len(text):  # type: ignore[union-attr]
            value, at = decoder.raw_decode(text, at)
            values.append(value)
            limits.check_rows(len(values))
    except json.JSONDecodeError as error:
        where = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"not valid JSON at {where} ({error.msg}); correct it, or export it again") from None
    except RecursionError:
        limits.check_nesting(limits.NESTING + 1)
    return values[0] if len(values) == 1 else values


def _features(top: Any, depth: int = 0) -> list[Any]:
    limits.check_nesting(depth)
    if isinstance(top, list):
        collections = top and all(isinstance(each, dict) and "features" in each for each in top)
        return [feature for each in top for feature in _features(each, depth + 1)] if collections else top
    if top.get("type") == "Topology":
        raise InputError("this is TopoJSON; convert it to GeoJSON")
    if str(top.get("format")).startswith("optiwind"):
        raise InputError("this is already one of our files; open it instead of importing it")
    if isinstance(top.get("features"), list):
        return list(top["features"])
    if top.keys() & {"geometry", "coordinates", "geometries"}:
        return [top]
    lists = [
        value for value in top.values() if isinstance(value, list) and value and isinstance(value[0], dict)
    ]
    if len(lists) != 1:
        raise InputError('the JSON has no "features", no geometry and no one list of records; give GeoJSON')
    return lists[0]


def _record(feature: dict[str, Any]) -> dict[str, Any]:
    for key in ("properties", "attributes"):
        if key in feature:
            return _flat(feature[key]) if isinstance(feature[key], dict) else {}
    return _flat({key: value for key, value in feature.items() if key not in ("geometry", "coordinates")})


def _flat(record: dict[str, Any], depth: int = 0) -> dict[str, Any]:
    limits.check_nesting(depth)
    if dict not in map(type, record.values()):
        return record
    flat: dict[str, Any] = {}
    for key, value in record.items():
        if isinstance(value, dict):
            flat |= {f"{key}.{inner}": each for inner, each in _flat(value, depth + 1).items()}
        else:
            flat[key] = value
    return flat


def geometry(data: Any, shaper: Shaper, depth: int = 0) -> Shape | None:
    limits.check_nesting(depth)
    if not data:
        return None
    try:
        if "type" not in data:
            return _from_arcgis(data, shaper)
        kind, coordinates = str(data["type"]).lower(), data.get("coordinates")
        if kind == "geometrycollection":
            return together([geometry(part, shaper, depth + 1) for part in data["geometries"]])
        makers = {"point": shaper.point, "linestring": shaper.line, "polygon": shaper.polygon}
        if kind.removeprefix("multi") not in makers:
            raise InputError(f"its geometry is of the unknown type {quoted(data['type'])}")
        if not coordinates:
            return None
        if kind in makers:
            return makers[kind](coordinates)
        return together([makers[kind.removeprefix("multi")](part) for part in coordinates if part])
    except InputError:
        raise
    except (TypeError, ValueError, LookupError, AttributeError, shapely.errors.ShapelyError):
        raise InputError("its geometry is malformed") from None


def _from_arcgis(data: dict[str, Any], shaper: Shaper) -> Shape | None:
    if "rings" in data:  # outlines run clockwise, and each is followed by its holes
        polygons: list[list[Any]] = []
        for ring in data["rings"]:
            if not polygons or not shapely.is_ccw(shapely.linearrings(ring)):
                polygons.append([])
            polygons[-1].append(ring)
        return together([shaper.polygon(rings) for rings in polygons])
    if "paths" in data:
        return together([shaper.line(path) for path in data["paths"]])
    return shaper.point((data["x"], data["y"]))


def _crs(holder: Any) -> str:
    """The legacy `crs` member in any of its spellings, or ArcGIS's `spatialReference`."""
    stated = holder.get("crs") or holder.get("spatialReference") if isinstance(holder, dict) else None
    if not isinstance(stated, dict):
        return stated if isinstance(stated, str) else ""
    details = stated["properties"] if isinstance(stated.get("properties"), dict) else stated
    value = next(filter(None, map(details.get, ("name", "code", "latestWkid", "wkid", "wkt", "href"))), "")
    return f"{value:.0f}" if isinstance(value, float) else str(value)
