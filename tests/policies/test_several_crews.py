"""The simple policies with several crews."""

import random
from dataclasses import replace
from fractions import Fraction as F

import pytest

from optiwind_desktop.game import Crew, Fire, Scenario, Units
from optiwind_desktop.policies import POLICIES, run_policy
from optiwind_desktop.territory import Segment
from tests.scenarios import TERRITORIES, random_day, random_team_day

ROAD = Segment(0, 60)


def who_served(fires, crews, policy):
    run = run_policy(Scenario(ROAD, fires, crews=crews), policy)
    return {service.fire.id: run.crew_of(service.fire.id).id for service in run.services}


def test_closest_forces_sends_the_nearest_free_crew_and_does_not_turn_it():
    fires = [Fire(40, 0, on_scene=30), Fire(58, 5, on_scene=30)]
    assert who_served(fires, [Crew("W", base=0), Crew("E", base=60)], "nearest") == {"f1": "E", "f2": "W"}


def test_a_heavier_fire_takes_the_crew_with_the_lightest_target():
    fires = [Fire(0, 0, 5, window=30), Fire(60, 1, 2, window=30), Fire(10, 2, 9, window=25)]
    fires = [replace(fire, on_scene=50) for fire in fires]
    assert who_served(fires, [Crew("A"), Crew("B")], "gr0") == {"f1": "A", "f3": "B"}


def test_an_idle_crew_takes_the_fire_that_another_drops():
    # The engine is at work when f2 comes, so the helicopter takes it, and then turns to f3.
    fires = [Fire(0, 0, on_scene=2), Fire(20, 1, window=40, on_scene=1), Fire(60, 3, window=15, access="air")]
    crews = [Crew("E", base=0), Crew("H", base=50, flies=True)]
    assert who_served(fires, crews, "earliest") == {"f1": "E", "f2": "E", "f3": "H"}


@pytest.mark.parametrize("policy", ["nearest", "gr0"])
def test_a_reason_names_the_crew_and_the_alternative(policy):
    crews = [Crew("E2", "Engine 2", base=24), Crew("H1", "Heli 1", base=0, speed=4, flies=True)]
    day = Scenario(ROAD, [Fire(40, 0, 8, name="Ridge", window=10)], crews=crews, units=Units("km", "min"))
    reason = next(d.order.reason for d in run_policy(day, policy).decisions if d.order.target)
    assert reason.startswith("Send Heli 1 to Ridge (8): ")
    assert reason.endswith("Engine 2 is nearer, but would arrive 6 min late.")


@pytest.mark.parametrize("policy", [name for name in POLICIES if name not in ("replan", "lookahead")])
def test_every_reason_names_its_crew_and_no_two_crews_head_for_one_fire(policy):
    for seed in range(15):
        run = run_policy(random_team_day("star", seed), policy)
        assert all(decision.crew in decision.order.reason for decision in run.decisions)
        for time in {decision.time for decision in run.decisions}:
            now = run.situation_at(time)
            targets = [crew.target for crew in now.crews if now.of(crew).target]
            assert len(targets) == len(set(targets))


@pytest.mark.parametrize("kind", TERRITORIES)
def test_gr0_serves_the_k_heaviest_fires(kind):
    for seed in range(60):
        rng, day = random.Random(seed), random_day(kind, seed, most=14)
        crews = [
            Crew(f"C{n}", base=day.territory.random_place(rng), speed=day.speed * rng.choice([1, 1, F(3, 2)]))
            for n in range(rng.randint(2, 4))
        ]
        fires = [replace(fire, window=None, on_scene=None, time=fire.time / 8) for fire in day.fires]
        run = run_policy(replace(day, fires=fires, on_scene=0, delay=0, crews=crews), "gr0")
        heaviest = sorted((fire.weight for fire in fires), reverse=True)[: len(crews)]
        assert sorted((fire.weight for fire, _ in run.services), reverse=True)[: len(crews)] == heaviest
