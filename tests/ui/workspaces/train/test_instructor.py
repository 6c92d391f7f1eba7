import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from optiwind_desktop.game import Scenario
from optiwind_desktop.territory import Segment
from optiwind_desktop.ui.widgets.requests import FaceAdversary, TakeLesson
from tests import images


@pytest.fixture
def desk(trainee):
    """On a day with reports at 13:00, 13:45 and 14:35, and a delay of 30 minutes."""
    trainee.begin(TakeLesson("where-to-wait"), pace=30)
    trainee.train.instruct()
    QApplication.processEvents()
    return trainee.train.instructor


def coming(desk):
    return [tuple(row.cells) for row in desk.fires.rows]


def choose(desk, row):
    spot = desk.fires.visualRect(desk.fires.model().index(row, 0)).center()
    QTest.mouseClick(desk.fires.viewport(), Qt.MouseButton.LeftButton, pos=spot)


def test_a_fire_reported_now_keeps_the_delay_and_pushes_the_next_one_back(trainee, desk):
    assert coming(desk) == [("West Farm", "7", "13:45", "13:45"), ("Lookout", "6", "14:35", "14:35")]
    trainee.click_map(10, view=desk.map)
    trainee.type("<b>School</b>", desk.form.fields["name"])
    trainee.type("40", desk.form.fields["weight"])
    trainee.click(desk.apply)
    assert coming(desk)[:2] == [
        ("<b>School</b>", "40", "13:00", "13:30"),
        ("West Farm", "7", "13:45", "14:00"),
    ]
    assert "at 13:30, once the delay has passed" in desk.message.label.text()
    assert len(trainee.listed()) == 1
    trainee.click(desk.pause)
    trainee.let_run(until=30)
    assert trainee.page.news.news.headline == "New fire: <b>School</b> (40)"
    assert trainee.exercise.situation.open[-1].at == pytest.approx(10, abs=0.1)


def test_a_coming_fire_is_changed_brought_forward_or_cancelled_unseen(trainee, desk):
    before = trainee.picture()
    choose(desk, 1)
    trainee.type("15:00", desk.form.fields["time"])
    trainee.click(desk.apply)
    assert coming(desk)[1] == ("Lookout", "6", "15:00", "15:00")
    choose(desk, 1)
    trainee.click(desk.now)
    assert coming(desk)[0] == ("Lookout", "6", "13:00", "13:30")
    choose(desk, 1)
    trainee.click(desk.cancel)
    assert [cells[0] for cells in coming(desk)] == ["Lookout"]
    assert images.look_the_same(trainee.picture(), before)


def test_a_mistyped_change_is_refused_and_the_form_keeps_it(trainee, desk):
    trainee.exercise.advance(20)
    choose(desk, 0)
    trainee.type("13:10", desk.form.fields["time"])
    trainee.click(desk.apply)
    assert "13:10 is in the past" in desk.message.label.text()
    assert (desk.form.fields["time"].text(), coming(desk)[0][2]) == ("13:10", "13:45")


def test_the_instructor_pauses(trainee, desk):
    trainee.click(desk.pause)
    trainee.let_run(until=10)
    trainee.click(desk.pause)
    assert (trainee.train.session.running, trainee.page.news.news.headline) == (
        False,
        "Paused by the instructor",
    )


def test_a_note_is_private_unless_it_is_sent(trainee, desk):
    before = trainee.picture()
    trainee.type("Slow to move", desk.note)
    QTest.keyClick(desk.note, Qt.Key.Key_Return)
    assert images.look_the_same(trainee.picture(), before)
    trainee.type("Why wait?", desk.note)
    trainee.click(desk.send)
    assert trainee.page.message.label.text() == "From the instructor: Why wait?"
    assert [note.text for note in trainee.page.scene.run.notes] == ["Why wait?"]
    kept = [note.text for note in trainee.exercise.run.notes]
    assert kept == ["Slow to move", "Message to the trainee: Why wait?"]


def test_calling_time_stops_the_trainee_and_the_opponent_at_that_instant(trainee, dialogs):
    trainee.begin(TakeLesson("no-return"), pace=30, opponent="nearest")
    trainee.press("Up", "Return", "Space")
    trainee.let_run(until=10)
    trainee.train.instruct()
    dialogs.answers.append("Call time")
    trainee.click(trainee.train.instructor.call_time)
    trainee.settle()
    result, run = trainee.page.result, trainee.exercise.run
    assert (result.headline.text(), run.about["ended"], run.served_weight) == ("Time called", "called", 0)
    assert "at 13:10" in result.verdict.label.text()
    assert result.opponent.text() == "By then the Novice had saved 9 homes."
    assert trainee.train.session.opponent_run.end == run.end


def test_a_day_with_no_fires_waits_for_the_instructors(trainee, dialogs):
    trainee.begin(Scenario(Segment(0, 40)), pace=4)
    desk = trainee.train.instructor
    trainee.click(desk.pause)
    trainee.let_run(until=100)
    trainee.type("30", desk.form.fields["place"])
    trainee.click(desk.apply)
    trainee.click_map(30)
    trainee.let_run(until=120)
    dialogs.answers.append("Call time")
    trainee.click(desk.call_time)
    assert (trainee.exercise.run.served_weight, trainee.train.instructor) == (1, None)


def test_against_an_adversary_there_is_nothing_to_list_or_edit(trainee):
    trainee.begin(FaceAdversary("golden", 3, 0))
    trainee.train.instruct()
    desk = trainee.train.instructor
    assert (coming(desk), desk.apply.isEnabled(), desk.note.isEnabled()) == ([], False, True)
