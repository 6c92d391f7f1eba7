"""A fire as it is reported, and as the crew comes to know it."""

from dataclasses import dataclass

from optiwind_desktop.territory import Number, Place
from optiwind_desktop.text.numbers import format_number

ACCESS = ("any", "air", "ground")
"""Who may serve a fire: every crew, only those that fly, or only those that do not."""


@dataclass(frozen=True, slots=True)
class Fire:
    """A fire as it is reported: where, when, and the weight that serving it saves.

    `window` and `on_scene` override the scenario's. `note` says why it came when it did. `access` is "any",
    "air" or "ground", and says which crews may serve it.

    `priority` is what dispatchers call its weight, such as "High". `real_arrival` is the time at which the
    first crew came on the real day. Neither changes the game.
    """

    at: Place
    time: Number
    weight: Number = 1
    id: str = ""
    name: str = ""
    window: Number | None = None
    on_scene: Number | None = None
    note: str = ""
    access: str = "any"
    priority: str = ""
    real_arrival: Number | None = None

    @property
    def label(self) -> str:
        """The name, or without one, the id."""
        return self.name or self.id


@dataclass(frozen=True, slots=True)
class ReleasedFire:
    """A fire once assessed. `index` counts releases from 0."""

    fire: Fire
    index: int
    id: str
    at: Place
    weight: Number
    release: Number
    deadline: Number
    on_scene: Number

    @property
    def label(self) -> str:
        """The name, or without one, the id."""
        return self.fire.label

    @property
    def report(self) -> Number:
        """When it was reported, which may be before its release."""
        return self.fire.time

    @property
    def access(self) -> str:
        return self.fire.access

    @property
    def priority(self) -> str:
        return self.fire.priority

    def __str__(self) -> str:
        """The fire as sentences name it: "Mill Creek (8)"."""
        return f"{self.label} ({format_number(self.weight)})"
