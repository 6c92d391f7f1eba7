import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from optiwind_desktop.files import load_run, save
from optiwind_desktop.files.folders import user_folder
from optiwind_desktop.training.course.outcome import records_folder
from optiwind_desktop.training.playing.circumstances import circumstances_of
from optiwind_desktop.training.playing.journal import folder, unfinished
from optiwind_desktop.ui.shell.application import welcome
from optiwind_desktop.ui.widgets.requests import Debrief, FaceAdversary, OpenExercise, TakeLesson
from optiwind_desktop.ui.workspaces.train import result


def test_enter_does_not_dismiss_a_result_that_has_only_just_appeared(trainee, monkeypatch):
    monkeypatch.setattr(result, "SETTLE_MS", 10**9)
    trainee.begin(TakeLesson("no-return"))
    trainee.press("Down", "Return", "N", "N", "Return", "Return")
    assert trainee.page.result.headline.text() == "Not yet"


def test_the_result_sets_the_score_beside_par(trainee):
    trainee.begin(TakeLesson("no-return"))
    trainee.press("Down", "Return", "N", "N")
    trainee.settle()
    assert trainee.page.result.par.text() == "Par is 15: you are 6 short"


def test_a_hand_out_can_lock_the_pause_and_the_speed(trainee, dialogs, tmp_path):
    trainee.window.go(TakeLesson("where-to-wait"))
    briefing = trainee.train.briefing
    assert not briefing.lock_pause.isEnabled()
    briefing.pace.setCurrentIndex(briefing.pace.findData(60))
    briefing.lock_pause.click()
    briefing.lock_speed.click()
    dialogs.paths.append(tmp_path / "out.json")
    trainee.click(briefing.hand_out)

    trainee.begin(OpenExercise(tmp_path / "out.json"))
    trainee.press("Down", "Return", "Space", "Plus", "N", "R", "Escape")
    trainee.window.go("home")
    trainee.window.go("train")
    session = trainee.train.session
    assert (session.running, session.clock.crossing_seconds, trainee.exercise.time) == (True, 60, 0)
    assert not any(
        each.isEnabled()
        for each in (trainee.page.clock_bar.go, trainee.page.clock_bar.skip, trainee.page.clock_bar.speed)
    )
    dialogs.answers.append("Stop early")
    trainee.train.end()
    assert trainee.page.result.headline.text() == "Incomplete"


def test_a_lesson_is_failed_then_passed_by_keyboard_alone_and_the_progress_kept(
    trainee, open_window, monkeypatch
):
    monkeypatch.setattr(result, "SETTLE_MS", 0)
    trainee.window.go("train")
    trainee.press("Return")
    trainee.type("Ana")
    trainee.press("Return", "Down", "Return", "N", "N")
    assert trainee.page.result.headline.text() == "Not yet"
    trainee.press("Return", "Up", "Return", "Down", "Q", "N")
    assert trainee.page.result.headline.text() == "Lesson passed"
    trainee.press("Space", "Return")
    assert trainee.train.briefing.setup.lesson == "heavy-or-near"
    assert (len(list(records_folder().iterdir())), list(folder().iterdir())) == (2, [])

    later = open_window()
    later.go("train")
    page = later.workspace.start_page
    assert (page.name.text(), page.tally.text(), page.lessons[1].is_next) == ("Ana", "1 of 13 passed", True)
    page.name.setText("Ben")
    assert page.tally.text() == "0 of 13 passed"


def test_an_exercise_is_handed_out_and_handed_in_as_one_file(trainee, dialogs, tmp_path, qtbot):
    trainee.train.start_page.name.setText("The last to sit here")
    trainee.window.go(TakeLesson("two-in-one"))
    briefing = trainee.train.briefing
    briefing.assistance.setCurrentIndex(0)
    dialogs.paths += [tmp_path / "out.json", tmp_path / "in.json"]
    trainee.click(briefing.hand_out)

    trainee.window.open_files([tmp_path / "out.json"])
    qtbot.waitUntil(lambda: trainee.train.briefing is not briefing, timeout=60_000)
    assert not trainee.train.briefing.assistance.isEnabled()
    trainee.type("Ben")
    trainee.press("Return", "Down", "Down", "Return", "N")
    dialogs.answers.append("Open it")
    trainee.train.instruct()
    trainee.train.session.skip()
    trainee.train.save()
    run = load_run(tmp_path / "in.json")
    assert (run.driver.name, run.about["assistance"], run.served_weight, run.finished) == (
        "Ben",
        "none",
        13,
        True,
    )
    assert circumstances_of(run).saw_instructor_window


@pytest.mark.parametrize("answer", ["Resume", "Discard", "Later"])
def test_the_next_start_offers_to_resume(trainee, open_window, dialogs, answer):
    trainee.begin(TakeLesson("no-return"))
    trainee.press("Up", "Return", "N", "Down", "Return")
    welcome(open_window(), None)
    assert not dialogs.heard, "it is still being played"

    trainee.train.session.journal.close()  # all that a killed process does
    dialogs.answers.append(answer)
    welcome(later := open_window(), None)
    assert "The point of no return" in dialogs.heard[0]
    assert (later.current, bool(unfinished())) == (
        "train" if answer == "Resume" else "home",
        answer == "Later",
    )
    if answer == "Resume":
        later.workspace.session.skip()
        assert later.workspace.exercise_page.result.headline.text() == "Lesson passed"


def test_the_unsaved_scenario_returns_with_its_exercise_but_is_not_shown(trainee, open_window, dialogs):
    trainee.begin(TakeLesson("no-return"))
    trainee.press("Up", "Return", "N")
    trainee.train.session.journal.close()
    spare = trainee.window.recovery.path
    spare.parent.mkdir()
    save(trainee.train.session.setup.scenario, spare)
    dialogs.answers.append("Resume")
    welcome(later := open_window(), None)
    assert (len(dialogs.heard), later.current, later.document.unsaved) == (1, "train", True)
    assert later.document.scenario == trainee.train.session.setup.scenario
    assert list(spare.parent.glob("*.json")) == [later.recovery.path]


def test_an_exercise_left_for_later_is_resumed_from_the_first_page(trainee, dialogs):
    trainee.begin(TakeLesson("no-return"))
    trainee.press("Up", "Return", "N")
    dialogs.answers.append("Leave it for later")
    trainee.train.end()
    trainee.click(trainee.train.start_page.resume)
    assert (trainee.exercise.time, trainee.page.panel.score.text()) == (18, "6 homes saved")


def test_an_exercise_that_was_only_looked_at_is_not_offered(trainee):
    trainee.begin(TakeLesson("no-return"))
    trainee.train.show_start()
    assert not trainee.train.start_page.waiting.isVisible()


def test_leaving_the_workspace_stops_the_clock_and_coming_back_finds_the_exercise(trainee):
    trainee.begin(TakeLesson("no-return"), pace=240)
    trainee.press("Space")
    trainee.window.go("home")
    trainee.window.go("train")
    assert trainee.page.isVisible()
    assert not trainee.train.session.running


def test_the_key_d_takes_the_finished_run_to_the_debrief(trainee, monkeypatch):
    trainee.begin(TakeLesson("no-return"))
    trainee.press("Up", "Return", "Down", "Q", "N")
    asked = []
    monkeypatch.setattr(trainee.window, "go", asked.append)
    trainee.press("D")
    assert asked == [Debrief(trainee.exercise.run)]


def test_the_open_scenario_and_an_adversary_are_started_from_the_first_page(trainee):
    trainee.window.go("train")
    page = trainee.train.start_page
    trainee.click(page.play_scenario)
    assert trainee.train.briefing.setup.scenario is trainee.window.document.scenario
    trainee.train.show_start()
    form = page.adversary
    form.choice.setCurrentIndex(form.choice.findData("golden"))
    trainee.type("3/2", form.delay)
    assert (form.face.isEnabled(), "and under 1," in form.summary.text()) == (False, True)
    trainee.type("0.25", form.delay)
    trainee.click(form.face)
    assert trainee.train.briefing.setup.contest[:3] == ("golden", 3, 0.25)


def test_what_cannot_be_started_is_explained_and_the_exercise_in_hand_goes_on(trainee, dialogs, tmp_path):
    trainee.begin(TakeLesson("no-return"))
    page = trainee.page
    for request in (
        FaceAdversary("golden", 9, 0),
        TakeLesson("juggling"),
        OpenExercise(tmp_path / "gone.json"),
    ):
        trainee.window.go(request)
    assert [text.startswith("The exercise was not started.") for text in dialogs.heard] == [True] * 3
    assert trainee.page is page


def test_a_result_that_could_not_be_kept_is_not_lost_unasked(trainee, dialogs):
    user_folder("data").write_text("a file in the folder's place")
    trainee.begin(TakeLesson("no-return"))
    assert "cannot be written" in trainee.page.warning.label.text()
    trainee.press("Up", "Return", "Down", "Q", "N")
    trainee.train.show_start()
    assert dialogs.heard[0].startswith("Save this exercise first?")
    assert trainee.page.result is not None


def test_a_day_is_invented_unseen_and_played(trainee):
    def use_the_day():
        dialog = QApplication.activeModalWidget()
        revealed.append(dialog.reveal.isChecked())
        trainee.click(dialog.use)

    revealed = []
    trainee.window.go("train")
    QTimer.singleShot(0, use_the_day)
    trainee.click(trainee.train.start_page.invent)
    day = trainee.train.briefing.setup.scenario
    assert (revealed, day.invented, day.territory) == (
        [False],
        True,
        trainee.window.document.scenario.territory,
    )
    trainee.click(trainee.train.briefing.start)
    trainee.click(trainee.page.clock_bar.skip)
    assert trainee.exercise.situation.released[0].id == day.released[0].id


def test_saving_in_mid_exercise_keeps_the_order_in_hand_and_nothing_of_the_future(trainee, dialogs, tmp_path):
    trainee.begin(TakeLesson("where-to-wait"))
    trainee.press("Return", "N", "B")
    dialogs.paths.append(tmp_path / "so-far.json")
    trainee.train.save()
    run = load_run(tmp_path / "so-far.json")
    assert (run.finished, run.end, len(run.fires), run.decisions[-1].order.place) == (False, 18, 1, 20)
