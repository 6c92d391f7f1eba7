"""Which column holds the time of day that goes with a date. A duration or a code can look like one."""

import re
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from optiwind_desktop.importing.columns import vocabulary as known
from optiwind_desktop.importing.columns.numbers import number, numbers
from optiwind_desktop.importing.columns.samples import filled, likeness, mostly, other_words
from optiwind_desktop.importing.table import Cell, SourceTable, format_cell
from optiwind_desktop.importing.times.joining import rough_clocks
from optiwind_desktop.importing.times.stamps import DAY, DAYS_ZERO, DOTTED_CLOCK, clock_stamp, stamp

_LONGEST_USUAL_DURATION = 5 * 3600
"""Few fires are reported before this hour, and few responses take longer."""


def is_clock_like_a_date(table: SourceTable, index: int) -> bool:
    """Whether a column that can be read as dates holds times of day."""
    cells = table.sample[index]
    is_undated = mostly(cells, lambda cell: stamp(cell).date in DAYS_ZERO, 1)
    return (is_undated and any(stamp(cell).seconds for cell in cells)) or _is_dotted_clock(table, index)


def _is_dotted_clock(table: SourceTable, index: int) -> bool:
    """Whether cells such as 14.05.22 are times, though some could be dates."""
    cells = table.sample[index]
    name = table.words[index]
    if not mostly(cells, lambda cell: DOTTED_CLOCK.fullmatch(format_cell(cell)), 0.8):
        return False
    if known.CLOCK.search(name) and not known.DATE.search(name):
        return True
    no_seconds = mostly(cells, lambda cell: format_cell(cell).endswith(".00"), 1)
    return no_seconds or not mostly(cells, lambda cell: stamp(cell).date, 0.8)


def clock_beside(table: SourceTable, day: int, dates: Sequence[int]) -> int | None:
    """The time of day of the date in column `day`. `dates` are all the columns of dates."""
    role = known.role_of(table.words[day])
    dated_roles = {known.role_of(table.words[index]) for index in dates}
    ranks = {}
    for index, name in enumerate(table.words):
        own_role = known.role_of(name)
        suits = own_role in (role, known.ANY_EVENT) or (
            min(role, own_role) > 0 and own_role not in dated_roles
        )
        if not suits or index in dates or known.DURATION.search(name) or known.ZONE.search(name):
            continue
        is_named = _is_named_clock(table, index, day)
        is_written = _is_written_clock(table, index)
        if is_written and not is_named and _looks_like_duration(table.sample[index]):
            continue
        if is_written or _is_bare_clock(table, index, day, is_named):
            nearest = max(dates, key=lambda date: likeness(table, date, index), default=day)
            same_event = own_role == role != known.ANY_EVENT
            is_hour_only = not is_written and np.nanmax(numbers(table.sample[index], ",")) <= 24
            ranks[index] = (same_event, nearest == day, not is_hour_only, own_role, is_named)
    best = [index for index, rank in ranks.items() if rank == max(ranks.values())]
    best.sort(key=lambda index: -likeness(table, day, index))
    return _earliest(table, best[:6]) if best else None


def possible_clock(table: SourceTable, day: int) -> int | None:
    """The column after a date, if its unknown heading stands over numbers that all read as HHMM."""
    index = day + 1
    if index == len(table.header):
        return None
    name = table.words[index]
    meanings = (
        known.SIZE,
        known.CODE,
        known.DURATION,
        known.LATER,
        known.YEAR,
        known.NORTHING,
        known.EASTING,
    )
    if any(pattern.search(name) for pattern in meanings):
        return None
    values = numbers(filled(table.sample[index]), ",")
    are_years = ((values > 1900) & (values < 2100)).all()
    if len(set(values)) > 2 and _are_hhmm(values).all() and np.median(values) >= 600 and not are_years:
        return index
    return None


def _is_named_clock(table: SourceTable, index: int, day: int) -> bool:
    """Whether the heading says "time", and nothing more than which event's."""
    name = table.words[index]
    roles = [pattern for pattern, _ in known.TIME_ROLES]
    rest = set(other_words(name, known.CLOCK, known.CLOCK_QUALIFIERS, *roles))
    for word in name.split():
        # A word that is run together, such as "overtime", must be as plain.
        is_compound = known.CLOCK.search(word) and len(known.CLOCK.sub("", word)) > 2
        if is_compound and known.role_of(word) == known.ANY_EVENT and not known.LOCAL_TIME.search(word):
            rest.add(word)
    return bool(known.CLOCK.search(name)) and rest <= set(table.words[day].split())


@lru_cache(maxsize=1024)
def _is_clock_cell(cell: Cell) -> bool:
    read = stamp(cell)
    return read.seconds is not None and (read.date is None or read.date in DAYS_ZERO)


def _is_written_clock(table: SourceTable, index: int) -> bool:
    cells = table.sample[index]
    if known.CLOCK.search(table.words[index]):
        return mostly(cells, lambda cell: _is_clock_cell(cell) or clock_stamp(cell) != stamp(cell))
    return mostly(cells, _is_clock_cell) or _is_dotted_clock(table, index)


def _looks_like_duration(cells: Sequence[Cell]) -> bool:
    """Whether the times are nearly all short, or some are longer than a day."""
    texts = [format_cell(cell) for cell in filled(cells)]
    if any(re.match(r"(2[5-9]|[3-9]\d|\d{3,}):|\d+ days?", text) for text in texts):
        return True
    return len(texts) > 1 and bool(np.nanmedian([*rough_clocks(cells), 0]) < _LONGEST_USUAL_DURATION)


def _is_bare_clock(table: SourceTable, index: int, day: int, is_named: bool) -> bool:
    """Whether numbers such as 1405 or 14.5 are times of day. A heading alone does not make them so."""
    cells = table.sample[index]
    # A shapefile cuts DISCOVERY_DATE and DISCOVERY_TIME to DISCOVERY_ and DISCOVER_1.
    is_cut_twin = re.fullmatch(rf"{re.escape(table.header[day][:8])}_?\d", table.header[index])
    is_event = known.CLOCK.search(table.words[index]) and known.role_of(table.words[index]) >= known.START
    if not (is_named or is_cut_twin or is_event) or not mostly(cells, lambda cell: number(cell, ",") >= 0):
        return False
    values = numbers(cells, ",")
    values = values[(values >= 0) & (values != 9999)]
    if not len(values):
        return False
    if not is_named:
        return bool(_are_hhmm(values).mean() >= 0.9 and values.max() > 366)
    if values.max() <= 24:
        return not re.search(r"\b(hours|hrs|horas|heures|stunden)\b", table.words[index])
    if np.median(values) > 2400:
        return bool((_are_hhmm(values // 100) & (values % 100 < 60)).mean() >= 0.8)
    if any(re.fullmatch(r"0\d{3}", format_cell(cell)) for cell in cells):
        return bool(_are_hhmm(values).mean() >= 0.75)
    role = known.role_of(table.words[index])
    if (values.max() < 100 and role != known.OBSERVATION) or (values.max() < 500 and role == known.RECORD):
        return False
    # Counts of minutes are mostly small, and some end in 60 or more.
    needed = 0.75 if np.median(values) >= 600 else 0.97
    return bool(_are_hhmm(values).mean() >= needed or (values <= 24).mean() >= 0.8)


def _are_hhmm(values: np.ndarray) -> np.ndarray:
    return np.asarray((values % 1 == 0) & (values >= 0) & (values <= 2459) & (values % 100 < 60))


def _earliest(table: SourceTable, clocks: list[int]) -> int:
    """Of times that no heading tells apart, the one that the others follow, perhaps past midnight."""
    seconds = {index: rough_clocks(table.sample[index]) for index in clocks}
    best = clocks[0]
    for index in clocks[1:]:
        lead = (seconds[best] - seconds[index]) % DAY
        if ((lead > 0) & (lead < DAY / 2)).sum() > (lead > DAY / 2).sum():
            best = index
    return best
