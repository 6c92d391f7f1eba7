"""An adversary's strategy, in the paper's units, and the tree of cases that it makes."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction

from optiwind_desktop.territory import Number, Place, Segment, Territory
from optiwind_desktop.text.numbers import format_percent
from optiwind_desktop.theory import Measure
from optiwind_desktop.theory.discovery.certificate import Cue as Cue
from optiwind_desktop.theory.games import KEEP, TURN, Game


class Adversary(ABC):
    """A contest that opens with a fire of weight 1 and goes on by cues, until the crew serves one of them."""

    measure = Measure.PERFORMANCE
    prelude: tuple[Fraction, ...] = ()
    """The weights of fires that the crew is let serve before the contest."""
    margin: Fraction
    """The paper's e: the smallest length that the strategy depends on."""

    def __init__(self, n: int, delay: Fraction) -> None:
        self.n = n
        self.delay = delay

    @abstractmethod
    def cue(self, moves: str) -> Cue | None:
        """The release that answers these keeps and turns, such as "kt"; "" asks for the second fire."""

    @property
    def bound(self) -> Number:
        """The share of `measure` that no crew can beat."""
        return Fraction(1, self.n)

    @property
    def figure(self) -> Number:
        """A released name for `bound`."""
        return self.bound

    def __init_subclass__(cls) -> None:
        # A strategy written against the released name still states its own bound.
        if "figure" in vars(cls) and "bound" not in vars(cls):
            cls.bound = vars(cls)["figure"]  # type: ignore[method-assign]

    @property
    def purpose(self) -> str:
        """How the note of a release ends."""
        return "timed so that no two fires can both be served"

    def home(self) -> Territory:
        """The territory that the paper plays on."""
        return Segment()

    def ends(self, territory: Territory) -> tuple[Place, ...]:
        """Where the fires come. Each is a diameter from every other."""
        return territory.ends

    def ends_through(self, territory: Territory, place: Place) -> tuple[Place, ...]:
        """The ends, with one at `place` if the strategy is free to choose its diameter."""
        return self.ends(territory)


class Weighted(Adversary):
    """An adversary whose weights leave the crew nothing to gain by either choice."""

    @property
    def purpose(self) -> str:
        return f"weighted so that keeping and turning both lead to about {format_percent(self.bound)}"


class TreeAdversary(Weighted):
    """Plays one of the trees in `theory.games`."""

    game: Game

    def cue(self, moves: str) -> Cue | None:
        release = self.game.release(moves)
        return release and Cue(release[0].at(self.delay, self.margin), rational(release[1]))

    @property
    def bound(self) -> Number:
        return self.game.value


class TableAdversary(Weighted):
    """Plays cues written out by hand, each under the moves that it answers."""

    def __init__(self, n: int, delay: Fraction, cues: Mapping[str, Cue]) -> None:
        super().__init__(n, delay)
        self._cues = dict(cues)
        self.margin = min(cue.short for cue in cues.values())

    def cue(self, moves: str) -> Cue | None:
        return self._cues.get(moves)

    @property
    def bound(self) -> Number:
        return max(leaf.share for leaf in Case(self).leaves())


@dataclass(frozen=True)
class Case:
    """The game after some keeps and turns. Children are made on demand, as a tree may have 2^99 leaves."""

    adversary: Adversary
    moves: str = ""

    @property
    def cue(self) -> Cue | None:
        """The release that comes next, or None at a leaf."""
        return self.adversary.cue(self.moves)

    @property
    def children(self) -> "tuple[Case, ...]":
        """After a keep, then after a turn; none at a leaf."""
        return tuple(Case(self.adversary, self.moves + move) for move in (KEEP, TURN) if self.cue)

    @property
    def weights(self) -> list[Fraction]:
        """The contest's fires so far, not counting `cue`."""
        cues = (self.adversary.cue(self.moves[:done]) for done in range(len(self.moves)))
        return [Fraction(1), *(cue.weight for cue in cues if cue)]

    @property
    def target(self) -> int:
        """Which of `weights` the crew is heading for."""
        return self.moves.rfind(TURN) + 1

    @property
    def share(self) -> Fraction:
        """The performance if the game ends here."""
        prelude = sum(self.adversary.prelude)
        weights = self.weights
        return (prelude + weights[self.target]) / (prelude + sum(weights))

    def leaves(self) -> "Iterator[Case]":
        """Each way in which the game can end from here, keeps first."""
        children = self.children
        if not children:
            yield self
        for child in children:
            yield from child.leaves()


def rational(weight: Number) -> Fraction:
    """An irrational weight to 13 figures, which also turns a computed 2.9999999999999996 into 3."""
    return weight if isinstance(weight, Fraction) else Fraction(f"{weight:.13g}")
