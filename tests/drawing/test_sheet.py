from dataclasses import replace
from itertools import combinations

import pytest

import optiwind_desktop as ow
from optiwind_desktop.drawing.sheet import VIEWS
from optiwind_desktop.game import Fire, Note
from tests.debriefs import played, road
from tests.export.days import KINDS, day, lured, pdf_words, said

LAYOUTS = [
    {"view": "both", "preset": "column"},
    {"view": "timeline", "at": 40},
    {"view": "storyboard", "preset": "handout"},
    {"view": "map", "side_by_side": True, "preset": "slide", "start": 20},
]


def assert_legible(figure, folder):
    """By poppler's measure, no word leaves the page or touches another."""
    figure.save(folder / "figure.pdf")
    (width, height), words = pdf_words(folder / "figure.pdf")
    assert len(words) > 20
    assert [w for w in words if min(w[1:3]) < 0 or w[3] > width or w[4] > height] == []
    touching = [
        (a, b)
        for a, b in combinations(words, 2)
        if min(a[3], b[3]) - max(a[1], b[1]) > 0.1 and min(a[4], b[4]) > max(a[2], b[2])
    ]
    assert touching == []
    return {word[0] for word in words}


@pytest.mark.parametrize("layout", LAYOUTS, ids=lambda layout: layout["view"])
@pytest.mark.parametrize("kind", KINDS)
def test_no_label_touches_another_or_leaves_the_page(kind, layout, tmp_path):
    assert_legible(ow.figure(ow.run(day(kind), "gr0"), ow.run(day(kind), "nearest"), **layout), tmp_path)


@pytest.mark.parametrize("kind", ["segment", "polygon"])
def test_135_fires_are_thinned_out_by_weight(kind, tmp_path):
    run = ow.run(day(kind, 135), "gr0")
    words = assert_legible(ow.figure(run), tmp_path)
    named = [fire.label in words for fire in sorted(run.fires, key=lambda fire: -fire.weight)]
    assert (named[0], sum(named[:20]) >= 10, any(named[-40:])) == (True, True, False)


def test_a_still_gives_the_wait_the_turn_the_service_the_legend_and_the_score(tmp_path):
    text = said(ow.figure(ow.run(lured(), "gr0"), view="map"), tmp_path)
    for part in (
        "waits 0–1",
        "t = 1.5",
        "f2 t = 3",
        "served lost base turn wait",
        "1 of 2 fires, weight 3 of 4 (75%)",
    ):
        assert part in text
    assert "Invented" not in text


def test_a_real_looking_day_has_a_clock_a_scale_bar_and_says_that_it_is_invented(tmp_path):
    text = said(ow.figure(ow.run(day("polygon"), "gr0"), view="map"), tmp_path)
    assert all(part in text for part in ("9 August 2022", "waits 13:00–13:05", "5 km", "Invented fires"))


def test_only_a_proved_route_is_called_the_optimum(tmp_path):
    run, proved = ow.run(lured(), "nearest"), ow.solve(lured())
    assert "% of the optimum Optimum" in said(ow.figure(run, proved), tmp_path)
    text = said(ow.figure(run, replace(proved, bound=proved.weight + 0.5, proven=False)), tmp_path)
    assert ("Optimum" in text, "not proved" in text) == (False, True)
    assert "Optimum" not in said(ow.figure(proved.run), tmp_path)


@pytest.mark.parametrize("view", VIEWS)
def test_a_figure_of_an_instant_names_no_later_fire(view, tmp_path):
    text = said(ow.figure(ow.run(lured(), "gr0"), view=view, at=1.25), tmp_path)
    assert ("f1" in text, "f2" in text, "At t = 1.25" in text) == (True, False, True)


@pytest.mark.parametrize("view", VIEWS)
@pytest.mark.parametrize("kind", ["segment", "network"])
def test_a_day_with_no_fire_or_one_under_the_crew_still_draws(kind, view, tmp_path):
    territory = day(kind).territory
    for fires, score in (([], "no fires"), ([ow.Fire(territory.centre, 0)], "1 of 1 fire (100%)")):
        assert score in said(ow.figure(ow.run(ow.Scenario(territory, fires), "gr0"), view=view), tmp_path)


def test_more_than_a_page_can_hold_is_refused_rather_than_garbled(tmp_path):
    figure = ow.figure(ow.run(day("star"), "gr0"), view="storyboard", size=(80, 50))
    with pytest.raises(ow.InputError, match="does not fit 80 × 50 mm"):
        figure.save(tmp_path / "figure.pdf")


def test_fires_that_all_weigh_1_are_only_counted(tmp_path):
    plain = replace(lured(), fires=[ow.Fire(-1, 1), ow.Fire(1, 1.5)])
    text = said(ow.figure(ow.run(plain, "gr0")), tmp_path)
    assert ("1 of 2 fires (50%)" in text, "(1)" in text, "weight" in text) == (True, False, False)


@pytest.mark.parametrize(("policy", "turns"), [("gr0", True), ("nearest", False)])
def test_the_legend_explains_a_target_given_up_only_if_one_was(policy, turns, tmp_path):
    assert ("target given up" in said(ow.figure(ow.run(lured(), policy), view="timeline"), tmp_path)) is turns


def test_a_wait_for_a_fire_to_break_out_is_told(tmp_path):
    """The optimum is at the far end at time 1, two before the fire."""
    solution = ow.solve(ow.Scenario(ow.Segment(), [ow.Fire(1, 3, window=0)]))
    assert "waits 1–3" in said(ow.figure(solution, view="map"), tmp_path)


def test_lanes_side_by_side_are_level_whatever_the_maps_above_them(tmp_path):
    ow.figure(ow.run(day("segment"), "gr0"), ow.solve(day("segment")), side_by_side=True).save(
        tmp_path / "figure.pdf"
    )
    left, right = (word[2] for word in pdf_words(tmp_path / "figure.pdf")[1] if word[0] == "Position")
    assert left == pytest.approx(right)


def test_notes_cover_neither_a_fires_name_nor_each_other(tmp_path):
    fires = [Fire(20 + n, n / 10, 1, f"f{n}", f"Farm{n}", window=60) for n in range(1, 10)]
    notes = (Note(0, "Why wait here, of all places?"), Note(8, "Radio down"), Note(59, "Too late"))
    run = replace(played(road(*fires, delay=0)), notes=notes)
    words = assert_legible(ow.figure(run, view="timeline", lanes=["windows"]), tmp_path)
    assert {"Farm9", "Why", "Radio", "late"} <= words


def test_two_notes_a_moment_apart_can_both_be_read(tmp_path):
    fires = [Fire(20 + n, n / 10, 1, f"f{n}", f"Farm{n}", window=60) for n in range(1, 10)]
    run = replace(played(road(*fires, delay=0)), notes=(Note(0, "Radio down"), Note(0.1, "Bridge closed")))
    words = assert_legible(ow.figure(run, view="timeline", lanes=["windows"]), tmp_path)
    assert {"Radio", "down", "Bridge", "closed"} <= words
