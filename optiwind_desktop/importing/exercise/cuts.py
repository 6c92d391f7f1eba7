"""The busy districts and periods of a file of fires."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from optiwind_desktop.importing.columns.numbers import Floats

Indices = NDArray[np.intp]

FEWEST_FIRES = 12
MOST_FIRES = 40
MOST_HOURS = 8

RADII = (20, 35, 50, 75, 110, 150)
"""Of the discs that are tried as districts, in kilometres."""

_HOURS = (2, 4, 6, MOST_HOURS)
_HOUR = 3600

_ENOUGH_FIRES = 32
"""More make an exercise longer, but no better."""

_MOST_CUTS = 12

_MOST_SEEDS = 150
"""How many fires are tried as the middle of a district."""

_MOST_SHARED = 0.7
"""A cut that has more than this share of its fires in common with a better one is the same offer."""


@dataclass(frozen=True, eq=False)
class Cut:
    """The fires of one district and period. `merit` is higher the more there are, and the closer together."""

    fires: Indices
    """Indices into the arrays that were searched, in order of report."""
    merit: float


def find_cuts(
    points: Floats, instants: Floats, most_fires: int, one_district: bool, one_period: bool
) -> list[Cut]:
    """The best few distinct cuts, the best first. `points` are in kilometres, in the order of `instants`.

    With `one_district` or `one_period`, the user has already chosen that, and it is kept whole if it can be.
    If no cut has enough fires, there is just the one with the most.
    """
    found: dict[bytes, Cut] = {}
    for district in _districts(points, instants, one_district):
        if one_period and len(district) <= MOST_FIRES:
            periods = [district]
        elif one_period and not one_district:
            continue  # a smaller district may keep the period whole
        else:
            periods = list(_periods(district, instants, most_fires))
        for fires in periods:
            if (key := fires.tobytes()) not in found:
                found[key] = Cut(fires, _merit(points[fires], instants[fires]))
    if not found:  # even the smallest district has too many fires for that
        return find_cuts(points, instants, most_fires, one_district, one_period=False)
    full = [cut for cut in found.values() if len(cut.fires) >= FEWEST_FIRES]
    if not full:
        return [max(found.values(), key=lambda cut: (len(cut.fires), cut.merit))]
    chosen: list[Cut] = []
    for cut in sorted(full, key=lambda cut: -cut.merit):
        if all(_shared(cut, other) <= _MOST_SHARED for other in chosen):
            chosen.append(cut)
            if len(chosen) == _MOST_CUTS:
                break
    return chosen


def _districts(points: Floats, instants: Floats, one_district: bool) -> Iterator[Indices]:
    """For each seed and radius, the fires in that disc that could share a period with the seed."""
    for seed in _seeds(points, instants, one_district):
        first, last = np.searchsorted(instants, instants[seed] + np.array([-1, 1]) * (MOST_HOURS * _HOUR + 1))
        near_in_time = np.arange(first, last)
        if one_district:
            yield near_in_time
            continue
        distances = np.hypot(*(points[first:last] - points[seed]).T)
        for radius in RADII:
            yield near_in_time[distances <= radius]


def _seeds(points: Floats, instants: Floats, one_district: bool) -> Indices:
    """Every fire of a small file. Of a large one, a few from each of its busiest places and times."""
    if len(points) <= _MOST_SEEDS:
        return np.arange(len(points))
    squares = np.zeros_like(points) if one_district else points / RADII[-1]
    cells = np.floor(np.column_stack([squares, instants / (MOST_HOURS * _HOUR)]))
    _, cell, counts = np.unique(cells, axis=0, return_inverse=True, return_counts=True)
    seeds: list[int] = []
    for busy in np.argsort(-counts, kind="stable"):
        members = np.flatnonzero(cell == busy)
        seeds += members[:: len(members) // 8 + 1].tolist()
        if len(seeds) >= _MOST_SEEDS:
            break
    return np.array(seeds)


def _periods(district: Indices, instants: Floats, most_fires: int) -> Iterator[Indices]:
    """The busiest run of the district's reports, for each length of period."""
    times = instants[district]
    starts = np.arange(len(times))
    for hours in _HOURS:
        ends = np.minimum(np.searchsorted(times, times + hours * _HOUR, side="right"), starts + most_fires)
        fullest = np.flatnonzero(ends - starts == (ends - starts).max())
        start = fullest[(times[ends[fullest] - 1] - times[fullest]).argmin()]
        yield district[start : ends[start]]


def _merit(points: Floats, instants: Floats) -> float:
    """Twice the fires make up for sixteen times the width or the length, give or take their floors."""
    width = float(np.hypot(*np.ptp(points, axis=0)))
    hours = float(np.ptp(instants)) / _HOUR
    # Fires that come in one burst leave a single decision, so a very short period earns nothing.
    return float(min(len(points), _ENOUGH_FIRES) / (max(width, 60) * max(hours, 3)) ** 0.25)


def _shared(one: Cut, other: Cut) -> float:
    return len(np.intersect1d(one.fires, other.fires)) / max(len(one.fires), len(other.fires))
