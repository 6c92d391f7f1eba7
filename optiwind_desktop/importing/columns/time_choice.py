"""Which columns say when a fire was reported, judged by their headings and by the order of their times."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from optiwind_desktop.importing.columns import vocabulary as known
from optiwind_desktop.importing.columns.clock_choice import clock_beside, is_clock_like_a_date, possible_clock
from optiwind_desktop.importing.columns.numbers import Floats, number
from optiwind_desktop.importing.columns.samples import FoundColumn, filled, mostly, named, option_for
from optiwind_desktop.importing.options import DateOrder, Question, QuestionReply, quoted, quoted_list
from optiwind_desktop.importing.table import Cell, SourceTable, format_cell
from optiwind_desktop.importing.times.date_order import likely_order
from optiwind_desktop.importing.times.joining import date_from_parts, rough_clocks
from optiwind_desktop.importing.times.plain_dates import has_one_time_of_day
from optiwind_desktop.importing.times.stamps import DAY, Stamp, midnight, stamp
from optiwind_desktop.importing.times.zones import named_zone

_MOST_TRIED = 16
_PAPERWORK = 1.5 * DAY
"""A "report" that is typically this long after the discovery is a form that was filed afterwards."""

_SAME_FIRE = 30 * DAY
"""A date that is typically further than this from another is about something else, such as a permit."""


@dataclass(frozen=True, eq=False)
class _Moment:
    """One event in each sampled row: a date, perhaps with a time of day. Blanks are NaN."""

    columns: tuple[int, ...]
    role: int
    days: Floats
    seconds: Floats

    @property
    def fullness(self) -> float:
        return float(np.isfinite(self.days).mean())

    @property
    def is_timed(self) -> bool:
        return bool((self.seconds > 0).any())

    def after(self, other: "_Moment") -> Floats:
        """By how many seconds it follows the other, in the rows that have both."""
        gaps = self.days - other.days
        if self.is_timed and other.is_timed:
            gaps = gaps + np.nan_to_num(self.seconds - other.seconds)
        return np.asarray(gaps[np.isfinite(gaps)])


@lru_cache(maxsize=1)
def find_time(table: SourceTable) -> FoundColumn:
    """The columns of the best start that most rows fill."""
    moments = _moments(table)
    if not moments:
        return FoundColumn()
    starts = _starts(moments)
    best = _best(starts)
    rivals = [each for each in starts if each is not best and _is_rival(each, best)]
    if not best.is_timed:
        best = _best([each for each in starts if _gives_time_to(each, best)] or [best])
    others = [each for each in starts if each is not best and each.role >= known.START]
    spare = [each for each in others if each.is_timed or not best.is_timed]
    return FoundColumn(
        best.columns,
        notes=_notes(table, best, rivals),
        doubt=_order_doubt(table, best, rivals) or _clock_doubt(table, best),
        spare=_best(spare).columns if spare else (),
    )


def find_zone(table: SourceTable) -> int | None:
    """The column that gives each row's time zone."""
    for index, name in enumerate(table.words):
        cells = [format_cell(cell)[:40] for cell in filled(table.sample[index])[:60]]
        if not cells:
            continue
        if known.ZONE.search(name) and name not in ("zone", "offset"):
            is_zone = re.search("time|tz|fus|hora|zeit|utc|gmt", name) and _share_of_zones(cells) >= 0.5
        elif name in ("zone", "offset"):
            # It may be a UTM zone, or a fire zone such as West.
            is_code = any(cell.isdecimal() for cell in cells) or {cell.upper() for cell in cells} == {"WEST"}
            is_zone = not is_code and _share_of_zones(cells) >= 0.9
        else:
            is_spelt = all(
                re.fullmatch(r"[A-Z]\w+/[A-Z][\w/-]+|(UTC|GMT)([-+][\d:]+)?", cell) for cell in cells
            )
            is_zone = is_spelt and _share_of_zones(cells) == 1
        if is_zone:
            return index
    return None


def _share_of_zones(cells: Sequence[str]) -> float:
    return sum(named_zone(cell, 0) is not None for cell in cells) / len(cells)


def _moments(table: SourceTable) -> list[_Moment]:
    dates = [index for index in range(len(table.header)) if _is_date(table, index)]
    dates.sort(key=lambda index: -known.role_of(table.words[index]))
    dates = dates[:_MOST_TRIED]
    stamps = {index: [stamp(cell) for cell in table.sample[index]] for index in dates}
    order = likely_order([each for column in stamps.values() for each in column])
    moments = [_dated_moment(table, index, stamps[index], dates, order) for index in dates]
    if spread := _spread_moment(table, dates):
        moments.append(spread)
    return moments


def _is_date(table: SourceTable, index: int) -> bool:
    name = table.words[index]
    cells = table.sample[index]
    if known.LATITUDE.search(name) or known.LONGITUDE.search(name):  # 40 12 36 is not a date there
        return False
    if not mostly(cells, lambda cell: stamp(cell).date) or is_clock_like_a_date(table, index):
        return False
    if not mostly(cells, lambda cell: number(cell) > 0):
        return True
    # A serial number, a cost or a duration can look like a count of days or seconds.
    if known.CODE.search(name) or known.DURATION.search(name) or known.SIZE.search(name):
        return False
    if not known.DATE.search(name) and mostly(
        cells, lambda cell: number(cell) % 1 == 0 and number(cell) < 240_000, 1
    ):
        return bool(known.role_of(name) > known.RECORD and not known.CLOCK.search(name))  # else HHMMSS
    is_named = known.DATE.search(name) or known.CLOCK.search(name) or "creat" in name
    return bool(is_named) or known.role_of(name) > known.RECORD


def _days(stamps: Sequence[Stamp], order: DateOrder) -> Floats:
    return np.array([midnight(each.date, order) if each.date else math.nan for each in stamps])


def _dated_moment(
    table: SourceTable, index: int, stamps: list[Stamp], dates: list[int], order: DateOrder
) -> _Moment:
    role = known.role_of(table.words[index])
    days = _days(stamps, order)
    own = np.array([math.nan if each.seconds is None else each.seconds for each in stamps])
    timed = own[own > 0]
    is_dummy = len(timed) <= 0.2 * np.isfinite(days).sum()
    if is_dummy or has_one_time_of_day(stamps):
        clock = clock_beside(table, index, dates)
        if clock is not None:
            beside = rough_clocks(table.sample[clock])
            repeats_the_hour = (beside // 3600 == own // 3600).mean() > 0.8
            if is_dummy or not repeats_the_hour:
                if role == known.ANY_EVENT:
                    role = known.role_of(table.words[clock])
                return _Moment((index, clock), role, days, beside)
    if not is_dummy and has_one_time_of_day(stamps) and len(set(days[np.isfinite(days)])) > 2:
        own = own * math.nan
    return _Moment((index,), role, days, own)


def _spread_moment(table: SourceTable, dates: list[int]) -> _Moment | None:
    """A date that is spread over columns of year, month, day, hour and minute."""

    def first(pattern: re.Pattern[str], low: float, high: float) -> list[int]:
        def fits(cell: Cell) -> bool:
            return low <= number(cell) <= high or (pattern is known.MONTH and format_cell(cell).isalpha())

        for index in named(table, pattern):
            name = table.words[index]
            if known.role_of(name) > 0 and "duration" not in name and mostly(table.sample[index], fits):
                return [index]
        return []

    year = first(known.YEAR, 1900, 2200)
    date = first(known.MONTH, 1, 12) + first(known.DAY, 1, 31)
    if len(date) < 2:
        date = first(known.DAY_OF_YEAR, 1, 366)
    if not (year and date):
        return None
    parts = zip(*(table.sample[index] for index in year + date), strict=True)
    days = _days([date_from_parts(*row) for row in parts], "ymd")
    clock = first(known.HOUR, 0, 24) + first(known.MINUTE, 0, 59)
    if len(clock) < 2:
        beside = clock_beside(table, date[-1], dates)
        clock = [] if beside is None else [beside]
    seconds = rough_clocks(*(table.sample[index] for index in clock)) if clock else days * math.nan
    return _Moment((*year, *date, *clock), known.ANY_EVENT, days, seconds)


def _starts(moments: list[_Moment]) -> list[_Moment]:
    """Those that can be a fire's beginning. An ending is one only where there is nothing else."""
    starts = [each for each in moments if each.role > 0 and each.fullness] or moments
    fullest = max(each.fullness for each in starts)
    starts = [each for each in starts if each.fullness >= 0.6 * fullest]
    sighted = [each for each in starts if each.role >= known.DISCOVERY]
    return [
        each for each in starts if not any(_typical(each.after(other)) > _PAPERWORK for other in sighted)
    ] or starts


def _typical(gaps: Floats) -> float:
    return float(np.median(gaps)) if len(gaps) else 0.0


def _is_rival(one: _Moment, other: _Moment) -> bool:
    """Whether their headings give no ground to prefer either."""
    if one.role == other.role:
        return True
    vague = {one.role, other.role} == {known.ANY_EVENT, known.RECORD}
    return vague and abs(_typical(one.after(other))) < _SAME_FIRE


def _best(moments: Sequence[_Moment]) -> _Moment:
    """The best named; of those alike, the earliest."""
    best, *others = sorted(moments, key=lambda each: (-each.role, -each.fullness, not each.is_timed))
    for other in others:
        if not _is_rival(other, best):
            continue
        gaps = best.after(other)
        if _is_fixed(best) != _is_fixed(other) and abs(_typical(gaps)) > DAY:
            best = other if _is_fixed(best) else best
        elif (gaps > 0).sum() > (gaps < 0).sum():
            best = other
    return best


def _is_fixed(moment: _Moment) -> bool:
    """Whether every row has the same moment, as for the opening of the season."""
    instants = moment.days + np.nan_to_num(moment.seconds)
    return len(instants) > 2 and len(set(instants[np.isfinite(instants)])) == 1


def _gives_time_to(timed: _Moment, untimed: _Moment) -> bool:
    """Whether a moment with a time of day is on the same date as a better one without."""
    same_day = timed.after(untimed) == 0
    # Under a heading that says nothing, one later date is enough to mark an ending.
    needed = 1 if timed.role == known.ANY_EVENT else 0.5
    return timed.is_timed and len(same_day) > 0 and same_day.mean() >= needed


def _notes(table: SourceTable, best: _Moment, rivals: list[_Moment]) -> tuple[str, ...]:
    name = quoted(option_for(table, best.columns))
    if best.role < 0:
        return (f"No start time was found, so {name} is used, though it may be much later.",)
    later = [each for each in rivals if each is not best and each.after(best).any()]
    if later and best.role <= known.RECORD:
        others = quoted_list([option_for(table, each.columns) for each in later], 3)
        return (f"No heading says when a fire was reported. {name} is used, and not {others}.",)
    return ()


def _order_doubt(table: SourceTable, best: _Moment, rivals: list[_Moment]) -> Question | None:
    """A question, if no heading names the start and neither of two columns is regularly the earlier."""
    if not 0 < best.role <= known.RECORD:
        return None
    for rival in rivals:
        gaps = rival.after(best)
        if len(gaps) and (gaps < 0).mean() > 0.25 and not _is_fixed(rival):
            names = [option_for(table, each.columns) for each in (best, rival)]
            return Question(
                f"either {quoted(names[0])} or {quoted(names[1])} could be when each fire was reported",
                "name one with --time",
                [QuestionReply(name, {"time": name}) for name in names],
            )
    return None


def _clock_doubt(table: SourceTable, best: _Moment) -> Question | None:
    """A question, if a date with no time of day is followed by numbers that could be one."""
    clock = None if best.is_timed else possible_clock(table, best.columns[-1])
    if clock is None:
        return None
    alone = option_for(table, best.columns)
    both = option_for(table, (*best.columns, clock))
    example = format_cell(filled(table.sample[clock])[0])
    return Question(
        f"column {quoted(table.header[clock])} holds numbers such as {example}, which could be times of day",
        f"say which with --time {quoted(both, 200)} or --time {quoted(alone, 200)}",
        [
            QuestionReply("They are times of day", {"time": both}),
            QuestionReply("They are something else", {"time": alone}),
        ],
    )
