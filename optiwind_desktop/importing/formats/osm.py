"""OpenStreetMap extracts, as XML or PBF: the roads that a vehicle can use."""

import re

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing import limits
from optiwind_desktop.importing.formats import gdal
from optiwind_desktop.importing.table import SourceTable

_MAIN_ROADS = ("motorway", "trunk", "primary", "secondary", "tertiary")
_ROADS = (
    *_MAIN_ROADS,
    *(f"{road}_link" for road in _MAIN_ROADS),
    *("unclassified", "residential", "living_street", "service", "track", "road", "busway"),
)
_ACCESS_TAGS = ("emergency", "motorcar", "motor_vehicle", "vehicle", "access")
"""From the most particular to the most general. The first that a road has decides."""

_LAYOUT = f"""\
closed_ways_are_polygons=boundary
[points]
other_tags=no
[lines]
attributes=name,ref,highway,{",".join(_ACCESS_TAGS)}
other_tags=no
[multipolygons]
attributes=name,boundary,admin_level
other_tags=no
[multilinestrings]
other_tags=no
[other_relations]
other_tags=no
"""
"""Which tags GDAL makes into fields."""

_NODE = re.compile(rb"<node\b[^<>]*>")


def read_pbf(file: str, data: bytes) -> SourceTable:
    """Read a binary extract."""
    megabytes = limits.PBF_BYTES // 2**20
    limits.check(len(data) / 2**20, megabytes, "MB of OpenStreetMap PBF", "take a smaller extract")
    return _read(file, "data.pbf", data)


def read_xml(file: str, data: bytes) -> SourceTable:
    """Read an extract in XML."""
    first_way = data.find(b"<way")
    if 0 <= first_way < data.rfind(b"<node"):
        # Overpass may put the nodes last, and GDAL would then find no place for any road.
        late = [node.rstrip(b"/>") + b"/>" for node in _NODE.findall(data, first_way)]
        rest = _NODE.sub(b"", data[first_way:]).replace(b"</node>", b"")
        data = b"".join([data[:first_way], *late, rest])
    return _read(file, "data.osm", data)


def _read(file: str, name: str, data: bytes) -> SourceTable:
    files = {name: data, "layout.ini": _LAYOUT.encode()}
    with gdal.opened(gdal.GdalDriver.OSM, "OpenStreetMap extract", files) as data_set:
        layout = str(data_set.path.with_name("layout.ini"))
        kinds = ", ".join(f"'{road}'" for road in _ROADS)
        roads = data_set.layer("lines", f"highway IN ({kinds})", CONFIG_FILE=layout)
        usable = [row for row, tags in enumerate(roads.records()) if _is_open(tags)]
        if not usable:
            borders = data_set.layer("multipolygons", "boundary IS NOT NULL", CONFIG_FILE=layout)
            if not borders.ids:
                raise InputError("the extract holds no road that a vehicle can use, and no boundary")
            return borders.table(file)
    fields = {tag: [roads.fields[tag][row] for row in usable] for tag in ("name", "ref", "highway")}
    shapes = [roads.shapes[row] for row in usable]
    table = gdal.GdalLayer("roads", fields, shapes, usable, roads.crs).table(file)
    table.notes.append(
        "Only the roads and tracks that a vehicle can use are taken from the extract, each in both "
        "directions. Map data © OpenStreetMap contributors."
    )
    return table


def _is_open(tags: dict[str, str]) -> bool:
    """Whether a fire engine may pass. A private road is open to it."""
    for tag in _ACCESS_TAGS:
        if tag in tags:
            return tags[tag] != "no"
    return True
