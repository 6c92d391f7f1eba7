"""From rows of cells to a table: finding the header below any titles, and the rows below that."""

import math
from array import array
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from itertools import islice

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing import limits
from optiwind_desktop.importing.columns import vocabulary
from optiwind_desktop.importing.columns.numbers import coordinate
from optiwind_desktop.importing.table import (
    SAMPLE,
    Cell,
    SourceTable,
    distinct,
    format_cell,
    refused_table,
    tidy,
    words,
)
from optiwind_desktop.importing.times.stamps import NOTHING, stamp

NumberedRow = tuple[int, Sequence[object]]
"""A row's number, and its cells."""

_TOP = 80
"""The header is looked for among this many rows that are not empty."""


def sheet_tables(file: str, sheets: Mapping[str, Sequence[Sequence[object]]]) -> list[SourceTable]:
    """A table for each named sheet that is not empty. One that cannot be read carries its refusal."""
    tables = []
    for name, cells in sheets.items():
        if next(_filled_rows(cells), None):
            try:
                tables.append(grid_table(file, partial(_filled_rows, cells), part=name))
            except InputError as error:
                tables.append(refused_table(file, name, error))
    return tables


def _filled_rows(cells: Sequence[Sequence[object]]) -> Iterator[NumberedRow]:
    for number, row in enumerate(cells, 1):
        if any(not isinstance(cell, str) or cell.strip() for cell in row):
            yield number, row


def grid_table(
    file: str, scan: Callable[[], Iterator[NumberedRow]], part: str = "", separator: str = ""
) -> SourceTable:
    """Make a table from rows of cells.

    `scan` goes through the rows that are not empty, afresh each time. Only text has a `separator`.
    """
    top = [cells for _, cells in islice(scan(), _TOP)]
    if not top:
        raise InputError("the file has no rows; export it again")
    limits.check_columns(max(map(len, top)))
    tidied = [[tidy(cell) for cell in cells] for cells in top]
    at = _header_row(tidied)
    names: list[str] = []
    groups: dict[int, str] = {}
    if at is None:
        skipped = _first_data_row(tidied)
    else:
        skipped = at + 1
        names, groups = _headings(tidied, at)
    width = len(names) if names and separator else max(map(len, top))
    heading = list(top[at]) if at is not None else None

    rows = array("l")
    faults = {}
    sample = []
    stride = 1
    widths = [len(cells) for cells in top[skipped:]]
    usual = max(set(widths), key=widths.count, default=width)
    for index, (number, cells) in enumerate(islice(scan(), skipped, None)):
        rows.append(number)
        if len(cells) > width and (len(cells) > usual or any(map(tidy, cells[width:]))):
            faults[index] = f"the row has {len(cells)} cells, but the header has {width}"
        elif cells == heading:
            faults[index] = "the row repeats the header"
        elif index % stride == 0:
            sample.append(cells)
            if len(sample) == 2 * SAMPLE:
                sample = sample[::2]
                stride *= 2
        limits.check_rows(index + 1)
    if rows and not sample:
        cure = f"put quotes round cells that hold {separator!r}, or save it with another separator"
        raise InputError(f"row {rows[0]}: {faults[0]}, as have the rest; {cure}")

    def pick(source: Iterator[Sequence[object]], indices: Sequence[int]) -> list[list[Cell]]:
        columns: list[list[Cell]] = [[] for _ in indices]
        for cells in source:
            for column, index in zip(columns, indices, strict=True):
                column.append(tidy(cells[index]) if index < len(cells) else None)
        return columns

    return SourceTable(
        file,
        header=distinct([*names, *[""] * (width - len(names))]),
        rows=rows,
        sample=pick(iter(sample), range(width)),
        fetch=lambda indices: pick((cells for _, cells in islice(scan(), skipped, None)), indices),
        part=part,
        faults=faults,
        groups=groups,
        titles=" ".join(format_cell(cell)[:200] for cells in tidied[: at or 0] for cell in cells if cell),
        semicolons=separator == ";",
    )


def is_value(cell: Cell) -> bool:
    """Whether the cell is a number, a coordinate, a date or a time."""
    return cell is not None and (not math.isnan(coordinate(cell)) or stamp(cell) != NOTHING)


def _filled(cells: Sequence[Cell]) -> int:
    return sum(cell is not None for cell in cells)


def _first_data_row(rows: list[list[Cell]]) -> int:
    """The first row that is about as full as the fullest, and holds numbers or dates."""
    fullest = max(map(_filled, rows))
    for at, cells in enumerate(rows):
        values = sum(map(is_value, cells))
        if values >= 2 and 3 * _filled(cells) >= fullest and 8 * values >= _filled(cells):
            return at
    return 0


def _header_row(rows: list[list[Cell]]) -> int | None:
    """Of the rows of words, the one that names the most things we know, then the fullest, then the last."""
    scores = {}
    for at, cells in enumerate(rows):
        values = sum(map(is_value, cells))
        filled = _filled(cells)
        if 8 * values < filled and (values < 2 or filled > 40):
            names = [words(cell) for cell in cells if isinstance(cell, str) and len(cell) < 80]
            known = sum(any(map(pattern.search, names)) for pattern in vocabulary.HEADINGS)
            scores[at] = (filled > 1, min(known, filled) + filled / max(map(len, rows)) * 4, at)
        elif values >= 3 and scores and max(scores.values())[1] > 5:
            break
    if not scores:
        return None
    best = max(scores, key=scores.__getitem__)
    data = _first_data_row(rows)
    is_title = 2 * _filled(rows[best]) <= _filled(rows[data]) and scores[best][1] < 5
    return None if is_title or (best > data and scores[best][1] < 6) else best


def _headings(rows: list[list[Cell]], at: int) -> tuple[list[str], dict[int, str]]:
    """The names, and the headings of the row above, each of which runs on to the next."""
    names = [format_cell(cell) for cell in rows[at]]
    above = [format_cell(cell) for cell in rows[at - 1]][: len(names)] if at else []
    if not any(above[1:]):
        return names, {}
    groups = {}
    heading = ""
    for index, name in enumerate(names):
        own = above[index] if index < len(above) else ""
        heading = own or heading
        if not name or name == own:  # one cell, as tall as both rows
            names[index] = own
            heading = ""
        elif heading:
            groups[index] = heading
    return names, groups
