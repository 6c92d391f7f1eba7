from dataclasses import replace
from fractions import Fraction as F

import pytest
from PySide6.QtCore import QPoint, QPointF, QRect, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication, QLabel, QSlider, QToolButton

from optiwind_desktop.files import load_run
from optiwind_desktop.files.examples import EXAMPLES, load_example
from optiwind_desktop.game import Fire, Scenario
from optiwind_desktop.territory import Segment
from optiwind_desktop.ui.dialogs.export.dialog import SceneDialog
from optiwind_desktop.ui.widgets.requests import ShowDuel, ShowRun
from tests.scenarios import random_day, restless_run

Key, LEFT = Qt.Key, Qt.MouseButton.LeftButton


def settled(qtbot, window):
    page = window.workspace
    qtbot.waitUntil(lambda: not (page.model.playing or page.model.solving), timeout=60_000)
    page.player.stop_at(0)
    return page


def pick(qtbot, box, data):
    """Through the open list, as a user would."""
    box.showPopup()
    view = box.view()
    index = box.model().index(box.findData(data), 0)
    view.scrollTo(index)
    view.setCurrentIndex(index)
    qtbot.keyClick(view, Key.Key_Return)


def turn_wheel(view, spot):
    wheel = QWheelEvent(
        spot, QPointF(view.mapToGlobal(spot.toPoint())), QPoint(), QPoint(0, 360),
        Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase, False,
    )  # fmt: skip
    QApplication.sendEvent(view.viewport(), wheel)


@pytest.fixture
def replay(qtbot, window):
    window.open_scenario(load_example("two-fires"))
    pick(qtbot, window.workspace.chooser.policy, "gr0")
    window.activateWindow()
    return settled(qtbot, window)


@pytest.mark.parametrize("name", EXAMPLES)
def test_one_click_on_home_sets_an_example_moving(qtbot, window, name):
    qtbot.mouseClick(window.workspace.examples[name], LEFT)
    qtbot.waitUntil(lambda: window.workspace.player.time > 0, timeout=60_000)
    assert window.workspace.panel.title.text() == EXAMPLES[name].title
    assert window.workspace.panel.invented.isVisible()


def test_arrows_step_through_the_exact_events_both_ways(qtbot, replay):
    seen = []
    for key in [Key.Key_Right] * 5 + [Key.Key_Left] * 2 + [Key.Key_End, Key.Key_Home]:
        qtbot.keyClick(replay, key)
        seen.append(replay.player.time)
    release, turn, no_return, deadline, service, home = 1, F(9, 5), F(23, 10), 3, F(18, 5), F(23, 5)
    assert seen == [release, turn, no_return, deadline, service, deadline, no_return, home, 0]


def test_space_plays_and_pauses_and_plus_speeds_up(qtbot, replay):
    qtbot.keyClick(replay, Key.Key_Space)
    qtbot.keyClick(replay, Key.Key_Plus)
    qtbot.waitUntil(lambda: replay.player.time > 0)
    qtbot.keyClick(replay, Key.Key_Space)
    assert (replay.player.playing, replay.player.speed) == (False, 2)


def test_every_part_of_the_panel_keeps_up_with_a_playing_day(qtbot, replay):
    panel = replay.panel
    replay.player._rate = 0  # playing, but the day stays where it is put
    replay.player.play()
    replay.player.seek(F(2))  # both fires are open, and the crew turned at 1.8

    def caught_up():
        assert len(panel.fires.rows) == 2
        assert "Turn" in panel.reason.text()
        assert panel._scores.picture.keywords["scene"].now >= 2

    qtbot.waitUntil(caught_up)
    assert replay.player.playing


def test_dragging_along_the_timeline_scrubs(qtbot, replay):
    frame = replay.timeline.timeline.frame("score")
    start, end = (QPoint(round(frame.x(time)), round(frame.rect.center().y())) for time in (0.5, 3))
    qtbot.mousePress(replay.timeline.viewport(), LEFT, pos=start)
    qtbot.mouseMove(replay.timeline.viewport(), end)
    qtbot.mouseRelease(replay.timeline.viewport(), LEFT, pos=end)
    assert replay.player.time == pytest.approx(3, abs=0.02)


def test_the_wheel_zooms_all_lanes_together_and_a_double_click_undoes_it(qtbot, replay):
    view, whole = replay.timeline, replay.timeline.span
    spot = view.timeline.area.center()
    turn_wheel(view, spot)
    assert whole[0] < view.span[0] < view.span[1] < whole[1]
    assert {frame.xs for _, frame in view.timeline.lanes} == {view.span}
    qtbot.mouseDClick(view.viewport(), LEFT, pos=spot.toPoint())
    assert view.span == pytest.approx(whole)


def test_the_map_zooms_about_the_pointer_and_follows_a_drag(qtbot, replay):
    view, spot = replay.map, QPointF(200, 80)
    under, scale = view.frame.data(spot), view.frame.scale
    turn_wheel(view, spot)
    assert view.frame.scale > scale and (view.frame.at(under) - spot).manhattanLength() < 2
    qtbot.mousePress(view.viewport(), LEFT, pos=spot.toPoint())
    for step in (20, 60):
        qtbot.wait(30)  # pyqtgraph drops moves that come faster than a hand's
        qtbot.mouseMove(view.viewport(), QPoint(200 + step, 80))
    qtbot.mouseRelease(view.viewport(), LEFT, pos=QPoint(260, 80))
    assert view.frame.at(under).x() == pytest.approx(260, abs=2)


def test_clicking_a_decision_says_why_and_what_it_gave_up(qtbot, replay):
    frame = replay.timeline.timeline.frame("decisions")
    qtbot.mouseClick(replay.timeline.viewport(), LEFT, pos=frame.at((2.5, 0)).toPoint())
    assert replay.player.time == F(9, 5)
    assert replay.panel.reason.text().startswith("Turn to East (1.6)")
    assert replay.panel.given_up.text() == "It gave up West (1), out of reach after 2.3."


def test_shift_and_an_arrow_step_by_decision(qtbot, replay):
    replay.player.stop_at(2)
    for key, time in ((Key.Key_Left, F(9, 5)), (Key.Key_Left, 1), (Key.Key_Right, F(9, 5))):
        qtbot.keyClick(replay, key, Qt.KeyboardModifier.ShiftModifier)
        assert replay.player.time == time


def test_a_fire_selected_on_the_map_is_selected_everywhere(qtbot, replay):
    replay.player.stop_at(2)
    qtbot.mouseClick(replay.map.viewport(), LEFT, pos=replay.map.frame.at((1, 0)).toPoint())
    assert replay.map.shown.fire == replay.timeline.shown.fire == replay.panel.fires.key == "f2"
    assert "Window from 1.8 to 3.8" in replay.panel.story.label.text()


def test_other_policies_and_the_optimum_are_laid_over(qtbot, window, replay):
    next(action for action in replay.chooser.overlays.actions() if action.data() == "nearest").trigger()
    scene = settled(qtbot, window).scene
    assert [scene.title(index) for index in range(3)] == ["Heaviest first (GR0)", "Optimum", "Nearest first"]
    assert [run.served_weight for run in scene.runs] == [F(8, 5), F(13, 5), 1]


def test_the_promise_shows_in_words_and_as_a_level(qtbot, window, replay):
    assert replay.panel.promise.label.text() == "With at most 2 fires, this rule always saves at least 50%."
    assert replay.scene.promise.weight == F(13, 10)
    pick(qtbot, replay.chooser.policy, "gr1")
    assert settled(qtbot, window).scene.promise is None
    assert replay.panel.no_promise.text().startswith("No promise applies") and replay.panel.promise.isHidden()


def test_an_adversary_is_a_source_of_fires_and_explains_its_releases(qtbot, window, replay):
    pick(qtbot, replay.chooser.fires, "golden")
    run = settled(qtbot, window).scene.run
    assert float(run.performance) == pytest.approx(0.381966, abs=1e-5)
    replay.player.stop_at(run.fires[1].release)
    assert run.fires[1].fire.note and run.fires[1].fire.note in replay.panel.occasion.text()


def test_outside_its_range_an_adversary_says_what_its_range_is(qtbot, window):
    window.go(ShowDuel("golden", "gr0", 3, F(1, 2)))
    page = settled(qtbot, window)
    page.chooser.delay.selectAll()
    qtbot.keyClicks(page.chooser.delay, "3/2")
    qtbot.keyClick(page.chooser.delay, Key.Key_Return)
    assert "n = 3, T < 1" in settled(qtbot, window).banner.label.text()
    assert page.scene is None


def test_a_recorded_run_is_shown_as_played_and_saved_as_a_run(qtbot, window, dialogs, tmp_path):
    run = restless_run(random_day("star", 0), 0)
    window.go(ShowRun(run))
    page = settled(qtbot, window)
    assert page.scene.run is run and page.chooser.policy.currentText() == "As played: Restless"
    dialogs.paths.append(tmp_path / "run.json")
    qtbot.keyClick(page, Key.Key_S, Qt.KeyboardModifier.ControlModifier)
    assert load_run(tmp_path / "run.json").path == run.path


def test_an_edit_of_the_open_scenario_is_replayed(qtbot, window, replay):
    window.document.edit("speed up", replace(window.document.scenario, speed=10))
    assert settled(qtbot, window).scene.run.performance == 1


def test_markup_in_names_stays_text(qtbot, window):
    window.open_scenario(Scenario(Segment(-1, 1), [Fire(1, 0, name="<i>a&b</i>")], title="<b>x</b>"))
    page = settled(qtbot, window)
    marked = [label for label in page.findChildren(QLabel) if "</" in label.text()]
    assert len(marked) >= 3
    assert {label.textFormat() for label in marked} == {Qt.TextFormat.PlainText}


def test_the_oregon_day_plays_while_it_is_solved(qtbot, window, cli, shared_data, tmp_path):
    fires = shared_data / "ignitions" / "wfigs_oregon_2022-08-09.csv"
    border = shared_data / "boundaries" / "oregon_census500k" / "oregon.shp"
    cli("import", fires, "--territory", border, "--speed", 200, "--delay", 5, "-o", tmp_path / "oregon.json")
    window.open_files([tmp_path / "oregon.json"])
    qtbot.waitUntil(lambda: window.current == "replay" and window.workspace.scene is not None, timeout=60_000)
    page, frames = window.workspace, []
    page.player.moved.connect(lambda: frames.append(page.model.solving))
    settled(qtbot, window)
    assert frames.count(True) > 2
    assert len(page.scene.run.fires) == 135
    assert page.scene.others[0].performance >= 0.95
    assert ("not proved" in page.panel.standing.text()) != page.model.solution.proven


def test_the_briefing_is_in_the_panel_and_a_long_one_is_cut_short(qtbot, window):
    example = load_example("island")
    window.open_scenario(example)
    briefing = settled(qtbot, window).panel.briefing
    assert (briefing.isVisible(), briefing.text()) == (True, example.briefing)
    window.open_scenario(replace(example, briefing="Wind from the west. " * 60 + "Good luck."))
    settled(qtbot, window)
    assert ("Good luck" in briefing.text(), "Good luck" in briefing.toolTip()) == (False, True)


@pytest.mark.parametrize(("word", "page"), [("Edit", "DesignWorkspace"), ("Debrief", "DebriefWorkspace")])
def test_the_bar_leads_on_to_editing_and_debriefing(qtbot, window, replay, word, page):
    (button,) = (each for each in replay.chooser.findChildren(QToolButton) if each.text() == word)
    qtbot.mouseClick(button, LEFT)
    assert type(window.workspace).__name__ == page


def test_the_bar_never_widens_the_window_even_with_an_adversary(qtbot, window):
    window.resize(1280, 720)
    window.go("replay")
    assert window.minimumSizeHint().width() <= 1280
    settled(qtbot, window)
    window.go(ShowDuel("golden", "gr1", 3, F(3, 4)))
    settled(qtbot, window)
    assert window.width() == 1280


@pytest.mark.parametrize(("playing", "instant"), [(True, ""), (False, "2")])
def test_an_export_is_of_an_instant_only_if_the_day_was_paused_there(qtbot, replay, playing, instant):
    replay.player.stop_at(2)
    if playing:
        replay.player.play()
    replay.export()
    dialog = replay.findChild(SceneDialog)
    assert dialog.content.instant.text() == instant
    dialog.done(0)


def test_a_zoomed_map_keeps_clear_of_its_key(qtbot, window):
    window.open_scenario(load_example("lightning-day"))
    page = window.workspace
    qtbot.waitUntil(lambda: page.scene is not None, timeout=60_000)
    page.player.stop_at(page.scene.end / 2)
    strip = QRect(0, 0, page.map.width(), 24)
    before = page.map.grab(strip).toImage()
    page.map.zoom(4)
    assert page.map.grab(strip).toImage() == before


def test_a_click_on_the_slider_goes_to_that_moment(qtbot, replay):
    slider = replay.findChild(QSlider)
    qtbot.mouseClick(slider, LEFT, pos=QPoint(slider.width() * 3 // 4, slider.height() // 2))
    assert replay.player.time / replay.player.end == pytest.approx(0.75, abs=0.02)
