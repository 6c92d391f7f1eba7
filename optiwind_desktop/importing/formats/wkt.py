"""Well-known text: a file of it, or a column of it in a table."""

import re
from collections.abc import Sequence

import numpy as np
import shapely

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing import limits
from optiwind_desktop.importing.formats import gdal
from optiwind_desktop.importing.table import Shape, SourceTable, feature_table

_STRAIGHT = "(?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION"
_CURVED = "MULTISURFACE|MULTICURVE|CURVEPOLYGON|COMPOUNDCURVE|CIRCULARSTRING"
START = re.compile(
    rf"(?:SRID=(-?\d{{1,9}});\s*)?({_STRAIGHT}|{_CURVED})\s{{0,9}}(?:ZM?|M)?\s{{0,9}}(?:\(|EMPTY)",
    re.IGNORECASE,
)
_HEX = re.compile(r"010[1-6]0000[02468aceACE]0(?:[0-9a-fA-F]{2}){16,}")
"""Well-known binary in hexadecimal, as PostGIS writes it to a CSV."""

_VERTICES_IN_AN_ARC = 45
"""About how many straight edges GDAL makes for each vertex of a curve, at most."""


def read(file: str, text: str) -> SourceTable:
    """Read a file of one geometry or more."""
    limits.check_vertices(text.count(","))
    data = text.strip().encode("ascii", errors="replace")
    depths = _depths(data)
    ends = (np.flatnonzero((depths[1:] == 0) & (depths[:-1] > 0)) + 2).tolist()
    limits.check_rows(len(ends))
    written = [
        data[start:end].decode().strip(" \t\r\n,;")
        for start, end in zip([0, *ends], [*ends, None], strict=True)
    ]
    shapes = _shapes([each for each in written if each])
    if None in shapes:
        raise InputError(
            f"geometry {shapes.index(None) + 1} is not valid WKT; check its brackets and numbers"
        )
    return feature_table(file, [{}] * len(shapes), shapes, _srid(text.lstrip()))


def attach_shapes(table: SourceTable) -> None:
    """Give a table that has no geometry that which one of its columns spells out."""
    if table.shapes:
        return
    for index, cells in enumerate(table.sample):
        first = next((cell for cell in cells if cell is not None), None)
        if not isinstance(first, str) or not (START.match(first) or _HEX.fullmatch(first)):
            continue
        column = [cell if isinstance(cell, str) else "" for cell in table.column(index)]
        if START.match(first):
            limits.check_vertices(sum(cell.count(",") for cell in column))
            table.shapes = _shapes(column)
            table.crs = _srid(first) or table.crs
        else:
            limits.check_vertices(sum(map(len, column)) // 64)
            binary = [cell if _HEX.fullmatch(cell) else None for cell in column]
            with np.errstate(all="ignore"):
                shapes = shapely.from_wkb(binary, on_invalid="ignore")
            table.crs = str(max(0, shapely.get_srid(shapes).max()) or "")
            table.shapes = [_usable(shape) for shape in shapes]
        return


def _depths(data: bytes) -> np.ndarray:
    """How many brackets are open at each letter. The parser recurses, so this is checked first."""
    letters = np.frombuffer(data, np.uint8)
    steps = (letters == ord("(")).view(np.int8) - (letters == ord(")")).view(np.int8)
    depths = np.cumsum(steps, dtype=np.int32)
    limits.check_nesting(int(depths.max(initial=0)))
    return depths


def _shapes(texts: Sequence[str]) -> list[Shape | None]:
    shapes: list[Shape | None] = [None] * len(texts)
    curved = {}
    for index, text in enumerate(texts):
        start = START.match(text)
        if not start:
            continue
        if text.count("(") > limits.NESTING:
            _depths(text.encode())
        if re.search(_CURVED, text, re.IGNORECASE):
            curved[index] = text[start.start(2) :]
        else:
            with np.errstate(all="ignore"):
                shapes[index] = _usable(shapely.from_wkt(text[start.start(2) :], on_invalid="fix"))
    for index, shape in zip(curved, _straightened(list(curved.values())), strict=False):
        shapes[index] = shape
    return shapes


def _straightened(texts: Sequence[str]) -> Sequence[Shape | None]:
    """Curved geometry as straight edges, which shapely cannot make and GDAL can."""
    if not texts:
        return []
    arcs = sum(text.count(",") for text in texts if "CIRCULAR" in text.upper())
    limits.check_vertices(arcs * _VERTICES_IN_AN_ARC)
    rows = [f'{index},"{" ".join(text.replace(chr(34), "?").split())}"' for index, text in enumerate(texts)]
    files = {"data.csv": "\n".join(["id,WKT", *rows]).encode(errors="replace")}
    with gdal.opened(gdal.GdalDriver.WKT_LIST, "WKT", files) as data_set:
        return data_set.layer("data", MAX_LINE_SIZE="-1").shapes


def _usable(shape: Shape | None) -> Shape | None:
    is_finite = (np.abs(shapely.get_coordinates(shape)) <= limits.LARGEST_NUMBER).all()
    return shapely.force_2d(shape) if is_finite else None


def _srid(text: str) -> str:
    """The system that the text states. A database writes 0 or -1 where there is none."""
    start = START.match(text)
    return start[1] if start and start[1] and int(start[1]) > 0 else ""
