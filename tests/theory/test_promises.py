from dataclasses import replace
from fractions import Fraction as F

import pytest

from optiwind_desktop.game import Fire, Scenario, Units
from optiwind_desktop.policies import POLICIES
from optiwind_desktop.territory import Segment, Star
from optiwind_desktop.theory import promise
from tests.theory.referee import territory

ROAD = Scenario(Segment(0, 80), speed=1, delay=40, max_fires=6, units=Units("km", "min"))
PAPER = Scenario(Segment(), [Fire(-1, 1), Fire(1, 2)], delay=F(1, 2), max_fires=4)


def test_a_promise_is_in_the_scenarios_units_and_never_rounded_up():
    made = promise(ROAD, "gr1")
    assert made[:3] == (True, "performance", pytest.approx(0.307979, abs=1e-6))
    assert made.sentence == "With at most 6 fires, 40 min apart, this rule always saves at least 30.7%."


@pytest.mark.parametrize(
    ("scenario", "policy", "measure", "value"),
    [
        (PAPER, "gr0", "performance", 1 / 4),
        (PAPER, "replan", "performance", 1 / 4),
        (PAPER, "al1", "performance", 1 / 4 + 1 / 84),
        (PAPER, "threshold", "performance", 0.292893),
        (replace(PAPER, delay=1, max_fires=1), "gr1-unknown-n", "performance", 1 / 4),
        (replace(PAPER, delay=F(3, 2)), "gr1", "performance", 1 / 2),
        (replace(PAPER, delay=F(5, 3)), "gr1", "performance", 1),
        (replace(PAPER, delay=2, base=1), "gr1", "performance", 1),
        (Scenario(Segment()), "gr0", "performance", 1),
    ],
)
def test_each_policy_promises_its_row_of_the_model(scenario, policy, measure, value):
    assert promise(scenario, policy)[:3] == (True, measure, pytest.approx(value, abs=1e-6))


def test_al3_promises_a_ratio_and_al2_no_share():
    assert promise(PAPER, "al3").measure == "ratio" and promise(PAPER, "al3").value > F(1, 4)
    assert promise(PAPER, "al2")[:3] == (True, None, None)


def test_off_a_centred_territory_the_promise_is_weaker_and_said_to_be_ours():
    made = promise(Scenario(territory("ring"), delay=4.5, max_fires=4), "gr1")
    assert made.value == F(1, 3) and "our extension" in made.sentence
    assert "our" not in promise(Scenario(Star([1, 1, 1]), delay=1, max_fires=4), "gr1").sentence


def test_rounding_does_not_cost_a_map_its_promise():
    triangle = territory("triangle")
    assert promise(Scenario(triangle, speed=0.7, delay=triangle.diameter / 1.4 - 1e-15), "gr1").applies


def test_a_promise_that_rests_on_our_own_proof_says_so():
    made = promise(replace(PAPER, delay=F(3, 5), max_fires=5), "minimax")
    assert made.value == pytest.approx(0.245122, abs=1e-6) and "not peer reviewed" in made.sentence


@pytest.mark.parametrize(
    ("scenario", "policy", "words"),
    [
        (replace(ROAD, delay=F(399, 10)), "gr1", "at least 40 min apart, and the delay here is 39.9 min"),
        (replace(ROAD, window=30), "gr0", "1 h 20 min, and one here lasts 30 min"),
        (Scenario(Segment(-1, 1), window=1.99999), "gr0", "2, and one here lasts slightly less"),
        (replace(ROAD, fires=[Fire(0, 0, on_scene=5)]), "gr0", "no time on scene"),
        (replace(PAPER, max_fires=1), "gr0", "at most 1 fire, and there are 2"),
        (replace(PAPER, max_fires=2), "al1", "three fires or more"),
        (replace(PAPER, delay=0), "al1", "no delay here"),
        (replace(PAPER, base=F(1, 2)), "al1", "middle of the segment"),
        (replace(PAPER, max_fires=5), "threshold", "up to four fires"),
        (replace(PAPER, delay=1), "threshold", "delays under 1"),
        (replace(PAPER, fires=[Fire(0, 1, name="Mill")]), "al3", "Mill is not"),
        (Scenario(Star([1, 1, 1]), delay=1, max_fires=4), "al1", "must be a segment"),
        (PAPER, "nearest", "no promise"),
    ],
)
def test_a_promise_that_does_not_apply_names_the_condition(scenario, policy, words):
    made = promise(scenario, policy)
    assert made[:3] == (False, None, None) and words in made.sentence


@pytest.mark.parametrize("policy", POLICIES)
def test_trainers_meet_no_greek_whatever_the_number_of_fires(policy):
    for n in (0, 1, 6, 5000):
        sentence = promise(replace(ROAD, max_fires=n, delay=30), policy).sentence
        assert sentence.endswith(".") and not any(word in sentence for word in ("alpha", "α", " T ", "eps"))
