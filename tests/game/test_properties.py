"""What holds of every run, checked with geometry that is not the engine's."""

import math
from dataclasses import replace
from itertools import pairwise

import pytest
import shapely

from optiwind_desktop.game import Fire, FireState, orders_of, replay
from optiwind_desktop.policies import POLICIES, run_policy
from tests.scenarios import TERRITORIES, random_day, restless_run

each_kind = pytest.mark.parametrize("kind", TERRITORIES)
QUICK = [name for name in POLICIES if name != "lookahead"]
SLACK = 1e-7


def runs(kind, days=12):
    for seed in range(days):
        scenario = random_day(kind, seed)
        yield restless_run(scenario, seed)
        yield from (run_policy(scenario, name) for name in (POLICIES if seed < 2 else QUICK))


def ground(territory):
    if territory.kind == "polygon":
        return shapely.Polygon(*territory.shape)
    if territory.kind == "network":
        return shapely.MultiLineString(territory.shape[0])
    tips = territory.tips if territory.kind == "star" else territory.ends
    return shapely.MultiLineString([[(0, 0), territory.point(tip)] for tip in tips])


@each_kind
def test_no_run_is_too_fast_leaves_the_territory_or_serves_outside_a_window(kind):
    point, allowed = TERRITORIES[kind].point, ground(TERRITORIES[kind]).buffer(SLACK)
    services = 0
    for run in runs(kind):
        assert run.path.waypoints[0] == (0, run.rules.base)
        for (start, a), (end, b) in pairwise(run.path.waypoints):
            assert math.dist(point(a), point(b)) <= (end - start) * run.rules.speed + SLACK
            assert allowed.covers(shapely.MultiPoint([point(a), point(b)]).convex_hull)
        for fire, time in run.services:
            assert fire.release <= time <= fire.deadline + SLACK
            for instant in (time, time + fire.on_scene):
                assert math.dist(point(run.path.place_at(instant)), point(fire.at)) <= SLACK
        assert len({service.fire.id for service in run.services}) == len(run.services)
        services += len(run.services)
    assert services > 100


@each_kind
@pytest.mark.parametrize("policy", POLICIES)
def test_fires_not_yet_released_change_no_earlier_decision(kind, policy):
    compared = 0
    for seed in range(6):
        day = replace(random_day(kind, seed), max_fires=12)
        if len(day.fires) < 2:
            continue
        cut = day.released[len(day.fires) // 2]
        past = [fire.fire for fire in day.released[: cut.index]]
        other = replace(day, fires=[*past, Fire(day.territory.ends[0], cut.release + 1, 1000, id="late")])
        one, two = (
            [(d.time, d.order) for d in run_policy(each, policy).decisions if d.time < cut.release]
            for each in (day, other)
        )
        assert one == two[: len(one)]
        compared += len(one)
    assert compared > 10


@each_kind
def test_the_frame_rate_changes_nothing(kind):
    for seed in range(15):
        coarse, fine = (restless_run(random_day(kind, seed), seed, frames) for frames in (1, 7))
        assert (coarse.services, coarse.path) == (fine.services, fine.path)


@each_kind
def test_a_run_is_made_again_from_its_orders(kind):
    for run in runs(kind, days=4):
        again = replay(run.scenario, orders_of(run), run.driver)
        assert (again.services, again.path) == (run.services, run.path)


@each_kind
def test_the_point_of_no_return_parts_in_reach_from_out_of_reach(kind):
    checked = 0
    for seed in range(25):
        run = restless_run(random_day(kind, seed), seed)
        tick = run.rules.crossing / 10**5
        for fire in run.fires:
            last = run.no_return(fire)
            if last is not None and fire.release + tick < last < fire.deadline - tick:
                before, after = (
                    run.free_at(time) + run.rules.travel(run.path.place_at(time), fire.at) - fire.deadline
                    for time in (last - tick, last + tick)
                )
                assert before <= SLACK < after
                assert run.state(fire, last + tick) is FireState.OUT_OF_REACH
                checked += 1
    assert checked > 10


@each_kind
def test_the_record_gives_back_what_each_decision_saw(kind):
    for run in runs(kind, days=4):
        for index, decision in enumerate(run.decisions):
            seen = [option.fire.id for option in run.situation_before(index).options]
            assert seen == [option.fire.id for option in decision.options]
