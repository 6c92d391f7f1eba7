"""From lines on the flat map to connected road networks."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely

from optiwind_desktop.importing import limits
from optiwind_desktop.importing.columns.numbers import Floats
from optiwind_desktop.importing.geometry.edges import check_tangle, components
from optiwind_desktop.importing.table import Shape
from optiwind_desktop.text.numbers import format_number, pluralise

GAP = 0.05
"""A road that ends within this many kilometres of a road that it cannot otherwise reach is joined to it."""

NEAR_MISS = 0.005
"""Within this, it is joined even if there is a way round."""


def networks(lines: Sequence[Shape], notes: list[str]) -> list[Shape]:
    """The connected pieces, the longest first. Lines that cross with no shared vertex are a bridge."""
    check_tangle(np.array(lines), GAP)
    points, line = shapely.get_coordinates(lines, return_index=True)
    vertices, ids = np.unique(points.round(4) @ [1, 1j], return_inverse=True)
    points = np.column_stack([vertices.real, vertices.imag])
    within = line[1:] == line[:-1]
    edges = _distinct(np.column_stack([ids[:-1][within], ids[1:][within]]))
    if not len(edges):
        return []
    ends = np.unique(ids[np.r_[True, ~within] | np.r_[~within, True]])
    points, edges = _bridged(points, edges, ends, notes)
    labels = components(len(points), edges)[edges[:, 0]]
    order = np.argsort(labels, kind="stable")
    _, dense = np.unique(labels[order], return_inverse=True)
    joined = shapely.line_merge(shapely.multilinestrings(points[edges[order]], indices=dense))
    return sorted(joined, key=lambda piece: -piece.length)


def tidied(network: Shape, notes: list[str]) -> tuple[Shape, float]:
    """The network with fewer vertices between its junctions, and how far a road may have moved."""
    before, tolerance, simple = shapely.get_num_coordinates(network), 0.0, network
    while shapely.get_num_coordinates(simple) > limits.ROAD_VERTICES and tolerance < 0.06:
        tolerance = 2 * tolerance or 0.001
        simple = shapely.multilinestrings(shapely.simplify(shapely.get_parts(network), tolerance))
    if (after := shapely.get_num_coordinates(simple)) == before:
        return network, 0.0
    metres = format_number(tolerance * 1000)
    notes.append(
        f"The roads were simplified from {before:,} to {after:,} vertices, with a tolerance of {metres} m."
    )
    return simple, tolerance


def _distinct(edges: np.ndarray) -> np.ndarray:
    return np.unique(np.sort(edges[edges[:, 0] != edges[:, 1]], axis=1), axis=0)


def _bridged(
    points: Floats, edges: np.ndarray, ends: np.ndarray, notes: list[str]
) -> tuple[Floats, np.ndarray]:
    """Join the end of each line to the nearest road that it just misses, splitting that road there."""
    labels = components(len(points), edges)
    degree = np.bincount(edges.ravel(), minlength=len(points))
    segments, spots = shapely.linestrings(points[edges]), shapely.points(points[ends])
    end, edge = shapely.STRtree(segments).query(spots, "dwithin", GAP)
    gaps, end = shapely.distance(spots[end], segments[edge]), ends[end]
    apart = labels[end] != labels[edges[edge, 0]]
    missed = (degree[end] == 1) & (gaps <= NEAR_MISS) & (edges[edge] != end[:, None]).all(axis=1)
    wanted = np.flatnonzero(apart | missed)
    neighbours = defaultdict(list)
    if missed.any():
        for one, other in edges.tolist():
            neighbours[one].append(other)
            neighbours[other].append(one)

    added: list[Floats] = []
    links: dict[int, int] = {}
    linked: set[frozenset[int]] = set()
    splits = defaultdict(list)
    for pair in wanted[np.argsort(gaps[wanted], kind="stable")].tolist():
        start, (one, other) = int(end[pair]), edges[edge[pair]].tolist()
        sides = frozenset((labels[start], labels[one]))
        if start in links or (apart[pair] and degree[start] > 1 and sides in linked):
            continue
        if not apart[pair] and {one, other} & _close_by_road(start, neighbours, points):
            continue
        along = points[other] - points[one]
        share = float(np.clip((points[start] - points[one]) @ along / (along @ along), 0, 1))
        foot = (points[one] + share * along).round(4)
        target = next(
            (vertex for vertex in (one, other, start) if np.hypot(*(points[vertex] - foot)) < 1e-3), None
        )
        if target is None:
            target = len(points) + len(added)
            added.append(foot)
        if target not in (one, other):
            splits[int(edge[pair])].append((share, target))
        links[start] = target
        linked.add(sides)
    if not links:
        return points, edges
    fresh = list(links.items())
    for index, stops in splits.items():
        chain = [edges[index, 0], *(vertex for _, vertex in sorted(stops)), edges[index, 1]]
        fresh += pairwise(chain)
    joins = len({frozenset(link) for link in links.items()})
    notes.append(f"Joined the roads across {pluralise(joins, 'gap')} of up to {GAP * 1000:.0f} m.")
    vertices, ids = np.unique(np.vstack([points, *added]), axis=0, return_inverse=True)
    return vertices, _distinct(ids[np.vstack([np.delete(edges, list(splits), axis=0), fresh])])


def _close_by_road(start: int, neighbours: dict[int, list[int]], points: Floats) -> set[int]:
    """The vertices that are reached from `start` without ever going far from it."""
    seen, frontier = {start}, [start]
    while frontier:
        for vertex in neighbours[frontier.pop()]:
            if vertex not in seen and np.hypot(*(points[vertex] - points[start])) <= 4 * NEAR_MISS:
                seen.add(vertex)
                frontier.append(vertex)
    return seen
