"""How a place becomes a height in the space-time picture."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate, pairwise

from optiwind_desktop.drawing.core.canvas import Span
from optiwind_desktop.game import Waypoint
from optiwind_desktop.territory import Place, Point, Segment, Star, Territory
from optiwind_desktop.territory.star import HUB

MOST_REMEMBERED = 50_000


class Axis:
    """Half the difference of the distances to a diameter's ends. On a segment that is the place itself."""

    def __init__(self, territory: Territory) -> None:
        self.territory = territory
        middle = float(territory.centre) if isinstance(territory, Segment) else 0.0
        half = float(territory.diameter) / 2
        self.span: Span = (middle - half, middle + half)
        self._known: dict[Place, float] = {}

    def heights(self, places: Sequence[Place]) -> list[float]:
        if isinstance(self.territory, Segment):
            return [float(place) for place in places]
        if len(self._known) > MOST_REMEMBERED:
            self._known.clear()
        new = [place for place in dict.fromkeys(places) if place not in self._known]
        if new:
            from_a, from_b = (self.territory.distances(end, new) for end in self.territory.ends)
            self._known.update(
                zip(new, (float(a - b) / 2 for a, b in zip(from_a, from_b, strict=True)), strict=True)
            )
        return [self._known[place] for place in places]

    def height(self, place: Place) -> float:
        return self.heights([place])[0]

    def strands(self, waypoints: Sequence[Waypoint]) -> list[list[Point]]:
        """A path as unbroken lines of time and height."""
        heights = self.heights([place for _, place in waypoints])
        return [[(float(time), height) for (time, _), height in zip(waypoints, heights, strict=True)]]


class StarAxis(Axis):
    """A band an arm, with the hub at the foot of each. The path jumps between bands at the hub."""

    def __init__(self, star: Star) -> None:
        super().__init__(star)
        self.lengths = [float(arm) for arm in star.arms]
        gap = max(self.lengths) / 4
        *self.feet, top = accumulate((length + gap for length in self.lengths), initial=0.0)
        self.span = (0.0, top - gap)

    def heights(self, places: Sequence[Place]) -> list[float]:
        return [self.feet[arm] + float(out) for arm, out in places]

    def strands(self, waypoints: Sequence[Waypoint]) -> list[list[Point]]:
        strands: list[list[Point]] = []
        band = next((place[0] for _, place in waypoints if place != HUB), 0)
        for (start, a), (end, b) in pairwise(waypoints):
            arm = a[0] if a != HUB else b[0] if b != HUB else band
            if arm != band or not strands:
                strands.append([(float(start), self.feet[arm] + float(a[1]))])
            band = arm
            strands[-1].append((float(end), self.feet[arm] + float(b[1])))
        return strands


@lru_cache(maxsize=4)
def axis_of(territory: Territory) -> Axis:
    return StarAxis(territory) if isinstance(territory, Star) else Axis(territory)
