"""What an author chooses about the inside of a figure. The map and the lanes both obey it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from optiwind_desktop.game import Run
from optiwind_desktop.territory import Number, Place

Offset: TypeAlias = tuple[float, float]
"""From a mark to the centre of its label, in page units: to the right, and down."""


class FigureNote(NamedTuple):
    """An author's remark, with an arrow to a fire or, without one, to the crew at an instant."""

    text: str
    fire: str | None = None
    time: Number = 0

    def place(self, run: Run) -> Place:
        """Where its arrow points."""
        if self.fire is None:
            return run.path.place_at(self.time)
        return run.fire(self.fire).at


@dataclass(frozen=True)
class FigureOptions:
    """The switches, notes and moved labels of a figure. The defaults suit the screen too."""

    times: bool = True
    """Whether services, turns and waits show their times."""
    labels: bool = True
    """Whether fires show their names."""
    basemap: bool = True
    """Whether a real place is drawn on the built-in map."""
    maths: bool = False
    """Whether text between dollar signs is typeset, in names, notes and the title."""
    notes: tuple[FigureNote, ...] = ()
    pins: Mapping[str, Offset] = field(default_factory=dict)
    """Where the author has put labels, by key: a fire's id on the map, and `note_key` for a note."""
    cone: Number | None = None
    """The instant from which the position lane shows where the crew can still get to."""
    distances: bool = False
    """Whether the position lane measures the crew's distance from its target at each release."""
    magnified: tuple[str, ...] = ()
    """The ids of the fires whose deadlines are magnified."""
    row_for_each_window: bool = False
    """Whether no two windows share a row, so that each has room for its name. A page sets this."""
    numbered_services: bool = False
    """Whether the position lane numbers services as the map beside it does. A page sets this."""

    @property
    def has_measures(self) -> bool:
        """Whether it asks for a cone, distances or a magnifier, which only a run on a segment can have."""
        return self.cone is not None or self.distances or bool(self.magnified)


def note_key(number: int) -> str:
    """The key of the label of a figure's note, counted from 0."""
    return f"note:{number}"
