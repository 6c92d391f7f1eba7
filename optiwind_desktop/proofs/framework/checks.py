"""Inequalities that show their own working.

A `Term` carries its symbols, the same with the values put in, and its value. All three come from one
expression, so what a step shows cannot differ from what it checks.
"""

import math
import operator
import re
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, TypeAlias

from optiwind_desktop.proofs.framework.notation import DIGITS, format_value, typeset
from optiwind_desktop.territory import Number

Relation: TypeAlias = Literal["<", "<=", "=", ">=", ">"]

SLACK = 1e-9
"""Where a value is irrational, or a length on a polygon, two numbers this close count as equal."""

MOST_DIGITS = 16

SUM, PRODUCT, ATOM = range(3)

_RELATIONS: dict[Relation, tuple[str, Callable[[Number, Number], bool]]] = {
    "<": ("<", operator.lt),
    "<=": (r"\le", operator.le),
    "=": ("=", operator.eq),
    ">=": (r"\ge", operator.ge),
    ">": (">", operator.gt),
}


@dataclass(frozen=True)
class Term:
    """A quantity in symbols, with the values put in, and as a number."""

    symbols: str
    filled: str
    value: Number
    binding: int = ATOM

    def __add__(self, other: "Term | int") -> "Term":
        return self._join("+", "+", _term(other), operator.add, SUM, SUM)

    def __radd__(self, other: int) -> "Term":
        return _term(other) + self

    def __sub__(self, other: "Term | int") -> "Term":
        return self._join("-", "-", _term(other), operator.sub, SUM, PRODUCT)

    def __rsub__(self, other: int) -> "Term":
        return _term(other) - self

    def __mul__(self, other: "Term | int") -> "Term":
        return self._join(r"\,", r"\cdot", _term(other), operator.mul, PRODUCT, PRODUCT)

    def __rmul__(self, other: int) -> "Term":
        return _term(other) * self

    def __truediv__(self, other: "Term | int") -> "Term":
        under = _term(other)
        sides = ((self.symbols, under.symbols), (_slashed(self.filled), _slashed(under.filled)))
        symbols, filled = (rf"\frac{{{top}}}{{{bottom}}}" for top, bottom in sides)
        return Term(symbols, filled, self.value / under.value, PRODUCT)

    def __rtruediv__(self, other: int) -> "Term":
        return _term(other) / self

    def __pow__(self, other: "Term | int") -> "Term":
        power = _term(other)
        symbols, filled = self._held(ATOM)
        if filled.startswith(r"\frac"):
            filled = rf"\left({filled}\right)"
        value = self.value ** int(power.value)
        return Term(f"{symbols}^{{{power.symbols}}}", f"{filled}^{{{power.filled}}}", value)

    def root(self) -> "Term":
        """The square root."""
        return Term(rf"\sqrt{{{self.symbols}}}", rf"\sqrt{{{self.filled}}}", float(self.value) ** 0.5)

    def _join(
        self,
        sign: str,
        filled_sign: str,
        other: "Term",
        apply: Callable[[Number, Number], Number],
        binding: int,
        right_binding: int,
    ) -> "Term":
        left = self._held(binding)
        right = other._held(right_binding)
        symbols = f"{left[0]} {sign} {right[0]}"
        filled = f"{left[1]} {filled_sign} {right[1]}"
        return Term(symbols, filled, apply(self.value, other.value), binding)

    def _held(self, binding: int) -> tuple[str, str]:
        """Both spellings, in brackets where a neighbour would otherwise bind tighter."""
        loose = self.binding < binding
        return (
            rf"\left({self.symbols}\right)" if loose else self.symbols,
            rf"\left({self.filled}\right)" if loose or self.filled.startswith("-") else self.filled,
        )


def named(symbol: str, value: Number | int) -> Term:
    """A quantity under its symbol."""
    number = Fraction(value) if isinstance(value, int) else value
    return Term(symbol, typeset(number), number)


def worded(words: str, value: Number | int) -> Term:
    """A quantity that the engine measured, under its everyday name."""
    return named(rf"\text{{{words}}}", value)


@dataclass(frozen=True)
class Check:
    """An inequality between two terms, and what it shows in words."""

    says: str
    left: Term
    relation: Relation
    right: Term

    @property
    def exact(self) -> bool:
        """Whether both sides are fractions, so that no slack is allowed."""
        return isinstance(self.left.value, Fraction) and isinstance(self.right.value, Fraction)

    @property
    def holds(self) -> bool:
        """Whether the relation is true."""
        gap = self.left.value - self.right.value
        return _RELATIONS[self.relation][1](0 if not self.exact and -SLACK <= gap <= SLACK else gap, 0)

    @property
    def in_symbols(self) -> str:
        """The relation as LaTeX, with no values put in."""
        return f"{self.left.symbols} {_RELATIONS[self.relation][0]} {self.right.symbols}"

    @property
    def in_numbers(self) -> str:
        """The values put in, and worked out on either side of the relation."""
        left, right = (typeset(term.value, self._digits) for term in (self.left, self.right))
        if self.left.filled != typeset(self.left.value):
            left = f"{self.left.filled} = {left}"
        if self.right.filled != typeset(self.right.value):
            right = self.right.filled if self.relation == "=" else f"{self.right.filled} = {right}"
        return f"{left} {_RELATIONS[self.relation][0]} {right}"

    @property
    def in_words(self) -> str:
        """The two values and the relation, as plain text."""
        left, right = (format_value(term.value, self._digits) for term in (self.left, self.right))
        return f"{left} {self.relation.replace('<=', '≤').replace('>=', '≥')} {right}"

    @property
    def _digits(self) -> int:
        """Enough that two different values do not read the same."""
        a = self.left.value
        b = self.right.value
        if a == b or (self.relation not in ("<", ">") and -SLACK <= a - b <= SLACK):
            return DIGITS
        closeness = math.fabs(a - b) / max(math.fabs(a), math.fabs(b))
        return min(max(math.ceil(-math.log10(closeness)) + 1, DIGITS), MOST_DIGITS)


def check(says: str, left: Term | int, relation: Relation, right: Term | int) -> Check:
    """A relation between two terms or whole numbers, and what it shows."""
    return Check(says, _term(left), relation, _term(right))


def _slashed(filled: str) -> str:
    """A fraction within a fraction would be too small to read."""
    return re.sub(r"\\frac\{(\d+)\}\{(\d+)\}", r"\1/\2", filled)


def _term(value: Term | int) -> Term:
    return value if isinstance(value, Term) else named(str(value), value)
