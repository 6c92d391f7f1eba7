"""Which columns give a fire's weight. "Area" and "size" also head codes, and a size may come in parts."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations

import numpy as np

from optiwind_desktop.importing.columns import vocabulary as known
from optiwind_desktop.importing.columns.numbers import Floats, numbers
from optiwind_desktop.importing.columns.samples import FoundColumn, mostly, named, option_for, other_words
from optiwind_desktop.importing.columns.weights import amount, weight_unit
from optiwind_desktop.importing.options import Question, QuestionReply, quoted, quoted_list
from optiwind_desktop.importing.table import SourceTable, format_cell, words

_KINDS = ((known.WEIGHT, 9), (known.SIZE, 6), (known.POWER, 4))
_MOST_PARTS = 12


@lru_cache(maxsize=1)
def find_weight(table: SourceTable) -> FoundColumn:
    """The column of the best size, or the columns that add up to it."""
    if grouped := _under_one_heading(table):
        return FoundColumn(grouped)
    candidates = [index for index in range(len(table.header)) if _rank(table.words[index])]
    candidates = [index for index in candidates if (_values(table, index) > 0).any()]
    sizes = [index for index in candidates if not _looks_like_code(table, index)]
    if not sizes:
        return FoundColumn(notes=_passed_over(table, candidates))
    best = max(sizes, key=lambda index: _merit(table, index))
    wholes = [index for index in sizes if _is_whole(table.words[index])]
    if _is_whole(table.words[best]) or not known.SIZE.search(table.words[best]):
        return FoundColumn((best,))
    if wholes:
        whole = max(wholes, key=lambda index: _merit(table, index))
        if np.isfinite(_values(table, whole)).mean() >= 0.5 and not known.EARLY.search(table.words[whole]):
            return FoundColumn((whole,))
    return _from_parts(table, best, [index for index in sizes if index not in wholes])


def _rank(name: str) -> int:
    if known.NOT_SIZE.search(name) or known.DURATION.search(name) or known.PRIORITY.search(name):
        return 0
    return next((rank for pattern, rank in _KINDS if pattern.search(name)), 0)


def _values(table: SourceTable, index: int) -> Floats:
    return numbers([amount(cell)[0] for cell in table.sample[index]], ".")


def _unknown_words(name: str) -> list[str]:
    sizes = (known.SIZE, known.WEIGHT, known.POWER, known.WHOLE, known.EARLY, known.SIZE_QUALIFIERS)
    return other_words(name, *sizes)


def _is_whole(name: str) -> bool:
    """Whether the heading is of the whole fire, and not of one kind of land or of something unknown."""
    return bool(known.TOTAL.search(name)) or not _unknown_words(name)


def _looks_like_code(table: SourceTable, index: int) -> bool:
    """Whether whole numbers under a heading with no unit are labels or counts, rather than sizes."""
    cells = table.sample[index]
    name = table.words[index]
    values = _values(table, index)
    values = values[np.isfinite(values)]
    if weight_unit(name) or (values % 1).any() or any(amount(cell)[1] for cell in cells):
        return False
    if any(re.fullmatch(r"0\d+", format_cell(cell)) for cell in cells):
        return True
    if name == "area" and not mostly(cells, lambda cell: not format_cell(cell)[:1].isalpha(), 0.7):
        return True
    is_scale = "intensi" in name and values.max() <= 10
    return is_scale or bool(_unknown_words(name) and not known.LAND_COVER.search(name))


def _merit(table: SourceTable, index: int) -> float:
    name = table.words[index]
    merit = _rank(name) + 6 * float((_values(table, index) >= 0).mean()) - len(name) / 100
    hints = ((known.WHOLE, 2), (known.TOTAL, 1), (known.EARLY, -2), (known.LAND_COVER, -0.5))
    merit += sum(points for pattern, points in hints if pattern.search(name))
    if weight_unit(name):
        merit += 0.5
    return merit


def _passed_over(table: SourceTable, codes: Sequence[int]) -> tuple[str, ...]:
    if ranks := named(table, known.PRIORITY):
        name = quoted(table.header[ranks[0]])
        return (f"Column {name} is not taken for the weight, since 1 may be its most urgent or its least.",)
    if codes:
        name = quoted(table.header[codes[0]])
        return (f"Column {name} is not taken for the weight, since it looks like a code or a count.",)
    return ()


def _under_one_heading(table: SourceTable) -> tuple[int, ...]:
    """The columns of numbers under a merged heading of burnt area, or their total if it is among them."""
    for heading in dict.fromkeys(table.groups.values()):
        if not known.SIZE.search(words(heading)) or known.NOT_SIZE.search(words(heading)):
            continue
        members = [index for index, group in table.groups.items() if group == heading]
        numeric = [index for index in members if np.isfinite(_values(table, index)).any()]
        if totals := [index for index in numeric if known.TOTAL.search(table.words[index])]:
            return (totals[-1],)
        if numeric:
            return tuple(numeric)
    return ()


def _from_parts(table: SourceTable, best: int, sizes: list[int]) -> FoundColumn:
    """No heading is plainly the whole fire's. Add up kinds of land, and ask about anything else."""

    def is_alike(index: int) -> bool:
        name = table.words[index]
        same_unit = weight_unit(name) == weight_unit(table.words[best])
        return same_unit and bool(known.SIZE.search(name)) and not known.EARLY.search(name)

    alike = list(filter(is_alike, sizes))[:_MOST_PARTS]
    values = {index: np.nan_to_num(_values(table, index)) for index in alike}
    parts = [index for index in alike if not _is_subtotal(index, values)]
    if len(parts) < 2:
        return FoundColumn((best,))
    whole = sum(values[index] for index in parts)
    for index in alike:
        if index not in parts and _agree(values[index], whole):
            return FoundColumn((index,))
    names = [table.header[index] for index in parts]
    if 2 * sum(bool(known.LAND_COVER.search(table.words[index])) for index in parts) >= len(parts):
        return FoundColumn(tuple(parts), (f"The weight is the sum of {quoted_list(names)}.",))
    if all(_agree(values[index], values[best], 0.25) for index in parts):  # measures of one thing
        return FoundColumn((best,))
    replies = [QuestionReply("Add them up", {"weight": option_for(table, parts)})]
    replies += [QuestionReply(f"Only {name}", {"weight": name}) for name in names[:3]]
    text = f"the sizes in {quoted_list(names)} could be parts of each fire, or different measures of it"
    return FoundColumn(
        (best,), doubt=Question(text, "name one with --weight, or several joined by +", replies)
    )


def _is_subtotal(index: int, values: dict[int, Floats]) -> bool:
    """Whether the column is the sum of two or more of the others."""
    smaller = [
        other
        for other, each in values.items()
        if each.any() and each.sum() < values[index].sum() and (each <= values[index] + 0.011).mean() >= 0.9
    ]
    return any(
        _agree(values[index], sum(values[other] for other in some))
        for count in {2, 3, len(smaller)} - {0, 1}
        for some in combinations(smaller, count)
    )


def _agree(one: Floats, other: Floats | int, tolerance: float = 0.01) -> bool:
    return bool(np.isclose(one, other, rtol=tolerance, atol=0.011).mean() >= 0.9)
