"""A look inside a zipped workbook before it is read.

The reader lays out a sheet's whole rectangle, so one far cell could take all memory.
"""

import io
import re
from dataclasses import dataclass, field
from pathlib import PurePosixPath
from xml.etree.ElementTree import Element

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing import limits
from optiwind_desktop.importing.formats.source import Archive
from optiwind_desktop.importing.formats.xml_stream import attribute, walk

Merge = tuple[tuple[int, int], tuple[int, int]]
"""The row and column of a merged range's first cell, and of its last, counted from 0."""

_FILLED_CELL = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]{1,9})(\d{1,12})["'][^<>]{0,200}(?<!/)>""")
_STRING_COUNT = re.compile(rb"""uniqueCount\s*=\s*["'](\d{1,30})""")


@dataclass
class Survey:
    """What the reader does not tell, or would tell too late. Sheets go by their names."""

    from_1904: bool = False
    refusals: dict[str, InputError] = field(default_factory=dict)
    merges: dict[str, list[Merge]] = field(default_factory=dict)


def survey_xlsx(archive: Archive) -> Survey:
    """Find the sheets that are too large to lay out, and the day from which dates are counted."""
    book = _elements(archive, "xl/workbook.xml")
    survey = Survey(from_1904=any(each.get("date1904") in ("1", "true") for each in book))
    links = _elements(archive, "xl/_rels/workbook.xml.rels")
    targets = {link.get("Id"): PurePosixPath(link.get("Target", "")).name.lower() for link in links}
    sheets = {
        each.get("name", ""): targets.get(attribute(each, "id")) for each in book if each.tag == "sheet"
    }
    for member in archive.names:
        try:
            _check_area(*_xlsx_extent(archive, member))
        except limits.LimitError as error:
            names = [name for name, target in sheets.items() if target == PurePosixPath(member).name.lower()]
            if not names:
                raise
            survey.refusals |= dict.fromkeys(names, error)
    return survey


def survey_ods(archive: Archive) -> Survey:
    """Find the merged cells. Raises InputError for any sheet too large, since all are laid out at once."""
    survey = Survey()
    name = ""
    row = column = width = 0
    row_is_filled = False
    for event, element in walk(io.BytesIO(archive.read("content.xml"))):
        if event == "start":
            if element.tag == "table":
                name = attribute(element, "name")
                row = width = 0
            continue
        if element.tag == "null-date":
            survey.from_1904 = attribute(element, "date-value").startswith("1904")
        elif element.tag in ("table-cell", "covered-table-cell"):
            if (spanned := _times(element, "number-rows-spanned")) > 1:
                survey.merges.setdefault(name, []).append(((row, column), (row + spanned - 1, column)))
            column += _times(element, "number-columns-repeated")
            if len(element) or attribute(element, "value-type"):
                row_is_filled = True
                width = max(width, column)
            for spaces in element.iter("s"):
                limits.check(_times(spaces, "c"), 10_000, "spaces in a row", "save the sheet as CSV")
        elif element.tag == "table-row":
            row += _times(element, "number-rows-repeated")
            if row_is_filled:
                _check_area(width, row)
            column = 0
            row_is_filled = False
            element.clear()
    return survey


def _elements(archive: Archive, member: str) -> list[Element]:
    if member not in archive.names:
        return []
    return [element for event, element in walk(io.BytesIO(archive.read(member))) if event == "start"]


def _times(element: Element, name: str) -> int:
    written = attribute(element, name, "1")
    if not re.fullmatch(r"[0-9]{1,18}", written):
        raise InputError("the workbook is damaged; save it again")
    return int(written)


def _xlsx_extent(archive: Archive, member: str) -> tuple[int, int]:
    """The last column and row that hold anything."""
    letters = {b"A"}
    last_row = 1
    tail = b""
    for chunk in archive.chunks(member):
        if b"<!ENTITY" in tail + chunk:
            raise InputError("the workbook declares XML entities, which are refused; save it again")
        if not tail and (count := _STRING_COUNT.search(chunk[:2000])):
            limits.check(int(count[1]), limits.SHEET_CELLS, "cells", "save the sheet as CSV")
        if cells := _FILLED_CELL.findall(tail + chunk):
            letters.update(column for column, _ in cells)
            last_row = max(last_row, *(int(row) for _, row in cells))
        tail = chunk[-300:]
    return max(map(_column_number, letters)), last_row


def _column_number(letters: bytes) -> int:
    number = 0
    for code in letters.upper():
        number = 26 * number + code - ord("A") + 1
    return number


def _check_area(width: int, height: int) -> None:
    cure = "delete any stray cells far from the table, or save the sheet as CSV"
    limits.check(width * height, limits.SHEET_CELLS, "cells in a sheet", cure)
