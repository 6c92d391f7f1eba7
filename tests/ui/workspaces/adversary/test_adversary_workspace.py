"""Playing the adversary in the window, by mouse and by keyboard."""

from fractions import Fraction as F

import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtWidgets import QApplication

from optiwind_desktop.game import Scenario
from optiwind_desktop.territory import Segment
from optiwind_desktop.ui.widgets.requests import PlayAdversary

Key, LEFT = Qt.Key, Qt.MouseButton.LeftButton


@pytest.fixture
def settle(window, qtbot):
    def wait():
        qtbot.waitUntil(lambda: not window.page("adversary").busy, timeout=60_000)
        window.page("adversary").view.repaint()

    return wait


@pytest.fixture
def page(window, settle):
    window.go(PlayAdversary("gr0", 3, F(1, 2)))
    settle()
    return window.workspace


@pytest.fixture
def press(qtbot, settle):
    def keys(*pressed):
        for key in pressed:
            qtbot.keyClick(QApplication.focusWidget(), key)
            settle()

    return keys


def type_into(field, press, text):
    field.setFocus()
    field.selectAll()
    press(*text)


def fires(page):
    return [(fire.at, fire.time, fire.weight) for fire in page.day.fires]


def test_three_presses_of_enter_hold_heaviest_first_to_exactly_its_promise_once_it_is_made_to_turn(
    page, press
):
    press(Key.Key_Return)
    type_into(page.form.weight, press, "1.000000001")
    press(Key.Key_Return)
    assert (
        page.panel.fires.rows[1].cells[-1].startswith("Turn to f2") and "heaviest" in page.panel.reason.text()
    )
    press(Key.Key_Return)
    assert fires(page)[2][:2] == (-1, F(397, 100))
    assert "exactly its promise" in page.panel.verdict.label.text() and not page.release.isEnabled()


def test_a_click_releases_a_fire_there_but_never_inside_the_delay(page, qtbot, settle):
    for time, place in ((1, -0.99), (0.3, 0.5)):
        frame = page.view.frame
        qtbot.mouseClick(page.view, LEFT, pos=QPointF(frame.x(time), frame.y(place)).toPoint())
        settle()
    (first_place, first_time, _), (place, time, _) = fires(page)
    assert (first_place, first_time, place) == (
        -1,
        pytest.approx(1, abs=0.011),
        pytest.approx(0.5, abs=0.011),
    )
    assert time == first_time + F(1, 2)


def test_the_moment_can_be_typed_as_a_distance_short_and_a_slip_releases_nothing(page, press):
    press(Key.Key_Return)
    for field, text, words in (
        (page.form.short, "0.9", "keep the delay"),
        (page.form.short, "1/x", "not a number"),
    ):
        type_into(field, press, text)
        press(Key.Key_Return)
        assert len(page.day.fires) == 1 and words in page.problem.text()
    type_into(page.form.short, press, "1/1000")
    press(Key.Key_Return)
    assert fires(page)[1] == (1, F(1999, 1000), 1)


def test_stepping_back_returns_the_fire_to_be_changed(page, press):
    press(Key.Key_Return, Key.Key_Plus, Key.Key_Return)
    assert page.reply.run.served_weight == F(11, 10)
    press(Key.Key_Backspace)
    assert len(page.day.fires) == 1 and page.form.weight.text() == "1.1"
    press(Key.Key_Minus, Key.Key_Minus, Key.Key_Left, Key.Key_Down, Key.Key_Return)
    assert fires(page)[1] == (F(9, 10), F(194, 100), F(9, 10))
    press(Key.Key_Home)
    assert fires(page) == []


def test_other_rules_keep_the_fires_that_still_fit(page, press, window):
    press(Key.Key_Return, Key.Key_Return)
    type_into(page.delay, press, "1.2")
    press(Key.Key_Return)
    assert (page.day.delay, len(page.day.fires)) == (F(6, 5), 1) and "from f2 on" in window.notice.text()
    type_into(page.delay, press, "-1")
    press(Key.Key_Return)
    assert page.delay.text() == "1.2" and "0 or more" in window.notice.text()


def test_the_strongest_day_against_gr1_is_not_one_to_try_again(page, press, settle, window):
    window.go(PlayAdversary("gr1", 5, F(8, 5)))
    settle()
    assert "38.1%" in page.panel.goal.text() and "under 0.38197" in page.panel.goal.text()
    press(Key.Key_S)
    assert "within a millionth of its promise" in page.panel.verdict.label.text()
    page.to_proofs.click()
    assert window.current == "proofs"


def test_the_strongest_adversarys_day_opens_in_replay(page, press, window, qtbot):
    press(Key.Key_S)
    run = page.reply.run
    assert run.performance == pytest.approx(0.381966, abs=1e-6)
    qtbot.mouseClick(page.replay, LEFT)
    assert window.current == "replay" and window.workspace.model.lead.fires == run.fires


def test_a_loaded_policy_can_be_played_and_its_error_is_shown(page, press, window, qtbot, settle, tmp_path):
    path = tmp_path / "mine.py"
    path.write_text(
        "from optiwind_desktop import Order\n\n"
        "def oldest(situation):\n"
        "    assert len(situation.released) < 3, 'too many'\n"
        "    return Order(situation.options[0].fire.id) if situation.options else Order()\n"
    )
    with qtbot.waitSignal(window.policies.loaded, timeout=60_000):
        window.policies.load([path])
    settle()
    page.view.setFocus()
    press(Key.Key_Return)
    type_into(page.form.weight, press, "9")
    press(Key.Key_Return)
    assert page.reply.run.driver.name == "oldest" and "You have it at 0.1" in page.panel.verdict.label.text()
    type_into(page.form.time, press, "5")
    press(Key.Key_Return)
    assert "too many" in page.panel.verdict.label.text()
    press(Key.Key_Backspace)
    assert page.reply.run.performance == F(1, 10)


def test_train_and_bounds_both_offer_it(window, qtbot, settle):
    window.go("train")
    qtbot.mouseClick(window.workspace.start_page.adversary.play, LEFT)
    assert window.current == "adversary"
    window.open_scenario(Scenario(Segment(), delay=F(2, 5), max_fires=6), "bounds")
    qtbot.mouseClick(window.workspace.attack, LEFT)
    settle()
    reply = window.workspace.reply
    assert (reply.run.driver.name, reply.goal.value) == ("minimax", pytest.approx(0.196389, abs=1e-6))
