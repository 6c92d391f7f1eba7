from dataclasses import replace
from fractions import Fraction

import pytest

from optiwind_desktop.files import load_run
from optiwind_desktop.game import Driver, Fire, Given, Note, Order, Scenario, replay
from optiwind_desktop.territory import Segment
from optiwind_desktop.training.debrief.flags import play_flags
from optiwind_desktop.training.playing.circumstances import Circumstances, Ending, circumstances_of
from optiwind_desktop.training.playing.exercise import Exercise
from optiwind_desktop.training.playing.setup import Setup


@pytest.fixture
def played(road):
    return replay(road, [Given(0, 2, Order("west")), Given(18, 2, Order("east"))], Driver("Ana", "person"))


def test_a_run_that_records_nothing_was_played_out_and_is_regular(played):
    assert circumstances_of(played) == Circumstances()
    assert circumstances_of(played).complete


def test_a_run_saved_in_mid_day_is_incomplete(road):
    facts = circumstances_of(replay(road, [Given(0, 2, Order("west"))], Driver("Ana", "person"), until=7))
    assert (facts.ending, facts.ended_at, facts.complete) == (Ending.STOPPED_EARLY, 7, False)


def test_garbled_facts_fall_back_on_their_defaults(played):
    about = {"started": "noon", "pace": "fast", "pauses": "-1", "speed_changes": "9" * 5000, "inherited": "x"}
    assert circumstances_of(replace(played, about=about)) == Circumstances()


def test_no_more_orders_are_inherited_than_were_given(played):
    assert circumstances_of(replace(played, about={"inherited": "99"})).inherited == 2


def test_the_first_releases_note_counts_as_a_look_at_the_instructors_window(played):
    noted = replace(played, notes=(Note(0, "Instructor window opened"),))
    assert circumstances_of(noted).saw_instructor_window


def test_a_run_ended_early_by_the_first_release_is_incomplete(shared_data):
    run = load_run(shared_data / "runs" / "quitter" / "quit.json")
    facts = circumstances_of(run)
    assert (facts.ending, facts.pace, facts.started.year) == (Ending.STOPPED_EARLY, "clock", 2026)
    assert run.fires[-1].release <= facts.ended_at <= run.end


@pytest.mark.parametrize("orders_again", [False, True])
def test_a_look_at_the_instructors_window_says_whether_an_order_followed(orders_again):
    exercise = Exercise(Setup(Scenario(Segment(-1, 1), [Fire(1, 0), Fire(-1, "1/4")])))
    exercise.send("f1")
    exercise.advance(Fraction(1, 2))
    exercise.open_instructor_window()
    if orders_again:
        exercise.hold()
    exercise.advance(Fraction(3, 4))
    [flag] = play_flags(exercise.run)
    assert ("only after the last order" in flag) != orders_again
