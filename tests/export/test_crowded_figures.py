"""Figures with many fires or crews, which must still be fit to print."""

from dataclasses import replace
from itertools import combinations

import pytest

import optiwind_desktop as ow
from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.labels import recording_labels
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.map import crews
from optiwind_desktop.drawing.map.route_map import area_routes
from optiwind_desktop.drawing.map.route_map.panel import route_map_panel
from optiwind_desktop.drawing.storyboard import Storyboard
from tests.drawing.map.pictures import COLUMN, crowded_day, paint, paint_route_map, team_day
from tests.export.days import KINDS, day, pdf_words, said


@pytest.mark.parametrize("kind", KINDS)
def test_a_lone_crews_timeline_has_the_four_lanes_of_release_1(kind, tmp_path):
    text = said(ow.figure(ow.run(day(kind), "gr0"), view="timeline"), tmp_path)
    assert all(lane in text for lane in ("Windows", "Position", "Decisions", "Score"))


def test_a_column_names_every_window_of_fourteen(tmp_path):
    run = ow.run(crowded_day("polygon", 1, 14), "gr0")
    text = said(ow.figure(run, view="timeline", lanes=["windows"], preset="column"), tmp_path)
    assert [fire.label for fire in run.fires if str(fire) not in text] == []


def test_the_lane_under_a_map_repeats_its_numbers(monkeypatch, tmp_path):
    run = ow.run(day("polygon", 14), "nearest")
    numbers = []
    monkeypatch.setattr(marks, "paint_number", lambda canvas, point, number, *_: numbers.append(number))
    ow.figure(run, preset="column", legend=False).save(tmp_path / "both.svg")
    assert sorted(numbers) == sorted(2 * list(range(1, len(run.services) + 1)))


def test_a_long_name_is_printed_whole_on_two_lines():
    name = "7 km SE of Deschutes River Woods"
    scenario = replace(day("polygon"), fires=[ow.Fire((5, 5), 0, 4, name=name)])
    label = paint_route_map(Scene(ow.run(scenario, "gr0"))).label("f1")
    assert f"{name} (4)" in " ".join(label.text.split())


def test_a_teams_distances_do_not_overlap_on_a_slide(tmp_path):
    scenario = ow.generate(on=ow.Scenario(ow.Segment()), fires=8, seed=3, crews=2)
    with recording_labels() as labels:
        ow.figure(ow.run(scenario, "nearest"), preset="slide", distances=True).save(tmp_path / "slide.svg")
    distances = [label for label in labels if label.key.startswith("distance:")]
    assert len(distances) >= 4 and not any("/" in label.text for label in distances)
    assert not any(first.box.intersects(second.box) for first, second in combinations(distances, 2))


def test_in_a_storyboard_of_many_crews_only_the_one_in_the_caption_has_a_tag(qapp, monkeypatch):
    team = [ow.Crew(f"E{number}", f"Engine {number}") for number in range(1, 7)]
    run = ow.run(replace(team_day("polygon"), crews=team, fires=day("polygon", 12).fires), "nearest")
    tags = []
    monkeypatch.setattr(crews, "paint_tag", lambda canvas, point, tag, heading: tags.append(tag.name))
    expected = []
    for frame in Storyboard(Scene(run), 0).maps:
        paint(route_map_panel(frame).paint, (210, 170))
        if frame.named_crew is not None:
            expected.append(f"E{frame.named_crew + 1}")
    assert tags == expected != []


def test_each_row_of_a_segments_storyboard_follows_straight_after_the_rulers_above(tmp_path):
    scenario = ow.generate(on=ow.Scenario(ow.Segment()), fires=8, seed=3, crews=2)
    figure = ow.figure(ow.run(scenario, "nearest"), view="storyboard", preset="column", times=False)
    figure.save(tmp_path / "story.pdf")
    _, words = pdf_words(tmp_path / "story.pdf")
    rulers = sorted({round(bottom) for text, _, _, _, bottom in words if text == "−1"})
    headings = sorted({round(top) for text, _, top, _, _ in words if text == "t"})
    assert len(rulers) == len(headings) == 3
    assert all(0 < heading - ruler < 14 for ruler, heading in zip(rulers, headings[1:], strict=False))


def test_teams_compared_on_a_star_have_one_line_each(qapp, monkeypatch):
    scenario = ow.generate(on=ow.Scenario(ow.Star([1] * 5)), fires=12, seed=1, crews=2)
    offsets = set()
    keep_right = area_routes.keep_right

    def watched(legs, offset):
        offsets.add(offset)
        return keep_right(legs, offset)

    monkeypatch.setattr(area_routes, "keep_right", watched)
    paint_route_map(Scene(ow.run(scenario, "nearest"), (ow.run(scenario, "gr0"),)), COLUMN)
    assert len(offsets) == 2
