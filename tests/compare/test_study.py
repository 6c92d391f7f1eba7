import csv
import multiprocessing
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction

import pytest

from optiwind_desktop.compare import (
    GivenDays,
    InventedDays,
    Study,
    estimate,
    load_days,
    parse_sweep,
    run_study,
    suggest_sweep,
    tables,
    trial,
    wording,
)
from optiwind_desktop.days import PRESETS, default_scenario
from optiwind_desktop.errors import Cancelled, InputError
from optiwind_desktop.files import save
from optiwind_desktop.game import Fire, Scenario
from optiwind_desktop.policies import run_policy
from optiwind_desktop.territory import Segment
from optiwind_desktop.theory import Measure
from tests.scenarios import TERRITORIES


def two_ends(weight):
    """At 1.8 the crew is 0.2 short of the first fire and can serve only one. Hindsight serves both."""
    return Scenario(Segment(), [Fire(-1, 1), Fire(1, 1.8, weight)], delay=0.5)


def compared(*scenarios, policies=("nearest", "gr0"), sweep=None):
    days = GivenDays([f"day {number}" for number in range(len(scenarios))], scenarios)
    return run_study(Study(days, policies, sweep), workers=1)


def test_an_interval_is_students():
    # Student's own ten patients (1908): R's t.test gives 0.7001142 to 2.4598858.
    mean, interval = estimate([1.2, 2.4, 1.3, 1.3, 0.0, 1.0, 1.8, 0.8, 4.6, 1.4])
    assert (mean, *interval) == pytest.approx((1.58, 0.7001142, 2.4598858))
    # The best of five tries is held to 99%: t is 9.925 on two degrees of freedom.
    assert estimate([1, 2, 3], tries=5).interval[1] == pytest.approx(2 + 9.925 / 3**0.5, abs=1e-3)
    assert estimate([0.5]).interval is None
    assert estimate([0.1, 0.9], 0, 1).interval == (0, 1)


def test_days_worked_by_hand_give_their_ranking_worst_day_and_promise():
    comparison = compared(two_ends(3), two_ends(4))
    best, second = comparison.ranking(Measure.PERFORMANCE)
    assert (best.policy, best.average.mean) == ("gr0", pytest.approx((3 / 4 + 4 / 5) / 2))
    assert second.behind.mean == pytest.approx((2 / 4 + 3 / 5) / 2)
    assert (best.worst.day, second.worst.day) == (0, 1)
    assert (best.promise.value, second.promise.applies) == (Fraction(1, 2), False)
    assert [(row.optimum, row.proven) for row in comparison.days("gr0")] == [(4, True), (5, True)]


def test_a_promise_is_shown_only_if_it_holds_on_every_day():
    promise = compared(two_ends(3), replace(two_ends(3), window=1)).summary("gr0", Measure.RATIO).promise
    assert not promise.applies
    assert promise.sentence.startswith("day 1: No promise applies")


def test_a_day_with_no_fires_counts_as_served_in_full():
    [row, _] = compared(Scenario(Segment())).rows
    assert [row.share(measure) for measure in Measure] == [1, 1]


@pytest.mark.parametrize(
    ("weights", "words"), [([3], "rests on one day"), ([1, 9], "may be luck"), ([3, 4, 3], "more than luck")]
)
def test_the_verdict_claims_no_more_than_the_days_show(weights, words):
    assert words in wording.verdict(compared(*map(two_ends, weights)), Measure.PERFORMANCE, 0)


def test_an_unproved_optimum_is_flagged_and_still_beats_every_policy(monkeypatch):
    monkeypatch.setattr(trial, "MOST_EFFORT", 0)
    days = InventedDays(default_scenario(), 2, 40, 1, PRESETS["hard"])
    comparison = run_study(Study(days, ["nearest", "gr0"]), workers=1)
    assert all(row.served_weight <= row.optimum < row.bound and not row.proven for row in comparison.rows)
    assert "On 2 of 2 days the optimum was not proved" in wording.caution(comparison)
    assert "best route found" in wording.verdict(comparison, Measure.RATIO, 0)


def test_the_number_of_workers_changes_nothing_and_every_row_can_be_replayed():
    on = Scenario(TERRITORIES["star"])
    study = Study(InventedDays(on, 3, 8, seed=9), ["lookahead", "replan"], parse_sweep(on, "delay", "0 1"))
    shares = []
    rows = run_study(study, workers=2, progress=shares.append).rows
    assert rows == run_study(study, workers=1).rows
    assert shares == sorted(shares)
    assert shares[-1] == 1
    for row in rows:
        replayed = run_policy(study.scenario(row.day, row.setting), row.policy)
        assert float(replayed.served_weight) == row.served_weight


def test_cancelling_ends_the_workers():
    def cancel(share):
        if share:
            raise Cancelled

    before = set(multiprocessing.active_children())
    with pytest.raises(Cancelled):
        run_study(Study(InventedDays(Scenario(Segment()), 10_000, 3), ["gr0"]), 2, cancel)
    assert set(multiprocessing.active_children()) <= before


def test_the_workers_end_when_their_parent_dies():
    """They share its standard output, which therefore stays open for as long as any of them lives."""
    script = (
        "import os; from optiwind_desktop.compare import *; from optiwind_desktop.game import Scenario;"
        "from optiwind_desktop.territory import Segment;"
        "days = InventedDays(Scenario(Segment()), 10_000, 3);"
        "run_study(Study(days, ['gr0']), 2, lambda share: share and os._exit(7))"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=100).returncode == 7


def test_a_faster_crew_meets_the_same_fires_and_the_same_windows():
    sweep = parse_sweep(two_ends(3), "speed", "2, now, 1")
    comparison = compared(two_ends(3), policies=["gr0"], sweep=sweep)
    assert [row.served_weight for row in comparison.rows] == [3, 4]
    assert comparison.study.scenario(0, 1).released == two_ends(3).released
    assert "a speed of 2: it gains 25.0 points" in wording.sweep_verdict(
        comparison, Measure.PERFORMANCE, "gr0"
    )


@pytest.mark.parametrize(("kind", "values"), [("delay", "0.5; 2"), ("base", "0; -1")])
def test_a_longer_delay_or_a_nearer_base_saves_the_second_fire(kind, values):
    comparison = compared(two_ends(3), policies=["gr0"], sweep=parse_sweep(two_ends(3), kind, values))
    assert [row.served_weight for row in comparison.rows] == [3, 4]


def test_speeds_are_typed_by_the_hour_where_there_are_units():
    sweep = parse_sweep(default_scenario(), "speed", "60, 90")
    assert (sweep.values, sweep.present, sweep.label(1)) == ((1, 1.5), 0, "90 km/h")


@pytest.mark.parametrize("territory", TERRITORIES)
@pytest.mark.parametrize("kind", ["delay", "speed", "base"])
def test_suggested_values_hold_the_present_one_and_can_be_typed_back(territory, kind):
    scenario = Scenario(TERRITORIES[territory], speed="10/3", delay="1/7")
    sweep = suggest_sweep(scenario, kind)
    typed = parse_sweep(scenario, kind, ";".join(map(sweep.spelt, range(len(sweep.values)))))
    assert len(typed.values) == len(sweep.values) >= 5
    assert typed.present == sweep.present is not None


@pytest.mark.parametrize(
    ("kind", "values", "message"),
    [
        ("wind", "", "choose from delay, speed, base"),
        ("speed", "0", "must be more than 0"),
        ("delay", "soon", "delay to try: 'soon' is not a number"),
        ("base", "5", "off the segment"),
        ("delay", " ".join(map(str, range(13))), "from 1 to 12 values"),
    ],
)
def test_a_sweep_that_makes_no_sense_is_refused(kind, values, message):
    with pytest.raises(InputError, match=message):
        parse_sweep(two_ends(3), kind, values)


def test_bases_are_not_tried_across_territories():
    with pytest.raises(InputError, match="day 1: its territory differs"):
        compared(two_ends(3), Scenario(Segment(-2, 2)), sweep=parse_sweep(two_ends(3), "base", "0"))


def test_a_folder_is_read_in_order_of_name_and_its_names_stay_text(tmp_path):
    save(two_ends(3), tmp_path / "b.JSON")
    save(two_ends(4), tmp_path / "=1+1.json")
    (tmp_path / "notes.txt").write_text("not a day")
    tables.save_csv(run_study(Study(load_days([tmp_path]), ["gr0"]), workers=1), tmp_path / "out.csv")
    rows = csv.DictReader((tmp_path / "out.csv").read_text("utf-8-sig").splitlines())
    assert [(row["scenario"], row["ratio"]) for row in rows] == [("'=1+1.json", "0.8"), ("b.JSON", "0.75")]
