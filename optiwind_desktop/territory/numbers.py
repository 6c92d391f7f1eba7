"""The two kinds of number: exact on a segment or a star, floating elsewhere."""

import math
import numbers
from decimal import Decimal, InvalidOperation
from fractions import Fraction
from typing import TypeAlias

from optiwind_desktop.errors import InputError

Number: TypeAlias = Fraction | float

MAX_DIGITS = 2000
"""The longest number that is read. Exact arithmetic on longer ones would stall the engine."""

MAX_EXPONENT = 100
"""Sizes run from 1e-100 to 1e100, so that their products still fit a float."""


def exact(value: object) -> Fraction:
    """Read a number as it was written: 0.1 is one tenth, and "2/3" is two thirds."""
    if isinstance(value, Fraction):
        return value
    if isinstance(value, bool) or not isinstance(value, numbers.Real | Decimal | str):
        raise InputError(f'{_quoted(value)} is not a number; write one such as 1.5 or "2/3"')
    text = str(value).strip()
    top, slash, bottom = text.partition("/")
    # Each half counts alone, since a long decimal is saved as a fraction of twice its length.
    if (length := max(len(top.lstrip("-")), len(bottom))) > MAX_DIGITS:
        raise InputError(f"a number has {length:,} characters; the limit is {MAX_DIGITS:,}")
    denominator = _decimal(bottom, text) if slash else 1
    if denominator == 0:
        raise InputError(f"{_quoted(text)} divides by zero")
    number = _decimal(top, text) / denominator
    if number and not Fraction(1, 10**MAX_EXPONENT) <= abs(number) <= 10**MAX_EXPONENT:
        raise _out_of_range(text)
    return number


def inexact(value: object) -> float:
    """Read a number as a finite float."""
    if isinstance(value, float) and math.isfinite(value) and abs(value) <= 10.0**MAX_EXPONENT:
        return float(value)
    return float(exact(value))


def _decimal(part: str, whole: str) -> Fraction:
    try:
        number = Decimal(part)
    except InvalidOperation:
        raise InputError(f'{_quoted(whole)} is not a number; write one such as 1.5 or "2/3"') from None
    if not number.is_finite():
        raise InputError(f"{_quoted(whole)} is not a finite number")
    if abs(number.adjusted()) > MAX_DIGITS:
        raise _out_of_range(whole)
    return Fraction(number)


def _out_of_range(text: str) -> InputError:
    return InputError(
        f"{_quoted(text)} is out of range; sizes run from 1e-{MAX_EXPONENT} to 1e{MAX_EXPONENT}"
    )


def _quoted(value: object) -> str:
    text = repr(value)
    return text if len(text) <= 40 else f"{text[:37]}..."
