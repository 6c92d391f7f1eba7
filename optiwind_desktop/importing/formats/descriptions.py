"""Fields that a feed or a balloon has laid out inside one text, as a table or as "label: value" lines."""

import html
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from optiwind_desktop.importing import limits
from optiwind_desktop.importing.table import Cell, SourceTable, distinct, tidy

_DESCRIPTION = re.compile(r"descri\w*|desc|cmt|summary|content|popup ?(info|content)?|details|beschreibung")
_INLINE_TAG = re.compile(r"</?(?:a|b|i|u|em|strong|span|font)\b[^<>]*>", re.IGNORECASE)
_TABLE_ROW = re.compile(r"<t[dh][^<>]*>([^<>]{1,60})</t[dh]>\s*<td[^<>]*>([^<>]{0,200})</td>", re.IGNORECASE)
_LINE_END = re.compile(r"<[^<>]*>|[;|](?= *[^\W\d][^:=;|\n]{0,40}[:=])|,(?= +[^\W\d][^:=,\d\n]{0,30}:)")
_LABELLED = re.compile(r"^[ \t]*([^\W\d][^:=\n]{0,40})(?<!\d)[:=](?!//)(.{1,200})$", re.MULTILINE)


def with_described_fields(table: SourceTable) -> SourceTable:
    """The table, with a column added for each label that many of its descriptions have."""
    for index, name in enumerate(table.words):
        if _DESCRIPTION.fullmatch(name) and (labels := _common_labels(table, index)):
            return _extended(table, index, labels)
    return table


def _common_labels(table: SourceTable, index: int) -> list[str]:
    cells = table.sample[index]
    counts = Counter(label for cell in cells for label in _fields(cell))
    labels = [label for label, count in counts.items() if 5 * count >= len(cells)]
    if "when" in table.header:  # a placemark's own time is exact, and its balloon only repeats it
        labels = [label for label in labels if not re.search("date|time", label, re.IGNORECASE)]
    return [label for label in labels if label not in table.header][: limits.COLUMNS - len(table.header)]


def _extended(table: SourceTable, source: int, labels: list[str]) -> SourceTable:
    width = len(table.header)

    def split(cells: Sequence[Cell], wanted: Sequence[str]) -> list[list[Cell]]:
        rows = [_fields(cell) for cell in cells]
        return [[tidy(row.get(label)) for row in rows] for label in wanted]

    def fetch(indices: Sequence[int]) -> list[list[Cell]]:
        own = [index for index in indices if index < width]
        added = [index for index in indices if index >= width]
        columns = dict(zip(own, table.columns(own), strict=True))
        if added:
            wanted = [labels[index - width] for index in added]
            columns.update(zip(added, split(table.column(source), wanted), strict=True))
        return [columns[index] for index in indices]

    sample = [*table.sample, *split(table.sample[source], labels)]
    return replace(table, header=distinct([*table.header, *labels]), sample=sample, fetch=fetch)


def _fields(cell: Cell) -> dict[str, str]:
    if not isinstance(cell, str):
        return {}
    plain = _INLINE_TAG.sub("", cell[:20_000])
    pairs = _TABLE_ROW.findall(plain) or _LABELLED.findall(_LINE_END.sub("\n", _unescaped(plain)))
    fields: dict[str, str] = {}
    for label, value in pairs:
        fields.setdefault(_unescaped(label).strip().rstrip(":"), _unescaped(value))
    return fields


def _unescaped(text: str) -> str:
    return html.unescape(re.sub(r"&#\d{9,};?", "", text))
