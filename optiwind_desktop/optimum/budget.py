"""When a search has to stop: after a count of work, or at a time."""

import math
from collections.abc import Callable
from time import monotonic

EFFORT = 100_000
"""The usual cap on work: some hundredths of a second, and enough to prove a plan over a dozen open fires."""

WORK_A_SECOND = 3_000_000
"""Roughly. It only sizes the steps of a timed search; the clock itself says when to stop."""


class OutOfBudget(Exception):
    """Ends a search from wherever in it the budget runs out."""


class Budget:
    """A count of work, in steps of about one pair of fires compared. It is the same on every machine."""

    def __init__(self, work: float = math.inf, whole: "Budget | None" = None) -> None:
        self._work = work
        self._whole = whole

    @property
    def left(self) -> float:
        """The work that remains."""
        return self._work if self._whole is None else min(self._work, self._whole.left)

    def spend(self, work: int) -> bool:
        """Count work done. False once nothing is left."""
        self._work -= work
        return (self._whole is None or self._whole.spend(work)) and self._work > 0

    def require(self, work: int) -> None:
        """Count work done, and raise OutOfBudget once nothing is left."""
        if not self.spend(work):
            raise OutOfBudget

    def part(self, share: float) -> "Budget":
        """A share of what is left. What it spends is spent here too."""
        return Budget(self.left * share, self)

    def at_most(self, work: float) -> "Budget":
        """A budget of so much work, or what is left if that is less. What it spends is spent here too."""
        return Budget(work, self)


class Deadline(Budget):
    """A time on the clock, which may move. `on_work` is called whenever work is counted, and may raise."""

    def __init__(self, end: Callable[[], float], on_work: Callable[[], None]) -> None:
        self._end = end
        self._on_work = on_work

    @property
    def left(self) -> float:
        return (self._end() - monotonic()) * WORK_A_SECOND

    def spend(self, work: int) -> bool:
        self._on_work()
        return monotonic() < self._end()

    def part(self, share: float) -> Budget:
        now = monotonic()
        return Deadline(lambda: now + (self._end() - now) * share, self._on_work)
