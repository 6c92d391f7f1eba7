"""The simple policies with several crews."""

import math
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


@pytest.mark.parametrize("policy", POLICIES)
def test_a_reason_names_the_crew_and_the_alternative(policy):
    crews = [Crew("E2", "Engine 2", base=24), Crew("H1", "Heli 1", base=0, speed=4, flies=True)]
    day = Scenario(ROAD, [Fire(40, 0, 8, name="Ridge", window=10)], crews=crews, units=Units("km", "min"))
    reason = next(d.order.reason for d in run_policy(day, policy).decisions if d.order.target)
    assert reason.startswith("Send Heli 1 to Ridge (8): ")
    assert reason.endswith("Engine 2 is nearer, but would arrive 6 min late.")


@pytest.mark.parametrize("policy", POLICIES)
def test_every_reason_names_its_crew_and_an_alternative_and_no_two_crews_head_for_one_fire(policy):
    for seed in range(15):
        run = run_policy(random_team_day("star", seed), policy)
        assert all(decision.crew in decision.order.reason for decision in run.decisions)
        for index, decision in enumerate(run.decisions):
            now = run.situation_before(index)
            fire = now.option(decision.order.target)
            if fire and decision.order.target != now.order.target:
                others = [crew.id for crew in now.others] + ["other crew", "lightest target"]
                assert any(other in decision.order.reason for other in others), decision.order.reason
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


def worst_day_found(kind, crew_count, speed, seed, steps=80):
    """A search for a bad day: change one fire at a time, and keep the change unless GR0 then does better.

    Gives the least performance found, as a multiple of the promised k/n.
    """
    rng, territory = random.Random(seed), TERRITORIES[kind]
    crews = [Crew(f"C{n}", base=rng.choice(territory.ends), speed=speed) for n in range(crew_count)]

    def any_fire():
        place = rng.choice([*territory.ends, territory.random_place(rng)])
        time = F(territory.diameter) * F(rng.randrange(32), 16)
        return Fire(place, time, 1 + F(rng.randrange(8), rng.choice([1, 100])))

    fires, worst = [any_fire() for _ in range(crew_count + 2)], math.inf
    for _ in range(steps):
        trial = list(fires)
        row, field = rng.randrange(len(trial)), rng.choice(["at", "time", "weight"])
        trial[row] = replace(trial[row], **{field: getattr(any_fire(), field)})
        performance = run_policy(Scenario(territory, trial, crews=crews), "gr0").performance
        if performance <= worst:
            fires, worst = trial, performance
    return worst / F(crew_count, len(fires))


@pytest.mark.parametrize("crew_count", [2, 3])
@pytest.mark.parametrize("kind", TERRITORIES)
def test_a_search_for_bad_days_never_gets_gr0_below_k_over_n(kind, crew_count):
    assert worst_day_found(kind, crew_count, speed=1, seed=0) >= 1 - 1e-12


def test_that_search_comes_near_the_promise_and_breaks_it_when_the_crews_are_too_slow():
    assert min(worst_day_found("star", 2, speed=1, seed=seed) for seed in range(2)) < 1.3
    assert worst_day_found("star", 2, speed=F(3, 4), seed=0) < 1


def test_a_rule_for_one_crew_says_that_it_left_out_the_fires_of_other_crews():
    fires = [Fire(10, 0, 9, on_scene=1), Fire(50, 1, 2, on_scene=1), Fire(40, 1, 1, on_scene=1)]
    run = run_policy(Scenario(ROAD, fires, crews=[Crew("A"), Crew("B")]), "earliest")
    reasons = [d.order.reason for d in run.decisions if d.crew == "B" and d.known == 3]
    assert "Fires that other crews are heading for are not counted." in reasons[0]


@pytest.mark.parametrize("policy", ["replan", "lookahead"])
def test_a_planner_that_turns_a_crew_says_who_takes_over_its_fire(policy):
    crews = [Crew("E", base=0), Crew("H", base=30, speed=2, flies=True)]
    fires = [Fire(20, 0, 2, window=25, on_scene=30), Fire(60, 1, 8, window=20, on_scene=30)]
    run = run_policy(Scenario(ROAD, fires, crews=crews), policy)
    assert any("E takes over f1 (2)." in decision.order.reason for decision in run.decisions)
