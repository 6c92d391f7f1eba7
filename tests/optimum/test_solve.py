import pickle
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction

import pytest

from optiwind_desktop.adversaries import create
from optiwind_desktop.errors import Cancelled, InputError
from optiwind_desktop.files import load_run, load_scenario, save
from optiwind_desktop.game import Driver, Fire, Scenario, orders_of, replay
from optiwind_desktop.optimum import best_plan, solve
from optiwind_desktop.policies import run_policy
from optiwind_desktop.territory import Segment
from optiwind_desktop.territory.polygon import Polygon
from tests.optimum.cases import KINDS, busy_day, small_day, true_optimum
from tests.optimum.published import SCORES, published

SQUARE = Polygon([(0, 0), (2, 0), (2, 2), (0, 2)])
PATIENCE = 120
"""Seconds for a search that ends in a proof long before."""


def served(run):
    return [service.fire.id for service in run.services]


@pytest.mark.parametrize("kind", KINDS)
def test_the_optimum_equals_brute_force_and_replays_to_the_same_weight(kind):
    for seed in range(250):
        day = small_day(kind, seed, most=7)
        best, truth = solve(day, PATIENCE), true_optimum(day)
        assert best.proven and best.bound == best.weight == best.run.served_weight
        assert best.weight == (truth if day.territory.exact else pytest.approx(truth, rel=1e-12)), seed
        assert replay(day, orders_of(best.run), best.run.driver).services == best.run.services, seed


@pytest.mark.parametrize("name", ["c101", "r101", "rc101"])
def test_the_published_scores_are_reached_and_proved(shared_data, name):
    best = solve(published(shared_data, name), PATIENCE)
    assert (best.weight, best.proven) == (SCORES[name], True)


@pytest.mark.parametrize("name", ["c102", "r102", "pr01"])
def test_the_wider_published_scores_are_reached_with_their_rounding(shared_data, name):
    day = published(shared_data, name, rounded=True)
    assert best_plan(day.rules, day.rules.base, 0, day.released, effort=3_000_000).weight == SCORES[name]


def test_the_oregon_day_is_served_almost_whole(shared_data, cli, tmp_path, clock):
    fires = shared_data / "ignitions/wfigs_oregon_2022-08-09.csv"
    border = shared_data / "boundaries/oregon_census500k/oregon.shp"
    cli("import", fires, "--territory", border, "--speed", 200, "--delay", 5, "-o", tmp_path / "oregon.json")
    day = load_scenario(tmp_path / "oregon.json")
    best = solve(day, 3)
    assert best.weight >= 0.95 * day.total_weight
    assert best.weight < best.bound <= 1.02 * best.weight and not best.proven


@pytest.mark.parametrize(
    ("territory", "places"), [(Segment(0, 1), [0, 0.1, 0.3]), (SQUARE, [(0, 0), (0.1, 0), (0.1, 0.2)])]
)
def test_legs_of_a_tenth_and_two_tenths_meet_a_deadline_of_three(territory, places):
    base, first, second = places
    day = Scenario(territory, [Fire(first, 0, window=0.1), Fire(second, 0, window=0.3)], base=base)
    assert served(solve(day).run) == served(run_policy(day, "replan")) == ["f1", "f2"]


@pytest.mark.parametrize(("window", "weight"), [(1.41, 0), (1.42, 1)])
def test_a_diagonal_is_not_rounded(window, weight):
    best = solve(Scenario(SQUARE, [Fire((1, 1), 0, window=window)], base=(0, 0)))
    assert (best.weight, best.bound, best.proven) == (weight, weight, True)


def test_a_hair_decides_on_a_segment():
    def optimum(release):
        return solve(Scenario(Segment(), [Fire(-1, 1, window=0), Fire(1, release, window=0)])).weight

    assert (optimum(3), optimum(3 - Fraction(1, 3**120))) == (2, 1)


def test_a_far_light_fire_is_served_beside_a_heavy_one():
    day = Scenario(SQUARE, [Fire((0, 0), 0, 1e18), Fire((2, 2), 0, 0.001)], base=(0, 0))
    assert served(solve(day).run) == ["f1", "f2"]


@pytest.mark.parametrize("kind", KINDS)
def test_scaling_every_weight_keeps_the_route(kind):
    day = busy_day(kind, 25, 0.3)
    heavier = replace(day, fires=[replace(fire, weight=fire.weight * 10**9) for fire in day.fires])
    assert served(solve(heavier, PATIENCE).run) == served(solve(day, PATIENCE).run)


@pytest.mark.parametrize(
    ("fires", "weight"),
    [([], 0), ([Fire(0, 0, window=0)], 1), ([Fire(1, 2), Fire(1, 2)], 2), ([Fire(1, 0, window=0.5)], 0)],
    ids=["no fire", "one under the crew", "two at one place and time", "none reachable"],
)
def test_a_degenerate_day_has_a_proved_answer(fires, weight):
    best = solve(Scenario(Segment(), fires))
    assert (best.weight, best.bound, best.proven, best.run.finished) == (weight, weight, True, True)


def test_the_optimum_leaves_early_and_waits_where_a_policy_cannot():
    day = Scenario(Segment(), [Fire(1, 5, window=1)])
    run = solve(day).run
    assert run.driver == Driver("optimum", "optimum")
    assert (run.path.place_at(1), run.services[0].time) == (1, 5)
    assert run.decisions[0].order.reason.startswith("Set out early for f1 (1)")
    assert run_policy(day, "replan").path.place_at(5) == 0


def test_sixty_fires_crowded_by_the_adversary_can_all_be_served():
    run = create("no-delay", 60, 0).play("gr0")
    best = solve(run.scenario, PATIENCE, [run])
    assert best.proven and run.ratio(best.weight) == Fraction(1, 60)  # Theorem 1


@pytest.mark.parametrize("seconds", [0, 0.2, 1])
def test_a_search_stopped_early_is_honest_and_no_worse_than_a_given_run(clock, seconds):
    day = busy_day("star", 80, 0.25)
    given = run_policy(day, "nearest")
    truth = best_plan(day.rules, day.rules.base, 0, day.released, effort=10**8)
    best = solve(day, seconds, [run_policy(day, "gr0"), given])
    assert truth.proven and given.served_weight <= best.weight <= truth.weight <= best.bound
    assert not best.proven and best.run.driver.kind == "optimum"
    assert all(decision.order.reason for decision in best.run.decisions)
    assert replay(day, orders_of(best.run), best.run.driver).served_weight == best.weight


def test_a_run_of_another_day_is_not_taken_for_the_optimum():
    easy = Scenario(Segment(), [Fire(1, 0), Fire(1, 0)])
    hard = Scenario(Segment(), [Fire(1, 0, window=1), Fire(-1, 0, window=1)])
    assert solve(hard, runs=[run_policy(easy, "gr0")]).weight == 1


def test_reports_come_steadily_with_ever_better_routes_until_the_time_is_up(clock):
    reports = []
    best = solve(busy_day("polygon", 60, 0.03), 4, report=lambda *told: reports.append(told))
    assert 3 < clock() < 4.5
    shares = [share for share, _ in reports]
    weights = [found.weight for _, found in reports if found]
    assert len(shares) > 25 and shares == sorted(shares) and reports[-1] == (1, best)
    assert len(weights) > 1 and weights == sorted(weights)


def test_a_report_can_cancel_the_search():
    def cancel(share, found):
        assert share < 1
        raise Cancelled

    with pytest.raises(Cancelled):
        solve(busy_day("polygon", 80, 0.03), PATIENCE, report=cancel)


@pytest.mark.parametrize("seconds", [-1, float("nan"), float("inf")])
def test_a_time_that_would_never_end_is_refused(seconds):
    with pytest.raises(InputError, match="seconds"):
        solve(Scenario(Segment()), seconds)


@pytest.mark.parametrize("kind", KINDS)
def test_a_solution_pickles_and_its_run_saves(kind, tmp_path):
    best = solve(busy_day(kind, 12, 0.4), PATIENCE)
    assert pickle.loads(pickle.dumps(best)) == best
    save(best.run, tmp_path / "run.json")
    assert served(load_run(tmp_path / "run.json")) == served(best.run)


def test_a_small_game_needs_no_numpy():
    script = """
import sys
from optiwind_desktop.game import Fire, Scenario
from optiwind_desktop.optimum import solve
from optiwind_desktop.territory import Segment
print(solve(Scenario(Segment(), [Fire(1, 0, window=1), Fire(-1, 0)])).proven, "numpy" in sys.modules)
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True).split() == ["True", "False"]
