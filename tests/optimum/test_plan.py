from fractions import Fraction
from random import Random

import pytest

from optiwind_desktop.game import Fire, Scenario
from optiwind_desktop.optimum import best_plan
from optiwind_desktop.territory import Segment
from tests.optimum.cases import KINDS, brute_force, busy_day, served_weight, small_day


def ids(plan):
    return [fire.id for fire in plan.order]


@pytest.mark.parametrize("kind", KINDS)
def test_a_plan_from_the_middle_of_a_day_equals_brute_force_or_bounds_it(kind):
    for seed in range(60):
        day, rng = small_day(kind, seed, most=7), Random(seed)
        state = day.rules, day.territory.random_place(rng), rng.choice(day.released).release
        truth = brute_force(*state, day.released)
        plan = best_plan(*state, reversed(day.released))
        assert plan.proven and served_weight(*state, plan.order) == plan.weight == pytest.approx(truth)
        hasty = best_plan(*state, day.released, effort=rng.choice([0, 100, 300]))
        assert served_weight(*state, hasty.order) == hasty.weight
        assert hasty.bound >= truth * (1 - 1e-12) and hasty.proven == (hasty.bound == hasty.weight)


def test_the_same_question_gets_the_same_plan_and_a_warm_start_is_never_lost():
    day = busy_day("polygon", 60, 0.05)
    question = day.rules, day.rules.base, 0, day.released
    plan = best_plan(*question)
    assert not plan.proven and best_plan(*question) == plan
    assert best_plan(*question, effort=0).weight < plan.weight
    assert best_plan(*question, effort=0, start_from=["unknown", *ids(plan)]).weight >= plan.weight


def test_a_long_search_of_a_crowded_day_tightens_the_bound():
    day = busy_day("polygon", 60, 0.02)
    plan = best_plan(day.rules, day.rules.base, 0, day.released, effort=6_000_000)
    assert served_weight(day.rules, day.rules.base, 0, plan.order) == plan.weight
    assert plan.weight <= plan.bound < 0.9 * day.total_weight


def test_a_forced_first_fire_counts_those_passed_on_the_way():
    fires = [Fire(-1, 0, 5, "west"), Fire(1, 0, 2, "east"), Fire(0.5, 0, 1, "passed", window=0.5)]
    day = Scenario(Segment(), [*fires, Fire(0.25, 0, 1, "slow", window=0.5, on_scene=1)])
    state = day.rules, Fraction(0), 0, day.released
    assert ids(best_plan(*state)) == ["passed", "west"]
    forced = best_plan(*state, first=day.released[1])
    assert (ids(forced), forced.weight, forced.bound) == (["passed", "east"], 3, 3)


def test_a_forced_first_fire_out_of_reach_leaves_an_empty_plan():
    day = Scenario(Segment(), [Fire(1, 0, window=0.5), Fire(0, 0)])
    assert best_plan(day.rules, Fraction(0), 0, day.released, first=day.released[0]).order == ()
