"""Spreadsheets: xlsx, and the older xls."""

import io
import re
from collections.abc import Iterator, Sequence
from functools import partial, reduce

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing import limits
from optiwind_desktop.importing.formats.grid import NumberedRow, grid_table
from optiwind_desktop.importing.formats.source import Archive, damaged
from optiwind_desktop.importing.table import SourceTable

_FILLED_CELL = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]{1,9})(\d{1,12})["'][^<>]{0,200}(?<!/)>""")
_STRING_COUNT = re.compile(rb"""uniqueCount\s*=\s*["'](\d{1,30})""")


def is_workbook(archive: Archive) -> bool:
    if "content.xml" in archive.names or "xl/workbook.bin" in archive.names:
        raise InputError("this kind of spreadsheet cannot be imported; save it as xlsx or CSV")
    return "xl/workbook.xml" in archive.names


def check_extent(archive: Archive) -> None:
    """The reader lays out a sheet's whole rectangle, so one far cell could take all memory."""
    for name in archive.names:
        letters, last_row, tail = {b"A"}, 1, b""
        for chunk in archive.chunks(name):
            if b"<!ENTITY" in tail + chunk:
                raise InputError("the workbook declares XML entities, which are refused; save it again")
            if not tail and (count := _STRING_COUNT.search(chunk[:2000])):
                limits.check(int(count[1]), limits.SHEET_CELLS, "cells", "save the sheet as CSV")
            if cells := _FILLED_CELL.findall(tail + chunk):
                letters.update(column for column, _ in cells)
                last_row = max(last_row, *(int(row) for _, row in cells))
            tail = chunk[-300:]
        width = max(reduce(lambda total, code: total * 26 + code - 64, each.upper(), 0) for each in letters)
        cure = "delete any stray cells far from the table, or save the sheet as CSV"
        limits.check(width * last_row, limits.SHEET_CELLS, "cells in a sheet", cure)


def read(file: str, data: bytes) -> list[SourceTable]:
    from python_calamine import CalamineWorkbook

    tables = []
    with damaged("workbook"):
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for name in book.sheet_names:
            cells = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
            if next(_rows(cells), None):
                tables.append(grid_table(file, partial(_rows, cells), part=name))
    if not tables:
        raise InputError("every sheet is empty; give the workbook that holds the fires")
    return tables


def _rows(cells: Sequence[Sequence[object]]) -> Iterator[NumberedRow]:
    for number, row in enumerate(cells, 1):
        if any(not isinstance(cell, str) or cell.strip() for cell in row):
            yield number, row
