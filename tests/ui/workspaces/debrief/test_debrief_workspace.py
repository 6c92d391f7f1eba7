import csv
from dataclasses import replace

import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QPushButton

from optiwind_desktop.drawing.core.canvas import qcolour
from optiwind_desktop.files import load_run, save
from optiwind_desktop.game import Fire
from optiwind_desktop.training.course.outcome import keep
from optiwind_desktop.training.grading.cut import MOST_FIRES
from optiwind_desktop.ui.dialogs.export.dialog import ExportDialog
from optiwind_desktop.ui.widgets import jobs
from optiwind_desktop.ui.widgets.requests import Debrief, ShowClass
from optiwind_desktop.ui.widgets.theme import theming
from tests.debriefs import MILL, blunder, faultless, hand_in, played, road
from tests.scenarios import random_day, restless_run

Key, LEFT = Qt.Key, Qt.MouseButton.LeftButton


@pytest.fixture
def settle(qtbot):
    return lambda: qtbot.waitUntil(lambda: not jobs.any_running(), timeout=90_000)


@pytest.fixture
def page(window, settle):
    window.go(Debrief(blunder()))
    settle()
    return window.workspace.run_page


@pytest.fixture
def press(window):
    return lambda key, modifiers=Qt.KeyboardModifier.NoModifier: QTest.keyClick(
        window.focusWidget(), key, modifiers
    )


def click_cell(table, row, column=0):
    QTest.mouseClick(table.viewport(), LEFT, pos=table.visualRect(table.model().index(row, column)).center())


def columns_inked(view, ink):
    image, wanted = view.grab().toImage(), qcolour(ink).rgb()
    rows = range(image.height() // 3, image.height())  # under the legend
    return {x for x in range(image.width()) for y in rows if image.pixel(x, y) == wanted}


def test_it_opens_on_the_whole_day_beside_par(page):
    assert (
        page.card.heading.text() == "Saved 3 of 16 ha, against a par of 13 ha. The best possible was 13 ha."
    )
    assert "In 3 decisions, the grading found 1 mistake and 1 habit" in page.card.text.text()
    titles = ("Sam", "Par", "Best possible", "Nearest first", "Heaviest first")
    assert page.routes.isVisible() and page.routes.shown.titles == titles
    assert page.timeline.shown.runs == page.routes.shown.runs
    assert [row.cells for row in page.panel.table.rows[:2]] == [
        ("1", "14:00", "Go to Ridge (3)", "Mistake", "5"),
        ("2", "14:08", "Hold position", "Poor cover", ""),
    ]


def test_it_fills_in_grades_first_and_keeps_the_selection(window, settle):
    window.go(Debrief(blunder()))
    page, seen = window.workspace.run_page, []
    assert page.bar.progress.isVisible()

    def look_in():
        if page.panel.table.rows and not seen:
            seen.append(page.panel.table.rows[1].cells[3])
            click_cell(page.panel.table, 1)
            seen.append(page.card.final_cost.text())

    page.findChild(jobs.Job).reported.connect(look_in)
    settle()
    assert seen == ["Poor cover", "…"]
    assert (page.selected, page.card.heading.text(), page.card.final_cost.text()) == (2, "Poor cover", "5 ha")
    assert not page.bar.progress.isVisible()


def test_a_clicked_decision_shows_the_better_plan_on_the_map(page):
    click_cell(page.panel.table, 0)
    assert page.card.text.text().startswith("Going to Ridge (3) put Mill Creek (8) out of reach at 14:02.")
    assert "“It is <b>near</b> & small”" in page.card.aside.text()
    assert page.card.aside.textFormat() == Qt.TextFormat.PlainText
    better = columns_inked(page.map, theming.theme.served)
    assert better and page.map.frame.x(3) < min(better) < max(better) <= page.map.frame.x(20) + 2


def test_a_habit_leads_to_its_moment_on_the_map_and_to_its_lesson(window, page):
    page.panel.tabs.setCurrentWidget(page.panel.findings)
    buttons = {each.text(): each for each in page.panel.findings.findChildren(QPushButton)}
    QTest.mouseClick(buttons["Show decision 2"], LEFT)
    assert page.map.shown.now == 50 and "in a poor place" in page.card.text.text()
    QTest.mouseClick(page.card.lesson, LEFT)
    assert type(window.workspace).__name__ == "TrainWorkspace"


def test_real_arrivals_are_listed_beside_the_trainees(window, settle):
    window.go(Debrief(played(road(replace(MILL, real_arrival=25)), (0, "mill"))))
    settle()
    fires = window.workspace.run_page.panel.fires
    assert fires.rows[0].cells == ("Mill Creek (8)", "14:00", "14:16", "Crew", "14:25")
    assert not fires.isColumnHidden(4)


def test_the_keyboard_goes_through_the_losses_and_back_to_the_day(page, press):
    steps = []
    for key in (Key.Key_N, Key.Key_N, Key.Key_N, Key.Key_Down, Key.Key_Up, Key.Key_Escape):
        press(key)
        steps.append(page.selected)
    assert steps == [1, 2, 2, 3, 2, None] and page.routes.isVisible()
    press(Key.Key_Left, Qt.KeyboardModifier.ShiftModifier)
    assert (page.selected, page.panel.table.key, page.player.time) == (3, 3, 50)


def test_playing_shows_every_crew_and_the_decision_in_force(page, press, qtbot):
    press(Key.Key_N)
    press(Key.Key_Space)
    qtbot.waitUntil(lambda: page.player.time > 0)
    assert page.selected is None and page.map.review is None and len(page.map.shown.runs) == 5
    page.player.stop_at(20)
    assert page.card.heading.text() == "Poor cover"


def test_the_filter_narrows_the_list_and_gives_way_to_a_hidden_selection(page, press):
    page.panel.filter.setCurrentText("Mistakes and habits")
    assert [row.key for row in page.panel.table.rows] == [1, 2]
    page.select(3)
    assert page.panel.table.key == 3


def test_a_fire_on_the_timeline_leads_to_the_decision_that_lost_it(page):
    timeline, frame = page.timeline.timeline, page.timeline.timeline.frame("windows")
    spots = (QPointF(frame.x(60), y) for y in range(int(frame.rect.top()), int(frame.rect.bottom())))
    hits = [
        spot for spot in spots if (hit := timeline.hit(page.timeline.shown, spot)) and hit.fire == "quarry"
    ]
    QTest.mouseClick(page.timeline.viewport(), LEFT, pos=hits[len(hits) // 2].toPoint())
    assert page.selected == 2


def test_try_again_branches_at_the_decision_and_keeps_the_debrief(window, page, press):
    debrief = window.workspace
    page.select(2)
    QTest.mouseClick(page.card.try_again, LEFT)
    press(Key.Key_Return)  # the briefing
    exercise = window.workspace.session.exercise
    assert exercise.time == 8 and [fire.id for fire in exercise.run.fires] == ["ridge", "mill"]
    window.go("debrief")
    assert window.workspace is debrief and page.isVisible() and page.selected == 2


def test_a_second_try_played_to_its_end_is_debriefed_without_the_inherited_mistake(
    window, page, press, settle
):
    page.select(2)
    press(Key.Key_T)
    press(Key.Key_Return)
    session = window.workspace.session
    session.exercise.wait_at(20)
    session.exercise.advance(50)
    session.exercise.send("quarry")
    session.exercise.advance()
    session.touched()
    settle()
    press(Key.Key_D)
    settle()
    assert page.isVisible() and page.debriefing.run.served_weight == 8
    assert [row.cells[3] for row in page.panel.table.rows[:2]] == ["Not graded", "Sound"]
    assert "second try" in page.panel.caveats.text()


def test_the_report_the_log_and_the_run_are_saved(window, page, press, dialogs, settle, tmp_path):
    dialogs.paths += [
        tmp_path / "a.pdf",
        tmp_path / "gone" / "a.pdf",
        tmp_path / "a.json",
        tmp_path / "a.csv",
    ]
    for _ in range(2):
        press(Key.Key_P, Qt.KeyboardModifier.ControlModifier)
        settle()
    press(Key.Key_S, Qt.KeyboardModifier.ControlModifier)
    next(action for action in window.workspace.actions() if "decisions as CSV" in action.text()).trigger()
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")
    assert len(dialogs.heard) == 1 and dialogs.heard[0].startswith("The report was not saved.")
    assert load_run(tmp_path / "a.json").served_weight == 3 and "mistake" in (tmp_path / "a.csv").read_text(
        "utf-8"
    )


@pytest.mark.parametrize("decision", [None, 1])
def test_the_picture_can_be_exported(page, press, decision, settle):
    page.select(decision)
    press(Key.Key_E, Qt.KeyboardModifier.ControlModifier)
    dialog = page.findChild(ExportDialog)
    assert dialog.isVisible()
    dialog.reject()
    settle()


def test_an_export_offers_the_users_own_policies(qtbot, window, page, settle, tmp_path):
    (tmp_path / "mine.py").write_text(
        "from optiwind_desktop import Order\ndef idle(situation): return Order()"
    )
    with qtbot.waitSignal(window.policies.loaded, timeout=60_000):
        window.policies.load([tmp_path / "mine.py"])
    page.select(None)
    window.workspace.export()
    dialog = page.findChild(ExportDialog)
    assert "idle" in dialog.content.runs.choices
    dialog.reject()
    settle()


@pytest.mark.parametrize("kind", ["star", "polygon", "network"])
def test_every_decision_can_be_shown_without_widening_the_window(window, settle, kind):
    run = restless_run(replace(random_day(kind, 5), title="A long title " * 30), 5)
    window.go(Debrief(faultless()))
    window.go(Debrief(run))
    settle()
    page = window.workspace.run_page
    assert page.debriefing.run is run
    for review in page.debriefing.reviews:
        page.select(review.number)
        page.map.grab()
        assert page.map.review == review
    assert (window.width(), window.height()) == (1280, 720)


def test_a_run_past_the_limit_is_refused_and_the_last_debrief_stays(window, page, dialogs):
    crowded = replace(blunder(), scenario=road(*(Fire(1, 99) for _ in range(MOST_FIRES + 1))))
    window.go(Debrief(crowded))
    assert f"at most {MOST_FIRES:,}" in dialogs.heard[0] and page.debriefing.run.served_weight == 3


def test_the_start_page_lists_the_latest_exercises_and_opens_files(window, press, dialogs, settle, tmp_path):
    keep(blunder("Noor"))
    window.go("debrief")
    settle()
    space = window.workspace
    assert [row.cells[:2] for row in space.start.recent.rows] == [("Noor", "Road")]
    press(Key.Key_Return)
    settle()
    assert space.page is space.run_page and space.run_page.bar.title.text() == "Noor · Road"
    press(Key.Key_Left, Qt.KeyboardModifier.AltModifier)
    save(road(), tmp_path / "day.json")
    dialogs.paths.append(tmp_path / "day.json")
    QTest.mouseClick(space.start.open_run, LEFT)
    settle()
    assert space.page is space.start and "a scenario, not a run" in dialogs.heard[0]


def test_a_class_leads_to_its_runs_and_back(window, press, dialogs, settle, tmp_path):
    window.go("debrief")
    dialogs.paths += [hand_in(tmp_path), tmp_path / "class.csv"]
    press(Key.Key_K, Qt.KeyboardModifier.ControlModifier)
    settle()
    space = window.workspace
    page = space.class_page
    cells = [page.marksheet.item(row, 0).text() for row in range(3)]
    assert cells == [
        "23%\n1 mistake and 1 habit",
        "100%\nno mistake or habit",
        "100%, flagged\nno mistake or habit",
    ]
    standings = page.overview.standings
    assert [row.cells[:2] for row in standings.rows] == [("1", "Noor"), ("1", "Sam"), ("3", "=Lee")]
    assert page.overview.habits.rows[0].cells[:2] == ("Poor cover", "1 of 3")
    assert page.skipped.rows[0].cells == ("notes.txt", "this is not a run file")
    press(Key.Key_E, Qt.KeyboardModifier.ControlModifier)
    assert len(list(csv.DictReader((tmp_path / "class.csv").read_text("utf-8-sig").splitlines()))) == 4

    click_cell(standings, 0)
    press(Key.Key_Return)
    settle()
    assert space.page is space.run_page and space.run_page.bar.title.text() == "Noor · Road"
    QTest.mouseClick(space.run_page.bar.back, LEFT)
    assert space.page is page

    page.tabs.setCurrentIndex(4)
    click_cell(page.progress, 2)
    assert page.chart.picture.keywords["record"].trainee == "Sam" and not page.chart.grab().isNull()
    page.tabs.setCurrentIndex(3)
    assert "put Mill Creek (8) out of reach" in page.story.text()
    QTest.mouseClick(page.show_mistake, LEFT)
    settle()
    assert (space.run_page.selected, space.run_page.card.heading.text()) == (1, "Mistake")


@pytest.mark.parametrize(
    ("name", "said"), [(".", "There is no run in this folder"), ("gone", "no such file")]
)
def test_an_empty_or_missing_folder_is_explained(window, settle, tmp_path, name, said):
    window.go(ShowClass(tmp_path / name))
    settle()
    assert said in window.workspace.class_page.banner.label.text()


def test_a_day_of_many_losses_is_gone_through_by_its_costliest(window, settle, press):
    fires = [Fire(4, 30 * n, 1 + n, window=20) for n in range(10)]
    window.go(Debrief(played(road(*fires))))
    settle()
    page = window.workspace.run_page
    assert page.card.go_through.text() == "Go through the 8 costliest"
    QTest.mouseClick(page.card.go_through, LEFT)
    losses = []
    for _ in range(8):
        losses.append(page.review.judgement.known_loss)
        press(Key.Key_N)
    assert losses == list(range(3, 11))


def test_every_trainees_report_is_saved_in_one_go(window, dialogs, settle, qtbot, tmp_path):
    runs = tmp_path / "class"
    for trainee in ("Noor", "Sam"):
        (runs / trainee).mkdir(parents=True)
        save(faultless(trainee), runs / trainee / "run.json")
    window.go("debrief")
    window.workspace.show_class(runs)
    settle()
    page = window.workspace.class_page
    command = next(each for each in window.workspace.actions() if each.text() == "Trainees' reports…")
    for folder, said in ((tmp_path / "gone", "Not every report was saved."), (tmp_path, "Saved 2 reports.")):
        dialogs.paths.append(folder)
        command.trigger()
        qtbot.waitUntil(lambda: not page.banner.label.text().startswith("Saving"), timeout=60_000)
        assert page.banner.label.text().startswith(said)
    assert sorted(path.name for path in tmp_path.glob("*.pdf")) == ["Noor - run.pdf", "Sam - run.pdf"]
