"""The numbers that the paper's results are made of, in its units: diameter 2, speed 1."""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache

from optiwind_desktop.territory import Number

RATIONAL_ALPHAS = {1: Fraction(1), 2: Fraction(1, 2), 4: Fraction(1, 3)}

LAST_AL3_MARGIN = 30
"""Al3's margin falls like 1/n!. Past this n it is under 1e-35, costs seconds to find, and is taken as 0."""


def alpha(n: int) -> Number:
    """The best share when each of n fires forces a last-moment choice (Theorem 2). Exact where rational."""
    return RATIONAL_ALPHAS.get(max(n, 1)) or 1 / (4 * math.cos(math.pi / (n + 2)) ** 2)


def alpha_weights(n: int) -> list[Number]:
    """The n weights that make every choice worth exactly alpha(n) (Proposition 7)."""
    share = alpha(n)
    weights: list[Number] = [Fraction(1), 1 / share - 1]
    while len(weights) < n:
        weights.append((weights[-1] - weights[-2]) / share)
    return weights[:n]


@lru_cache(maxsize=256)
def beta(n: int, missed: Number = 0, conjectured: bool = False) -> float:
    """Theorem 7's recursion, for n fires, the first of weight 1, with `missed` weight already lost.

    With `conjectured`, the adversary never passes up a release at the centre (Conjecture 1).
    """
    lost = float(missed)

    def forced(x: float) -> bool:
        # The least missed weight from which m - 1, and m, fires hold the crew to 1/x.
        before = x - 1
        least = x - 2
        for _ in range(n - 2):
            if least <= lost:
                break
            passing = math.inf if conjectured else x - 1 - x / (1 + least)
            before, least = least, min(x - 1 - x / before, passing)
        return least <= lost

    return 1 / (lost + max(n, 1)) if n <= 2 else 1 / greatest(forced, lost + 2, lost + 6)


def greatest(holds: Callable[[float], bool], low: float, high: float) -> float:
    """The last float at which a condition holds, given that it does at `low` and not at `high`."""
    while low < (middle := (low + high) / 2) < high:
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low


def t0(n: int) -> Fraction:
    """The delay under which no policy's performance beats 1/n (Theorem 3), for n >= 3."""
    return 1 / (Fraction(2) ** (n - 3) + 1)


def t1(n: int) -> Fraction:
    """The delay under which no policy's ratio beats 1/n (Theorem 4), for n >= 3."""
    return 1 / (Fraction(2) ** (n - 1) - 2)


def eps(n: int) -> Fraction:
    """What Al1 gains over 1/n (Theorem 5), for n >= 2."""
    return Fraction(1, n * (n - 1) * (n + 3))


def i0(n: int, delay: Number, radius: Number = 1) -> int:
    """How many of n fires come before the first that can be made to clash with the next.

    The paper has radius 1. The rest is ours: each fire served in turn adds at most 2R - T to the crew's lag.
    """
    return n if delay >= 2 else min(n, math.floor(radius / (2 * radius - delay)))


def kappa(n: int, margin: Fraction) -> Fraction:
    """The weight past which one fire alone is worth 1/n + margin of any n (Theorem 5)."""
    return (1 + n * margin) / (1 - n * (n - 1) * margin)


def omegas(n: int, margin: Fraction, as_printed: bool = False) -> list[Fraction]:
    """The least weight that Al3 tolerates for each fire (Theorem 6, which prints i - 2 for i - 1)."""
    ceiling = kappa(n, margin)
    lag = 2 if as_printed else 1
    floors = [Fraction(1)]
    for i in range(1, n):
        floors.append(floors[-1] * (1 - n * n * margin) - (i - lag) * (ceiling - floors[-1]))
    return floors


@lru_cache(maxsize=64)
def al3_margin(n: int) -> Fraction:
    """What Al3 gains over 1/n, for n >= 3."""
    if n > LAST_AL3_MARGIN:
        return Fraction(0)
    margin = Fraction(1, 2 * n * n)
    while omegas(n, margin)[-1] / ((n - 1) * kappa(n, margin)) < Fraction(1, n) + margin:
        margin /= 2
    return margin
