"""What one more crew is worth, and where it should be based."""

import json

import pytest

from optiwind_desktop.compare import GivenDays, Study, parse_sweep, run_study, wording
from optiwind_desktop.errors import InputError
from optiwind_desktop.files import load
from optiwind_desktop.game import Fire, Scenario
from optiwind_desktop.territory import Segment
from optiwind_desktop.theory import Measure

# From the base at 0 only the first fire is in reach. The second needs a crew based within 1 of it.
DAY = Scenario(Segment(0, 10), [Fire(1, 0, 1), Fire(9, 0, 3)], base=0, window=1)


def compared(day, kind, values):
    study = Study(GivenDays(["day"], [day]), ["replan"], parse_sweep(day, kind, values))
    return run_study(study, workers=1)


def test_the_best_base_for_one_more_crew_is_found():
    comparison = compared(DAY, "new-base", "now, 2, 8")
    assert [row.served_weight for row in comparison.rows] == [1, 1, 4]
    verdict = wording.sweep_verdict(comparison, Measure.PERFORMANCE, "replan")
    assert "one more crew at B: it gains 75.0 points" in verdict


def test_each_number_of_crews_meets_the_same_fires():
    day = Scenario(Segment(0, 10), [Fire(5, 0, weight) for weight in (4, 2, 1)], window=10, on_scene=20)
    comparison = compared(day, "crews", "1, 2, 3")
    assert [row.served_weight for row in comparison.rows] == [4, 6, 7]
    assert [record["crews"] for record in comparison.records()] == [1, 2, 3]


@pytest.mark.parametrize(("values", "message"), [("0", "from 1 to 30"), ("2.5", "whole number")])
def test_an_impossible_number_of_crews_is_refused(values, message):
    with pytest.raises(InputError, match=message):
        parse_sweep(DAY, "crews", values)


def test_generate_adds_crews_and_run_reports_each(cli, tmp_path):
    path = tmp_path / "day.json"
    assert cli("generate", "--crews", 3, "--fires", 12, "-o", path)[0] == 0
    assert len({crew.base for crew in load(path).rules.crews}) == 3

    report = json.loads(cli("run", path, "--policy", "nearest", "--json")[1])
    by_crew = {(crew["id"], each["id"]) for crew in report["crews"] for each in crew["served"]}
    assert by_crew == {(each["crew"], each["id"]) for each in report["served"]}
    assert len({crew for crew, _ in by_crew}) > 1
    assert report["path"] == report["crews"][0]["path"]
    assert {each["crew"] for each in report["decisions"]} == {crew["id"] for crew in report["crews"]}
