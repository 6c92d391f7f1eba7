"""The paper's small games as trees of keeps and turns, and the weights that equalise their leaves."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property, lru_cache
from typing import NamedTuple

from optiwind_desktop.theory.sequences import greatest

KEEP = "k"
TURN = "t"


class Short(NamedTuple):
    """How far short of an end the crew is at a release: whole + delays * T + margins * e."""

    whole: int = 0
    delays: int = 0
    margins: int = 0

    def at(self, delay: Fraction, margin: Fraction) -> Fraction:
        """The distance, for a delay and a margin."""
        return self.whole + self.delays * delay + self.margins * margin


@dataclass(frozen=True, eq=False)
class Release:
    """A release, and the next one after each of the crew's two answers."""

    short: Short
    keep: "Release | None" = None
    turn: "Release | None" = None

    def after(self, move: str) -> "Release | None":
        """The next release after a keep or a turn, or None if the adversary stops there."""
        return self.keep if move == KEEP else self.turn


@dataclass(frozen=True, eq=False)
class Game:
    """A first fire of weight 1, then a tree of releases. The crew ends by serving its target alone."""

    root: Release

    @cached_property
    def value(self) -> float:
        """The least share to which weights can hold every leaf."""
        return 1 / greatest(lambda x: _least_missed(x)(self.root) <= 0, 2, 6)

    def release(self, moves: str) -> tuple[Short, float] | None:
        """Where the release after these moves comes and what it weighs, or None at a leaf."""
        node = self.root
        target = 1.0
        for move in moves:
            if move == TURN:
                target *= self._weight(node)
            following = node.after(move)
            if following is None:
                return None
            node = following
        return node.short, target * self._weight(node)

    def _weight(self, node: Release) -> float:
        """Relative to the crew's target: just enough to make keeping no better than the value."""
        return self._missed(node.keep) - self._missed(node)

    @cached_property
    def _missed(self) -> Callable[[Release | None], float]:
        return _least_missed(1 / self.value)


def _least_missed(x: float) -> Callable[[Release | None], float]:
    """The least missed weight, the target's being 1, from which a subtree holds the crew to 1/x."""

    @cache
    def least(node: Release | None) -> float:
        if node is None:
            return x - 1
        # With d missed, a release of weight w needs d + w >= keep and (d + 1) / w >= turn.
        keep = least(node.keep)
        turn = least(node.turn)
        return max(0.0, (keep * turn - 1) / (1 + turn))

    return least


E = Short(margins=1)
T_E = Short(delays=1, margins=1)
LAST = Release(E)

GOLDEN = Game(Release(E, turn=LAST))
"""Proposition 3."""

FOUR_FIRES = Game(Release(T_E, keep=Release(E, turn=LAST), turn=Release(T_E, LAST, LAST)))
"""Proposition 4."""

CLAIM_1 = {
    Fraction(1, 5): Game(
        Release(Short(0, 2, 3), keep=Release(T_E, LAST, LAST), turn=Release(T_E, keep=LAST))
    ),
    Fraction(1, 4): FOUR_FIRES,
    Fraction(1, 3): Game(Release(T_E, keep=Release(E, turn=LAST), turn=Release(T_E, keep=LAST))),
    Fraction(1, 2): Game(Release(T_E, keep=Release(E, turn=LAST), turn=Release(E, turn=LAST))),
    Fraction(1): Game(Release(E, turn=Release(T_E, keep=LAST))),
}
"""Each tree under the delay at which the optimum stops being able to serve all its fires."""

FIVE_FIRES = Game(
    Release(
        E,
        turn=Release(Short(2, -1, -2), keep=Release(T_E, LAST, LAST), turn=Release(E, turn=LAST)),
    )
)
"""Our correction to Theorem 7: after a turn there is room for three releases, not two."""


def claim_1(delay: Fraction) -> tuple[Fraction, Game]:
    """The tree for a delay under 1, after the delay at which it ends."""
    return next((end, game) for end, game in CLAIM_1.items() if delay < end)


@lru_cache(maxsize=32)
def theorem_7(n: int) -> Game:
    """For n >= 2: a fire just before the crew arrives; if it turns, that fire's twin at the centre."""
    node = None if n % 2 else LAST
    for _ in range((n - 1) // 2):
        node = Release(E, turn=Release(Short(whole=1), node, node))
    assert node is not None
    return Game(node)
