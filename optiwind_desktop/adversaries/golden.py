"""Proposition 3: three fires weighing 1, phi and phi."""

from fractions import Fraction

from optiwind_desktop.adversaries.base import TreeAdversary
from optiwind_desktop.theory import Measure
from optiwind_desktop.theory.games import GOLDEN


class Golden(TreeAdversary):
    """The three-fire tree."""

    measure = Measure.RATIO
    game = GOLDEN

    def __init__(self, n: int, delay: Fraction) -> None:
        super().__init__(n, delay)
        self.margin = min(Fraction(1, 3), 1 - delay) * Fraction(3, 4)
