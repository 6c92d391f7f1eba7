"""Claim 1: four fires, leaving out the releases that the optimum could not serve."""

from fractions import Fraction

from optiwind_desktop.adversaries.base import TreeAdversary
from optiwind_desktop.theory import Measure
from optiwind_desktop.theory.games import claim_1


class FourFiresRatio(TreeAdversary):
    """The paper's four-fire tree for the ratio, which depends on the delay."""

    measure = Measure.RATIO

    def __init__(self, n: int, delay: Fraction) -> None:
        super().__init__(n, delay)
        end, self.game = claim_1(delay)
        # The optimum's slack is 1 - T/end, and the worst branch of any tree spends 7e of it.
        self.margin = (1 - delay / end) / 7
