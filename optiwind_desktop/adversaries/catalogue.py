"""Every adversary by name, with the range that it plays in."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from optiwind_desktop.adversaries.base import Adversary
from optiwind_desktop.adversaries.discovered import Discovered, DiscoveredRatio
from optiwind_desktop.adversaries.five_fires import FiveFires
from optiwind_desktop.adversaries.four_fires import FourFires
from optiwind_desktop.adversaries.four_fires_ratio import FourFiresRatio
from optiwind_desktop.adversaries.golden import Golden
from optiwind_desktop.adversaries.large_delay import LargeDelay
from optiwind_desktop.adversaries.medium_delay import MediumDelay
from optiwind_desktop.adversaries.no_delay import NoDelay
from optiwind_desktop.adversaries.ring import Ring
from optiwind_desktop.adversaries.small_delay import SmallDelay
from optiwind_desktop.adversaries.small_delay_ratio import SmallDelayRatio
from optiwind_desktop.adversaries.star import ThreeArms
from optiwind_desktop.errors import InputError
from optiwind_desktop.territory import Number
from optiwind_desktop.theory import Measure, format_delay, t0, t1
from optiwind_desktop.theory.limits import checked, strongest

MAX_DUEL_FIRES = 100
"""With more, the smallest distances and weights would not fit the sizes that a saved run may hold."""

F = Fraction


@dataclass(frozen=True)
class AdversaryEntry:
    """An adversary's row in the catalogue: its words, its range, and how to make it."""

    name: str
    title: str
    summary: str
    source: str
    range: str
    example: tuple[int, Fraction]
    """An n and a T at which it shows well."""
    fewest: int
    most: int
    delays: Callable[[int], tuple[Fraction, Fraction | None]]
    """For n fires, the least T and the T at which it stops; one value twice means just that value."""
    maker: type[Adversary] | None
    """None for `best`, which borrows another."""
    kind: str | None = None
    """The one kind of territory that it plays on, if it cannot play on all."""

    @property
    def measure(self) -> Measure:
        """What it is built to hold down. Holding the ratio holds the performance too."""
        return self.maker.measure if self.maker else Measure.PERFORMANCE

    def allows(self, n: int, delay: Number) -> bool:
        """Whether it plays for these fires and this delay."""
        if not self.fewest <= n <= self.most or (delay == 0 and self.maker is SmallDelayRatio):
            return False
        start, end = self.delays(n)
        return delay == start or (start < delay and (end is None or delay < end))

    def build(
        self, n: int, delay: object, measure: Measure = Measure.PERFORMANCE, discovered: bool = True
    ) -> Adversary:
        """The strategy, or an error that gives the range. Only `best` heeds `measure` and `discovered`."""
        number = checked(n, delay)
        if not self.allows(n, number):
            raise InputError(self._refusal(n, number))
        if self.maker is not None:
            return self.maker(n, number)
        attack = strongest(n, number, measure, discovered)
        maker = ADVERSARIES[attack.adversary].maker
        assert maker is not None
        return maker(attack.fires, attack.delay)

    def bound(self, n: int, delay: object, measure: Measure = Measure.PERFORMANCE) -> Number:
        """The share to which it holds every crew."""
        return self.build(n, delay, measure).bound

    figure = bound  # a released name

    def _refusal(self, n: int, delay: Fraction) -> str:
        if n > MAX_DUEL_FIRES:
            return f"an adversary plays at most {MAX_DUEL_FIRES} fires, not {n:,}; ask for fewer"
        end = self.delays(n)[1] if self.fewest <= n <= self.most else None
        moves_with_n = self.delays(self.fewest) != self.delays(self.most)
        here = f" (under {format_delay(end)} for n = {n})" if end and moves_with_n else ""
        return (
            f"{self.name} plays for {self.range}{here}, not for n = {n} and T = {format_delay(delay)}; "
            "choose values in that range, or the adversary best"
        )


ADVERSARIES = {
    entry.name: entry
    for entry in (
        AdversaryEntry(
            "best", "Strongest known", "Picks the strongest of the others for the fires and delay given.",
            "the paper and our search", "any n, any T", (4, F(1, 2)),
            1, MAX_DUEL_FIRES, lambda n: (F(0), None), None,
        ),
        AdversaryEntry(
            "no-delay", "No delay", "Equal fires, ever closer to the moment the crew arrives.",
            "Theorem 1", "any n, T = 0", (5, F(0)),
            1, MAX_DUEL_FIRES, lambda n: (F(0), F(0)), NoDelay,
        ),
        AdversaryEntry(
            "small-delay-ratio", "Very short delay", "Equal fires that hindsight could all serve.",
            "Theorem 4", "n ≥ 3, 0 < T < 1/(2^(n−1) − 2)", (4, F(1, 8)),
            3, MAX_DUEL_FIRES, lambda n: (F(0), t1(n)), SmallDelayRatio,
        ),
        AdversaryEntry(
            "small-delay", "Short delay", "Equal fires, each when the crew has halved its distance.",
            "Theorem 3", "n ≥ 2, T < 1/(2^(n−3) + 1)", (4, F(1, 4)),
            2, MAX_DUEL_FIRES, lambda n: (F(0), t0(n)), SmallDelay,
        ),
        AdversaryEntry(
            "large-delay", "Long delay", "Light fires put the crew behind; heavier ones tempt it to turn.",
            "Theorem 2", "n ≥ 3, 1 ≤ T < 2 − 1/(n − 1)", (5, F(6, 5)),
            3, MAX_DUEL_FIRES, lambda n: (F(1), 2 - F(1, n - 1)), LargeDelay,
        ),
        AdversaryEntry(
            "medium-delay", "Medium delay", "A heavier fire as the crew arrives, and its twin at the centre.",
            "Theorem 7", "n ≥ 2, 1/2 ≤ T < 1", (5, F(3, 4)),
            2, MAX_DUEL_FIRES, lambda n: (F(1, 2), F(1)), MediumDelay,
        ),
        AdversaryEntry(
            "golden", "Golden ratio", "Three fires whose weights make keeping and turning equally bad.",
            "Proposition 3", "n = 3, T < 1", (3, F(1, 2)),
            3, 3, lambda n: (F(0), F(1)), Golden,
        ),
        AdversaryEntry(
            "four-fires", "Four fires", "Four weighted fires, with an answer to every keep and turn.",
            "Proposition 4", "n = 4, 1/3 ≤ T < 1/2", (4, F(1, 3)),
            4, 4, lambda n: (F(1, 3), F(1, 2)), FourFires,
        ),
        AdversaryEntry(
            "four-fires-ratio", "Four fires, all servable", "Weighted fires that hindsight could all serve.",
            "Claim 1", "n = 4, 1/6 ≤ T < 1", (4, F(1, 3)),
            4, 4, lambda n: (F(1, 6), F(1)), FourFiresRatio,
        ),
        AdversaryEntry(
            "five-fires", "Five fires", "Three more fires while a crew that turned is crossing.",
            "our correction to Theorem 7", "n = 5, 1/2 ≤ T < 2/3", (5, F(1, 2)),
            5, 5, lambda n: (F(1, 2), F(2, 3)), FiveFires,
        ),
        AdversaryEntry(
            "discovered", "Discovered", "The strongest tree that our search found, of up to seven fires.",
            "our search", "n ≥ 3, T < 1", (6, F(2, 5)),
            3, MAX_DUEL_FIRES, lambda n: (F(0), F(1)), Discovered,
        ),
        AdversaryEntry(
            "discovered-ratio", "Discovered, for the ratio",
            "The tree that our search found to leave the crew furthest behind hindsight.",
            "our search", "n ≥ 3, T < 1", (4, F(3, 4)),
            3, MAX_DUEL_FIRES, lambda n: (F(0), F(1)), DiscoveredRatio,
        ),
        AdversaryEntry(
            "star", "Three arms", "Equal fires at the two other tips of a star, in turn.",
            "Proposition 6", "n = 5, T < 1/4", (5, F(1, 5)),
            5, 5, lambda n: (F(0), F(1, 4)), ThreeArms, "star",
        ),
        AdversaryEntry(
            "ring", "Round a ring", "The first fire comes opposite the crew, and heavier ones behind it.",
            "Remark 5", "n ≥ 2, 1 ≤ T < 2", (3, F(5, 4)),
            2, MAX_DUEL_FIRES, lambda n: (F(1), F(2)), Ring, "network",
        ),
    )
}  # fmt: skip


def find_adversary(name: str) -> AdversaryEntry:
    """The catalogue's row of this name. Raises InputError, with the names, if there is none."""
    entry = ADVERSARIES.get(name.strip().lower())
    if entry is None:
        raise InputError(f"there is no adversary {name!r}; choose from {', '.join(ADVERSARIES)}")
    return entry


def entry_of(adversary: Adversary) -> AdversaryEntry | None:
    """Its row in the catalogue, which tells what `best` has picked. None for a table written by hand."""
    return next((entry for entry in ADVERSARIES.values() if entry.maker is type(adversary)), None)
