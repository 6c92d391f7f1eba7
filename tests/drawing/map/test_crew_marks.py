"""Each crew has a mark and a trail of its own, which no compared run can be taken for."""

import math
from functools import partial
from itertools import combinations

import pytest
from PySide6.QtCore import QLineF, QRectF

import optiwind_desktop as ow
from optiwind_desktop.drawing.core.canvas import Frame
from optiwind_desktop.drawing.core.crews import crew_stroke, crew_tag, short_names
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.core.theme import GREY, LIGHT
from optiwind_desktop.drawing.map.crews import crew_near, drawn_crews
from optiwind_desktop.drawing.map.fires import drawn_fires
from optiwind_desktop.drawing.map.painter import map_picture
from optiwind_desktop.drawing.map.route_map.contents import RouteMap
from optiwind_desktop.drawing.map.route_map.panel import route_map_panel
from optiwind_desktop.drawing.map.routes import heading_of
from tests import images
from tests.drawing.map.pictures import team_day
from tests.export.days import KINDS, day, lured


def compared(kind, time=None):
    return Scene(ow.run(team_day(kind), "gr0"), (ow.run(team_day(kind), "nearest"),), time)


@pytest.mark.parametrize(
    ("crews", "names"),
    [
        ({"a": "Engine 12", "b": "Heli 1", "c": "Hand crew North"}, ["E12", "H1", "HCN"]),
        ({"E1": "Sisters Engine 1", "H4": "Sisters Heli 4"}, ["E1", "H4"]),
        ({"E1": "Engine 7"}, ["E7"]),
    ],
)
def test_a_crew_has_the_short_name_that_a_dispatcher_would_give_it(crews, names):
    assert short_names([ow.Crew(key, name=name) for key, name in crews.items()]) == names


def test_crews_of_one_name_get_different_short_names():
    assert len(set(short_names([ow.Crew(f"crew-{n}", name="Engine 1") for n in range(20)]))) == 20


@pytest.mark.parametrize("kind", KINDS)
def test_every_crew_is_drawn_at_or_tied_to_its_place_and_can_be_picked(qapp, kind):
    frame = Frame.fitting(QRectF(0, 0, 600, 400), day(kind).territory.bounds)
    for time in range(0, 120, 17):
        scene = compared(kind, time)
        crews = drawn_crews(frame, scene, drawn_fires(frame, scene))
        assert len(crews) == 6
        for drawn in crews:
            run = scene.runs[drawn.run_index]
            territory = run.rules.views[drawn.crew_index].territory
            place = frame.at(territory.point(run.paths[drawn.crew_index].place_at(time)))
            assert QLineF(drawn.moved_from or drawn.page_point, place).length() < 1e-6
            if not drawn.run_index:
                assert crew_near(frame, scene, drawn.page_point) == run.rules.crews[drawn.crew_index]
        assert all(QLineF(a.page_point, b.page_point).length() > 18 for a, b in combinations(crews, 2))


def test_without_colour_a_dash_tells_the_run_and_a_tag_the_crew():
    scene = compared("polygon")
    pairs = [(run, crew) for run in range(2) for crew in range(3)]
    tags = {crew_tag(scene, *pair, GREY)._replace(colour="") for pair in pairs}
    assert len(tags) == 6
    assert len({(run, crew_stroke(scene, run, crew, GREY).dash) for run, crew in pairs}) == 2
    assert crew_stroke(scene, 0, 0, GREY).dash != crew_stroke(scene, 1, 0, GREY).dash
    assert len({crew_stroke(Scene(scene.run), 0, crew, LIGHT).colour for crew in range(3)}) == 3


def test_a_crew_points_the_way_that_it_is_going():
    run = ow.run(lured(), "gr0")
    assert heading_of(run, 0, 0.5) is None
    assert [abs(heading_of(run, 0, time)) for time in (1.25, 2)] == [math.pi, 0]


def test_a_team_under_way(qapp):
    scene = Scene(ow.run(team_day("polygon"), "gr0"), time=47, crew="E1")
    images.assert_matches_reference("map-team", partial(map_picture, scene=scene), (420, 280))


@pytest.mark.parametrize("kind", ["segment", "star"])
def test_the_routes_of_two_teams_in_grey(qapp, kind):
    panel = route_map_panel(RouteMap(compared(kind), 0))
    images.assert_matches_reference(f"routes-{kind}", panel.paint, (345, round(panel.height(345))), GREY)
