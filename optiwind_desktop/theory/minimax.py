"""The rule by which the policy `minimax` keeps or turns, and the performance that it is sure of.

This is our result, for the segment and delays under 1. Its proof is the one named `minimax` in the viewer.

The crew aims at the share 1/x. A *ladder* of r rungs is r releases behind the crew, as late as the delay
and the halving rule allow: 2^(r-2) T, ..., 2T, T and 0 short of its end. If the crew declines a whole
ladder and is then held to 1/x, the weight at stake before that ladder was already H times its target's.
So the crew turns just when no ladder could hold it to 1/x after the turn.
"""

from fractions import Fraction
from functools import lru_cache

from optiwind_desktop.territory import Number
from optiwind_desktop.theory.sequences import t0

MOST_FIRES = 1000
LEAST_DELAY = Fraction(1, 1000)
"""Past these two the rule would take seconds to work out, for a gain over 1/n that nobody could see."""

PRECISION = 1e-11

FIRST_TARGET_STAYS = Fraction(3, 2)
"""After the first turn, at d, the first target is still within reach at a rung d_1 if d + d_1 is this."""


class MinimaxRule:
    """The rule for at most n fires, a delay, and the share 1/x."""

    def __init__(self, n: int, delay: Fraction, x: float) -> None:
        self.n = n
        self.delay = delay
        self.x = x
        most = self.most_rungs(Fraction(2))
        fitting = [self.most_rungs(2 - self.first_short(rungs)) for rungs in range(most + 1)]
        self._stakes: list[list[float]] = [[x]]
        for fires_left in range(1, n):
            fewer = self._stakes[-1]
            stakes = [x]
            # A ladder is its first rung, and then a ladder that is one shorter.
            for rungs in range(1, min(fires_left, most) + 1):
                least = min(fewer[: fitting[rungs] + 1])
                stakes.append(fewer[rungs - 1] * (1 - 1 / least) if least > 1 else 0.0)
            self._stakes.append(stakes)

    @property
    def share(self) -> float:
        """The performance aimed at."""
        return 1 / self.x

    def first_short(self, rungs: int) -> Fraction:
        """How far short of its end the crew is at the first rung of a ladder."""
        return self.delay * (1 << (rungs - 2)) if rungs >= 2 else Fraction(0)

    def most_rungs(self, distance: Number) -> int:
        """The length of the longest ladder that fits into a drive."""
        rungs = 0
        while rungs < self.n and self.first_short(rungs + 1) + self.delay < distance:
            rungs += 1
        return rungs

    def stakes(self, fires_left: int, distance: Number) -> list[float]:
        """H for each ladder that fits, from the empty one up."""
        return self._stakes[fires_left][: self.most_rungs(distance) + 1]

    def limit(self, fires_left: int, short: Number, at_stake: float, first_target: float = 0) -> float:
        """The most weight that the crew will leave behind, when it is `short` of its end.

        `first_target` is the target's weight if the crew has never turned or served, and otherwise 0.
        """
        limits = []
        for rungs, stake in enumerate(self.stakes(fires_left, 2 - short)):
            if stake <= 1:
                return at_stake
            stays = rungs > 0 and short + self.first_short(rungs) >= FIRST_TARGET_STAYS
            limits.append((at_stake - first_target if stays else at_stake) / stake)
        return max(limits)

    def opening_stake(self, rungs: int) -> float:
        """What must be at stake before a ladder, in the first target's weight, to hold the crew to 1/x."""
        at_stake = self.x
        for left in range(1, rungs + 1):  # the rungs, last first
            at_stake -= self.limit(self.n - 2 - rungs + left, self.first_short(left), at_stake, 1)
            if at_stake <= 1:
                break
        return at_stake

    @property
    def opening_stakes(self) -> list[float]:
        """The first test: each must be over 1, which is all that is at stake when the day starts."""
        return [self.opening_stake(rungs) for rungs in range(min(self.most_rungs(1), self.n - 1) + 1)]

    @property
    def later_stake(self) -> float:
        """The second test: it must be over 1, which is all that is at stake when a later phase starts."""
        return min(self.stakes(self.n - 2, 2))

    @property
    def is_safe(self) -> bool:
        """Whether both tests pass, so that the crew is sure of its share."""
        return self.later_stake > 1 and min(self.opening_stakes) > 1


def minimax_applies(n: int, delay: Fraction) -> bool:
    """Whether the rule is used. Under T0 heaviest first is as good, and from 1 on GR1 is the best."""
    return 3 <= n <= MOST_FIRES and max(t0(n), LEAST_DELAY) <= delay < 1


@lru_cache(maxsize=256)
def minimax_rule(n: int, delay: Fraction) -> MinimaxRule:
    """The safe rule with the greatest share."""
    unsafe = 1.0
    safe = n + 1.0
    while safe - unsafe > PRECISION:
        middle = (safe + unsafe) / 2
        if MinimaxRule(n, delay, middle).is_safe:
            safe = middle
        else:
            unsafe = middle
    # A little more, so that rounding never decides a test.
    return MinimaxRule(n, delay, safe + PRECISION)


def minimax_share(n: int, delay: Fraction) -> Number:
    """The performance that the policy is sure of, for a delay under 1."""
    return minimax_rule(n, delay).share if minimax_applies(n, delay) else Fraction(1, max(n, 1))
