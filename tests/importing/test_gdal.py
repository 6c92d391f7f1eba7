"""The formats that GDAL reads, and the bounds within which it is kept."""

import json
import shutil
import sqlite3
import subprocess
import sys
import threading
from contextlib import closing
from http.server import BaseHTTPRequestHandler, HTTPServer

import numpy as np
import pyogrio
import pyogrio.raw
import pytest
import shapely

from optiwind_desktop.importing import limits
from optiwind_desktop.importing.formats import gdal, read_tables
from tests.importing.samples import CSV, FIRES, RING, zipped

DRIVERS = {"GPKG": "a.gpkg", "OpenFileGDB": "a.gdb", "FlatGeobuf": "a.fgb", "GML": "a.gml"}


@pytest.fixture
def layer(tmp_path):
    """Write the two sample fires with one of GDAL's drivers."""

    def written(driver, crs="EPSG:4326", places=None):
        names, xs, ys, times, sizes = zip(*FIRES, strict=True)
        points = shapely.to_wkb(shapely.points(places or list(zip(xs, ys, strict=True))))
        cells = [np.array(names, object), np.array(times, object), np.array(sizes, float)]
        path = tmp_path / DRIVERS[driver]
        fields = ["name", "reported", "size"]
        pyogrio.raw.write(path, points, cells, fields, driver=driver, crs=crs, geometry_type="Point")
        return path

    return written


@pytest.fixture
def server():
    """A web server of the test's own, on this computer, which lists the requests that it gets."""

    class Handler(BaseHTTPRequestHandler):
        def parse_request(self):
            web.requests.append(self.raw_requestline)
            return False

    web = HTTPServer(("127.0.0.1", 0), Handler)
    web.requests = []
    web.url = f"http://127.0.0.1:{web.server_port}"
    threading.Thread(target=web.serve_forever, args=(0.01,), daemon=True).start()
    yield web
    web.shutdown()
    web.server_close()


@pytest.mark.parametrize("driver", DRIVERS)
def test_the_same_fires_are_read_from(driver, layer, imported):
    day = imported(layer(driver))
    assert [fire.name for fire in day.fires] == ["Peña", "Forêt"]
    assert day.places == [(-121.5, 44.5), (-120.75, 43.25)]
    assert (day.utc, day.weights) == (["2022-08-19 21:05", "2022-08-19 22:00"], [2.5, 40])


def test_a_zipped_geodatabase_is_read(layer, imported, tmp_path):
    archive = shutil.make_archive(tmp_path / "a", "zip", tmp_path, layer("OpenFileGDB").name)
    assert imported(tmp_path / archive).kept == 2


@pytest.mark.filterwarnings("ignore:'crs' was not provided")
@pytest.mark.parametrize("driver", DRIVERS)
def test_metres_with_no_system_are_not_taken_for_degrees(driver, layer, refusal):
    path = layer(driver, crs=None, places=[(619_000, 4_928_000), (682_000, 4_791_000)])
    assert read_tables(path)[0].crs == ""
    assert "no coordinate system stated" in refusal(path)


@pytest.mark.parametrize("limit", ["ROWS", "COLUMNS", "VERTICES"])
@pytest.mark.parametrize("driver", ["GPKG", "GML"])
def test_each_count_is_held_to_its_limit(driver, limit, layer, monkeypatch):
    path = layer(driver)
    monkeypatch.setattr(limits, limit, 1)
    with pytest.raises(ValueError, match=f"more than 1 {limit.lower()}"):
        read_tables(path)


def test_an_endless_view_in_a_geopackage_is_not_run(layer, imported):
    path = layer("GPKG")
    with closing(sqlite3.connect(path)) as database, database:
        endless = "WITH RECURSIVE n(fid) AS (SELECT 1 UNION ALL SELECT fid + 1 FROM n) SELECT fid FROM n"
        database.execute(f"CREATE VIEW endless AS {endless}")
        database.execute("INSERT INTO gpkg_contents (table_name, data_type) VALUES ('endless', 'attributes')")
    assert 'views are not read: "endless"' in imported(path).said


def linking_files(target):
    """Files that GDAL, left to itself, would follow to `target`."""
    link = {"type": "link", "properties": {"href": target, "type": "proj4"}}
    topology = {"type": "Polygon", "arcs": [[0]]}
    return [
        f'<OGRVRTDataSource><OGRVRTLayer name="other"><SrcDataSource>{target}</SrcDataSource>'
        "</OGRVRTLayer></OGRVRTDataSource>",
        f"<OGRWFSDataSource><URL>{target}</URL></OGRWFSDataSource>",
        {"type": "gdal_streamed_alg", "command_line": f"gdal vector pipeline ! read {target}"},
        {"type": "Polygon", "coordinates": [RING], "crs": link},
        {"type": "Topology", "objects": {"a": topology}, "arcs": [RING], "crs": link},
        f"<kml><NetworkLink><Link><href>{target}</href></Link></NetworkLink></kml>",
        '<wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs" xmlns:gml="http://www.opengis.net/gml"'
        ' xmlns:a="a" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:xsi="http://www.w3.org/2001/XMLSchema-'
        f'instance" xsi:schemaLocation="a {target}?SERVICE=WFS&amp;REQUEST=DescribeFeatureType&amp;'
        f'TYPENAME=a:b&amp;VERSION=1.0.0"><gml:featureMember><a:b><a:c xlink:href="{target}#x"/><a:at>'
        f'<gml:Point srsName="{target}"><gml:pos>1 2</gml:pos></gml:Point></a:at></a:b></gml:featureMember>'
        "</wfs:FeatureCollection>",
        f'<!DOCTYPE gpx SYSTEM "{target}"><gpx><wpt lat="1" lon="2"/></gpx>',
        zipped(a_gml=target, b_json=json.dumps(target)),
    ]


@pytest.mark.filterwarnings("ignore:HTTP response code")
def test_no_file_makes_us_open_the_network(server, attempt, write):
    with pytest.raises(RuntimeError):
        pyogrio.read_info(f"{server.url}/control.geojson")
    assert server.requests  # so the server does notice GDAL
    server.requests.clear()
    for target in (f"{server.url}/other.csv", f"/vsicurl/{server.url}/other.csv"):
        for content in linking_files(target):
            assert attempt(territory=content)[0] in (0, 2)
    assert server.requests == []


def test_no_file_makes_us_read_another(write):
    other = write(CSV.replace("Peña", "Private"), "other.csv")
    assert pyogrio.read_info(write(linking_files(other.as_posix())[0], "control.vrt"))["fields"][0] == "name"
    for content in linking_files(other.as_posix()):
        try:
            seen = [table.sample for table in read_tables(write(content, "fires.gml"))]
        except ValueError as error:
            seen = error
        assert "Private" not in str(seen)


def test_one_driver_is_left_on_and_the_rest_come_back():
    before = pyogrio.list_drivers()
    with gdal.opened(gdal.GdalDriver.GPX, "GPX file", {"a.gpx": b""}):
        assert list(pyogrio.list_drivers()) == ["GPX"]
    assert pyogrio.list_drivers() == before


def test_nothing_is_written_beside_the_file(layer, tmp_path):
    path = layer("GML")
    path.with_suffix(".xsd").unlink()
    read_tables(path)
    assert list(tmp_path.iterdir()) == [path]


def test_gdal_is_not_loaded_for_a_table_of_text(write):
    code = (
        "import sys, pathlib; from optiwind_desktop.importing.formats import read_tables;"
        "read_tables(pathlib.Path(sys.argv[1])); sys.exit('pyogrio' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code, write(CSV)], timeout=120).returncode == 0


def test_only_the_roads_that_a_vehicle_can_use_are_taken(write):
    ways = {
        "street": {"highway": "residential"},
        "private track": {"highway": "track", "access": "private"},
        "fire road": {"highway": "service", "access": "no", "emergency": "yes"},
        "closed": {"highway": "tertiary", "motor_vehicle": "no"},
        "path": {"highway": "footway"},
        "planned": {"highway": "proposed"},
        "stream": {"waterway": "stream"},
    }
    text = '<osm version="0.6"><node id="1" lat="44" lon="5"/><node id="2" lat="44" lon="5.1"/>'
    for number, (name, tags) in enumerate(ways.items(), 1):
        spelt = "".join(f'<tag k="{key}" v="{value}"/>' for key, value in (tags | {"name": name}).items())
        text += f'<way id="{number}"><nd ref="1"/><nd ref="2"/>{spelt}</way>'
    (table,) = read_tables(write(f"{text}</osm>", "roads.osm"))
    assert table.column(table.find("name")) == ["street", "private track", "fire road"]


def test_a_real_extract_gives_a_network(shared_data, imported):
    day = imported(None, "--speed", "50", territory=shared_data / "lines" / "andorra.osm.pbf")
    # By road it is about 40 km from the Spanish border to the French.
    assert (day.territory.kind, 40 < day.territory.diameter < 80) == ("network", True)


@pytest.mark.parametrize(
    "envelope",
    [
        {"exceededTransferLimit": True},
        {"properties": {"exceededTransferLimit": True}},
        {"numberMatched": 900},
    ],
)
def test_an_answer_that_was_cut_short_is_said_to_be(envelope, imported):
    features = [{"attributes": {"start": "2022-08-19 14:05"}, "geometry": {"x": -121, "y": 44}}]
    assert "only part of the records" in imported(envelope | {"features": features}).said
