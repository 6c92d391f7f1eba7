"""What the best policy can promise on the segment, for one crew, any number of fires and any delay."""

from collections.abc import Iterator
from enum import StrEnum
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

from optiwind_desktop.errors import InputError
from optiwind_desktop.game.scenario import MAX_FIRES
from optiwind_desktop.territory import Number
from optiwind_desktop.territory.numbers import exact
from optiwind_desktop.text.numbers import format_number
from optiwind_desktop.theory.discovery.certificate_file import shipped_certificate, shipped_certificates
from optiwind_desktop.theory.games import FIVE_FIRES, FOUR_FIRES, GOLDEN, claim_1
from optiwind_desktop.theory.measures import Measure
from optiwind_desktop.theory.minimax import minimax_applies, minimax_rule
from optiwind_desktop.theory.paper import paper_thresholds
from optiwind_desktop.theory.sequences import alpha, beta, eps, i0, t0, t1

HALF = Fraction(1, 2)
TWO_THIRDS = Fraction(2, 3)

SAME_VALUE = 1e-9
"""Irrational shares are rounded, so two that are this close count as one."""

DISCOVERED = {Measure.PERFORMANCE: "discovered", Measure.RATIO: "discovered-ratio"}
"""The adversaries that play the shipped certificates."""


class Status(StrEnum):
    """How well a value is known."""

    PROVED = "proved"
    CLAIMED = "claimed"
    """It is said to equal the upper bound, without a proof. The lower bound is still a proved one."""
    OPEN = "open"


class Basis(StrEnum):
    """What a lower or an upper bound rests on."""

    PAPER = "paper"
    CERTIFICATE = "certificate"
    OUR_PROOF = "our-proof"


class Limit(NamedTuple):
    """One end of a bound: its value, the kind of result that it rests on, and that result's name."""

    value: Number
    basis: Basis
    source: str


class Evidence(NamedTuple):
    """What a bound rests on. `claim` says who claims that the upper end is the value, if anyone does."""

    lower: Limit
    upper: Limit
    claim: str = ""


class Attack(NamedTuple):
    """An adversary that holds every crew to `value`. It may use fewer fires, or wait longer, than it must."""

    adversary: str
    fires: int
    delay: Fraction
    value: Number


class Bound(NamedTuple):
    """What is known of the best share that a policy can promise. Both ends are always proved."""

    lower: Number
    upper: Number
    status: Status
    source: str

    def __repr__(self) -> str:
        shares = dict.fromkeys(format_number(share, 6) for share in (self.lower, self.upper))
        return f"<{' to '.join(shares)}, {self.status}>"


class Bounds(NamedTuple):
    """A bound for each measure."""

    performance: Bound
    ratio: Bound

    def of(self, measure: Measure) -> Bound:
        """The bound for one measure."""
        return self.performance if measure == Measure.PERFORMANCE else self.ratio

    def records(self) -> list[dict[str, Any]]:
        """One plain dict a measure, for a table or a data frame."""
        return [
            {
                "measure": measure.value,
                "lower": float(bound.lower),
                "upper": float(bound.upper),
                "status": bound.status.value,
                "source": bound.source,
            }
            for measure, bound in zip(Measure, self, strict=True)
        ]


class DelayRange(NamedTuple):
    """Delays from `start` up to but not including `end`, which share one bound. The last has no end."""

    start: Fraction
    end: Fraction | None
    bound: Bound


_UPPER_SOURCES = {
    "no-delay": (Basis.PAPER, "Theorem 1"),
    "large-delay": (Basis.PAPER, "Theorem 2"),
    "small-delay": (Basis.PAPER, "Theorem 3"),
    "small-delay-ratio": (Basis.PAPER, "Theorem 4"),
    "medium-delay": (Basis.PAPER, "Theorem 7's adversary"),
    "golden": (Basis.PAPER, "Proposition 3"),
    "four-fires": (Basis.PAPER, "Proposition 4"),
    "four-fires-ratio": (Basis.PAPER, "Claim 1's adversary"),
    "five-fires": (Basis.CERTIFICATE, "the five-fire adversary"),
    **dict.fromkeys(DISCOVERED.values(), (Basis.CERTIFICATE, "the discovered adversary")),
}


def checked(n: int, delay: object) -> Fraction:
    """The delay, exactly, once it and n are known to make sense."""
    if isinstance(n, bool) or not isinstance(n, int) or not 1 <= n <= MAX_FIRES:
        raise InputError(f"the number of fires must be a whole number from 1 to {MAX_FIRES:,}, not {n}")
    number = exact(delay)
    if number < 0:
        raise InputError(f"the delay must be 0 or more, not {float(number):g}")
    return number


def bounds(n: int, delay: object) -> Bounds:
    """The best performance and the best ratio that one crew can promise on the paper's segment.

    `delay` is the paper's T, where a crossing takes 2. Raises InputError if it or `n` makes no sense.

    >>> bounds(4, "3/4")
    Bounds(performance=<0.292893, proved>, ratio=<0.292893 to 0.307979, claimed>)
    """
    number = checked(n, delay)
    return Bounds(*(_bound(evidence(n, number, measure)) for measure in Measure))


@lru_cache(maxsize=1024)
def evidence(n: int, delay: Fraction, measure: Measure) -> Evidence:
    """The best proved lower and upper bounds, and what each rests on."""
    attack = strongest(n, delay, measure)
    upper = Limit(attack.value, *_UPPER_SOURCES[attack.adversary])
    _, lower = _best_defence(n, delay)
    if upper.value - lower.value <= SAME_VALUE:
        return Evidence(lower._replace(value=upper.value), upper)
    if n == 4 and measure == Measure.RATIO:
        return Evidence(lower, upper, "an SMT solver found no stronger adversary, in a trial of ours")
    if delay >= TWO_THIRDS and measure == Measure.PERFORMANCE:
        return Evidence(lower, upper, "Corollary 2")
    return Evidence(lower, upper)


@lru_cache(maxsize=16)
def delay_ranges(n: int, measure: Measure) -> tuple[DelayRange, ...]:
    """The bound as a step function of the delay. A range also ends where its evidence changes."""
    thresholds = paper_thresholds(n)
    thresholds.update(threshold(fires) for fires in range(3, n + 1) for threshold in (t0, t1))
    thresholds.update(found.start for each in Measure for found in shipped_certificates(n, each))
    starts: list[tuple[Fraction, Evidence]] = []
    for threshold in sorted(thresholds):
        grounds = evidence(n, threshold, measure)
        if not starts or not _alike(starts[-1][1], grounds):
            starts.append((threshold, grounds))
    ends = [*(start for start, _ in starts[1:]), None]
    return tuple(DelayRange(start, end, _bound(why)) for (start, why), end in zip(starts, ends, strict=True))


def strongest(n: int, delay: Fraction, measure: Measure, discovered: bool = True) -> Attack:
    """The adversary with the least share. Values rise with T and fall with n (Proposition 1)."""
    attacks = list(_ratio_attacks(n, delay))
    if measure == Measure.PERFORMANCE:
        attacks = [*_performance_attacks(n, delay), *attacks]
    # Rounded, so that of two ways to one value the first listed wins.
    best = min(attacks, key=lambda attack: round(float(attack.value), 13))
    if discovered and n >= 3 and delay < 1:
        value = shipped_certificate(n, delay, measure).value
        if value < best.value - SAME_VALUE:
            return Attack(DISCOVERED[measure], n, delay, value)
    return best


def defender(n: int, delay: Fraction) -> str:
    """The policy with the greatest promise."""
    return _best_defence(n, delay)[0]


def _best_defence(n: int, delay: Fraction) -> tuple[str, Limit]:
    """A policy and the performance that it is sure of. Its ratio is never less."""
    if delay >= 1:
        return "gr1", Limit(alpha(n - i0(n, delay)), Basis.PAPER, "Theorem 2")
    if n <= 2 or delay < t0(n):
        return "gr0", Limit(Fraction(1, n), Basis.PAPER, "Lemma 1")
    if n <= 4 and delay >= HALF:
        return "threshold", Limit(beta(n), Basis.PAPER, "Corollary 3")
    if n == 4:
        return "minimax", Limit(FOUR_FIRES.value, Basis.PAPER, "Proposition 4")
    # Up to seven fires, minimax's share steps just where the certificates do. With more, it is taken at
    # those same delays, and so may be a little under the policy's own promise.
    step = shipped_certificate(n, delay, Measure.PERFORMANCE).start
    if minimax_applies(n, step):
        return "minimax", Limit(minimax_rule(n, step).share, Basis.OUR_PROOF, "the policy minimax")
    return "al1", Limit(Fraction(1, n) + eps(n), Basis.PAPER, "Theorem 5")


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


def _bound(grounds: Evidence) -> Bound:
    lower, upper, claim = grounds
    source = " and ".join(dict.fromkeys((lower.source, upper.source)))
    status = Status.OPEN
    if claim:
        status = Status.CLAIMED
    elif lower.value == upper.value:
        status = Status.PROVED
    return Bound(lower.value, upper.value, status, source)


def _alike(one: Evidence, other: Evidence) -> bool:
    ends = ((one.lower, other.lower), (one.upper, other.upper))
    same_ends = all(abs(float(a.value - b.value)) <= 1e-12 * a.value and a.basis == b.basis for a, b in ends)
    return same_ends and one.claim == other.claim
