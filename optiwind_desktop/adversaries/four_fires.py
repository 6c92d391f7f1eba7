"""Proposition 4: four fires, when the delay leaves no room for a fourth against a crew that keeps."""

from fractions import Fraction

from optiwind_desktop.adversaries.base import TreeAdversary
from optiwind_desktop.theory.games import FOUR_FIRES


class FourFires(TreeAdversary):
    """The four-fire tree for the performance."""

    game = FOUR_FIRES

    def __init__(self, n: int, delay: Fraction) -> None:
        super().__init__(n, delay)
        self.margin = Fraction(1, 2) - delay
