from fractions import Fraction as F

import pytest
from PySide6.QtCore import Qt

from optiwind_desktop.adversaries import create
from optiwind_desktop.game import Crew, Scenario, Units
from optiwind_desktop.territory import Segment, Star
from optiwind_desktop.theory import Measure, delay_ranges, promise
from optiwind_desktop.ui.workspaces.bounds import ranges

ROAD = Scenario(Segment(0, 60), delay=12, max_fires=4, units=Units("km", "min"))


@pytest.fixture
def page(window):
    window.open_scenario(ROAD, "bounds")
    return window.workspace


def middle_of(page, measure, delay):
    chart = page.view.chart
    delays = ranges.range_at(chart.n, measure, delay).delays
    return chart.box(chart.frames(page.view.room)[measure], delays).center()


def test_before_a_scenario_is_opened_it_shows_the_papers_table_and_no_example(window):
    window.go("bounds")
    page = window.workspace
    assert (page.n.value(), page.view.chart.mark, page.standing.isVisible()) == (4, None, False)
    assert window.windowTitle().startswith("Bounds")
    window.open_scenario(Scenario(Segment(), delay=0.5, max_fires=5), "bounds")
    assert (page.n.value(), page.view.chart.mark.delay, page.standing.isVisible()) == (5, F(1, 2), True)


def test_one_tick_shows_where_the_paper_is_wrong_and_one_click_its_refutation(qtbot, window, page):
    page.with_paper.click()
    assert page.view.chart.under_1 and page.heading.text() == "Best ratio for 2/3 ≤ T < 1"
    assert "the paper's value, 0.3177 (Claim 1), is wrong" in page.fault.text()
    page.proof.click()
    qtbot.waitUntil(lambda: window.workspace.reading.proof.name == "claim-1-refuted", timeout=20_000)


def test_the_paper_is_wrong_for_four_fires_in_the_ratio_from_a_sixth_to_1_and_never_for_three():
    wrong = ranges.refuted_ranges(4)
    assert {pick.measure for pick in wrong} == {Measure.RATIO}
    assert [pick.delays.start for pick in wrong] == [F(1, 6), F(1, 4), F(1, 3), F(1, 2), F(2, 3)]
    assert not ranges.refuted_ranges(3)


def test_it_opens_on_the_range_of_the_open_scenario_and_follows_its_edits(window, page):
    assert (page.n.value(), page.view.chart.mark.delay) == (4, F(2, 5))
    assert (page.heading.text(), page.value.text()) == ("Best performance for 1/3 ≤ T < 1/2", "0.268")
    assert "T = 2/5 (12 min)" in page.standing.text()
    window.document.edit("change it", Scenario(Star([1, 1, 1]), delay=0.5, max_fires=5))
    assert page.value.text() == "0.245" and "not peer reviewed" in page.status.text()
    assert "over 0.245 here" in page.standing.text()


@pytest.mark.parametrize(
    ("scenario", "words"),
    [
        (Scenario(Segment(), delay=9), "no fires yet"),
        (Scenario(Segment(), delay=0.7, max_fires=1000), "0.172 (proved)"),
        (Scenario(Segment(), max_fires=3, crews=[Crew("A"), Crew("B")]), "for one crew"),
        (Scenario(Segment(), on_scene=1, max_fires=3), "no time on scene"),
    ],
)
def test_a_scenario_that_is_off_the_chart_is_still_placed_in_words(window, scenario, words):
    window.open_scenario(scenario, "bounds")
    assert words in window.workspace.standing.text()
    assert not window.grab().isNull()


@pytest.mark.parametrize(
    ("n", "delay", "fires", "score"), [(4, F(1, 4), 4, 0.267949), (8, F(1, 58), 7, 0.143428)]
)
def test_clicking_a_range_plays_its_duel_in_replay(qtbot, window, page, n, delay, fires, score):
    page.n.setValue(n)
    spot = middle_of(page, Measure.RATIO, delay)
    assert "Click to play" in page.view.describe(spot)
    qtbot.mouseClick(page.view, Qt.MouseButton.LeftButton, pos=spot.toPoint())
    model = window.workspace.model
    qtbot.waitUntil(lambda: model.solution is not None and not model.solving, timeout=20_000)
    run = model.lead
    assert (run.rules.max_fires, run.rules.delay) == (n, delay)
    assert ("only 7 fires" in page.duel.text()) == (fires < n)
    assert run.ratio(model.solution.weight) == pytest.approx(score, abs=1e-5)


def test_the_keyboard_alone_changes_n_walks_the_ranges_and_plays(qtbot, window, page, monkeypatch):
    asked = []
    monkeypatch.setattr(window, "go", asked.append)
    for key in (Qt.Key.Key_Minus, Qt.Key.Key_Down, Qt.Key.Key_End, Qt.Key.Key_Left, Qt.Key.Key_Left):
        qtbot.keyClick(window.focusWidget(), key)
    assert page.heading.text() == "Best ratio for 1/2 ≤ T < 1" and page.table.key == F(1, 2)
    qtbot.keyClick(window.focusWidget(), Qt.Key.Key_Return)
    qtbot.mouseClick(page.beat, Qt.MouseButton.LeftButton)
    assert [(request.workspace, request.adversary, request.n) for request in asked] == [
        ("replay", "golden", 3),
        ("train", "golden", 3),
    ]


def test_a_row_of_the_table_chooses_a_range_without_playing_it(qtbot, window, page):
    spot = page.table.visualRect(page.table.model().index(3, 0)).center()
    qtbot.mouseClick(page.table.viewport(), Qt.MouseButton.LeftButton, pos=spot)
    assert window.workspace is page and page.view.chart.chosen.delays.start == 1


def test_the_export_is_the_chart_without_the_selection(page, monkeypatch):
    given = []
    monkeypatch.setattr(
        "optiwind_desktop.ui.dialogs.export.dialog.export_picture", lambda *words: given.append(words[1])
    )
    page.marked.setChecked(False)
    page.export()
    assert [(chart.n, chart.chosen, chart.mark) for chart in given] == [(4, None, None)]


@pytest.mark.parametrize("measure", Measure)
@pytest.mark.parametrize("n", [1, 2, 3, 4, 6])
def test_every_range_has_a_duel_that_ends_between_its_bounds(n, measure):
    for delays in delay_ranges(n, measure):
        pick = ranges.range_at(n, measure, delays.start)
        asked = ranges.duel_for(n, pick)
        match = create(asked.adversary, asked.n, asked.delay)
        run = match.play(asked.policy)
        assert promise(run.scenario, asked.policy).applies
        assert match.bound == pytest.approx(delays.bound.upper, abs=1e-6)
        assert (
            promise(run.scenario, asked.policy).value - 1e-9 <= run.performance <= delays.bound.upper + 1e-6
        )
