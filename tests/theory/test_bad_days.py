"""Each promise against a seeded hill climb towards the policy's worst day, and against its adversary."""

import random
from dataclasses import replace
from fractions import Fraction as F

import pytest

from optiwind_desktop.adversaries import duel
from optiwind_desktop.game import Fire, Scenario
from optiwind_desktop.policies import run_policy
from optiwind_desktop.territory import Segment
from optiwind_desktop.theory import bounds, promise
from tests.theory.referee import hindsight, territory


def worst_day(ground, policy, n, delay, score, ends_only=False, steps=120, seed=0):
    """Starts from the adversary's day, where the promise is nearly met, and changes one thing at a time."""
    rng = random.Random(seed)
    start = duel("best", policy, n, delay, Scenario(ground), "ratio" if ends_only else "performance").scenario
    if ends_only:
        start = replace(start, fires=[replace(fire, at=1 if fire.at > 0 else -1) for fire in start.fires])
    unit = ground.diameter / 2

    def somewhere():
        return rng.choice(ground.ends) if ends_only or rng.random() < 0.4 else ground.random_place(rng)

    def changed(fires):
        fires, row = list(fires), rng.randrange(len(fires))
        fire, size = fires[row], F(rng.randint(-100, 100), rng.choice([100, 1000]))
        if len(fires) < n and rng.random() < 0.3:
            return [*fires, replace(fire, id="", at=somewhere(), time=fire.time + abs(size) * 2 * unit)]
        fires[row] = rng.choice(
            [
                replace(fire, at=somewhere()),
                replace(fire, time=max(fire.time + size * unit, 0)),
                replace(fire, weight=fire.weight * (1 + size * F(9, 10))),
            ]
        )
        return fires

    worst, least = start, score(run_policy(start, policy))
    for _ in range(steps):
        day = replace(start, fires=changed(worst.fires))
        if (value := score(run_policy(day, policy))) <= least * (1 + F(1, 50)):
            worst, least = day, min(least, value)
    return worst, least


def performance(run):
    return run.performance


def ratio(run):
    return run.ratio(hindsight(run.scenario))


ON_THE_SEGMENT = [
    ("gr0", 4, 0), ("gr1", 4, 1), ("gr1", 6, "5/4"), ("gr1", 5, "3/2"), ("gr1", 4, "5/3"),
    ("gr1-unknown-n", 6, 1), ("al1", 3, "1/2"), ("al1", 4, "1/3"), ("al1", 5, "1/5"),
    ("al3", 3, "1/2"), ("al3", 4, "1/6"), ("al3", 5, "1/14"),
    ("threshold", 3, "1/2"), ("threshold", 4, "1/2"),
    ("minimax", 4, "1/3"), ("minimax", 5, "1/5"), ("minimax", 5, "1/2"), ("minimax", 5, "2/3"),
    ("minimax", 6, "3/16"), ("minimax", 6, "2/5"), ("minimax", 7, "3/5"),
]  # fmt: skip


@pytest.mark.parametrize(("policy", "n", "delay"), ON_THE_SEGMENT)
def test_no_bad_day_on_the_segment_breaks_a_promise(policy, n, delay):
    at_ends = policy == "al3"
    day, least = worst_day(Segment(), policy, n, delay, ratio if at_ends else performance, at_ends)
    made = promise(day, policy)
    assert made.applies and least >= made.value - 1e-12


@pytest.mark.parametrize("kind", ["star", "uneven star", "triangle", "elbow", "ring"])
@pytest.mark.parametrize(("policy", "n", "delay"), [("gr0", 4, "1/10"), ("gr1", 4, 1), ("gr1", 5, "8/5")])
def test_no_bad_day_elsewhere_breaks_the_promise_of_gr0_or_gr1(kind, policy, n, delay):
    day, least = worst_day(territory(kind), policy, n, delay, performance, steps=50)
    made = promise(day, policy)
    assert made.applies and least >= made.value - 1e-9


@pytest.mark.parametrize(("n", "delay"), [(3, "1/2"), (4, "1/6"), (5, "1/14")])
def test_al2_gets_the_chance_to_serve_two_fires_unless_the_optimum_misses_one(n, delay):
    def lemma_3(run):
        moments = map(run.situation_before, range(len(run.decisions)))
        chance = len(run.services) > 1 or any(now.after(first) for now in moments for first in now.options)
        return int(chance or len(run.fires) < n or hindsight(run.scenario) < run.total_weight)

    assert worst_day(Segment(), "al2", n, delay, lemma_3, ends_only=True)[1] == 1


def test_the_search_does_break_a_rule_that_has_no_such_promise():
    assert worst_day(Segment(), "nearest", 4, 1, performance)[1] < bounds(4, 1).performance.lower / 2


def test_a_ring_breaks_the_papers_figure_for_gr1_but_not_ours():
    ring = territory("ring")
    far = max(ring.ends, key=lambda end: ring.distance(ring.ends[0], end))
    day = Scenario(ring, [Fire(far, 0), Fire(ring.ends[0], 5)], base=ring.ends[0], delay=4.5)
    assert run_policy(day, "gr1").performance == promise(day, "gr1").value == F(1, 2)
    assert bounds(2, "3/2").performance.lower == 1


@pytest.mark.parametrize(
    ("adversary", "policy", "n", "delay"),
    [
        ("no-delay", "gr0", 6, 0), ("small-delay", "gr0", 5, "0.19"), ("small-delay-ratio", "gr0", 5, "0.07"),
        ("large-delay", "gr1", 7, "1.2"), ("large-delay", "gr1", 4, "1.49"), ("large-delay", "gr1", 6, "1.7"),
        ("golden", "threshold", 3, "1/2"), ("medium-delay", "threshold", 4, "1/2"),
        ("medium-delay", "minimax", 7, "2/3"), ("star", "gr0", 5, "0.24"),
    ],
)  # fmt: skip
def test_where_a_bound_is_tight_the_duel_meets_the_promise(adversary, policy, n, delay):
    run = duel(adversary, policy, n, delay)
    assert run.performance == pytest.approx(promise(run.scenario, policy).value, abs=1e-6)
