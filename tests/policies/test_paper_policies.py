import random
from fractions import Fraction as F

import pytest

from optiwind_desktop.game import Fire, Scenario
from optiwind_desktop.policies import run_policy
from optiwind_desktop.territory import Segment
from tests.theory.referee import territory

NAMES = ["gr1", "gr1-unknown-n", "al1", "al2", "al3", "threshold"]


def day(n, delay, *fires):
    return Scenario(Segment(), [Fire(*fire) for fire in fires], delay=delay, max_fires=n)


def served(scenario, policy):
    return [service.fire.id for service in run_policy(scenario, policy).services]


@pytest.mark.parametrize(
    ("policy", "n", "rival", "keeps"),
    [
        ("gr1", 5, 2, True),
        ("gr1", 5, 2.01, False),
        ("gr1-unknown-n", 5, 3, True),
        ("gr1-unknown-n", 5, 3.01, False),
    ],
)
def test_gr1_keeps_a_target_of_exactly_the_share_and_no_less(policy, n, rival, keeps):
    scenario = day(n, 1, (-1, 1, 50), (1, 2, 1), (-1, 3.5, rival))
    assert served(scenario, policy) == ["f1", "f2" if keeps else "f3"]


def test_gr1_weighs_a_target_against_the_whole_phase_and_shows_its_figures():
    run = run_policy(day(5, 1, (-1, 1), (1, 2), (-1, 3.9, 3), (1, 5.7, 5.5)), "gr1")
    order = next(decision.order for decision in run.decisions if decision.known == 4)
    assert order.reason == "Turn to f4 (5.5): f3 (3) is now only 32% of the weight at stake, and needs 33%."
    assert [figure.value for figure in order.compared] == [3, F(19, 2), F(6, 19), F(1, 3)]


@pytest.mark.parametrize(("rival", "expected"), [("1.3", ["f1"]), ("1.301", ["f2"])])
def test_al1_holds_the_first_fire_up_to_kappa(rival, expected):
    assert served(day(3, 0.5, (-1, 1), (1, 1.5, rival)), "al1") == expected


def test_al1_leaves_the_first_fire_for_two_that_can_both_be_served():
    assert served(day(4, "1/3", (-1, 1), (1, "4/3", 0.6), (1, "5/3", 0.6)), "al1") == ["f2", "f3"]


@pytest.mark.parametrize(("time", "expected"), [("5/3", ["f2"]), ("1.67", ["f1"])])
def test_al2_turns_only_while_its_target_is_far(time, expected):
    assert served(day(4, "1/6", (-1, 1, 9), (1, time)), "al2") == expected


def test_al2_having_declined_ignores_weight_until_two_can_be_served():
    assert served(day(5, "1/14", (-1, 1), (1, 1.8), (1, 1.95, 9)), "al2") == ["f1"]
    assert served(day(5, "1/14", (-1, 1), (1, 1.8), (1, 1.88)), "al2") == ["f2", "f3"]


@pytest.mark.parametrize(("rival", "expected"), [(7, ["f2"]), (6, ["f1"])])
def test_al3_is_al2_only_while_the_weights_are_nearly_equal(rival, expected):
    assert served(day(4, "1/6", (-1, 1, 7), (1, 1.5, rival)), "al3") == expected


@pytest.mark.parametrize(
    ("time", "rival", "kept"), [(1.75, 2.4, True), (1.75, 2.5, False), (1.74, 1.1, False)]
)
def test_threshold_keeps_only_a_near_target_with_a_large_share(time, rival, kept):
    assert served(day(4, 0.25, (-1, 1), (1, time, rival)), "threshold") == ["f1" if kept else "f2"]


@pytest.mark.parametrize("kind", ["uneven star", "lake", "ring"])
@pytest.mark.parametrize("policy", NAMES)
def test_every_policy_runs_and_explains_itself_far_outside_its_promise(policy, kind):
    rng, ground = random.Random(1), territory(kind)
    for n, work in ((0, 0), (2, 1), (40, 0)):
        fires = [
            Fire(
                ground.random_place(rng),
                rng.randrange(30),
                rng.choice([1, 1, 5]),
                window=rng.choice([None, 0, 20]),
            )
            for _ in range(12)
        ]
        run = run_policy(Scenario(ground, fires, on_scene=work, max_fires=n), policy)
        assert run.finished and run.services
        assert all(decision.order.reason.endswith(".") for decision in run.decisions)
        assert all(decision.order.target for decision in run.decisions if decision.options)
