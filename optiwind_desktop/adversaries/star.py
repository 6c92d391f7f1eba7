"""Proposition 6, corrected: with a third arm, equal fires need no halving, and come a bare delay apart."""

from fractions import Fraction

from optiwind_desktop.adversaries.base import Adversary, Cue
from optiwind_desktop.errors import InputError
from optiwind_desktop.territory import Place, Star, Territory


class ThreeArms(Adversary):
    """The adversary for a star of three equal arms."""

    def __init__(self, n: int, delay: Fraction) -> None:
        super().__init__(n, delay)
        self.step = delay or Fraction(1, 8)  # e must lie under it, so it cannot be 0
        self.margin = min(self.step, 1 - 4 * self.step) / 2

    def cue(self, moves: str) -> Cue | None:
        left = self.n - 1 - len(moves)
        return Cue((left - 1) * self.step + self.margin) if left > 0 else None

    def home(self) -> Territory:
        return Star([1, 1, 1])

    def ends(self, territory: Territory) -> tuple[Place, ...]:
        tips = territory.tips if isinstance(territory, Star) else []
        longest = tuple(tip for tip in tips if 2 * tip[1] == territory.diameter)
        if len(longest) < 3:
            raise InputError("star plays on a star whose three longest arms are equal; use one, or try best")
        return longest[:3]
