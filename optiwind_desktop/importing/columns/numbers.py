"""Numbers and angles, as people and spreadsheets write them."""

import math
import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from optiwind_desktop.importing import limits
from optiwind_desktop.importing.options import Question, QuestionReply, Side, quoted
from optiwind_desktop.importing.table import Cell, SourceTable

Floats = NDArray[np.float64]

_PLAIN = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,3})?")
_EVERYDAY = re.compile(r"-?\d{1,15}\.\d+")
_SPACED = re.compile(r"(?<=\d)[ '’\u00a0\u202f\u2009](?=\d{3}(?!\d))")
_GROUPED = {
    ".": re.compile(r"[-+]?[1-9]\d{0,2}(?:(?:,\d{3})+|(?:,\d\d)+,\d{3})(?:\.\d*)?"),
    ",": re.compile(r"[-+]?[1-9]\d{0,2}(?:\.\d{3})+(?:,\d*)?"),
}
_ACCOUNTANTS = re.compile(r"\(([\d.,]+)\)|([\d.,]+)-")
_PART = r"(\d{1,3}(?:[.,]\d+)?)"
_ANGLE = re.compile(
    rf"([NSEWO]?)\s*([-+]?)\s*{_PART}(?:(?:\s*(?:[°º˚D:]|DEG)\s*|[\s-]+){_PART}"
    rf"(?:(?:\s*['′’´:]\s*|[\s-]+){_PART})?)?\s*[°º˚'′’´\"″”]{{0,2}}\s*([NSEWO]?)"
)

_BEFORE_PAIR = (
    r"(?:(?:SRID=\d+;)?POINT ?Z? ?)?[(\[]? ?"
    r"|[^()]{1,120}\("  # an address
    r"|\{[^\[\]]{0,60}\[ ?"  # GeoJSON
    r"""|\{? ?["']?(?:l[aon][a-z]{1,7}|[xy])["']? ?[:=] ?["']?"""
)
_BETWEEN_PAIR = r""" ?[,;/] ?| |["']?[,;]? ?["']?(?:l[aon][a-z]{1,7}|[xy])["']? ?[:=] ?["']?"""
PAIR = re.compile(
    rf"(?=.{{7,240}}\Z)(?:{_BEFORE_PAIR})"
    rf"(-?\d+\.\d+|\d[^,;]{{3,30}}[NS])(?:{_BETWEEN_PAIR})(-?\d+\.\d+|\d[^,;]{{3,30}}[EWO])"
    r"""(?:[, ] ?[-\d.]+)? ?[)\]]?(?:[,"' ].{0,150}\}|\})?""",
    re.IGNORECASE | re.DOTALL,
)
"""Both coordinates in one cell, in either order."""


def halves(cells: Sequence[Cell]) -> tuple[list[Cell], list[Cell]]:
    """The first and the second coordinate of each cell that holds both."""
    matches = [PAIR.fullmatch(cell) if isinstance(cell, str) else None for cell in cells]
    return [match and match[1] for match in matches], [match and match[2] for match in matches]


def number(cell: Cell, mark: str = ".") -> float:
    """The cell's value, or NaN. `mark` is the decimal mark where the cell could be read with either."""
    if isinstance(cell, float):
        return cell
    if not isinstance(cell, str) or len(cell) > limits.NUMBER_LENGTH:
        return math.nan
    value = _read(cell, mark)
    return _read(cell, "," if mark == "." else ".") if math.isnan(value) else value


def _read(text: str, mark: str) -> float:
    if mark == "," or not _PLAIN.fullmatch(text):
        text, other = _SPACED.sub("", text), "," if mark == "." else "."
        if other in text and not _GROUPED[mark].fullmatch(text):
            return math.nan
        text = text.replace(other, "").replace(",", ".")
        if not _PLAIN.fullmatch(text):
            return math.nan
    value = float(text)
    return value if abs(value) <= limits.LARGEST_NUMBER else math.nan


def numbers(cells: Sequence[Cell], mark: str) -> Floats:
    return np.fromiter((number(cell, mark) for cell in cells), float, len(cells))


def decimal_mark(
    table: SourceTable, cells: Iterable[Cell], column: str, stated: str, notes: list[str]
) -> str:
    """The mark that settles a cell such as "1,234": its column's, else the whole file's, else a question."""
    if stated:
        return stated
    marks, doubtful = _evidence(cells)
    if doubtful and not marks:
        marks = _file_marks(table) or ({"."} if "." in doubtful and not table.semicolons else set())
        if len(marks) == 1 and (mark := min(marks)) not in doubtful:
            meaning = f"{_read(doubtful, mark):.0f}"
            notes.append(
                f"{quoted(doubtful)} in column {quoted(column)} is read as {meaning}, to suit the others."
            )
    if len(marks) == 1 or not doubtful:
        return min(marks, default=".")
    replies = [
        QuestionReply(f"{doubtful} means {_read(doubtful, mark):g}", {"decimal": mark}) for mark in (".", ",")
    ]
    text = f"{quoted(doubtful)} in column {quoted(column)} could have a decimal mark or a thousands mark"
    raise Question(text, "give the decimal mark with --decimal point or --decimal comma", replies)


@lru_cache(maxsize=1)
def _file_marks(table: SourceTable) -> set[str]:
    return _evidence(cell for column in table.sample for cell in column[:100])[0]


def _evidence(cells: Iterable[Cell]) -> tuple[set[str], str]:
    """The decimal marks that some cell must be using, and a cell that either would suit."""
    marks, doubtful = set(), ""
    for cell in dict.fromkeys(cells):
        if isinstance(cell, str) and ("." in cell or "," in cell) and len(cell) <= limits.NUMBER_LENGTH:
            suits = [mark for mark in ".," if not math.isnan(_read(cell, mark))]
            if len(suits) == 1:
                marks.add(suits[0])
            elif suits:
                doubtful = doubtful or cell
    return marks, doubtful


def coordinate(cell: Cell, letter_o: Side = "west") -> float:
    """Degrees, with or without minutes, seconds and a hemisphere, or a projected coordinate. Else NaN.

    A lone point or comma is always decimal here, as no coordinate is a whole number of a few thousands.
    """
    if not isinstance(cell, str) or len(cell) > limits.NUMBER_LENGTH:
        return number(cell)
    if _EVERYDAY.fullmatch(cell):
        return float(cell)
    value = number(cell, "," if cell.count(",") == 1 and "." not in cell else ".")
    return _angle(cell, letter_o) if math.isnan(value) else value


def _angle(text: str, letter_o: Side) -> float:
    if negative := _ACCOUNTANTS.fullmatch(text):
        return -coordinate(negative[1] or negative[2])
    match = _ANGLE.fullmatch(text.upper())
    if not match:
        return math.nan
    before, sign, *written, after = match.groups()
    parts = [float(part.replace(",", ".")) for part in written if part]
    if (before and after) or any(part > 60 for part in parts[1:]) or any(part % 1 for part in parts[:-1]):
        return math.nan
    size = sum(part / 60.0**place for place, part in enumerate(parts))
    letter = before or after
    return -size if sign == "-" or letter in ("S", "W") or (letter, letter_o) == ("O", "west") else size


def coordinates(cells: Sequence[Cell], letter_o: Side = "west") -> Floats:
    return np.fromiter((coordinate(cell, letter_o) for cell in cells), float, len(cells))


def meanings_of_o(cells: Iterable[Cell]) -> tuple[Side, ...]:
    """What the hemisphere O can be, given the other cells' letters; nothing, if no cell has it.

    It is east in German and Dutch, which write W for west, and west in the languages that write E for east.
    """
    texts = (cell for cell in cells if isinstance(cell, str) and len(cell) <= limits.NUMBER_LENGTH)
    matches = (_ANGLE.fullmatch(text.upper()) for text in texts if text[:1].isalpha() or text[-1:].isalpha())
    letters = {match[1] + match[6] for match in matches if match}
    if "O" not in letters:
        return ()
    if ("W" in letters) == ("E" in letters):
        return "east", "west"
    return ("east",) if "W" in letters else ("west",)


def readings(cells: Sequence[Cell]) -> Floats:
    """A row of coordinates for each way in which the cells can be read."""
    return np.array([coordinates(cells, side) for side in meanings_of_o(cells) or ("west",)])
