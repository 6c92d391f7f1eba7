"""The weight of every row."""

import re
from collections.abc import Sequence

import numpy as np

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing.columns import vocabulary
from optiwind_desktop.importing.columns.numbers import Floats, decimal_mark, numbers
from optiwind_desktop.importing.options import WeightScale, quoted
from optiwind_desktop.importing.row_report import Cause, RowReport
from optiwind_desktop.importing.table import Cell, SourceTable, format_cell, words
from optiwind_desktop.text.numbers import format_number

_WITH_UNIT = re.compile(r"([\d.,\s']{1,30}?) ?([^\W\d][\w ]{0,12})\.?")
_HECTARES = {"ha": 1, "acres": 0.40468564224, "stremmata": 0.1, "km²": 100, "m²": 1e-4}
_SMALLEST = 1e-18


def weight_unit(name: str) -> str:
    """The unit that a name's `words` mention."""
    return next((unit for pattern, unit in vocabulary.WEIGHT_UNITS if pattern.search(name)), "")


def amount(cell: Cell) -> tuple[Cell, str]:
    """The number and the unit of a cell such as "1.5 ha". Any other cell comes back whole."""
    if (
        isinstance(cell, str)
        and (match := _WITH_UNIT.fullmatch(cell))
        and (unit := weight_unit(words(match[2])))
    ):
        return match[1].strip(), unit
    return cell, ""


def read_weights(
    table: SourceTable, indices: Sequence[int], decimal: str, row_report: RowReport
) -> tuple[Floats, str]:
    """The sum of the columns, and its unit."""
    if not indices:
        row_report.notes.append("No column gives a size or a weight, so every fire weighs 1.")
        return np.ones(len(table.rows)), ""
    unit = weight_unit(f"{table.words[indices[0]]} {words(table.groups.get(indices[0], ''))}")
    unit = unit or _twin_unit(table, indices[0])
    parts = []
    for index in indices:
        values, unit = _column(table, index, decimal, unit, row_report.notes)
        parts.append(np.where(values >= _SMALLEST, values, 0))
    weights: Floats = np.sum(parts, axis=0)
    if not weights.any():
        name = quoted("+".join(table.header[index] for index in indices))
        raise InputError(
            f"column {name} holds no positive number; choose another column for the weight, or none"
        )
    least, cells = weights[weights > 0].min(), table.column(indices[0])
    cure = f"set to {f'{format_number(least)} {unit}'.strip()}, the smallest in the file"
    row_report.adjust(
        weights == 0,
        lambda row: (
            f"the weight is {'blank' if cells[row] is None else quoted(format_cell(cells[row]))}: {cure}"
        ),
        Cause.NO_WEIGHT,
    )
    return np.where(weights > 0, weights, least), unit


def _twin_unit(table: SourceTable, index: int) -> str:
    """The unit of another column that holds the same sizes, where this one names none."""
    own = numbers(table.sample[index], ".")
    sizes = len(set(own[own > 0]))
    for name, cells in zip(table.words, table.sample, strict=True):
        if (unit := weight_unit(name)) and len(set(own[own == numbers(cells, ".")])) > 0.7 * sizes > 2:
            return unit
    return ""


def _column(table: SourceTable, index: int, decimal: str, unit: str, notes: list[str]) -> tuple[Floats, str]:
    """A column's numbers, all in one unit: the heading's, or else the first that a cell names."""
    cells = table.column(index)
    places = {cell: place for place, cell in enumerate(dict.fromkeys(cells))}
    bare, units = zip(*map(amount, places), strict=True)
    values = numbers(bare, decimal_mark(table, bare, table.header[index], decimal, notes))
    unit = unit or next(filter(None, units), "")
    for place, own in enumerate(units):
        if own and own != unit:
            values[place] *= _HECTARES.get(own, np.nan) / _HECTARES.get(unit, np.nan)
    return values[[places[cell] for cell in cells]], unit


def rescaled(weights: Floats, scale: WeightScale) -> Floats:
    """On the logarithmic scale the lightest fire weighs 1, and each tenfold adds 1."""
    if scale == "equal":
        return np.ones(len(weights))
    return np.round(1 + np.log10(weights / weights.min()), 4) if scale == "log" else weights
