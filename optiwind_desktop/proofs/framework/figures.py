"""What a step's picture shows, as data. Times and places stay exact until the painter has subtracted them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from optiwind_desktop.game import ReleasedFire, Run, Track
from optiwind_desktop.territory import Number, Place, Point


class DrawnTrip(NamedTuple):
    """A route that the crew might take to a fire, drawn with how late or early it would be."""

    track: Track
    fire: ReleasedFire

    @property
    def late(self) -> Number:
        """How long after the deadline the trip arrives; negative if it has time to spare."""
        return self.track.end.time - self.fire.deadline


class Duration(NamedTuple):
    """A stretch of time, drawn at a height between −1 and +1."""

    start: Number
    end: Number
    height: Number
    label: str


class DrawnGap(NamedTuple):
    """The distance between two places, measured at an instant."""

    time: Number
    start: Place
    end: Place
    label: str
    fire: int | None = None


class Pin(NamedTuple):
    """A named instant and place, such as a point of no return."""

    time: Number
    place: Place
    label: str
    fire: int | None = None


@dataclass(frozen=True)
class Moment:
    """A run up to an instant, with what the step says about it drawn on top."""

    run: Run
    time: Number
    focus: Sequence[int] = ()
    """The fires that the step is about; the others fade. Empty is all of them."""
    cone: bool = False
    trips: Sequence[DrawnTrip] = ()
    lapses: Sequence[Duration] = ()
    gaps: Sequence[DrawnGap] = ()
    pins: Sequence[Pin] = ()
    other: Run | None = None
    """A second route over the same fires."""
    titles: tuple[str, str] = ("crew", "with hindsight")
    route: Sequence[Place] = ()
    """A line to highlight on the map."""


class Lens(NamedTuple):
    """The step's moment, magnified. Its axes count in `unit`s from `time`, and from the end `place`."""

    title: str
    zero: str
    """What happens at `time`."""
    time: Number
    place: Place
    unit: Number
    before: Number
    after: Number
    depth: Number

    @property
    def magnifies(self) -> bool:
        """Whether it shows much less than the whole diagram does."""
        return (self.before + self.after) * self.unit <= 1


class ReferenceLine(NamedTuple):
    """A labelled horizontal line across a chart."""

    value: Number
    label: str


class ValueBar(NamedTuple):
    """One bar of a chart, in a fire's colour if it belongs to one."""

    label: str
    value: Number
    fire: int | None = None
    solid: bool = True


class Bars(NamedTuple):
    """A bar chart."""

    title: str
    bars: Sequence[ValueBar]
    levels: Sequence[ReferenceLine] = ()


class Weights(NamedTuple):
    """Bars that the reader drags, on a scale of doublings. The first is fixed (Remark 2)."""

    title: str
    values: Sequence[Number]
    best: Sequence[Number]
    """The answer, for a reader who asks for it."""

    @property
    def doublings(self) -> tuple[int, int]:
        """The range of a weight, as powers of 2."""
        return -2, math.ceil(math.log2(max(self.best))) + 1


class Curve(NamedTuple):
    """One series of a plot."""

    label: str
    points: Sequence[Point]
    style: Literal["line", "dashed", "dots", "rings"] = "line"
    fire: int | None = None


class Plot(NamedTuple):
    """Curves on shared axes. `across` names the horizontal one."""

    title: str
    across: str
    curves: Sequence[Curve]
    pins: Sequence[tuple[Point, str]] = ()
    levels: Sequence[ReferenceLine] = ()


class Dial(NamedTuple):
    """Arrows round the unit circle. They turn to their angles as the step opens."""

    title: str
    arrows: Sequence[ValueBar]
    """Each value is an angle, in radians. A solid arrow drops its height to the axis."""


@dataclass(frozen=True)
class CaseNode:
    """A node of a case tree: the fire released after `moves`, or at a leaf, what the crew is left with."""

    moves: str
    label: str
    fire: int | None = None
    value: Number | None = None
    branches: Sequence["CaseNode"] = ()

    @property
    def leaves(self) -> list["CaseNode"]:
        """The leaves under this node, keeps first."""
        return [leaf for branch in self.branches for leaf in branch.leaves] if self.branches else [self]

    @property
    def best(self) -> Number:
        """The most that the crew can get from here."""
        return max(leaf.value or 0 for leaf in self.leaves)

    def leaf(self, moves: str) -> "CaseNode":
        """Where these moves end. Spare moves are ignored, and where they run out the crew keeps going."""
        if not self.branches:
            return self
        keep, turn = self.branches
        return (turn if moves.startswith(turn.moves) else keep).leaf(moves)


class Tree(NamedTuple):
    """A case tree, with the branch `taken` highlighted."""

    title: str
    root: CaseNode
    taken: str | None = None


class ResultMap(NamedTuple):
    """Which result rests on which, with the proof of this name marked."""

    name: str
    title: str = "Each result rests on those joined to it from below"


Panel: TypeAlias = Lens | Bars | Weights | Plot | Dial | Tree | ResultMap
