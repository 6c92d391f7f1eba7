"""What every territory can answer."""

import random
from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import cached_property
from typing import Any, ClassVar, TypeAlias

from optiwind_desktop.territory.numbers import Number, exact, inexact

Place: TypeAlias = Any
"""A hashable value that only its own territory looks inside."""

Point: TypeAlias = tuple[float, float]
"""A point on the map."""

MapBounds: TypeAlias = tuple[float, float, float, float]
"""A rectangle of the map: its left, bottom, right and top."""

TOLERANCE = 1e-9
"""The share of the diameter under which two lengths are equal, where lengths are floats."""


class Territory(ABC):
    """An immutable geodesic space. A *leg* is the straight stretch between two neighbours on a route."""

    kind: ClassVar[str]
    exact: ClassVar[bool]

    @property
    @abstractmethod
    def shape(self) -> tuple[Any, ...]:
        """The constructor's arguments, tidied. Territories compare, hash and pickle by it."""

    @abstractmethod
    def place(self, written: object) -> Place:
        """The place that a file or a script means, or an `InputError` that says why there is none."""

    @abstractmethod
    def distance(self, a: Place, b: Place) -> Number:
        """The length of a shortest route."""

    def distances(self, start: Place, places: Sequence[Place]) -> list[Number]:
        """The distances from one place to many, which some territories find faster together."""
        return [self.distance(start, place) for place in places]

    @abstractmethod
    def route(self, a: Place, b: Place) -> list[Place]:
        """A shortest route: `a`, every bend, then `b`. Just `[a]` if they are one place."""

    @abstractmethod
    def leg_length(self, a: Place, b: Place) -> Number: ...

    @abstractmethod
    def between(self, a: Place, b: Place, share: Number) -> Place:
        """The place that share of the way along a leg."""

    @abstractmethod
    def passes(self, a: Place, b: Place, place: Place) -> Number | None:
        """How far along the leg `place` lies, or None if it is off it. The leg may have no length."""

    @property
    @abstractmethod
    def diameter(self) -> Number:
        """The greatest distance between two places, or a close upper bound where it cannot be exact."""

    @property
    @abstractmethod
    def ends(self) -> tuple[Place, Place]:
        """Two places a diameter apart."""

    @property
    @abstractmethod
    def centre(self) -> Place:
        """The place whose farthest place is nearest."""

    @abstractmethod
    def farthest(self, place: Place) -> Number:
        """The distance from `place` to the place farthest from it."""

    @cached_property
    def radius(self) -> Number:
        """The distance from the centre to the place farthest from it."""
        return self.farthest(self.centre)

    @property
    def centred(self) -> bool:
        """Whether some place is within half a diameter of every place."""
        return self.centred_on(self.centre)

    def centred_on(self, base: Place) -> bool:
        """Whether every place is within half a diameter of `base` (the paper's Definition 2)."""
        return 2 * self.farthest(base) <= self.diameter + 2 * self.tolerance

    @cached_property
    def tolerance(self) -> Number:
        """The one slack in lengths that engine, policies and solver share."""
        return 0 if self.exact else TOLERANCE * self.diameter

    def number(self, written: object) -> Number:
        """A time, length or weight in this territory's arithmetic."""
        return exact(written) if self.exact else inexact(written)

    @abstractmethod
    def point(self, place: Place) -> Point:
        """Where a place is drawn."""

    @abstractmethod
    def nearest(self, point: Point) -> Place:
        """The place drawn nearest to a point on the map."""

    @property
    @abstractmethod
    def bounds(self) -> MapBounds:
        """The least x and y, then the greatest x and y, of the drawing."""

    @abstractmethod
    def random_place(self, rng: random.Random) -> Place:
        """A place drawn evenly by length or area."""

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Territory) and (self.kind, self.shape) == (other.kind, other.shape)

    def __hash__(self) -> int:
        return hash((self.kind, self.bounds))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self.shape
