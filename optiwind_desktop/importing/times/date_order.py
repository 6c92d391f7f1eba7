"""Whether 5/9/2019 is in September or in May. The file must prove it, or the user must say."""

import math
import re
from collections.abc import Collection, Sequence
from datetime import timedelta

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing.columns import vocabulary
from optiwind_desktop.importing.columns.numbers import number
from optiwind_desktop.importing.options import DateOrder, Question, QuestionReply, quoted
from optiwind_desktop.importing.row_report import RowReport
from optiwind_desktop.importing.table import SourceTable
from optiwind_desktop.importing.times.stamps import EPOCH, Stamp, Written, midnight, stamp

_NAMES: dict[DateOrder, str] = {"dmy": "day", "mdy": "month", "ymd": "year"}
_USUAL: tuple[DateOrder, DateOrder] = ("dmy", "mdy")


def date_order(
    table: SourceTable, column: int, stamps: Sequence[Stamp], stated: DateOrder | None, row_report: RowReport
) -> DateOrder:
    """The order of the column's dates. Raises Question if nothing settles it."""
    dates = list(dict.fromkeys(each.date for each in stamps if each.date and not each.date.settled))
    if not dates:
        return "dmy"
    name, proved = quoted(table.header[column]), _proved(dates)
    if _half_converted(dates, stamps):
        raise InputError(
            f"column {name} mixes true dates with text such as {_spelt(dates[0])}, so a spreadsheet has "
            "swapped day and month in the true ones; import the agency's original file"
        )
    if stated:
        if stated != "ymd" and proved and stated not in proved:
            proof = _spelt(next(iter(proved.values())))
            raise InputError(f"column {name} holds {proof}, which cannot have the {_NAMES[stated]} first")
        return stated
    if len(proved) > 1:
        text = f"column {name} mixes dates such as {' and '.join(map(_spelt, proved.values()))}"
        raise _question(f"{text}, so day and month cannot be told apart", dates[0], _USUAL)
    orders = list(proved or _USUAL)
    if _year_may_lead(dates, orders):
        text = f"the year cannot be told from the day in column {name}, as in {_spelt(dates[0])}"
        raise _question(text, dates[0], [*orders, "ymd"])
    doubtful = next((each for each in dates if each.first != each.second), None)
    if proved or doubtful is None:
        return orders[0]
    if witness := _witness(table, column):
        order, source = witness
        row_report.notes.append(f"Dates are read with the {_NAMES[order]} first, as {source} shows.")
        return order
    text = f"day and month cannot be told apart in column {name}, as in {_spelt(doubtful)}"
    raise _question(text, doubtful, _USUAL)


def likely_order(stamps: Sequence[Stamp]) -> DateOrder:
    """The order that some date needs, or else day first. It is good enough to compare two columns."""
    return next(iter(_proved([each.date for each in stamps if each.date and not each.date.settled])), "dmy")


def _proved(dates: Collection[Written]) -> dict[DateOrder, Written]:
    """Each order that some date needs, with such a date."""
    proofs: dict[DateOrder, Written] = {}
    for written in dates:
        orders = [order for order in _USUAL if not math.isnan(midnight(written, order))]
        if len(orders) == 1:
            proofs.setdefault(orders[0], written)
    return proofs


def _half_converted(texts: Sequence[Written], stamps: Sequence[Stamp]) -> bool:
    """Whether only the dates with a day over 12 are text, and the rest join them once swapped back."""
    true = {each.date for each in stamps if each.date and each.date.settled}
    if not true or any(day.third > 12 for day in true) or any(max(day[:2]) <= 12 for day in texts):
        return False
    months = {min(day[:2]) for day in texts}
    return sum(day.third in months for day in true) > sum(day.second in months for day in true)


def _year_may_lead(dates: Sequence[Written], orders: Sequence[DateOrder]) -> bool:
    """With years of two digits, whether reading them first makes the file a shorter stretch of time."""

    def span(order: DateOrder) -> float:
        days = [midnight(written, order) for written in dates]
        return math.inf if any(map(math.isnan, days)) else max(days) - min(days)

    return all(written.third < 100 for written in dates) and span("ymd") < min(map(span, orders))


def _witness(table: SourceTable, column: int) -> tuple[DateOrder, str] | None:
    """Proof from elsewhere in the file: a pattern in the heading, a column of months, or other dates."""
    if re.search(r"\b(dd|jj|tt) ?mm", table.words[column]):
        return "dmy", "the heading"
    if re.search(r"\bmm ?dd", table.words[column]):
        return "mdy", "the heading"
    own = [stamp(cell).date for cell in table.sample[column]]
    found: dict[DateOrder, str] = {}
    for index, cells in enumerate(table.sample):
        source = f"column {quoted(table.header[index])}"
        if vocabulary.MONTH.search(table.words[index]):
            pairs = [(day, number(cell)) for day, cell in zip(own, cells, strict=True) if day and cell]
            for order, place in zip(_USUAL, (1, 0), strict=True):
                if pairs and all(day[place] == month for day, month in pairs):
                    found[order] = source
        elif vocabulary.DATE.search(table.words[index]):
            others = {stamp(cell).date for cell in cells}
            found |= dict.fromkeys(_proved([day for day in others if day and not day.settled]), source)
    return found.popitem() if len(found) == 1 else None


def _question(text: str, example: Written, orders: Sequence[DateOrder]) -> Question:
    def label(order: DateOrder) -> str:
        seconds, first = midnight(example, order), f"{_NAMES[order].capitalize()} first"
        if math.isnan(seconds):
            return first
        day = EPOCH + timedelta(seconds=seconds)
        return f"{first}: {day.day} {day:%B %Y}"

    flags = " or ".join(f"--{_NAMES[order]}-first" for order in orders)
    return Question(text, f"add {flags}", [QuestionReply(label(order), {"order": order}) for order in orders])


def _spelt(written: Written) -> str:
    return f"{written.first}/{written.second}/{written.third:02}"
