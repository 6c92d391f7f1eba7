"""Legs that would run over one another are moved apart: bowed, or kept to the right of the road."""

from collections.abc import Collection, Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.polygon import orient

from optiwind_desktop.territory import Point

TOUCHING = 1.6
"""Lines closer than this, in page units, read as one."""
LEAST_SHARED = 14.0
MOST_LEGS = 400
"""Beyond this a route is a texture, and bowing it would only blur it."""
MOST_TRACKS = 4
STEP = 2.0
TRACK_COST = 3.0
"""A leg goes one track farther out to spare this length of it from crossing water."""


def spread(
    legs: Sequence[Sequence[Point]],
    pitch: float,
    land: shapely.Geometry | None = None,
    flown: Collection[int] = (),
) -> list[Sequence[Point]]:
    """The legs, in page units, each on a track of its own where it shares its way with an earlier one.

    Their ends stay put, so that a corner still meets its fire. Along a shore they keep to the side where the
    `land` is, so as not to seem to cross the water, unless they are `flown`, by index.
    """
    if not 1 < len(legs) <= MOST_LEGS:
        return list(legs)
    lines = [shapely.LineString(leg).simplify(0.2) for leg in legs]
    sleeves = shapely.buffer(lines, TOUCHING, cap_style="flat")
    tree = shapely.STRtree(sleeves)
    if land is not None:
        land = shapely.buffer(land, TOUCHING / 2)
        shapely.prepare(land)
    tracks: list[int] = []
    for index, line in enumerate(lines):
        earlier = (other for other in tree.query(line, predicate="intersects") if other < index)
        senses = ((other, _sense(line, lines[other], sleeves[other])) for other in earlier)
        taken = {tracks[other] * sense for other, sense in senses if sense}
        tracks.append(_best_track(line, taken, pitch, None if index in flown else land))
    return [
        _bowed(line, track * pitch) if track else leg
        for leg, line, track in zip(legs, lines, tracks, strict=True)
    ]


def keep_right(legs: Sequence[Sequence[Point]], offset: float) -> list[Sequence[Point]]:
    """A route along roads as lines that run `offset` to the right of them, and round each turn.

    Trips along the same road in the same direction become one line. All is in page units, with y down.
    """
    steps = np.array(sorted({(*a, *b) for leg in legs for a, b in pairwise(leg) if a != b}), float)
    if not len(steps):
        return []
    roads = shapely.linestrings(steps.reshape(-1, 2, 2))
    headings = steps[:, 2:] - steps[:, :2]
    headings /= np.hypot(*headings.T)[:, None]
    tree = shapely.STRtree(roads)
    outlines = [
        orient(part, sign=-1) for part in shapely.get_parts(shapely.union_all(shapely.buffer(roads, offset)))
    ]
    lines = []
    for ring in shapely.get_rings(outlines):
        points = shapely.get_coordinates(ring.simplify(0.05).segmentize(STEP))
        ways = np.diff(points, axis=0)
        middles = shapely.points(points[:-1] + ways / 2)
        pieces, beside = tree.query(middles, predicate="dwithin", distance=offset + 0.1)
        # The outline runs out along one side of a road and back along the other: keep what was travelled.
        travelled = np.unique(pieces[(ways[pieces] * headings[beside]).sum(axis=1) > -1e-6])
        lines += [points[piece : piece + 2] for piece in travelled]
    merged = shapely.line_merge(shapely.MultiLineString(lines), directed=True)
    return [
        list(line.simplify(0.05).coords) for line in shapely.get_parts(merged) if line.length > 2 * offset
    ]


def _best_track(
    line: shapely.LineString, taken: set[int], pitch: float, land: shapely.Geometry | None
) -> int:
    most = MOST_TRACKS if land is None else MOST_TRACKS + 2
    free = [track for track in sorted(range(most, -most - 1, -1), key=abs) if track not in taken] or [most]
    if land is None or not free[0]:
        return free[0]
    costs = {}
    for track in free:
        bowed = shapely.LineString(_bowed(line, track * pitch))
        astray = 0 if land.covers(bowed) else bowed.difference(land).length
        costs[track] = astray + TRACK_COST * abs(track)
        if not astray:
            break
    return min(costs, key=costs.__getitem__)


def _sense(line: shapely.LineString, other: shapely.LineString, sleeve: shapely.Polygon) -> int:
    """1 if two lines share a stretch in one direction, -1 if in opposite ones, 0 if they share none."""
    shared = max(shapely.get_parts(line.intersection(sleeve)), key=lambda part: part.length, default=None)
    if shared is None or shared.length < max(min(LEAST_SHARED, 0.8 * line.length), 4 * TOUCHING):
        return 0
    ends = shapely.points([shared.coords[0], shared.coords[-1]])
    ours, theirs = (np.diff(shapely.line_locate_point(each, ends))[0] for each in (line, other))
    return 1 if ours * theirs > 0 else -1


def _bowed(line: shapely.LineString, offset: float) -> list[Point]:
    """The line moved `offset` to the right of its direction, easing out of its start and into its end."""
    length = line.length
    along = np.linspace(0, length, max(int(length / STEP), 8))
    ease = min(3.2 * abs(offset) + 6, length / 2)
    share = np.minimum(np.minimum(along, length - along) / ease, 1)
    share = 1 - (1 - share) ** 2
    # A chord gives the direction, so that a winding road is followed without a kink at every bend.
    reach = (4 + 1.5 * abs(offset)) * share + 0.1
    behind, here, ahead = (
        shapely.get_coordinates(shapely.line_interpolate_point(line, np.clip(along + shift, 0, length)))
        for shift in (-reach, 0, reach)
    )
    chord = ahead - behind
    right = chord[:, ::-1] * (-1, 1) / np.maximum(np.hypot(*chord.T), 1e-9)[:, None]
    rounded = here + (behind + ahead - 2 * here) * (share / 5)[:, None]
    moved = rounded + right * (share * np.sign(offset) * min(abs(offset), length / 3))[:, None]
    return list(shapely.LineString(moved).simplify(0.05).coords)
