import json
from dataclasses import replace
from pathlib import Path

import pytest

from optiwind_desktop.errors import InputError
from optiwind_desktop.policies import run_policy
from optiwind_desktop.training.playing.assignment import hand_out, load_exercise
from optiwind_desktop.training.playing.branch import branch
from optiwind_desktop.training.playing.contest import challenge
from optiwind_desktop.training.playing.exercise import Exercise
from optiwind_desktop.training.playing.journal import Journal
from optiwind_desktop.training.playing.setup import Assistance, Pace, Setup

SAMPLE = Path(__file__).parents[2] / "samples" / "exercise-1.json"


def test_a_handed_out_exercise_keeps_all_but_the_trainers_name(road, tmp_path):
    for setup in (
        Setup(road, "Trainer", Pace.CLOCK, 120, Assistance.NONE, "replan"),
        Setup(road, pace=Pace.CLOCK, lock_pause=True, lock_speed=True),
        branch(run_policy(road, "gr0"), 5),
        challenge("best", 4, "1/3"),
    ):
        hand_out(setup, tmp_path / "class.json")
        assert load_exercise(tmp_path / "class.json") == replace(setup, trainee="", fixed=True)


def test_an_exercise_of_version_1_still_opens():
    setup = load_exercise(SAMPLE)
    assert (setup.pace, setup.assistance, setup.opponent, setup.fixed) == ("clock", "none", "gr0", True)
    assert Exercise(setup).situation.place == 25


def test_an_exercise_of_version_2_opens_with_its_crews_and_its_locks():
    setup = load_exercise(SAMPLE.with_name("exercise-2.json"))
    exercise = Exercise(setup)
    assert (setup.lock_pause, setup.lock_speed, setup.crossing_seconds) == (True, True, 480)
    assert [crew.place for crew in exercise.situation.crews] == [5, 30, 20]
    assert [fire.id for fire in exercise.plan_of("E1")] == ["barn"]


def test_version_1_is_written_unless_release_1_would_play_it_otherwise(road, team_road, tmp_path):
    def versions(setup):
        hand_out(setup, tmp_path / "class.json")
        journal = Journal.begin(Exercise(setup))
        journal.close()
        texts = (tmp_path / "class.json").read_text(), journal.path.read_text()
        return {json.loads(text)["version"] for text in texts}

    assert versions(Setup(road, pace=Pace.CLOCK, crossing_seconds=240, opponent="replan")) == {1}
    for setup in (Setup(team_road), Setup(road, lock_pause=True), Setup(road, crossing_seconds=480)):
        assert versions(setup) == {2}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"pace": "fast"}, "pace: must be one of turns, clock"),
        ({"asistance": "none", "assistance": None}, "assistance"),
        ({"opponent": "me"}, "opponent: 'me' is not one of"),
        ({"crossing_seconds": 0}, "crossing_seconds: must be one of"),
        ({"version": 3}, "update OptiWind"),
        ({"scenario": []}, "scenario: must be"),
        ({"start": {"time": -1}}, "start.time: must be 0 or more"),
        ({"adversary": {"name": "golden", "n": 3, "T": "x"}}, "adversary.T"),
    ],
)
def test_a_bad_exercise_file_names_the_field(change, message, tmp_path):
    data = {
        key: value for key, value in (json.loads(SAMPLE.read_text()) | change).items() if value is not None
    }
    (tmp_path / "bad.json").write_text(json.dumps(data))
    with pytest.raises(InputError, match=f"bad.json: .*{message}"):
        load_exercise(tmp_path / "bad.json")
