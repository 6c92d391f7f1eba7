"""What became of each row: kept, adjusted or left out, and why."""

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Mask = NDArray[np.bool_]
RowReason = str | Callable[[int], str]
"""A sentence, or a function from a row's index to one."""


class Cause(Enum):
    """The kinds of reason. Later stages and summaries tell rows apart by these, never by the wording."""

    DAMAGED = auto()
    NOT_A_FIRE = auto()
    REPEATED = auto()
    """Another row is the same fire."""
    NO_PLACE = auto()
    UNREADABLE_PLACE = auto()
    PLACEHOLDER_PLACE = auto()
    NOT_ON_EARTH = auto()
    OUTSIDE = auto()
    """Beyond the territory's border, or too far from its roads."""
    ON_ANOTHER_PART = auto()
    MISTYPED_PLACE = auto()
    """Outside as written, but inside with a sign changed or the axes swapped."""
    SNAPPED = auto()
    APPROXIMATE_PLACE = auto()
    NO_TIME = auto()
    UNREADABLE_TIME = auto()
    PLACEHOLDER_TIME = auto()
    NO_TIME_OF_DAY = auto()
    CLOCK_CHANGE = auto()
    PAST_MIDNIGHT = auto()
    ZONE = auto()
    OUT_OF_PERIOD = auto()
    NOT_IN_CUT = auto()
    """Outside an exercise's district or period."""
    NO_WEIGHT = auto()
    MERGED = auto()
    OTHER = auto()


OUTSIDE_CAUSES = (Cause.OUTSIDE, Cause.ON_ANOTHER_PART, Cause.MISTYPED_PLACE)


class Remark(NamedTuple):
    """Why a row was left out, or one thing that was done to it."""

    cause: Cause
    text: str


@dataclass
class RowReport:
    """The fate of every row, by index. A row is left out for one reason, and may be adjusted for several."""

    kept: Mask
    skipped: dict[int, Remark] = field(default_factory=dict)
    adjusted: dict[int, tuple[Remark, ...]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    """What concerns the whole file."""

    def skip(self, rows: Mask, reason: RowReason, cause: Cause = Cause.OTHER) -> None:
        """Leave out those of `rows` that are still kept."""
        for index in np.flatnonzero(rows & self.kept).tolist():
            self.skipped[index] = _remark(cause, reason, index)
        self.kept &= ~rows

    def adjust(self, rows: Mask, reason: RowReason, cause: Cause = Cause.OTHER) -> None:
        """Record what was done to those of `rows` that are still kept."""
        for index in np.flatnonzero(rows & self.kept).tolist():
            self.adjusted[index] = (*self.adjusted.get(index, ()), _remark(cause, reason, index))

    def skipped_for(self, *causes: Cause) -> dict[int, Remark]:
        """The rows that were left out for any of these causes."""
        return {index: remark for index, remark in self.skipped.items() if remark.cause in causes}

    def only(self, indices: list[int] | NDArray[np.intp]) -> Mask:
        """A mask that is true at these indices."""
        mask = np.zeros(len(self.kept), bool)
        mask[indices] = True
        return mask

    def copy(self) -> "RowReport":
        """A report that can be added to without changing this one."""
        return RowReport(self.kept.copy(), dict(self.skipped), dict(self.adjusted), list(self.notes))


def _remark(cause: Cause, reason: RowReason, index: int) -> Remark:
    return Remark(cause, reason if isinstance(reason, str) else reason(index))
