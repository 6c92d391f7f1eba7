"""Theorem 7: a heavier fire just before the crew arrives and, if it turns, a twin as it passes the centre."""

from fractions import Fraction

from optiwind_desktop.adversaries.base import TreeAdversary
from optiwind_desktop.theory import Measure
from optiwind_desktop.theory.games import theorem_7


class MediumDelay(TreeAdversary):
    """The adversary for delays from a quarter to half a crossing."""

    def __init__(self, n: int, delay: Fraction) -> None:
        super().__init__(n, delay)
        self.game = theorem_7(n)
        # Releases are 1 - e apart, and a fire is lost before the next at its end while e < 1/2.
        self.margin = min(1 - delay, Fraction(1, 4))
        if n == 2:
            self.measure = Measure.RATIO  # the optimum serves both
