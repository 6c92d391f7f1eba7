"""What every proof has: a range of n and T, and steps worked out for one pair of them."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from typing import ClassVar, NamedTuple

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Scenario
from optiwind_desktop.proofs.framework.checks import named
from optiwind_desktop.proofs.framework.figures import CaseNode, ResultMap
from optiwind_desktop.proofs.framework.notation import format_value
from optiwind_desktop.proofs.framework.step import Step
from optiwind_desktop.proofs.framework.text import ProofText, proof_text
from optiwind_desktop.territory import Number

STOPS = 20
FINEST = 10**12
"""The largest denominator of T. Past it a gap could vanish beside the irrational weights' rounding."""


class Delays(NamedTuple):
    """A range of T, by default with its lower end and without its upper."""

    low: Fraction
    high: Fraction
    with_low: bool = True
    with_high: bool = False

    def __str__(self) -> str:
        if self.low == self.high:
            return f"T = {format_value(self.low)}"
        below, above = ("≤" if closed else "<" for closed in (self.with_low, self.with_high))
        return f"{format_value(self.low)} {below} T {above} {format_value(self.high)}"

    def allows(self, delay: Fraction) -> bool:
        """Whether a delay is in the range."""
        at_an_end = (self.with_low and delay == self.low) or (self.with_high and delay == self.high)
        return at_an_end or self.low < delay < self.high

    def at(self, share: Fraction) -> Fraction:
        """The delay that lies this share of the way through the range."""
        return self.low + (self.high - self.low) * share

    @property
    def stops(self) -> list[Fraction]:
        """Evenly spaced values to step through."""
        values = dict.fromkeys(self.at(Fraction(stop, STOPS)) for stop in range(STOPS + 1))
        return [value for value in values if self.allows(value)]

    def hold(self, delay: Fraction) -> Fraction:
        """The delay itself, or the nearest stop if it is out of range."""
        return delay if self.allows(delay) else min(self.stops, key=lambda stop: abs(stop - delay))


class Proof(ABC):
    """The class describes a proof; an instance has worked it out for one n and T."""

    name: ClassVar[str]
    title: ClassVar[str]
    source: ClassVar[str]
    """The paper's own numbering."""
    statement: ClassVar[str]
    fires: ClassVar[range]
    usual_n: ClassVar[int]
    usual_moves: ClassVar[str] = ""
    uses_delay: ClassVar[bool] = True
    policy: ClassVar[str] = ""
    """The policy whose promise it proves, which the reader can try to break."""

    def __init__(self, n: int | None = None, delay: Fraction | None = None) -> None:
        self.n = self.usual_n if n is None else n
        if self.n not in self.fires:
            raise InputError(
                f"{self.name} is shown for {self.fire_range()}, not n = {n}; choose n in that range"
            )
        self.delay = self.usual_delay(self.n) if delay is None or not self.uses_delay else delay
        if not self.delays(self.n).allows(self.delay):
            raise InputError(
                f"{self.name} with n = {self.n} is shown for {self.delays(self.n)}, "
                f"not T = {format_value(self.delay)}; choose T in that range"
            )
        if self.delay.denominator > FINEST:
            raise InputError(
                "T has too many digits; write it with at most 12 decimals, or as a short fraction"
            )
        self.N = named("n", self.n)
        self.T = named("T", self.delay)

    @classmethod
    @abstractmethod
    def delays(cls, n: int) -> Delays:
        """The delays that it can be shown for."""

    @classmethod
    def usual_delay(cls, n: int) -> Fraction:
        """The delay at which the proof opens."""
        return cls.delays(n).at(Fraction(1, 2))

    @classmethod
    def fire_range(cls) -> str:
        """The range of n, in words."""
        first = cls.fires[0]
        last = cls.fires[-1]
        return f"n = {first}" if first == last else f"{first} ≤ n ≤ {last}"

    @property
    def values(self) -> str:
        """This instance's n and T, in words."""
        return f"n = {self.n}, T = {format_value(self.delay)}" if self.uses_delay else f"n = {self.n}"

    @classmethod
    def text(cls) -> ProofText:
        """The formal statement and the general arguments."""
        return proof_text(cls.name)

    @cached_property
    def opening(self) -> Step:
        """The page before the first step: the statement, its definitions, and the rule that is played."""
        text = self.text()
        return Step(self.title, text.theorem, text.formula, (), panels=[ResultMap(self.name)], opening=text)

    def general(self, step: Step) -> str:
        """The argument for every n and T, of which a step checks one instance."""
        return self.text().arguments[step.argument] if step.argument else ""

    @property
    def tree(self) -> CaseNode | None:
        """The cases that the reader chooses between, if there are any."""
        return None

    @property
    def challenge(self) -> str | None:
        """The adversary that the reader can try to beat at this n and T."""
        return None if self.policy else "best"

    @property
    def ground(self) -> Scenario | None:
        """Where the challenge is played, if not on the adversary's own territory."""
        return None

    def steps(self, moves: str | None = None, weights: Sequence[Number] = ()) -> list[Step]:
        """The steps down the branch `moves`, with the weights that the reader has dragged."""
        return self._argument

    def every_step(self) -> Iterator[Step]:
        """Each step of each branch, and each printed form, once."""
        branches = [leaf.moves for leaf in self.tree.leaves] if self.tree else [""]
        steps = {id(step): step for moves in branches for step in self.steps(moves)}
        return (form for step in steps.values() for form in step.forms)

    @abstractmethod
    def argue(self) -> Iterator[Step]:
        """The steps that are the same whatever the reader chooses."""

    @cached_property
    def _argument(self) -> list[Step]:
        return list(self.argue())
