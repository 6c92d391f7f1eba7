"""Seeded territories, and slow but plain ways to measure them that share nothing with the product."""

import math
import random
from itertools import combinations, pairwise

import numpy as np
import shapely
from scipy.sparse.csgraph import csgraph_from_dense, shortest_path

from optiwind_desktop.errors import ShapeError
from optiwind_desktop.territory.network import Network
from optiwind_desktop.territory.polygon import Polygon


def blob(rng, corners, centre=(0, 0), radius=10, roughness=0.7):
    angles = [2 * math.pi * (corner + rng.uniform(0, 0.8)) / corners for corner in range(corners)]
    reaches = [radius * (1 - roughness * rng.random()) for _ in angles]
    return [
        (centre[0] + r * math.cos(a), centre[1] + r * math.sin(a))
        for a, r in zip(angles, reaches, strict=True)
    ]


def island(seed, lakes=4):
    """A ragged outline with up to `lakes` ragged holes."""
    rng = random.Random(seed)
    polygon = Polygon(blob(rng, rng.randint(6, 24)))
    for _ in range(10 * lakes):
        if len(polygon.holes) == lakes:
            break
        lake = blob(rng, rng.randint(4, 7), (rng.uniform(-6, 6), rng.uniform(-6, 6)), rng.uniform(0.3, 4))
        try:
            polygon = Polygon(polygon.outline, [*polygon.holes, lake])
        except ShapeError:
            continue
    return polygon


def maze(seed, side=7):
    """Squares of a grid: everything is in line with something, and holes touch at their corners."""
    rng = random.Random(seed)
    cells = [shapely.box(x, y, x + 1, y + 1) for x in range(side) for y in range(side) if rng.random() < 0.75]
    area = max(shapely.get_parts(shapely.union_all(cells)), key=lambda part: part.area)
    return Polygon(area.exterior.coords, [ring.coords for ring in area.interiors])


def coast(vertices, lakes=8, seed=1):
    """A border as rough as a real one at every scale, with lakes that hold a fifth of the vertices."""
    rng = np.random.default_rng(seed)

    def ring(count, centre, radius):
        waves = np.arange(1, count // 2 + 1)
        phases = np.random.default_rng(rng.integers(1 << 30)).uniform(0, 2 * np.pi, len(waves))
        swell = np.fft.irfft(np.append(0, np.exp(1j * phases) / waves**1.25), count)
        points = centre + radius * np.exp(0.25 * swell / swell.std() + 2j * np.pi * np.arange(count) / count)
        return np.column_stack([points.real, points.imag]).tolist()

    each = vertices // 5 // lakes if lakes else 0
    outline = ring(vertices - each * lakes, 0, 100)
    holes = [
        ring(each, (20 + 20 * (n % 2)) * np.exp(2j * np.pi * n / lakes), 32 / max(lakes, 8))
        for n in range(lakes)
    ]
    return Polygon(outline, holes)


def town(seed):
    """Winding roads between a few junctions, with loops, dead ends and bridges."""
    rng = random.Random(seed)

    def anywhere():
        return rng.uniform(0, 10), rng.uniform(0, 10)

    junctions = [anywhere() for _ in range(rng.randint(2, 9))]
    roads = [[rng.choice(junctions[:n]), junctions[n]] for n in range(1, len(junctions))]
    for _ in range(rng.randint(0, 6)):
        roads.append([rng.choice(junctions), anywhere(), anywhere(), rng.choice(junctions)])
    return Network(roads)


def distances_by_sight(polygon, places):
    """Between all of `places`, by shortest paths over the graph of everything that sees everything."""
    nodes = np.array([*places, *polygon.outline, *(point for hole in polygon.holes for point in hole)])
    pairs = np.array(list(combinations(range(len(nodes)), 2)))
    roomy = shapely.Polygon(polygon.outline, polygon.holes).buffer(1e-9, quad_segs=1)
    shapely.prepare(roomy)
    one, other = pairs[shapely.covers(roomy, shapely.linestrings(nodes[pairs]))].T
    lengths = np.full((len(nodes), len(nodes)), np.inf)
    lengths[one, other] = np.hypot(*(nodes[one] - nodes[other]).T)
    return _all_pairs(lengths, len(places))


def distances_by_road(network, cuts):
    """Every stretch cut into equal pieces: the points, and the distances between all of them."""
    numbers, pieces = {}, []
    for road in network.roads:
        for a, b in pairwise(road):
            points = [a, *map(tuple, np.linspace(a, b, cuts + 1)[1:-1].tolist()), b]
            pieces += pairwise(points)
            for point in points:
                numbers.setdefault(point, len(numbers))
    lengths = np.full((len(numbers), len(numbers)), np.inf)
    for a, b in pieces:
        lengths[numbers[a], numbers[b]] = math.dist(a, b)
    return list(numbers), _all_pairs(lengths, len(numbers))


def _all_pairs(lengths, count):
    graph = csgraph_from_dense(lengths, null_value=np.inf)
    return shortest_path(graph, method="D", directed=False, indices=range(count))[:, :count]
