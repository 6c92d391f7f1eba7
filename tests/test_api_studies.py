"""The Python API's duels, comparisons, days and grades, and how a notebook shows them."""

import json
import os
from fractions import Fraction
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

import optiwind_desktop as ow

ROOT = Path(__file__).parents[1]
# The crew reaches either fire, but not both.
DAY = ow.Scenario(ow.Segment(-1, 1), [ow.Fire(-1, 0, 5), ow.Fire(1, "1/2", 2)])


def newest(situation):
    return ow.Order(situation.options[-1].fire.id) if situation.options else ow.Order()


class Oldest:
    def decide(self, situation):
        return ow.Order(situation.options[0].fire.id) if situation.options else ow.Order()


def test_with_no_delay_an_adversary_holds_any_policy_to_one_fire_in_n():
    duel = ow.duel("no-delay", newest, n=4, delay=0)
    assert duel.bound == pytest.approx(1 / 4, abs=0.01)  # Theorem 1
    assert duel.score <= duel.bound
    assert duel.run.driver.name == "newest"
    assert ow.bounds(4, 0).performance.upper == Fraction(1, 4)


def test_functions_classes_and_names_are_compared_on_the_days_given(tmp_path):
    ow.save(DAY, tmp_path / "day.json")
    for days in (DAY, [DAY], tmp_path, [tmp_path / "day.json"]):
        records = ow.compare_policies([newest, Oldest, "gr0"], days).records()
        assert {each["policy"]: each["served_weight"] for each in records} == {
            "newest": 2,
            "Oldest": 5,
            "gr0": 5,
        }


def test_invented_days_are_those_of_generate():
    [record] = ow.compare_policies(["nearest"], 1, fires=6, seed=4, crews=2).records()
    run = ow.run(ow.generate(fires=6, seed=4, crews=2), "nearest")
    assert record["served_weight"] == run.served_weight


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ow.compare_policies([newest], 2, workers=2), "FILE.py:NAME"),
        (lambda: ow.compare_policies(DAY), "a list of policies"),
        (lambda: ow.compare_policies(["gr0"], [DAY], crews=2), "for invented days"),
        (lambda: ow.compare_policies(["gr0"], [DAY, 3]), "days: must be"),
        (lambda: ow.generate("day.json"), "a Scenario is needed"),
        (lambda: ow.duel("nobody", "gr0"), "nobody"),
        (lambda: ow.debrief(DAY), "a Run, a file or a folder"),
    ],
)
def test_a_wrong_call_says_what_to_pass(call, message):
    with pytest.raises(ow.InputError, match=message):
        call()


def test_an_import_warns_of_the_rows_that_it_leaves_out(tmp_path):
    path = tmp_path / "fires.csv"
    path.write_text(
        "name,lat,lon,reported\n"
        "Ridge,44.2,-121.4,2022-08-09 12:00\n"
        "Creek,44.7,-121.1,2022-08-09 12:20\n"
        "Nowhere,,,2022-08-09 12:40\n"
    )
    with pytest.warns(ow.InputWarning, match="Left out 1 row, such as row 4"):
        day = ow.import_day(path, region="Oregon")
    assert [record["name"] for record in day.records()] == ["Ridge", "Creek"]


def test_every_result_has_a_short_repr_and_plain_records(tmp_path):
    day = ow.generate(fires=30, crews=2)
    run = ow.run(day, "nearest")
    small = ow.run(DAY, newest)
    ow.save(small, tmp_path / "run.json")
    results = [
        day,
        run,
        ow.solve(DAY),
        ow.duel("best", "gr1", 3, "1/2"),
        ow.bounds(3, "1/2"),
        ow.compare_policies(["gr0"], DAY),
        ow.debrief(small),
        ow.debrief(tmp_path),
    ]
    for result in results:
        records = result.records()
        assert len(repr(result)) < 400
        assert records
        assert json.loads(json.dumps(records)) == records
    assert [(record["id"], record["served"]) for record in small.records()] == [("f1", None), ("f2", 2)]


def test_the_example_notebook_runs_in_a_kernel_and_shows_pictures(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", os.pathsep.join([str(ROOT), os.environ.get("PYTHONPATH", "")]))
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path / "ipython"))
    notebook = nbformat.read(ROOT / "docs" / "own_policy.ipynb", as_version=4)
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()

    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert sum("image/png" in output.get("data", {}) for output in outputs) == 4
    assert (tmp_path / "duel.pdf").read_bytes().startswith(b"%PDF")
