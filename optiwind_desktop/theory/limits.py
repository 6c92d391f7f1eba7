"""What the best policy can promise on the segment, for any number of fires and any delay."""

from collections.abc import Iterator
from enum import StrEnum
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from optiwind_desktop.errors import InputError
from optiwind_desktop.game.scenario import MAX_FIRES
from optiwind_desktop.territory import Number
from optiwind_desktop.territory.numbers import exact
from optiwind_desktop.theory.games import CLAIM_1, FIVE_FIRES, FOUR_FIRES, GOLDEN, claim_1
from optiwind_desktop.theory.sequences import alpha, beta, eps, i0, t0, t1

HALF, TWO_THIRDS = Fraction(1, 2), Fraction(2, 3)


class Measure(StrEnum):
    """What the weight served is divided by: all the weight, or the optimum's."""

    PERFORMANCE = "performance"
    RATIO = "ratio"


class Status(StrEnum):
    """How well a value is known."""

    PROVED = "proved"
    CLAIMED = "claimed"
    """The paper states it without a full proof."""
    OPEN = "open"


class Attack(NamedTuple):
    """An adversary that holds every crew to `value`. It may use fewer fires, or wait longer, than it must."""

    adversary: str
    fires: int
    delay: Fraction
    value: Number


class Bound(NamedTuple):
    """What is known of the best value that a policy can promise."""

    lower: Number
    upper: Number
    status: Status
    source: str


class Bounds(NamedTuple):
    """A bound for each measure."""

    performance: Bound
    ratio: Bound

    def of(self, measure: Measure) -> Bound:
        return self.performance if measure == Measure.PERFORMANCE else self.ratio


class DelayRange(NamedTuple):
    """Delays from `start` up to but not including `end`, which share one bound. The last has no end."""

    start: Fraction
    end: Fraction | None
    bound: Bound


def checked(n: int, delay: object) -> Fraction:
    """The delay, exactly, once it and n are known to make sense."""
    if isinstance(n, bool) or not isinstance(n, int) or not 1 <= n <= MAX_FIRES:
        raise InputError(f"the number of fires must be a whole number from 1 to {MAX_FIRES:,}, not {n}")
    number = exact(delay)
    if number < 0:
        raise InputError(f"the delay must be 0 or more, not {float(number):g}")
    return number


def bounds(n: int, delay: object) -> Bounds:
    """The best performance and the best ratio that any policy can promise."""
    number = checked(n, delay)
    return Bounds(*(_bound(n, number, measure) for measure in Measure))


@lru_cache(maxsize=16)
def delay_ranges(n: int, measure: Measure) -> tuple[DelayRange, ...]:
    """The whole step function of the delay."""
    edges = {Fraction(0), TWO_THIRDS, *CLAIM_1}
    edges.update(edge(m) for m in range(3, n + 1) for edge in (t0, t1))
    edges.update(2 - Fraction(1, k) for k in range(1, n))
    steps: list[DelayRange] = []
    for edge in sorted(edges):
        bound = bounds(n, edge).of(measure)
        if not steps:
            steps.append(DelayRange(edge, None, bound))
        elif steps[-1].bound[:3] != bound[:3]:
            steps[-1:] = [steps[-1]._replace(end=edge), DelayRange(edge, None, bound)]
    return tuple(steps)


def strongest(n: int, delay: Fraction, measure: Measure) -> Attack:
    """The adversary with the least figure. Values rise with T and fall with n (Proposition 1)."""
    attacks = list(_ratio_attacks(n, delay))
    if measure == Measure.PERFORMANCE:
        attacks = [*_performance_attacks(n, delay), *attacks]
    # Rounded, so that of two ways to one value the first listed wins.
    return min(attacks, key=lambda attack: round(float(attack.value), 13))


def defender(n: int, delay: Fraction, measure: Measure) -> str:
    """The paper's policy with the greatest promise."""
    if delay >= 1:
        return "gr1"
    if n <= 2 or delay < (t1(n) if measure == Measure.RATIO else t0(n)):
        return "gr0"
    if delay >= (HALF if n <= 4 else TWO_THIRDS):
        return "threshold"
    return "al1" if delay >= t0(n) else "al3"


def _ratio_attacks(n: int, delay: Fraction) -> Iterator[Attack]:
    if delay == 0:
        yield Attack("no-delay", n, delay, Fraction(1, n))
    elif (fires := _most_fires(n, 1 / delay + 2, 1)) >= 3:  # T < T1
        yield Attack("small-delay-ratio", fires, delay, Fraction(1, fires))
    if delay < 1 and n >= 4:
        yield Attack("four-fires-ratio", 4, max(delay, t1(4)), claim_1(delay)[1].value)
    if delay < 1 and n >= 3:
        yield Attack("golden", 3, delay, GOLDEN.value)
    if delay < 1 and n == 2:
        yield Attack("medium-delay", 2, max(delay, HALF), HALF)  # of two fires, the optimum serves both
    long = max(delay, Fraction(1))
    yield Attack("large-delay", n, long, alpha(n - i0(n, long)))


def _performance_attacks(n: int, delay: Fraction) -> Iterator[Attack]:
    if delay > 0 and (fires := _most_fires(n, 1 / delay - 1, 3)) >= 3:  # T < T0
        yield Attack("small-delay", fires, delay, Fraction(1, fires))
    if delay < HALF and n >= 4:
        yield Attack("four-fires", 4, max(delay, t0(4)), FOUR_FIRES.value)
    if delay < TWO_THIRDS and n >= 5:
        yield Attack("five-fires", 5, max(delay, HALF), FIVE_FIRES.value)
    if 0 < delay < 1 and n >= 3:
        yield Attack("medium-delay", n, max(delay, HALF), beta(n))


def _most_fires(n: int, room: Fraction, spare: int) -> int:
    """The greatest m, up to n, with 2^(m - spare) < room."""
    whole = -(-room.numerator // room.denominator) - 1
    return min(n, whole.bit_length() - 1 + spare) if whole > 0 else 0


def _bound(n: int, delay: Fraction, measure: Measure) -> Bound:
    upper = strongest(n, delay, measure).value
    known = _known(n, delay, measure)
    if known is not None:
        return Bound(upper, upper, *known)
    if delay >= TWO_THIRDS:
        return Bound(beta(n), upper, Status.OPEN, "Theorem 7 and Proposition 1")
    if delay >= t0(n):
        return Bound(Fraction(1, n) + eps(n), upper, Status.OPEN, "Theorem 5 and Proposition 1")
    return Bound(Fraction(1, n), upper, Status.OPEN, "Lemma 1 and Proposition 1")


def _known(n: int, delay: Fraction, measure: Measure) -> tuple[Status, str] | None:
    """Where some policy meets the strongest adversary: how surely, and by which result."""
    ratio = measure == Measure.RATIO
    if n <= 2:
        return Status.PROVED, "Section 7"
    if delay >= 1:
        return Status.PROVED, "Theorem 2"
    if delay < (t1(n) if ratio else t0(n)):
        return Status.PROVED, "Theorems 1 and 4" if ratio else "Theorems 1 and 3"
    if n == 3:
        return Status.PROVED, "Proposition 3" if ratio else "Corollary 3"
    if n == 4 and ratio:
        return Status.CLAIMED, "Claim 1"
    if n == 4:
        return Status.PROVED, "Proposition 4" if delay < HALF else "Corollary 3"
    return (Status.CLAIMED, "Theorem 7") if delay >= TWO_THIRDS and not ratio else None
