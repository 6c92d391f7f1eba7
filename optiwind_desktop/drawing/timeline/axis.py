"""How a place becomes a height in a space-time diagram."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import TypeAlias

from optiwind_desktop.drawing.core.canvas import Span
from optiwind_desktop.game import Track, Waypoint
from optiwind_desktop.territory import Number, Place, Segment, Star, Territory
from optiwind_desktop.territory.airspace import Airspace
from optiwind_desktop.territory.star import HUB

MOST_REMEMBERED = 50_000

Strand: TypeAlias = list[tuple[Number, Number]]
"""An unbroken line of times and heights."""


class Axis:
    """Heights as half the difference of the distances to a diameter's ends.

    On a segment that is the place itself, and stays exact.
    """

    def __init__(self, territory: Territory) -> None:
        self.territory = territory
        middle = float(territory.centre) if isinstance(territory, Segment) else 0.0
        half = float(territory.diameter) / 2
        self.span: Span = (middle - half, middle + half)
        self.bands: list[Span] = [self.span]
        """The heights that stand for some place."""
        self._known: dict[Place, Number] = {}

    def heights(self, places: Sequence[Place]) -> list[Number]:
        """The heights of many places, which costs little more than that of one."""
        if isinstance(self.territory, Segment):
            return list(places)
        if len(self._known) > MOST_REMEMBERED:
            self._known = {}  # a new one, since another thread may be reading the old
        known = self._known
        new = [place for place in dict.fromkeys(places) if place not in known]
        if new:
            from_a, from_b = (self.territory.distances(end, new) for end in self.territory.ends)
            known.update((place, (a - b) / 2) for place, a, b in zip(new, from_a, from_b, strict=True))
        return [known[place] for place in places]

    def height(self, place: Place) -> Number:
        """The height of one place."""
        return self.heights([place])[0]

    def strands(self, track: Track, waypoints: Sequence[Waypoint]) -> list[Strand]:
        """These waypoints of a track, as lines. An aircraft has the height of the ground nearest to it."""
        places = [place for _, place in waypoints]
        if isinstance(track.territory, Airspace):
            ground = {place: self.territory.nearest(place) for place in set(places)}
            places = [ground[place] for place in places]
        return [list(zip((time for time, _ in waypoints), self.heights(places), strict=True))]


class StarAxis(Axis):
    """A band for each arm, with the hub at the foot of each. A path jumps between bands at the hub."""

    def __init__(self, star: Star) -> None:
        super().__init__(star)
        lengths = [float(arm) for arm in star.arms]
        gap = max(lengths) / 4
        *self._feet, top = accumulate((length + gap for length in lengths), initial=0.0)
        self.bands = [(foot, foot + length) for foot, length in zip(self._feet, lengths, strict=True)]
        self.span = (0.0, top - gap)

    def heights(self, places: Sequence[Place]) -> list[Number]:
        return [self._feet[arm] + float(out) for arm, out in places]

    def strands(self, track: Track, waypoints: Sequence[Waypoint]) -> list[Strand]:
        strands: list[Strand] = []
        band = next((place[0] for _, place in waypoints if place != HUB), 0)
        for (start, a), (end, b) in pairwise(waypoints):
            arm = next((place[0] for place in (a, b) if place != HUB), band)
            if arm != band or not strands:
                strands.append([(start, self._feet[arm] + float(a[1]))])
            band = arm
            strands[-1].append((end, self._feet[arm] + float(b[1])))
        return strands


class FoldedStarAxis(Axis):
    """One arm below the hub, and all the others sharing the half above it, so that a path never jumps."""

    def heights(self, places: Sequence[Place]) -> list[Number]:
        star = self.territory
        return [star.distance(star.ends[0], place) - star.diameter / 2 for place in places]


@lru_cache(maxsize=4)
def axis_of(territory: Territory, folded: bool = False) -> Axis:
    """A territory's axis. `folded` matters only to a star."""
    if not isinstance(territory, Star):
        return Axis(territory)
    return FoldedStarAxis(territory) if folded else StarAxis(territory)


def height_at(strands: Sequence[Strand], time: Number) -> Number | None:
    """The height of a path at an instant; None if it has no strands."""
    if not strands:
        return None
    strand = strands[max(bisect_right(strands, time, key=lambda each: each[0][0]) - 1, 0)]
    after = max(bisect_right(strand, time, key=lambda point: point[0]), 1)
    if after == len(strand):
        return strand[-1][1]
    start, low = strand[after - 1]
    end, high = strand[after]
    return low + (high - low) * (time - start) / ((end - start) or 1)


def strands_until(strands: Sequence[Strand], until: Number) -> list[Strand]:
    """As much of a path as has been travelled by an instant."""
    begun = [strand for strand in strands if strand[0][0] < until]
    if begun and begun[-1][-1][0] > until:
        last = begun[-1]
        passed = last[: bisect_left(last, until, key=lambda point: point[0])]
        begun[-1] = [*passed, (until, height_at([last], until) or 0)]
    return begun
