from dataclasses import replace

import pytest

from optiwind_desktop.game import Fire, Prompt, Scenario
from optiwind_desktop.policies import run_policy
from optiwind_desktop.territory import Segment
from tests.optimum.cases import KINDS, brute_force, busy_day, served_weight, small_day


def test_two_light_fires_in_one_trip_beat_a_heavy_one_and_the_reason_says_so():
    fires = [Fire(-1, 0, 3, name="Ridge"), Fire(0.8, 0, 2, name="Mill"), Fire(1, 0, 2, name="Ford")]
    run = run_policy(Scenario(Segment(), fires), "replan")
    order = [decision.order for decision in run.decisions if decision.prompt is Prompt.RELEASE][-1]
    assert run.served_weight == 4 and (order.target, order.then) == ("f2", ("f3",))
    assert order.reason == (
        "Turn to Mill (2): it starts the best route, 2 fires weighing 4, "
        "against 3 by starting with Ridge (3)."
    )
    assert [figure.value for figure in order.compared] == [4, 3]


def test_a_tie_keeps_the_target_though_the_new_fire_is_nearer():
    run = run_policy(Scenario(Segment(), [Fire(1, 0), Fire(-0.1, 0.1)]), "replan")
    assert [service.fire.id for service in run.services] == ["f1", "f2"]


def test_with_nothing_in_reach_the_crew_goes_home():
    run = run_policy(Scenario(Segment(), [Fire(1, 0)]), "replan")
    assert run.path.end.place == 0


@pytest.mark.parametrize("kind", KINDS)
def test_every_order_starts_a_best_route_through_the_known_fires(kind):
    for seed in range(40):
        run = run_policy(small_day(kind, seed, most=6), "replan")
        for index, decision in enumerate(run.decisions):
            if decision.options:
                now = run.situation_before(index)
                route = [run.fire(fire_id) for fire_id in (decision.order.target, *decision.order.then)]
                served_weight(run.rules, now.place, now.free_at, route)
                target = now.option(decision.order.target)
                passed = [
                    other.fire
                    for other in now.options
                    if other.fire not in route
                    if other.arrival + run.rules.travel(other.fire.at, target.fire.at)
                    <= target.arrival + 1e-9
                ]
                best = brute_force(run.rules, now.place, now.free_at, [o.fire for o in now.options])
                assert sum(fire.weight for fire in route) <= best + 1e-9
                assert sum(fire.weight for fire in route + passed) >= best - 1e-9, (seed, index)


def test_on_a_crowded_day_no_plan_is_lighter_than_the_one_before_and_the_future_changes_nothing():
    day = busy_day("polygon", 36, 0.03)
    run = run_policy(day, "replan")
    prospects = [
        run.score_at(decision.time)
        + sum(run.fire(f).weight for f in (decision.order.target, *decision.order.then))
        for decision in run.decisions
        if decision.order.target
    ]
    assert [round(p, 6) for p in prospects] == sorted(round(p, 6) for p in prospects)
    assert run.served_weight >= max(fire.weight for fire in day.fires)
    morning = run_policy(replace(day, fires=[fire.fire for fire in day.released[:25]]), "replan")
    before = [decision for decision in run.decisions if decision.known <= 25]
    assert before == list(morning.decisions[: len(before)])
