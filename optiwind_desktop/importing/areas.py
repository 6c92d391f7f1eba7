"""From polygons on the flat map to one clean area."""

from collections.abc import Sequence

import numpy as np
import shapely

from optiwind_desktop.game import figure
from optiwind_desktop.importing import limits
from optiwind_desktop.importing.formats.shapes import pieces
from optiwind_desktop.importing.table import Shape

GRID = 1e-4
"""Coordinates are kept to a tenth of a metre."""

_CRACK = 0.02
"""Neighbours that miss each other by up to twice this many kilometres were meant to meet."""


def polygons(shape: Shape) -> list[Shape]:
    """The shape's polygons, the largest first."""
    parts, _ = pieces([shape])
    return sorted(parts[shapely.area(parts) > 0], key=lambda part: -part.area)


def without_slivers(area: Shape, features: Sequence[Shape], notes: list[str]) -> Shape:
    """Close the cracks and thin holes between features. A lake or a creek within one feature stays."""
    if len(features) < 2:
        return area
    tree, across = shapely.STRtree(features), np.sqrt(area.area)
    reach = min(_CRACK, across / 1000)

    def shared(gaps: list[Shape]) -> np.ndarray:
        candidates = np.array(gaps, object)
        touching, _ = tree.query(candidates, "dwithin", reach / 4)
        return np.asarray(candidates[np.bincount(touching, minlength=len(gaps)) >= 2])

    def is_thin(hole: Shape) -> bool:
        width = 2 * hole.area / hole.length
        return bool(width < 2 * reach or width < min(across / 500, hole.length / 50))

    grown = shapely.simplify(area, reach / 10).buffer(reach, join_style="mitre")
    cracks = shared(polygons(grown.buffer(-reach, join_style="mitre").difference(area)))
    mended = shapely.union_all([area, *shapely.buffer(cracks, 3 * GRID, join_style="bevel")])
    holes = [shapely.Polygon(ring) for part in polygons(mended) for ring in part.interiors]
    slivers = shared(list(filter(is_thin, holes)))
    mended = shapely.union_all([mended, *slivers])
    if len(slivers) or len(polygons(mended)) < len(polygons(area)):
        notes.append("Closed the thin gaps between neighbouring features.")
    return mended


def tidied(area: Shape, notes: list[str]) -> tuple[Shape, float]:
    """The polygon with few enough vertices, and how far in kilometres its border may have moved."""
    before, tolerance = shapely.get_num_coordinates(area), 0.0
    if before > limits.BORDER_VERTICES:
        area, tolerance = _simplified(area)
        after = shapely.get_num_coordinates(area)
        notes.append(
            f"The border was simplified from {before:,} to {after:,} vertices, "
            f"with a tolerance of {figure(tolerance * 1000)} m."
        )
    rounded = polygons(shapely.set_precision(shapely.make_valid(area, method="structure"), GRID))
    return shapely.set_precision(rounded[0], 0) if rounded else None, tolerance


def _simplified(area: Shape) -> tuple[Shape, float]:
    holes = [shapely.Polygon(ring) for ring in area.interiors]
    tolerance = 0.001
    while True:
        # The quick method finds the tolerance; only then is the slow one, which keeps rings apart, worth it.
        rings = [area.exterior, *(hole.exterior for hole in holes if hole.area > tolerance**2)]
        lines = shapely.simplify(
            [shapely.LineString(ring) for ring in rings], tolerance, preserve_topology=False
        )
        if np.maximum(shapely.get_num_coordinates(lines), 4).sum() <= 0.9 * limits.BORDER_VERTICES:
            simple = shapely.simplify(shapely.Polygon(rings[0], rings[1:]), tolerance)
            if shapely.get_num_coordinates(simple) <= limits.BORDER_VERTICES:
                return simple, tolerance
        tolerance *= 2
