from dataclasses import replace

import pytest

from optiwind_desktop.game import Units
from optiwind_desktop.training.playing.circumstances import Ending, circumstances_of
from optiwind_desktop.training.playing.clock import Clock, format_clock_speed, speeds_for, usual_speed
from optiwind_desktop.training.playing.exercise import Exercise
from optiwind_desktop.training.playing.setup import Pace, Setup


def running(road, **conditions):
    exercise = Exercise(Setup(road, **{"pace": Pace.CLOCK, **conditions}))
    clock = Clock(exercise)
    clock.start()
    clock.tick(1)
    return exercise, clock


def test_only_the_trainees_pauses_in_mid_play_are_counted(road):
    exercise, clock = running(road)
    for by_instructor in (False, True, False):
        clock.pause(by_instructor)
        clock.start()
    clock.shift_speed(1)
    clock.pause()
    exercise.end(Ending.STOPPED_EARLY)
    facts = circumstances_of(exercise.run)
    assert (facts.pauses, facts.speed_changes, facts.crossing_seconds) == (2, 1, 30)


def test_turn_by_turn_nothing_counts_as_a_pause_and_nothing_is_locked(road):
    exercise, clock = running(road, pace=Pace.TURNS, lock_pause=True, lock_speed=True)
    clock.pause()
    clock.shift_speed(1)
    clock.skip()
    facts = circumstances_of(exercise.run)
    assert (facts.pauses, facts.speed_changes, clock.crossing_seconds) == (0, 0, 15)


def test_a_locked_clock_obeys_the_instructor_alone(road):
    exercise, clock = running(road, lock_pause=True, lock_speed=True)
    time = exercise.time
    clock.pause()
    clock.shift_speed(1)
    clock.skip()
    assert (clock.running, clock.crossing_seconds, exercise.time) == (True, 30, time)
    clock.pause(by_instructor=True)
    assert not clock.running


@pytest.mark.parametrize(
    ("unit", "words"),
    [("min", "An hour takes 45 s"), ("s", "A minute takes 45 s"), ("", "A crossing takes 30 s")],
)
def test_a_speed_is_given_as_the_real_time_that_something_takes(road, unit, words):
    assert format_clock_speed(replace(road, units=Units(time=unit)).rules, 30) == words


def test_short_windows_on_wide_ground_get_a_slower_clock(road):
    wide = replace(road, window=2.5).rules
    assert (usual_speed(road.rules), speeds_for(road.rules, 30)[0]) == (30, 240)
    assert (usual_speed(wide), speeds_for(wide, 30)[0]) == (480, 3840)
