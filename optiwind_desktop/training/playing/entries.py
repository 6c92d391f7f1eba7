"""What an exercise tells its journal. With `Given` and `Note`, these are all that can happen."""

from typing import NamedTuple, TypeAlias

from optiwind_desktop.game import Fire, Given, Note
from optiwind_desktop.territory import Number


class DraftOrder(NamedTuple):
    """An order that may still be changed, since the clock has not moved."""

    given: Given


class Reason(NamedTuple):
    """The trainee's reason for one of the run's decisions, which is given by its index."""

    decision: int
    text: str


class Message(NamedTuple):
    """A note that the instructor has sent to the trainee. Any other note is private."""

    time: Number
    text: str


class Report(NamedTuple):
    """A fire that the instructor has added or changed."""

    fire: Fire
    ahead_of: str = ""
    """The waiting fire whose turn it takes, if it was reported "now"."""


class Cancellation(NamedTuple):
    """A coming fire that the instructor has taken out of the day."""

    fire_id: str


class Pause(NamedTuple):
    """The trainee stopped a running clock, and then went on."""

    time: Number


class SpeedChange(NamedTuple):
    """The trainee chose another speed for a running clock."""

    time: Number
    crossing_seconds: int


class InstructorWindowOpened(NamedTuple):
    """The window that lists the fires to come was opened."""

    time: Number


class Tick(NamedTuple):
    """The clock has come this far."""

    time: Number


LogEntry: TypeAlias = Reason | Note | Message | Pause | SpeedChange | InstructorWindowOpened
"""The entries that change nothing in the game."""

Entry: TypeAlias = Given | DraftOrder | Report | Cancellation | Tick | LogEntry
