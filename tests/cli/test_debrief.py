import csv
import json

import pytest

from optiwind_desktop.adversaries import duel
from optiwind_desktop.files import save
from optiwind_desktop.policies import run_policy
from tests.debriefs import blunder, hand_in


@pytest.fixture
def run(tmp_path):
    save(blunder(), tmp_path / "run.json")
    return tmp_path / "run.json"


def test_json_holds_each_decisions_grade_and_losses(cli, run):
    status, out, err = cli("debrief", run, "--json")
    data = json.loads(out)
    assert (status, err, data["served_weight"]) == (0, "", 3)
    assert data["optimum"] == {"weight": 13, "bound": 13, "proven": True}
    keys = "time", "grade", "bad_luck", "known_loss", "hindsight_loss"
    assert [tuple(each[key] for key in keys) for each in data["decisions"]] == [
        (0, "mistake", False, 5, 5),
        (8, "habit", False, 0, 5),
        (50, "sound", False, 0, 0),
    ]
    assert (data["par"], data["luck"], data["complete"]) == ({"weight": 13, "policy": "replan"}, 0, True)
    assert [(habit["kind"], habit["time"]) for habit in data["habits"]] == [("cover", 8)]


def test_a_run_that_release_one_let_stop_early_is_not_ranked(cli, shared_data):
    runs = json.loads(cli("debrief", shared_data / "runs" / "quitter", "--seconds", 1, "--json")[1])["runs"]
    found = [(run["trainee"].lower(), run["complete"], run["rank"]) for run in runs]
    assert found == [("finished", True, 1), ("no-orders", True, 2), ("quit", False, None)]
    assert len({run["scenario"] for run in runs}) == 1 and "no orders were given" in runs[1]["flags"]


def test_people_are_told_why(cli, run):
    _, out, _ = cli("debrief", run)
    assert "Going to Ridge (3) put Mill Creek (8) out of reach at 14:02." in out and "Poor cover" in out


@pytest.mark.parametrize(
    "make", [lambda: run_policy(blunder().scenario, "nearest"), lambda: duel("golden", "gr0")]
)
def test_a_policys_run_and_a_duel_are_debriefed_too(cli, tmp_path, make):
    save(make(), tmp_path / "run.json")
    data = json.loads(cli("debrief", tmp_path / "run.json", "--json")[1])
    gap = data["optimum"]["weight"] - data["served_weight"]
    assert gap > 0 and sum(each["hindsight_loss"] for each in data["decisions"]) == pytest.approx(gap)


@pytest.mark.parametrize("whole_class", [False, True])
def test_the_suffix_chooses_the_format(cli, run, tmp_path, whole_class):
    source = hand_in(tmp_path) if whole_class else run
    printed = json.loads(cli("debrief", source, "-o", tmp_path / "out.json", "--json")[1])
    assert json.loads((tmp_path / "out.json").read_text()) == printed
    assert cli("debrief", source, "-o", tmp_path / "out.PDF")[0] == 0
    assert (tmp_path / "out.PDF").read_bytes().startswith(b"%PDF")
    cli("debrief", source, "-o", tmp_path / "out.csv")
    rows = list(csv.DictReader((tmp_path / "out.csv").read_text(encoding="utf-8-sig").splitlines()))
    listed = printed["runs" if whole_class else "decisions"]
    assert [list(row) for row in rows] == [list(each) for each in listed]


def test_several_files_are_a_class_and_a_bad_one_is_only_a_warning(cli, tmp_path):
    folder = hand_in(tmp_path)
    status, out, err = cli("debrief", folder / "lee.json", folder / "sam-b.json", folder / "notes.txt")
    assert status == 0 and "2 runs · 2 trainees" in out and "2 of 2" in out
    assert "notes.txt: this is not a run file" in err


def test_bad_input_is_refused_and_no_run_is_overwritten(cli, run, tmp_path):
    folder, before = hand_in(tmp_path), run.read_bytes()
    save(blunder().scenario, tmp_path / "day.json")
    (tmp_path / "empty").mkdir()
    (folder / "copy.json").write_bytes(handed_in := (folder / "lee.json").read_bytes())
    for words, cause in (
        ((tmp_path / "day.json",), "a scenario, not a run"),
        ((tmp_path / "gone.json",), "no such file"),
        ((tmp_path / "empty",), "no run to debrief"),
        ((run, "-o", tmp_path / "out.docx"), ".pdf, .csv or .json"),
        ((run, "-o", run), "overwrite an input"),
        ((folder, "-o", folder / "sam-a.json"), "overwrite an input"),
        ((folder, "-o", folder / "lee.json"), "overwrite an input"),
    ):
        status, out, err = cli("debrief", *words)
        assert (status, out) == (2, "") and cause in err
    assert run.read_bytes() == before and (folder / "lee.json").read_bytes() == handed_in
