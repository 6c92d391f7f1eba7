"""Checks that share no code with the product's solver or its theory."""

import math
from functools import cache

from scipy.optimize import brentq

from optiwind_desktop.territory import Star
from optiwind_desktop.territory.network import Network
from optiwind_desktop.territory.polygon import Polygon

PHI = (1 + math.sqrt(5)) / 2


def hindsight(scenario):
    """The optimum, by trying every order of every subset."""
    rules = scenario.rules

    def best(place, time, left):
        most, everything = 0, sum(fire.weight for fire in left)
        for fire in left:
            arrival = max(time + rules.travel(place, fire.at), fire.release)
            if arrival <= fire.deadline + rules.tolerance and most < everything:
                rest = [other for other in left if other is not fire]
                most = max(most, fire.weight + best(fire.at, arrival, rest))
        return most

    return best(rules.base, 0, list(scenario.released))


def nested_beta(n, missed):
    """Theorem 7 as it is written: each level searches for the weight that makes keep and turn equal."""
    if n <= 2:
        return 1 / (n + missed)

    def gap(weight):
        turning = (
            nested_beta(n - 2, (missed + 1 + weight) / weight),
            nested_beta(n - 1, (missed + 1) / weight),
        )
        return 1 / (missed + 1 + weight) - min(turning)

    return 1 / (missed + 1 + brentq(gap, 0.5, 8, xtol=1e-7))


@cache
def territory(kind):
    return {
        "star": lambda: Star([3, 3, 3]),
        "uneven star": lambda: Star([5, 2, 1, 2]),
        "triangle": lambda: Polygon([(0, 0), (10, 0), (5, 8.5)]),
        "elbow": lambda: Polygon([(0, 0), (10, 0), (10, 3), (3, 3), (3, 10), (0, 10)]),
        "lake": lambda: Polygon([(0, 0), (10, 0), (10, 10), (0, 10)], [[(4, 4), (6, 4), (6, 6), (4, 6)]]),
        "ring": lambda: Network([[(0, 0), (4, 0), (0, 3), (0, 0)]]),
    }[kind]()
