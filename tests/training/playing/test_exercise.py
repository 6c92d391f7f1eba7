import random
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

import pytest

from optiwind_desktop.errors import InputError
from optiwind_desktop.files import load_run, save
from optiwind_desktop.game import Driver, Fire, Scenario
from optiwind_desktop.territory import Segment
from optiwind_desktop.training.playing.circumstances import Ending, circumstances_of
from optiwind_desktop.training.playing.exercise import Exercise
from optiwind_desktop.training.playing.setup import Assistance, Setup


def served(exercise):
    return [(service.fire.id, service.time) for service in exercise.run.services]


def test_a_queue_is_worked_through_without_stopping_the_turn(road):
    exercise = Exercise(Setup(road))
    exercise.send("west")
    exercise.queue("east")
    assert exercise.next_turn()
    assert served(exercise) == [("west", 18), ("east", 44)]
    assert [each.order.standing for each in exercise.run.decisions] == [False, True, True]


def test_queueing_a_fire_twice_drops_it(road):
    exercise = Exercise(Setup(road))
    for fire in ("west", "east", "west"):
        exercise.queue(fire)
    assert [fire.id for fire in exercise.plan_of()] == ["east"]


def test_a_queued_fire_that_has_gone_out_of_reach_is_skipped(road):
    exercise = Exercise(Setup(road))
    exercise.send("east")
    exercise.queue("west")
    exercise.advance(20)
    assert exercise.situation.place == 28


def test_an_order_changed_before_the_clock_moves_leaves_no_trace(road):
    exercise = Exercise(Setup(road))
    exercise.send("east")
    exercise.send("west")
    exercise.advance(1)
    assert [each.order.target for each in exercise.run.decisions] == ["west"]


def test_the_crew_waits_where_it_is_sent_and_holds_where_it_is(road):
    exercise = Exercise(Setup(road))
    exercise.wait_at(25)
    exercise.advance(8)
    assert exercise.situation.place == 25
    exercise.wait_at(10)
    exercise.advance(11)
    exercise.hold()
    exercise.advance(20)
    assert exercise.situation.place == 22


def test_the_time_to_decide_runs_from_the_event_to_the_order(road):
    seconds = [100.0]
    exercise = Exercise(Setup(road), stopwatch=lambda: seconds[0])
    seconds[0] += 7.5
    exercise.send("west")
    seconds[0] += 60
    exercise.next_turn()
    seconds[0] += 2
    exercise.send("east")
    assert [each.order.seconds for each in exercise.run.decisions] == [7.5, 2]


def test_a_reason_can_be_attached_to_an_order_long_after_it_was_given(road):
    exercise = Exercise(Setup(road))
    exercise.send("west")
    exercise.next_turn()
    exercise.send("east")
    exercise.explain("it is all that is left")
    exercise.explain("it could not wait", 0)
    exercise.advance()
    assert [each.order.reason for each in exercise.run.decisions[:2]] == [
        "it could not wait",
        "it is all that is left",
    ]


def test_going_on_unchanged_after_a_turn_is_the_trainees_own_decision():
    exercise = Exercise(Setup(Scenario(Segment(0, 40), [Fire(0, 0), Fire(40, 5)])))
    exercise.send("f1")
    exercise.next_turn()
    exercise.next_turn()
    kept = exercise.run.decisions[1]
    assert (kept.time, kept.order.target, kept.order.standing) == (5, "f1", False)


@pytest.mark.parametrize(("assistance", "stop"), [(Assistance.AIDS, 6), (Assistance.NONE, 70)])
def test_a_waiting_crew_is_stopped_at_its_last_chance_only_with_aids(road, assistance, stop):
    exercise = Exercise(
        Setup(replace(road, base=20, fires=[*road.fires[:2], Fire(0, 70)]), assistance=assistance)
    )
    assert exercise.next_turn()
    assert exercise.time == stop


def test_leaving_at_the_last_chance_is_in_time(territory):
    exercise = Exercise(Setup(Scenario(territory, [Fire(territory.ends[0], 0)])))
    exercise.next_turn()
    exercise.send("f1")
    exercise.advance()
    [service] = exercise.run.services
    assert service.time == pytest.approx(service.fire.deadline)


def test_a_growing_run_holds_no_fire_that_is_still_being_assessed(road):
    exercise = Exercise(Setup(replace(road, delay=10)))
    exercise.advance(9)
    assert [fire.id for fire in exercise.run.scenario.fires] == ["west"]
    with pytest.raises(InputError, match="not burning"):
        exercise.send("east")


def test_the_run_says_who_played_and_under_what_conditions(road):
    exercise = Exercise(
        Setup(road, " Ana  Ruiz ", assistance=Assistance.HINTS, opponent="gr0", lesson="terrain")
    )
    exercise.advance()
    run = exercise.run
    assert run.driver == Driver("Ana Ruiz", "person")
    expected = {"pace": "turns", "assistance": "hints", "opponent": "gr0", "lesson": "terrain"}
    assert {key: value for key, value in run.about.items() if key != "started"} == expected


@pytest.mark.parametrize(("ending", "complete"), [(Ending.TIME_CALLED, True), (Ending.STOPPED_EARLY, False)])
def test_a_run_that_is_cut_short_ends_at_that_instant_and_says_who_ended_it(road, ending, complete, tmp_path):
    exercise = Exercise(Setup(road))
    exercise.advance(3)
    exercise.send("west")
    exercise.end(ending)
    exercise.advance()
    save(exercise.run, tmp_path / "run.json")
    run = load_run(tmp_path / "run.json")
    facts = circumstances_of(run)
    assert (run.end, run.served_weight, run.total_weight, run.decisions[-1].order.target) == (
        3,
        0,
        15,
        "west",
    )
    assert (facts.ending, facts.ended_at, facts.complete, facts.fires_in_day) == (ending, 3, complete, 3)
    with pytest.raises(InputError, match="over"):
        exercise.hold()


def test_a_fire_reported_now_comes_ahead_of_the_queue_in_the_saved_run_too(tmp_path):
    waiting = [Fire(5, minute, id=f"w{minute}") for minute in range(6)]
    exercise = Exercise(Setup(Scenario(Segment(0, 40), waiting, delay=10)))
    exercise.advance(12)
    first = exercise.report(Fire(35, 12, 50))
    second = exercise.report(Fire(30, 12, 50))
    exercise.report(waiting[5], at_once=True)
    exercise.advance()
    save(exercise.run, tmp_path / "run.json")
    releases = [(fire.id, fire.release) for fire in load_run(tmp_path / "run.json").fires]
    assert releases[2:6] == [(first.id, 20), (second.id, 30), ("w5", 40), ("w2", 50)]


def test_a_fire_reported_now_still_waits_for_the_delay(road):
    exercise = Exercise(Setup(replace(road, delay=10)))
    exercise.advance(12)
    fire = exercise.report(Fire(35, exercise.time, 50))
    assert len(exercise.situation.released) == 2
    exercise.advance()
    assert exercise.run.fire(fire.id).release == 20


def test_with_no_delay_a_fire_reported_now_is_there_at_once(road):
    exercise = Exercise(Setup(road))
    exercise.advance(12)
    fire = exercise.report(Fire(35, exercise.time))
    assert exercise.situation.option(fire.id).arrival == 27


def test_a_coming_fire_can_be_changed_or_cancelled_but_not_one_that_has_been_seen(road):
    exercise = Exercise(Setup(road))
    exercise.advance(5)
    exercise.report(Fire(0, 30, 11, "late"))
    assert [(f.id, f.release, f.weight) for f in exercise.day.coming(exercise.situation.released)] == [
        ("late", 30, 11)
    ]
    for rewrite in (lambda: exercise.cancel("west"), lambda: exercise.report(Fire(0, 30, 1, "east"))):
        with pytest.raises(InputError, match="no longer to come"):
            rewrite()
    with pytest.raises(InputError, match="in the past"):
        exercise.report(Fire(0, 4, 1, "late"))
    exercise.cancel("late")
    exercise.advance()
    assert [fire.id for fire in exercise.run.fires] == ["west", "east"]


def test_an_exercise_held_open_for_a_fire_that_never_came_still_saves_and_opens(road, tmp_path):
    exercise = Exercise(Setup(replace(road, fires=road.fires[:1])))
    exercise.held_open = True
    exercise.send("west")
    exercise.advance(200)
    exercise.wait_at(30)
    exercise.note("nothing more")
    exercise.advance(300)
    assert not exercise.finished
    exercise.end(Ending.TIME_CALLED)
    save(exercise.run, tmp_path / "run.json")
    run = load_run(tmp_path / "run.json")
    assert (run.served_weight, run.end, [note.text for note in run.notes]) == (6, 18, ["nothing more"])
    assert "ended" not in run.about


@pytest.mark.parametrize("crews", [1, 3])
@pytest.mark.parametrize("seed", range(5))
def test_any_play_gives_one_result_at_any_frame_rate_and_saves_as_it(
    territory, seed, crews, random_day, fidget, story, tmp_path
):
    def played(frames):
        exercise = Exercise(Setup(random_day(territory, seed, crews)), stopwatch=lambda: 0)
        rng = random.Random(seed)
        for step in range(60):
            if not exercise.finished:
                fidget(exercise, rng)
            for frame in range(1, frames + 1):
                exercise.advance(territory.number(step + Fraction(frame, frames)))
        exercise.advance()
        return exercise.run

    run = played(1)
    assert story(played(7)) == story(run)
    assert all(b.release - a.release >= run.rules.delay - 1e-9 for a, b in pairwise(run.fires))
    save(run, tmp_path / "run.json")
    assert story(load_run(tmp_path / "run.json")) == story(run)
