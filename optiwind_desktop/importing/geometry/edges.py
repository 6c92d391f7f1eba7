"""Work on the edges of shapes, where the library's own way takes more than proportional time."""

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from optiwind_desktop.importing import limits
from optiwind_desktop.importing.columns.numbers import Floats
from optiwind_desktop.importing.formats.shapes import single_parts

_SAMPLED = 128


def densified(shapes: np.ndarray, step: float) -> np.ndarray:
    """Single points, lines and polygons, with no edge longer than `step`."""
    dense = shapes.copy()
    has_length = shapely.length(shapes) > step
    for index in np.flatnonzero(has_length):
        shape = shapes[index]
        if shapely.get_dimensions(shape) == 2:  # as rings, or the library would rebuild the whole polygon
            outline, *holes = shapely.segmentize(shapely.get_rings(shape), step)
            dense[index] = shapely.Polygon(outline, holes)
        else:
            dense[index] = shapely.segmentize(shape, step)
    return dense


def check_tangle(shapes: np.ndarray, reach: float = 0) -> None:
    """Refuse a scribble, which no real map is and which could take hours. A sample of its edges tells."""
    outlines = np.where(shapely.get_dimensions(shapes) == 2, shapely.boundary(shapes), shapes)
    lines, _ = single_parts(outlines.tolist())
    points, line = shapely.get_coordinates(lines, return_index=True)
    within = line[1:] == line[:-1]
    starts, ends, line = points[:-1][within], points[1:][within], line[1:][within]
    if len(starts) < 2 * _SAMPLED:
        return
    (left, bottom), (right, top) = np.minimum(starts, ends).T.copy(), np.maximum(starts, ends).T.copy()
    near, crossings = [], []
    for edge in np.linspace(0, len(starts) - 1, _SAMPLED, dtype=int):
        beside = np.flatnonzero((left <= right[edge] + reach) & (right >= left[edge] - reach))
        beside = beside[(bottom[beside] <= top[edge] + reach) & (top[beside] >= bottom[edge] - reach)]
        own = beside[line[beside] == line[edge]]
        a, b, c, d = starts[edge], ends[edge], starts[own], ends[own]
        near.append(len(beside))
        crossings.append(
            ((_side(a, b, c) * _side(a, b, d) < 0) & (_side(c, d, a) * _side(c, d, b) < 0)).sum()
        )
    cure = "clean it in a GIS"
    # Without the sample's worst few, as one long straight border lies near thousands of short edges.
    near_pairs, crossed = (np.sort(counts)[:-4].mean() * len(starts) / 2 for counts in (near, crossings))
    limits.check(near_pairs - 20 * len(starts), limits.NEAR_EDGES, "pairs of edges crowded together", cure)
    if not reach:  # a road may cross itself
        limits.check(crossed, limits.CROSSINGS, "places where a border crosses itself", cure)


def components(count: int, edges: np.ndarray) -> np.ndarray:
    """For each of `count` things, the number of the group that the pairs in `edges` chain it into."""
    graph = coo_array((np.ones(len(edges), bool), (edges[:, 0], edges[:, 1])), shape=(count, count))
    labels: np.ndarray = connected_components(graph, directed=False)[1]
    return labels


def _side(a: Floats, b: Floats, point: Floats) -> Floats:
    along, towards = b - a, point - a
    return np.sign(along[..., 0] * towards[..., 1] - along[..., 1] * towards[..., 0])
