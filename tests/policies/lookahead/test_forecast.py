import random
from itertools import product

import numpy as np
import pytest

from optiwind_desktop.game import Fire, Scenario
from optiwind_desktop.game.cover import sample_places
from optiwind_desktop.policies.lookahead.sources import SHARES, SPREAD, STORMS, Sources
from optiwind_desktop.territory import Segment
from tests.policies.lookahead.moments import forecast_after

LINE = np.linspace(0, 1, 41)


def sources_after(places):
    return Sources(np.abs(np.subtract.outer(places, LINE)), len(places))


@pytest.mark.parametrize("seed", range(5))
def test_the_storms_places_are_close_to_bayes_rule_over_every_pair_of_places(seed):
    rng = random.Random(seed)
    places = np.array([rng.gauss(0.2 if rank < 9 else 0.7, SPREAD) for rank in range(14)])
    sources = sources_after(places)
    fits = np.exp(-0.5 * (np.subtract.outer(places, LINE) / SPREAD) ** 2)
    fits /= fits.mean(axis=1, keepdims=True)
    early, late = sources.membership(np.arange(14))[:, STORMS, 2, :2].T
    joint = np.zeros((len(LINE), len(LINE)))
    for a, b in product(range(len(LINE)), repeat=2):
        joint[a, b] = (1 - SHARES[2] + early * fits[:, a] + late * fits[:, b]).prod()
    exact = np.array([joint.sum(axis=1), joint.sum(axis=0)]) / joint.sum()
    misplaced = np.abs(sources.places[STORMS, 2, :2] - exact).sum(axis=1) / 2
    assert misplaced.max() < 0.1


def test_a_new_storm_is_expected_to_bring_more_than_a_spent_one():
    odds = sources_after([0.2] * 10 + [0.8] * 3).expected(np.arange(13, 17))
    assert odds.sum() == pytest.approx(4, abs=0.05)
    assert odds[LINE > 0.65].sum() > odds[LINE < 0.35].sum()


def test_places_that_burn_all_day_are_expected_to_go_on_and_those_that_take_turns_are_not():
    all_day, in_turn = (
        sources_after(each) for each in ([0.1, 0.5, 0.9] * 10, np.repeat([0.1, 0.5, 0.9], 10))
    )
    assert all_day.odds[STORMS].sum() < 0.1 < 0.9 < in_turn.odds[STORMS].sum()
    lasting, passing = (each.expected(np.arange(40, 50))[LINE < 0.2].sum() for each in (all_day, in_turn))
    assert lasting == pytest.approx(10 / 3, abs=0.3)
    assert passing < 10 / 5  # no more than any other fifth of the line


def test_scattered_fires_lower_the_share_that_is_put_down_to_sources():
    scattered = [rank * 0.382 % 1 for rank in range(40)]
    assert sources_after(scattered).share < 0.5 < 0.85 < sources_after([0.5] * 40).share


def test_the_next_fires_are_expected_in_the_storm_that_is_burning_and_at_its_rate():
    day = Scenario(Segment(), [Fire(0.8, step / 2) for step in range(6)], max_fires=12)
    forecast = forecast_after(day, 6)
    assert forecast.odds[np.array(sample_places(day.territory)) > 0.5].sum() > 0.6
    assert forecast.rate == pytest.approx(4, rel=0.1)  # four gaps make a crossing
