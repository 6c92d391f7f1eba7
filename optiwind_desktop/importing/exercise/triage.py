"""A priority for each fire of an exercise, from how it looked and how near it was to a town."""

from collections.abc import Sequence

import numpy as np

from optiwind_desktop.basemap.view import PlacedTown
from optiwind_desktop.game.priority import PRIORITIES
from optiwind_desktop.importing.columns.numbers import Floats
from optiwind_desktop.importing.exercise.evidence import FireEvidence
from optiwind_desktop.importing.options import quoted

_SHARES = (0.1, 0.2, 0.3, 0.4)
"""Of the fires, for each of the usual priorities."""

HEAVIEST_SHARE = 0.2
"""No fire should have more of the weight, or the others would hardly count."""

_OWN_SHARE = 0.6
"""How much the fire itself counts, against its nearness to a town."""


def triage(
    evidence: FireEvidence, rows: Sequence[int], points: Floats, towns: Sequence[PlacedTown]
) -> list[int]:
    """Each fire's place in `PRIORITIES`. Fires are ranked against each other, so units do not matter."""
    measures = [evidence.final_size] if evidence.final_size else evidence.at_report
    threat = _ranks(_threat(points, towns))
    scores = threat
    if measures:
        own = np.mean([_ranks(measure.values[rows]) for measure in measures], axis=0)
        scores = _OWN_SHARE * own + (1 - _OWN_SHARE) * threat
    levels = np.empty(len(rows), int)
    levels[np.argsort(-scores, kind="stable")] = np.repeat(range(len(PRIORITIES)), _counts(len(rows)))
    if evidence.priorities:
        own_levels = len(PRIORITIES) - 1 - evidence.priorities.values[rows]
        levels = np.where(np.isfinite(own_levels), own_levels, levels).astype(int)
    found: list[int] = levels.tolist()
    return found


def explain_triage(evidence: FireEvidence) -> str:
    """Say that the figures are estimates, and what they rest on."""
    if evidence.priorities:
        column = quoted(evidence.priorities.column)
        return (
            f"Priorities are the records' own ({column}), and are estimated where a fire has none. "
            "Windows and times on scene are estimates."
        )
    opening = "Priorities, windows and times on scene are estimates."
    if evidence.final_size:
        return (
            f"{opening} The records do not say how a fire looked when it was reported, so its priority "
            "rests on its nearness to a town and on the rank of its final size "
            f"({quoted(evidence.final_size.column)}), which nobody knew at the time."
        )
    if evidence.at_report:
        columns = " and ".join(quoted(measure.column) for measure in evidence.at_report)
        return (
            f"{opening} A fire's priority rests on its nearness to a town, and on what was first recorded "
            f"of it ({columns})."
        )
    return f"{opening} With no size to go by, a fire's priority rests only on its nearness to a town."


def _counts(fires: int) -> list[int]:
    """How many fires have each priority. A short day has no critical fire, which would outweigh the rest."""
    counts = np.diff(np.round(np.cumsum([0, *_SHARES]) * fires)).astype(int)
    weights = np.array([priority.weight for priority in PRIORITIES])
    if counts[0] and weights[0] > HEAVIEST_SHARE * (counts @ weights):
        counts[1] += counts[0]
        counts[0] = 0
    found: list[int] = counts.tolist()
    return found


def _threat(points: Floats, towns: Sequence[PlacedTown]) -> Floats:
    """Higher the nearer a fire is to a town. One of 100,000 counts as one of 1,000 at half the distance."""
    if not towns:
        return np.zeros(len(points))
    gaps = np.linalg.norm(points[:, None] - np.array([town.point for town in towns]), axis=2)
    sizes = np.array([town.population for town in towns]) ** 0.15
    threats: Floats = (sizes / (gaps + 1)).max(axis=1)
    return threats


def _ranks(values: Floats) -> Floats:
    """From 0 to 1. Equal values share a rank, and a blank counts as the least."""
    filled = np.nan_to_num(values, nan=-1)
    in_order = np.sort(filled)
    below_and_through = np.searchsorted(in_order, filled) + np.searchsorted(in_order, filled, side="right")
    return below_and_through / (2 * len(values))
