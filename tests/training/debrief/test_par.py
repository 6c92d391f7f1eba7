"""Runs whose debrief a trainer once could not have shown to a class."""

from dataclasses import replace
from fractions import Fraction

import pytest

from optiwind_desktop.adversaries import duel
from optiwind_desktop.game import Crew, Fire, Order, Scenario
from optiwind_desktop.policies import run_policy
from optiwind_desktop.territory import Segment
from optiwind_desktop.training.course.lessons import find_lesson
from optiwind_desktop.training.debrief import summary
from optiwind_desktop.training.debrief.data import debrief_run
from optiwind_desktop.training.debrief.debriefing import debrief
from optiwind_desktop.training.debrief.findings import findings
from optiwind_desktop.training.playing.circumstances import Ending
from optiwind_desktop.training.playing.exercise import Exercise
from optiwind_desktop.training.playing.setup import Setup
from tests.debriefs import MILL, RIDGE, UNITS, blunder, cut_short, faultless, played, road
from tests.trainees import VICES, Trainee, habits_of, played_by, study_day
from tests.training.course import test_lessons as course


def habit(run):
    [found] = debrief_run(run).habits
    return found


def test_the_right_order_is_not_marked_down_when_time_is_called_at_once():
    exercise = Exercise(find_lesson("no-return").setup())
    course.thoughtful(exercise, exercise.situation)
    exercise.end(Ending.TIME_CALLED)
    result = debrief_run(exercise.run)
    assert (result.mistakes, result.habits, result.par, result.complete) == (0, [], 0, True)
    assert {decision["clock"] for decision in result.decisions} == {"13:00"}
    assert str(result).startswith("Time was called at 13:00.") and "%" not in str(result)


def test_every_run_compared_is_cut_at_the_same_instant():
    debriefing = debrief(cut_short(faultless(opponent="replan"), 55, "called"))
    shown = summary.compared(debriefing)
    assert {each.run.end for each in shown} == {55} and len(shown) == 6
    assert (debriefing.par.weight, debriefing.solution.weight) == (8, 13)


def test_serving_the_first_fire_and_stopping_is_incomplete():
    exercise = Exercise(Setup(road(*(Fire(20 + n % 2, 30 * n + 1, window=9) for n in range(135)))))
    exercise.advance(2)
    exercise.end(Ending.STOPPED_EARLY)
    result = debrief_run(exercise.run)
    assert (result.served_weight, result.complete) == (1, False)
    assert str(result).startswith("Incomplete: stopped at 14:02, after 1 of 135 fires.")
    assert "best possible was" not in str(result) and "incomplete" in repr(result)


def test_never_moving_back_is_a_habit_and_not_bad_luck():
    result = debrief_run(course.played("where-to-wait", course.stays_put))
    assert result.served_weight < result.par == 18 and result.luck == 0
    assert [(each["kind"], each["lesson"]) for each in result.habits] == [("cover", "where-to-wait")]
    assert (
        not any(decision["bad_luck"] for decision in result.decisions) and "luck" not in str(result).lower()
    )


def test_luck_is_only_what_par_lost_too():
    """Nobody who waits in the middle is in time for the second fire."""
    result = debrief_run(played(road(MILL, Fire(40, 90, 5, window=10)), (0, "mill"), (16, Order(place=20))))
    assert (result.served_weight, result.par, result.optimum, result.luck) == (8, 8, 13, 5)
    assert "Another 5 ha was lost to bad luck" in str(result)


def test_a_shortfall_with_no_fault_behind_it_is_said_to_be_so():
    """Either first fire saves 8. Only from par's is the last in reach."""
    day = road(
        replace(MILL, at=10, window=10), replace(MILL, id="east", at=30, window=10), Fire(0, 10, window=10)
    )
    result = debrief_run(played(day, (0, "east")))
    assert (result.par, result.findings) == (9, [])
    assert "Par saved 1 ha more, by choices that looked equal at the time." in str(result)


def test_driving_to_a_fire_out_of_reach_is_a_wasted_trip():
    found = habit(played(road(Fire(40, 0, 5, "far", "Far", window=20), base=5), (0, "far")))
    assert (found["kind"], found["time"]) == ("wasted-trip", 0)
    assert "Far (5), which it could not reach in time, and travelled 35 km in vain" in found["text"]


def test_a_slip_of_the_hand_that_is_taken_back_is_no_habit():
    day = road(Fire(40, 0, 5, "far", window=15), MILL)
    assert habits_of(played(day, (0, "far"), ("1/4", "mill"))) == []


def test_turning_eight_times_and_reaching_nothing_is_wavering():
    day = road(Fire(0, 0, 4, "west", window=30), Fire(40, 0, 4, "east", window=30))
    run = played(day, *((2 * turn, ("west", "east")[turn % 2]) for turn in range(9)))
    [found] = [each for each in debrief_run(run).habits if each["kind"] == "wavering"]
    assert not run.services and "8 times" in found["text"]


def test_a_right_turn_before_a_spell_of_wavering_is_not_blamed():
    fires = Fire(15, 0, 1, "small", window=6), Fire(40, 1, 4, "east", window=22)
    day = road(*fires, Fire(0, 2, 4, "west", window=30))
    turns = [(2 + 2 * turn, ("west", "east")[turn % 2]) for turn in range(5)]
    debriefing = debrief(played(day, (0, "small"), (1, "east"), *turns))
    [spell] = next(each.episodes for each in debriefing.habits if each.kind == "wavering")
    assert (spell.start, spell.left.id, debriefing.judgements[1].grade) == (2, "east", "sound")


def test_a_fire_lost_on_a_mistaken_trip_is_put_down_to_the_order_and_not_to_a_later_event():
    """B finishes its work while A is on its way to the lighter fire. Only A could reach the heavy one."""
    fires = Fire(10, 0, 8, "heavy", window=20), Fire(30, 0, 1, "light", window=10)
    day = road(*fires, Fire(40, 0, 1, "b", on_scene=3), crews=[Crew("A", base=20), Crew("B", base=39)])
    debriefing = debrief(played(day, (0, Order("light", crew="A")), (0, Order("b", crew="B"))))
    assert debriefing.run.no_return(debriefing.run.fire("heavy")) == 5
    assert debriefing.judgements[debriefing.deciding("heavy") - 1].time == 0


def test_parking_among_open_fires_is_idle_even_if_all_are_saved_later():
    day = road(*(Fire(Fraction(42 + n, 2), 0, window=200) for n in range(30)))
    run = played(day, (0, Order()), (40, "f30"))
    found = habit(run)
    assert len(run.services) == 30 and found["kind"] == "idle" and "stood idle for 40 min" in found["text"]


def two_crews(*fires):
    return road(*fires, crews=[Crew("A", base=20), Crew("B", base=21)])


def test_two_crews_for_one_fire_while_another_waits_is_doubling():
    day = two_crews(replace(RIDGE, window=12), MILL)
    result = debrief_run(played(day, (0, Order("mill", crew="A")), (0, Order("mill", crew="B"))))
    [found] = [each for each in result.habits if each["kind"] == "doubling"]
    assert "both heading for Mill Creek (8), while nobody was sent to Ridge (3)" in found["text"]
    assert found["cost"] == 3


def test_orders_given_to_several_crews_at_one_instant_are_graded_together():
    day = two_crews(replace(RIDGE, window=12), MILL)
    result = debrief_run(played(day, (0, Order("ridge", crew="B")), (0, Order("mill", crew="A"))))
    assert [each["grade"] for each in result.decisions if each["time"] == 0] == ["sound"]


@pytest.mark.parametrize(("window", "idle"), [(60, False), (20, True)])
def test_a_crew_may_be_kept_back_only_if_another_will_be_in_time(window, idle):
    day = two_crews(MILL, replace(RIDGE, weight=9, window=window))
    run = played(day, (0, Order("mill", crew="A", then=("ridge",))), (16, Order(place=28, crew="A")))
    spells = [each for each in debrief_run(run).habits if each["kind"] == "idle" and each["time"] == 0]
    assert bool(spells) is idle


def test_keeping_to_a_bad_order_counts_under_the_fault_that_gave_it():
    day = road(MILL, replace(RIDGE, time=1), Fire(28, "3/2", 1, window=30))
    [finding] = findings(debrief(played(day, (0, "mill"), (1, "ridge"))))
    assert (finding.name, finding.decisions) == ("Turned too soon: 2 mistakes", (2, 3))


def test_one_turn_that_lost_a_fire_is_told_in_plain_words():
    [finding] = findings(debrief(played(road(MILL, replace(RIDGE, time=1)), (0, "mill"), (1, "ridge"))))
    assert finding.seen == (
        "Decision 2: At 14:01 the crew was turned from Mill Creek (8), which it would have reached in time, "
        "to a newer fire, Ridge (3). Mill Creek (8) was lost."
    )


def test_a_turn_that_lost_a_fire_is_a_finding_even_if_it_gave_up_little():
    day = road(Fire(10, 0, 20, "old", window=12), Fire(30, 1, 19, "new", window=12))
    debriefing = debrief(played(day, (0, "old"), (1, "new")))
    [finding] = findings(debriefing)
    assert (debriefing.mistakes, finding.name, finding.cost) == ([], "Turned too soon: a small loss", 1)


def test_turning_a_crew_and_sending_none_in_its_place_is_named_as_the_turn():
    """Only A can reach the new fire, and B could have taken over the old one."""
    fires = Fire(10, 0, 5, "old", window=12), Fire(28, 1, 9, "new", window=10)
    day = road(*fires, crews=[Crew("A", base=20), Crew("B", base=0)])
    found = findings(debrief(played(day, (0, Order("old", crew="A")), (1, Order("new", crew="A")))))
    [finding] = [each for each in found if each.name.startswith("Turned too soon")]
    assert "A was turned from" in finding.seen and "another crew can take one" in finding.advice.how


def test_poor_cover_is_shown_at_the_decision_that_left_the_crew_standing():
    fires = Fire(38, 0, 1, "a", on_scene=5), Fire(39, 0, 1, "b", on_scene=8), Fire(2, 60, 9)
    day = road(*fires, window=22, crews=[Crew("A", base=30), Crew("B", base=30)])
    result = debrief_run(played(day, (0, Order("a", crew="A")), (0, Order("b", crew="B"))))
    [found] = result.habits
    decision = result.decisions[found["decision"] - 1]
    assert (found["kind"], found["time"], found["cost"]) == ("cover", 13, 9)
    assert (decision["time"], decision["order"]) == (13, "Hold A in position")


def test_a_promise_that_is_worth_nothing_excuses_nothing():
    """Heaviest first saves 3 where 5 could be saved, and promises one fire in n."""
    fires = [Fire(-1, 0, 3, "heavy"), Fire("1/2", 0, 2), Fire(1, 0, 2)]
    for count, grade in ((3, "defensible"), (135, "mistake")):
        day = Scenario(Segment(-1, 1), fires, base="1/4", max_fires=count)
        assert debrief_run(played(day, (0, "heavy"))).decisions[0]["grade"] == grade


def test_many_small_losses_of_one_kind_add_up_to_a_finding():
    fires = []
    orders = []
    for n in range(4):
        fires += [Fire(15, 20 * n, 20, window=5), Fire(25, 20 * n, 19, f"light{n}", window=5)]
        orders += [(20 * n, f"light{n}"), (20 * n + 5, Order(place=20))]
    debriefing = debrief(played(road(*fires), *orders))
    [finding] = findings(debriefing)
    assert (debriefing.mistakes, finding.name, finding.cost) == ([], "Lighter fire chosen: small losses", 4)


def test_a_run_with_no_orders_is_said_to_be_so():
    assert str(debrief_run(played(blunder().scenario))).startswith("No orders were given. Saved nothing")


@pytest.mark.parametrize("policy", ["gr0", "al1"])
def test_an_adversarys_work_is_measured_against_its_bound_and_not_called_luck(policy):
    run = duel("medium-delay", policy, 4, Fraction(1, 2))
    result = debrief_run(run)
    assert (result.luck, result.habits) == (0, []) and result.par < 0.3 * run.total_weight
    assert "the adversary's bound" in str(result) and "luck" not in str(result).lower()
    assert not any(decision["bad_luck"] for decision in result.decisions)


def test_par_is_the_better_of_the_two_planners():
    day = replace(study_day(3, crews=4, fires=10), units=UNITS)
    best = max(run_policy(day, name).served_weight for name in ("replan", "lookahead"))
    assert debrief_run(run_policy(day, "nearest"), seconds=0).par == best


@pytest.mark.parametrize("crews", [1, 4])
def test_each_vice_is_named_where_it_cost_something_and_a_good_trainee_is_spared(crews):
    """A small version of tests/benchmarks/grades.py."""
    named = []
    charged = []
    for seed in range(4 if crews == 1 else 2):
        day = study_day(seed, crews, fires=14)
        good = played_by(Trainee(), day)
        charged += habits_of(good)
        for trainee, kind in VICES.values():
            if kind == "doubling" and crews == 1:
                continue
            run = played_by(trainee(), day)
            if run.served_weight < good.served_weight - 1e-9:
                named.append(kind in habits_of(run))
    assert len(named) >= 4 and sum(named) >= len(named) - 1 and len(charged) <= 1
