"""Well-known text: a file of it, or a column of it in a table."""

import re

import numpy as np
import shapely

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing import limits
from optiwind_desktop.importing.table import Shape, SourceTable, feature_table

START = re.compile(
    r"(?:SRID=(\d{1,9});\s*)?((?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)\s{0,9}(?:ZM?|M)?\s{0,9}(?:\(|EMPTY)",
    re.IGNORECASE,
)


def read(file: str, text: str) -> SourceTable:
    limits.check_vertices(text.count(","))
    data = text.strip().encode("ascii", errors="replace")
    depths = _depths(data)
    ends = (np.flatnonzero((depths[1:] == 0) & (depths[:-1] > 0)) + 2).tolist()
    limits.check_rows(len(ends))
    written = [
        data[start:end].decode().strip(" \t\r\n,;")
        for start, end in zip([0, *ends], [*ends, None], strict=True)
    ]
    shapes = [_shape(each) for each in written if each]
    if None in shapes:
        raise InputError(
            f"geometry {shapes.index(None) + 1} is not valid WKT; check its brackets and numbers"
        )
    return feature_table(file, [{}] * len(shapes), shapes, _srid(text.lstrip()))


def attach_shapes(table: SourceTable) -> None:
    """Give a table the geometry that one of its columns spells out."""
    for index, cells in enumerate(table.sample):
        first = next((cell for cell in cells if cell is not None), None)
        if isinstance(first, str) and START.match(first):
            column = [cell if isinstance(cell, str) else "" for cell in table.column(index)]
            limits.check_vertices(sum(cell.count(",") for cell in column))
            table.shapes, table.crs = [_shape(cell) for cell in column], _srid(first)
            return


def _depths(data: bytes) -> np.ndarray:
    """How many brackets are open at each letter. The parser recurses, so this is checked first."""
    letters = np.frombuffer(data, np.uint8)
    depths = np.cumsum(
        (letters == ord("(")).view(np.int8) - (letters == ord(")")).view(np.int8), dtype=np.int32
    )
    limits.check_nesting(int(depths.max(initial=0)))
    return depths


def _shape(text: str) -> Shape | None:
    start = START.match(text)
    if not start or re.search("CURVE|CIRCULAR|SURFACE", text, re.IGNORECASE):
        return None
    if text.count("(") > limits.NESTING:
        _depths(text.encode())
    with np.errstate(all="ignore"):
        shape = shapely.from_wkt(text[start.start(2) :], on_invalid="fix")
    is_finite = (np.abs(shapely.get_coordinates(shape)) <= limits.LARGEST_NUMBER).all()
    return shapely.force_2d(shape) if is_finite else None


def _srid(text: str) -> str:
    start = START.match(text)
    return (start[1] or "") if start else ""
