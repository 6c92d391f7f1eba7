import math
import random
from dataclasses import replace

import numpy as np
import pytest

from optiwind_desktop.days import generate
from optiwind_desktop.game import Fire, Order, Scenario
from optiwind_desktop.game.engine import Engine
from optiwind_desktop.policies.lookahead.atlas import TravelTable
from optiwind_desktop.policies.lookahead.forecast import Forecast
from optiwind_desktop.policies.lookahead.futures import Futures, imagine
from optiwind_desktop.policies.lookahead.prices import prices
from optiwind_desktop.policies.lookahead.rehearsal import Crews, part_way, rehearse
from optiwind_desktop.policies.lookahead.scenes import POST, present
from optiwind_desktop.policies.lookahead.search import searched
from optiwind_desktop.territory import Segment
from optiwind_desktop.territory.polygon import Polygon
from tests.policies.lookahead.moments import forecast_after

FIELD = Polygon([(0, 0), (4, 0), (4, 3), (0, 3)])
CROSSING = 5


def test_trips_from_part_way_along_a_leg_agree_with_the_coordinates():
    rng = random.Random(0)
    for _ in range(50):
        (start, goal, other), time = ([complex(rng.random(), rng.random()) for _ in range(3)], rng.random())
        leg = abs(goal - start)
        here = start + (goal - start) * min(time / leg, 1)
        trips = (np.array([[abs(other - end)]]) for end in (start, goal))
        assert part_way(*trips, np.array([leg]), np.array([time])) == pytest.approx(abs(other - here))


def after_eight_fires(day):
    """The engine, with the crew still at the base."""
    engine = Engine(day)
    while len(engine.situation.released) < 8:
        engine.advance()
    return engine


@pytest.mark.parametrize("on_scene", [0, 0.2])
@pytest.mark.parametrize("seed", range(3))
def test_an_imagined_crew_serves_the_same_fires_and_gets_as_far_as_one_in_the_engine(seed, on_scene):
    day = generate(Scenario(FIELD, on_scene=on_scene, delay=0.1), 8, seed, "hard")
    day = replace(day, max_fires=20)
    situation = after_eight_fires(day).situation
    known = [option.fire for option in situation.options]
    forecast = Forecast(TravelTable(day.rules), situation, known)
    now = present(forecast)
    order, stops, _ = (part[:, 0].repeat(4, axis=0) for part in searched(now, prices(now), [[]]))
    times = np.array([[0.05], [0.3], [0.6], [3]])
    futures = imagine(forecast, 4, 1)._replace(report=times, release=times)
    crews = Crews(now, futures)
    scenes = crews.drive(order, stops)

    for future, (landmark, time) in enumerate(zip(futures.landmark[:, 0], times[:, 0], strict=True)):
        newcomer = Fire(forecast.atlas.landmarks.places[landmark], situation.time + CROSSING * time)
        engine = after_eight_fires(replace(day, fires=[*day.fires, newcomer]))
        route = [known[stop].id for stop in order[0, : stops[0]]]
        while len((there := engine.situation).released) == 8:
            left = [fire.id for fire in there.open if fire.id in route]
            engine.give(Order(min(left, key=route.index)) if left else Order(place=forecast.post.place))
            engine.advance()
        served = sum(service.fire.weight for service in there.served)
        assert crews.served[future] * forecast.typical == pytest.approx(served)
        trips = [math.dist(there.place, fire.at) / CROSSING for fire in (*known, there.released[-1])]
        assert scenes.away[future, :POST] == pytest.approx(trips, abs=1e-6)
        within_reach = [option.fire.index for option in there.options]
        assert scenes.rank[scenes.within_reach[future]].tolist() == within_reach


def test_each_future_is_played_as_if_it_were_the_only_one():
    now = present(forecast_after(generate(Scenario(FIELD), 40, 1, "hard"), 22, known=8))
    openings, futures, choices = searched(now, prices(now), [[]]), imagine(now.forecast, 4, 2), np.arange(3)
    futures.release[0] += 5  # by when the known fires are gone
    alone = [rehearse(now, openings, choices, Futures(*(part[[i]] for part in futures))) for i in range(4)]
    assert rehearse(now, openings, choices, futures) == pytest.approx(np.mean(alone, axis=0))


def test_where_the_day_ends_in_the_rehearsal_its_outcome_is_the_weight_that_can_be_served():
    day = Scenario(Segment(), [Fire(-0.9, 0, 1, window=1), Fire(0.9, 0, 1, window=1)], max_fires=3)
    now = present(forecast_after(day, 2))
    openings = searched(now, prices(now), [[]])
    east = np.argmax(now.forecast.atlas.landmarks.places)
    last = Futures(np.array([[east]]), *np.array([0.5, 0.5, 3, 0.2, 0]).reshape(5, 1, 1))
    choices = openings.order[0, :, 0].argsort()
    assert rehearse(now, openings, choices, last) == pytest.approx([1, 4])
