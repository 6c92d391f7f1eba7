from dataclasses import replace
from itertools import pairwise

import pytest

from optiwind_desktop.errors import Cancelled
from optiwind_desktop.game import Fire, Order
from optiwind_desktop.optimum import Solution, solve
from optiwind_desktop.policies import run_policy
from optiwind_desktop.training.debrief import advice, summary, words
from optiwind_desktop.training.debrief.debriefing import Debriefing, debrief
from optiwind_desktop.training.debrief.findings import findings
from optiwind_desktop.training.debrief.hindsight import hindsight
from optiwind_desktop.training.grading.turns import turns_of
from tests.debriefs import MILL, RIDGE, blunder, faultless, played, road
from tests.optimum.cases import brute_force, true_optimum
from tests.scenarios import TERRITORIES, random_day, restless_run
from tests.training.course import test_lessons as course


def still_possible(run, judgement):
    """The best final score from just before a decision, by brute force."""
    state = judgement.time, judgement.known
    if judgement.main.decision is not None:
        served = run.decisions[judgement.main.decision].served
        alike = (
            n
            for n, each in enumerate(run.decisions)
            if (each.time, each.known, each.served) == (*state, served)
        )
        now = run.situation_before(next(alike))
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
            assert debriefing.short_of_par + debriefing.luck == pytest.approx(sum(expected))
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


def test_what_par_saved_is_never_called_luck():
    """Par takes Mill Creek, and is then in time for Quarry."""
    debriefing = debrief(blunder())
    assert (debriefing.par.weight, debriefing.short_of_par, debriefing.luck) == (13, 10, 0)
    assert (
        summary.headline(debriefing)
        == "Saved 3 of 16 ha, against a par of 13 ha. The best possible was 13 ha."
    )
    assert "luck" not in summary.account(debriefing).lower() and not debriefing.tally["bad luck"]
    assert (debriefing.deciding("mill"), debriefing.deciding("quarry")) == (1, 2)


def test_a_faultless_day_is_told_so():
    debriefing = debrief(faultless())
    assert (
        summary.headline(debriefing)
        == "Saved 13 of 16 ha, against a par of 13 ha. The best possible was 13 ha."
    )
    assert not findings(debriefing) and not summary.caveats(debriefing)


def test_a_day_without_fires_has_its_opening_wait():
    debriefing = debrief(played(road()))
    assert [review.verdict for review in debriefing.reviews] == ["sound"]
    assert summary.headline(debriefing) == "No fire came."


def test_an_unproved_optimum_is_said_to_be_so():
    debriefing = debrief(blunder())
    unproved = replace(debriefing, solution=replace(debriefing.solution, bound=15, proven=False))
    assert "The best found was 13 ha." in summary.headline(unproved)
    assert "not proved: it lies between 13 ha and 15 ha" in summary.caveats(unproved)[0]


def test_the_reports_add_up_to_the_result_with_the_grades_first():
    run, news = blunder(opponent="nearest"), []
    result, pieced = debrief(run, report=news.append), Debriefing(run)
    for changes in news:
        pieced = replace(pieced, **changes)
        assert pieced.judgements or not (pieced.rivals or pieced.solution)
    assert pieced == result and not result.doing
    assert [rival.driver.name for rival in result.rivals] == ["nearest", "gr0", "replan", "lookahead"]
    assert result.opponent.driver.name == "nearest"


def test_it_can_be_cancelled():
    def stop(changes):
        if "rivals" in changes:
            raise Cancelled

    with pytest.raises(Cancelled):
        debrief(blunder(), report=stop)


@pytest.mark.parametrize(
    ("habit", "fires", "orders"),
    [
        (advice.LATE, [replace(MILL, window=17)], [(0, Order())]),
        (advice.LIGHT, [RIDGE, MILL], [(0, "ridge")]),
        (advice.HOPELESS, [replace(RIDGE, window=5), MILL], [(0, "ridge")]),
        (advice.WRONG_WAY_ROUND, [replace(RIDGE, window=50), MILL], [(0, "ridge")]),
        (advice.STUBBORN, [RIDGE, replace(MILL, time=1)], [(0, "ridge"), (1, "ridge")]),
        (advice.FICKLE, [MILL, replace(RIDGE, time=1)], [(0, "mill"), (1, "ridge")]),
        (advice.ONE_AT_A_TIME, [replace(RIDGE, weight=9), MILL, replace(MILL, id="twin")], [(0, "ridge")]),
        (advice.HABIT_ADVICE["cover"], [replace(RIDGE, window=22), Fire(0, 50, window=22)], [(0, "ridge")]),
    ],
)
def test_advice_names_the_habit_behind_a_loss(habit, fires, orders):
    [finding] = findings(debrief(played(road(*fires), *orders)))
    assert finding.advice is habit and f"decision {finding.example}." in finding.remedy


def test_the_costliest_mistake_is_the_one_that_lost_the_fire_not_one_that_risked_it():
    run = played(road(RIDGE, MILL, Fire(4, 1, 1, window=30)), (0, "ridge"), (1, "ridge"))
    assert findings(debrief(run))[0].seen.startswith("Decision 2: Keeping on to Ridge")


@pytest.mark.parametrize(
    "key", ["no-return", "heavy-or-near", "two-in-one", "where-to-wait", "changing-your-mind", "move-up"]
)
def test_a_lesson_that_is_failed_is_the_one_that_the_debrief_points_to(key):
    failed = debrief(course.played(key, course.MISTAKES[key][0]))
    assert summary.account(failed).startswith("Lesson not passed.")
    assert findings(failed)[0].advice.lesson == key
