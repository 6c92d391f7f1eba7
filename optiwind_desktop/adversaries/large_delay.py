"""Theorem 2: light fires until the crew lags a whole delay, then alpha's weights for as long as it turns."""

from fractions import Fraction

from optiwind_desktop.adversaries.base import Case, Cue, Weighted, rational
from optiwind_desktop.territory import Number
from optiwind_desktop.theory import Measure, alpha_weights, i0
from optiwind_desktop.theory.games import KEEP

LIGHT = Fraction(1, 10**6)
"""The heaviest of the light fires. The figure exceeds alpha by less than this."""


class LargeDelay(Weighted):
    """The adversary for delays of half a crossing or more."""

    measure = Measure.RATIO

    def __init__(self, n: int, delay: Fraction, light: Fraction = LIGHT) -> None:
        super().__init__(n, delay)
        lights = min(i0(n, delay), n - 1)
        self.prelude = tuple(light / 4**left for left in reversed(range(lights)))
        self._weights = [rational(weight) for weight in alpha_weights(n - lights)]
        self.margin = Fraction(1, 2 * n)
        if len(self._weights) > 1:
            # The paper's 1/(2n) alone can break the delay.
            self.margin = min(self.margin, (lights + 1) * (2 - delay) - 1)
        self._bound = max(leaf.share for leaf in Case(self).leaves())

    def cue(self, moves: str) -> Cue | None:
        if KEEP in moves or len(moves) + 1 >= len(self._weights):
            return None
        return Cue(self.margin, self._weights[len(moves) + 1])

    @property
    def bound(self) -> Number:
        return self._bound
