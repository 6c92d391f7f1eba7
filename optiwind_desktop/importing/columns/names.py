"""What each fire is called."""

from collections import Counter
from collections.abc import Sequence

from optiwind_desktop.importing.table import Cell, SourceTable, format_cell

_LONGEST_NAME = 60
_UNNAMED = "Fire"


def fire_names(table: SourceTable, indices: Sequence[int], rows: Sequence[int]) -> list[str]:
    """The name of each of `rows`, from the first of the columns that it fills. Repeats are numbered."""
    columns = table.columns(indices)
    written = [_first_text([column[row] for column in columns]) for row in rows]
    totals = Counter(written)
    seen = Counter[str]()
    names = []
    for name in written:
        if name and totals[name] == 1:
            names.append(name)
        else:
            stem = name or _UNNAMED
            seen[stem] += 1
            names.append(f"{stem} {seen[stem]}")
    return names


def _first_text(cells: Sequence[Cell]) -> str:
    for cell in cells:
        if cell is not None:
            return " ".join(format_cell(cell)[:_LONGEST_NAME].split())
    return ""
