import json

import pytest

from optiwind_desktop.files import load_run, save
from tests.optimum.cases import busy_day

TWO_FIRES = {
    "format": "optiwind-scenario",
    "version": 1,
    "territory": {"kind": "segment", "from": -1, "to": 1},
    "delay": "1/2",
    "fires": [
        {"id": "f1", "at": -1, "time": 1, "weight": 1},
        {"id": "f2", "at": 1, "time": 1.8, "weight": 1.6},
    ],
}


@pytest.fixture
def day(tmp_path):
    path = tmp_path / "day.json"
    path.write_text(json.dumps(TWO_FIRES))
    return path


def test_run_gives_the_documented_keys(cli, day):
    status, out, err = cli("run", day, "--policy", "gr0", "--json")
    data = json.loads(out)
    assert (status, err, data["policy"]) == (0, "", "gr0")
    assert data["served"] == [{"id": "f2", "time": 3.6, "crew": "crew"}]
    assert (data["served_weight"], data["total_weight"]) == (1.6, 2.6)
    assert data["performance"] == data["ratio"] == pytest.approx(8 / 13)
    assert data["optimum"] == {"weight": 2.6, "bound": 2.6, "proven": True}
    assert data["path"][:4] == [[0, 0], [1, 0], [1.8, -0.8], [3.6, 1]]
    assert [decision["target"] for decision in data["decisions"]][:3] == [None, "f1", "f2"]
    assert (data["promise"]["applies"], data["promise"]["value"]) == (True, 0.5)


def test_run_can_skip_the_optimum_and_save(cli, day, tmp_path):
    _, out, _ = cli(
        "run", day, "--policy", "replan", "--no-optimum", "--save", tmp_path / "run.json", "--json"
    )
    data = json.loads(out)
    assert data["optimum"] is None and data["ratio"] is None
    assert float(load_run(tmp_path / "run.json").served_weight) == data["served_weight"]


def test_optimum_is_a_run_with_the_optimum_as_its_driver(cli, day, tmp_path):
    data = json.loads(cli("optimum", day, "--save", tmp_path / "best.json", "--json")[1])
    assert (data["policy"], data["ratio"]) == ("optimum", 1)
    assert data["served"] == [
        {"id": "f1", "time": 1, "crew": "crew"},
        {"id": "f2", "time": 3, "crew": "crew"},
    ]
    assert load_run(tmp_path / "best.json").driver.kind == "optimum"
    assert "2.6, proved" in cli("optimum", day)[1]


def test_an_unproved_route_is_called_best_found_with_its_range(cli, tmp_path):
    save(busy_day("polygon", 80, 0.02), tmp_path / "crowded.json")
    _, out, _ = cli("run", tmp_path / "crowded.json", "--policy", "gr0", "--seconds", "0.05")
    assert "best found" in out and "not proved: the optimum is at most" in out


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--policy", "gr9"], "choose from gr0"),
        (["--policy", "gr0", "--seconds", "0"], "more than 0"),
        (["--policy", "gr0", "--save", "day.json"], "overwrite an input"),
        ([], "--policy"),
    ],
)
def test_bad_arguments_are_refused_and_damage_nothing(cli, day, monkeypatch, words, cause):
    monkeypatch.chdir(day.parent)
    status, out, err = cli("run", day, *words)
    assert (status, out) == (2, "") and cause in err
    assert json.loads(day.read_text()) == TWO_FIRES
