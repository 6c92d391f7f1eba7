"""Numbers, shares and counts as text."""

import math
from fractions import Fraction
from itertools import combinations

from optiwind_desktop.territory import Number

MOST_FIGURES = 12


def format_number(value: Number, digits: int = 3) -> str:
    """A number to `digits` significant figures, whole part kept, with no exponent at everyday sizes."""
    number = float(value)
    if number == 0:
        return "0"
    if not 1e-6 <= abs(number) < 1e15:
        return f"{number:.{digits}g}"
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(number))))
    text = f"{number:,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def format_apart(*values: Number, upper: Number | None = None, digits: int = 3) -> list[str]:
    """Numbers of one sentence, with as many figures as it takes for those that differ to look different.

    An `upper` bound comes last, and is rounded up, so that it stays a bound.
    """
    numbers = [float(value) for value in values]
    for figures in range(digits, MOST_FIGURES + 1):
        texts = [format_number(number, figures) for number in numbers]
        pairs = list(zip(numbers, texts, strict=True))
        if upper is not None:
            texts.append(format_number(_rounded_up(float(upper), figures), figures))
            pairs.append((float(upper), texts[-1]))
        if all(a[1] != b[1] or math.isclose(a[0], b[0], rel_tol=1e-11) for a, b in combinations(pairs, 2)):
            break
    return texts


def _rounded_up(number: float, figures: int) -> float:
    if not number:
        return number
    step = min(10.0 ** (math.floor(math.log10(abs(number))) + 1 - figures), 1)
    return math.ceil(number / step * (1 - 1e-14)) * step  # the factor forgives the error of a float sum


def pluralise(count: int, noun: str) -> str:
    """A count with its noun: "1 fire", "3 fires"."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def format_percent(share: Number) -> str:
    """A share in whole percent. It reads 0% or 100% only if it is, and gains a decimal near them."""
    value = 100 * float(share)
    if 99 < value < 100 - 1e-9:
        return f"{min(value, 99.9):.1f}%"
    if 0 < value < 1:
        return f"{value:.1f}%" if value >= 0.1 else "<0.1%"
    return f"{value:.0f}%"


def format_entry(value: Number | None, digits: int = 10) -> str:
    """A number as it would be typed into a field. An exact number is never rounded."""
    if value is None:
        return ""
    if isinstance(value, float):
        if 10**digits <= abs(value) < 1e15:
            return f"{value:.0f}"
        return f"{value + 0.0:.{digits}g}"  # adding zero turns -0.0 into 0.0
    decimal = repr(float(value))
    return decimal if value.denominator != 1 and Fraction(decimal) == value else str(value)
