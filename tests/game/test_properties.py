"""What holds of every run, checked with geometry that is not the engine's."""

import math
from dataclasses import replace
from itertools import pairwise

import pytest
import shapely

from optiwind_desktop.game import Fire, FireState, orders_of, replay
from optiwind_desktop.policies import POLICIES, run_policy
from tests.scenarios import TERRITORIES, random_day, random_team_day, restless_run

each_kind = pytest.mark.parametrize("kind", TERRITORIES)
each_maker = pytest.mark.parametrize("make_day", [random_day, random_team_day], ids=["one crew", "several"])
QUICK = [name for name in POLICIES if name not in ("lookahead", "replan")]
SLACK = 1e-7


def runs(kind, make_day, days=12):
    for seed in range(days):
        scenario = make_day(kind, seed)
        yield restless_run(scenario, seed)
        yield from (run_policy(scenario, name) for name in (POLICIES if seed < 3 else QUICK))


def least_lateness(run, fire, time):
    late = []
    for crew in run.rules.crews:
        if fire.access in ("any", "air" if crew.flies else "ground"):
            arrival = run.free_at(time, crew) + run.rules.of(crew).travel(
                run.path_of(crew).place_at(time), fire.at
            )
            late.append(arrival - min(fire.deadline, math.inf if crew.until is None else crew.until))
    return min(late)


def ground(territory):
    if territory.kind == "polygon":
        return shapely.Polygon(*territory.shape)
    if territory.kind == "network":
        return shapely.MultiLineString(territory.shape[0])
    tips = territory.tips if territory.kind == "star" else territory.ends
    return shapely.MultiLineString([[(0, 0), territory.point(tip)] for tip in tips])


@each_maker
@each_kind
def test_no_crew_is_too_fast_off_its_ground_or_at_work_when_it_may_not_be(kind, make_day):
    point, allowed = TERRITORIES[kind].point, ground(TERRITORIES[kind]).buffer(SLACK)
    services = 0
    for run in runs(kind, make_day):
        for crew, path in zip(run.rules.crews, run.paths, strict=True):
            assert path.waypoints[0] == (0, crew.base)
            assert path.place_at(crew.start) == crew.base
            for (start, a), (end, b) in pairwise(path.waypoints):
                assert math.dist(point(a), point(b)) <= (end - start) * crew.speed + SLACK
                if not crew.flies or run.scenario.territory.exact:
                    assert allowed.covers(shapely.MultiPoint([point(a), point(b)]).convex_hull)
            free = crew.start
            for fire, time in run.services_of(crew):
                assert max(free, fire.release) <= time <= fire.deadline + SLACK
                assert crew.until is None or time <= crew.until + SLACK
                assert fire.access in ("any", "air" if crew.flies else "ground")
                free = time + fire.on_scene
                for instant in (time, free):
                    assert math.dist(point(path.place_at(instant)), point(fire.at)) <= SLACK
                services += 1
        assert len({service.fire.id for service in run.services}) == len(run.services)
    assert services > 100


@each_maker
@each_kind
@pytest.mark.parametrize("policy", POLICIES)
def test_fires_not_yet_released_change_no_earlier_decision(kind, policy, make_day):
    compared = 0
    for seed in range(6):
        day = replace(make_day(kind, seed), max_fires=12)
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


@each_maker
@each_kind
def test_the_frame_rate_changes_nothing(kind, make_day):
    for seed in range(15):
        coarse, fine = (restless_run(make_day(kind, seed), seed, frames) for frames in (1, 7))
        assert (coarse.services, coarse.paths) == (fine.services, fine.paths)


@each_maker
@each_kind
def test_a_run_is_made_again_from_its_orders(kind, make_day):
    for run in runs(kind, make_day, days=4):
        again = replay(run.scenario, orders_of(run), run.driver)
        assert (again.services, again.paths, again.served_by) == (run.services, run.paths, run.served_by)


@each_maker
@each_kind
def test_the_point_of_no_return_parts_in_reach_from_out_of_reach(kind, make_day):
    checked = 0
    for seed in range(25):
        run = restless_run(make_day(kind, seed), seed)
        tick = run.rules.crossing / 10**5
        for fire in run.fires:
            last = run.no_return(fire)
            if last is not None and fire.release + tick < last < fire.deadline - tick:
                assert (
                    least_lateness(run, fire, last - tick) <= SLACK < least_lateness(run, fire, last + tick)
                )
                assert run.state(fire, last + tick) is FireState.OUT_OF_REACH
                checked += 1
    assert checked > 10


@each_maker
@each_kind
def test_the_record_gives_back_what_each_decision_saw(kind, make_day):
    for run in runs(kind, make_day, days=4):
        for index, decision in enumerate(run.decisions):
            seen = [option.fire.id for option in run.situation_before(index).options]
            assert seen == [option.fire.id for option in decision.options]
