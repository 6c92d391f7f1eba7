from datetime import datetime

import pytest

from tests.importing.samples import BOUNDARIES, CSV, FORMS, SHEET, outline, shapefile_parts, workbook


@pytest.mark.parametrize("form", FORMS)
def test_the_same_fires_are_read_from(form, imported):
    day = imported(FORMS[form]())
    assert [fire.name for fire in day.fires] == ["Peña", "Forêt"]
    assert day.places == [(-121.5, 44.5), (-120.75, 43.25)]
    assert (day.rows, day.utc, day.weights) == (2, ["2022-08-19 21:05", "2022-08-19 22:00"], [2.5, 40])


@pytest.mark.parametrize("form", BOUNDARIES)
def test_the_same_territory_is_read_from(form, imported):
    # The area of that square on the WGS 84 ellipsoid, by pyproj's geodesic routine.
    assert imported(territory=BOUNDARIES[form]()).territory.geometry.area == pytest.approx(35_645, rel=1e-3)


def test_a_gpx_track_is_a_road(imported):
    track = '<gpx><trk><trkseg><trkpt lat="0" lon="10"/><trkpt lat="0" lon="11"/></trkseg></trk></gpx>'
    assert imported(territory=track).territory.diameter == pytest.approx(111.32, abs=0.01)


def test_any_part_of_a_loose_shapefile_stands_for_it(imported, refusal, write):
    paths = {
        name: write(content, name.replace("_", ".").upper())
        for name, content in shapefile_parts(outline).items()
    }
    assert imported(territory=paths["a_dbf"]).scenario.title == "Square"
    paths["a_shp"].write_bytes(paths["a_shp"].read_bytes()[:-9])
    assert "cut short" in refusal(territory=paths["a_shp"])
    paths["a_shp"].unlink()
    assert "put the .shp" in refusal(territory=paths["a_dbf"])


def test_of_two_sheets_of_fires_one_must_be_chosen(imported, refusal):
    book = workbook(north=SHEET, south=SHEET[:2])
    assert "--sheet" in refusal(book)
    assert imported(book, "--sheet", "South").kept == 1


def test_columns_under_one_heading_of_burnt_area_are_added_up(imported):
    rows = [
        [None, None, None, "Burnt area (ha)", None, "Crews"],
        ["lat", "lon", "start", "forest", "scrub", "engines"],
        [44, -121, datetime(2022, 8, 19, 10), 1.5, 2, 7],
    ]
    day = imported(workbook(fires=rows))
    assert (day.weights, day.scenario.units.weight) == ([3.5], "ha")


def test_dates_that_a_spreadsheet_has_half_swapped_are_refused(refusal):
    starts = [datetime(2022, 11, 8, 10), datetime(2022, 12, 8, 10), "13/08/2022 10:00"]
    book = workbook(fires=[["lat", "lon", "start"], *([44, -121, start] for start in starts)])
    assert "swapped day and month" in refusal(book)


def test_rows_are_numbered_as_a_spreadsheet_shows_them(imported):
    day = imported(
        f"Title\n\n{CSV}\nShifted, row,44,-121,2022-08-19 16:00,1\n{CSV.splitlines()[0]}\nTotal,,,,42.5\n"
    )
    assert day.left_out == {
        7: "the row has 6 cells, but the header has 5",
        8: "the row repeats the header",
        9: "no coordinates",
    }


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"%PDF-1.7", "a PDF"),
        (bytes(range(256)) * 4, "neither text"),
        (b"PK\x03\x04 and no more", "damaged"),
        (CSV.replace("Peña", '"Peña'), "quotation mark"),
        (CSV.replace(".", ","), "cells, but the header has 5"),
        ('{"type": "FeatureCollection", "features": [', "not valid JSON"),
        ("<?xml version='1.0'?><html/>", "a web page with no table"),
    ],
)
def test_a_broken_file_is_refused_by_name(refusal, content, cause):
    message = refusal(content)
    assert cause in message
    assert "fires.csv" in message
