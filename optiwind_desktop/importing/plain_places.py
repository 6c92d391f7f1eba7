"""A list of places that are not fires, such as stations or landmarks."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing.columns.numbers import Floats
from optiwind_desktop.importing.geometry.places import read_places
from optiwind_desktop.importing.geometry.region import Region
from optiwind_desktop.importing.options import Question, RecordOptions
from optiwind_desktop.importing.records import columns_for
from optiwind_desktop.importing.row_report import RowReport
from optiwind_desktop.importing.table import SourceTable


class PlainPlaces(NamedTuple):
    """The longitudes and latitudes of a table's rows, the indices of those rows, and how many had none."""

    degrees: Floats
    rows: NDArray[np.intp]
    unplaced: int


def read_plain_places(table: SourceTable, region: Region, crs: str = "") -> PlainPlaces:
    """Read a place from each row, as a fire's is read. Raises InputError if they cannot be."""
    if not table.rows:
        raise InputError("it has no rows under its header")
    options = RecordOptions(crs=crs)
    row_report = RowReport(np.ones(len(table.rows), bool))
    try:
        points = read_places(table, columns_for(table, region, options), options, region, row_report)
    except Question as question:
        # The flags that answer it are those of the fires, and would not reach this file.
        raise InputError(
            f"its places cannot be read ({question.text}); "
            "give each row a latitude and a longitude, in signed degrees, near the fires"
        ) from None
    rows = np.flatnonzero(row_report.kept)
    return PlainPlaces(region.projection.to_lonlat(points[rows]), rows, len(row_report.skipped))
