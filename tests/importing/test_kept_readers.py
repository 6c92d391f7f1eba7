"""Why GeoJSON and KML keep readers of ours: GDAL silently misreads these files.

If a later GDAL reads them rightly, these tests fail, and our reader can go.
"""

import json

import pyogrio.raw
import pytest
import shapely

from optiwind_desktop.importing.formats import read_tables

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")

SQUARE = [[0, 0], [4, 0], [4, 4], [0, 4], [0, 0]]


def shapes_by_gdal(path):
    return list(shapely.from_wkb(pyogrio.raw.read(path)[2]))


def test_gdal_drops_a_malformed_part_of_a_geojson_border(tmp_path):
    path = tmp_path / "border.geojson"
    damaged = [[5, 0], [9, 0], [9], [5, 4], [5, 0]]
    border = {"type": "MultiPolygon", "coordinates": [[SQUARE], [damaged]]}
    path.write_text(json.dumps({"type": "Feature", "properties": {}, "geometry": border}))

    assert [shape.area for shape in shapes_by_gdal(path)] == [16]
    assert list(read_tables(path)[0].faults) == [0]


def test_gdal_reads_a_mistyped_kml_coordinate_as_zero(tmp_path):
    path = tmp_path / "fires.kml"
    path.write_text(
        '<kml xmlns="http://www.opengis.net/kml/2.2"><Document><Placemark><name>Ridge</name>'
        "<Point><coordinates>5.2,N44.5</coordinates></Point></Placemark></Document></kml>"
    )

    assert shapes_by_gdal(path)[0].y == 0
    assert list(read_tables(path)[0].faults) == [0]
