"""Theorem 4: equal fires at halving distances, which the optimum can all serve."""

from fractions import Fraction

from optiwind_desktop.adversaries.base import Adversary, Cue
from optiwind_desktop.theory import Measure, t1
from optiwind_desktop.theory.games import TURN


class SmallDelayRatio(Adversary):
    """The adversary that holds the ratio to 1/n."""

    measure = Measure.RATIO

    def __init__(self, n: int, delay: Fraction) -> None:
        super().__init__(n, delay)
        # Halving needs e < T; the optimum keeps up with a crew that always turns if T + 2e <= T1.
        self.margin = min(delay, t1(n) - delay) / 2

    def cue(self, moves: str) -> Cue | None:
        left = self.n - 1 - len(moves)
        if left < 2:
            return Cue(self.margin) if left == 1 else None
        halvings = moves.count(TURN) + len(moves.rpartition(TURN)[2])
        return Cue(2 ** (self.n - 3 - halvings) * (self.delay + 2 * self.margin) - self.margin)
