"""Spreadsheets: xlsx, ods and the older xls."""

import io
from collections.abc import Iterable
from typing import Any

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing.formats.grid import sheet_tables
from optiwind_desktop.importing.formats.source import Archive, damaged
from optiwind_desktop.importing.formats.workbook_survey import Merge, Survey, survey_ods, survey_xlsx
from optiwind_desktop.importing.table import SourceTable, refused_table

_XLS_1904 = b"\x22\x00\x02\x00\x01\x00"
"""The record by which an xls file says that it counts days from 1904."""


def read_zipped(file: str, archive: Archive) -> list[SourceTable] | None:
    """Read the zip as a workbook, or return None if it is none."""
    if "xl/workbook.bin" in archive.names:
        raise InputError("this is a binary Excel workbook, which cannot be imported; save it as xlsx or CSV")
    if "xl/workbook.xml" in archive.names:
        return _read(file, archive.data, survey_xlsx(archive))
    if "content.xml" in archive.names:
        return _read(file, archive.data, survey_ods(archive))
    return None


def read_xls(file: str, data: bytes) -> list[SourceTable]:
    """Read a workbook in Excel's format of 1997."""
    return _read(file, data, Survey(from_1904=_XLS_1904 in data[:8192]))


def _read(file: str, data: bytes, survey: Survey) -> list[SourceTable]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    tables = []
    with damaged("workbook"):
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for about in book.sheets_metadata:
            if about.typ != SheetTypeEnum.WorkSheet:
                continue
            if about.name in survey.refusals:
                tables.append(refused_table(file, about.name, survey.refusals[about.name]))
                continue
            sheet = book.get_sheet_by_name(about.name)
            cells = sheet.to_python(skip_empty_area=False)
            _fill_merged(cells, survey.merges.get(about.name) or sheet.merged_cell_ranges or ())
            for table in sheet_tables(file, {about.name: cells}):
                table.hidden = about.visible != SheetVisibleEnum.Visible
                table.from_1904 = survey.from_1904
                tables.append(table)
    if not tables:
        raise InputError("every sheet is empty; give the workbook that holds the fires")
    return tables


def _fill_merged(cells: list[list[Any]], merges: Iterable[Merge]) -> None:
    """Repeat a merged cell in each row that it covers, as the reader of the sheet sees it."""
    filled_to: dict[int, int] = {}
    for (top, left), (bottom, _) in sorted(merges):
        if top >= len(cells) or left >= len(cells[top]):
            continue
        # Merges never overlap in a sound file, and a damaged one must not take quadratic time.
        for row in cells[max(top, filled_to.get(left, 0)) + 1 : bottom + 1]:
            row[left] = cells[top][left]
        filled_to[left] = max(bottom, filled_to.get(left, 0))
