import json
from dataclasses import replace
from fractions import Fraction as F
from pathlib import Path

import pytest

from optiwind_desktop.errors import InputError
from optiwind_desktop.files import load, save
from optiwind_desktop.game import Fire, Scenario
from optiwind_desktop.policies import run_policy
from optiwind_desktop.territory.polygon import Polygon
from tests.scenarios import SQUARE, TERRITORIES, random_day, restless_run

SAMPLE = Path(__file__).parents[1] / "samples" / "run-v1.json"


def orders(run):
    return [
        replace(d.order, compared=[(label, float(value)) for label, value in d.order.compared])
        for d in run.decisions
    ]


def test_a_version_1_run_opens_whole():
    run = load(SAMPLE)
    assert (run.driver, run.about, run.notes) == (
        ("Trainee 1", "person"),
        {"pace": "turns"},
        ((2, "Wind rising"),),
    )
    assert [(service.fire.id, service.time) for service in run.services] == [("b", F(8, 3))]
    assert run.path.end == (F(25, 6), (2, F(1, 2)))
    wait, first, turn, _ = (decision.order for decision in run.decisions)
    assert (wait.standing, first.reason, first.seconds) == (True, "The only one", 2.5)
    assert (turn.then, turn.compared) == (("a",), (("weight of b", 3),))
    assert run.scenario.territory.angles == (0, 90, 200)


@pytest.mark.parametrize("kind", TERRITORIES)
def test_a_saved_run_opens_as_it_happened(tmp_path, kind):
    for seed in range(8):
        day = random_day(kind, seed)
        for run in (restless_run(day, seed), run_policy(day, "gr1")):
            save(run, tmp_path / "run.json")
            again = load(tmp_path / "run.json")
            assert (again.scenario, again.services, again.path) == (day, run.services, run.path)
            assert orders(again) == orders(run)


def test_a_run_keeps_the_centre_that_it_was_played_from(tmp_path):
    path = tmp_path / "run.json"
    save(run_policy(Scenario(Polygon(SQUARE), [Fire((5, 9), 0)]), "gr0"), path)
    data = json.loads(path.read_text())
    assert data["measured"]["base"] == pytest.approx([5, 5], abs=0.01)
    data["measured"]["base"], data["orders"] = [5, 6], [{"time": 0, "known": 1, "target": "f1"}]
    path.write_text(json.dumps(data))
    assert load(path).services[0].time == pytest.approx(3)


def test_orders_that_do_not_fit_the_fires_are_refused(tmp_path):
    data = json.loads(SAMPLE.read_text())
    data["orders"][1]["target"] = "b"
    (tmp_path / "run.json").write_text(json.dumps(data))
    with pytest.raises(InputError, match=r"orders\[1\]: fire 'b' is not open"):
        load(tmp_path / "run.json")
