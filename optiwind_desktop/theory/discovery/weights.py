"""The best tree within the universal tree, and its weights, which are an eigenvector.

To hold the crew to 1/x at the leaf where it serves fire i, x times that fire's weight must be at most the
sum over its row. So a tree's best x is the spectral radius of the matrix of its rows. Each fire picks its
row by itself, so one power iteration, taking the greatest row of each fire, searches all trees at once.
"""

from itertools import accumulate, chain
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from optiwind_desktop.theory.discovery.universal_tree import LeafRow, UniversalTree

ROUNDS_A_READING = 100
MOST_READINGS = 300
CLOSE = 1e-10


class WeightedTree(NamedTuple):
    """The row and the weight of each fire of one tree, and the x for which it holds the crew to 1/x."""

    rows: dict[int, LeafRow]
    weights: dict[int, float]
    radius: float


def best_tree(universal: UniversalTree) -> WeightedTree:
    """The tree with the greatest spectral radius."""
    rows = list(chain.from_iterable(universal.rows))
    first_rows = np.array([0, *accumulate(map(len, universal.rows))])
    columns = np.fromiter(chain.from_iterable(row.counted for row in rows), dtype=np.int32)
    offsets = np.array([0, *accumulate(len(row.counted) for row in rows)], dtype=np.int32)
    matrix = csr_array((np.ones(len(columns)), columns, offsets), shape=(len(rows), len(universal.rows)))
    weights = np.ones(len(universal.rows))
    for _ in range(MOST_READINGS):
        for _ in range(ROUNDS_A_READING):
            sums = matrix @ weights
            greatest = np.maximum.reduceat(sums, first_rows[:-1])
            previous = weights
            weights = greatest / greatest[0]
        tree = _weighted(_greatest_rows(universal, sums, first_rows))
        # No tree's radius exceeds the greatest growth of a weight (Collatz and Wielandt).
        if np.max(greatest / previous) <= tree.radius + CLOSE:
            break
    return tree


def _greatest_rows(
    universal: UniversalTree, sums: NDArray[np.float64], first_rows: NDArray[np.int64]
) -> dict[int, LeafRow]:
    """Read one tree from the first fire down. Of equal rows, the one with the shorter ladder wins."""
    chosen = {}
    waiting = [0]
    while waiting:
        fire = waiting.pop()
        own = sums[first_rows[fire] : first_rows[fire + 1]]
        chosen[fire] = universal.rows[fire][int(np.argmax(own >= own.max() * (1 - CLOSE / 100)))]
        waiting.extend(chosen[fire].ladder.fires)
    return chosen


def _weighted(rows: dict[int, LeafRow]) -> WeightedTree:
    index = {fire: position for position, fire in enumerate(sorted(rows))}
    matrix = np.zeros((len(rows), len(rows)))
    for fire, row in rows.items():
        matrix[index[fire], [index[counted] for counted in row.counted]] = 1
    # Squaring 12 times makes 4,096 rounds, and unlike a general eigensolver never subtracts.
    power = matrix
    for _ in range(12):
        power = power @ power
        power /= power.max()
    vector = power.sum(axis=1)
    vector /= vector[0]
    weights = {fire: float(vector[position]) for fire, position in index.items()}
    return WeightedTree(rows, weights, float(matrix[0] @ vector))
