"""A crew: where it is based, how it travels and when it works."""

from dataclasses import dataclass

from optiwind_desktop.territory import Number, Place

MAX_CREWS = 30

SOLE_CREW = "crew"
"""The id of the one crew of a scenario that lists none."""


@dataclass(frozen=True)
class Crew:
    """A crew that can be sent to fires. `base` and `speed` default to the scenario's.

    It stands at its base until `start`, and begins no work after `until`. One that `flies` goes straight.
    `kind` is a description, such as "engine", and changes no rule.
    """

    id: str
    name: str = ""
    base: Place | None = None
    speed: Number | None = None
    flies: bool = False
    kind: str = ""
    start: Number = 0
    until: Number | None = None

    @property
    def label(self) -> str:
        """The name, or without one, the id."""
        return self.name or self.id

    def has_access(self, access: str) -> bool:
        """Whether it may serve a fire whose access is "any", "air" or "ground"."""
        return access == "any" or self.flies == (access == "air")

    def __str__(self) -> str:
        return self.label
