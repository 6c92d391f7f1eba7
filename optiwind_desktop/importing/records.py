"""A table of fires, with every row placed in space and time or left out for a reason."""

from dataclasses import dataclass

import numpy as np

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing import vocabulary
from optiwind_desktop.importing.columns import Columns, choose_columns
from optiwind_desktop.importing.ledger import Ledger
from optiwind_desktop.importing.numbers import Floats
from optiwind_desktop.importing.options import Question, RecordOptions, listed, quoted
from optiwind_desktop.importing.places import confine, read_places, stated_system
from optiwind_desktop.importing.projection import system
from optiwind_desktop.importing.region import Region
from optiwind_desktop.importing.table import Table, spelt, words
from optiwind_desktop.importing.times import Times, read_times
from optiwind_desktop.importing.weights import read_weights


@dataclass(frozen=True, eq=False)
class Records:
    """Arrays with an entry for every row, which means something only where the ledger keeps the row."""

    table: Table
    columns: Columns
    points: Floats
    times: Times
    weights: Floats
    unit: str
    ledger: Ledger


def columns_for(table: Table, region: Region | None, options: RecordOptions) -> Columns:
    crs = options.crs or ("" if table.shapes else stated_system(table))
    return choose_columns(
        table, options, region.box if region else None, bool(crs) and system(crs).is_projected
    )


def read_records(table: Table, region: Region, options: RecordOptions) -> Records:
    if not table.rows:
        raise InputError("it has no rows of fires under its header; export it again")
    columns = columns_for(table, region, options)
    kinds = (
        [index for index, name in enumerate(table.words) if vocabulary.KIND.search(name)]
        if table.shapes
        else []
    )
    wanted = (columns.x, columns.y, columns.zone, *columns.time, *columns.weight, *columns.names)
    table.columns([index for index in wanted if index is not None])  # in one pass over the file
    ledger = Ledger(np.ones(len(table.rows), bool), notes=list(table.notes))
    ledger.skip(ledger.only(list(table.faults)), table.faults.__getitem__)
    for cells in table.columns(kinds):
        notices = {cell for cell in set(cells) if vocabulary.NOT_FIRE.search(words(spelt(cell)))}
        for notice in notices:
            ledger.skip(np.array([cell == notice for cell in cells]), f"not a fire: {quoted(notice)}")

    points = read_places(table, columns, options, region, ledger)
    if not columns.time:
        raise Question(f"no column of dates was found among {listed(table.header)}", "name it with --time")
    times = read_times(table, columns, options, region.zone, region.middle[0], ledger)
    points = confine(points, region, options.snap, ledger)
    weights, unit = read_weights(table, columns.weight, options.decimal, ledger)
    return Records(table, columns, points, times, weights, unit, ledger)
