"""One cell as a date, a time of day and a zone, with the order of day and month left open."""

import math
import re
from datetime import date, datetime, time, timedelta
from functools import lru_cache
from typing import NamedTuple

from optiwind_desktop.importing.columns import vocabulary
from optiwind_desktop.importing.columns.numbers import number
from optiwind_desktop.importing.options import DateOrder
from optiwind_desktop.importing.table import Cell, words

DAY = 86_400
EPOCH = datetime(1970, 1, 1)
_SPREADSHEET_1970 = 25_569
_JULIAN_1970 = 2_440_587.5

_ISO = re.compile(r"(\d{4}[-/]\d\d[-/]\d\d)[T ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?(Z|\+00)?")
_CLOCK = re.compile(
    r"(?<![\d+])(?<!\b\d\d:)(?P<hour>\d{1,2})"
    r"(?:(?::| ?[hH] ?)(?P<minute>\d\d)(?:[:m](?P<second>\d\d(?:[.,]\d+)?)s?)?"
    r"|[hH]\b|(?= ?[aApP]\.? ?[mM]\b))"
    r"(?: ?(?P<half>[aApP])\.? ?[mM]\b\.?| ?(?:hrs?|h|Uhr)\b)?"
    r" ?(?P<zone>(?:UTC|GMT)? ?[-+]\d{1,2}(?::?\d\d)?(?![-/.\d])|[A-Za-z]+/[A-Za-z_/]+|[A-Z]{2,5}\b|[zZ]\b)?"
)
_RUN_TOGETHER = re.compile(
    r"(\d{8}[T _]?|\S{6,11}[T ])([0-2]\d)\.?([0-5]\d)(?:\.?([0-5]\d))?( ?[A-Z]{1,5}|[-+][\d:]+)?"
)
DOTTED_CLOCK = re.compile(r"([01]?\d|2[0-4])\.([0-5]\d)\.([0-5]\d)(?:[.,]\d+)?")
_DOTTED_AFTER_DATE = re.compile(
    r"(.{6,}?[ T_-])([0-2]?\d)\.([0-5]\d)(?:\.([0-5]\d)(?:[.,]\d+)?)?"
    r"( ?[A-Za-z][A-Za-z. ]{0,5}| ?[-+][\d:]+)?"
)
_LOOSE_CLOCK = re.compile(
    r"(?:(?:ore|klo?\.?) ?)?([0-2]?\d)[.,;-]?([0-5]\d)(?:[.-]([0-5]\d)(?:[.,]\d+)?)?"
    r"( ?[A-Za-z][A-Za-z. ]{0,5})?"
)
_NUMERIC_DATE = re.compile(r"(\d{1,4}) ?[-/. ] ?(\d{1,2}) ?[-/. ] ?(\d{1,4})|(\d{4})(\d\d)(\d\d)")
_FILLERS = {"de", "del", "of", "at", "a", "as", "le", "la", "las", "um", "st", "nd", "rd", "th", "er", "t"}
_FILLERS |= {"ore", "alle", "kl", "klo", "godz", "om"}
_WEEKDAY = re.compile(r"mon|tue|wed|thu|fri|sat|sun|lun|mar[dt]|mer|mie|jeu|jue|ven|vie|sam|sab|dim|dom")


class Written(NamedTuple):
    """A date's three numbers. Where `settled`, they are the year, the month and the day."""

    first: int
    second: int
    third: int
    settled: bool = True


class Stamp(NamedTuple):
    """What one cell says of a moment. `seconds` are from midnight, and pass a day only in the hour 24."""

    date: Written | None = None
    seconds: float | None = None
    zone: str = ""


NOTHING = Stamp()

DAYS_ZERO = {Written(1899, 12, 30), Written(1899, 12, 31), Written(1900, 1, 1), Written(1970, 1, 1)}
"""The dates on which databases and spreadsheets put a time of day that has none."""


def stamp(cell: Cell) -> Stamp:
    """Whatever the cell says of a moment. A bare number counts from an epoch that its size gives away."""
    if isinstance(cell, str):
        return _from_text(cell) if len(cell) <= 80 else NOTHING
    if isinstance(cell, float):
        return _from_number(cell)
    if isinstance(cell, datetime):
        seconds = _seconds(cell.time())
        return Stamp(None if cell.year <= 1900 else Written(cell.year, cell.month, cell.day), seconds)
    if isinstance(cell, date):
        return Stamp(Written(cell.year, cell.month, cell.day))
    if isinstance(cell, time):
        return Stamp(None, _seconds(cell))
    if isinstance(cell, timedelta) and 0 <= cell.total_seconds() <= DAY:
        return Stamp(None, cell.total_seconds())
    return NOTHING


def clock_stamp(cell: Cell) -> Stamp:
    """A cell that is known to be a time of day, so that 14.05.22 is no date."""
    if isinstance(cell, str) and not cell.isdecimal() and (loose := _LOOSE_CLOCK.fullmatch(cell)):
        return stamp(f"{loose[1]}:{loose[2]}:{loose[3] or '00'}{loose[4] or ''}")
    read = stamp(cell)
    return Stamp(None, read.seconds) if read.date in DAYS_ZERO else read


@lru_cache(maxsize=65_536)
def midnight(written: Written, order: DateOrder) -> float:
    """The start of the date, in seconds from 1970, or NaN if there is no such date."""
    year, month, day, settled = written
    if not settled:
        if order != "ymd":
            day, month, year = written[:3] if order == "dmy" else (written[1], written[0], written[2])
        year = _full_year(year)
    try:
        return (datetime(year, month, day) - EPOCH).total_seconds()
    except (ValueError, OverflowError):
        return math.nan


def month_number(word: str) -> int | None:
    """The month that a word names or abbreviates."""
    months = [
        month
        for month, names in enumerate(vocabulary.MONTHS, 1)
        if len(word) >= 3 and any(name.startswith(word) for name in names.split())
    ]
    return months[0] if len(months) == 1 else None


def _full_year(year: int) -> int:
    return year if year >= 100 else year + (2000 if year < 69 else 1900)


def _seconds(clock: time) -> float:
    return round(clock.hour * 3600 + clock.minute * 60 + clock.second + clock.microsecond / 1e6)


def _from_text(text: str) -> Stamp:
    if iso := _ISO.fullmatch(text):  # most files, at a third of the cost
        seconds = int(iso[2]) * 3600 + int(iso[3]) * 60 + float(iso[4] or 0)
        return Stamp(_date(iso[1]), seconds, iso[5] or "")
    if not text.isascii():
        text = " ".join(re.sub("[年月]", "-", text).replace("日", " ").split())
    text = text.replace("+0000 UTC", "Z")
    if ":" not in text:
        if text.startswith("/Date(") and (ticks := re.match(r"\d+", text[6:])):
            return _from_number(float(ticks[0]))
        if not math.isnan(value := number(text, "," if "," in text else ".")) and " " not in text:
            return _from_number(value)
    clock = _CLOCK.search(text)
    run = _RUN_TOGETHER.fullmatch(text) or _DOTTED_AFTER_DATE.fullmatch(text)
    if run and _date(run[1]):
        text = f"{run[1]} {run[2]}:{run[3]}:{run[4] or '00'}{run[5] or ''}"
        clock = _CLOCK.search(text)
    if not clock:
        return Stamp(_date(text.removesuffix("Z")))
    hour, minute, second, half, zone = clock.groups()
    hours = int(hour)
    minutes = int(minute or 0)
    seconds = float((second or "0").replace(",", "."))
    if half and hours <= 12:
        hours = hours % 12 + (12 if half in "pP" else 0)
    total = hours * 3600 + minutes * 60 + seconds
    rest = f"{text[: clock.start()]} {text[clock.end() :]}".strip()
    written = _date(rest) if rest else None
    if minutes > 59 or seconds > 60 or hours > 24 or (rest and not written):
        return NOTHING
    return Stamp(written, total, zone or "")


@lru_cache(maxsize=65_536)
def _date(text: str) -> Written | None:
    if match := _NUMERIC_DATE.fullmatch(text.strip(" ,T_-:@")):
        first, second, third = (part for part in match.groups() if part)
        if len(first) == 4 and len(third) <= 2:
            return Written(int(first), int(second), int(third))
        low, high = sorted((int(first), int(second)))
        is_date = (
            len(first) <= 2 and len(third) in (2, 4) and 0 < low <= 12 and (high <= 31 or len(third) == 2)
        )
        return Written(int(first), int(second), int(third), settled=False) if is_date else None
    tokens = [token for token in words(text).split() if token not in _FILLERS]
    if len(tokens) == 4 and (_WEEKDAY.match(tokens[0]) or tokens[0] == "mar"):
        del tokens[0]
    if len(tokens) != 3:
        return None
    digits = [token for token in tokens if token.isdecimal() and len(token) <= 4]
    names = [token for token in tokens if token not in digits]
    if not names:
        slashed = "/".join(digits)
        return _date(slashed) if _NUMERIC_DATE.fullmatch(slashed) and text != slashed else None
    month = month_number(names[0]) if len(names) == 1 else None
    if month is None:
        return None
    day, year = digits[::-1] if len(digits[0]) == 4 else digits
    return Written(_full_year(int(year)), month, int(day)) if len(year) in (2, 4) else None


def _from_number(value: float) -> Stamp:
    if value.is_integer() and re.fullmatch(
        r"(19|20)\d\d[01]\d[0-3]\d(\d{4}(\d\d)?)?", digits := f"{value:.0f}"
    ):
        written = Written(int(digits[:4]), int(digits[4:6]), int(digits[6:8]))
        return _from_text(f"{digits[:8]}T{digits[8:]}") if digits[8:] else Stamp(written)
    if 10_000 <= value < 80_000:
        return _counted((value - _SPREADSHEET_1970) * DAY, whole_day=value.is_integer())
    if 2_415_000 <= value < 2_490_000:
        return _counted((value - _JULIAN_1970) * DAY, whole_day=value % 1 == 0.5)
    for per_second in (1, 1e3, 1e6):
        if 1e8 <= value / per_second < 4.2e9:
            return _counted(value / per_second, whole_day=False)._replace(zone="UTC")
    return NOTHING


def _counted(seconds: float, whole_day: bool) -> Stamp:
    moment = EPOCH + timedelta(seconds=round(seconds))
    return Stamp(
        Written(moment.year, moment.month, moment.day), None if whole_day else _seconds(moment.time())
    )
