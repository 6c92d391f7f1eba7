"""Theorem 3, corrected: equal fires at halving distances, whichever way the crew goes."""

from fractions import Fraction

from optiwind_desktop.adversaries.base import Adversary, Cue
from optiwind_desktop.theory import t0


class SmallDelay(Adversary):
    """The adversary that holds the performance to 1/n."""

    def __init__(self, n: int, delay: Fraction) -> None:
        super().__init__(n, delay)
        self.step = (delay + t0(n)) / 2
        """U: a delay a little longer than it must be, which leaves room for e even where T is 0."""
        self.margin = min(self.step, (1 - self.step / t0(n)) / 2 ** (n - 1)) / 2

    def cue(self, moves: str) -> Cue | None:
        left = self.n - 1 - len(moves)
        if left < 2:
            return Cue(self.margin) if left == 1 else None
        return Cue(2 ** (left - 2) * (self.step + 2 * self.margin) - self.margin)
