"""A storyboard's moments, captions and frames."""

from collections import defaultdict
from fractions import Fraction

import pytest

import optiwind_desktop as ow
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.map import fires
from optiwind_desktop.drawing.map.route_map import area_fires
from optiwind_desktop.drawing.map.route_map.moments import key_moments
from optiwind_desktop.drawing.map.route_map.panel import route_map_panel
from optiwind_desktop.drawing.storyboard import Storyboard
from tests.drawing.map.pictures import crowded_day, paint, team_day
from tests.export.days import day, lured


def test_the_key_moments_are_the_turn_the_last_chance_the_service_and_the_end():
    run = ow.run(lured(), "gr0")
    moments = key_moments(run, 0, run.end, most=6)
    assert {Fraction(3, 2), 3, run.end} <= {moment.time for moment in moments}
    assert [moment.time for moment in key_moments(run, 0, run.end, most=2)] == [Fraction(3, 2), run.end]
    assert "The crew serves f2 (3), with 0.5 to spare." in [moment.text for moment in moments]
    assert moments[-1].text == "The day ends with 1 of 2 fires served. f1 (1) is lost."


def test_a_day_with_no_fires_has_one_frame():
    run = ow.run(ow.Scenario(ow.Segment(), []), "gr0")
    assert [moment.text for moment in key_moments(run, 0, run.end, 6)] == ["No fire has been released."]


def test_a_teams_captions_name_the_crew():
    run = ow.run(team_day("polygon"), "nearest")
    moments = key_moments(run, 0, run.end, 30)
    services = [moment for moment in moments if " serves " in moment.text]
    assert services
    for moment in services:
        assert moment.text.startswith(f"{run.crew_of(moment.fires[0]).label} serves")
        assert moment.time == run.service(moment.fires[0]).time


def test_on_a_busy_day_each_caption_is_short_and_about_another_fire():
    run = ow.run(crowded_day("polygon", 1, 70), "gr1")
    *moments, _ = key_moments(run, 0, run.end, 6)
    assert len({moment.fires[0] for moment in moments}) == 5
    for moment in moments:
        assert len(moment.text) < 100
        assert all(str(run.fire(fire_id)) in moment.text for fire_id in moment.fires)


@pytest.mark.parametrize(
    "scenario", [crowded_day("polygon", 1, 70), day("network", 12)], ids=["busy", "quiet"]
)
def test_a_fire_keeps_its_size_from_frame_to_frame_and_is_named_with_its_caption(qapp, monkeypatch, scenario):
    run = ow.run(scenario, "gr0")
    sizes = defaultdict(set)

    def record(canvas, drawn):
        sizes[drawn.fire.id].add(drawn.radius)
        canvas.fires[drawn.fire.id] = drawn

    for module in (fires, area_fires):
        monkeypatch.setattr(module, "record_fire", record)
    for frame in Storyboard(Scene(run), 0).maps:
        painted = paint(route_map_panel(frame).paint, (210, 170))
        assert set(frame.named) <= {label.key for label in painted.labels}
    assert [len(sizes[fire.id]) for fire in run.fires] == [1] * len(run.fires)
