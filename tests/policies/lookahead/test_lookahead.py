from dataclasses import replace

import pytest

from optiwind_desktop.days import PRESETS, default_scenario, generate
from optiwind_desktop.game import Fire, Scenario
from optiwind_desktop.policies import run_policy
from optiwind_desktop.territory import Segment
from tests.scenarios import TERRITORIES, random_day


def orders(run, known=10**9):
    return [(decision.time, decision.order) for decision in run.decisions if decision.known <= known]


@pytest.mark.parametrize("kind", TERRITORIES)
def test_two_days_that_agree_so_far_get_the_same_orders_so_far(kind):
    day = generate(Scenario(TERRITORIES[kind]), 14, 1, "hard")
    other = [replace(fire, at=day.territory.ends[0], weight=500) for fire in day.fires[9:]]
    runs = [run_policy(each, "lookahead") for each in (day, replace(day, fires=[*day.fires[:9], *other]))]
    assert orders(runs[0], known=9) == orders(runs[1], known=9)
    assert orders(runs[0]) != orders(runs[1])


@pytest.mark.parametrize("kind", TERRITORIES)
@pytest.mark.parametrize("told", [None, 2, 50])
def test_on_odd_days_it_only_goes_to_fires_within_reach_whatever_count_it_was_told(kind, told):
    for seed in range(8):
        for decision in run_policy(replace(random_day(kind, seed), max_fires=told), "lookahead").decisions:
            within_reach = [option.fire.id for option in decision.options] or [None]
            assert decision.order.target in within_reach
            assert "nan" not in decision.order.reason


def test_the_unit_of_weight_changes_nothing():
    day = generate(default_scenario(), 15, 2, "hard")
    tiny = replace(day, fires=[replace(fire, weight=fire.weight / 2**40) for fire in day.fires])
    assert run_policy(tiny, "lookahead").path == run_policy(day, "lookahead").path


@pytest.mark.filterwarnings("error")
def test_the_heaviest_fires_allowed_are_all_served_among_the_lightest():
    fires = [Fire(step * 0.37 % 2 - 1, step / 5, 1e100 if step % 4 == 3 else 1e-100) for step in range(12)]
    assert run_policy(Scenario(Segment(), fires), "lookahead").performance == pytest.approx(1)


def test_it_waits_by_a_storm_and_so_serves_fires_that_the_base_is_too_far_from():
    storm = [Fire(0.8 + step % 3 / 20, 3 * step, window=2 if step < 6 else 0.3) for step in range(10)]
    day = Scenario(Segment(), storm)
    run = run_policy(day, "lookahead")
    assert (len(run.services), len(run_policy(day, "replan").services)) == (10, 6)
    assert run.path.end.place > 0.6


def test_it_never_gives_up_a_storms_fires_for_a_trifle_at_the_far_end():
    storm = [Fire(0.9 - step % 2 / 10, 1 + step / 10, 10) for step in range(30)]
    run = run_policy(Scenario(Segment(), [*storm, Fire(-1, 2.01, 0.01)]), "lookahead")
    assert run.served_weight == 300


def test_on_busy_days_it_is_far_ahead_of_the_nearest_fire():
    days = [generate(default_scenario(), 25, seed, PRESETS["hard"]) for seed in range(6)]
    ours, theirs = (
        sum(run_policy(d, name).performance for d in days) / 6 for name in ("lookahead", "nearest")
    )
    assert ours > theirs + 0.05
