from dataclasses import replace
from fractions import Fraction

import pytest

from optiwind_desktop.adversaries import duel
from optiwind_desktop.errors import InputError
from optiwind_desktop.files import load_run, save
from optiwind_desktop.optimum import solve
from optiwind_desktop.policies import run_policy
from optiwind_desktop.training.playing.branch import branch
from optiwind_desktop.training.playing.exercise import Exercise
from optiwind_desktop.training.playing.setup import Setup


def test_a_second_try_hides_the_answer_and_leaves_the_original(road):
    first = Exercise(Setup(road, "Ana"))
    first.send("east")
    first.advance()
    second = Exercise(branch(first.run, 0))
    assert (second.plan_of(), len(second.run.fires)) == ([], 2)
    second.send("west")
    second.queue("east")
    second.advance()
    assert (first.run.served_weight, second.run.served_weight) == (9, 15)
    assert (second.run.about["branched_from"], second.run.driver.name) == ("Ana", "Ana")


@pytest.mark.parametrize("driver", ["nearest", "optimum"])
def test_any_moment_of_any_run_can_be_taken_over(territory, driver, random_day, story, tmp_path):
    day = random_day(territory, 3)
    run = solve(day, 1).run if driver == "optimum" else run_policy(day, driver)
    for time in [*(each.time for each in run.decisions if each.time < run.end), run.end / 3]:
        exercise = Exercise(branch(run, time))
        now, then = exercise.situation, run.situation_at(time)
        assert territory.distance(now.place, then.place) <= territory.tolerance
        assert list(exercise.run.fires) == list(then.released)
        assert all(each.time < time for each in exercise.run.decisions[:-1])
        exercise.advance()
        save(exercise.run, tmp_path / "try.json")
        assert story(load_run(tmp_path / "try.json")) == story(exercise.run)


def test_the_optimums_reasons_do_not_give_away_fires_to_come(road):
    exercise = Exercise(branch(solve(road, 1).run, 50))
    assert "Late" not in repr([each.order for each in exercise.run.decisions])


def test_an_adversary_answers_the_new_choice_rather_than_repeating_the_old_day():
    original = duel("golden", "gr0", 3, Fraction(1, 2))
    assert len(original.fires) == 3
    exercise = Exercise(branch(original, original.fires[1].release))
    exercise.send("f1")
    exercise.advance()
    assert [fire.id for fire in exercise.run.fires] == ["f1", "f2"]
    assert exercise.run.about["adversary"] == "golden"


def test_a_run_saved_in_mid_exercise_can_be_taken_over_at_its_last_moment(road):
    first = Exercise(Setup(replace(road, fires=road.fires[:2])))
    first.send("west")
    first.advance(5)
    assert Exercise(branch(first.run, 5)).situation.place == 15


def test_the_end_of_a_finished_run_is_refused(road):
    run = run_policy(road, "gr0")
    with pytest.raises(InputError, match="earlier moment"):
        branch(run, run.end)
