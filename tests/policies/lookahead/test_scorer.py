"""The trainer works out forecasts, routes, features and scores in its own code. These must agree with it."""

import json
from pathlib import Path

import numpy as np
import pytest
import shapely

from optiwind_desktop.game import Fire, Order, Prompt, Scenario, Situation
from optiwind_desktop.policies.lookahead.atlas import Atlas
from optiwind_desktop.policies.lookahead.features import Describer
from optiwind_desktop.policies.lookahead.forecast import Forecast
from optiwind_desktop.policies.lookahead.futures import present
from optiwind_desktop.policies.lookahead.openings import Opening, openings
from optiwind_desktop.policies.lookahead.policy import prices
from optiwind_desktop.policies.lookahead.scorer import trained_scorer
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
    forecast = Forecast(Atlas(day.rules, landmarks), situation, known)
    return forecast, present(forecast), np.array([o.arrival - situation.free_at for o in situation.options])


@each_decision
def test_every_opening_gets_the_score_that_the_trainer_gave_it(decision):
    ranked = [Opening(np.array(route["stops"]), route["worth"]) for route in decision["routes"]]
    describe = Describer(*retraced(decision), ranked)
    scores = [trained_scorer().score(describe(opening)) for opening in ranked]
    assert scores == pytest.approx([route["score"] for route in decision["routes"]], abs=0.002)


@each_decision
def test_the_best_opening_is_worth_what_the_trainers_search_found(decision):
    forecast, now, away = retraced(decision)
    best = openings(now, away, prices(forecast))[0]
    assert best.worth == pytest.approx(decision["routes"][0]["worth"], rel=0.002)
