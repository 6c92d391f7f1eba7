"""Two invented fires and one square territory, in every format that is read."""

import io
import json
import zipfile
from datetime import date, time
from pathlib import Path

import openpyxl
import shapefile
from pyproj import CRS

CASES = Path(__file__).parents[1] / "samples" / "cases"
CSV = """name,lat,lon,reported,size
Peña,44.5,-121.5,2022-08-19 14:05,2.5
Forêt,43.25,-120.75,2022-08-19 15:00,40
"""
FIRES = [("Peña", -121.5, 44.5, "2022-08-19 14:05", 2.5), ("Forêt", -120.75, 43.25, "2022-08-19 15:00", 40)]
RING = [(-122, 43), (-122, 45), (-120, 45), (-120, 43), (-122, 43)]


def zipped(**members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name.replace("_", "."), content)
    return data.getvalue()


def workbook(**sheets):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(data)
    return data.getvalue()


def shapefile_parts(fill, prj="EPSG:4269"):
    parts = {suffix: io.BytesIO() for suffix in ("shp", "shx", "dbf")}
    with shapefile.Writer(**parts) as writer:
        fill(writer)
    return {f"a_{k}": v.getvalue() for k, v in parts.items()} | {"a_prj": CRS(prj).to_wkt("WKT1_ESRI")}


def points(writer):
    writer.field("NAME"), writer.field("DISCOVERY_"), writer.field("ACRES", "N", 9, 2)
    for name, x, y, when, size in FIRES:
        writer.point(x, y), writer.record(name, when, size)


def outline(writer):
    writer.field("NAME"), writer.poly([RING]), writer.record("Square")


def kml(body):
    return f'<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2"><Folder>{body}</Folder></kml>'


def each(template):
    return "".join(template.format(*fire) for fire in FIRES)


RECORDS = [{"name": name, "reported": when, "size": size} for name, _, _, when, size in FIRES]
FEATURES = [
    {"type": "Feature", "properties": record, "geometry": {"type": "Point", "coordinates": [x, y, 0]}}
    for record, (_, x, y, _, _) in zip(RECORDS, FIRES, strict=True)
]
SHEET = [["name", "lon", "lat", "date", "time", "size"]] + [
    [name, x, y, date(2022, 8, 19), time.fromisoformat(when[11:]), size] for name, x, y, when, size in FIRES
]
PAIRS = list(zip(RECORDS, FIRES, strict=True))
PLACEMARK = (
    "<Placemark><name>{0}</name><Point><coordinates>{1}, {2},0</coordinates></Point>"
    "<TimeSpan><begin>{3}</begin></TimeSpan>"
    '<ExtendedData><Data name="size"><value>{4}</value></Data></ExtendedData></Placemark>'
)
BALLOON = (
    "<Placemark><name>{0}</name><Point><coordinates>{1},{2}</coordinates></Point><description><![CDATA["
    "<table><tr><td>Start</td><td>{3}</td></tr><tr><td><b>Acres</b></td><td>{4}</td></tr></table>"
    "]]></description></Placemark>"
)
WAYPOINT = '<wpt lon="{1}" lat="{2}"><name>{0}</name><time>{3}-07:00</time><desc>Size: {4}</desc></wpt>'
ENCODINGS = ("utf-8-sig", "utf-16", "utf-16-be", "cp1252", "mac_roman")
FORMS = {
    "CSV": lambda: CSV,
    **{name: lambda name=name: CSV.encode(name) for name in ENCODINGS},
    "tabs and old line ends": lambda: CSV.replace(",", "\t").replace("\n", "\r"),
    "semicolons and decimal commas": lambda: "sep=;\n" + CSV.replace(",", ";").replace(".", ","),
    "titles and empty rows": lambda: (
        "Fires, by date,,,,\nPrinted,2022-09-01\n,,,,\n" + CSV.replace("\n", "\n\n")
    ),
    "padding and a last comma": lambda: CSV.replace(",", " , ").replace("\n", ",\r\n"),
    "spaces": lambda: CSV.replace(" ", "T").replace(",", "  "),
    "zipped CSV": lambda: zipped(fires_csv=CSV, readme_txt="hello"),
    "xlsx": lambda: workbook(notes=[["Read me"]], fires=[["Season 2022"], [], *SHEET]),
    "GeoJSON": lambda: {"type": "FeatureCollection", "features": FEATURES},
    "a feature a line": lambda: "\n".join(map(json.dumps, FEATURES)),
    "ArcGIS JSON": lambda: {
        "spatialReference": {"wkid": 4326},
        "features": [{"attributes": r, "geometry": {"x": f[1], "y": f[2]}} for r, f in PAIRS],
    },
    "plain JSON": lambda: {"data": [r | {"at": {"lng": f[1], "lat": f[2]}} for r, f in PAIRS]},
    "KML": lambda: kml(each(PLACEMARK)),
    "KMZ with balloons": lambda: zipped(doc_kml=kml(each(BALLOON))),
    "GPX": lambda: f"<gpx>{each(WAYPOINT)}</gpx>".replace("19 ", "19T").replace("-07:", ":00-07:"),
    "shapefile": lambda: zipped(**shapefile_parts(points)),
}

AREA = (
    "<Placemark><Polygon><outerBoundaryIs><LinearRing><coordinates>{}</coordinates></LinearRing>"
    "</outerBoundaryIs></Polygon></Placemark>"
)
WKT = f"POLYGON (({', '.join(f'{x} {y}' for x, y in RING)}))"
BOUNDARIES = {
    "GeoJSON": lambda: {"type": "Feature", "geometry": {"type": "MultiPolygon", "coordinates": [[RING]]}},
    "WKT": lambda: WKT,
    "WKT with a system": lambda: f"SRID=4269;{WKT.lower()}\n",
    "WKT in a table": lambda: f'name,geometry\nSquare,"{WKT}"\n',
    "KML": lambda: kml(AREA.format("\n".join(f"{x},{y},0" for x, y in RING))),
    "KMZ": lambda: zipped(doc_kml=BOUNDARIES["KML"]()),
    "ArcGIS JSON": lambda: {"features": [{"attributes": {}, "geometry": {"rings": [RING]}}]},
    "shapefile": lambda: zipped(**shapefile_parts(outline)),
}
ROADS = {
    "roads": lambda: "MULTILINESTRING ((10 1, 10.1 1, 10.2 1), (10.1 1, 10.1 1.1), (10.15 1.0002, 10.2 1.1))"
}
