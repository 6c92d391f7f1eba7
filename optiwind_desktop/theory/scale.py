"""A real scenario in the paper's units."""

from fractions import Fraction

from optiwind_desktop.game import Rules
from optiwind_desktop.territory import Number
from optiwind_desktop.territory.base import TOLERANCE
from optiwind_desktop.text.numbers import format_number
from optiwind_desktop.theory.sequences import alpha, i0


def tidy(value: Number) -> Fraction:
    """A float as the short fraction that it stands for, so that rounding never crosses a theorem's edge."""
    if not isinstance(value, float):
        return Fraction(value)
    short = Fraction(value).limit_denominator(10_000)
    return short if abs(short - value) <= TOLERANCE * value / 100 else Fraction(value)


def format_delay(value: Number) -> str:
    """A delay or a share as the paper would write it: "1/3" or "1.49" if that is exact, else to 4 figures."""
    if not isinstance(value, Fraction) or value.denominator >= 10**5 or value >= 10**5:
        return format_number(value, 4)
    return (
        format_number(value, 9) if value.denominator >= 10 and 10**4 % value.denominator == 0 else str(value)
    )


def paper_delay(rules: Rules) -> Fraction:
    """The scenario's delay as the paper's T, where a crossing takes 2."""
    return tidy(rules.paper_delay)


def paper_radius(rules: Rules) -> Fraction:
    """R: from the base to its farthest place. 1 on a centred territory, and never more than 2."""
    territory = rules.territory
    if territory.centred_on(rules.base):
        return Fraction(1)
    return min(tidy(2 * territory.farthest(rules.base) / territory.diameter), Fraction(2))


def gr1_share(rules: Rules) -> Number:
    """alpha(n - i0): both the share at which GR1 keeps its target, and what it promises."""
    n = rules.max_fires
    return alpha(n - i0(n, paper_delay(rules), paper_radius(rules)))
