"""Geodesics against pygeodesic and extremitypathfinder, and how they scale.

    python -m venv one && one/bin/pip install pygeodesic
    python -m venv two && two/bin/pip install "extremitypathfinder>=2.7"
    python -m tests.benchmarks.geodesics --pygeodesic one/bin/python --extremitypathfinder two/bin/python

The peers need different versions of numpy, hence an environment each. Times are the process's CPU time.
"""

import argparse
import json
import multiprocessing
import random
import resource
import subprocess
import time
from pathlib import Path

import numpy as np
import shapely

from optiwind_desktop.territory.polygon import Polygon
from tests.territory.shapes import coast

QUERIES = 1000
PEERS = {"pygeodesic": "vertices", "extremitypathfinder": "anywhere"}
PEER_SCRIPT = Path(__file__).with_name("geodesic_peers.py")


def queries_on(border):
    """Between vertices, as pygeodesic knows no other places, and between places anywhere."""
    rng = random.Random(1)
    vertices = [*border.outline, *(point for hole in border.holes for point in hole)]
    return {
        "vertices": [rng.sample(vertices, 2) for _ in range(QUERIES)],
        "anywhere": [[border.random_place(rng), border.random_place(rng)] for _ in range(QUERIES)],
    }


def ours(shape, pairs):
    start = time.process_time()
    border = Polygon(*shape)
    lengths = [border.distance(a, b) for a, b in pairs]
    return time.process_time() - start, lengths


def against(peer, python):
    border = coast(2000)
    pairs = queries_on(border)[PEERS[peer]]
    corners = shapely.get_coordinates(shapely.constrained_delaunay_triangles(border.geometry))
    triangles = corners.reshape(-1, 4, 2)[:, :3].tolist()
    job = json.dumps(
        {"outline": border.outline, "holes": border.holes, "triangles": triangles, "pairs": pairs}
    )
    seconds, lengths = ours(border.shape, pairs)
    theirs, their_lengths = json.loads(
        subprocess.check_output([python, PEER_SCRIPT, peer], input=job, text=True)
    )
    gap = np.abs(np.array(lengths) / their_lengths - 1).max()
    print(f"{peer}: {theirs:.2f} s, ours {seconds:.2f} s, {theirs / seconds:.1f} times; gap {gap:.0e}")


def scaled(vertices):
    border = coast(vertices)
    seconds, _ = ours(border.shape, queries_on(border)["anywhere"])
    start = time.process_time()
    assert Polygon(*border.shape).radius > 0
    return seconds, time.process_time() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def scaling():
    rows = []
    for vertices in (2000, 20_000):
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            rows.append(pool.apply(scaled, [vertices]))
        print(
            "{:,} vertices: queries {:.2f} s, diameter and centre {:.2f} s, {:.0f} MB".format(
                vertices, *rows[-1]
            )
        )
    small, large = rows
    print(f"tenfold: queries {large[0] / small[0]:.1f} times, measures {large[1] / small[1]:.1f} times")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    for peer in PEERS:
        parser.add_argument(f"--{peer}", metavar="PYTHON", help="an interpreter that has this peer")
    for peer, python in vars(parser.parse_args()).items():
        if python:
            against(peer, python)
    scaling()
