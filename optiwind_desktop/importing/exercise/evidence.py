"""What else a file says of its fires: how they looked when reported, and when a crew really arrived."""

import re
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from optiwind_desktop.errors import InputError
from optiwind_desktop.game.priority import PRIORITIES
from optiwind_desktop.importing.columns import vocabulary
from optiwind_desktop.importing.columns.numbers import Floats, decimal_mark, numbers
from optiwind_desktop.importing.columns.weights import amount
from optiwind_desktop.importing.geometry.region import Region
from optiwind_desktop.importing.options import RecordOptions
from optiwind_desktop.importing.records import Records
from optiwind_desktop.importing.row_report import RowReport
from optiwind_desktop.importing.table import SourceTable
from optiwind_desktop.importing.times.instants import read_times
from optiwind_desktop.importing.times.stamps import stamp

# Each is searched in a column's `words`, as those of `vocabulary` are.
_AT_REPORT = re.compile("discover|report|initial|inicial|iniziale|detec|assess|arriv|llegada|chegada")
_SPREAD = re.compile(r"spread|\bros\b|propaga|ausbreitung")
_HEAT = re.compile(r"\bfrp\b|radiative")
_ARRIVAL = (
    re.compile(r"arriv|llegada|chegada|on ?scene|eintreff|ankunft|αφιξ"),
    re.compile(r"interven|initial ?(response|attack)|first ?attack"),
)

_FILLED = 0.5
"""A column counts only if this share of the rows fill it."""

_LATEST_ARRIVAL = 30 * 86_400
"""An arrival more seconds than this after the report is a slip in the file."""


class SeverityColumn(NamedTuple):
    """A column that is larger for a worse fire. A blank is NaN."""

    column: str
    values: Floats


@dataclass(frozen=True)
class FireEvidence:
    """What a file holds beyond each fire's place and time. Each array has an entry for every row."""

    at_report: tuple[SeverityColumn, ...]
    """What was known at or soon after the report."""
    final_size: SeverityColumn | None
    """The fallback, where nothing was."""
    arrivals: SeverityColumn | None
    """Seconds from 1970, UTC."""
    priorities: SeverityColumn | None
    """The file's own, where it uses our names for them: places in `PRIORITIES`, counted from the end."""


def read_evidence(records: Records, weights: Floats, region: Region, options: RecordOptions) -> FireEvidence:
    """Gather the evidence. `weights` are the rows' own, after any merging of satellite pixels."""
    at_report, final_size = _sizes(records, weights, options)
    priorities = None if options.weight else _priorities(records.table)
    return FireEvidence(at_report, final_size, _arrivals(records, region, options), priorities)


def _sizes(
    records: Records, weights: Floats, options: RecordOptions
) -> tuple[tuple[SeverityColumn, ...], SeverityColumn | None]:
    """What was known at the report, or failing that, the final size."""
    table = records.table
    weight_columns = records.columns.weight
    weight = SeverityColumn("+".join(table.header[index] for index in weight_columns), weights)
    if not weight_columns:
        return () if options.weight else _at_report(table, options), None
    name = table.words[weight_columns[0]]
    if _HEAT.search(name) or vocabulary.WEIGHT.search(name):
        return (weight,), None
    if options.weight:  # the user's choice stands, whenever it was known
        if _AT_REPORT.search(name) or not vocabulary.SIZE.search(name):
            return (weight,), None
        return (), weight
    at_report = _at_report(table, options)
    return at_report, None if at_report else weight


def _priorities(table: SourceTable) -> SeverityColumn | None:
    """A column of Critical, High, Medium and Low. Numbers will not do, as 1 may be the top or the bottom."""
    ranks = {priority.name.casefold(): rank for rank, priority in enumerate(reversed(PRIORITIES))}
    for index, name in enumerate(table.words):
        if not vocabulary.PRIORITY.search(name):
            continue
        values = np.array([ranks.get(str(cell).strip().casefold(), np.nan) for cell in table.column(index)])
        if np.isfinite(values).mean() >= _FILLED:
            return SeverityColumn(table.header[index], values)
    return None


def _at_report(table: SourceTable, options: RecordOptions) -> tuple[SeverityColumn, ...]:
    """The first size that was recorded, and the rate of spread, as far as the file has them."""
    named = [(index, name) for index, name in enumerate(table.words) if not vocabulary.NOT_SIZE.search(name)]
    sizes = [index for index, name in named if vocabulary.SIZE.search(name) and _AT_REPORT.search(name)]
    sizes.sort(key=lambda index: not re.search("discover|report|detec", table.words[index]))
    spreads = [index for index, name in named if _SPREAD.search(name)]
    found = []
    for candidates in (sizes, spreads):
        usable = (measure for index in candidates if (measure := _measure(table, index, options.decimal)))
        if measure := next(usable, None):
            found.append(measure)
    return tuple(found)


def _measure(table: SourceTable, index: int, decimal: str) -> SeverityColumn | None:
    """The column's numbers, if most rows have one and they are not all alike."""
    cells = [amount(cell)[0] for cell in table.column(index)]
    try:
        values = numbers(cells, decimal_mark(table, cells, table.header[index], decimal, []))
    except InputError:
        return None
    values = np.where(values >= 0, values, np.nan)
    filled = values[np.isfinite(values)]
    if len(filled) < _FILLED * len(values) or not np.ptp(filled):
        return None
    return SeverityColumn(table.header[index], values)


def _arrivals(records: Records, region: Region, options: RecordOptions) -> SeverityColumn | None:
    table = records.table
    for pattern in _ARRIVAL:
        named = [index for index, name in enumerate(table.words) if pattern.search(name)]
        indices = _time_columns(table, [index for index in named if index not in records.columns.time])
        if not indices:
            continue
        row_report = RowReport(records.row_report.kept.copy())
        columns = replace(records.columns, time=indices)
        try:
            times = read_times(table, columns, options, region.zone, region.middle[0], row_report)
        except InputError:
            continue
        waits = times.instants - records.times.instants
        sound = row_report.kept & (waits >= 0) & (waits <= _LATEST_ARRIVAL)
        if sound.any():
            name = "+".join(table.header[index] for index in indices)
            return SeverityColumn(name, np.where(sound, times.instants, np.nan))
    return None


def _time_columns(table: SourceTable, candidates: list[int]) -> tuple[int, ...]:
    """A column of dates with their times of day, or a column of each."""
    dates = []
    clocks = []
    for index in candidates:
        stamps = [stamp(cell) for cell in table.sample[index] if cell is not None]
        has_dates = 2 * sum(each.date is not None for each in stamps) > len(stamps)
        has_clocks = any(each.seconds for each in stamps)
        if has_dates and has_clocks:
            return (index,)
        if has_dates:
            dates.append(index)
        elif has_clocks:
            clocks.append(index)
    return (dates[0], clocks[0]) if dates and clocks else ()
