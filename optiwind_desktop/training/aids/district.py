"""The part of the territory that an exercise's map starts on. It tells nothing of the fires to come."""

from collections.abc import Iterable

from optiwind_desktop.game import Situation
from optiwind_desktop.territory import Point
from optiwind_desktop.territory.base import MapBounds

NEARLY_ALL = 0.7
"""A district that is at least this share of the territory across is not worth framing by itself."""
LEAST_SHARE = 0.1


def district(now: Situation) -> MapBounds:
    """The ground that a crew can reach from its base in the usual window, and the fires seen so far."""
    rules = now.rules.reference
    territory = rules.territory
    if territory.exact:
        return territory.bounds
    points = [territory.point(fire.at) for fire in now.released]
    for view in rules.views:
        x, y = view.territory.point(view.base)
        reach = float(rules.window * view.speed)
        points += [(x - reach, y - reach), (x + reach, y + reach)]
    whole = territory.bounds
    left, bottom, right, top = _box(points)
    part = max(left, whole[0]), max(bottom, whole[1]), min(right, whole[2]), min(top, whole[3])
    if not 0 < _size(part) < NEARLY_ALL * _size(whole):
        return whole
    return part


def action(now: Situation) -> MapBounds:
    """The ground that holds the open fires and the crews."""
    territory = now.rules.reference.territory
    points = [territory.point(fire.at) for fire in now.open]
    points += [crew.rules.territory.point(crew.place) for crew in now.crews]
    left, bottom, right, top = box = _box(points)
    air = max(LEAST_SHARE * _size(territory.bounds) - _size(box), 0) / 2
    return left - air, bottom - air, right + air, top + air


def _box(points: Iterable[Point]) -> MapBounds:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def _size(box: MapBounds) -> float:
    return max(box[2] - box[0], box[3] - box[1])
