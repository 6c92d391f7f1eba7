import random
from itertools import permutations

import numpy as np
import pytest

from optiwind_desktop.days import default_scenario, generate
from optiwind_desktop.game import Fire, Scenario
from optiwind_desktop.policies.lookahead.prices import Prices
from optiwind_desktop.policies.lookahead.routes import best_openings
from optiwind_desktop.policies.lookahead.search import search_openings
from optiwind_desktop.territory import Segment
from tests.policies.lookahead.moments import forecast_after, latest_fires


@pytest.mark.parametrize("seed", range(10))
def test_with_free_time_the_search_finds_the_heaviest_route_after_each_first_fire(seed):
    rng = random.Random(seed)
    fires = [
        Fire(rng.uniform(-1, 1), 0, rng.uniform(1, 2), window=rng.uniform(1, 2), on_scene=rng.random() / 5)
        for _ in range(5)
    ]
    forecast = forecast_after(Scenario(Segment(), fires, max_fires=9), 5)

    def served(sequence):
        time, here, total = 0, 0, 0
        for fire in (fires[index] for index in sequence):
            if (arrival := time + abs(fire.at - here)) <= fire.window:
                time, here, total = arrival + fire.on_scene, fire.at, total + fire.weight
        return total / forecast.typical_weight

    sequences, stops, values = search_openings(latest_fires(forecast, 5), Prices(0, 0), [[]])
    assert values[0] == pytest.approx(max(map(served, permutations(range(5)))))
    assert sorted(sequences[:, 0]) == list(range(5))
    assert values == pytest.approx([served(each[:n]) for each, n in zip(sequences, stops, strict=True)])


@pytest.mark.parametrize("seed", range(10))
def test_at_the_forecasts_prices_it_finds_the_best_of_every_sequence_of_seven_fires(seed):
    forecast = forecast_after(generate(default_scenario(), 40, seed, "hard"), 22)
    fires, prices = latest_fires(forecast, 7), Prices.expected(forecast)
    every = best_openings(fires, prices, np.array(list(permutations(range(len(fires.weight))))))
    assert search_openings(fires, prices, [[]]).values[0] == pytest.approx(every.values[0])
