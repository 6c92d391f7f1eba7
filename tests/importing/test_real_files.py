"""Each public file against the figures that were computed for it with pandas, shapely and pyproj."""

import json
from itertools import combinations

import pytest
import shapely
from pyproj import Geod

STATES, NSW = "cb_2018_us_state_20m.zip", "nsw_with_act_hole.geojson"
ALBERTA, VICTORIA = "alberta_naturalearth50m.geojson", "victoria_detailed.geojson"
AUSTRALASIA, CANADA = (112, -46, 178, -10), (-150, 41, -52, 70)

# A file, a territory that holds it all (a boundary's hull, or a box), and the flags that it truly needs.
FIRES = {
    "wfigs_oregon_2022-08-09.csv": ("oregon_census500k/oregon.shp", ""),
    "alberta_2018-06-22.xlsx": (ALBERTA, ""),
    "alberta_2006-07-01_06.csv": (ALBERTA, ""),
    "fpafod_michigan_2018-05-01_02.csv": ("michigan_census5m.kml", ""),
    "firms_modis_victoria_2017-04.csv": (VICTORIA, ""),
    "firms_modis_anz_2017-04_7d.csv": (AUSTRALASIA, ""),
    "firms_modis_nsw_2019-09_excel_dmy.csv": (AUSTRALASIA, "--day-first"),
    "firms_modis_nsw_2019-09_excel_mdy.csv": (AUSTRALASIA, "--month-first"),
    "firms_modis_2017-04_animated.kml": (AUSTRALASIA, ""),
    "calfire_2025-09-01_04.csv": ("california_census500k_shp.zip", ""),
    "cwfis_activefires_2023-07.csv": (CANADA, ""),
    "greece_peloponnese_2021-08-01_10.xlsx": ("peloponnese_region.geojson", ""),
    "icnf_porto_2014-09-02_05_dms.csv": ("porto_district.geojson", "--west"),
    "promethee_paca_2022-08_lambert93.csv": ("paca.geojson", "--crs EPSG:2154"),
    "wfigs_colorado_2024_arcgis.geojson": (STATES, "--feature Colorado"),
}


@pytest.fixture(scope="module")
def truth(shared_data):
    return json.loads((shared_data / "truth.json").read_text(encoding="utf-8"))


@pytest.fixture
def files(shared_data, box):
    def named(fires, territory):
        boundary = shared_data / "boundaries" / territory if isinstance(territory, str) else box(*territory)
        return shared_data / "ignitions" / fires, boundary

    return named


@pytest.mark.parametrize("name", FIRES)
def test_a_file_of_fires_gives_its_true_figures(name, truth, files, imported):
    fires, territory = files(name, FIRES[name][0])
    day = imported(
        fires,
        *FIRES[name][1].split(),
        "--hull",
        "--snap",
        "3",
        "--speed",
        "200",
        "--delay",
        "5",
        territory=territory,
    )
    true = truth[f"ignitions/{name}"]
    assert (day.rows, day.kept) == (true["rows"], true["rows"] - true["no_time"] - true["no_coordinates"])
    assert day.columns["time"] == true["time_column"].replace(" + ", "+")
    assert day.first == true["first"]
    assert shapely.MultiPoint(day.places).bounds == pytest.approx(
        true["bbox"], abs=2 if day.skipped else 0.02
    )
    if "cwfis" not in name:  # its true figures leave each row's zone unapplied
        assert day.last == true["last"]
        assert len({fire.time for fire in day.fires}) <= true["distinct_times"]
    if true["weight_column"]:
        filled = min(day.weights) * (true["weight_blank"] + true["weight_zero"])
        assert max(day.weights) == pytest.approx(true["weight_max"])
        assert sum(day.weights) - filled == pytest.approx(
            true["weight_sum"], rel=1e-3 if day.skipped else 1e-6
        )


@pytest.mark.parametrize(
    ("name", "flags", "inside"),
    [
        ("wfigs_oregon_2022-08-09.csv", "", 135),
        ("fpafod_michigan_2018-05-01_02.csv", "", 31),
        ("icnf_porto_2014-09-02_05_dms.csv", "--west", 93),
        ("greece_peloponnese_2021-08-01_10.xlsx", "", 57),
    ],
)
def test_the_true_number_lie_in_the_largest_part(name, flags, inside, files, imported):
    fires, territory = files(name, FIRES[name][0])
    assert imported(fires, *flags.split(), "--snap", "0", territory=territory).kept == inside


@pytest.mark.parametrize(
    ("name", "territory", "cause"),
    [
        ("promethee_corsica_2003-06-29_07-02_dfci.csv", "corsica.geojson", "only grid codes"),
        ("promethee_paca_2022-08_lambert93.csv", "paca.geojson", "Lambert-93 (EPSG:2154)"),
        ("icnf_porto_2014-09-02_05_dms.csv", "porto_district.geojson", "lacks its minus sign"),
        ("firms_modis_nsw_2019-09_excel_dmy.csv", NSW, "day and month cannot be told apart"),
        ("firms_modis_nsw_2019-09_excel_mdy.csv", NSW, "day and month cannot be told apart"),
        ("cwfis_activefires_2023-07.csv", "bc_fire_zone_505_no_crs.geojson", "no coordinate system stated"),
    ],
)
def test_an_ambiguous_file_is_refused_with_its_cause(name, territory, cause, files, refusal):
    fires, boundary = files(name, territory)
    assert cause in refusal(fires, territory=boundary)


def test_a_live_feed_loses_its_notices_and_its_neighbours_fires(truth, files, imported):
    fires, territory = files("vicemergency_2026-01-09.json", VICTORIA)
    day, true = (
        imported(fires, "--snap", "0", territory=territory),
        truth["ignitions/vicemergency_2026-01-09.json"],
    )
    notices = [reason for reason in day.left_out.values() if reason.startswith("not a fire")]
    assert (day.rows, len(notices), day.kept + len(notices)) == (147, 2, 124)
    assert (day.first, day.last, max(day.weights)) == (true["first"], true["last"], true["weight_max"])


def test_the_dirty_file_has_each_kind_of_dirt_listed(truth, files, imported):
    fires, territory = files("calfire_to_2017_dirty.csv", "california.wkt")
    day = imported(fires, territory=territory)
    reasons = " ".join(day.left_out.values())
    assert all(cause in reasons for cause in ("place is a placeholder", "date is a placeholder", "swapped"))
    zeros = sum('weight is "0"' in reason for reason in day.changed.values())
    assert (day.rows, zeros) == (432, truth["ignitions/calfire_to_2017_dirty.csv"]["weight_zero"])
    assert all(fire.name == fire.name.strip() for fire in day.fires)


BOUNDARIES = [
    "oregon_census500k/oregon.shp", ALBERTA, "michigan_census5m.kml", VICTORIA, NSW, "california.wkt",
    "california_census500k_shp.zip", f"{STATES} --feature Alaska", "corsica.geojson", "paca.geojson",
    "peloponnese_region.geojson", "porto_district.geojson", "attica_region.geojson",
    "bc_fire_zone_505_no_crs.geojson --territory-crs EPSG:3005",
]  # fmt: skip


@pytest.mark.parametrize("words", BOUNDARIES)
def test_a_boundary_gives_the_true_area_of_its_largest_part(words, shared_data, truth, imported):
    name, *flags = words.split()
    day = imported(None, *flags, "--speed", "100", territory=shared_data / "boundaries" / name)
    true = truth[f"boundaries/{name}"]
    assert day.territory.geometry.area == pytest.approx(true["largest_part_km2"], rel=0.01)
    if name != STATES:
        assert (f"of {true['parts']} separate parts" in day.said) == (true["parts"] > 1)


def test_distances_are_true_across_all_of_alaska(shared_data, imported):
    attu, ketchikan, barrow = (173.0, 52.9), (-131.6, 55.4), (-156.7, 71.2)
    fires = "lon,lat,time\n" + "".join(f"{x},{y},2022-07-01 12:00\n" for x, y in (attu, ketchikan, barrow))
    day = imported(fires, "--feature", "Alaska", "--hull", territory=shared_data / "boundaries" / STATES)
    for (one, a), (other, b) in combinations(zip(day.fires, (attu, ketchikan, barrow), strict=True), 2):
        true = Geod(ellps="WGS84").inv(*a, *b)[2] / 1000
        assert day.territory.distance(one.at, other.at) == pytest.approx(true, rel=0.01)


@pytest.mark.parametrize(
    "name",
    [
        "conaf_firebreak_san_nicolas_quirihue.kmz",
        "roads_moyne_victoria.geojson",
        "roads_edmonton_osm.geojson",
        "streets_geodanet/streets.shp",
    ],
)
def test_roads_kept_and_left_out_add_up_to_the_true_length(name, shared_data, truth, imported):
    day = imported(territory=shared_data / "lines" / name)
    kept = sum(shapely.LineString(road).length for road in day.territory.roads)
    left_out = float(day.said.partition("Left out ")[2].partition(" km")[0] or 0)
    assert kept + left_out == pytest.approx(truth[f"lines/{name}"]["length_km"], rel=0.005)
