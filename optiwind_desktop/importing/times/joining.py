"""Dates and times of day that are spread over several columns."""

import math
import re
from collections.abc import Sequence
from datetime import datetime, timedelta
from enum import Enum

import numpy as np

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing.columns import vocabulary
from optiwind_desktop.importing.columns.numbers import Floats, number, numbers
from optiwind_desktop.importing.options import quoted
from optiwind_desktop.importing.table import Cell, SourceTable, format_cell, words
from optiwind_desktop.importing.times.stamps import (
    DAY,
    NOTHING,
    Stamp,
    Written,
    clock_stamp,
    month_number,
    stamp,
)


class _Style(Enum):
    """What a bare number in a column of times means, in the words of a note."""

    HHMM = "minutes past midnight, 7 being 00:07"
    HHMMSS = "hours, minutes and seconds"
    HOURS = "hours"
    HOURS_DOT_MINUTES = "hours.minutes"
    FRACTIONS = "fractions of a day"


def read_dates(table: SourceTable, indices: Sequence[int]) -> tuple[list[Stamp], Sequence[int]]:
    """Each row's date, from the first of the columns or the first few, and the columns that remain."""
    cells = table.columns(indices)
    first = numbers(table.sample[indices[0]], ".")
    used = 1
    if len(cells) > 1 and ((first >= 1900) & (first < 2200)).any():
        used = 2 if vocabulary.DAY_OF_YEAR.search(table.words[indices[1]]) else 3
    if not used <= len(cells) <= used + 2:
        raise InputError("give the time as DATE, DATE+TIME, or YEAR+MONTH+DAY+HOUR+MINUTE")
    if used > 1:
        return [date_from_parts(*parts) for parts in zip(*cells[:used], strict=True)], indices[used:]
    known = {cell: stamp(_from_1900(cell) if table.from_1904 else cell) for cell in set(cells[0])}
    return [known[cell] for cell in cells[0]], indices[used:]


def _from_1900(cell: Cell) -> Cell:
    """A count of days from 1904 as one from 1900."""
    return cell + 1462 if isinstance(cell, float) and 8_000 <= cell < 78_000 else cell


def date_from_parts(year: Cell, *rest: Cell) -> Stamp:
    """A year, then a month and a day, or a day of the year."""
    parts = [number(year), *(month_number(words(format_cell(cell))) or number(cell) for cell in rest)]
    if not all(0 < part < 2200 and part % 1 == 0 for part in parts):
        return NOTHING
    if len(parts) == 3:
        return Stamp(Written(int(parts[0]), int(parts[1]), int(parts[2])))
    day = datetime(int(parts[0]), 1, 1) + timedelta(days=parts[1] - 1)
    return stamp(day.date()) if day.year == parts[0] else NOTHING


def read_clocks(columns: Sequence[Sequence[Cell]], name: str, notes: list[str]) -> list[Stamp]:
    """Times of day, from one column called `name`, or from one of hours and one of minutes."""
    if len(columns) == 2:
        hours, minutes = (numbers(column, ".").tolist() for column in columns)
        return [_clock(hour, minute) for hour, minute in zip(hours, minutes, strict=True)]
    values = {cell: number(cell, ",") for cell in set(columns[0])}
    bare = {cell: value for cell, value in values.items() if 0 <= value <= 235_959}
    known = {cell: clock_stamp(cell) for cell in values.keys() - bare.keys()}
    if bare:
        style = _style(bare, name)
        if 1 < max(bare.values()) <= 24:  # small numbers suit more than one style, so say which
            notes.append(f"Column {quoted(name)} is read as {style.value}.")
        known |= {cell: _bare_clock(value, style) for cell, value in bare.items()}
    return [known[cell] for cell in columns[0]]


def rough_clocks(*columns: Sequence[Cell]) -> Floats:
    """Seconds from midnight, or NaN, near enough to tell which of two columns is the earlier."""
    try:
        clocks = read_clocks(columns, "hour", [])
    except InputError:
        return numbers(columns[0], ",") * 3600
    return np.array([math.nan if each.seconds is None else each.seconds for each in clocks])


def _clock(hours: float, minutes: float) -> Stamp:
    is_time = 0 <= hours <= 24 and hours % 1 == 0 and 0 <= minutes < 60
    return Stamp(None, round(hours * 3600 + minutes * 60)) if is_time else NOTHING


def _bare_clock(value: float, style: _Style) -> Stamp:
    match style:
        case _Style.HHMM:
            return _clock(*divmod(value, 100))
        case _Style.HHMMSS:
            return _clock(value // 10_000, value // 100 % 100 + value % 100 / 60)
        case _Style.HOURS:
            return _clock(value // 1, value % 1 * 60)
        case _Style.HOURS_DOT_MINUTES:
            return _clock(value // 1, round(value % 1 * 100))
        case _Style.FRACTIONS:
            return Stamp(None, round(value * DAY))


def _style(bare: dict[Cell, float], name: str) -> _Style:
    """What a bare number means is judged from the whole column."""
    values = np.array(list(bare.values()))
    fractions = np.round(values % 1, 6)
    if np.median(values) > 2400 and (values != 9999).any():
        return _Style.HHMMSS
    is_padded = any(isinstance(cell, str) and re.fullmatch(r"\d{4}", cell) for cell in bare)
    if values.max() >= 25 or is_padded or re.search("acq|hhmm", name, re.IGNORECASE):
        return _Style.HHMM
    if not fractions.any():
        return _Style.HOURS if vocabulary.HOUR.search(words(name)) or len(values) > 2 else _Style.HHMM
    if values.max() <= 1:
        return _Style.FRACTIONS
    if (fractions > 0.595).any():
        return _Style.HOURS
    is_written_so = all(isinstance(cell, str) and re.fullmatch(r"\d\d?[.,]\d\d", cell) for cell in bare)
    # Of so many decimal hours, some would have passed .59.
    if is_written_so or len(set(fractions)) >= 8:
        return _Style.HOURS_DOT_MINUTES
    example = next(format_cell(cell) for cell, value in bare.items() if value % 1)
    raise InputError(
        f"{quoted(example)} in column {quoted(name)} could be decimal hours, or hours and minutes; "
        "write the times as 14:30"
    )
