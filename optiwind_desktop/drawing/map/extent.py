"""Which part of a territory a map shows."""

from collections.abc import Sequence

from optiwind_desktop.game import Run, Scenario
from optiwind_desktop.territory import Point, Territory
from optiwind_desktop.territory.base import MapBounds

NEARLY_ALL = 0.9
LEAST_SHARE = 0.05
"""Of the territory's size: how much ground is shown round a lone fire."""


def part_in_view(territory: Territory, view: MapBounds) -> MapBounds | None:
    """The part of a territory that a view shows.

    None if the view holds all of the territory, or none of it. A segment is always shown whole.
    """
    whole = territory.bounds
    part = max(view[0], whole[0]), max(view[1], whole[1]), min(view[2], whole[2]), min(view[3], whole[3])
    empty = part[0] > part[2] or part[1] > part[3]
    return None if empty or part == whole or territory.kind == "segment" else part


def around_the_fires(run: Run) -> MapBounds | None:
    """The part that holds the fires and the routes; None if that is hardly less than the whole."""
    territory = run.scenario.territory
    places = [fire.at for fire in run.fires] + [place for path in run.paths for _, place in path.waypoints]
    return _around(territory, [*map(territory.point, places)])


def action_bounds(scenario: Scenario) -> MapBounds:
    """The part that holds the fires and the bases, or the whole territory if that is hardly more."""
    territory = scenario.territory
    places = [fire.at for fire in scenario.fires] + [view.base for view in scenario.rules.views]
    part = _around(territory, [*map(territory.point, places)]) if scenario.fires else None
    return part or territory.bounds


def _around(territory: Territory, points: Sequence[Point]) -> MapBounds | None:
    xs, ys = zip(*points, strict=True)
    width, height = sides(territory.bounds)
    air = max(LEAST_SHARE * max(width, height) - max(max(xs) - min(xs), max(ys) - min(ys)), 0) / 2
    part = part_in_view(territory, (min(xs) - air, min(ys) - air, max(xs) + air, max(ys) + air))
    if part is None or (sides(part)[0] >= NEARLY_ALL * width and sides(part)[1] >= NEARLY_ALL * height):
        return None
    return part


def sides(bounds: MapBounds) -> tuple[float, float]:
    """The width and the height."""
    left, bottom, right, top = bounds
    return right - left, top - bottom
