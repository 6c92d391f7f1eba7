import csv
import json
import math
from dataclasses import replace
from datetime import datetime
from zoneinfo import ZoneInfo

import pytest
import shapely

import optiwind_desktop as ow
from optiwind_desktop.export.times import read_instant, write_instant
from tests.export.days import CLOCK, day, lured, team

KM_A_DEGREE = 2 * math.pi * 6371 / 360


def rows(figure, folder, table="trajectory"):
    figure.save(folder / "table.csv", table=table)
    with (folder / "table.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def on_the_equator(longitude):
    """Due east of the centre of this projection, a degree is a 360th of the Earth's girth."""
    square = ow.Polygon([(-200, -200), (-200, 200), (200, 200), (200, -200)], [[(0, 90), (9, 90), (0, 99)]])
    projection = f"+proj=aeqd +lat_0=0 +lon_0={longitude} +R=6371000 +units=km"
    fires = [ow.Fire((KM_A_DEGREE, 0), 0, 5, name="=1+1")]
    return ow.Scenario(square, fires, base=(0, 0), units=CLOCK, projection=projection)


def features(scenario, folder):
    ow.figure(ow.run(scenario, "gr0")).save(folder / "day.geojson")
    found = json.loads((folder / "day.geojson").read_text(encoding="utf-8"))["features"]
    return {f["properties"]["kind"]: (shapely.geometry.shape(f["geometry"]), f["properties"]) for f in found}


def test_the_trajectory_has_a_row_at_every_turn_and_service(tmp_path):
    table = rows(ow.figure(ow.run(lured(), "gr0")), tmp_path)
    path = [(float(row["time"]), float(row["position"]), row["served"]) for row in table]
    assert path[:4] == [(0, 0, ""), (1, 0, ""), (1.5, -0.5, ""), (3, 1, "f2")]
    assert table[-1]["weight_served"] == "3.0"


def test_a_time_range_cuts_the_trajectory_in_mid_leg(tmp_path):
    table = rows(ow.figure(ow.run(lured(), "gr0"), start=1.25, end=2), tmp_path)
    assert [(float(row["time"]), float(row["position"])) for row in table] == [
        (1.25, -0.25),
        (1.5, -0.5),
        (2, 0),
    ]


def test_a_service_at_the_very_end_of_a_time_range_is_inside_it(tmp_path):
    run = ow.run(ow.Scenario(ow.Segment(), [ow.Fire("2/3", 0)]), "gr0")
    assert rows(ow.figure(run, end="2/3"), tmp_path)[-1]["served"] == "f1"


def test_the_decision_log_gives_reasons_and_runs_no_formula(tmp_path):
    table = rows(ow.figure(ow.run(lured(name="=1+1"), "gr0")), tmp_path, "decisions")
    assert [row["target_name"] for row in table[1:3]] == ["'=1+1", "f2"]
    assert (table[2]["within_reach"], "heaviest" in table[2]["reason"]) == ("f1; f2", True)


def test_a_real_map_adds_the_clock_longitude_and_latitude(tmp_path):
    [row] = [r for r in rows(ow.figure(ow.run(on_the_equator(10), "gr0")), tmp_path) if r["served"]]
    assert (float(row["longitude"]), float(row["latitude"])) == pytest.approx((11, 0), abs=1e-6)
    assert row["clock"] == "2022-08-09T14:51:12-07:00"


def test_geojson_puts_everything_in_the_right_place(tmp_path):
    found = features(on_the_equator(10), tmp_path)
    (fire, about), (route, _), (territory, _) = found["fire"], found["route"], found["territory"]
    assert fire.coords[0] == pytest.approx((11, 0), abs=1e-6)
    assert (about["name"], about["state"], about["order"]) == ("=1+1", "served", 1)
    assert (route.coords[0], fire.coords[0] in route.coords) == ((10, 0), True)
    assert (territory.exterior.is_ccw, [ring.is_ccw for ring in territory.interiors]) == (True, [False])


def test_geojson_is_cut_at_the_antimeridian_instead_of_circling_the_earth(tmp_path):
    found = features(on_the_equator(179.5), tmp_path)
    assert found["fire"][0].x == pytest.approx(-179.5)
    assert found["route"][0].length == pytest.approx(2, abs=1e-4)
    assert found["territory"][0].area == pytest.approx((400 / KM_A_DEGREE) ** 2, rel=0.01)
    assert found["territory"][0].bounds[::2] == (-180, 180)


def test_a_territory_as_wide_as_australia_comes_back_to_its_own_degrees(cli, tmp_path):
    (tmp_path / "wide.wkt").write_text("POLYGON((113 -39,154 -39,154 -11,113 -11,113 -39))")
    cli("import", "--territory", tmp_path / "wide.wkt", "-o", tmp_path / "wide.json")
    wide = ow.load(tmp_path / "wide.json")
    assert features(wide, tmp_path)["territory"][0].bounds == pytest.approx((113, -39, 154, -11), abs=0.01)
    [start, *_] = rows(ow.figure(ow.run(wide, "gr0")), tmp_path)
    assert float(start["longitude"]) == pytest.approx(133.5, abs=0.5)


@pytest.mark.parametrize(("projection", "cause"), [("", "no longitude and latitude"), ("?", "not a PROJ")])
def test_geojson_needs_a_real_map(projection, cause, tmp_path):
    with pytest.raises(ow.InputError, match=cause):
        features(replace(day("polygon"), projection=projection), tmp_path)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("written", "minutes"),
    [
        ("90", 90),
        ("14:30", 90),
        ("13:00:30", 0.5),
        ("01:00", 720),
        ("2022-08-09T21:00Z", 60),
        ("2022-08-10 13:00", 1440),
    ],
)
def test_an_instant_is_a_number_a_clock_time_or_a_date(written, minutes):
    scenario = day("segment")
    assert read_instant(scenario, written) == minutes
    assert read_instant(scenario, write_instant(scenario, minutes)) == minutes


def test_an_instant_is_right_across_a_change_of_the_clocks():
    spring = replace(CLOCK, start=datetime(2024, 3, 31, 1, tzinfo=ZoneInfo("Europe/Paris")))
    assert read_instant(replace(day("segment"), units=spring), "04:00") == 120


def test_each_crew_has_its_own_rows_in_every_table(tmp_path):
    figure = ow.figure(ow.run(team(), "nearest"), end=35)
    served = [(row["crew_name"], float(row["time"])) for row in rows(figure, tmp_path) if row["served"]]
    assert served == [("Engine 1", 10), ("Heli 1", 25)]
    sent = {(row["crew"], row["target_name"]) for row in rows(figure, tmp_path, "decisions") if row["target"]}
    assert sent == {("E1", "Alder"), ("H1", "Birch")}
    days = rows(figure, tmp_path, "crews")
    heli = [(row["status"], float(row["time"]), row["fire_name"]) for row in days if row["crew"] == "H1"]
    assert heli[:3] == [("off shift", 0, ""), ("travelling", 20, "Birch"), ("on scene", 25, "Birch")]
    assert sum(float(row["duration"]) for row in days) == 2 * 35


def test_each_crew_has_a_base_and_a_route_in_a_gis_and_a_scenario_alone_has_no_route(tmp_path):
    crews = [ow.Crew("E1", base=(-150, 0), speed=0.1), ow.Crew("H1", "Heli 1", (0, 0), 2, flies=True)]
    scenario = replace(on_the_equator(0), crews=crews)

    def properties(shown, kind):
        ow.figure(shown).save(tmp_path / "day.geojson")
        found = json.loads((tmp_path / "day.geojson").read_text("utf-8"))["features"]
        return [each["properties"] for each in found if each["properties"]["kind"] == kind]

    run = ow.run(scenario, "nearest")
    assert [(each["crew"], each["weight_served"]) for each in properties(run, "route")] == [
        ("E1", 0),
        ("H1", 5),
    ]
    assert [each["flies"] for each in properties(run, "base")] == [False, True]
    assert [each["crew_name"] for each in properties(run, "fire")] == ["Heli 1"]
    assert properties(scenario, "route") == [] and "state" not in properties(scenario, "fire")[0]
