"""What a step's picture shows, as data. Times and places stay exact until the painter has subtracted them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from optiwind_desktop.game import ReleasedFire, Run, Track
from optiwind_desktop.territory import Number, Place, Point


class Trip(NamedTuple):
    """A route that the crew might take to a fire, drawn with how late or early it would be."""

    track: Track
    fire: ReleasedFire

    @property
    def late(self) -> Number:
        return self.track.end.time - self.fire.deadline


class Lapse(NamedTuple):
    """A stretch of time, drawn at a height between −1 and +1."""

    start: Number
    end: Number
    height: Number
    label: str


class Gap(NamedTuple):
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
    trips: Sequence[Trip] = ()
    lapses: Sequence[Lapse] = ()
    gaps: Sequence[Gap] = ()
    pins: Sequence[Pin] = ()
    other: Run | None = None
    """A second route over the same fires."""
    titles: tuple[str, str] = ("crew", "with hindsight")
    route: Sequence[Place] = ()
    """A line to highlight on the map."""


class Lens(NamedTuple):
    """The step's moment, magnified. Its axes count in `unit`s from `time`, and from the end `place`."""

    title: str
    time: Number
    place: Place
    unit: Number
    before: Number
    after: Number
    depth: Number


class Level(NamedTuple):
    value: Number
    label: str


class Bar(NamedTuple):
    label: str
    value: Number
    fire: int | None = None
    solid: bool = True


class Bars(NamedTuple):
    title: str
    bars: Sequence[Bar]
    levels: Sequence[Level] = ()
    floor: Number = 0
    """Where the bars start, which is above 0 only to tell nearly equal values apart."""


class Weights(NamedTuple):
    """Bars that the reader drags, on a scale of doublings. The first is fixed (Remark 2)."""

    title: str
    values: Sequence[Number]
    best: Sequence[Number]
    """The answer, for a reader who asks for it."""


class Curve(NamedTuple):
    label: str
    points: Sequence[Point]
    style: Literal["line", "dashed", "dots", "rings"] = "line"
    fire: int | None = None


class Plot(NamedTuple):
    title: str
    across: str
    curves: Sequence[Curve]
    pins: Sequence[tuple[Point, str]] = ()
    levels: Sequence[Level] = ()


class Dial(NamedTuple):
    """Arrows round the unit circle. They turn to their angles as the step opens."""

    title: str
    arrows: Sequence[Bar]
    """Each value is an angle, in radians. A solid arrow drops its height to the axis."""


@dataclass(frozen=True)
class Case:
    """A node of a case tree: the fire released after `moves`, or at a leaf, what the crew is left with."""

    moves: str
    label: str
    fire: int | None = None
    value: Number | None = None
    branches: Sequence["Case"] = ()

    @property
    def leaves(self) -> list["Case"]:
        return [leaf for branch in self.branches for leaf in branch.leaves] if self.branches else [self]

    @property
    def best(self) -> Number:
        """The most that the crew can get from here."""
        return max(leaf.value or 0 for leaf in self.leaves)

    def follow(self, moves: str) -> "Case":
        """The node that these moves lead to, or the leaf at which they run out."""
        onward = (branch for branch in self.branches if moves.startswith(branch.moves))
        return next((branch.follow(moves) for branch in onward), self)


class Tree(NamedTuple):
    title: str
    root: Case
    taken: str | None = None


Panel: TypeAlias = Lens | Bars | Weights | Plot | Dial | Tree
