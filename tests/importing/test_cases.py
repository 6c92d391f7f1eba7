"""Small invented files, each of which was once misread or refused."""

import csv
import json
import re
import shutil

import pytest

from optiwind_desktop.files import load_run, load_scenario, save
from optiwind_desktop.policies import run_policy
from tests.importing.samples import CASES

VALLEY_DAY = {"utc": ["2022-07-21 12:05", "2022-07-21 12:20", "2022-07-21 13:10"]}
SIZED = {"weights": [2.5, 40, 0.3]}
TREES = {"names": ["Alder", "Birch", "Cedar"]}
AEGEAN_DAY = {"utc": ["2022-07-21 11:05", "2022-07-21 11:20", "2022-07-21 12:10"]}
AT_1333 = {"utc": ["2022-08-09 13:33"]}

# The fires, the territory, any flags, and what the import must give.
FIRES = {
    "duration.csv meseta.wkt": {
        "utc": ["2015-07-20 22:00", "2015-07-20 22:00", "2015-07-21 22:00", "2015-07-22 22:00"],
        "weights": [2.5, 40, 0.3, 1],
    },
    "dnr.csv cascades.wkt": {"utc": ["2022-03-02 22:05", "2022-07-21 21:20", "2022-07-21 22:10"]}
    | SIZED
    | TREES,
    "east.csv tableland.wkt": {"utc": ["2025-01-14 03:05", "2025-01-15 03:20", "2025-01-16 04:10"]} | SIZED,
    "utc_midnight.geojson cascades.wkt --day 2022-07-21": {"weights": [2.5, 40]},
    "station_area.csv valley.wkt": VALLEY_DAY | {"weights": [1, 1, 1]},
    "report_time.csv valley.wkt": VALLEY_DAY | SIZED,
    "turkish_order.csv aegean.wkt": AEGEAN_DAY,
    "status_name.json valley.wkt": VALLEY_DAY | SIZED | TREES,
    "units.csv valley.wkt": VALLEY_DAY | {"says": "several rows"},
    "priority.csv valley.wkt": VALLEY_DAY | {"weights": [1, 1, 1], "says": "Final Priority"},
    "feed.json tableland.wkt": {"utc": ["2025-01-15 02:47", "2025-01-15 03:47", "2025-01-15 04:47"]} | SIZED,
    "current_sz.geojson valley.wkt": VALLEY_DAY | SIZED | TREES,
    "dotted_column.csv valley.wkt": {"utc": ["2022-07-21 12:25", "2022-07-21 12:40", "2022-07-21 13:30"]}
    | SIZED,
    "fires.csv roads_roundabout.geojson": VALLEY_DAY | SIZED,
    "coordinate_list.json valley.wkt": VALLEY_DAY | SIZED,
    "fires_html.xls valley.wkt": VALLEY_DAY | SIZED,
    "fires.gpkg valley.wkt": VALLEY_DAY | SIZED,
    "fires.csv valley.topojson": VALLEY_DAY | SIZED,
    "fires.csv roads.osm": VALLEY_DAY | SIZED,
    "fires.ods valley.wkt": VALLEY_DAY | SIZED,
    "feed.xml valley.wkt": VALLEY_DAY | TREES,
    "brigade.csv thames.wkt": {"kept": 2, "says": '"Easting_rounded" and "Northing_rounded" would place 3'},
    "brigade.csv thames.wkt --x Easting_rounded --y Northing_rounded --crs EPSG:27700": {"kept": 5},
    "hour24.csv valley.wkt": {
        "utc": ["2022-07-21 00:22", "2022-07-21 14:05", "2022-07-21 15:10"],
        "changed": [3],
    },
    "turkish.csv aegean.wkt": AEGEAN_DAY | SIZED | {"names": ["Çamlık", "Kızıldağ", "Işıklı"]},
    "gdal.kmz box.wkt": {"kept": 1},
    "arcgis-truncated.json box.wkt": {"says": "only part of the records"},
    "camera-time.kml box.wkt": AT_1333,
    "folder-time.kml box.wkt": AT_1333,
    "stamp-and-span.kml box.wkt": {"kept": 2},
    "no-z.gpx box.wkt": AT_1333,
    "gdal.gpx box.wkt": AT_1333 | {"weights": [12]},
    "compound.geojson box.wkt": {"kept": 1},
    "ldid-greek.shp box.wkt": {"names": ["Σπάρτη"]},
    "cut-names.shp box.wkt": {"names": ["Cedar"], "weights": [12.5]},
    "heading-est.csv box.wkt": {"utc": ["2022-08-09 20:00"]},
    "heading-offset.csv box.wkt": {"utc": ["2022-08-09 13:00"]},
    "multiline.csv box.wkt": {"kept": 2},
    "merged.xlsx box.wkt": {"kept": 3},
    "widenotes.xlsx box.wkt": {"kept": 2},
    "hidden.xlsx box.wkt": {"kept": 2},
    "serial1904.xlsx box.wkt": {"utc": ["2022-08-09 20:33"]},
    "wkt.xlsx box.wkt": {"kept": 2},
}


@pytest.mark.parametrize("words", FIRES)
def test_fires_are_read_from(words, imported):
    fires, territory, *flags = words.split()
    day = imported(CASES / fires, *flags, "--speed", "60", "--delay", "5", territory=CASES / territory)
    expected = dict(FIRES[words])
    assert expected.pop("says", "") in day.said
    found = {
        "kept": day.kept,
        "utc": day.utc,
        "weights": [round(weight, 6) for weight in day.weights],
        "names": [fire.name for fire in day.fires],
        "changed": list(day.changed),
    }
    assert {key: found[key] for key in expected} == expected


@pytest.mark.parametrize(
    ("words", "area", "holes"),
    [
        ("with-metadata.zip", 53_470, 0),
        ("arcgis-hole-first.json", 26_735, 1),
        ("ring.kml", 53_470, 0),
        ("srid0.wkt", 26_884, 0),
        ("multisurface.wkt", 26_884, 0),
        ("two-segments.gpx --fill", 90, 0),
    ],
)
def test_a_territory_is_read_from(words, area, holes, imported):
    """The areas are by pyproj's geodesic routine."""
    name, *flags = words.split()
    shape = imported(None, *flags, territory=CASES / name).territory.geometry
    assert (shape.area, len(shape.interiors)) == (pytest.approx(area, rel=0.02), holes)


def test_neighbours_a_hair_apart_are_joined(imported):
    assert "separate parts" not in imported(territory=CASES / "hair_apart.geojson").said


def test_a_wide_territory_is_exported_in_degrees(cli, tmp_path):
    for name in ("out.csv", "out.geojson"):
        assert cli("export", CASES / "wide.json", "-o", tmp_path / name)[0] == 0
    assert "longitude" in (tmp_path / "out.csv").read_text("utf-8-sig")
    assert json.loads((tmp_path / "out.geojson").read_bytes())["features"]


@pytest.mark.parametrize("separator", ",;\t")
def test_no_cell_is_a_formula_however_the_spreadsheet_splits(separator, cli, tmp_path):
    assert cli("export", CASES / "semicolon.json", "--table", "decisions", "-o", tmp_path / "out.csv")[0] == 0
    text = (tmp_path / "out.csv").read_text("utf-8-sig")
    assert re.search('"a;.?=1', text)
    cells = [cell for row in csv.reader(text.splitlines(), delimiter=separator) for cell in row]
    assert not [cell for cell in cells if cell.startswith("=")]


def test_a_run_with_the_longest_numbers_opens_again(tmp_path):
    run = run_policy(load_scenario(CASES / "long-number.json"), "gr1")
    save(run, tmp_path / "run.json")
    for path in (tmp_path / "run.json", CASES / "long-number-run.json"):
        assert load_run(path).scenario.speed == run.scenario.speed


def test_text_that_is_not_unicode_is_written_as_an_escape(cli, tmp_path):
    status, _, err = cli(
        "export", CASES / "surrogate-run.json", "--table", "decisions", "-o", tmp_path / "a.csv"
    )
    assert (status, err) == (0, "")
    assert "\\ud" in (tmp_path / "a.csv").read_text("utf-8-sig")


@pytest.mark.parametrize("words", ["export day.json -o {}.png", "run day.json --policy gr1 --save {}", "{}"])
def test_a_name_too_long_gets_one_message(words, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(CASES / "semicolon.json", "day.json")
    status, _, err = cli(*words.format("a" * 300).split())
    assert (status, err.count("\n")) == (2, 1)
