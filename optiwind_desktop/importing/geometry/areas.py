"""From polygons on the flat map to one clean area."""

import numpy as np
import shapely

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing import limits
from optiwind_desktop.importing.formats.shapes import single_parts
from optiwind_desktop.importing.table import Shape
from optiwind_desktop.text.numbers import format_number, pluralise

GRID = 1e-4
"""Coordinates are kept to a tenth of a metre."""

_CRACK = 0.02
"""Neighbours that miss each other by up to twice this many kilometres were meant to meet."""


def polygons(shape: Shape) -> list[Shape]:
    """The shape's polygons, the largest first."""
    parts, _ = single_parts([shape])
    return sorted(parts[shapely.area(parts) > 0], key=lambda part: -part.area)


def mended(parts: np.ndarray) -> np.ndarray:
    broken, valid = ~shapely.is_valid(parts), parts.copy()
    valid[broken] = shapely.make_valid(parts[broken], method="structure", keep_collapsed=False)
    return valid


def joined(parts: np.ndarray) -> np.ndarray:
    """The union, as single polygons. Islands are left alone, since an overlay is slow on a rough coast."""
    one, other = shapely.STRtree(parts).query(parts)
    one, other = one[one < other], other[one < other]
    shapely.prepare(parts)
    larger_first = shapely.get_num_coordinates(parts[one]) >= shapely.get_num_coordinates(parts[other])
    one, other = np.where(larger_first, one, other), np.where(larger_first, other, one)
    meet = shapely.intersects(parts[one], parts[other])
    touching = np.isin(np.arange(len(parts)), [one[meet], other[meet]])
    return single_parts([*parts[~touching], shapely.union_all(parts[touching])])[0]


def without_slivers(area: Shape, features: np.ndarray, notes: list[str]) -> Shape:
    """Close the cracks and thin holes between features. A lake or a creek within one feature stays."""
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
    closed = shapely.union_all([area, *shapely.buffer(cracks, 3 * GRID, join_style="bevel")])
    holes = [shapely.Polygon(ring) for part in polygons(closed) for ring in part.interiors]
    slivers = shared(list(filter(is_thin, holes)))
    closed = shapely.union_all([closed, *slivers])
    if len(slivers) or len(polygons(closed)) < len(polygons(area)):
        notes.append("Closed the thin gaps between neighbouring features.")
    return closed


def tidied(area: Shape, notes: list[str]) -> tuple[Shape, float]:
    """The polygon with few enough vertices, and how far in kilometres its border may have moved."""
    before, tolerance = shapely.get_num_coordinates(area), 0.0
    if before > limits.BORDER_VERTICES:
        holes = len(area.interiors)
        area, tolerance = _simplified(area)
        after = shapely.get_num_coordinates(area)
        notes.append(
            f"The border was simplified from {before:,} to {after:,} vertices, "
            f"with a tolerance of {format_number(tolerance * 1000)} m."
        )
        if filled := holes - len(area.interiors):
            notes.append(f"Filled {pluralise(filled, 'hole')} too small for that tolerance.")
    rounded = polygons(shapely.set_precision(shapely.make_valid(area, method="structure"), GRID))
    if not rounded:
        raise InputError("it encloses no area; check the file in a GIS")
    return shapely.set_precision(rounded[0], 0), tolerance


def _simplified(area: Shape) -> tuple[Shape, float]:
    rings = shapely.get_rings(area)
    sizes, tolerance = shapely.area(shapely.polygons(rings)), 0.001
    while True:
        # The quick method finds the tolerance. The slow one, which keeps rings apart, is the fallback.
        kept = rings[(sizes > tolerance**2) | (sizes == sizes[0])]
        quick = shapely.simplify(kept, tolerance, preserve_topology=False)
        if np.maximum(shapely.get_num_coordinates(quick), 4).sum() <= 0.9 * limits.BORDER_VERTICES:
            simple = (
                shapely.Polygon(quick[0], quick[1:])
                if (shapely.get_num_coordinates(quick) > 3).all()
                else None
            )
            if simple is None or not simple.is_valid:
                simple = shapely.simplify(shapely.Polygon(kept[0], kept[1:]), tolerance)
            if shapely.get_num_coordinates(simple) <= limits.BORDER_VERTICES:
                return simple, tolerance
        tolerance *= 2
