"""Where roads meet without sharing a vertex: bridges, and stretches drawn over one another."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from optiwind_desktop.errors import ShapeError
from optiwind_desktop.territory.base import Point
from optiwind_desktop.territory.network.graph import Stretch

MAX_NEAR_PAIRS = 5_000_000
BATCH = 500


def survey(stretches: Sequence[Stretch], slack: float) -> tuple[list[Point], dict[int, set[Point]]]:
    """The bridges, sorted; and for each stretch that another runs along, that one's vertices on it."""
    ends = np.array(stretches) @ (1, 1j)
    one, other = _near_pairs(ends, slack)
    a = ends[one, 0]
    b = ends[one, 1]
    c = ends[other, 0]
    d = ends[other, 1]
    length = np.abs(b - a)
    heading = (b - a) / length
    # The other stretch, seen from the first: the real part is along it, the imaginary part off it.
    near = (c - a) / heading
    far = (d - a) / heading
    in_line = (np.abs(near.imag) <= slack) & (np.abs(far.imag) <= slack)

    overlaps: dict[int, set[Point]] = {}
    for seen, vertex in ((near, c), (far, d)):
        for row in np.flatnonzero(in_line & (seen.real > slack) & (seen.real < length - slack)):
            overlaps.setdefault(int(one[row]), set()).add((float(vertex[row].real), float(vertex[row].imag)))

    apart = (a != c) & (a != d) & (b != c) & (b != d)
    straddles = (np.minimum(near.imag, far.imag) <= slack) & (np.maximum(near.imag, far.imag) >= -slack)
    rows = np.flatnonzero(apart & straddles & ~in_line)
    near = near[rows]
    far = far[rows]
    along = (near + (far - near) * near.imag / (near.imag - far.imag)).real
    spots = (a[rows] + along * heading[rows])[(along >= -slack) & (along <= length[rows] + slack)]
    return sorted(zip(spots.real.tolist(), spots.imag.tolist(), strict=True)), overlaps


def _near_pairs(ends: Any, slack: float) -> Any:
    """Stretches whose boxes meet, in both orders. Counted as they come, to refuse a scribble early."""
    xs = np.sort(ends.real)
    ys = np.sort(ends.imag)
    boxes = shapely.box(xs[:, 0] - slack, ys[:, 0] - slack, xs[:, 1] + slack, ys[:, 1] + slack)
    index = shapely.STRtree(boxes)
    found = []
    total = 0
    for first in range(0, len(boxes), BATCH):
        pairs = index.query(boxes[first : first + BATCH])
        pairs[0] += first
        found.append(pairs[:, pairs[0] != pairs[1]])
        total += pairs.shape[1]
        if total > MAX_NEAR_PAIRS:
            raise ShapeError("too many long roads lie across one another; use fewer, or shorter stretches")
    return np.concatenate(found, axis=1)
