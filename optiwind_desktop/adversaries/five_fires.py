"""Our correction to Theorem 7: after a turn, three more fires fit in before the crew has crossed."""

from fractions import Fraction

from optiwind_desktop.adversaries.base import TreeAdversary
from optiwind_desktop.theory.games import FIVE_FIRES


class FiveFires(TreeAdversary):
    """The five-fire tree that beats Theorem 7's value."""

    game = FIVE_FIRES

    def __init__(self, n: int, delay: Fraction) -> None:
        super().__init__(n, delay)
        self.margin = (2 - 3 * delay) / 5  # the third fire is lost by the fourth's release if 4e < 2 - 3T
