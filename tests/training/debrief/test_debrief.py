from dataclasses import replace
from itertools import pairwise

import pytest

from optiwind_desktop.errors import Cancelled
from optiwind_desktop.game import Fire, Order
from optiwind_desktop.optimum import Solution, solve
from optiwind_desktop.policies import run_policy
from optiwind_desktop.training.debrief import advice as habits
from optiwind_desktop.training.debrief import words
from optiwind_desktop.training.debrief.debriefing import Debriefing, debrief
from optiwind_desktop.training.debrief.hindsight import hindsight
from optiwind_desktop.training.grading.turns import turns_of
from tests.debriefs import MILL, RIDGE, blunder, faultless, played, road
from tests.optimum.cases import brute_force, true_optimum
from tests.scenarios import TERRITORIES, random_day, restless_run
from tests.training.course import test_lessons as course


def still_possible(run, judgement):
    """The best final score from just before a decision, by brute force."""
    if judgement.index is not None:
        now = run.situation_before(judgement.index)
    elif judgement.known:
        now = run.situation_at(judgement.time)
    else:
        return true_optimum(run.scenario)
    served = [service.fire for service in now.served]
    left = [fire for fire in run.fires if fire not in served]
    return sum(fire.weight for fire in served) + brute_force(run.rules, now.place, now.free_at, left)


@pytest.mark.parametrize("kind", TERRITORIES)
def test_hindsight_losses_agree_with_brute_force(kind):
    drops = 0
    for seed in range(16):
        day = random_day(kind, seed, most=6)
        for run in (restless_run(day, seed), run_policy(day, "earliest"), solve(day).run):
            debriefing = debrief(run)
            levels = [*(still_possible(run, each) for each in debriefing.judgements), run.served_weight]
            expected = [high - low for high, low in pairwise(levels)]
            assert [each.loss for each in debriefing.hindsight] == pytest.approx(expected), seed
            assert sum(expected) == pytest.approx(true_optimum(day) - run.served_weight)
            assert sum(debriefing.causes.values()) == pytest.approx(sum(expected))
            assert all(each.proven for each in debriefing.hindsight)
            assert all(words.explanation(run, review).endswith(".") for review in debriefing.reviews)
            drops += sum(map(bool, expected))
    assert drops > 10


@pytest.mark.parametrize("kind", TERRITORIES)
def test_losses_add_up_even_when_every_search_is_feeble(kind, monkeypatch):
    monkeypatch.setattr("optiwind_desktop.training.debrief.hindsight.MOST_EFFORT", 0)
    improved = 0
    for seed in range(20):
        run = restless_run(day := random_day(kind, seed, most=14), seed)
        start = max(run, run_policy(day, "nearest"), key=lambda each: each.served_weight)
        feeble = Solution(start, start.served_weight, day.total_weight, proven=False)
        losses, solution = hindsight(run, turns_of(run), feeble, lambda share: None)
        assert all(each.loss >= 0 for each in losses)
        assert sum(each.loss for each in losses) == pytest.approx(solution.weight - run.served_weight)
        assert solution.run.served_weight == solution.weight <= solution.bound
        improved += solution.weight > start.served_weight
    assert improved


def test_the_opening_wait_is_a_decision_and_can_be_unlucky():
    run = played(road(Fire(0, 30, 5, name="Quarry", window=10)))
    opening = debrief(run).reviews[0]
    assert (opening.judgement.time, opening.judgement.known_loss, opening.hindsight.loss) == (0, 0, 5)
    assert (opening.judgement.grade, opening.verdict) == ("sound", "bad luck")
    assert "Nobody could know that Quarry (5) would appear at 14:30" in words.explanation(run, opening)


def test_the_gap_is_split_between_mistakes_and_bad_luck():
    debriefing = debrief(blunder())
    assert debriefing.causes == {"mistake": 5, "bad luck": 5}
    assert words.headline(debriefing) == "Saved 3 ha of 16 ha: 23% of the most that anyone could."
    assert words.account(debriefing).endswith("another 10 ha: 5 ha went to mistakes and 5 ha to bad luck.")
    assert (debriefing.deciding("mill"), debriefing.deciding("quarry")) == (1, 2)


def test_a_faultless_day_is_told_so():
    debriefing = debrief(faultless())
    assert words.headline(debriefing) == "Saved 13 ha of 16 ha: nobody could have saved more."
    assert not habits.advice(debriefing) and not words.caveats(debriefing)


def test_a_day_without_fires_has_its_opening_wait():
    debriefing = debrief(played(road()))
    assert [review.verdict for review in debriefing.reviews] == ["sound"]
    assert words.headline(debriefing) == "No fire came."


def test_an_unproved_optimum_is_said_to_be_so():
    debriefing = debrief(blunder())
    unproved = replace(debriefing, solution=replace(debriefing.solution, bound=15, proven=False))
    assert "of the best route found" in words.headline(unproved)
    assert "not proved: it lies between 13 ha and 15 ha" in words.caveats(unproved)[0]


def test_the_reports_add_up_to_the_result_with_the_grades_first():
    run, news = blunder(opponent="earliest"), []
    result, pieced = debrief(run, report=news.append), Debriefing(run)
    for changes in news:
        pieced = replace(pieced, **changes)
        assert pieced.judgements or not (pieced.rivals or pieced.solution)
    assert pieced == result and not result.doing
    assert [rival.driver.name for rival in result.rivals] == ["nearest", "gr0", "replan", "earliest"]


def test_it_can_be_cancelled():
    def stop(changes):
        if "rivals" in changes:
            raise Cancelled

    with pytest.raises(Cancelled):
        debrief(blunder(), report=stop)


@pytest.mark.parametrize(
    ("habit", "fires", "orders"),
    [
        (habits.LATE, [MILL], [(0, Order())]),
        (habits.LIGHT, [RIDGE, MILL], [(0, "ridge")]),
        (habits.HOPELESS, [replace(RIDGE, window=5), MILL], [(0, "ridge")]),
        (habits.WRONG_WAY_ROUND, [replace(RIDGE, window=50), MILL], [(0, "ridge")]),
        (habits.STUBBORN, [RIDGE, replace(MILL, time=1)], [(0, "ridge"), (1, "ridge")]),
        (habits.FICKLE, [MILL, replace(RIDGE, time=1)], [(0, "mill"), (1, "ridge")]),
        (habits.ONE_AT_A_TIME, [replace(RIDGE, weight=9), MILL, replace(MILL, id="twin")], [(0, "ridge")]),
        (habits.OFF_CENTRE, [RIDGE, Fire(0, 50, window=22)], [(0, "ridge")]),
    ],
)
def test_advice_names_the_habit_behind_a_loss(habit, fires, orders):
    [advice] = habits.advice(debrief(played(road(*fires), *orders)))
    assert advice.habit is habit and f"decision {advice.reviews[0].number}." in advice.detail


def test_the_costliest_mistake_is_the_one_that_lost_the_fire_not_one_that_risked_it():
    run = played(road(RIDGE, MILL, Fire(4, 1, 1, window=30)), (0, "ridge"), (1, "ridge"))
    assert words.worst_mistake(debrief(run)).startswith("The costliest was decision 2. Carrying on to Ridge")


@pytest.mark.parametrize("key", course.MISTAKES)
def test_the_debrief_agrees_with_the_course(key):
    assert not debrief(course.played(key, course.thoughtful)).mistakes
    [first, *_] = habits.advice(debrief(course.played(key, course.MISTAKES[key][0])))
    taught = {habit.lesson for habit in vars(habits).values() if isinstance(habit, habits.Habit)}
    assert first.habit.lesson == key or key not in taught
