"""Whatever is done with several crews, and whenever it is ended, the debrief adds up and can be told."""

import random

import pytest

from optiwind_desktop.training.debrief import summary
from optiwind_desktop.training.debrief.data import debrief_run
from optiwind_desktop.training.debrief.moment import decision_moment
from optiwind_desktop.training.playing.circumstances import Ending
from optiwind_desktop.training.playing.exercise import Exercise
from optiwind_desktop.training.playing.setup import Pace, Setup
from tests.optimum.cases import true_team_optimum
from tests.scenarios import TERRITORIES, random_team_day, restless_run

SEEDS = 4


def check(run):
    result = debrief_run(run, seconds=2)
    debriefing = result.debriefing
    final_costs = [decision["hindsight_loss"] for decision in result.decisions]
    assert min(final_costs) >= 0
    assert sum(final_costs) == pytest.approx(result.optimum - result.served_weight)
    assert result.luck == pytest.approx(result.optimum - max(result.par, result.served_weight))
    assert all(
        each["explanation"].endswith(".") and each["time"] <= float(run.end) for each in result.decisions
    )
    assert all(each["cost"] <= float(debriefing.gap) for each in result.findings)
    assert all(decision_moment(run, review).time <= run.end for review in debriefing.reviews)
    return result


@pytest.mark.parametrize("kind", TERRITORIES)
def test_a_restless_team_is_held_to_the_true_optimum(kind):
    habits = 0
    for seed in range(SEEDS):
        day = random_team_day(kind, seed, most=6)
        result = check(restless_run(day, seed))
        assert result.optimum == pytest.approx(float(true_team_optimum(day))), seed
        habits += len(result.habits)
    assert habits


@pytest.mark.parametrize("kind", TERRITORIES)
def test_an_exercise_ended_at_any_instant_is_compared_at_that_instant(kind, fidget):
    for seed in range(SEEDS):
        rng = random.Random(seed)
        day = random_team_day(kind, seed, most=7)
        exercise = Exercise(Setup(day, pace=rng.choice(list(Pace)), opponent="nearest"))
        for _ in range(rng.randrange(14)):
            if not exercise.finished:
                fidget(exercise, rng)
                exercise.advance(exercise.time + day.rules.crossing * rng.randint(1, 4) / 8)
        if not exercise.finished:
            exercise.end(Ending.TIME_CALLED)
        run = exercise.run
        compared = summary.compared(check(run).debriefing)
        assert run.finished or {each.run.end for each in compared} == {run.end}, seed
