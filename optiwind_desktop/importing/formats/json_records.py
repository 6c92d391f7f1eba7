"""JSON of every kind: GeoJSON, TopoJSON, the answers of ArcGIS services, and plain lists of records."""

import json
import re
from collections.abc import Iterator
from typing import Any

from optiwind_desktop.basemap.placement import DEGREES
from optiwind_desktop.errors import InputError
from optiwind_desktop.importing import limits
from optiwind_desktop.importing.formats import json_shapes
from optiwind_desktop.importing.formats.grid import sheet_tables
from optiwind_desktop.importing.formats.services import partial_answer
from optiwind_desktop.importing.formats.shapes import ShapeBuilder
from optiwind_desktop.importing.formats.source import NoData
from optiwind_desktop.importing.options import quoted
from optiwind_desktop.importing.table import SourceTable, feature_table

START = re.compile(r'(?:(?://|/\*|```).*\s+)?(?:\x1e?\{\s*["}/]|\[\s*[\[{\]])')

_GAP = re.compile(r"[\s\x1e\x1a\0]*")
_NOT_RECORDS = ("fields", "columns", "links", "meta", "metadata", "facet_groups", "schema")
"""Keys under which a service describes its answer."""


def read(file: str, text: str) -> list[SourceTable]:
    """Read a JSON file. Only TopoJSON can have several layers."""
    top = _parse(text)
    envelope = top if isinstance(top, dict) else {}
    if envelope.get("type") == "Topology":
        return json_shapes.read_topology(file, envelope, _crs(envelope))
    _check_is_data(envelope)
    features = _features(top)
    limits.check_rows(len(features))
    if features and all(isinstance(row, list) for row in features):
        tables = sheet_tables(file, {"": [_column_names(envelope), *features]})
        if not tables:
            raise NoData("the JSON holds no records; export it again")
        table = tables[0]
    else:
        table = _feature_table(file, features, _crs(top))
    # Where pages were saved one after another, only the last can say that more were to come.
    last = top[-1] if isinstance(top, list) and top and top is not features else envelope
    if isinstance(last, dict) and not any(last is feature for feature in features[:1]):
        table.notes += partial_answer(last, len(features))
    return [table]


def _parse(text: str) -> Any:
    """One value, or a list of them where the file has one a line."""
    decoder = json.JSONDecoder(parse_int=float, strict=False)
    values = []
    at = 0
    try:
        while (at := _GAP.match(text, at).end()) < len(text):  # type: ignore[union-attr]
            value, at = decoder.raw_decode(text, at)
            values.append(value)
            limits.check_rows(len(values))
    except json.JSONDecodeError as error:
        where = f"line {error.lineno}, column {error.colno}"
        if not text.rstrip().endswith(("}", "]")) and "\n" not in text[error.pos :].strip():
            raise InputError(f"not valid JSON: it is cut short at {where}; download it again") from None
        raise InputError(f"not valid JSON at {where} ({error.msg}); correct it, or export it again") from None
    except RecursionError:
        limits.check_nesting(limits.NESTING + 1)
    return values[0] if len(values) == 1 else values


def _check_is_data(envelope: dict[str, Any]) -> None:
    if str(envelope.get("format")).startswith("optiwind"):
        raise InputError("this is already one of our files; open it instead of importing it")
    if "osm3s" in envelope:
        raise InputError("this is Overpass's own JSON; export it as GeoJSON, or as raw OpenStreetMap XML")
    if envelope.keys() == {"error"}:
        error = envelope["error"]
        message = error.get("message") if isinstance(error, dict) else error
        raise InputError(f"this is a server's error message ({quoted(message, 80)}); download it again")


def _features(top: Any) -> list[Any]:
    """The features or records, wherever they are."""
    if isinstance(top, list):
        if top and all(isinstance(page, dict) and isinstance(page.get("features"), list) for page in top):
            return [feature for page in top for feature in page["features"]]
        return top
    if not isinstance(top, dict):
        raise NoData("the JSON holds no records; export it again")
    if isinstance(top.get("features"), list):
        return list(top["features"])
    if top.keys() & {"geometry", "coordinates", "geometries", "rings", "paths"}:
        return [top]
    lists = list(_lists_of_records(top))
    if not lists:
        raise NoData('the JSON has no "features", no geometry and no list of records; give GeoJSON')
    lists.sort(key=lambda found: -sum(map(len, found[1])))
    key, records = lists[0]
    for other_key, others in lists[1:]:
        if (
            isinstance(records[0], dict)
            and isinstance(others[0], dict)
            and others[0].keys() == records[0].keys()
        ):
            raise InputError(
                f"the JSON has lists of records under both {quoted(key)} and {quoted(other_key)}; "
                "save the one you need as a file of its own"
            )
    return records


def _lists_of_records(holder: dict[str, Any], depth: int = 0) -> Iterator[tuple[str, list[Any]]]:
    limits.check_nesting(depth)
    values = list(holder.values())
    if len(values) > 1 and all(isinstance(each, dict) and len(each) > 2 for each in values):
        shared = set.intersection(*(set(each) for each in values))
        if len(shared) > 2:  # records under their ids
            yield "", values
            return
    for key, value in holder.items():
        if key in _NOT_RECORDS:
            continue
        if isinstance(value, dict):
            yield from _lists_of_records(value, depth + 1)
        elif isinstance(value, list) and value and isinstance(value[0], dict | list):
            yield key, [each if isinstance(each, dict | list) else {} for each in value]


def _column_names(envelope: dict[str, Any]) -> list[str]:
    """The header of rows that are given as lists."""
    holders = [envelope]
    for key in ("meta", "view"):  # Socrata's
        if isinstance(inner := holders[-1].get(key), dict):
            holders.append(inner)
    for holder in (*holders, *(each for each in envelope.values() if isinstance(each, dict))):
        columns = holder.get("columns") or holder.get("fields")
        if isinstance(columns, list):
            return [
                str(each.get("name", each.get("id")) if isinstance(each, dict) else each) for each in columns
            ]
    return []


def _feature_table(file: str, features: list[Any], crs: str) -> SourceTable:
    records = []
    shapes = []
    faults = {}
    arcgis = {}
    builder = ShapeBuilder()
    for index, feature in enumerate(features):
        shape = None
        record = {}
        try:
            if not isinstance(feature, dict):
                raise InputError("it is not a feature")
            geometry = _geometry_of(feature)
            record = _record(feature, geometry)
            if geometry and "rings" in geometry:
                arcgis[index] = json_shapes.checked_rings(geometry["rings"], builder)
            elif geometry:
                shape = json_shapes.shape_of(geometry, builder)
        except limits.LimitError:
            raise
        except InputError as error:
            faults[index] = str(error)
        records.append(record)
        shapes.append(shape)
    for index, shape in zip(arcgis, json_shapes.arcgis_polygons(list(arcgis.values())), strict=True):
        shapes[index] = shape
    first = features[0] if features and isinstance(features[0], dict) else {}
    crs = crs or _crs(first) or _crs(first.get("geometry"))
    if not crs and any(shapes) and "attributes" not in first:
        crs = DEGREES  # by GeoJSON's standard; ArcGIS has none
    return feature_table(file, records, shapes, crs, faults)


def _geometry_of(feature: dict[str, Any]) -> dict[str, Any] | None:
    geometry = feature.get("geometry")
    if isinstance(geometry, dict) and geometry.keys() & {"type", "x", "rings", "paths", "points"}:
        return geometry
    if json_shapes.is_geometry(feature):
        return feature
    for value in feature.values():
        # A point under another name stays a column, since a record may have several.
        if isinstance(value, dict) and json_shapes.is_geometry(value) and value.get("type") != "Point":
            return value
    return None


def _record(feature: dict[str, Any], geometry: dict[str, Any] | None) -> dict[str, Any]:
    for key in ("properties", "attributes", "fields"):
        if isinstance(feature.get(key), dict):
            return _flat(feature[key])
    if feature.get("type") == "Feature":
        return {}
    drawn = ("coordinates", "geometries", "rings", "paths", "type") if geometry is feature else ()
    return _flat({key: each for key, each in feature.items() if key not in drawn and each is not geometry})


def _flat(record: dict[str, Any], depth: int = 0) -> dict[str, Any]:
    """One level of fields. A pair of numbers becomes one cell, and another list gives its first item."""
    limits.check_nesting(depth)
    if {dict, list}.isdisjoint(map(type, record.values())):
        return record
    flat: dict[str, Any] = {}
    for key, value in record.items():
        while isinstance(value, list):
            value = _pair(value) or next(iter(value), None)
        if isinstance(value, dict):
            flat |= {f"{key}.{inner}": each for inner, each in _flat(value, depth + 1).items()}
        else:
            flat[key] = value
    return flat


def _pair(items: list[Any]) -> str:
    if len(items) not in (2, 3):
        return ""
    try:
        return f"{float(items[0]):.9f}, {float(items[1]):.9f}"
    except (TypeError, ValueError):
        return ""


def _crs(holder: Any) -> str:
    """The legacy `crs` member in any of its spellings, or ArcGIS's `spatialReference`."""
    if not isinstance(holder, dict):
        return ""
    stated = holder.get("crs") or holder.get("spatialReference")
    if not isinstance(stated, dict):
        return stated if isinstance(stated, str) else ""
    details = stated["properties"] if isinstance(stated.get("properties"), dict) else stated
    value = next(filter(None, map(details.get, ("name", "code", "latestWkid", "wkid", "wkt", "href"))), "")
    return f"{value:.0f}" if isinstance(value, float) else str(value)
