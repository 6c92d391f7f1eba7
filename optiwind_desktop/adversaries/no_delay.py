"""Theorem 1: equal fires, each three times closer to the crew's arrival than the last."""

from fractions import Fraction

from optiwind_desktop.adversaries.base import Adversary, Cue
from optiwind_desktop.theory import Measure
from optiwind_desktop.theory.games import TURN


class NoDelay(Adversary):
    """The adversary for fires that may come at any instant."""

    measure = Measure.RATIO

    def __init__(self, n: int, delay: Fraction) -> None:
        super().__init__(n, delay)
        self.margin = Fraction(1, 4 * n * 3 ** max(n - 2, 0))

    def cue(self, moves: str) -> Cue | None:
        keeps = len(moves.rpartition(TURN)[2])
        return Cue(Fraction(1, 4 * self.n * 3**keeps)) if len(moves) < self.n - 1 else None
