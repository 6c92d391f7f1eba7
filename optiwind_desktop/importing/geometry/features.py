"""The features of a boundary file, by name."""

from collections.abc import Sequence
from difflib import get_close_matches

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing.columns import vocabulary
from optiwind_desktop.importing.options import quoted, quoted_list
from optiwind_desktop.importing.table import Cell, SourceTable, format_cell, words


def feature_names(table: SourceTable) -> list[str]:
    """What each feature is called: by the column that looks most like a name and tells most of them apart."""

    def merit(index: int) -> tuple[bool, int, bool, int]:
        texts = {
            cell
            for cell in table.sample[index]
            if isinstance(cell, str) and cell[0] != "<" and not cell.isdecimal()
        }
        named = bool(texts and vocabulary.NAME.search(table.words[index]))
        return named, len(texts), table.words[index] in ("name", "nom", "nombre", "nome"), -index

    best = max(range(len(table.header)), key=merit, default=None)
    if best is None or not (merit(best)[0] or merit(best)[1] > 1):
        return [unnamed(row) for row in table.rows]
    return [
        format_cell(cell)[:200] or unnamed(row)
        for cell, row in zip(table.column(best), table.rows, strict=True)
    ]


def unnamed(row: int) -> str:
    """What a feature with no name is called."""
    return f"Feature {row}"


def select(table: SourceTable, wanted: Sequence[str]) -> list[int]:
    """The features that have any of the names; failing that, any property of that value, or COLUMN=VALUE."""
    if not wanted:
        return list(range(len(table.rows)))
    names = feature_names(table)
    by_name: dict[str, list[int]] = {}
    for index, name in enumerate(names):
        by_name.setdefault(name, []).append(index)
    return sorted({index for name in wanted for index in by_name.get(name) or _search(table, names, name)})


def _search(table: SourceTable, names: list[str], wanted: str) -> list[int]:
    def matching(cells: Sequence[Cell], value: str) -> list[int]:
        key = words(value).replace(" ", "")
        same = {cell for cell in set(cells) if key and words(format_cell(cell)).replace(" ", "") == key}
        return [index for index, cell in enumerate(cells) if cell in same]

    column, equals, value = wanted.partition("=")
    if equals:
        found = matching(table.column(table.find(column)), value)
    else:
        columns: list[Sequence[Cell]] = [names, *table.columns(range(len(table.header)))]
        found = next(filter(None, (matching(cells, wanted) for cells in columns)), [])
    if found:
        return found
    if "," in wanted:
        return [index for each in wanted.split(",") for index in _search(table, names, each.strip())]
    choices = sorted(set(names))
    close = get_close_matches(wanted, choices[:5000], n=1)
    cure = f"did you mean {quoted(close[0])}?" if close else f"choose among {quoted_list(choices)}"
    raise InputError(f"no feature is called {quoted(wanted)}; {cure}")
