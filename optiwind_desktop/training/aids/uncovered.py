"""The ground on which no crew could reach a new fire in time, as an aid to show on the map."""

from collections.abc import Sequence
from functools import lru_cache
from math import sqrt
from typing import TYPE_CHECKING, NamedTuple

from optiwind_desktop.game import Situation
from optiwind_desktop.game.cover import coverage, next_free, sample_places, usual_window
from optiwind_desktop.territory import Point, Territory
from optiwind_desktop.territory.lines import lines_of
from optiwind_desktop.text.numbers import format_percent

if TYPE_CHECKING:
    import shapely

AREA_SAMPLES = 768
LINE_SAMPLES = 192


class Uncovered(NamedTuple):
    """What is out of reach: `rings` that bound it on an area, or `points` spread over it on roads."""

    sentence: str
    rings: Sequence[Sequence[Point]] = ()
    points: Sequence[Point] = ()


def uncovered(now: Situation) -> Uncovered:
    """The cover that the present orders give. A crew that is sent to wait somewhere counts as there."""
    rules = now.rules.reference
    territory = rules.territory
    is_area = territory.kind == "polygon"
    window = usual_window(now)
    starts = next_free(now, at_posts=True)
    cover = coverage(rules, starts, now.time, window, AREA_SAMPLES if is_area else LINE_SAMPLES)
    within = rules.units.duration(window)
    share = format_percent(cover.share)
    sentence = f"Your orders cover {share} of the ground.\nShaded: no crew within {within}."
    missed = tuple(sample for sample, covered in enumerate(cover.covered) if not covered)
    if is_area:
        return Uncovered(sentence, rings=_rings(territory, missed))
    return Uncovered(sentence, points=[territory.point(cover.places[i]) for i in missed])


@lru_cache(maxsize=4)
def _rings(territory: Territory, samples: tuple[int, ...]) -> list[list[Point]]:
    """The outline of the ground that is nearer to these sample places than to any other."""
    import shapely

    if not samples:
        return []
    ground, cells = _cells(territory)
    # Growing and shrinking by about a cell's width takes the steps out of the edge.
    width = 1.5 * sqrt(ground.area / AREA_SAMPLES)
    joined = shapely.union_all([cells[sample] for sample in samples])
    smooth = (
        joined.buffer(width, quad_segs=4).buffer(-1.4 * width, quad_segs=4).buffer(0.4 * width, quad_segs=4)
    )
    parts = shapely.get_parts(smooth.intersection(ground))
    return [[(x, y) for x, y in ring.coords] for ring in shapely.get_rings(parts)]


@lru_cache(maxsize=2)
def _cells(territory: Territory) -> tuple["shapely.Geometry", list["shapely.Geometry"]]:
    """The territory's area, and round each sample place the part of the plane that is nearest to it."""
    import shapely

    outline, *holes = lines_of(territory)
    ground = shapely.make_valid(shapely.Polygon(outline, holes))
    points = shapely.MultiPoint([territory.point(place) for place in sample_places(territory, AREA_SAMPLES)])
    return ground, list(shapely.voronoi_polygons(points, extend_to=ground, ordered=True).geoms)
