"""Four agencies' busy days each make a contest, with nothing but their records."""

from statistics import mean

import pytest

from optiwind_desktop.importing.importer import import_scenario
from optiwind_desktop.policies import run_policy

DAYS = {
    "Oregon": ("wfigs_oregon_2022-08-09.csv", {"region": "Oregon"}),
    "Alberta": ("alberta_2018-06-22.xlsx", {}),
    "Victoria": ("vicemergency_2026-01-09.json", {}),
    "Porto": ("icnf_porto_2014-09-02_05_dms.csv", {"west": True}),
}


def test_the_four_days_are_contests_in_which_planning_pays(shared_data):
    leads = {}
    for name, (file, options) in DAYS.items():
        result = import_scenario(shared_data / "ignitions" / file, exercise=True, **options)
        scenario = result.scenario
        fires = scenario.fires
        saved = {
            policy: float(run_policy(scenario, policy).performance)
            for policy in ("nearest", "gr0", "earliest", "replan")
        }
        assert result.region.name == name
        assert 12 <= len(fires) <= 40 and fires[-1].time - fires[0].time <= 8 * 60, name
        assert max(fire.weight for fire in fires) <= scenario.total_weight / 5, name
        assert (
            max(late.release - fire.time for fire, late in zip(fires, scenario.released, strict=True)) <= 15
        )
        assert 0.55 <= saved["replan"] <= 0.9, (name, saved)
        leads[name] = saved.pop("replan") - max(saved.values())
        if name == "Alberta":
            assert all(fire.real_arrival >= fire.time for fire in fires)
    assert mean(leads.values()) >= 0.05, leads


def test_a_quiet_day_is_said_to_make_no_contest(shared_data):
    with pytest.raises(ValueError, match="no cut of these records makes a contest"):
        import_scenario(shared_data / "ignitions" / "calfire_2025-09-01_04.csv", exercise=True)
