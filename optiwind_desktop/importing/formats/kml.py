"""KML. GDAL's reader is not used: it drops times of day and zones, and reads a bad coordinate as 0."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from optiwind_desktop.basemap.placement import DEGREES
from optiwind_desktop.errors import InputError
from optiwind_desktop.importing import limits
from optiwind_desktop.importing.formats.shapes import ShapeBuilder, together
from optiwind_desktop.importing.formats.source import NoData
from optiwind_desktop.importing.formats.xml_stream import walk
from optiwind_desktop.importing.table import Shape, SourceTable, feature_table

_TIMES = ("TimeStamp/when", "TimeSpan/begin", "Track/when", "MultiTrack/Track/when")
"""Where a feature's own time is. One under LookAt or Camera is only when the view was saved."""


def read(file: str, text: str) -> SourceTable:
    """Read every placemark, whatever its folder."""
    records = []
    shapes = []
    faults = {}
    builder = ShapeBuilder()
    for index, (placemark, inherited_time) in enumerate(_placemarks(text)):
        limits.check_rows(index + 1)
        records.append(_record(placemark, inherited_time))
        try:
            shapes.append(together(list(_shapes(placemark, builder))))
        except limits.LimitError:
            raise
        except ValueError as error:
            shapes.append(None)
            faults[index] = str(error)
    if not records:
        if "NetworkLink" in text:
            raise NoData("the file only links to other files; open it in Google Earth, and save the places")
        raise NoData("the file holds no placemarks; save the places themselves as KML")
    return feature_table(file, records, shapes, DEGREES, faults)


def _placemarks(text: str) -> Iterator[tuple[Element, str]]:
    """Each placemark, with the time of the nearest folder round it that has one."""
    open_tags: list[str] = []
    folder_times = [""]
    for event, element in walk(text):
        is_folder = element.tag in ("Folder", "Document")
        if event == "start":
            open_tags.append(element.tag)
            if is_folder:
                folder_times.append(folder_times[-1])
            continue
        open_tags.pop()
        if is_folder:
            folder_times.pop()
        elif element.tag == "Placemark":
            yield element, folder_times[-1]
            element.clear()
        elif element.tag in ("TimeStamp", "TimeSpan") and open_tags[-1] in ("Folder", "Document"):
            folder_times[-1] = element.findtext("when") or element.findtext("begin") or folder_times[-1]


def _record(placemark: Element, inherited_time: str) -> dict[str, str]:
    record = {tag: text for tag in ("name", "description") if (text := placemark.findtext(tag))}
    own_times = (placemark.findtext(path) for path in _TIMES)
    if time := next(filter(None, own_times), inherited_time):
        record["when"] = time
    for element in placemark.iterfind("ExtendedData//*"):
        if element.tag == "Data":
            record[element.get("name") or element.findtext("displayName", "")] = element.findtext("value", "")
        elif element.tag == "SimpleData":
            record[element.get("name", "")] = element.text or ""
        elif element.tag not in ("value", "displayName") and not len(element) and element.text:
            record.setdefault(element.tag, element.text)
    return record


def _shapes(parent: Element, builder: ShapeBuilder) -> Iterator[Shape]:
    for element in parent:
        if element.tag in ("MultiGeometry", "MultiTrack", "GeometryCollection"):
            yield from _shapes(element, builder)
        elif element.tag == "Point":
            yield builder.point(next(iter(_positions(element)), ()))
        elif element.tag == "Model":
            yield builder.point([element.findtext(f"Location/{axis}") for axis in ("longitude", "latitude")])
        elif element.tag == "LineString":
            yield builder.line(_positions(element))
        elif element.tag == "LinearRing":
            yield builder.polygon([_positions(element)])
        elif element.tag == "Polygon":
            rings = element.findall("outerBoundaryIs//LinearRing")
            if not rings:
                raise InputError("its polygon has no outline")
            rings += element.findall("innerBoundaryIs//LinearRing")
            yield builder.polygon([_positions(ring) for ring in rings])
        elif element.tag == "Track":
            yield builder.line([(point.text or "").split() for point in element.iterfind("coord")])


def _positions(element: Element) -> list[list[str]]:
    text = " ".join((element.findtext("coordinates") or "").split())
    limits.check_vertices(text.count(",") // 2)
    return [position.split(",") for position in text.replace(", ", ",").replace(" ,", ",").split()]
