"""CSV, TSV and rows pasted from a spreadsheet."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing import limits
from optiwind_desktop.importing.formats import wkt
from optiwind_desktop.importing.formats.grid import NumberedRow, grid_table, is_value
from optiwind_desktop.importing.formats.text import Text
from optiwind_desktop.importing.table import SourceTable, tidy

_SEPARATORS = "\t;|,"
_LONGEST_CELL = 2**26
"""A cell may hold a whole border as WKT."""

_CALL_SIGN = re.compile(r" *[A-Za-z]\d+ *")
"""Such as E1, which could also be read as one degree east."""


def read(file: str, text: Text) -> SourceTable:
    """Read a table of text, whatever parts its cells."""
    csv.field_size_limit(_LONGEST_CELL)
    head = text.head()
    declared = re.match(r'"?sep=(.)"?\s', head, re.IGNORECASE)
    separator = declared[1] if declared and declared[1] in _SEPARATORS else _separator(head)
    limits.check_columns(head.partition("\n")[0].partition("\r")[0].count(separator))
    if text.encoding.startswith("utf-8"):
        # A quick bound, halved since some files have a blank line after each row.
        limits.check_rows(text.data.count(b"\n") // 2)

    def scan() -> Iterator[NumberedRow]:
        reader = csv.reader(text.lines(), delimiter=separator, skipinitialspace=True)
        number = line = 0
        try:
            for number, cells in enumerate(reader, 1):
                if reader.line_num > line + 1:
                    _check_quotes(cells, separator, number)
                line = reader.line_num
                if any(cells) and "".join(cells).strip(" \t\0\x1a\ufeff"):
                    yield number, cells
        except csv.Error as error:
            raise InputError(
                f"row {number + 1} cannot be read ({error}); check its quotation marks"
            ) from None

    return grid_table(file, scan, separator=separator)


def _separator(head: str) -> str:
    """The one that gives the most rows the same width. The comma comes last, as it is also a decimal mark."""

    def evenness(separator: str) -> tuple[float, bool]:
        widths: list[int] = []
        with suppress(csv.Error):
            rows = csv.reader(io.StringIO(head, newline=""), delimiter=separator, skipinitialspace=True)
            widths.extend(len(cells) for cells in islice(filter(any, rows), 200))
        width, count = next(iter(Counter(width for width in widths if width > 1).most_common(1)), (0, 0))
        return count * (1 if width > 2 else 0.6) * (0.8 if separator == "," else 1), width > 2

    best = max(_SEPARATORS, key=evenness)
    return best if evenness(best)[0] else " "


def _check_quotes(cells: list[str], separator: str, number: int) -> None:
    """A cell may hold line breaks, but one that holds whole rows has lost its closing quote."""
    for cell in cells:
        if wkt.START.match(cell):
            continue
        for line in cell.splitlines()[1:4]:
            parts = line.split(separator)
            values = sum(is_value(tidy(part.strip('" '))) for part in parts if not _CALL_SIGN.fullmatch(part))
            if len(parts) >= len(cells) and values >= 3 and re.search(r"\d[.,]\d{2}", line):
                raise InputError(
                    f"row {number} opens a quotation mark that swallows the rows after it; close it"
                )
