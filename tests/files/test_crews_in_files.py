"""Version 2 of the scenario and the run, and when version 1 is still written."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from optiwind_desktop.errors import InputError, InputWarning
from optiwind_desktop.files import load, save
from optiwind_desktop.game import Crew
from optiwind_desktop.policies import run_policy
from tests.scenarios import TERRITORIES, random_day, random_team_day, restless_run

SAMPLES = Path(__file__).parents[1] / "samples"


def test_the_frozen_samples_open_whole():
    scenario, run = load(SAMPLES / "scenario-v2.json"), load(SAMPLES / "run-v2.json")
    assert scenario.crews == (
        Crew("E1", "Engine 1", (10, 5), 0.8),
        Crew("H1", "", (65, 35), 3, flies=True, kind="helicopter", start=60, until=480),
    )
    assert [fire.access for fire in scenario.fires] == ["any", "air"]
    assert run.scenario == scenario
    # 40 km at 0.8 a minute from 0, and 60 km at 3 a minute from 70.
    assert [(run.crew_of(fire.id).id, time) for fire, time in run.services] == [("E1", 50), ("H1", 90)]


@pytest.mark.parametrize("kind", TERRITORIES)
def test_a_run_of_several_crews_is_saved_and_opened_unchanged(kind, tmp_path):
    for seed in range(8):
        day = random_team_day(kind, seed)
        for run in (restless_run(day, seed), run_policy(day, "gr0"), run_policy(day, "earliest")):
            save(run, tmp_path / "run.json")
            again = load(tmp_path / "run.json")
            assert (again.scenario, again.paths, again.services) == (day, run.paths, run.services)
            assert [d.order for d in again.decisions] == [d.order for d in run.decisions]


def test_version_2_is_written_only_for_a_game_that_needs_it(tmp_path):
    plain = random_day("segment", 0)
    by_air = replace(plain, fires=[replace(fire, access="air") for fire in plain.fires])
    for day, version in ((plain, 1), (by_air, 2), (replace(plain, crews=[Crew("A")]), 2)):
        for document in (day, run_policy(day, "gr0")):
            save(document, tmp_path / "file.json")
            assert json.loads((tmp_path / "file.json").read_text())["version"] == version


def test_a_version_1_file_opens_as_it_did_and_names_the_keys_that_it_ignores(tmp_path):
    data = json.loads((SAMPLES / "scenario-v2.json").read_text())
    (tmp_path / "day.json").write_text(json.dumps({**data, "version": 1}))
    with pytest.warns(InputWarning) as warnings:
        day = load(tmp_path / "day.json")
    assert day.has_paper_crew
    assert [str(warning.message).split()[0] for warning in warnings] == ['"crews"', '"access"']


@pytest.mark.parametrize(
    ("change", "complaint"),
    [
        ({"crews": [{"name": "Engine"}]}, r"crews\[0\].id: missing"),
        ({"crews": [{"id": "E", "sped": 2}]}, "did you mean 'speed'"),
        ({"crews": [{"id": "E", "flies": "yes"}]}, r"crews\[0\].flies: must be true or false"),
        ({"crews": [{"id": "E", "base": [99, 5]}]}, r"crews\[0\].base"),
        ({"fires": [{"at": [1, 1], "time": 0, "access": "sea"}]}, r"fires\[0\].access: must be any, air or"),
    ],
)
def test_a_wrong_crew_or_access_is_refused_by_name(change, complaint, tmp_path):
    data = json.loads((SAMPLES / "scenario-v2.json").read_text())
    (tmp_path / "day.json").write_text(json.dumps({**data, **change}))
    with pytest.raises(InputError, match=complaint):
        load(tmp_path / "day.json")
