"""KML and GPX."""

import html
import io
import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing import limits
from optiwind_desktop.importing.formats.shapes import Shaper, together
from optiwind_desktop.importing.geometry.projection import DEGREES
from optiwind_desktop.importing.table import Shape, SourceTable, feature_table

_ROOTS = {"kml", "gpx", "document", "folder", "placemark"}
_FEATURES = {"Placemark", "wpt", "trk", "rte"}
_FIELDS = {"name", "when", "begin", "time"}
_TABLE_ROW = re.compile(r"<t[dh][^<>]*>([^<>]{1,60})</t[dh]>\s*<td[^<>]*>([^<>]{0,200})</td>", re.IGNORECASE)
_LABELLED = re.compile(r"^ *([^\W\d][^:=\n]{0,40})[:=](?!//)(.{1,200})$", re.MULTILINE)


def read(file: str, text: str) -> SourceTable:
    records, shapes, faults, shaper = [], [], {}, Shaper()
    for index, feature in enumerate(_features(text)):
        limits.check_rows(index + 1)
        records.append(_record(feature))
        try:
            shapes.append(together(list(_shapes(feature, shaper))))
        except limits.LimitError:
            raise
        except ValueError as error:
            shapes.append(None)
            faults[index] = str(error)
    if not records:
        cause = "only links to data on the web" if "NetworkLink" in text else "holds no placemarks or tracks"
        raise InputError(f"the file {cause}; save the places themselves as KML or GPX")
    return feature_table(file, records, shapes, DEGREES, faults)


def _features(text: str) -> Iterator[Element]:
    """Each feature, with namespaces dropped. It is emptied afterwards, so the tree never grows large."""
    depth = 0
    try:
        for event, element in iterparse(io.StringIO(text.strip()), ("start", "end")):
            if event == "start":
                element.tag = element.tag.rpartition("}")[2]
                if depth == 0 and element.tag.lower() not in _ROOTS:
                    raise InputError(
                        "this XML is neither KML nor GPX; export it as one of those, or as GeoJSON"
                    )
                depth += 1
                limits.check_nesting(depth)
                continue
            depth -= 1
            if element.tag in _FEATURES:
                yield element
                element.clear()
    except DefusedXmlException:
        raise InputError("the XML declares entities, which are refused as unsafe; export it again") from None
    except ParseError as error:
        raise InputError(f"not valid XML ({error}); correct it, or export it again") from None


def _record(feature: Element) -> dict[str, str]:
    record: dict[str, str] = {}
    for element in feature.iter():
        if element.tag in _FIELDS:
            record.setdefault(element.tag, element.text or "")
        elif element.tag in ("Data", "SimpleData"):
            record[element.get("name", "")] = element.findtext("value") or element.text or ""
    has_time = record.keys() & {"when", "begin"}
    for label, value in _described(feature.findtext("description") or feature.findtext("desc") or ""):
        if not (has_time and re.search("date|time", label, re.IGNORECASE)):
            record.setdefault(label.strip(), value)
    return record


def _described(description: str) -> list[tuple[str, str]]:
    """The fields that an export has laid out as a table, or as "label: value" lines, in the balloon."""
    plain = re.sub(r"</?(?:b|i|strong|span|font)\b[^<>]*>", "", description[:20_000], flags=re.IGNORECASE)
    pairs = _TABLE_ROW.findall(plain) or _LABELLED.findall(re.sub(r"<[^<>]*>", "\n", plain))
    return [(html.unescape(label), html.unescape(value)) for label, value in pairs]


def _shapes(feature: Element, shaper: Shaper) -> Iterator[Shape]:
    if feature.tag == "wpt":
        yield shaper.point((feature.get("lon"), feature.get("lat")))
    for element in feature.iter():
        if element.tag == "Point":
            yield shaper.point(next(iter(_positions(element)), ()))
        elif element.tag == "LineString":
            yield shaper.line(_positions(element))
        elif element.tag == "Polygon":
            rings = [
                *element.iterfind("outerBoundaryIs//LinearRing"),
                *element.iterfind("innerBoundaryIs//LinearRing"),
            ]
            yield shaper.polygon([_positions(ring) for ring in rings] or [[]])
        elif element.tag == "Track":
            yield shaper.line([(point.text or "").split() for point in element.iterfind("coord")])
        elif element.tag in ("trkseg", "rte"):
            points = [
                (point.get("lon"), point.get("lat")) for point in element if point.tag in ("trkpt", "rtept")
            ]
            if points:
                yield shaper.line(points)
    for ring in feature.iterfind("LinearRing"):
        yield shaper.polygon([_positions(ring)])


def _positions(element: Element) -> list[list[str]]:
    text = " ".join((element.findtext("coordinates") or "").split())
    limits.check_vertices(text.count(",") // 2)
    return [position.split(",") for position in text.replace(", ", ",").replace(" ,", ",").split()]
