"""The values that the paper's tables print, right or wrong, to set beside ours."""

from fractions import Fraction
from typing import Literal, NamedTuple

from optiwind_desktop.territory import Number
from optiwind_desktop.theory.games import CLAIM_1, FOUR_FIRES, GOLDEN, claim_1
from optiwind_desktop.theory.measures import Measure
from optiwind_desktop.theory.sequences import alpha, beta, eps, i0, t0, t1

HALF = Fraction(1, 2)


class PaperValue(NamedTuple):
    """The paper says that the best share equals `value`, is at least it, or is over it."""

    relation: Literal["=", ">=", ">"]
    value: Number
    source: str


def paper_value(n: int, delay: Fraction, measure: Measure) -> PaperValue:
    """The cell of Tables 1 to 3 for these fires and this delay."""
    for_ratio = measure == Measure.RATIO
    if delay >= 1:
        return PaperValue("=", alpha(n - i0(n, delay)), "Theorem 2")
    if n <= 2:
        return PaperValue("=", Fraction(1, n), "Section 7")
    if for_ratio and delay < t1(n):
        return PaperValue("=", Fraction(1, n), "Theorem 4")
    if not for_ratio and delay < t0(n):
        return PaperValue("=", Fraction(1, n), "Theorem 3")
    if n == 3:
        return PaperValue("=", GOLDEN.value, "Table 2")
    if n == 4 and for_ratio:
        return PaperValue("=", claim_1(delay)[1].value, "Claim 1")
    if delay >= HALF:
        return PaperValue(">=" if for_ratio else "=", beta(n), "Corollary 2")
    if n == 4:
        return PaperValue("=", FOUR_FIRES.value, "Proposition 4")
    if delay >= t0(n):
        return PaperValue(">=", Fraction(1, n) + eps(n), "Theorem 5")
    return PaperValue(">", Fraction(1, n), "Theorem 6")


def paper_thresholds(n: int) -> set[Fraction]:
    """The delays at which the paper's tables may change, for either measure."""
    thresholds = {Fraction(0), Fraction(1)}
    thresholds.update(2 - Fraction(1, count) for count in range(1, n))
    if n >= 3:
        thresholds.update((t0(n), t1(n), HALF))
    if n == 4:
        thresholds.update(CLAIM_1)
    return thresholds
