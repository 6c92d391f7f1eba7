"""A satellite sees one fire as many pixels, pass after pass. Merging makes it one fire again."""

import numpy as np
from scipy.spatial import KDTree

from optiwind_desktop.importing.columns import vocabulary
from optiwind_desktop.importing.columns.numbers import Floats
from optiwind_desktop.importing.geometry.edges import components
from optiwind_desktop.importing.records import Records
from optiwind_desktop.importing.row_report import Cause, RowReport
from optiwind_desktop.text.numbers import pluralise

USUAL_REACH = 2.0
"""Kilometres: two of MODIS's pixels, seen from straight above."""

_SAME_FIRE = 13 * 3600
"""A little more than the time from a satellite's day pass to its night pass."""


def looks_like_pixels(records: Records) -> bool:
    named = any(vocabulary.SATELLITE.search(name) for name in records.table.words)
    instants = records.times.instants[records.row_report.kept]
    return named and len(np.unique(instants)) < len(instants)


def merge(records: Records, reach: float, row_report: RowReport) -> Floats:
    """Join rows that are near in place and time, in chains. The earliest stays, with the weight of all."""
    rows = np.flatnonzero(row_report.kept)
    rows = rows[np.lexsort((-records.weights[rows], records.times.instants[rows]))]
    scaled = np.column_stack([records.points[rows] / reach, records.times.instants[rows] / _SAME_FIRE])
    # One row stands for all in its small cell, so that a dense cluster cannot give quadratically many pairs.
    _, standing, cell = np.unique(
        np.floor(scaled * (8, 8, 4)), axis=0, return_index=True, return_inverse=True
    )
    pairs = KDTree(scaled[standing]).query_pairs(1, p=np.inf, output_type="ndarray")
    gaps = scaled[standing[pairs[:, 0]], :2] - scaled[standing[pairs[:, 1]], :2]
    labels = components(len(standing), pairs[np.hypot(*gaps.T) <= 1])[cell]

    heads = rows[np.unique(labels, return_index=True)[1]]
    head_of, members = np.zeros(len(row_report.kept), int), np.zeros(len(row_report.kept), int)
    head_of[rows], members[heads] = heads[labels], np.bincount(labels)
    weights = records.weights.copy()
    weights[heads] = np.bincount(labels, records.weights[rows]).round(9)
    row_report.skip(
        members == 0,
        lambda row: f"merged into the fire of row {records.table.rows[head_of[row]]}",
        Cause.MERGED,
    )
    row_report.adjust(
        members > 1,
        lambda row: f"merged with {pluralise(members[row] - 1, 'other row')}, adding their weight",
        Cause.MERGED,
    )
    return np.maximum(weights, records.weights)
