"""The journeys of a route map, and how their lines and fires are kept apart."""

from itertools import combinations

import pytest
import shapely
from PySide6.QtCore import QRectF

import optiwind_desktop as ow
from optiwind_desktop.drawing.core.canvas import Frame
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.map.fires import drawn_fires, fires_near
from optiwind_desktop.drawing.map.route_map.journey import journey
from optiwind_desktop.drawing.map.route_map.retracing import keep_right, spread
from tests.export.days import lured


def test_a_journey_tells_waits_turns_and_services_apart():
    told = journey(ow.run(lured(), "gr0"), 0, 3)
    assert [(stop.time, stop.leave) for stop in told.waits] == [(0, 1)]
    assert [(stop.time, stop.place) for stop in told.turns] == [(1.5, -0.5)]
    assert [service.fire.id for service in told.stops[-1].served] == ["f2"]


def test_a_bend_round_a_lake_is_no_turn_and_work_on_scene_is_no_wait():
    lake = ow.Polygon([(0, 0), (10, 0), (10, 10), (0, 10)], [[(4, 4), (6, 4), (6, 6), (4, 6)]])
    run = ow.run(ow.Scenario(lake, [ow.Fire((8, 8), 0)], base=(2, 2), on_scene=3), "gr0")
    told = journey(run, 0, run.end)
    assert (told.turns, told.waits, len(told.legs[0])) == ([], [], 3)


def test_legs_that_retrace_each_other_part_in_the_middle_and_keep_their_ends():
    out = [(0, 0), (100, 0), (180, 60)]
    legs = [out, out[::-1], out, out[::-1], out[:2]]
    lines = [shapely.LineString(leg) for leg in spread(legs, pitch=5)]
    assert [(line.coords[0], line.coords[-1]) for line in lines] == [(leg[0], leg[-1]) for leg in legs]
    crossings = [line.intersection(shapely.LineString([(50, -50), (50, 50)])).y for line in lines]
    assert min(abs(a - b) for a, b in combinations(crossings, 2)) > 4


def test_legs_along_a_shore_are_bowed_inland_and_not_over_the_water():
    land = shapely.box(-20, 0, 220, 100)
    along = [(0, 0), (200, 0)]
    lines = [shapely.LineString(leg) for leg in spread([along, along[::-1], along, along[::-1]], 5, land)]
    middles = sorted(line.intersection(shapely.LineString([(100, -50), (100, 50)])).y for line in lines)
    assert middles == pytest.approx([0, 5, 10, 15], abs=0.1)


def test_legs_that_only_cross_or_meet_are_left_where_they_are():
    legs = [[(0, 0), (100, 100)], [(100, 100), (100, 0)], [(100, 0), (0, 100)]]
    assert spread(legs, pitch=5) == legs


def test_along_roads_a_route_keeps_right_and_shows_only_the_ways_that_were_taken():
    """East and back three times, and then north. With y down, the right of an eastward trip is below."""
    east = [(0, 0), (100, 0)]
    lines = shapely.MultiLineString(keep_right([east, east[::-1]] * 3 + [[(0, 0), (0, -80)]], 4))
    across_the_east = lines & shapely.LineString([(50, -20), (50, 20)])
    assert sorted(point.y for point in across_the_east.geoms) == pytest.approx([-4, 4], abs=0.1)
    assert (lines & shapely.LineString([(-20, -50), (20, -50)])).x == pytest.approx(4, abs=0.1)
    (line,) = lines.geoms
    assert line.project(shapely.Point(50, 4)) < line.project(shapely.Point(50, -4))


@pytest.mark.parametrize(("territory", "place"), [(ow.Segment(), 1), (ow.Star([1, 1, 1]), (1, 1))])
def test_fires_at_one_place_can_each_be_seen_and_clicked(territory, place):
    scenario = ow.Scenario(territory, [ow.Fire(place, 0, weight) for weight in (1, 9, 3)])
    scene, frame = (
        Scene(ow.run(scenario, "gr0"), time=0),
        Frame.fitting(QRectF(0, 0, 600, 400), territory.bounds),
    )
    shown = drawn_fires(frame, scene)
    assert {mark.fire.id: fires_near(frame, scene, mark.page_point)[0].id for mark in shown} == {
        f: f for f in ("f1", "f2", "f3")
    }
    assert [
        m.fire.weight for m in shown if m.page_point == frame.at(territory.point(territory.place(place)))
    ] == [9]
