"""When a search has to stop: after a count of work, or at a time."""

import math
from collections.abc import Callable
from time import monotonic
from typing import Protocol


class Budget(Protocol):
    def spend(self, work: int) -> bool:
        """Count work done, in steps of about one pair of fires compared. False once nothing is left."""

    def part(self, share: float) -> "Budget":
        """A share of what is left. What it spends is spent here too."""


class Effort:
    """A count of work, which gives the same answer on every machine."""

    def __init__(self, work: float = math.inf, whole: Budget | None = None) -> None:
        self._left, self._whole = work, whole

    def spend(self, work: int) -> bool:
        self._left -= work
        return (self._whole is None or self._whole.spend(work)) and self._left > 0

    def part(self, share: float) -> Budget:
        return Effort(self._left * share, self)


class Deadline:
    """A time on the clock. `pulse` is called at every look at it, and may raise."""

    def __init__(self, end: Callable[[], float], pulse: Callable[[], None]) -> None:
        self._end, self._pulse = end, pulse

    def spend(self, work: int) -> bool:
        self._pulse()
        return monotonic() < self._end()

    def part(self, share: float) -> Budget:
        now = monotonic()
        return Deadline(lambda: now + (self._end() - now) * share, self._pulse)
