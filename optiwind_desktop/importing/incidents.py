"""Rows that are not fires, and rows that repeat a fire, as in a log with a row for each vehicle sent."""

import re

import numpy as np

from optiwind_desktop.importing.columns import vocabulary
from optiwind_desktop.importing.columns.numbers import Floats
from optiwind_desktop.importing.columns.samples import named
from optiwind_desktop.importing.options import quoted
from optiwind_desktop.importing.row_report import Cause, RowReport
from optiwind_desktop.importing.table import Cell, SourceTable, format_cell, words
from optiwind_desktop.importing.times.stamps import DAY
from optiwind_desktop.text.numbers import pluralise

_SAME_PLACE = 0.01
_SAME_INCIDENT = 5.0
"""Kilometres. Each vehicle may log its own position, but districts far apart reuse numbers."""


def kind_columns(table: SourceTable) -> list[int]:
    """The columns that say what kind of incident a row is."""
    return [
        index
        for index, name in enumerate(table.words)
        if name in ("fire", "is fire")
        or (vocabulary.KIND.search(name) and not vocabulary.NOT_KIND.search(name))
    ]


def number_column(table: SourceTable) -> int | None:
    """The column that numbers the incidents."""
    numbers = named(table, vocabulary.INCIDENT_NUMBER)
    return next((index for index in numbers if not vocabulary.OF_A_RESOURCE.search(table.words[index])), None)


def skip_other_incidents(table: SourceTable, row_report: RowReport) -> None:
    """Leave out a feed's notices, accidents and the like, unless the file holds nothing else."""
    reasons: dict[int, str] = {}
    indices = kind_columns(table)
    for index, cells in zip(indices, table.columns(indices), strict=True):
        is_answer = not vocabulary.KIND.search(table.words[index])
        others = {cell for cell in set(cells) if _is_other_incident(cell, is_answer)}
        for row, cell in enumerate(cells if others else ()):
            if cell in others:
                said = f"{table.header[index]}: {cell}" if is_answer else cell
                reasons.setdefault(row, f"not a fire: {quoted(said)}")
    if len(reasons) < row_report.kept.sum():
        row_report.skip(row_report.only(list(reasons)), reasons.__getitem__, Cause.NOT_A_FIRE)


def _is_other_incident(cell: Cell, is_answer: bool) -> bool:
    text = words(format_cell(cell))
    if is_answer:
        return text in ("no", "n", "false")
    if vocabulary.NOT_FIRE.search(text):
        return True
    return bool(vocabulary.OTHER_INCIDENT.search(text)) and not vocabulary.BURNING.search(text)


def merge_repeats(
    table: SourceTable, points: Floats, instants: Floats, weights: Floats, row_report: RowReport
) -> Floats:
    """Keep the earliest row of each incident, with the greatest weight among its rows."""
    number = number_column(table)
    by_vehicle = any(vocabulary.VEHICLE.fullmatch(name) for name in table.words)
    rows = np.flatnonzero(row_report.kept)
    rows = rows[np.argsort(instants[rows], kind="stable")]
    if number is not None:
        reach = _SAME_INCIDENT if by_vehicle else _SAME_PLACE
        first_rows = _by_number(table.column(number), rows, points, instants, reach)
    else:
        first_rows = _by_place_and_time(rows, points, instants)
        if first_rows and not by_vehicle:
            row_report.notes.append(
                f"The place and time of an earlier row are repeated in {pluralise(len(first_rows), 'row')}. "
                "Each is kept as a fire of its own: check that the file has no row for each vehicle."
            )
            return weights
    if not first_rows:
        return weights
    row_report.skip(
        row_report.only(list(first_rows)),
        lambda row: f"the same fire as row {table.rows[first_rows[row]]}",
        Cause.REPEATED,
    )
    row_report.notes.append(
        f"Some fires have several rows. The first is kept, and {pluralise(len(first_rows), 'row')} left out."
    )
    merged = weights.copy()
    np.maximum.at(merged, list(first_rows.values()), weights[list(first_rows)])
    return merged


def _by_number(
    numbers: list[Cell], rows: np.ndarray, points: Floats, instants: Floats, reach: float
) -> dict[int, int]:
    """For each row that repeats an incident, that incident's first row."""
    latest: dict[Cell, int] = {}
    first_rows = {}
    for row in rows.tolist():
        number = numbers[row]
        if number is None or re.fullmatch(r"0+|-1|9{3,}", format_cell(number)):
            continue
        first = latest.setdefault(number, row)
        if first == row:
            continue
        if instants[row] - instants[first] <= DAY and np.hypot(*(points[row] - points[first])) <= reach:
            first_rows[row] = first
        else:
            latest[number] = row
    return first_rows


def _by_place_and_time(rows: np.ndarray, points: Floats, instants: Floats) -> dict[int, int]:
    keys = np.column_stack([points[rows], instants[rows]])
    _, firsts, groups = np.unique(keys, axis=0, return_index=True, return_inverse=True)
    first_of = rows[firsts[groups]]
    repeats = first_of != rows
    return dict(zip(rows[repeats].tolist(), first_of[repeats].tolist(), strict=True))
