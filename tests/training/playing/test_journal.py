import os
import random
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from optiwind_desktop.errors import InputError
from optiwind_desktop.training.playing.contest import challenge
from optiwind_desktop.training.playing.entries import Pause, SpeedChange
from optiwind_desktop.training.playing.exercise import Exercise
from optiwind_desktop.training.playing.journal import Journal, folder, unfinished
from optiwind_desktop.training.playing.setup import Pace, Setup

SAMPLES = Path(__file__).parents[2] / "samples"

PLAYER = """
import sys
from optiwind_desktop.training.playing.exercise import Exercise
from optiwind_desktop.training.playing.journal import Journal
from optiwind_desktop.training.course.lessons import find_lesson

exercise = Exercise(find_lesson("no-return").setup())
journal = Journal.begin(exercise)
exercise.send("west-farm")
exercise.next_turn()
exercise.send("mill-creek")
exercise.explain("the last one")
print("ordered", flush=True)
sys.stdin.read()
"""


@pytest.fixture(autouse=True)
def quick_disk(monkeypatch):
    monkeypatch.setattr(os, "fsync", lambda descriptor: None)


@pytest.fixture
def begun(road):
    exercise = Exercise(Setup(road, "Ana"))
    journal = Journal.begin(exercise)
    exercise.send("west")
    exercise.advance(5)
    exercise.checkpoint()
    journal.close()
    return journal.path


def test_a_killed_process_is_resumed_with_its_last_order_but_not_while_it_lives():
    with subprocess.Popen(
        [sys.executable, "-c", PLAYER], stdin=subprocess.PIPE, stdout=subprocess.PIPE
    ) as player:
        assert player.stdout.readline().strip() == b"ordered"
        assert Journal.abandoned() is None
        player.send_signal(getattr(signal, "SIGKILL", signal.SIGTERM))
    journal = Journal.abandoned()
    exercise = journal.resume()
    assert (exercise.time, exercise.run.decisions[-1].order.reason) == (18, "the last one")
    exercise.advance()
    assert exercise.run.served_weight == 15
    journal.discard()
    assert not list(folder().iterdir())


def resumed_after_every_step(setup, seed, fidget, story):
    rng, twin_rng = random.Random(seed), random.Random(seed)
    exercise, twin = (Exercise(setup, stopwatch=lambda: 0) for _ in range(2))
    journal = Journal.begin(exercise)
    for _ in range(12):
        step = setup.scenario.rules.crossing / 4
        for each, own_rng in ((exercise, rng), (twin, twin_rng)):
            each.advance(each.time + step, halt=True)
            if not each.finished:
                fidget(each, own_rng)
        if exercise.finished:
            break
        exercise.checkpoint()
        journal.close()
        journal = Journal.abandoned()
        exercise = journal.resume(stopwatch=lambda: 0)
        assert story(exercise.run) == story(twin.run)
    journal.close()
    exercise.advance()
    twin.advance()
    assert story(exercise.run) == story(twin.run)


@pytest.mark.parametrize("crews", [1, 3])
@pytest.mark.parametrize("seed", range(4))
def test_resuming_after_every_step_changes_nothing(territory, seed, crews, random_day, fidget, story):
    resumed_after_every_step(Setup(random_day(territory, seed, crews)), seed, fidget, story)


@pytest.mark.parametrize("seed", range(5))
def test_an_adversary_is_resumed_too(seed, fidget, story):
    resumed_after_every_step(challenge("small-delay", 5, "1/8"), seed, fidget, story)


def test_a_torn_last_line_is_dropped_and_written_over(begun):
    with begun.open("ab") as file:
        file.write(b'{"draft": {"time": 5, "kno')
    for expected in (["west"], ["west", "east"]):
        journal = Journal.abandoned()
        exercise = journal.resume()
        assert [fire.id for fire in exercise.plan_of()] == expected
        exercise.queue("east")
        journal.close()


def test_only_one_program_gets_an_abandoned_journal(begun):
    assert unfinished().startswith("Road, Ana, ")
    first = Journal.abandoned()
    assert (first.path, Journal.abandoned(), unfinished()) == (begun, None, "")
    first.close()


@pytest.mark.parametrize(
    "damage",
    [
        b"{order",
        b"\0" * 40,
        b"",
        b"[1]",
        b"\xff\xfe",
        b'{"order": {"time": 1, "known": 2, "target": "nowhere"}}',
        b'{"draft": {"time": 5, "known": 2, "target": "nowhere"}}',
        b'{"fire": {"at": 1, "time": 9, "id": "x"}, "ahead_of": "nowhere"}',
    ],
)
def test_a_damaged_line_loses_only_what_follows_it(begun, damage):
    original = begun.read_bytes() + damage + b'\n{"time": 17}\n'
    begun.write_bytes(original)
    journal = Journal.abandoned()
    exercise = journal.resume()
    assert (exercise.time, exercise.order_of().target) == (5, "west")
    assert "line 5" in journal.damage
    assert begun.with_suffix(".damaged").read_bytes() == original
    exercise.queue("east")
    journal.close()
    journal = Journal.abandoned()
    assert ([fire.id for fire in journal.resume().plan_of()], journal.damage) == (["west", "east"], "")
    journal.close()


def test_a_journal_whose_first_line_is_damaged_is_kept_but_not_offered_again(begun):
    begun.write_bytes(begun.read_bytes().replace(b'{"format"', b"{format", 1))
    journal = Journal.abandoned()
    with pytest.raises(InputError, match=begun.name):
        journal.resume()
    journal.set_aside()
    assert Journal.abandoned() is None
    assert begun.with_suffix(".damaged").exists()


def test_resuming_keeps_when_it_started_and_all_that_was_irregular(road):
    exercise = Exercise(Setup(road, pace=Pace.CLOCK), started="2020-02-03T04:05:06+01:00")
    journal = Journal.begin(exercise)
    exercise.open_instructor_window()
    exercise.send_message("Wind rising")
    exercise.log(Pause(0))
    exercise.log(SpeedChange(0, 60))
    journal.close()
    journal = Journal.abandoned()
    resumed = journal.resume()
    journal.close()
    assert resumed.run.about == exercise.run.about
    assert resumed.run.about["started"] == "2020-02-03T04:05:06+01:00"
    assert (resumed.logbook.messages, resumed.logbook.crossing_seconds) == ([(0, "Wind rising")], 60)


def test_an_exercise_goes_on_when_its_journal_cannot_be_written(road):
    folder().parent.mkdir()
    folder().write_text("a file in the folder's place")
    exercise = Exercise(Setup(road))
    journal = Journal.begin(exercise)
    exercise.send("west")
    exercise.advance()
    assert "cannot be written" in journal.failure
    assert exercise.run.served_weight == 6


def test_a_journal_of_version_1_still_resumes():
    folder().mkdir(parents=True)
    shutil.copy(SAMPLES / "journal-1.jsonl", folder() / "20250801-130005-0a1b2c3d.jsonl")
    journal = Journal.abandoned()
    exercise = journal.resume()
    journal.close()
    run = exercise.run
    assert run.about["started"].startswith("2025-08-01T13:00:05")
    assert (run.end, run.decisions[0].order.reason, run.notes[0].text) == (18, "it cannot wait", "well done")
    exercise.advance()
    assert [(fire.label, fire.release) for fire in exercise.run.fires] == [
        ("West", 0),
        ("East", 0),
        ("Extra", 50),
    ]
    assert exercise.run.served_weight == 15


def test_a_journal_of_version_2_resumes_with_every_crews_orders():
    folder().mkdir(parents=True)
    shutil.copy(SAMPLES / "journal-2.jsonl", folder() / "any.jsonl")
    journal = Journal.abandoned()
    exercise = journal.resume()
    journal.close()
    assert (journal.damage, exercise.time, exercise.order_of("H1").target) == ("", 20, "peak")
    exercise.advance()
    run = exercise.run
    served = [(run.crew_of(fire.id).id, fire.id, time) for fire, time in run.services]
    assert served == [("E1", "west", 5), ("E2", "east", 10), ("E1", "barn", 22), ("H1", "peak", 24)]
    assert (run.about["pauses"], run.about["speed_changes"], run.fires[-1].access) == ("1", "1", "ground")
