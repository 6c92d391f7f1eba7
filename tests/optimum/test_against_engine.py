"""The planners have inner copies of "in time" and "served in passing". Each is held to the engine here."""

from dataclasses import replace
from fractions import Fraction
from itertools import permutations
from random import Random

import numpy as np
import pytest

from optiwind_desktop.game import Driver, Engine, Fire, Order, Scenario
from optiwind_desktop.game.cover import coverage, starts_at_bases
from optiwind_desktop.optimum.route import Route
from optiwind_desktop.optimum.team.plan import _first_trips
from optiwind_desktop.optimum.team.refine import start_times
from optiwind_desktop.policies.lookahead.prices import Prices
from optiwind_desktop.policies.lookahead.routes import KnownFires, best_openings
from optiwind_desktop.territory import Segment
from tests.optimum.cases import KINDS, small_team_day, team_problem_of
from tests.policies.lookahead.moments import forecast_after


def all_at_once(day):
    """The day with every fire open from the start, until its old deadline."""
    fires = [replace(fire.fire, time=0, window=fire.deadline) for fire in day.released]
    return replace(day, fires=fires, delay=0)


def driven(day, routes):
    """The run in which each crew is sent to its fires in turn, late or not, and then holds."""
    engine = Engine(day)
    ahead = {crew: list(route) for crew, route in routes.items()}
    while engine.advance() is not None:
        now = engine.situation
        if len(now.released) < len(day.fires):
            continue
        for crew in now.crews:
            route = ahead.get(crew.id, [])
            served = {service.fire.id for service in engine.situation.served}
            while route and route[0].id in served:
                route.pop(0)
            can_go = (
                route and route[0] in engine.situation.open and crew.rules.crew.has_access(route[0].access)
            )
            target = route[0].id if can_go else None
            if target != crew.target:
                engine.give(Order(target, crew=crew.id))
    return engine.run(Driver("Test", "person"))


@pytest.mark.parametrize("kind", KINDS)
def test_a_route_is_feasible_to_the_solver_just_when_the_engine_serves_all_of_it(kind):
    verdicts = []
    for seed in range(60):
        day = all_at_once(small_team_day(kind, seed, crews=2))
        # With work at every fire, none is served in passing, and only the route is.
        step = day.rules.crossing / 8
        day = replace(day, crews=day.crews[:1], fires=[replace(fire, on_scene=step) for fire in day.fires])
        problem = team_problem_of(day)
        numbers = Random(seed).sample(range(problem.size), min(problem.size, 3))
        fires = [problem.fires[number] for number in numbers]
        run = driven(day, {day.crews[0].id: fires})
        served = [service.fire.id for service in run.services] == [fire.id for fire in fires]
        assert (start_times(problem.crews[0], numbers) is not None) == served, seed
        assert (Route(problem.crews[0], numbers).fires == numbers) == served, seed
        verdicts.append(served)
    assert 5 < sum(verdicts) < 55


@pytest.mark.parametrize("kind", KINDS)
def test_what_a_plan_credits_to_fixed_first_trips_is_what_the_engine_serves_on_them(kind):
    passed = 0
    for seed in range(80):
        rng, day = Random(seed), all_at_once(small_team_day(kind, seed))
        # Crews start work at once on a fire at their base, and tie there: the plan starts after that.
        bases = {view.base for view in day.rules.views}
        day = replace(day, fires=[replace(f, access="any") for f in day.fires if f.at not in bases])
        if not day.fires:
            continue
        first = {crew.id: rng.choice(day.released) for crew in day.crews}
        openings, _ = _first_trips(day.rules.views, starts_at_bases(day.rules), day.released, first)
        run = driven(day, {crew: [fire] for crew, fire in first.items()})
        credited = {
            fire.id: crew.id for crew, fires in zip(day.crews, openings, strict=True) for fire in fires
        }
        # A crew whose fire is lost is stopped here, where a plan has it spend the whole trip.
        latest = max(crew.arrival(first[crew.id]) for crew in run.situation_at(0).crews)
        if latest <= min(fire.deadline for fire in first.values()):
            assert credited == {fire.id: run.crew_of(fire.id).id for fire, _ in run.services}, seed
            passed += sum(first[crew].id != fire for fire, crew in credited.items())
    assert passed or kind == "polygon"


@pytest.mark.parametrize("late", [0, Fraction(1, 10**6)])
def test_lookahead_counts_a_stop_just_when_the_engine_serves_it(late):
    third = Fraction(1, 3)
    fires = [
        Fire(-third, 0, window=third, on_scene=third),
        Fire(third, 0, window=4 * third - late, on_scene=1),
    ]
    day = Scenario(Segment(), fires)
    known = KnownFires.of(forecast_after(day, 2), day.released)
    for order in permutations(range(2)):
        run = driven(day, {"crew": [day.released[index] for index in order]})
        assert best_openings(known, Prices(0, 0), np.array([order])).stops[0] == len(run.services)
    assert len(driven(day, {"crew": day.released}).services) == (1 if late else 2)


@pytest.mark.parametrize("kind", KINDS)
def test_ground_counts_as_covered_just_when_the_engine_would_serve_a_fire_there(kind):
    verdicts = []
    for seed in range(6):
        day = small_team_day(kind, seed, crews=2)
        window = day.rules.crossing / 3
        cover = coverage(day.rules, starts_at_bases(day.rules), 0, window, count=8)
        for place, covered in zip(*cover, strict=True):
            one_fire = replace(day, fires=[Fire(place, 0, window=window)])
            run = driven(one_fire, {crew.id: one_fire.released for crew in day.crews})
            assert bool(run.services) == covered
            verdicts.append(covered)
    assert any(verdicts) and not all(verdicts)
