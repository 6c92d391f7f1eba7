"""The lanes with several crews, and the names on the position lane."""

import math
from dataclasses import replace

import pytest
from PySide6.QtCore import QRectF

import optiwind_desktop as ow
from optiwind_desktop.drawing.core.labels import recording_labels
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.core.theme import GREY
from optiwind_desktop.drawing.timeline.painter import Timeline, usual_lanes
from optiwind_desktop.drawing.timeline.run_diagram import bar_at
from tests.export.days import KINDS, day, lured, said, team
from tests.images import SCALE, assert_matches_reference, render

pytestmark = pytest.mark.usefixtures("qapp")


def painted(scene, names, size=(720, 200), fully=False):
    timeline = Timeline.fitting(QRectF(0, 0, *size), scene, names)
    return timeline, lambda painter, rect, theme: timeline.paint(painter, theme, scene, scene.end, fully)


def test_a_crews_four_states_differ_in_grey():
    scene = Scene(ow.run(team(), "nearest"))
    scene = replace(scene, options=replace(scene.options, labels=False))
    timeline, picture = painted(scene, ["crews"])
    image = render(picture, (720, 200), GREY).convert("L")
    frame = timeline.frame("crews")

    def shades(row, start, end):
        """Along a row, off its middle line."""
        y = round((frame.y(-row) - 4) * SCALE)
        return {
            image.getpixel((x, y)) for x in range(round(frame.x(start) * SCALE), round(frame.x(end) * SCALE))
        }

    [travelling], [on_scene], off_shift = shades(0, 6, 9), shades(0, 11, 14), shades(1, 6, 9)
    assert on_scene < 40 < 150 < travelling < 225
    assert min(off_shift) < 200 and max(off_shift) == 255  # hatched
    assert shades(0, 31, 34) == {255}  # idle


def test_a_team_against_another_run_in_grey():
    scene = Scene(ow.run(team(), "nearest"), (ow.run(team(), lambda situation: ow.Order()),))
    assert_matches_reference("lanes-team", painted(scene, (), (720, 400))[1], (720, 400), GREY)


def test_the_crews_lane_takes_the_place_of_the_decisions_only_for_a_team():
    assert usual_lanes(Scene(ow.run(lured(), "gr0"))) == ("windows", "position", "decisions", "score")
    scene = Scene(ow.run(team(), "nearest"))
    assert usual_lanes(scene) == ("windows", "position", "crews", "score")
    assert usual_lanes(scene, ["decisions", "score"]) == ("decisions", "score")


def test_a_click_on_a_row_finds_that_crews_decision():
    scene = Scene(ow.run(team(), "nearest"))
    timeline, _ = painted(scene, ["crews"])
    hits = [timeline.hit(scene, timeline.frame("crews").at(point)) for point in ((5, 0), (23, -1))]
    decisions = [scene.run.decisions[hit.decision] for hit in hits]
    assert [(each.crew, scene.run.fire(each.order.target).label) for each in decisions] == [
        ("E1", "Alder"),
        ("H1", "Birch"),
    ]


@pytest.mark.parametrize("kind", KINDS)
def test_every_lane_of_the_largest_team_is_drawn_with_aircraft_off_the_ground(kind, tmp_path):
    ground = day(kind)
    places = [fire.at for fire in ground.fires]
    crews = [ow.Crew(f"C{number}", base=places[number % 2], flies=number % 2 == 0) for number in range(30)]
    run = ow.run(replace(ground, crews=crews), "nearest")
    lanes = ["windows", "position", "crews", "decisions", "score"]
    text = said(ow.figure(run, run, view="timeline", lanes=lanes, at=41, size=(180, 400)), tmp_path)
    assert "30 crews" in text and "C29" in text and "under Nearest first" in text


@pytest.mark.parametrize("kind", KINDS)
def test_a_name_is_nearest_to_its_own_bar_or_has_a_leader_and_the_lightest_lose_theirs(kind):
    scene = Scene(ow.run(day(kind, 14), "gr0"))
    timeline, picture = painted(scene, ["position"], (480, 220), fully=True)
    with recording_labels() as placed:
        render(picture, (480, 220))
    bars = {fire.id: bar_at(timeline.frame("position"), scene, fire) for fire in scene.run.fires}
    names = {
        label.key.removeprefix("position:"): label for label in placed if label.key.startswith("position:")
    }

    def gap(a, b):
        across = max(a.left() - b.right(), b.left() - a.right(), 0)
        return math.hypot(across, max(a.top() - b.bottom(), b.top() - a.bottom(), 0))

    for fire, label in names.items():
        assert label.leader or min(bars, key=lambda other: gap(label.box, bars[other])) == fire
    heaviest = sorted(scene.run.fires, key=lambda fire: -fire.weight)[: len(names)]
    assert len(names) >= 3 and set(names) == {fire.id for fire in heaviest}
