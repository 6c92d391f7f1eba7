"""From polygons on the flat map to one clean area."""

from collections import Counter
from itertools import combinations

import numpy as np
import shapely

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing import limits
from optiwind_desktop.importing.formats.shapes import single_parts
from optiwind_desktop.importing.geometry.edges import check_tangle
from optiwind_desktop.importing.table import Shape
from optiwind_desktop.text.numbers import format_number, pluralise

GRID = 1e-4
"""Coordinates are kept to a tenth of a metre."""

_CRACK = 0.02
"""Neighbours that miss each other by up to twice this many kilometres were meant to meet."""

_LONGEST_PAUSE = 0.25
"""The longest gap in a border that is closed, as a share of the border's length."""

_MOST_LOOSE_ENDS = 400


def polygons(shape: Shape) -> list[Shape]:
    """The shape's polygons, the largest first."""
    parts, _ = single_parts([shape])
    return sorted(parts[shapely.area(parts) > 0], key=lambda part: -part.area)


def mended(parts: np.ndarray) -> np.ndarray:
    """The polygons, with those that cross themselves made valid."""
    broken = ~shapely.is_valid(parts)
    valid = parts.copy()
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


def enclosed(lines: list[Shape], notes: list[str]) -> list[Shape]:
    """The areas that the lines go round. A track is closed across its pauses, and end to start."""
    if len(lines) == 1 and len(lines[0].coords) > 2:
        lines = [shapely.LinearRing(lines[0].coords)]
    check_tangle(np.array(lines))
    area = _faces(lines)
    links = _links_between_ends(lines)
    if links and (closed := _faces([*lines, *links])).area > 2 * area.area:
        longest = format_number(max(link.length for link in links) * 1000)
        notes.append(f"Closed {pluralise(len(links), 'gap')} in the border, of up to {longest} m.")
        area = closed
    if area.is_empty:
        raise InputError("its lines do not close round any area; use them as roads, or take their hull")
    return polygons(area)


def _faces(lines: list[Shape]) -> Shape:
    faces = shapely.polygonize(shapely.get_parts(shapely.union_all(lines)))
    return shapely.union_all(shapely.get_parts(faces))


def _links_between_ends(lines: list[Shape]) -> list[Shape]:
    """Straight lines that pair off the loose ends, the nearest first."""
    ends = Counter(line.coords[end] for line in lines for end in (0, -1))
    loose = np.array([end for end, count in ends.items() if count == 1])
    if not 2 <= len(loose) <= _MOST_LOOSE_ENDS:
        return []
    reach = _LONGEST_PAUSE * shapely.length(lines).sum()
    own = {frozenset((line.coords[0], line.coords[-1])) for line in lines if line.length < reach}
    pairs = np.array(list(combinations(range(len(loose)), 2)))
    gaps = np.hypot(*(loose[pairs[:, 0]] - loose[pairs[:, 1]]).T)
    links = []
    linked: set[int] = set()
    for pair in pairs[np.argsort(gaps)[: (gaps <= reach).sum()]].tolist():
        if linked.isdisjoint(pair) and frozenset(map(tuple, loose[pair].tolist())) not in own:
            linked.update(pair)
            links.append(shapely.LineString(loose[pair]))
    return links


def without_slivers(area: Shape, features: np.ndarray, notes: list[str]) -> Shape:
    """Close the cracks and thin holes between features. A lake or a creek within one feature stays."""
    tree = shapely.STRtree(features)
    across = np.sqrt(area.area)
    reach = min(_CRACK, across / 1000)

    def shared(gaps: list[Shape]) -> np.ndarray:
        candidates = np.array(gaps, object)
        touching, _ = tree.query(candidates, "dwithin", reach / 4)
        return np.asarray(candidates[np.bincount(touching, minlength=len(gaps)) >= 2])

    def is_thin(hole: Shape) -> bool:
        width = 2 * hole.area / hole.length
        return bool(width < 2 * reach or width < min(across / 500, hole.length / 50))

    # Simplifying may push neighbours into each other, so each is grown alone.
    coarse = shapely.simplify(shapely.get_parts(area), reach / 10)
    grown = shapely.union_all(shapely.buffer(coarse, reach, join_style="mitre"))
    shrunk = shapely.make_valid(grown.buffer(-reach, join_style="mitre"), method="structure")
    cracks = shared(polygons(shrunk.difference(area)))
    closed = shapely.union_all([area, *shapely.buffer(cracks, 3 * GRID, join_style="bevel")])
    holes = [shapely.Polygon(ring) for part in polygons(closed) for ring in part.interiors]
    slivers = shared(list(filter(is_thin, holes)))
    closed = shapely.union_all([closed, *slivers])
    if len(slivers) or len(polygons(closed)) < len(polygons(area)):
        notes.append("Closed the thin gaps between neighbouring features.")
    return closed


def tidied(area: Shape, notes: list[str]) -> tuple[Shape, float]:
    """The polygon with few enough vertices, and how far in kilometres its border may have moved."""
    before = shapely.get_num_coordinates(area)
    tolerance = 0.0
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
    sizes = shapely.area(shapely.polygons(rings))
    tolerance = 0.001
    while True:
        # The quick method finds the tolerance. The slow one, which keeps rings apart, is the fallback.
        kept = rings[(sizes > tolerance**2) | (sizes == sizes[0])]
        quick = shapely.simplify(kept, tolerance, preserve_topology=False)
        if np.maximum(shapely.get_num_coordinates(quick), 4).sum() <= 0.9 * limits.BORDER_VERTICES:
            simple = None
            if (shapely.get_num_coordinates(quick) > 3).all():
                simple = shapely.Polygon(quick[0], quick[1:])
            if simple is None or not simple.is_valid:
                simple = shapely.simplify(shapely.Polygon(kept[0], kept[1:]), tolerance)
            if shapely.get_num_coordinates(simple) <= limits.BORDER_VERTICES:
                return simple, tolerance
        tolerance *= 2
