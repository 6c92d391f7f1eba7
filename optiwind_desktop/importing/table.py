"""The one shape that every format is read into: named columns, numbered rows, and perhaps geometry."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, time, timedelta
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing import limits
from optiwind_desktop.importing.columns.headings import spelt_out
from optiwind_desktop.importing.options import quoted, quoted_list

Cell: TypeAlias = str | float | date | time | timedelta | None
Shape: TypeAlias = Any
"""A shapely geometry."""

SAMPLE = 400

_PLAIN_FORMS = {0x2212: "-", 0xFEFF: "", 0x200B: ""} | {
    code: chr(code - 0xFEE0) for code in range(0xFF0B, 0xFF1B)
}
"""A true minus sign, invisible marks, and the wide digits of East Asian keyboards."""

_BLANKS = {
    "", "null", "none", "nan", "nat", "na", "n/a", "#n/a", "<null>", "-", "--", "?", "\\n", "nd", "s/i",
}  # fmt: skip


class GuessedEncoding(NamedTuple):
    """A code page that the file did not state, the bytes that suggested it, and a way to try another."""

    name: str
    data: bytes
    reread: Callable[[str], "SourceTable"]


@dataclass(eq=False)
class SourceTable:
    """One sheet or layer of the user's file.

    Columns are fetched when asked for, since a national file has hundreds that nobody needs.
    """

    file: str
    header: list[str]
    rows: Sequence[int]
    """Each row's number as the user's spreadsheet shows it. Features count from 1."""
    sample: list[list[Cell]]
    """For each column, the cells of a few hundred rows from all over the file."""
    fetch: Callable[[Sequence[int]], list[list[Cell]]]
    part: str = ""
    """The name of the sheet or layer."""
    shapes: Sequence[Shape | None] = ()
    crs: str = ""
    faults: Mapping[int, str] = field(default_factory=dict)
    """Why a row, by its index, could not be read."""
    groups: Mapping[int, str] = field(default_factory=dict)
    """The heading that stands over a column and its neighbours."""
    titles: str = ""
    """The text above the header."""
    semicolons: bool = False
    """Whether semicolons part the cells, as they do where a point may mark thousands."""
    notes: list[str] = field(default_factory=list)
    hidden: bool = False
    """Whether the spreadsheet hides the sheet."""
    from_1904: bool = False
    """Whether a date given as a bare number counts days from 1904, as old Macs did."""
    guessed_encoding: GuessedEncoding | None = None
    refusal: InputError | None = None
    """Why the sheet or layer could not be read. It is then empty."""
    _fetched: dict[int, list[Cell]] = field(default_factory=dict, init=False)

    def check_is_read(self) -> None:
        """Raise the table's refusal, if it has one."""
        if self.refusal:
            raise InputError(f"{self.part}: {self.refusal}" if self.part else str(self.refusal))

    def columns(self, indices: Sequence[int]) -> list[list[Cell]]:
        """Every cell of these columns, in one pass over the file."""
        if missing := sorted(set(indices) - self._fetched.keys()):
            self._fetched.update(zip(missing, self.fetch(missing), strict=True))
        return [self._fetched[index] for index in indices]

    def column(self, index: int) -> list[Cell]:
        """Every cell of one column."""
        return self.columns([index])[0]

    @cached_property
    def words(self) -> list[str]:
        """Each heading as plain lower-case words, with those that were abbreviated or cut spelt out."""
        return [spelt_out(name, words(name)) for name in self.header]

    def find(self, name: str) -> int:
        """The column of that name, whatever its case and accents, or with that spreadsheet letter."""
        index = self._index(name)
        if index is None:
            raise InputError(
                f"there is no column {quoted(name)}; choose among {quoted_list(self.header, 40)}"
            )
        return index

    def find_all(self, names: str) -> tuple[int, ...]:
        """The columns of "A+B". A plus sign may also be part of a name."""
        pieces = names.split("+")
        found = []
        while pieces:
            ends = range(len(pieces), 1, -1)
            end = next((end for end in ends if self._index("+".join(pieces[:end])) is not None), 1)
            found.append(self.find("+".join(pieces[:end])))
            pieces = pieces[end:]
        return tuple(found)

    def _index(self, name: str) -> int | None:
        letters = [column_letter(index) for index in range(len(self.header))]
        squashed = [words(heading).replace(" ", "") or "\0" for heading in self.header]
        wanted = words(name).replace(" ", "")
        for key, among in ((name.strip(), self.header), (wanted, squashed), (name.strip(), letters)):
            if key in among:
                return among.index(key)
        return None


def feature_table(
    file: str,
    records: Sequence[Mapping[str, Cell]],
    shapes: Sequence[Shape | None],
    crs: str = "",
    faults: Mapping[int, str] | None = None,
) -> SourceTable:
    """A table of features, which need not all have the same properties."""
    limits.check_rows(len(records))
    keys = list(dict.fromkeys(key for record in records for key in record))
    limits.check_columns(len(keys))
    spread = records[:: len(records) // SAMPLE + 1]
    return SourceTable(
        file,
        header=distinct(keys),
        rows=range(1, len(records) + 1),
        sample=[[tidy(record.get(key)) for record in spread] for key in keys],
        fetch=lambda indices: [[tidy(record.get(keys[index])) for record in records] for index in indices],
        shapes=shapes if any(shape is not None for shape in shapes) or faults else (),
        crs=crs,
        faults=faults or {},
    )


def refused_table(file: str, part: str, refusal: InputError) -> SourceTable:
    """An empty table that stands for a sheet or layer that could not be read."""
    return SourceTable(file, [], (), [], lambda indices: [], part, refusal=refusal)


def tidy(value: object) -> Cell:
    """A cell without padding, and None for each way of writing nothing."""
    if isinstance(value, str):
        text = value.strip()
        if not text.isascii():
            text = text.encode(errors="replace").decode().translate(_PLAIN_FORMS).strip()
        elif text.startswith('="') and text.endswith('"'):  # a spreadsheet's way to keep leading zeros
            text = text[2:-1]
        return None if len(text) < 7 and text.lower() in _BLANKS else text
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        if value != value:
            return None
        return float(value) if abs(value) <= limits.LARGEST_NUMBER else "too large"
    return value if isinstance(value, date | time | timedelta) else None


def format_cell(cell: Cell) -> str:
    """A cell as text. A whole number has no decimal point."""
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return "" if cell is None else str(cell)


def words(name: str) -> str:
    """A name as plain lower-case words: "FireDiscovery_Año2" gives "fire discovery ano 2"."""
    bare = "".join(c for c in unicodedata.normalize("NFKD", name[:200]) if not unicodedata.combining(c))
    parted = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|(?<=\D)(?=\d)|(?<=\d)(?=\D)", " ", bare)
    return " ".join(re.findall(r"[^\W_]+", parted.casefold()))


def distinct(names: Iterable[str]) -> list[str]:
    """Column names, with the blank ones lettered and the repeats numbered."""
    seen: Counter[str] = Counter()
    header = []
    for index, written in enumerate(names):
        name = " ".join(written.encode(errors="replace").decode().split()) or f"Column {column_letter(index)}"
        seen[name] += 1
        header.append(name if seen[name] == 1 else f"{name} ({seen[name]})")
    return header


def column_letter(index: int) -> str:
    """A spreadsheet's name for a column: A for 0, and AA for 26."""
    last = chr(ord("A") + index % 26)
    return last if index < 26 else column_letter(index // 26 - 1) + last
