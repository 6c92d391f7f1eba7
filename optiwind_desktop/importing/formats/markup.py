"""XML and HTML: telling the kinds apart, and those that GDAL reads (GPX, GeoRSS and GML)."""

import re
from collections import Counter
from typing import Any
from xml.etree.ElementTree import Element

from optiwind_desktop.basemap.placement import DEGREES
from optiwind_desktop.errors import InputError
from optiwind_desktop.importing import limits
from optiwind_desktop.importing.formats import gdal, kml, markup_tables, osm
from optiwind_desktop.importing.formats.services import partial_answer
from optiwind_desktop.importing.formats.xml_stream import check_xml, whole_tree
from optiwind_desktop.importing.table import SourceTable, feature_table

START = re.compile(r"<[?!]|<[A-Za-z][\w:.-]*(?:\s+[\w:.-]+\s*=|\s*/?>)")

_ROOT = re.compile(r"<!--.*?(?:-->|\Z)|<(?:[\w.-]+:)?([A-Za-z_][\w.-]*)", re.DOTALL)
_KML_ROOTS = ("kml", "document", "folder", "placemark")
_HTML_ROOTS = (
    "html",
    "head",
    "meta",
    "body",
    "style",
    "table",
    "div",
    "p",
    "h1",
    "h2",
    "h3",
    "link",
    "title",
)
_FEED_DATE = re.compile(rb"<(/?)(pubDate|updated|published)\b")
_GPX_LAYERS = ("waypoints", "routes", "tracks")


def read(file: str, text: str) -> list[SourceTable]:
    """Read any kind of markup, told by its first element."""
    text = text.strip()
    root = next((match for match in _ROOT.finditer(text) if match[1]), None)
    kind = root[1].lower() if root else ""
    if kind in _HTML_ROOTS:
        return markup_tables.read_html(file, text)
    if kind in _KML_ROOTS:
        return [kml.read(file, text)]
    if kind == "workbook":
        return markup_tables.read_spreadsheet_xml(file, text)
    check_xml(text)
    # From the first element on: GDAL knows a format by its first bytes, and the text is now UTF-8.
    data = text[root.start() if root else 0 :].encode(errors="replace")
    if kind == "gpx":
        return [_read_gpx(file, data)]
    if kind == "osm":
        return [osm.read_xml(file, data)]
    if kind in ("rss", "feed", "rdf"):
        return [_read_feed(file, data)]
    if kind.endswith("exceptionreport"):
        raise InputError("this is a server's error message, not its data; download it again")
    if b"opengis.net/gml" in data[:8000]:
        return _read_gml(file, data)
    return [_read_records(file, whole_tree(text))]


def _read_gpx(file: str, data: bytes) -> SourceTable:
    records = []
    shapes: list[Any] = []
    with gdal.opened(gdal.GdalDriver.GPX, "GPX file", {"data.gpx": data}) as data_set:
        for name in _GPX_LAYERS:
            layer = data_set.layer(name)
            shapes += layer.shapes
            for record in layer.records():
                records.append({field.removeprefix("ogr_"): cell for field, cell in record.items()})
    if not records:
        raise InputError("the file holds no waypoints, routes or tracks; export it again")
    for record in records:
        # The standard has every time in UTC, whether or not it says so.
        if re.fullmatch(r".*T[\d:.]+", str(record.get("time"))):
            record["time"] += "Z"
    return feature_table(file, records, shapes, DEGREES)


def _read_feed(file: str, data: bytes) -> SourceTable:
    # Under their own names, GDAL would drop the dates that do not keep to the standard.
    data = _FEED_DATE.sub(rb"<\1text_\2", data)
    with gdal.opened(gdal.GdalDriver.GEORSS, "feed", {"data.xml": data}) as data_set:
        layer = data_set.layer("georss")
    if not layer.ids:
        raise InputError("the feed has no items; download it again when there are fires")
    layer.fields = {name.removeprefix("text_"): cells for name, cells in layer.fields.items()}
    return layer.table(file)


def _read_gml(file: str, data: bytes) -> list[SourceTable]:
    with gdal.opened(gdal.GdalDriver.GML, "GML file", {"data.gml": data}) as data_set:
        tables = data_set.tables(file)
    counts = re.findall(rb"""(numberMatched)=["'](\d{1,12})""", data[:8000])
    header = {name.decode(): float(count) for name, count in counts}
    notes = partial_answer(header, sum(len(table.rows) for table in tables))
    for table in tables:
        table.notes += notes
    return tables


def _read_records(file: str, root: Element) -> SourceTable:
    """XML of an agency's own design. The records are the siblings of one name that hold the most."""
    best: list[Element] = []
    most = 0
    for parent in root.iter():
        sizes = Counter[str]()
        for child in parent:
            if (size := len(child) + len(child.attrib)) >= 3:
                sizes[child.tag] += size
        for tag, size in sizes.most_common(1):
            if size > most:
                best = parent.findall(tag)
                most = size
    if not best:
        raise InputError("this XML holds no list of records and no known format; give KML, GPX, GML or CSV")
    limits.check_rows(len(best))
    return feature_table(file, [_fields(element) for element in best], ())


def _fields(element: Element, prefix: str = "") -> dict[str, str]:
    fields = {f"{prefix}{name.rpartition('}')[2]}": value for name, value in element.attrib.items()}
    for child in element:
        if child.text and child.text.strip():
            fields.setdefault(f"{prefix}{child.tag}", child.text)
        fields = _fields(child, f"{prefix}{child.tag}.") | fields
    return fields
