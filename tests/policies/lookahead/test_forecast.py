import random
from itertools import product

import numpy as np
import pytest

from optiwind_desktop.days import generate
from optiwind_desktop.game import Fire, Order, Prompt, Scenario, Situation
from optiwind_desktop.policies.lookahead.atlas import Atlas
from optiwind_desktop.policies.lookahead.forecast import Forecast
from optiwind_desktop.policies.lookahead.futures import imagine
from optiwind_desktop.policies.lookahead.storms import STORM_WIDTH, Storms
from optiwind_desktop.territory import Segment
from tests.scenarios import TERRITORIES

LINE = np.linspace(0, 1, 41)


def storms_after(places, max_fires):
    return Storms(np.abs(np.subtract.outer(places, LINE)), len(places), max_fires)


def forecast_after(day, count):
    released = day.released[:count]
    now = released[-1].release
    situation = Situation(day.rules, now, day.rules.base, now, Prompt.RELEASE, Order(), released, (), ())
    return Forecast(Atlas(day.rules), situation, released[-3:])


@pytest.mark.parametrize("seed", range(5))
def test_the_storms_places_are_close_to_bayes_rule_over_every_pair_of_places(seed):
    rng = random.Random(seed)
    places = np.array([rng.gauss(0.2 if rank < 9 else 0.7, STORM_WIDTH) for rank in range(14)])
    storms = storms_after(places, 20)
    fits = np.exp(-0.5 * (np.subtract.outer(places, LINE) / STORM_WIDTH) ** 2)
    fits /= fits.mean(axis=1, keepdims=True)
    early, late = storms.share * storms.membership(np.arange(14)).T
    joint = np.zeros((len(LINE), len(LINE)))
    for a, b in product(range(len(LINE)), repeat=2):
        joint[a, b] = (1 - storms.share + early * fits[:, a] + late * fits[:, b]).prod()
    exact = np.array([joint.sum(axis=1), joint.sum(axis=0)]) / joint.sum()
    assert np.abs(storms.places - exact).sum(axis=1).max() < 0.1


def test_a_new_storm_is_expected_to_bring_more_than_a_spent_one():
    odds = storms_after(np.array([0.2] * 10 + [0.8] * 3), 40).odds(np.arange(13, 17))
    assert odds[LINE > 0.65].sum() > odds[LINE < 0.35].sum()


def test_scattered_fires_lower_the_share_that_is_put_down_to_storms():
    scattered = np.array([rank * 0.382 % 1 for rank in range(40)])
    assert storms_after(scattered, 60).share < 0.5 < 0.85 < storms_after(np.full(40, 0.5), 60).share


@pytest.mark.parametrize("kind", TERRITORIES)
def test_the_trips_between_landmarks_are_never_too_long_and_nearly_right_on_average(kind):
    territory = TERRITORIES[kind]
    places, travel = Atlas(Scenario(territory).rules).landmarks
    true = np.array([territory.distances(a, places[-20:]) for a in places[-20:]], float)
    guess = travel[-20:, -20:] * float(territory.diameter)
    assert (guess <= true + 1e-9).all()
    assert guess.sum() > 0.93 * true.sum()


@pytest.mark.parametrize("kind", TERRITORIES)
def test_imagined_fires_keep_the_delay_and_are_no_more_than_can_still_come(kind):
    territory = TERRITORIES[kind]
    day = generate(Scenario(territory, delay=territory.diameter / 20), 20, 3, "hard")
    releases = imagine(forecast_after(day, 16), 8).release[:, 3:]
    assert releases.shape == (8, 4)
    assert np.diff(releases, prepend=0).min() >= 1 / 20 - 1e-9


def test_most_imagined_fires_are_in_the_storm_that_is_burning():
    day = Scenario(Segment(), [Fire(0.8, step / 10) for step in range(5)], max_fires=9)
    trips = imagine(forecast_after(day, 5), 32).travel[:, 0, 3:]
    assert (trips < 0.15).mean() > 0.7
