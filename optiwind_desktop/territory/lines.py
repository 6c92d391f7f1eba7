"""Any territory as lines on the map."""

from optiwind_desktop.territory.base import Point, Territory
from optiwind_desktop.territory.segment import Segment
from optiwind_desktop.territory.star import HUB, Star


def lines_of(territory: Territory) -> tuple[tuple[Point, ...], ...]:
    """A polygon's rings, outline first, or the roads of any other territory."""
    if isinstance(territory, Segment):
        return (tuple(map(territory.point, territory.ends)),)
    if isinstance(territory, Star):
        return tuple((territory.point(HUB), territory.point(tip)) for tip in territory.tips)
    first, *holes = territory.shape
    return (first, *holes[0]) if holes else first
