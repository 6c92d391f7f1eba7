"""Questions put to a table's headings, and to the sample of each column's cells."""

import re
from collections.abc import Callable, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from optiwind_desktop.importing.options import Question
from optiwind_desktop.importing.table import Cell, SourceTable


class FoundColumn(NamedTuple):
    """The columns chosen for one purpose, with what the user should know or must settle."""

    columns: tuple[int, ...] = ()
    notes: tuple[str, ...] = ()
    doubt: Question | None = None
    spare: tuple[int, ...] = ()
    """The next best, for rows that leave `columns` blank."""


def named(table: SourceTable, pattern: re.Pattern[str]) -> list[int]:
    """The columns whose heading has the pattern."""
    return [index for index, name in enumerate(table.words) if pattern.search(name)]


def filled(cells: Sequence[Cell]) -> list[Cell]:
    """The cells that are not blank."""
    return [cell for cell in cells if cell is not None]


def share(cells: Sequence[Cell], test: Callable[[Cell], object]) -> float:
    """The share of all the cells that are filled and pass the test."""
    return sum(1 for cell in filled(cells) if test(cell)) / max(1, len(cells))


def mostly(cells: Sequence[Cell], test: Callable[[Cell], object], least: float = 0.5) -> bool:
    """Whether at least that share of the filled cells pass the test."""
    return share(filled(cells)[:60], test) >= least


def likeness(table: SourceTable, one: int, other: int) -> float:
    """How much two columns look like a pair: named alike, and side by side."""
    alike = SequenceMatcher(None, table.words[one], table.words[other]).ratio()
    return alike + 0.3 / max(1, abs(one - other))


def other_words(name: str, *patterns: re.Pattern[str]) -> list[str]:
    """The words of a heading that none of the patterns accounts for. Numbers do not count."""
    return [
        word
        for word in name.split()
        if not word.isdecimal() and not any(pattern.search(word) for pattern in patterns)
    ]


def option_for(table: SourceTable, columns: Sequence[int]) -> str:
    """The columns as the user would name them: "date+time"."""
    return "+".join(table.header[index] for index in columns)
