"""The territory of an exercise: the ground round its fires and bases, so that the map frames just that."""

import numpy as np
import shapely

from optiwind_desktop.importing.columns.numbers import Floats
from optiwind_desktop.importing.geometry import areas, roads
from optiwind_desktop.importing.table import Shape
from optiwind_desktop.territory import Territory
from optiwind_desktop.territory.network import Network
from optiwind_desktop.territory.polygon import Polygon

_MARGIN = 0.05
"""The room that is left round the fires, as a share of their width."""

_DETAIL = 0.003
"""Bends in the border that are smaller than this share of the width are dropped, to keep routes quick."""

_WIDENINGS = (1, 2, 4, 8)
"""Where a bay or a gap in the roads parts the district, it is widened by these factors until it is whole."""


def district_of(ground: Shape, points: Floats) -> Territory:
    """The part of an area or a road map that lies round the points. An area is made to hold them all."""
    hull = shapely.MultiPoint(points).convex_hull
    width = max(float(np.hypot(*np.ptp(points, axis=0))), 10.0)
    outlines = [hull.buffer(_MARGIN * width * factor, quad_segs=4) for factor in _WIDENINGS]
    if ground.area:
        return _area(ground, points, outlines, _DETAIL * width)
    return _roads(ground, points, outlines)


def _area(ground: Shape, points: Floats, outlines: list[Shape], detail: float) -> Territory:
    spots = shapely.points(points)
    shape = outlines[0]
    for outline in outlines:
        parts = areas.polygons(ground.intersection(outline).simplify(detail))
        if not parts:
            continue
        main = max(parts, key=lambda part: shapely.dwithin(part, spots, 2 * detail).sum())
        astray = spots[~shapely.contains(main.buffer(-detail / 4), spots)]
        if any(shapely.dwithin(part, astray, detail).any() for part in parts if part is not main):
            continue
        # A fire on the coast, or a station over the border, is joined on.
        links = shapely.buffer(shapely.shortest_line(main, astray), 2 * detail, quad_segs=1)
        shape = areas.polygons(shapely.union_all([main, *links]))[0]
        break
    lakes = [ring for ring in shape.interiors if shapely.Polygon(ring).area > (10 * detail) ** 2]
    shape, _ = areas.tidied(shapely.Polygon(shape.exterior, lakes), [])
    return Polygon(shape.exterior.coords[:-1], [ring.coords[:-1] for ring in shape.interiors])


def _roads(ground: Shape, points: Floats, outlines: list[Shape]) -> Territory:
    """Roads are kept whole between junctions, since cutting them would hide how they join."""
    lines = shapely.get_parts(ground)
    on_roads = shapely.get_point(shapely.shortest_line(ground, shapely.points(points)), 0)
    for outline in outlines:
        near = lines[shapely.intersects(lines, outline)]
        for network in roads.networks(list(near), []) if len(near) else ():
            if shapely.dwithin(network, on_roads, 1e-3).all():
                return Network([road.coords[:] for road in shapely.get_parts(network)])
    return Network([road.coords[:] for road in roads.networks(list(lines), [])[0].geoms])
