import random
from itertools import permutations

import numpy as np
import pytest

from optiwind_desktop.days import default_scenario, generate
from optiwind_desktop.game import Fire, Scenario
from optiwind_desktop.policies.lookahead.prices import Prices, prices
from optiwind_desktop.policies.lookahead.routes import best_openings
from optiwind_desktop.policies.lookahead.scenes import present
from optiwind_desktop.policies.lookahead.search import searched, with_best_changed
from optiwind_desktop.territory import Segment
from tests.policies.lookahead.moments import forecast_after


@pytest.mark.parametrize("seed", range(10))
def test_with_free_time_the_search_finds_the_heaviest_route_after_each_first_fire(seed):
    rng = random.Random(seed)
    fires = [
        Fire(rng.uniform(-1, 1), 0, rng.uniform(1, 2), window=rng.uniform(1, 2), on_scene=rng.random() / 5)
        for _ in range(5)
    ]
    now = present(forecast_after(Scenario(Segment(), fires, max_fires=9), 5, known=5))

    def served(order):
        time, here, total = 0, 0, 0
        for fire in (fires[index] for index in order):
            if (arrival := time + abs(fire.at - here)) <= fire.window:
                time, here, total = arrival + fire.on_scene, fire.at, total + fire.weight
        return total / now.forecast.typical

    nothing = 0 * now.weight
    order, stops, worth = searched(now, Prices(now.weight, nothing, nothing, np.zeros(1), 0, 0, 0), [[]])
    assert worth[0, 0] == pytest.approx(max(map(served, permutations(range(5)))))
    assert sorted(order[0, :, 0]) == list(range(5))
    assert worth[0] == pytest.approx([served(each[:n]) for each, n in zip(order[0], stops[0], strict=True)])


@pytest.mark.parametrize("seed", range(10))
def test_at_the_tariffs_prices_it_finds_the_best_of_every_order_of_seven_fires(seed):
    now = present(forecast_after(generate(default_scenario(), 40, seed, "hard"), 22, known=7))
    every = best_openings(now, prices(now), np.array([list(permutations(range(now.fires)))]))
    assert searched(now, prices(now), [[]]).worth[0, 0] == pytest.approx(every.worth[0, 0])


def test_small_changes_mend_an_order_that_leaves_a_heavy_fire_too_late():
    fires = [Fire(0.5, 0, 1, window=9), Fire(0.6, 0, 1, window=9), Fire(-0.5, 0, 5, window=1)]
    now = present(forecast_after(Scenario(Segment(), fires, max_fires=9), 3))
    order, stops, _ = with_best_changed(now, prices(now), np.array([[[0, 1, 2]]]))
    assert (order[0, 0].tolist(), stops[0, 0]) == ([2, 0, 1], 3)
