"""Several crews: the whole search, and each of its methods alone."""

import pickle
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from random import Random

import pytest

from optiwind_desktop.game import Crew, Fire, Scenario, orders_of, replay
from optiwind_desktop.game.cover import starts_at_bases
from optiwind_desktop.optimum import solve
from optiwind_desktop.optimum.budget import Budget
from optiwind_desktop.optimum.team import CrewStart, best_team_plan, search
from optiwind_desktop.optimum.team.anneal import Annealer
from optiwind_desktop.optimum.team.columns import ColumnSearch
from optiwind_desktop.optimum.team.refine import refine, shortness, start_times
from optiwind_desktop.optimum.team.schedule import TeamSchedule
from optiwind_desktop.optimum.team.subsets import best_union
from optiwind_desktop.policies import run_policy
from optiwind_desktop.territory import Segment
from tests.optimum.cases import (
    KINDS,
    busy_day,
    exercise_day,
    small_team_day,
    team_brute_force,
    team_problem_of,
    team_served_weight,
    true_team_optimum,
    with_unlike_crews,
)
from tests.optimum.published import published
from tests.scenarios import restless_run

PATIENCE = 120
PAIR = [Crew("a"), Crew("b")]


def weight_of(day, problem, routes):
    named = {
        crew.id: [problem.fires[fire] for fire in route]
        for crew, route in zip(day.crews, routes, strict=True)
    }
    return team_served_weight(day.rules, starts_at_bases(day.rules), named)


def ids(plan):
    return {crew: [fire.id for fire in route] for crew, route in plan.routes.items()}


@pytest.fixture(scope="module")
def contested_days():
    """Days on which the crews cannot serve all that is within their reach."""
    days = [small_team_day(kind, seed, most=9) for kind in KINDS for seed in range(1000, 1050)]
    solved = [(day, team_problem_of(day), true_team_optimum(day)) for day in days]
    contested = [
        (day, problem, truth)
        for day, problem, truth in solved
        if truth < problem.weight(problem.scaled_weight(problem.within_reach)) * (1 - 1e-12)
    ]
    assert len(contested) > 50
    return contested


@pytest.mark.parametrize("crews", [1, None], ids=["one crew", "several"])
@pytest.mark.parametrize("kind", KINDS)
def test_the_optimum_of_unlike_crews_equals_brute_force_and_replays(kind, crews):
    for seed in range(40 if crews else 120):
        day = small_team_day(kind, seed, crews=crews)
        best, truth = solve(day, PATIENCE), true_team_optimum(day)
        assert best.proven and best.bound == best.weight == best.run.served_weight, seed
        assert best.weight == (truth if day.territory.exact else pytest.approx(truth, rel=1e-12)), seed
        assert replay(day, orders_of(best.run), best.run.driver).services == best.run.services, seed


@pytest.mark.parametrize(("crews", "score"), [(2, 349), (3, 481), (4, 608)])
def test_the_scores_that_an_integer_programme_proves_on_r101_are_reached(shared_data, crews, score):
    best = solve(published(shared_data, "r101", crews=crews), PATIENCE)
    assert (best.weight, best.proven) == (score, True)


@pytest.mark.parametrize("kind", KINDS)
def test_the_solvers_own_test_of_a_stop_agrees_with_the_rules(kind):
    for seed in range(40):
        day = small_team_day(kind, seed)
        problem = team_problem_of(day)
        for view, crew in zip(day.rules.views, problem.crews, strict=True):
            for number, fire in enumerate(problem.fires):
                start = max(view.crew.start + view.travel(view.base, fire.at), fire.release)
                assert (start_times(crew, [number]) is not None) == view.can_serve(start, fire)
                assert (number in crew.within_reach) == view.can_serve(start, fire)


def test_listing_the_sets_finds_what_brute_force_does(contested_days):
    for day, problem, truth in contested_days:
        routes = TeamSchedule(problem, best_union(problem, 0, Budget())).fires
        assert weight_of(day, problem, routes) == pytest.approx(truth, rel=1e-12)


def test_annealing_accepts_only_feasible_routes_and_reaches_brute_force(contested_days):
    for day, problem, truth in contested_days[::2]:
        accepted = {str(each.fires): each for each in Annealer(problem).cool([], Budget(20_000))}
        weights = [weight_of(day, problem, each.fires) for each in accepted.values()]
        assert weights == pytest.approx([problem.weight(each.scaled_weight) for each in accepted.values()])
        assert max(weights) == pytest.approx(truth, rel=1e-12)


def test_the_bound_from_columns_is_never_below_brute_force_and_mostly_meets_it(contested_days):
    met = 0
    for _, problem, truth in contested_days:
        bounds = [bound for bound, _ in ColumnSearch(problem, problem.within_reach).rounds(Budget())]
        assert problem.weight(min(bounds)) >= truth * (1 - Fraction(1, 10**14))
        met += problem.weight(min(bounds)) <= truth * (1 + 1e-9)
    assert met > 0.8 * len(contested_days)


@pytest.mark.parametrize("block", [7, 120])
@pytest.mark.parametrize("seed", range(3))
def test_on_days_too_long_for_brute_force_the_columns_bound_what_the_sets_prove(monkeypatch, seed, block):
    day = exercise_day(seed, fires=16, crews=3, hours=2)
    question = day.rules, starts_at_bases(day.rules), day.released
    problem = team_problem_of(day)
    truth = weight_of(day, problem, TeamSchedule(problem, best_union(problem, 0, Budget())).fires)
    monkeypatch.setattr(search, "MOST_FOR_SUBSETS", 0)
    monkeypatch.setattr(search, "MOST_FOR_COLUMNS", block)
    monkeypatch.setattr(search, "LEAST_WORK_FOR_ARRAYS", 0)
    plan = best_team_plan(*question, effort=600_000)
    assert plan.weight <= truth <= plan.bound <= day.total_weight
    assert block < 16 or plan.bound <= 1.05 * truth


def test_refining_keeps_the_weight_and_uncrosses_two_routes():
    crews = [Crew("west", base=-1), Crew("east", base=1)]
    problem = team_problem_of(Scenario(Segment(), [Fire(-0.9, 0), Fire(0.9, 0)], crews=crews))
    assert refine(problem, [[1], [0]], shortness(problem), Budget()) == [[0], [1]]


@pytest.mark.parametrize("kind", KINDS)
def test_a_plan_from_the_middle_of_a_day_equals_brute_force_or_bounds_it(kind):
    for seed in range(40):
        day, rng = small_team_day(kind, seed), Random(seed)
        starts = [
            CrewStart(crew.id, day.territory.random_place(rng), rng.choice(day.released).release)
            for crew in day.crews
        ]
        truth = team_brute_force(day.rules, starts, day.released)
        plan = best_team_plan(day.rules, starts, reversed(day.released))
        assert plan.proven and team_served_weight(day.rules, starts, plan.routes) == plan.weight
        assert plan.weight == pytest.approx(truth)
        hasty = best_team_plan(day.rules, starts, day.released, effort=rng.choice([0, 100, 300]))
        assert team_served_weight(day.rules, starts, hasty.routes) == hasty.weight
        assert hasty.bound >= truth * (1 - 1e-12) and hasty.proven == (hasty.bound == hasty.weight)


def test_the_same_question_gets_the_same_plan_and_a_warm_start_is_never_lost():
    day = exercise_day(0, fires=60)
    question = day.rules, starts_at_bases(day.rules), day.released
    plan = best_team_plan(*question)
    assert not plan.proven and best_team_plan(*question) == plan
    assert best_team_plan(*question, effort=0).weight < plan.weight
    assert best_team_plan(*question, effort=0, start_from=plan.routes).weight >= plan.weight


def test_a_fixed_first_fire_costs_the_trip_whether_or_not_it_is_served():
    fires = [
        Fire(1, 0, 4, "far", window=1, on_scene=9),
        Fire(0.5, 0, 1, "passed"),
        Fire(-1, 0, 2, "other", window=2, on_scene=1),
        Fire(-0.75, 0, 8, "late", window=0.5),
    ]
    day = Scenario(Segment(), fires, crews=[Crew("slow", speed=1), Crew("fast", speed=2, base=-0.25)])
    far, _, _, late = day.released

    def plan(**first):
        return ids(best_team_plan(day.rules, starts_at_bases(day.rules), day.released, first=first))

    # The fast crew is there at 5/8, and the slow one, recalled at 5/8, then needs 13/8 more.
    assert plan(slow=far, fast=far) == {"slow": [], "fast": ["passed", "far"]}
    assert plan(slow=late, fast=far) == {"slow": ["other"], "fast": ["passed", "far"]}


def test_a_helicopter_that_waits_far_outside_the_territory_is_not_credited_with_a_short_trip():
    day = exercise_day(0, fires=1, crews=3)
    fire = replace(day.released[0], release=200, deadline=210)
    assert best_team_plan(day.rules, [CrewStart("H3", (900, 0), 0)], [fire]).weight == 0


def test_two_crews_serve_every_fire_on_the_papers_segment():
    day = replace(busy_day("segment", 80, 0.05), crews=PAIR)
    best = solve(day, PATIENCE)
    assert best.proven and best.weight == day.total_weight


def test_a_hair_decides_for_a_team_too():
    def optimum(release):
        fires = [Fire(-1, 1, window=0, on_scene=9), Fire(1, 1, window=0), Fire(0, release, window=0)]
        return solve(Scenario(Segment(), fires, crews=PAIR))

    assert optimum(2).weight == 3
    assert (optimum(2 - Fraction(1, 3**120)).weight, optimum(2 - Fraction(1, 3**120)).proven) == (2, True)


@pytest.mark.parametrize("seconds", [0, 0.2])
def test_a_search_stopped_early_is_honest_and_no_worse_than_a_given_run(clock, seconds):
    day = exercise_day(1, fires=50)
    given = run_policy(day, "nearest")
    best = solve(day, seconds, [given])
    assert given.served_weight <= best.weight < best.bound and not best.proven
    assert replay(day, orders_of(best.run), best.run.driver).served_weight == best.weight
    assert pickle.loads(pickle.dumps(best)) == best


def test_a_watched_search_hands_over_ever_better_runs_that_replay_under_a_true_bound(clock):
    day = exercise_day(1, fires=50)
    found = []
    best = solve(day, 3, report=lambda _, solution: solution and found.append(solution))
    assert len(found) > 1 and found[-1] == best
    for earlier, later in pairwise(found):
        assert earlier.weight <= later.weight <= later.bound <= earlier.bound
        assert earlier.proven == (earlier.weight == earlier.bound)
        assert replay(day, orders_of(earlier.run), earlier.run.driver).served_weight == earlier.weight


@pytest.mark.parametrize("kind", KINDS)
def test_no_run_that_the_engine_allows_passes_the_bound(kind):
    for seed in range(10):
        day = small_team_day(kind, seed)
        runs = [restless_run(day, seed), *(run_policy(day, name) for name in ("nearest", "gr0", "replan"))]
        assert max(run.served_weight for run in runs) <= solve(day, PATIENCE).bound * (
            1 + Fraction(1, 10**12)
        )


def test_a_run_with_more_crews_is_not_taken_for_the_optimum():
    day = Scenario(Segment(), [Fire(1, 0, window=1), Fire(-1, 0, window=1)])
    assert solve(day, runs=[solve(replace(day, crews=PAIR)).run]).weight == 1


def test_twenty_unlike_crews_get_routes_that_can_be_driven():
    day = with_unlike_crews(busy_day("star", 300, 0.01), 0, crews=20)
    starts = starts_at_bases(day.rules)
    plan = best_team_plan(day.rules, starts, day.released)
    assert team_served_weight(day.rules, starts, plan.routes) == plan.weight > day.total_weight / 2
