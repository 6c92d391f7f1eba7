import random
from dataclasses import replace

import pytest

from optiwind_desktop.adversaries import ADVERSARIES
from optiwind_desktop.errors import InputError
from optiwind_desktop.files import load_run, save
from optiwind_desktop.game import Fire
from optiwind_desktop.training.course.outcome import outcome
from optiwind_desktop.training.playing.circumstances import Ending
from optiwind_desktop.training.playing.contest import against_the_bound, challenge
from optiwind_desktop.training.playing.exercise import Exercise


def kept_going(setup):
    exercise, stops = Exercise(setup), []
    while exercise.next_turn():
        if exercise.situation.new:
            stops.append(exercise.situation)
        if len(exercise.situation.released) == 1:
            exercise.send("f1")
    return exercise.run, stops


def test_each_of_thirty_crowded_releases_is_a_turn_of_its_own():
    run, stops = kept_going(challenge("no-delay", 30, 0))
    assert [len(now.released) for now in stops] == list(range(1, 31))
    assert 0 < stops[-1].time - stops[-2].time < 1e-14
    assert "as well as anyone" in outcome(run).detail


def test_keeping_the_first_fire_of_the_golden_adversary_earns_exactly_the_bound():
    run, _ = kept_going(challenge("golden", 3, "1/2"))
    beaten, sentence = against_the_bound(run)
    assert not beaten
    assert sentence.count("38.2%") == 2


def test_a_score_above_the_bound_is_called_a_win():
    run, _ = kept_going(challenge("no-delay", 2, 0))
    assert outcome(replace(run, about={**run.about, "n": "3"})).headline == "You beat the bound"


def test_a_run_that_is_stopped_early_is_not_set_against_the_bound():
    exercise = Exercise(challenge("no-delay", 4, 0))
    exercise.next_turn()
    exercise.send("f1")
    exercise.end(Ending.STOPPED_EARLY)
    assert outcome(exercise.run)[::2] == ("Incomplete", None)


def test_an_adversarys_fires_cannot_be_edited():
    with pytest.raises(InputError, match="its own fires"):
        Exercise(challenge("golden", 3, 0)).report(Fire(0, 1))


@pytest.mark.parametrize("name", ADVERSARIES)
def test_a_person_who_fidgets_never_beats_an_adversary_and_the_run_saves(name, fidget, story, tmp_path):
    for seed in range(4):
        exercise, rng = Exercise(challenge(name, *ADVERSARIES[name].example)), random.Random(seed)
        while not exercise.finished:
            fidget(exercise, rng)
            exercise.advance(
                exercise.time + rng.choice([1, 3]) * exercise.situation.rules.crossing / 7, halt=True
            )
        assert outcome(exercise.run).headline == "The bound held"
        save(exercise.run, tmp_path / "run.json")
        assert story(load_run(tmp_path / "run.json")) == story(exercise.run)
