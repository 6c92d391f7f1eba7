import re
import subprocess
import sys
import wave
from dataclasses import replace
from datetime import datetime

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QAbstractButton, QComboBox, QLabel, QWidget

from optiwind_desktop.files import save
from optiwind_desktop.game import Crew, Fire, Scenario, Units
from optiwind_desktop.policies import run_policy
from optiwind_desktop.territory.polygon import Polygon
from optiwind_desktop.ui.shell.application import welcome
from optiwind_desktop.ui.widgets.requests import TakeLesson, TrainOn, TryAgain
from optiwind_desktop.ui.workspaces.train import exercise_page
from optiwind_desktop.ui.workspaces.train.overlay import CoverLayer, PreviewLayer
from optiwind_desktop.ui.workspaces.train.sound import alarm_file

SHIFT = Qt.KeyboardModifier.ShiftModifier

# Engines drive a kilometre a minute. Gap is saved only by a crew that has moved up.
DAY = Scenario(
    Polygon([(0, 0), (80, 0), (80, 60), (0, 60)]),
    [
        Fire((10, 22), 0, 8, "ridge", "Ridge", priority="Critical"),
        Fire((70, 25), 0, 4, "mill", "Mill", priority="High"),
        Fire((10, 40), 0, 2, "ford", "Ford", window=60, priority="Medium"),
        Fire((70, 50), 0, 3, "peak", "Peak", access="air", priority="High"),
        Fire((40, 14), 90, 1, "gap", "Gap", window=12, access="ground", priority="Low"),
    ],
    window=20,
    on_scene=10,
    crews=[
        Crew("E1", "Engine 1", (10, 10)),
        Crew("E2", "Engine 2", (70, 10)),
        Crew("E3", "Engine 3", (40, 40)),
        Crew("H1", "Heli 1", (40, 50), speed=3, flies=True),
    ],
    title="Four crews",
    units=Units("km", "min", "", datetime(2025, 8, 1, 13)),
    estimates="Priorities and windows are estimates.",
)
ALL_SAVED = {"ridge": "E1", "ford": "E1", "mill": "E2", "peak": "H1", "gap": "E3"}


def served_by(run):
    return {fire.id: run.crew_of(fire.id).id for fire, _ in run.services}


def plans(trainee):
    exercise = trainee.exercise
    return {crew.id: [fire.id for fire in exercise.plan_of(crew)] for crew in exercise.rules.crews}


def board(trainee):
    return [(entry.crew_id, entry.next.text) for entry in trainee.page.board.entries]


def test_a_whole_exercise_with_four_crews_is_played_by_mouse(trainee):
    trainee.begin(DAY)
    trainee.click_at(trainee.on_card("E1"))
    trainee.click_at(trainee.on_map((10, 22)))
    trainee.click_at(trainee.on_row("ford"), SHIFT)
    trainee.click_at(trainee.on_row("mill"))
    trainee.click_at(trainee.on_tag("E2"))
    trainee.drag(trainee.on_card("H1"), trainee.on_map((70, 50)))
    trainee.drag(trainee.on_tag("E3"), trainee.on_map((40, 20)))
    while not trainee.exercise.finished:
        if trainee.page.selection.is_open("gap") and not plans(trainee)["E3"]:
            trainee.drag(trainee.on_row("gap"), lambda: trainee.on_card("E3"))
        trainee.click(trainee.page.clock_bar.go)
        trainee.let_run()
    assert served_by(trainee.exercise.run) == ALL_SAVED
    assert trainee.page.result.headline.text() == "Every fire saved"


FIRST_KEYS = ["Down", "Return", "Return", "Up", "Q", "Down", "Down", "Return", "2"]
MORE_KEYS = ["4", "Down", "Return", "Right", "Right", "Right", "W", *["Down"] * 10, "Return"]


def finish_by_keyboard(trainee):
    while not trainee.exercise.finished:
        if trainee.page.selection.is_open("gap") and not plans(trainee)["E3"]:
            trainee.press("Escape", "Down", "Return", "Return")
        trainee.turn()


def test_a_whole_exercise_with_four_crews_is_played_by_keyboard(trainee):
    trainee.begin(DAY)
    trainee.press(*FIRST_KEYS, *MORE_KEYS)
    assert plans(trainee) == {"E1": ["ridge", "ford"], "E2": ["mill"], "E3": [], "H1": ["peak"]}
    finish_by_keyboard(trainee)
    assert served_by(trainee.exercise.run) == ALL_SAVED


PLAYER = """
import sys
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from optiwind_desktop.files import load_scenario
from optiwind_desktop.ui.shell.window import MainWindow
from optiwind_desktop.ui.widgets.requests import TrainOn
from optiwind_desktop.ui.workspaces.train import sound

sound.sound_alarm = lambda: None
application = QApplication([])
window = MainWindow()
window.show()
window.activateWindow()
QTest.qWaitForWindowActive(window, 60_000)
window.open_scenario(load_scenario(sys.argv[1]), "home", unsaved=True)
window.go(TrainOn(window.document.scenario))
window.workspace.briefing.start.click()
for key in sys.argv[2:]:
    QTest.keyClick(QApplication.focusWidget(), getattr(Qt.Key, "Key_" + key))
while not window.recovery.path.exists():
    QTest.qWait(50)
print("playing", flush=True)
sys.stdin.read()
"""


def test_four_crews_and_the_unsaved_day_return_after_the_window_is_killed(trainee, dialogs, tmp_path):
    save(DAY, tmp_path / "day.json")
    command = [sys.executable, "-c", PLAYER, tmp_path / "day.json", *FIRST_KEYS, *MORE_KEYS, "N", "4", "B"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as player:
        assert player.stdout.readline().strip() == b"playing"
        player.kill()
    dialogs.answers.append("Resume")
    welcome(trainee.window, None)
    trainee.settle()
    exercise = trainee.exercise
    assert (exercise.time, plans(trainee)["E1"], exercise.order_of("H1").place) == (20, ["ford"], (40, 50))
    assert (trainee.window.document.scenario.title, trainee.window.document.unsaved) == ("Four crews", True)
    finish_by_keyboard(trainee)
    assert served_by(trainee.exercise.run) == ALL_SAVED


def test_a_chosen_fire_lists_each_crews_arrival_soonest_first(trainee):
    trainee.begin(DAY)
    trainee.click_at(trainee.on_row("mill"))
    assert board(trainee) == [
        ("H1", "Can be there 13:13, 7 min spare"),
        ("E2", "Can be there 13:15, 5 min spare"),
        ("E3", "Would be 14 min late, at 13:33"),
        ("E1", "Would be 42 min late, at 14:01"),
    ]
    trainee.click_at(trainee.on_row("peak"))
    trainee.press("1")
    assert trainee.page.news.news.detail == "Only aircraft can reach Peak, so Engine 1 cannot go."
    assert not any(plans(trainee).values())


def test_a_drag_that_ends_nowhere_gives_no_order_and_does_not_pan(trainee):
    trainee.begin(DAY)
    view = trainee.page.map.frame.xs
    trainee.drag(trainee.on_tag("E1"), QPoint(600, 40))
    trainee.drag(trainee.on_map((70, 25)), trainee.on_map((50, 20)))
    assert (trainee.exercise.ordered, trainee.page.selection.crew, trainee.page.map.frame.xs) == (
        False,
        None,
        view,
    )
    trainee.drag(trainee.on_map((30, 20)), trainee.on_map((50, 20)))
    assert trainee.page.map.frame.xs != view


def test_the_list_keeps_its_order_and_its_scroll_under_the_pointer(trainee):
    fires = [Fire((2 * k, 30), 0, 1 + k, f"a{k}", window=100) for k in range(29)]
    fires.append(Fire((12, 10), 0, 30, "a29", window=5))
    trainee.begin(replace(DAY, fires=[*fires, Fire((5, 5), 8, 99, "big")]), pace=30)
    listing = trainee.page.panel.fires

    def keys():
        return [row.key for row in listing.rows]

    before = keys()
    trainee.move_to(trainee.on_row("a29"))
    trainee.press("Space")
    trainee.let_run(until=10)
    assert (keys(), listing.rows[0].cells[-1]) == ([*before, "big"], "lost")
    half_hidden = listing.viewport().mapTo(trainee.window, QPoint(20, listing.viewport().height() - 2))
    trainee.move_to(half_hidden)
    assert listing.verticalScrollBar().value() == 0
    trainee.move_to(QPoint(600, 40))
    assert keys() == ["big", *before[1:]]


def test_fires_in_one_place_can_each_be_picked(trainee):
    trainee.begin(replace(DAY, fires=[Fire((25, 25), 0, weight, f"f{weight}") for weight in (1, 2, 3, 4)]))
    centre = trainee.on_map((25, 25))
    picked = set()
    for offset in (QPoint(x, y) for x in range(-48, 49, 12) for y in range(-48, 49, 12)):
        if trainee.page.map.fire_at(trainee.spot((25, 25)).toPointF() + offset.toPointF()) not in {
            None,
            *picked,
        }:
            trainee.click_at(centre + offset)
            picked.add(trainee.page.selection.fire)
    assert picked == {"f1", "f2", "f3", "f4"}


def test_marks_of_cost_wait_for_the_trainee_to_point(trainee):
    trainee.begin(TakeLesson("fast-reconnaissance"))
    trainee.press("Return", "N")
    assert "costs" in trainee.page.panel.preview.text()
    assert trainee.layer(PreviewLayer) is None
    assert "danger" not in [row.tone for row in trainee.page.panel.fires.rows]
    trainee.move_to(trainee.on_row(trainee.page.selection.pointed_fire))
    assert trainee.layer(PreviewLayer).preview.costs


def test_moving_a_crew_up_takes_the_shade_off_the_gap(trainee):
    from shapely import Point, Polygon

    def is_shaded(place):
        rings = trainee.layer(CoverLayer).uncovered.rings
        return sum(Polygon(ring).contains(Point(place)) for ring in rings) % 2 == 1

    trainee.begin(TakeLesson("move-up"))
    trainee.press("Return", "Return")
    assert (is_shaded((17, 13)), is_shaded((49, 6))) == (True, False)
    trainee.drag(trainee.on_card("E2"), trainee.on_map((30, 9)))
    assert (is_shaded((17, 13)), is_shaded((62, 9))) == (False, True)
    trainee.press("C")
    assert trainee.layer(CoverLayer) is None


def test_a_new_fire_sounds_an_alarm_until_that_is_muted(trainee, monkeypatch):
    monkeypatch.setattr(exercise_page, "QUIET_MS", 0)
    trainee.begin(TakeLesson("where-to-wait"))
    trainee.press("Return", "N")
    assert len(trainee.alarms) == 1
    trainee.press("N")
    assert len(trainee.alarms) == 2
    trainee.press("M", "N", "N")
    trainee.begin(TakeLesson("where-to-wait"))
    assert len(trainee.alarms) == 2
    with wave.open(str(alarm_file())) as file:
        assert 0.2 < file.getnframes() / file.getframerate() < 1


def test_the_instructor_reports_a_fire_by_its_priority_and_for_aircraft_only(trainee):
    trainee.begin(DAY)
    trainee.train.instruct()
    desk = trainee.train.instructor
    trainee.type("20, 50", desk.form.fields["place"])
    desk.form.priority.setCurrentText("Medium")
    desk.form.priority.activated.emit(0)
    desk.form.access.setCurrentText("Aircraft only")
    trainee.click(desk.apply)
    fire = trainee.exercise.situation.open[-1]
    assert (fire.weight, fire.deadline, fire.priority, fire.access) == (2, 60, "Medium", "air")
    assert "Free: 4." in desk.status.text()


def test_a_district_is_framed_and_not_the_whole_state(trainee):
    state = Polygon([(0, 0), (900, 0), (900, 700), (0, 700)])
    trainee.begin(replace(DAY, territory=state, fires=[*DAY.fires, Fire((60, 300), 1)]))
    bottom, top = trainee.page.map.frame.ys
    assert bottom < 10
    assert 50 < top < 150
    trainee.press("N")
    assert 300 < trainee.page.map.frame.ys[1] < 400


def words_on(window):
    for widget in window.findChildren(QWidget):
        if widget.isVisible():
            yield widget.accessibleName()
            yield widget.toolTip()
            if isinstance(widget, QLabel | QAbstractButton):
                yield widget.text()
            if isinstance(widget, QComboBox):
                yield from map(widget.itemText, range(widget.count()))


@pytest.mark.parametrize("day", ["second try", "adversary"])
def test_a_trainers_screens_need_none_of_the_papers_words(trainee, day):
    trainee.window.go("train")
    page = trainee.train
    words = list(words_on(page))
    request = TryAgain(run_policy(DAY, "gr0"), 5) if day == "second try" else TakeLesson("no-win")
    trainee.window.go(request)
    words += words_on(page)
    trainee.begin(request, assistance="hints", **({"opponent": "replan"} if day == "second try" else {}))
    words += words_on(page)
    while not trainee.exercise.finished:
        trainee.press("N")
    trainee.settle()
    words += words_on(page)
    jargon = re.compile(r"Known|Hindsight|Replan|GR0|\bseed|\b[nT] [=<>≤]|s a second")
    assert [text for text in words if jargon.search(text)] == []


def test_the_briefing_labels_estimates_and_the_list_names_priorities(trainee):
    trainee.window.go(TrainOn(DAY))
    assert "Priorities and windows are estimates." in words_on(trainee.train)
    trainee.begin(DAY)
    assert [cells[:3] for cells in trainee.listed()[:3]] == [
        ["Ridge", "Critical", ""],
        ["Mill", "High", ""],
        ["Peak", "High", "air"],
    ]


def test_go_and_the_clock_are_in_view_on_a_small_laptop_with_thirty_crews(trainee):
    trainee.window.resize(1366, 690)
    crews = [Crew(f"E{number}", f"Engine {number}") for number in range(1, 31)]
    trainee.begin(replace(DAY, crews=crews), assistance="hints", opponent="nearest")
    trainee.exercise.send_message("The wind has turned")
    trainee.train.session.touched()
    trainee.settle()
    assert (trainee.window.width(), trainee.window.height()) == (1366, 690)
    for widget in (trainee.page.clock_bar.go, trainee.page.clock_bar.time):
        assert widget.visibleRegion().boundingRect() == widget.rect()
