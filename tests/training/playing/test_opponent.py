from dataclasses import replace
from fractions import Fraction
from types import SimpleNamespace

import pytest

from optiwind_desktop.game import Fire, Order
from optiwind_desktop.policies import run_policy
from optiwind_desktop.territory import Segment
from optiwind_desktop.training.playing import opponent as opponent_module
from optiwind_desktop.training.playing.branch import branch
from optiwind_desktop.training.playing.circumstances import Ending
from optiwind_desktop.training.playing.exercise import Exercise
from optiwind_desktop.training.playing.opponent import Opponent, opponent_run
from optiwind_desktop.training.playing.setup import OPPONENTS, Setup


def raced(setup, name, step, until):
    exercise, opponent = Exercise(setup), Opponent(setup.scenario, name, setup.start)
    while exercise.time < until and not exercise.finished:
        exercise.advance(exercise.time + step)
        run = opponent.coast(exercise.run) or opponent.catch_up(exercise.run)
    return exercise, run


def test_the_opponent_is_not_told_how_many_fires_the_day_holds(road, monkeypatch):
    def all_that_it_is_told(day):
        told = []

        def decide(situation):
            told.append((situation.rules, list(situation.released), situation.open))
            return Order()

        spy = SimpleNamespace(create=lambda: SimpleNamespace(decide=decide))
        monkeypatch.setattr(opponent_module, "find_policy", lambda name: spy)
        raced(Setup(day), "spy", 10, 30)
        return told

    short = all_that_it_is_told(road)
    assert len(short) >= 2
    assert short == all_that_it_is_told(replace(road, fires=[*road.fires, Fire(0, 80), Fire(0, 90)]))
    assert short == all_that_it_is_told(replace(road, max_fires=7))


@pytest.mark.parametrize("name", OPPONENTS)
def test_an_opponent_plays_the_same_however_it_is_paced_and_whatever_is_to_come(name, random_day):
    day = random_day(Segment(0, 10), 1)
    longer = replace(day, fires=[*day.fires, Fire(0, 31, 1000), Fire(0, 90)])
    _, slowly = raced(Setup(day), name, Fraction(1, 2), 30)
    _, at_once = raced(Setup(longer), name, 30, 30)
    assert (slowly.services, slowly.path.end) == (at_once.services, at_once.path.end)


@pytest.mark.parametrize("crews", [1, 3])
@pytest.mark.parametrize("name", ["nearest", "gr0", "replan"])
def test_an_opponent_ends_with_its_policys_score(territory, name, crews, random_day):
    day = random_day(territory, 2, crews)
    _, run = raced(Setup(day), name, 7, 1000)
    assert run.services == run_policy(day, name).services


def test_in_a_second_try_the_opponent_starts_from_the_same_position(road):
    setup = branch(run_policy(road, "gr0"), 5)
    assert Opponent(road, "replan", setup.start).catch_up(Exercise(setup).run).path.end == (5, 25)


@pytest.mark.parametrize("name", OPPONENTS)
@pytest.mark.parametrize(("until", "crews"), [(20, 1), (1000, 1), (20, 3)])
def test_the_race_is_told_again_from_the_run_alone(name, until, crews, random_day):
    setup = branch(run_policy(random_day(Segment(0, 10), 4, crews), "nearest"), 8)
    exercise, live = raced(setup, name, 3, until)
    exercise.end(Ending.TIME_CALLED)
    retold = opponent_run(exercise.run, name)
    assert retold.services == live.services
    assert retold.finished or retold.end == live.end == exercise.time
