import math

import pytest
import shapely
from pyproj import Geod, Transformer

from optiwind_desktop.importing import limits

EARTH = Geod(ellps="WGS84")


def area(day):
    return day.territory.geometry.area


def true_area(geometry):
    return abs(EARTH.geometry_area_perimeter(shapely.geometry.shape(geometry).segmentize(0.01))[0]) / 1e6


def lines(*roads):
    """Roads given in kilometres from a point on the equator."""
    return {
        "type": "MultiLineString",
        "coordinates": [[[10 + x / 111.3195, y / 110.5743] for x, y in road] for road in roads],
    }


def length(day):
    return sum(shapely.LineString(road).length for road in day.territory.roads)


def test_features_are_picked_by_name_or_all_dissolved(imported, refusal, box, collection):
    counties = collection(Côte=box(0, 44, 1, 45), Hill=box(1, 44, 3, 45), Moor=box(3, 44, 4, 45))
    one = true_area(box(0, 44, 1, 45))
    assert area(imported(territory=counties)) == pytest.approx(4 * one, rel=1e-3)
    picked = imported(None, "--feature", "cote", "--feature", "Hill", territory=counties)
    assert (area(picked), picked.scenario.title) == (pytest.approx(3 * one, rel=1e-3), "Côte and Hill")
    assert 'did you mean "Moor"' in refusal(None, "--feature", "Moore", territory=counties)


def test_a_sliver_between_neighbours_is_closed_but_a_lake_is_not(imported, box, collection):
    west = box(0, 44, 1, 45)
    west["coordinates"] += box(0.4, 44.4, 0.41, 44.41)["coordinates"]
    east = {"type": "Polygon", "coordinates": [[[1, 44], [2, 44], [2, 45], [1, 45], [1.001, 44.5], [1, 44]]]}
    assert len(imported(territory=collection(west=west, east=east)).territory.holes) == 1


def test_neighbours_that_just_miss_each_other_are_one_territory(imported, box, collection):
    day = imported(territory=collection(west=box(0, 44, 1, 45), east=box(1.0001, 44, 2, 45)))
    assert area(day) == pytest.approx(true_area(box(0, 44, 2, 45)), rel=1e-3)
    assert not day.territory.holes


def test_of_several_parts_the_largest_is_kept_unless_another_or_the_hull_is_asked_for(
    imported, box, collection
):
    islands = collection(small=box(3, 0, 4, 1), large=box(0, 0, 2, 1))
    one, fires = (
        true_area(box(3, 0, 4, 1)),
        "lat,lon,time\n0.5,1,2022-08-19 10:00\n0.5,3.5,2022-08-19 10:00\n",
    )
    largest = imported(fires, territory=islands)
    assert area(largest) == pytest.approx(2 * one, rel=1e-3)
    assert "33% of the whole" in largest.said
    assert "part of it that was left out" in largest.left_out[3]
    assert area(imported(None, "--part", "2", territory=islands)) == pytest.approx(one, rel=1e-3)
    hull = imported(fires, "--hull", territory=islands)
    assert (area(hull), hull.kept) == (pytest.approx(4 * one, rel=2e-3), 2)


def test_a_border_along_a_parallel_keeps_its_curve(imported, box):
    day = imported(
        "lat,lon,time\n49.02,-115,2022-08-19 10:00\n", "--snap", "0", territory=box(-120, 49, -110, 60)
    )
    assert area(day) == pytest.approx(true_area(box(-120, 49, -110, 60)), rel=2e-3)
    assert not day.adjusted


def test_halves_cut_at_the_antimeridian_are_joined(imported, box, collection):
    day = imported(territory=collection(west=box(179, -17, 180, -16), east=box(-180, -17, -179, -16)))
    assert area(day) == pytest.approx(true_area(box(0, -17, 2, -16)), rel=1e-3)


def test_a_crossed_border_is_mended_and_the_loss_is_told(imported):
    day = imported(territory={"type": "Polygon", "coordinates": [[[0, 0], [1, 1], [0, 1], [1, 0], [0, 0]]]})
    assert "Mended 1 polygon" in day.said
    assert "50% of the whole" in day.said


def test_a_boundary_in_metres_needs_its_system(imported, refusal, box):
    metres = box(700_000, 6_600_000, 710_000, 6_610_000)
    assert "--territory-crs" in refusal(territory=metres)
    legacy = metres | {"crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::2154"}}}
    fire = "lon,lat,time\n{},{},2022-08-19 10:00\n".format(
        *Transformer.from_crs(2154, 4326, always_xy=True).transform(705_000, 6_605_000)
    )
    for day in (
        imported(fire, territory=legacy),
        imported(fire, "--territory-crs", "2154", territory=metres),
    ):
        assert (area(day), day.kept) == (pytest.approx(100, rel=3e-3), 1)


def test_a_boundary_with_swapped_axes_is_named_as_such(imported, refusal, box):
    assert "look swapped" in refusal(territory=box(43, -122, 45, -120))
    day = imported(None, "--territory-swap-axes", territory=box(43, -122, 45, -120))
    assert area(day) == pytest.approx(true_area(box(-122, 43, -120, 45)), rel=1e-3)


def test_a_long_border_is_simplified_within_the_tolerance_that_it_reports(imported, monkeypatch):
    monkeypatch.setattr(limits, "BORDER_VERTICES", 200)
    turns = [2 * math.pi * step / 3000 for step in range(3000)]
    ring = [
        [(1 + math.sin(9 * t) / 20) * math.cos(t), (1 + math.sin(9 * t) / 20) * math.sin(t)] for t in turns
    ]
    fires = "lon,lat,time\n" + "".join(
        f"{x * 0.99999},{y * 0.99999},2022-08-19 10:00\n" for x, y in ring[::30]
    )
    day = imported(fires, "--snap", "0", territory={"type": "Polygon", "coordinates": [ring]})
    tolerance = float(day.said.partition("tolerance of ")[2].partition(" m")[0].replace(",", ""))
    assert len(day.territory.outline) <= 200
    assert day.kept == 100
    assert 0 < max(float(reason.partition(" m ")[0]) for reason in day.changed.values()) <= 1.05 * tolerance


def test_roads_join_at_shared_vertices_and_across_small_gaps(imported):
    main, branch = [(0, 0), (5, 0), (10, 0)], [(5, 0), (5, 3)]
    short_of_it, exactly_on_it, astray = [(8, 4), (8, 0.03)], [(2, 0), (2, -1)], [(0, 5), (2, 5)]
    day = imported(territory=lines(main, branch, short_of_it, exactly_on_it, astray))
    assert length(day) == pytest.approx(18, abs=0.01)
    assert day.territory.diameter == pytest.approx(12, abs=0.01)
    assert "Left out 2 km" in day.said


def test_roads_that_cross_with_no_shared_vertex_are_a_bridge(imported):
    assert length(imported(territory=lines([(0, 0), (10, 0)], [(5, -2), (5, 2)]))) == pytest.approx(
        10, abs=0.01
    )


def test_a_track_that_ends_beside_its_start_is_a_ring_or_when_filled_an_area(imported):
    track = lines([(0, 0), (4, 0), (0, 3), (0, 0.003)])
    assert imported(territory=track).territory.diameter == pytest.approx(6, abs=0.01)
    assert area(imported(None, "--fill", territory=track)) == pytest.approx(6, abs=0.01)


def test_fires_are_snapped_to_roads(imported):
    day = imported(
        "lon,lat,time\n10.02,0.004,2022-08-19 10:00\n10.02,0.1,2022-08-19 10:00\n",
        territory=lines([(0, 0), (10, 0)]),
    )
    assert day.places == [(10.02, 0)]
    assert "from the nearest road" in day.left_out[3]


@pytest.mark.parametrize(
    ("territory", "cause"),
    [
        ({"type": "Point", "coordinates": [1, 2]}, "only points"),
        ({"type": "Polygon", "coordinates": [[[0, 0], [1, 0], [2, 0], [0, 0]]]}, "no area"),
        ({"type": "Polygon", "coordinates": [[[0, 0], [1, "x"], [2, 2]]]}, "feature 1"),
        ({"type": "Polygon", "coordinates": [[[-80, -60], [80, -60], [80, 60], [-80, 60]]]}, "too wide"),
        ("lat,lon\n1,2\n", "no geometry"),
    ],
)
def test_what_cannot_be_a_territory_is_refused(refusal, territory, cause):
    assert cause in refusal(territory=territory)
