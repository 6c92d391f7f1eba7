"""The paper's territory: a stretch of line. A place is a number."""

import random
from fractions import Fraction

from optiwind_desktop.errors import InputError, ShapeError
from optiwind_desktop.territory.base import MapBounds, Point, Territory
from optiwind_desktop.territory.numbers import Number, exact

GRAIN = 1000
"""A clicked or random place is rounded to at least this many steps a length, to keep fractions short."""


def rounded(value: float, length: Fraction) -> Fraction:
    """The nearest short decimal that still tells a thousand places on `length` apart."""
    step = Fraction(10) ** (len(str(length.numerator)) - len(str(length.denominator)) + 1)
    while step * GRAIN > length:
        step /= 10
    return round(Fraction(value) / step) * step


class Segment(Territory):
    """A territory that is a straight line from `start` to `end`. A place is an exact number."""

    kind = "segment"
    exact = True

    def __init__(self, start: object = -1, end: object = 1) -> None:
        self.start, self.end = sorted((exact(start), exact(end)))
        if self.start == self.end:
            raise ShapeError("the segment has no length; move its ends apart", (float(self.start), 0.0))

    def __repr__(self) -> str:
        return f"Segment({self.start}, {self.end})"

    @property
    def shape(self) -> tuple[Fraction, Fraction]:
        return self.start, self.end

    def place(self, written: object) -> Fraction:
        place = exact(written)
        if not self.start <= place <= self.end:
            raise InputError(
                f"{float(place):g} is off the segment; use {float(self.start):g} to {float(self.end):g}"
            )
        return place

    def distance(self, a: Fraction, b: Fraction) -> Fraction:
        return abs(a - b)

    def route(self, a: Fraction, b: Fraction) -> list[Fraction]:
        return [a] if a == b else [a, b]

    def leg_length(self, a: Fraction, b: Fraction) -> Fraction:
        return abs(a - b)

    def between(self, a: Fraction, b: Fraction, share: Number) -> Fraction:
        return a + (b - a) * Fraction(share)

    def passes(self, a: Fraction, b: Fraction, place: Fraction) -> Fraction | None:
        return abs(place - a) if a <= place <= b or b <= place <= a else None

    @property
    def diameter(self) -> Fraction:
        return self.end - self.start

    @property
    def ends(self) -> tuple[Fraction, Fraction]:
        return self.start, self.end

    @property
    def centre(self) -> Fraction:
        return (self.start + self.end) / 2

    def farthest(self, place: Fraction) -> Fraction:
        return max(place - self.start, self.end - place)

    def point(self, place: Fraction) -> Point:
        return float(place), 0.0

    def nearest(self, point: Point) -> Fraction:
        return min(max(rounded(point[0], self.diameter), self.start), self.end)

    @property
    def bounds(self) -> MapBounds:
        return float(self.start), 0.0, float(self.end), 0.0

    def random_place(self, rng: random.Random) -> Fraction:
        return self.nearest((rng.uniform(float(self.start), float(self.end)), 0.0))
