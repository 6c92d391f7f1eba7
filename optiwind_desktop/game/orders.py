"""What a crew is told to do, and the record of why."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from optiwind_desktop.game.crew import SOLE_CREW
from optiwind_desktop.game.fire import ReleasedFire
from optiwind_desktop.territory import Number, Place


class LabelledNumber(NamedTuple):
    """One of the numbers that a decision compared."""

    label: str
    value: Number


@dataclass(frozen=True, slots=True)
class Order:
    """An order to a crew: go to the fire `target`, or wait at `place`, or with neither, hold position."""

    target: str | None = None
    place: Place | None = None
    reason: str = ""
    compared: tuple[LabelledNumber, ...] = ()
    then: tuple[str, ...] = ()
    """The fires meant to follow. The engine only shows them; each still needs its own order."""
    seconds: float | None = None
    """How long a person took to decide."""
    standing: bool = False
    """Whether this only carries on an earlier order, as the next fire of a person's queue does."""
    crew: str | None = None
    """The id of the crew that it is for. None means the crew that is being asked."""


class Option(NamedTuple):
    """A fire that can still be reached, and when, going straight there."""

    fire: ReleasedFire
    arrival: Number

    @property
    def spare(self) -> Number:
        """The time left in the window on arrival."""
        return max(self.fire.deadline - self.arrival, 0)


class Prompt(StrEnum):
    """What has just happened when an order is asked for."""

    START = "start"
    RELEASE = "release"
    SERVED = "served"
    FREE = "free"
    """Work on scene has ended."""
    ARRIVED = "arrived"
    """At a place to wait, or at a target too late."""
    UNASKED = "unasked"
    """Nothing: a person has changed their mind."""
    TAKEN = "taken"
    """Another crew has served this crew's target."""
    ON_SHIFT = "on shift"
    """The crew's shift has begun."""


@dataclass(frozen=True, slots=True)
class Decision:
    """An order as it was given, with what its crew could have done instead."""

    time: Number
    place: Place
    prompt: Prompt
    known: int
    """How many fires had been released."""
    options: tuple[Option, ...]
    order: Order
    crew: str = SOLE_CREW
    served: int | None = None
    """How many fires had been served."""


class Service(NamedTuple):
    """A fire is served at `time`, and holds its crew until `end`."""

    fire: ReleasedFire
    time: Number

    @property
    def end(self) -> Number:
        """When the work on scene ends."""
        return self.time + self.fire.on_scene
