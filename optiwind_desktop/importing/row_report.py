"""What became of each row."""

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Mask = NDArray[np.bool_]
Reason = str | Callable[[int], str]


class Cause(Enum):
    """The kinds of reason that later stages tell apart."""

    OUTSIDE = auto()
    """Beyond the territory's border, or too far from its roads."""
    NOT_ON_EARTH = auto()
    MERGED = auto()
    OTHER = auto()


class Skip(NamedTuple):
    cause: Cause
    text: str


@dataclass
class RowReport:
    """Rows by index. A row is left out for the first reason found, and may be adjusted for several."""

    kept: Mask
    skipped: dict[int, Skip] = field(default_factory=dict)
    adjusted: dict[int, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    """What concerns the whole file."""

    def skip(self, rows: Mask, reason: Reason, cause: Cause = Cause.OTHER) -> None:
        for index in np.flatnonzero(rows & self.kept).tolist():
            self.skipped[index] = Skip(cause, reason if isinstance(reason, str) else reason(index))
        self.kept &= ~rows

    def adjust(self, rows: Mask, reason: Reason) -> None:
        for index in np.flatnonzero(rows & self.kept).tolist():
            text = reason if isinstance(reason, str) else reason(index)
            self.adjusted[index] = f"{self.adjusted[index]}; {text}" if index in self.adjusted else text

    def skipped_for(self, cause: Cause) -> dict[int, Skip]:
        return {index: skip for index, skip in self.skipped.items() if skip.cause is cause}

    def only(self, indices: list[int] | NDArray[np.intp]) -> Mask:
        mask = np.zeros(len(self.kept), bool)
        mask[indices] = True
        return mask

    def copy(self) -> "RowReport":
        return RowReport(self.kept.copy(), dict(self.skipped), dict(self.adjusted), list(self.notes))
