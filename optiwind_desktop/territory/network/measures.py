"""A road network's diameter and centre, over every point of every road."""

from typing import Any

import numpy as np

from optiwind_desktop.territory.network.graph import RoadGraph, Station

EQUAL = 1e-12


def farthest(graph: RoadGraph, station: Station) -> tuple[float, Station]:
    """The distance from a station to the place farthest from it."""
    reaches, marks = _reaches(graph, station)
    link = int(reaches.argmax())
    return float(reaches[link]), Station(link, float(marks[link]))


def find_ends(graph: RoadGraph) -> tuple[Station, Station]:
    """Two places a diameter apart.

    Links are measured one by one, until the way through some junction shows that the rest fall short.
    """
    best = 0.0
    ends = (Station(0, 0.0), Station(0, 0.0))
    ceilings = np.full(len(graph.links), np.inf)
    floors = np.zeros(len(graph.links))
    while (live := ceilings > best * (1 + EQUAL)).any():
        link = int(ceilings.argmax())
        rising, level, _ = _profiles(graph, link)
        other = int(level.argmax())
        station = Station(link, float(np.clip(level[other] - rising[other], 0, graph.lengths[link])))
        length, far = farthest(graph, station)
        if length > best:
            best = length
            ends = (station, far)
        ceilings[link] = 0
        for source in (station, far):
            floors = np.maximum(floors, _reaches(graph, source)[0])
        # A central link bounds the others best, and each is used once.
        central = int(floors.argmin())
        floors[central] = np.inf
        for source in (station, Station(central, 0.0)):
            reaches = _reaches(graph, source)[0]
            ceilings = np.minimum(ceilings, reaches + reaches[live].max())
    return ends


def find_centre(graph: RoadGraph, ends: tuple[Station, Station]) -> Station:
    """The place whose farthest place is nearest.

    Links are tried one by one, until the distances to far places show that the rest are no better.
    """
    best = np.inf
    centre = ends[0]
    least = np.maximum(graph.to_junctions(ends[0]), graph.to_junctions(ends[1]))
    half = graph.distances(ends[0], [ends[1]])[0] / 2
    untried = np.ones(len(graph.links), dtype=bool)
    while best > half * (1 + EQUAL):
        floors = np.where(untried, (least[graph.starts] + least[graph.ends] - graph.lengths) / 2, np.inf)
        link = int(floors.argmin())
        if floors[link] >= best * (1 - EQUAL):
            break
        untried[link] = False
        station = Station(link, _best_mark(graph, link))
        radius, far = farthest(graph, station)
        if radius < best * (1 - EQUAL):
            best = radius
            centre = station
        least = np.maximum(least, np.maximum(graph.to_junctions(far), radius - graph.to_junctions(station)))
    return centre


def _reaches(graph: RoadGraph, station: Station) -> tuple[Any, Any]:
    """For each link, the distance to its farthest point, where the ways in by its ends meet, and its mark."""
    distances = graph.to_junctions(station)
    first = distances[graph.starts]
    last = distances[graph.ends]
    reaches = (first + last + graph.lengths) / 2
    marks = reaches - first
    own, mark = station
    behind = (first[own] + mark) / 2
    ahead = (last[own] + graph.lengths[own] - mark) / 2
    reaches[own], marks[own] = max((behind, mark - behind), (ahead, mark + ahead))
    return reaches, np.clip(marks, 0, graph.lengths)


def _profiles(graph: RoadGraph, link: int) -> tuple[Any, Any, Any]:
    """From mark t of `link`, the farthest point of each link is min(rising + t, level, falling - t) away.

    The link itself has two entries: the part behind t, and, last of all, the part ahead.
    """
    start, end, _, marks = graph.links[link]
    length = marks[-1]
    from_start = graph.tree(start)[0]
    from_end = graph.tree(end)[0]
    a = from_start[graph.starts]
    b = from_start[graph.ends]
    c = from_end[graph.starts]
    d = from_end[graph.ends]
    rising = (a + b + graph.lengths) / 2
    level = (np.minimum(a + d, b + c) + length + graph.lengths) / 2
    falling = (c + d + graph.lengths) / 2 + length
    round_trip = (length + from_start[end]) / 2
    rising[link] = 0
    level[link] = round_trip
    falling[link] = np.inf
    return np.append(rising, np.inf), np.append(level, round_trip), np.append(falling, length)


def _best_mark(graph: RoadGraph, link: int) -> float:
    """Bisect on the radius: each profile above it rules out an interval of the link."""
    length = float(graph.lengths[link])
    rising, level, falling = _profiles(graph, link)
    high = float(np.minimum(rising, level).max())
    low = float(np.minimum(np.minimum(rising, level), falling - length).max())
    order = np.flatnonzero(level > low)
    order = order[np.argsort(-rising[order])]
    rising = rising[order]
    level = level[order]
    falling = falling[order]
    mark = 0.0
    while high - low > high * 1e-14:
        radius = (low + high) / 2
        above = level > radius
        opens = np.append(radius - rising[above], np.inf)
        clear_from = np.maximum.accumulate(np.append(0.0, falling[above] - radius))
        free = np.flatnonzero((clear_from <= opens) & (clear_from <= length))
        if len(free):
            high = radius
            mark = float(clear_from[free[0]])
        else:
            low = radius
    return mark
