import random
from itertools import product

import numpy as np
import pytest

from optiwind_desktop.days import generate
from optiwind_desktop.game import Fire, Scenario
from optiwind_desktop.policies.lookahead.atlas import TravelTable
from optiwind_desktop.policies.lookahead.futures import imagine
from optiwind_desktop.policies.lookahead.sources import SHARES, SPREAD, STORMS, Sources
from optiwind_desktop.territory import Segment
from tests.policies.lookahead.moments import forecast_after
from tests.scenarios import TERRITORIES

LINE = np.linspace(0, 1, 41)


def sources_after(places, max_fires):
    return Sources(np.abs(np.subtract.outer(places, LINE)), len(places), max_fires)


@pytest.mark.parametrize("seed", range(5))
def test_the_storms_places_are_close_to_bayes_rule_over_every_pair_of_places(seed):
    rng = random.Random(seed)
    places = np.array([rng.gauss(0.2 if rank < 9 else 0.7, SPREAD) for rank in range(14)])
    sources = sources_after(places, 20)
    fits = np.exp(-0.5 * (np.subtract.outer(places, LINE) / SPREAD) ** 2)
    fits /= fits.mean(axis=1, keepdims=True)
    early, late = sources.membership(np.arange(14))[:, STORMS, 2].T
    joint = np.zeros((len(LINE), len(LINE)))
    for a, b in product(range(len(LINE)), repeat=2):
        joint[a, b] = (1 - SHARES[2] + early * fits[:, a] + late * fits[:, b]).prod()
    exact = np.array([joint.sum(axis=1), joint.sum(axis=0)]) / joint.sum()
    misplaced = np.abs(sources.places[STORMS, 2] - exact).sum(axis=1) / 2
    assert misplaced.max() < 0.1


def test_a_new_storm_is_expected_to_bring_more_than_a_spent_one():
    odds = sources_after([0.2] * 10 + [0.8] * 3, 40).expected(np.arange(13, 17))
    assert odds.sum() == pytest.approx(4, abs=0.05)
    assert odds[LINE > 0.65].sum() > odds[LINE < 0.35].sum()


def test_places_that_burn_all_day_are_expected_to_go_on_and_those_that_take_turns_are_not():
    all_day, in_turn = (
        sources_after(each, 60) for each in ([0.1, 0.5, 0.9] * 10, np.repeat([0.1, 0.5, 0.9], 10))
    )
    assert in_turn.lasting < 0.1 < 0.9 < all_day.lasting
    lasting, passing = (each.expected(np.arange(40, 50))[LINE < 0.2].sum() for each in (all_day, in_turn))
    assert lasting == pytest.approx(10 / 3, abs=0.3)
    assert passing < 10 / 5  # no more than any other fifth of the line


def test_scattered_fires_lower_the_share_that_is_put_down_to_sources():
    scattered = [rank * 0.382 % 1 for rank in range(40)]
    assert sources_after(scattered, 60).share < 0.5 < 0.85 < sources_after([0.5] * 40, 60).share


@pytest.mark.parametrize("kind", TERRITORIES)
def test_the_trips_between_landmarks_are_never_too_long_and_nearly_right_on_average(kind):
    territory = TERRITORIES[kind]
    places, travel = TravelTable(Scenario(territory).rules).landmarks
    true = np.array([territory.distances(a, places[-20:]) for a in places[-20:]], float)
    guess = travel[-20:, -20:] * float(territory.diameter)
    assert (guess <= true + 1e-9).all()
    assert guess.sum() > 0.93 * true.sum()


@pytest.mark.parametrize("kind", TERRITORIES)
def test_imagined_fires_keep_the_delay_and_are_no_more_than_can_still_come(kind):
    territory = TERRITORIES[kind]
    day = generate(Scenario(territory, delay=territory.diameter / 20), 20, 3, "hard")
    futures = imagine(forecast_after(day, 16), 8, 6)
    assert futures.release.shape == (8, 4)
    before = np.hstack([np.zeros((8, 1)), futures.release[:, :-1]])
    assert futures.release == pytest.approx(np.maximum(futures.report, before + 1 / 20))


def test_imagined_fires_are_mostly_in_the_storm_that_is_burning_and_come_at_its_pace():
    day = Scenario(Segment(), [Fire(0.8, step / 2) for step in range(6)], max_fires=9)
    forecast = forecast_after(day, 6)
    futures = imagine(forecast, 64, 2)
    assert (forecast.atlas.to_landmarks[forecast.rows[0], futures.landmark] < 0.15).mean() > 0.7
    assert futures.release.mean(axis=0) == pytest.approx([0.25, 0.5], rel=0.2)
