"""Arms that meet at a hub. A place is an arm and a distance from the hub."""

import math
import random
from collections.abc import Iterable
from fractions import Fraction
from typing import TypeAlias

from optiwind_desktop.errors import InputError, ShapeError
from optiwind_desktop.territory.base import MapBounds, Point, Territory
from optiwind_desktop.territory.numbers import Number, exact, inexact
from optiwind_desktop.territory.segment import rounded

OnArm: TypeAlias = tuple[int, Fraction]

HUB: OnArm = (0, Fraction(0))
"""The one spelling of the hub, so that equal places compare equal."""

MAX_ARMS = 360


class Star(Territory):
    """`angles` (degrees, anticlockwise from east) only say how the arms are drawn; by default, evenly."""

    kind = "star"
    exact = True

    def __init__(self, arms: Iterable[object], angles: Iterable[object] | None = None) -> None:
        self.arms = tuple(exact(arm) for arm in arms)
        count = len(self.arms)
        if not 1 <= count <= MAX_ARMS:
            raise ShapeError(f"a star has from 1 to {MAX_ARMS} arms, not {count}", (0.0, 0.0))
        for arm, length in enumerate(self.arms):
            if length <= 0:
                raise ShapeError(f"arm {arm} has length {float(length):g}; make it positive", (0.0, 0.0))
        self.angles = even_angles(count) if angles is None else tuple(inexact(a) % 360 for a in angles)
        if len(self.angles) != count:
            raise ShapeError(f"there are {count} arms and {len(self.angles)} angles; give one angle an arm")
        self._headings = [(math.cos(math.radians(a)), math.sin(math.radians(a))) for a in self.angles]
        longest = sorted(self.tips, key=lambda tip: -tip[1])
        self._ends = longest[0], longest[1] if count > 1 else HUB

    def __repr__(self) -> str:
        return f"Star([{', '.join(map(str, self.arms))}])"

    @property
    def shape(self) -> tuple[tuple[Fraction, ...], tuple[float, ...]]:
        return self.arms, self.angles

    @property
    def tips(self) -> list[OnArm]:
        """The far end of each arm."""
        return list(enumerate(self.arms))

    def place(self, written: object) -> OnArm:
        if not isinstance(written, list | tuple) or len(written) != 2:
            raise InputError("a place on a star is written [arm, distance from the hub]")
        arm = exact(written[0])
        out = exact(written[1])
        if arm.denominator != 1 or not 0 <= arm < len(self.arms):
            raise InputError(f"there is no arm {arm}; arms are numbered from 0 to {len(self.arms) - 1}")
        length = self.arms[int(arm)]
        if not 0 <= out <= length:
            raise InputError(f"{float(out):g} is off arm {arm}; use 0 to {float(length):g}")
        return _on(int(arm), out)

    def distance(self, a: OnArm, b: OnArm) -> Fraction:
        return abs(a[1] - b[1]) if a[0] == b[0] else a[1] + b[1]

    def route(self, a: OnArm, b: OnArm) -> list[OnArm]:
        if a == b:
            return [a]
        return [a, b] if a[0] == b[0] or HUB in (a, b) else [a, HUB, b]

    def leg_length(self, a: OnArm, b: OnArm) -> Fraction:
        return self.distance(a, b)

    def between(self, a: OnArm, b: OnArm, share: Number) -> OnArm:
        return _on(b[0] if a == HUB else a[0], a[1] + (b[1] - a[1]) * Fraction(share))

    def passes(self, a: OnArm, b: OnArm, place: OnArm) -> Fraction | None:
        gone = self.distance(a, place)
        return gone if gone + self.distance(place, b) == self.distance(a, b) else None

    @property
    def diameter(self) -> Fraction:
        return self.distance(*self._ends)

    @property
    def ends(self) -> tuple[OnArm, OnArm]:
        return self._ends

    @property
    def centre(self) -> OnArm:
        arm, length = self._ends[0]
        return _on(arm, length - self.diameter / 2)

    def farthest(self, place: OnArm) -> Fraction:
        return max(self.distance(place, end) for end in self._ends)

    def point(self, place: OnArm) -> Point:
        east, north = self._headings[place[0]]
        return east * float(place[1]), north * float(place[1])

    def nearest(self, point: Point) -> OnArm:
        feet = []
        for arm, (east, north) in enumerate(self._headings):
            out = rounded(point[0] * east + point[1] * north, self.diameter)
            feet.append(_on(arm, min(max(out, Fraction(0)), self.arms[arm])))
        return min(feet, key=lambda foot: math.dist(self.point(foot), point))

    @property
    def bounds(self) -> MapBounds:
        xs, ys = zip(*(self.point(place) for place in (HUB, *self.tips)), strict=True)
        return min(xs), min(ys), max(xs), max(ys)

    def random_place(self, rng: random.Random) -> OnArm:
        [(arm, length)] = rng.choices(self.tips, weights=[float(arm) for arm in self.arms])
        return _on(arm, min(rounded(rng.uniform(0, float(length)), self.diameter), length))


def even_angles(count: int) -> tuple[float, ...]:
    """Directions for so many arms, evenly spaced."""
    return tuple((180 - 360 * arm / count) % 360 for arm in range(count))


def _on(arm: int, out: Fraction) -> OnArm:
    return (arm, out) if out else HUB
