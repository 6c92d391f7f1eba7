"""The peers' half of geodesics.py, which runs it in their environment: a job in, seconds and lengths out."""

import json
import sys
import time

import numpy as np


def pygeodesic(job):
    """It is handed the triangulation, whose cost is counted on our side only."""
    from pygeodesic.geodesic import PyGeodesicAlgorithmExact

    numbers = {}
    faces = [
        [numbers.setdefault(tuple(corner), len(numbers)) for corner in face] for face in job["triangles"]
    ]
    points = np.array([(x, y, 0.0) for x, y in numbers])
    start = time.process_time()
    solver = PyGeodesicAlgorithmExact(points, np.array(faces))
    lengths = [solver.geodesicDistance(numbers[tuple(a)], numbers[tuple(b)])[0] for a, b in job["pairs"]]
    return time.process_time() - start, lengths


def extremitypathfinder(job):
    """It wants the outline anticlockwise and the holes clockwise."""
    from extremitypathfinder import PolygonEnvironment

    start = time.process_time()
    area = PolygonEnvironment()
    area.store(job["outline"], [hole[::-1] for hole in job["holes"]], validate=False)
    lengths = [area.find_shortest_path(tuple(a), tuple(b), verify=False)[1] for a, b in job["pairs"]]
    return time.process_time() - start, lengths


if __name__ == "__main__":
    peer = {"pygeodesic": pygeodesic, "extremitypathfinder": extremitypathfinder}[sys.argv[1]]
    json.dump(peer(json.load(sys.stdin)), sys.stdout)
