"""Which columns give a fire's name. A status, a cause or an officer has a "name" too."""

import math
from functools import lru_cache

from optiwind_desktop.importing.columns import vocabulary as known
from optiwind_desktop.importing.columns.numbers import PAIR, number
from optiwind_desktop.importing.columns.samples import FoundColumn, filled, mostly, named, other_words
from optiwind_desktop.importing.table import Cell, SourceTable, format_cell, words
from optiwind_desktop.importing.times.stamps import NOTHING, stamp

_LONGEST_CODE = 16


@lru_cache(maxsize=1)
def find_names(table: SourceTable) -> FoundColumn:
    """The fire's own name, its locality and its number, in that order, as far as the table has them."""

    def variety(index: int) -> int:
        return len(set(filled(table.sample[index])))

    def is_worded(index: int) -> bool:
        return mostly(table.sample[index], _is_words)

    def is_own(index: int) -> bool:
        return not other_words(table.words[index], known.NAME, known.FIRE, known.NAME_QUALIFIERS)

    def is_label(index: int) -> bool:
        is_status = mostly(table.sample[index], lambda cell: known.STATUS.fullmatch(words(format_cell(cell))))
        return not is_status and not known.CLASSIFICATION.search(table.words[index])

    names = [index for index in named(table, known.NAME) if variety(index) and is_label(index)]
    names = [index for index in names if not known.NOT_NAME.search(table.words[index])]
    names.sort(key=lambda index: (not known.FIRE.search(table.words[index]), len(table.words[index])))
    own = list(filter(is_own, names))
    # The name of something unknown will do only if it tells most of the fires apart.
    others = [
        index for index in names if is_worded(index) and 2 * variety(index) > len(filled(table.sample[index]))
    ]
    places = [index for index in named(table, known.LOCALITY) if is_worded(index) and is_label(index)]
    places.sort(key=variety, reverse=True)
    codes = [
        index
        for index in named(table, known.NUMBER)
        if mostly(table.sample[index], lambda cell: len(format_cell(cell)) <= _LONGEST_CODE)
        and not known.OF_A_RESOURCE.search(table.words[index])
    ]
    codes.sort(key=lambda index: not is_worded(index))
    first = own[:1] + places[:1] or others[:1]
    return FoundColumn(tuple(dict.fromkeys(first + codes[:1])))


def _is_words(cell: Cell) -> bool:
    if not isinstance(cell, str) or not math.isnan(number(cell)):
        return False
    return stamp(cell) == NOTHING and not PAIR.fullmatch(cell)
