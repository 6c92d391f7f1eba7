"""Ruin and recreate under simulated annealing: good routes where too many fires are open to prove one.

Removing strings of neighbouring stops follows Christiaens and Vanden Berghe's SISR (2020).
"""

import math
from collections.abc import Iterator
from random import Random
from statistics import median_low

from optiwind_desktop.optimum.budget import Budget
from optiwind_desktop.optimum.problem import Lazy, Problem
from optiwind_desktop.optimum.route import Route

LAST_TEMPERATURE = 0.15
"""The last temperature. The unit is the scaled weight of a typical fire that the route misses."""

WORK_A_DEGREE = 1000
"""The work a fire that it takes to recover from one degree. A short search must not start hot."""

LEG_PRICE = 0.5
"""What an average leg costs, in the same unit. Of two equal routes the shorter has more room to grow."""

LONGEST_STRING = 10
NEAREST = 60
NEWCOMERS = 24
"""How many of the missed fires nearby are tried after each ruin."""


def anneal(
    problem: Problem, fires: list[int], temperature_at_start: float, rng: Random, budget: Budget
) -> Iterator[list[int]]:
    """Ever heavier routes, cooling as the budget runs down. `fires` must leave some fire out."""
    route = Route(problem, fires)
    unit = median_low(
        scaled_weight for fire, scaled_weight in enumerate(problem.scaled_weights) if not route.serves[fire]
    )
    legs = len(route.stops)
    travel_time = route.travel_time or problem.crossing
    near = Lazy(lambda fire: _nearest(problem, fire))
    best = route.scaled_weight
    allowance = max(budget.left, 1)
    hot = max(LAST_TEMPERATURE, min(temperature_at_start, allowance / (WORK_A_DEGREE * problem.size)))
    work = problem.size
    while budget.spend(work):
        trial = route.copy()
        work = _rebuild(trial, near[rng.randrange(problem.size)], rng)
        more_legs = legs * ((trial.travel_time - route.travel_time) / travel_time)
        gain = (trial.scaled_weight - route.scaled_weight) / unit - LEG_PRICE * more_legs
        temperature = LAST_TEMPERATURE * (hot / LAST_TEMPERATURE) ** (budget.left / allowance)
        if trial.scaled_weight > best or gain > -temperature * rng.expovariate(1):
            route = trial
            if route.scaled_weight > best:
                best = route.scaled_weight
                yield route.fires


def _nearest(problem: Problem, fire: int) -> list[int]:
    """A fire, then those nearest to it in place and, less so, in time."""
    opens = problem.opens
    others = [other for other in problem.neighbours(fire) if other != fire]
    others = sorted(others, key=lambda other: abs(other - fire))[: 4 * NEAREST]
    gaps = zip(problem.times(fire, others), others, strict=True)
    ranked = sorted((5 * time + abs(opens[other] - opens[fire]), other) for time, other in gaps)
    return [fire, *(other for _, other in ranked[:NEAREST])]


def _rebuild(route: Route, near: list[int], rng: Random) -> int:
    """Remove stops around `near[0]`, and put back whatever then fits. Gives the work done."""
    scaled_weights = route.problem.scaled_weights
    missed = [fire for fire in near if not route.serves[fire]]
    if len(missed) > NEWCOMERS:
        missed[NEWCOMERS // 2 :] = rng.sample(missed[NEWCOMERS // 2 :], NEWCOMERS // 2)
    removed = _reorder(route, near, rng) if rng.random() < 0.15 else _cut_strings(route, near, rng)
    greed = rng.choice((0, 1, 3))
    queue = [*removed, *missed]
    queue.sort(key=lambda fire: greed * math.log(scaled_weights[fire]) - rng.expovariate(1))
    if near[0] in missed and rng.random() < 0.3:
        queue.append(near[0])
    work = 150 + 8 * len(queue)
    for fire in reversed(queue):
        if not route.serves[fire]:
            work += route.insert(fire)
    return work


def _cut_strings(route: Route, near: list[int], rng: Random) -> list[int]:
    removed: list[int] = []
    for _ in range(rng.randint(1, 3)):
        stop = next((route.position(fire) for fire in near if route.serves[fire]), None)
        if stop is None:
            break
        length = rng.randint(1, LONGEST_STRING)
        first = max(1, stop - rng.randrange(length))
        removed += route.stops[first : first + length]
        route.replace(first, first + length, ())
    return removed


def _reorder(route: Route, near: list[int], rng: Random) -> list[int]:
    """Turn a stretch round, or swap its two parts: changes too large for insertions to find."""
    first = next((route.position(fire) for fire in near if route.serves[fire]), 1)
    stretch = route.stops[first : first + rng.randint(2, 3 * LONGEST_STRING)]
    cut = rng.choice((len(stretch), rng.randint(0, len(stretch))))
    head = stretch[:cut][::-1] if cut == len(stretch) or rng.random() < 0.5 else stretch[:cut]
    route.replace(first, first + len(stretch), stretch[cut:] + head)
    return [fire for fire in stretch if not route.serves[fire]]
