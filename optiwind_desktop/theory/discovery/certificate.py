"""A certificate: an adversary's whole strategy for a range of delays, and the share that it allows.

Fire 1 weighs 1, and comes at time 1 at the end farther from the crew. Each later fire is filed under the
crew's keeps and turns so far. Once the fire under `moves` is out, two triggers are armed: `moves + "k"` on
the way to the crew's target, and `moves + "t"` on the way to the new fire. The first that the crew touches
releases its fire, behind the crew. Play stops when a fire is served.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from optiwind_desktop.territory import Number
from optiwind_desktop.theory.measures import Measure


class Chase(NamedTuple):
    """A last fire that the optimum serves on its way to the crew's target, and so out of order.

    Let e be the time since the target came, and y the crew's progress towards it. When e + y reaches twice
    `after`, the fire comes behind the crew, 2 - e from the target. If by then e - y is over `lag`, the crew
    has dawdled, and the ordinary trigger is used instead.
    """

    after: Fraction
    lag: Fraction


class Cue(NamedTuple):
    """When the crew is `short` of a fire, release `weight` behind it, at `inset` from the other end."""

    short: Fraction
    weight: Fraction = Fraction(1)
    inset: Fraction = Fraction(0)
    chase: Chase | None = None


@dataclass(frozen=True)
class Certificate:
    """A tree of cues that holds every crew to the share `upper`, for `start` <= T < `end`."""

    n: int
    measure: Measure
    start: Fraction
    end: Fraction
    upper: Fraction
    first: Mapping[str, Cue]
    """The cues at the delay `start`."""
    limit: Mapping[str, Cue]
    """What they tend to at the delay `end`, where the tree stops working."""

    @property
    def value(self) -> Number:
        """`upper`, as a float unless it is as simple as 1/6."""
        return self.upper if self.upper.numerator == 1 else float(self.upper)

    def cues(self, delay: Fraction) -> dict[str, Cue]:
        """The tree for one delay of the range. Every length moves evenly from `first` to `limit`."""
        share = (delay - self.start) / (self.end - self.start)
        return {moves: _between(cue, self.limit[moves], share) for moves, cue in self.first.items()}


def _between(first: Cue, limit: Cue, share: Fraction) -> Cue:
    def length(start: Fraction, end: Fraction) -> Fraction:
        return start + (end - start) * share

    chase = None
    if first.chase and limit.chase:
        chase = Chase(length(first.chase.after, limit.chase.after), length(first.chase.lag, limit.chase.lag))
    return Cue(length(first.short, limit.short), first.weight, length(first.inset, limit.inset), chase)
