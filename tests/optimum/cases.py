"""Seeded small days, and a brute force that shares no code with the solver."""

import random
from fractions import Fraction
from functools import cache

from optiwind_desktop.game import Fire, Scenario
from optiwind_desktop.territory import Segment, Star

KINDS = ["segment", "star", "polygon", "network"]


@cache
def territory_of(kind):
    if kind == "segment":
        return Segment(-1, 1)
    if kind == "star":
        return Star([1, 1, "1/2", "3/4"])
    if kind == "polygon":
        from optiwind_desktop.territory.polygon import Polygon

        outline = [(0, 0), (10, 0), (10, 10), (6, 10), (5, 7), (4, 10), (0, 10)]
        return Polygon(outline, [[(4, 3), (6, 3), (6, 5), (4, 5)]])
    from optiwind_desktop.territory.network import Network

    return Network([[(0, 0), (4, 0), (4, 3), (0, 3), (0, 0)], [(4, 0), (7, 0)], [(0, 0), (4, 3)]])


def small_day(kind, seed, most=8):
    """Coarse times and shared places make ties; some days have their own windows and time on scene."""
    rng = random.Random(seed)
    territory = territory_of(kind)
    speed = rng.choice([1, 1, 3])
    step = territory.diameter / speed / 8
    places = [*territory.ends, territory.centre, *(territory.random_place(rng) for _ in range(6))]
    span, own, slow = rng.choice([2, 8, 24, 60]), rng.random() < 0.5, rng.random() < 0.4
    weigh = rng.choice([lambda: 1, lambda: rng.randint(1, 9), lambda: Fraction(10) ** rng.randint(-4, 4)])
    fires = [
        Fire(
            rng.choice(places),
            step * rng.randint(0, span),
            weigh(),
            window=step * rng.choice([0, 1, 3, 6, 12, 40]) if own else None,
            on_scene=step * rng.choice([0, 0, 1, 3]) if slow else None,
        )
        for _ in range(rng.randint(2, most))
    ]
    return Scenario(territory, fires, speed=speed, delay=step * rng.choice([0, 0, 1]))


def brute_force(rules, place, time, fires):
    """The heaviest of all orders of all subsets."""
    travel = cache(rules.travel)

    def best(place, time, left):
        weights = [0]
        for fire in left:
            start = max(time + travel(place, fire.at), fire.release)
            if rules.in_time(start, fire):
                others = [other for other in left if other is not fire]
                weights.append(fire.weight + best(fire.at, start + fire.on_scene, others))
        return max(weights)

    return best(place, time, list(fires))


def true_optimum(scenario):
    return brute_force(scenario.rules, scenario.rules.base, 0, scenario.released)


def busy_day(kind, fires, gap, seed=0):
    """Uniform fires with lognormal weights, a mean `gap` apart in the paper's units."""
    rng = random.Random(seed)
    territory = territory_of(kind)
    end = fires * gap * float(territory.diameter) / 2
    day = [
        Fire(
            territory.random_place(rng),
            round(rng.uniform(0, end), 3),
            round(0.1 + rng.lognormvariate(0, 1), 2),
        )
        for _ in range(fires)
    ]
    return Scenario(territory, day)


def served_weight(rules, place, time, order):
    """The weight of a route, after checking that it can be driven."""
    assert len({fire.id for fire in order}) == len(order)
    for fire in order:
        start = max(time + rules.travel(place, fire.at), fire.release)
        assert rules.in_time(start, fire)
        place, time = fire.at, start + fire.on_scene
    return sum(fire.weight for fire in order)
