from dataclasses import replace
from fractions import Fraction

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from optiwind_desktop.files import load_run, load_scenario
from optiwind_desktop.game import Fire, Scenario
from optiwind_desktop.policies import run_policy
from optiwind_desktop.territory import Segment, Star
from optiwind_desktop.territory.polygon import Polygon
from optiwind_desktop.training.course.lessons import find_lesson
from optiwind_desktop.ui.widgets.requests import FaceAdversary, TakeLesson, TryAgain
from optiwind_desktop.ui.workspaces.train.overlay import AlarmLayer, PreviewLayer

SQUARE = [(0, 0), (40, 0), (40, 40), (0, 40)]
GROUNDS = {
    "segment": lambda: (Segment(0, 40), 20, 2, 28, 39),
    "star": lambda: (Star([20, 20, 20]), (0, 0), (0, 18), (1, 8), (2, 19)),
    "polygon": lambda: (Polygon(SQUARE), (20, 20), (2, 20), (28, 20), (20, 39)),
}


@pytest.fixture(params=GROUNDS)
def day(request):
    """Urgent must come before Heavy, and Late is saved only by a crew that has moved towards it."""
    territory, base, urgent, heavy, late = GROUNDS[request.param]()
    fires = [
        Fire(urgent, 0, 6, "urgent", window=24),
        Fire(heavy, 0, 9, "heavy", window=60),
        Fire(late, 100, 4, "late", window=9),
    ]
    return Scenario(territory, fires, base)


def test_a_whole_exercise_is_played_by_mouse(trainee, day, dialogs, tmp_path):
    urgent, heavy, late = (fire.at for fire in day.fires)
    trainee.begin(day)
    trainee.click_map(urgent)
    trainee.click_map(heavy, shift=True)
    for place in (day.territory.between(day.base, late, Fraction(4, 5)), late, None):
        trainee.click(trainee.page.clock_bar.go)
        trainee.let_run()
        if place is not None:
            trainee.click_map(place)
    assert trainee.page.result.headline.text() == "Every fire saved"
    dialogs.paths.append(tmp_path / "mine.json")
    trainee.train.save()
    assert load_run(tmp_path / "mine.json").services == trainee.exercise.run.services


def test_a_whole_exercise_is_played_by_keyboard(trainee, day):
    trainee.begin(day)
    trainee.press("Up", "Return", "Down", "Shift+Return", "R")
    trainee.type("the west + will not wait")
    trainee.press("Return")
    trainee.turn()
    trainee.press("B", "N")
    assert trainee.exercise.situation.place == day.base
    assert trainee.listed()[0][2] == "too late"
    trainee.turn()
    run = trainee.exercise.run
    assert (run.finished, run.served_weight) == (True, 15)
    assert run.decisions[0].order.reason == "the west + will not wait"


def test_the_crosshair_gets_to_a_waiting_place_on_any_ground(trainee, day):
    late = day.fires[2]
    trainee.begin(replace(day, fires=[late]))
    (x, y), (base_x, base_y) = day.territory.point(late.at), day.territory.point(day.base)
    arrow = (
        ("Right" if x > base_x else "Left")
        if abs(x - base_x) > abs(y - base_y)
        else "Up"
        if y > base_y
        else "Down"
    )
    trainee.press("W", *[arrow] * 25, "Return")
    trainee.turn()
    trainee.press("Return")
    trainee.turn()
    assert trainee.exercise.run.served_weight == 4


def test_a_running_clock_gives_one_result_at_any_frame_rate(trainee, day):
    results = []
    for frame in (1.5, 0.7):
        trainee.begin(day, pace=30)
        trainee.press("Up", "Return", "Down", "Q", "Space")
        trainee.let_run(frame=frame)
        results.append([(service.fire.id, service.time) for service in trainee.exercise.run.services])
    assert results == 2 * [[("urgent", 18), ("heavy", 44)]]


def test_the_clock_really_runs_and_pauses_and_takes_orders_on_the_move(trainee, qtbot, monkeypatch):
    monkeypatch.setattr("optiwind_desktop.ui.workspaces.train.session.FRAME_MS", 5)
    trainee.begin(TakeLesson("no-return"), pace=240)
    trainee.press("Space")
    qtbot.waitUntil(lambda: trainee.exercise.time > 0, timeout=60_000)
    trainee.click_map(2)
    qtbot.waitUntil(lambda: trainee.exercise.situation.place < 20, timeout=60_000)
    trainee.press("H", "Plus", "Space")
    session, stopped = trainee.train.session, trainee.exercise.time
    qtbot.wait(40)
    assert (trainee.exercise.time, session.clock.crossing_seconds, trainee.exercise.plan_of()) == (
        stopped,
        120,
        [],
    )


def test_pointing_at_a_fire_previews_what_it_would_cost(trainee):
    trainee.begin(TakeLesson("no-return"))
    assert trainee.listed() == [["Mill Creek", "9", "13:08", "52 min"], ["West Farm", "6", "13:18", "6 min"]]
    before = trainee.page.map.grab().toImage()
    trainee.hover(28)
    assert trainee.page.panel.preview.text().endswith("Going there costs West Farm (6).")
    assert trainee.page.map.grab().toImage() != before


def test_the_list_takes_clicks_and_warns_of_a_queue_that_cannot_be_kept(trainee):
    trainee.begin(TakeLesson("no-return"))
    fires = trainee.page.panel.fires
    for row, modifier in enumerate((Qt.KeyboardModifier.NoModifier, Qt.KeyboardModifier.ShiftModifier)):
        spot = fires.visualRect(fires.model().index(row, 0)).center()
        QTest.mouseClick(fires.viewport(), Qt.MouseButton.LeftButton, modifier, spot)
    assert [cells[0] for cells in trainee.listed()] == ["1. Mill Creek", "2. West Farm"]
    assert trainee.page.panel.order.text() == "This order is too late for West Farm (6)"


def test_assistance_hides_the_aids_or_adds_a_hint(trainee):
    trainee.begin(TakeLesson("no-return"), assistance="none")
    trainee.hover(28)
    panel = trainee.page.panel
    assert trainee.listed() == [["Mill Creek", "9", "14:00"], ["West Farm", "6", "13:24"]]
    assert (panel.preview.isVisible(), panel.hint.isVisible(), trainee.layer(PreviewLayer)) == (
        False,
        False,
        None,
    )
    trainee.begin(TakeLesson("no-return"), assistance="hints")
    assert trainee.page.panel.hint.label.text().startswith("Hint: Go to West Farm (6), then Mill Creek (9)")


def test_a_new_fire_raises_the_alarm_for_a_few_seconds_of_a_running_clock(trainee):
    trainee.begin(TakeLesson("where-to-wait"), pace=30)
    trainee.press("Space")
    trainee.let_run(until=45)
    assert trainee.page.news.news[::2] == ("New fire: West Farm (7)", "open")
    assert [fire.label for fire in trainee.layer(AlarmLayer).fires] == ["West Farm"]
    trainee.let_run(until=55)
    trainee.press("Space")
    assert (trainee.page.news.news.headline, trainee.layer(AlarmLayer)) == ("Paused", None)


def test_an_adversary_is_played_by_keyboard_however_crowded_its_fires(trainee):
    trainee.begin(FaceAdversary("no-delay", 12, 0))
    trainee.turn()
    trainee.press("Return")
    for count in range(2, 13):
        trainee.turn()
        assert trainee.page.news.news.headline == f"New fire: f{count} (1)"
    assert "3.53e-07 short of f1" in trainee.page.news.news.detail  # Theorem 1: 1 / (4 * 12 * 3^10)
    trainee.turn()
    trainee.turn()
    assert trainee.page.result.headline.text() == "The bound held"
    assert "8.3%" in trainee.page.result.verdict.label.text()


def test_an_adversary_is_played_by_mouse(trainee):
    trainee.begin(FaceAdversary("golden", 3, Fraction(1, 2)))
    while not trainee.exercise.finished:
        if options := trainee.exercise.situation.options:
            trainee.click_map(options[-1].fire.at)
        trainee.click(trainee.page.clock_bar.skip)
    assert [service.fire.id for service in trainee.exercise.run.services] == ["f3"]
    assert "as well as anyone can" in trainee.page.result.verdict.label.text()


def test_the_opponents_score_is_shown_but_its_moves_only_at_the_end(trainee):
    trainee.begin(TakeLesson("no-return"), opponent="nearest")
    trainee.press("Up", "Return", "N")
    trainee.settle()
    assert trainee.page.panel.tally.text().endswith("Novice: 9 saved")
    assert trainee.page.scene.others == ()
    trainee.press("Down", "Return", "N")
    trainee.settle()
    assert trainee.page.result.opponent.text() == "The Novice saved 9 homes: you won."
    assert trainee.page.scene.others[0].path.place_at(8) == 28


def test_trying_again_from_a_policys_run_starts_there_and_hides_what_follows(trainee):
    original = run_policy(find_lesson("changing-your-mind").setup().scenario, "gr0")
    trainee.begin(TryAgain(original, 14))
    assert [cells[0] for cells in trainee.listed()] == ["Mill Creek", "→ West Farm"]
    while not trainee.exercise.finished:
        if not trainee.exercise.plan_of():
            trainee.press("Down", "Return")
        trainee.turn()
    assert (trainee.exercise.run.served_weight, original.served_weight) == (30, 14)


def test_the_oregon_day_is_played_to_its_end(trainee, cli, shared_data, tmp_path):
    fires = shared_data / "ignitions" / "wfigs_oregon_2022-08-09.csv"
    border = shared_data / "boundaries" / "oregon_census500k" / "oregon.shp"
    cli("import", fires, "--territory", border, "--speed", 200, "--delay", 5, "-o", tmp_path / "day.json")
    oregon = load_scenario(tmp_path / "day.json")
    trainee.begin(oregon, pace=4)
    trainee.press("Space")
    while not trainee.exercise.finished:
        if not trainee.exercise.plan_of() and trainee.exercise.situation.options:
            trainee.press("Escape", "Down", "Return")
        trainee.train.session.tick(0.5)
    run = trainee.exercise.run
    assert len(run.fires) == len(oregon.fires) > 100
    assert len(run.services) > 10
    assert trainee.page.result is not None
