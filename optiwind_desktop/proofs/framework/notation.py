"""How numbers and symbols are written, in sentences, in formulas and on pictures.

A sentence marks its mathematics as `$t_2 + 2^{n-3}T$`. Wherever it appears, one of the letters f, t, w, d
and τ with a number below it belongs to that fire, and takes its colour.
"""

import re
from collections.abc import Iterator
from decimal import ROUND_DOWN, Decimal, localcontext
from fractions import Fraction
from typing import NamedTuple

from optiwind_desktop.territory import Number

DIGITS = 5
FLOAT_NOISE = 1e-9
FIRE_SYMBOL = re.compile(r"(?<![A-Za-z\\])(?:[ftwdτ]|\\tau)_(?:([1-9])|\{([1-9]\d*)\})")

_SCRIPT = re.compile(r"([_^])(?:\{([^{}]*)\}|(.))")
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


class Piece(NamedTuple):
    """A stretch of a sentence. `script` is "_" below the line and "^" above; `fire` counts from 0."""

    text: str
    maths: bool = False
    script: str = ""
    fire: int | None = None


def format_value(value: Number, digits: int = DIGITS) -> str:
    """A fraction where that reads well, else a decimal, which is cut off with "…" if it goes on."""
    size = abs(Fraction(value))
    if isinstance(value, float) and abs((simple := size.limit_denominator(2000)) - size) <= FLOAT_NOISE:
        size = simple
    sign = "−" if value < 0 < size else ""
    with localcontext(prec=digits, rounding=ROUND_DOWN):
        decimal = Decimal(size.numerator) / size.denominator
    ends = Fraction(decimal) == size
    if _reads_well(size) and not (ends and size > 1):
        return f"{sign}{size}"
    power = decimal.adjusted() if decimal.adjusted() < -4 else 0
    scale = f"×10⁻{str(-power).translate(_RAISED)}" if power else ""
    return f"{sign}{decimal.scaleb(-power):f}{'' if ends else '…'}{scale}"


def typeset(value: Number, digits: int = DIGITS) -> str:
    """`format_value`, as LaTeX."""
    text = format_value(value, digits).replace("−", "-").replace("…", r"{\ldots}")
    text = re.sub(r"(\d+)/(\d+)", r"\\frac{\1}{\2}", text)
    mantissa, _, power = text.partition("×10")
    exponent = power.translate(str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789"))
    return rf"{mantissa}\times 10^{{{exponent}}}" if power else mantissa


def fire_of(symbol: re.Match[str]) -> int:
    """The index of the fire that a match of `FIRE_SYMBOL` belongs to."""
    return int(symbol[1] or symbol[2]) - 1


def pieces(sentence: str) -> Iterator[Piece]:
    """A sentence, cut wherever its lettering changes."""
    for position, part in enumerate(sentence.split("$")):
        if position % 2 == 0:
            yield Piece(part)
            continue
        part = part.replace("-", "−")
        done = 0
        for symbol in FIRE_SYMBOL.finditer(part):
            yield from _scripted(part[done : symbol.start()], None)
            yield from _scripted(symbol[0], fire_of(symbol))
            done = symbol.end()
        yield from _scripted(part[done:], None)


def plain(sentence: str) -> str:
    """A sentence with no markup, for a terminal, a list or a label."""
    return "".join(map(_flattened, pieces(sentence)))


def _scripted(maths: str, fire: int | None) -> Iterator[Piece]:
    done = 0
    for script in _SCRIPT.finditer(maths):
        yield Piece(maths[done : script.start()], True, "", fire)
        yield Piece(script[2] or script[3], True, script[1], fire)
        done = script.end()
    yield Piece(maths[done:], True, "", fire)


def _flattened(piece: Piece) -> str:
    if not piece.script:
        return piece.text
    if piece.text.isdigit():
        return piece.text.translate(_LOWERED if piece.script == "_" else _RAISED)
    return f"{'^' if piece.script == '^' else ''}({piece.text})"


def _reads_well(size: Fraction) -> bool:
    if size < 1:
        return size.denominator < 100_000 and (size.numerator < 10 or size.denominator < 100)
    return size.denominator == 1 or (size.denominator <= 9 and size < 2)
