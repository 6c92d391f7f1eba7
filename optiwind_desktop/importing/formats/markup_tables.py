"""Tables in HTML and in Excel's old XML. Web sites often offer either under the name .xls."""

import re
from dataclasses import dataclass, field
from html.parser import HTMLParser

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing import limits
from optiwind_desktop.importing.formats.grid import sheet_tables
from optiwind_desktop.importing.formats.source import damaged
from optiwind_desktop.importing.formats.xml_stream import attribute, walk
from optiwind_desktop.importing.table import SourceTable


@dataclass
class _Worksheet:
    """Rows that are filled cell by cell. A cell that spans rows is repeated in each of them."""

    rows: list[list[str]] = field(default_factory=list)
    _spanning: dict[int, tuple[int, str]] = field(default_factory=dict)
    """For a column: the last row that its cell covers, and that cell's text."""
    _cells: int = 0

    def start_row(self) -> None:
        limits.check_rows(len(self.rows) + 1)
        self.rows.append([])
        self._fill_spanned()

    def add(self, text: str, down: int = 1, across: int = 1) -> None:
        if not self.rows:
            self.start_row()
        limits.check_columns(len(self.rows[-1]) + across)
        for each in [text, *[""] * (across - 1)]:
            if down > 1:
                self._spanning[len(self.rows[-1])] = (len(self.rows) + down - 1, each)
            self._append(each)
        self._fill_spanned()

    def _fill_spanned(self) -> None:
        while True:
            last_row, text = self._spanning.get(len(self.rows[-1]), (0, ""))
            if last_row < len(self.rows):
                return
            self._append(text)

    def _append(self, text: str) -> None:
        self._cells += 1
        limits.check(self._cells, limits.SHEET_CELLS, "cells in a sheet", "save the table as CSV")
        self.rows[-1].append(text)


@dataclass
class _OpenTable:
    sheet: _Worksheet = field(default_factory=_Worksheet)
    cell: list[str] | None = None
    spans: tuple[int, int] = (1, 1)

    def end_cell(self) -> None:
        if self.cell is not None:
            self.sheet.add(" ".join("".join(self.cell).split()), *self.spans)
        self.cell = None


class _TableParser(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.tables: list[_OpenTable] = []
        self._open: list[_OpenTable] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "table":
            self._open.append(_OpenTable())
            self.tables.append(self._open[-1])
            limits.check_nesting(len(self._open))
            limits.check(len(self.tables), limits.LAYERS, "tables", "save the one you need as CSV")
        elif self._open and tag in ("tr", "td", "th"):
            table = self._open[-1]
            table.end_cell()  # HTML lets a cell go unclosed
            if tag == "tr":
                table.sheet.start_row()
            else:
                table.cell = []
                given = dict(attrs)
                table.spans = (_count(given.get("rowspan"), 1), _count(given.get("colspan"), 1))
        elif tag in ("br", "p", "div"):
            self.handle_data(" ")

    def handle_endtag(self, tag: str) -> None:
        if self._open and tag in ("table", "tr", "td", "th"):
            self._open[-1].end_cell()
            if tag == "table":
                self._open.pop()

    def handle_data(self, data: str) -> None:
        if self._open and self._open[-1].cell is not None:
            self._open[-1].cell.append(data)


def read_html(file: str, text: str) -> list[SourceTable]:
    """Read each table of a web page."""
    parser = _TableParser()
    with damaged("web page"):
        parser.feed(text)
        parser.close()
    for table in parser.tables:
        table.end_cell()
    sheets = {f"Table {number}": table.sheet.rows for number, table in enumerate(parser.tables, 1)}
    if tables := sheet_tables(file, sheets):
        return tables
    raise InputError("this is a web page with no table in it; download the data itself")


def read_spreadsheet_xml(file: str, text: str) -> list[SourceTable]:
    """Read each sheet of an "XML Spreadsheet 2003"."""
    sheets = {}
    sheet = _Worksheet()
    for event, element in walk(text):
        # An index, counted from 1, skips over empty rows or cells.
        index = _count(attribute(element, "Index"), 0)
        if event == "start" and element.tag == "Worksheet":
            sheet = _Worksheet()
            sheets[attribute(element, "Name")] = sheet.rows
        elif event == "start" and element.tag == "Row":
            limits.check_rows(index)
            for _ in range(max(1, index - len(sheet.rows))):
                sheet.start_row()
        elif event == "end" and element.tag == "Cell" and sheet.rows:
            while len(sheet.rows[-1]) < index - 1:
                sheet.add("")
            data = element.find("Data")
            content = "" if data is None else "".join(data.itertext())
            # A time of day alone is written on this date.
            content = content.removeprefix("1899-12-31T")
            down = _count(attribute(element, "MergeDown"), 0)
            across = _count(attribute(element, "MergeAcross"), 0)
            sheet.add(content, down + 1, across + 1)
        elif event == "end" and element.tag == "Row":
            element.clear()
    if tables := sheet_tables(file, sheets):
        return tables
    raise InputError("every sheet is empty; give the workbook that holds the fires")


def _count(text: str | None, least: int) -> int:
    return max(least, int(text)) if text and re.fullmatch(r"[0-9]{1,9}", text) else least
