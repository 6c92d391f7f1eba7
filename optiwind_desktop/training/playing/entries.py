"""What an exercise tells its journal. With `Given`, `Note` and `Fire`, these are all that can happen."""

from typing import NamedTuple, TypeAlias

from optiwind_desktop.game import Fire, Given, Note
from optiwind_desktop.territory import Number


class Draft(NamedTuple):
    """An order that may still be changed, since the clock has not moved."""

    given: Given


class Reason(NamedTuple):
    decision: int
    text: str


class Cancellation(NamedTuple):
    fire_id: str


class Tick(NamedTuple):
    """The clock has come this far."""

    time: Number


Entry: TypeAlias = Given | Draft | Reason | Note | Fire | Cancellation | Tick
