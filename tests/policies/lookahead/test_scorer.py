"""The trainer works out forecasts, routes, features and ratings in its own code. These must agree with it."""

import json
from pathlib import Path

import numpy as np
import pytest
import shapely

from optiwind_desktop.game import Fire, Order, Prompt, Scenario, Situation
from optiwind_desktop.policies.lookahead.atlas import TravelTable
from optiwind_desktop.policies.lookahead.features import describe
from optiwind_desktop.policies.lookahead.forecast import Forecast
from optiwind_desktop.policies.lookahead.prices import prices
from optiwind_desktop.policies.lookahead.routes import Openings, best_openings
from optiwind_desktop.policies.lookahead.scenes import present
from optiwind_desktop.policies.lookahead.scorer import network
from optiwind_desktop.policies.lookahead.search import searched
from optiwind_desktop.territory.polygon import Polygon

SAMPLE = json.loads(Path(__file__).with_name("trainer-sample.json").read_text(encoding="utf-8"))
each_decision = pytest.mark.parametrize("decision", SAMPLE["decisions"], ids=lambda each: each["released"])


def retraced(decision):
    """The trainer's disc becomes a convex polygon with the same diameter and centre."""
    fires = [Fire((x, y), report, weight) for x, y, report, weight in SAMPLE["fires"]]
    landmarks = [tuple(each) for each in SAMPLE["landmarks"]]
    hull = shapely.MultiPoint([(-0.5, 0), (0.5, 0), *landmarks, *(fire.at for fire in fires)]).convex_hull
    day = Scenario(Polygon(hull.exterior.coords), fires, delay=SAMPLE["delay"], on_scene=SAMPLE["on_scene"])
    known = [day.released[index] for index in decision["within_reach"]]
    situation = Situation(
        day.rules,
        decision["time"],
        tuple(decision["place"]),
        decision["free_at"],
        Prompt.RELEASE,
        Order(),
        released=day.released[: decision["released"]],
        served=(),
        open=known,
    )
    return present(Forecast(TravelTable(day.rules, landmarks), situation, known))


def trainers_openings(decision):
    routes, fires = decision["routes"], range(len(decision["within_reach"]))
    return Openings(
        np.array([[list(dict.fromkeys([*route["stops"], *fires])) for route in routes]]),
        np.array([[len(route["stops"]) for route in routes]]),
        np.array([[route["worth"] for route in routes]]),
    )


@each_decision
def test_every_opening_gets_the_value_and_the_score_that_the_trainer_gave_it(decision):
    ratings = network(describe(retraced(decision), trainers_openings(decision), len(decision["routes"])))
    expected = np.array([route["value_and_score"] for route in decision["routes"]])
    assert pytest.approx(expected, abs=0.002) == np.vstack(ratings).T


@each_decision
def test_the_trainers_best_route_is_worth_what_the_trainer_said(decision):
    now, theirs = retraced(decision), trainers_openings(decision)
    ours = best_openings(now, prices(now), theirs.order[:, :1])
    assert (ours.stops[0, 0], ours.worth[0, 0]) == pytest.approx(
        (theirs.stops[0, 0], theirs.worth[0, 0]), rel=1e-4
    )


@each_decision
def test_from_no_earlier_routes_the_search_comes_close_to_the_trainers(decision):
    now = retraced(decision)
    assert searched(now, prices(now), [[]]).worth[0, 0] > 0.97 * decision["routes"][0]["worth"]
