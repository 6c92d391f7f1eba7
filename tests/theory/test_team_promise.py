"""GR0's promise of k/n for k crews: where it is shown, and a search for a day that breaks it."""

import random
from dataclasses import replace
from fractions import Fraction as F

import pytest

from optiwind_desktop.game import Crew, Fire, Scenario
from optiwind_desktop.policies import POLICIES, run_policy
from optiwind_desktop.territory import Segment
from optiwind_desktop.theory import promise
from tests.theory.referee import territory

TWO = (Crew("A"), Crew("B", base=1, speed=2))
TEAM = Scenario(Segment(), [Fire(-1, 1), Fire(1, 2)], delay=F(1, 2), max_fires=5, crews=TWO)


def test_gr0_promises_k_in_n_and_says_that_this_is_ours():
    made = promise(TEAM, "gr0")
    assert made[:3] == (True, "performance", F(2, 5))
    assert made.sentence.startswith("With 2 crews and at most 5 fires") and "our extension" in made.sentence
    assert promise(replace(TEAM, max_fires=2), "gr0").value == 1


@pytest.mark.parametrize("delay", [F(1, 2), 1, 2])
def test_no_other_policy_promises_anything_with_several_crews(delay):
    team = replace(TEAM, delay=delay, max_fires=4)
    assert [name for name in POLICIES if promise(team, name).applies] == ["gr0"]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"crews": (Crew("A"), Crew("Slow", speed=F(99, 100)))}, "Slow is not"),
        ({"crews": (Crew("A"), Crew("Late", start=1))}, "Late has a shift"),
        ({"crews": (Crew("A"), Crew("Early", until=9))}, "Early has a shift"),
        ({"fires": [Fire(0, 1, name="Cliff", access="ground")]}, "access to Cliff"),
        ({"window": F(3, 2)}, "every window must last"),
        ({"on_scene": F(1, 10)}, "no time on scene"),
        ({"max_fires": 1}, "at most 1 fire"),
    ],
)
def test_the_promise_is_withheld_where_one_of_its_conditions_fails(changes, words):
    made = promise(replace(TEAM, **changes), "gr0")
    assert not made.applies and words in made.sentence


def test_a_helicopter_based_too_far_off_withholds_it():
    crews = (Crew("A"), Crew("Heli", base=(60, 0), flies=True))
    made = promise(Scenario(territory("triangle"), max_fires=4, crews=crews), "gr0")
    assert not made.applies and "Heli is based too far off" in made.sentence


def worst_share_of_the_heaviest(ground, count, speeds, seed, steps=60):
    """A hill climb on crowded days. Gives the worst day, and its weight served over its k heaviest."""
    rng = random.Random(seed)
    crews = [
        Crew(f"C{row}", base=ground.random_place(rng), speed=speed, flies=row == 2)
        for row, speed in enumerate(speeds)
    ]

    def any_fire():
        place = rng.choice(ground.ends) if rng.random() < 0.5 else ground.random_place(rng)
        return Fire(place, ground.diameter * F(rng.randint(0, 60), 100), rng.choice([1, 1, 2, 3, 5, 9]))

    def share(day):
        heaviest = sorted(fire.weight for fire in day.fires)[-len(crews) :]
        return run_policy(day, "gr0").served_weight / sum(heaviest)

    worst = Scenario(ground, [any_fire() for _ in range(count)], crews=crews)
    least = share(worst)
    for _ in range(steps):
        fires = list(worst.fires)
        fires[rng.randrange(count)] = any_fire()
        day = replace(worst, fires=[replace(fire, id="") for fire in fires])
        if (value := share(day)) <= least:
            worst, least = day, value
    return worst, least


@pytest.mark.parametrize("kind", ["uneven star", "elbow", "ring"])
@pytest.mark.parametrize(("count", "speeds"), [(5, (1, 1)), (7, (1, F(3, 2), 1))])
def test_no_bad_day_keeps_gr0_from_the_weight_of_the_k_heaviest_fires(kind, count, speeds):
    day, least = worst_share_of_the_heaviest(territory(kind), count, speeds, seed=count)
    assert least >= 1 - 1e-12
    assert run_policy(day, "gr0").performance >= promise(day, "gr0").value == F(len(speeds), count)


def test_the_search_does_find_a_bad_day_for_slow_crews():
    day, least = worst_share_of_the_heaviest(territory("star"), 5, (F(1, 2), F(1, 2)), seed=0)
    assert least < 1 and not promise(day, "gr0").applies
