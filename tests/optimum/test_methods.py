"""Each method alone, since on a small day the first to be tried would hide the faults of the others."""

from dataclasses import replace
from random import Random

import pytest

from optiwind_desktop.game import Fire, Scenario
from optiwind_desktop.optimum import problem as problem_module
from optiwind_desktop.optimum.budget import Budget
from optiwind_desktop.optimum.one_crew import relaxation
from optiwind_desktop.optimum.one_crew.anneal import anneal
from optiwind_desktop.optimum.one_crew.arrays import fits
from optiwind_desktop.optimum.one_crew.batched_labels import prove_in_batches
from optiwind_desktop.optimum.one_crew.labels import prove
from optiwind_desktop.optimum.route import Route
from optiwind_desktop.territory import Segment
from tests.optimum.cases import KINDS, busy_day, served_weight, small_day, team_problem_of, true_optimum

SEARCHES = {
    "labels": lambda problem, budget: prove(problem, 0, budget),
    "batched": lambda problem, budget: prove_in_batches(problem, 0, budget, width=10_000, beam=False),
    "beam": lambda problem, budget: prove_in_batches(problem, 0, budget, width=1, beam=True),
}


def problem_of(day):
    return team_problem_of(day).crews[0]


def weight_of(day, route):
    return served_weight(day.rules, day.rules.base, 0, [day.released[fire] for fire in route])


@pytest.fixture(scope="module")
def solved_days():
    days = [small_day(kind, seed, most=7) for kind in KINDS for seed in range(1000, 1050)]
    return [(day, problem_of(day), true_optimum(day)) for day in days]


@pytest.mark.parametrize("method", ["labels", "batched"])
def test_a_finished_search_finds_what_brute_force_does(solved_days, method):
    for day, problem, truth in solved_days:
        found = SEARCHES[method](problem, Budget())
        assert weight_of(day, found.route) == pytest.approx(truth, rel=1e-12)
        assert found.bound == problem.scaled_weight(found.route)


@pytest.mark.parametrize(
    ("method", "work"),
    [("labels", 0), ("labels", 60), ("labels", 200), ("batched", 900), ("batched", 4000), ("beam", 1e9)],
)
def test_the_bound_of_a_search_cut_short_is_never_below_brute_force(solved_days, method, work):
    unproved = 0
    for day, problem, truth in solved_days:
        found = SEARCHES[method](problem, Budget(work))
        assert weight_of(day, found.route) <= truth * (1 + 1e-12)
        assert team_problem_of(day).weight(found.bound) >= truth * (1 - 1e-12)
        unproved += found.bound > problem.scaled_weight(found.route)
    assert unproved > 20


@pytest.mark.parametrize("kind", KINDS)
def test_the_two_proofs_agree_on_days_too_long_for_brute_force(kind):
    rng = Random(kind)
    day = busy_day(kind, 110, 0.5)
    crossing = float(day.rules.crossing)
    fires = [
        replace(fire, window=round(crossing * rng.uniform(0.2, 2.5), 2), on_scene=rng.choice([0, 0, 0.05]))
        for fire in day.fires
    ]
    fires[0] = replace(fires[0], window=100 * crossing)
    day = replace(day, fires=fires)
    plain, arrays = (SEARCHES[method](problem_of(day), Budget()) for method in ("labels", "batched"))
    assert plain.bound == arrays.bound
    assert weight_of(day, plain.route) == pytest.approx(weight_of(day, arrays.route))


@pytest.mark.parametrize("block", [3, 160])
def test_the_relaxation_is_never_below_brute_force(solved_days, monkeypatch, block):
    monkeypatch.setattr(relaxation, "GRIDS", (16,))
    monkeypatch.setattr(relaxation, "ROUNDS_A_GRID", 4)
    monkeypatch.setattr(relaxation, "BLOCK", block)
    for day, problem, truth in solved_days:
        assert team_problem_of(day).weight(relaxation.relaxed_bound(problem, [], Budget())) >= truth * (
            1 - 1e-12
        )


def test_the_relaxation_closes_a_third_of_the_gap_left_by_the_total_weight():
    problem = problem_of(busy_day("polygon", 30, 0.08))
    best = SEARCHES["batched"](problem, Budget())
    bound = relaxation.relaxed_bound(problem, best.route, Budget(1_500_000))
    assert best.bound <= bound <= (best.bound + 2 * problem.weight_from[0]) / 3


def test_annealing_yields_only_feasible_routes_and_reaches_brute_force(solved_days):
    for day, problem, truth in solved_days[::2]:
        routes = anneal(problem, [], 1, Random(0), Budget(15_000))
        assert max([0, *(weight_of(day, route) for route in routes)]) == pytest.approx(truth, rel=1e-12)


def test_a_route_changed_piece_by_piece_equals_one_built_afresh():
    problem, rng = problem_of(busy_day("star", 60, 0.2)), Random(0)
    route = Route(problem)
    for _ in range(400):
        if not route.serves[fire := rng.randrange(problem.size)]:
            route.insert(fire)
        else:
            first = route.position(fire)
            route.replace(first, first + 3, route.stops[first : first + 3][:0:-1])
        afresh = Route(problem, route.fires)
        assert vars(route) == vars(afresh) | {"removed": route.removed, "added": route.added}


def test_forgetting_travel_times_or_measuring_them_singly_changes_nothing(monkeypatch):
    day = busy_day("polygon", 30, 0.4)
    expected = prove(problem_of(day), 0, Budget())
    monkeypatch.setattr("optiwind_desktop.optimum.team.problem.MOST_TIMES", 40)
    monkeypatch.setattr(problem_module, "LONGEST_ROW", 14)
    assert prove(problem_of(day), 0, Budget()) == expected


def test_times_too_fine_for_floats_are_kept_from_the_arrays():
    assert fits(problem_of(Scenario(Segment(), [Fire(1, "1/3")])))
    assert not fits(problem_of(Scenario(Segment(), [Fire(1, f"1/{3**40}")])))
