"""A table of fires, with every row placed in space and time or left out for a reason."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing.columns.choice import Columns, choose_columns
from optiwind_desktop.importing.columns.names import fire_names
from optiwind_desktop.importing.columns.numbers import Floats
from optiwind_desktop.importing.columns.weights import read_weights
from optiwind_desktop.importing.geometry.places import confine, read_places, stated_system
from optiwind_desktop.importing.geometry.projection import parse_crs
from optiwind_desktop.importing.geometry.region import Region
from optiwind_desktop.importing.incidents import (
    kind_columns,
    merge_repeats,
    number_column,
    skip_other_incidents,
)
from optiwind_desktop.importing.layers import decoded_for
from optiwind_desktop.importing.options import Question, RecordOptions, quoted_list
from optiwind_desktop.importing.row_report import Cause, Mask, RowReport
from optiwind_desktop.importing.table import SourceTable
from optiwind_desktop.importing.times.instants import Times, read_times


@dataclass(frozen=True, eq=False)
class Records:
    """A table of fires as read. Each array has an entry a row, which has a meaning if the row is kept."""

    table: SourceTable
    columns: Columns
    points: Floats
    times: Times
    weights: Floats
    unit: str
    row_report: RowReport

    def in_time_order(self, kept: Mask) -> NDArray[np.intp]:
        """The indices of the rows that are `kept`, from the first report to the last."""
        rows = np.flatnonzero(kept)
        return rows[np.argsort(self.times.instants[rows], kind="stable")]

    def names(self, rows: NDArray[np.intp]) -> list[str]:
        """What the fires of these rows are called. Repeats are numbered in the order given."""
        return fire_names(self.table, self.columns.names, rows.tolist())


def columns_for(table: SourceTable, region: Region | None, options: RecordOptions) -> Columns:
    """The columns to read, given what is known of the territory and the coordinate system."""
    crs = options.crs or ("" if table.shapes else stated_system(table))
    return choose_columns(
        table, options, region.box if region else None, bool(crs) and parse_crs(crs).is_projected
    )


def read_records(table: SourceTable, region: Region, options: RecordOptions) -> Records:
    """Place every row in space and time. Raises Question where two readings remain."""
    table = decoded_for(table, region.zone)
    if not table.rows:
        raise InputError("it has no rows of fires under its header; export it again")
    columns = columns_for(table, region, options)
    wanted = (columns.x, columns.y, columns.zone, number_column(table), *kind_columns(table))
    wanted += (*columns.time, *columns.spare_time, *columns.weight, *columns.names)
    table.columns([index for index in wanted if index is not None])  # in one pass over the file
    row_report = RowReport(np.ones(len(table.rows), bool), notes=[*table.notes, *columns.notes])
    row_report.skip(row_report.only(list(table.faults)), table.faults.__getitem__, Cause.DAMAGED)
    if not options.all_rows:
        skip_other_incidents(table, row_report)

    points = read_places(table, columns, options, region, row_report)
    if not columns.time:
        raise Question(
            f"no column of dates was found among {quoted_list(table.header)}", "name it with --time"
        )
    if doubt := columns.doubt:
        # A new one, since the columns are cached and a caller adds the file's name to what it catches.
        raise Question(doubt.text, doubt.flags, doubt.replies)
    times = read_times(table, columns, options, region.zone, region.middle[0], row_report)
    points = confine(points, region, options.snap, row_report)
    weights, unit = read_weights(table, columns.weight, options.decimal, row_report)
    if not options.all_rows:
        weights = merge_repeats(table, points, times.instants, weights, row_report)
    return Records(table, columns, points, times, weights, unit, row_report)
