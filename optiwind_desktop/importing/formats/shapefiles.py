"""Shapefiles, loose or zipped."""

import io
import logging
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing import limits
from optiwind_desktop.importing.formats.geojson import geometry
from optiwind_desktop.importing.formats.shapes import Shaper
from optiwind_desktop.importing.formats.source import Archive, damaged, read_bytes
from optiwind_desktop.importing.formats.text import detect, guess, is_encoding
from optiwind_desktop.importing.table import SourceTable, feature_table


def read_loose(path: Path, encoding: str) -> SourceTable:
    if not path.exists():
        raise InputError("there is no such file; check the name and the folder")
    with damaged("folder"):
        parts = {
            each.suffix.lower(): each
            for each in path.parent.iterdir()
            if each.stem.lower() == path.stem.lower()
        }
    if ".shp" not in parts:
        raise InputError("this is one part of a shapefile; put the .shp file of the same name beside it")
    return _read(
        parts[".shp"].name, lambda suffix: read_bytes(parts[suffix]) if suffix in parts else b"", encoding
    )


def read_zipped(file: str, archive: Archive, name: str, encoding: str) -> SourceTable:
    parts = {each[-4:].lower(): each for each in archive.names if each[:-4].lower() == name[:-4].lower()}
    return _read(file, lambda suffix: archive.read(parts[suffix]) if suffix in parts else b"", encoding)


def _read(file: str, part: Callable[[str], bytes], encoding: str) -> SourceTable:
    import shapefile

    logging.getLogger("shapefile").setLevel(logging.ERROR)  # it remarks on ring order, which we mend
    shp, dbf, prj = part(".shp"), part(".dbf"), part(".prj")
    _check_records(shp)
    shaper = Shaper()
    with damaged("shapefile"), warnings.catch_warnings(action="ignore"):
        shapes = [
            geometry(shape.__geo_interface__, shaper) if shape.points else None
            for shape in shapefile.Reader(shp=io.BytesIO(shp)).iterShapes()
        ]
        records: list[dict[str, Any] | None] = [{}] * len(shapes)
        if dbf:
            if int.from_bytes(dbf[4:8], "little") != len(shapes):
                raise InputError("its .dbf and .shp have different numbers of features; export it again")
            encoding = _encoding(part(".cpg"), dbf, encoding)
            reader = shapefile.Reader(dbf=io.BytesIO(dbf), encoding=encoding, encodingErrors="replace")
            found = map(reader.record, range(len(shapes)))
            records = [None if record is None else record.as_dict() for record in found]
    faults = {index: "it is marked as deleted" for index, record in enumerate(records) if record is None}
    shapes = [None if index in faults else shape for index, shape in enumerate(shapes)]
    crs = detect(prj).whole().strip() if prj else ""
    return feature_table(file, [record or {} for record in records], shapes, crs)


def _check_records(shp: bytes) -> None:
    """Each record gives its own length. A false one would send the reader round in circles."""
    if not shp.startswith(b"\0\0\x27\x0a"):
        raise InputError("this is not a shapefile, whatever its name; export it again")
    at, count = 100, 0
    while at < len(shp):
        length = 2 * int.from_bytes(shp[at + 4 : at + 8], "big")
        at, count = at + 8 + length, count + 1
        limits.check_vertices(length // 32)
        limits.check_rows(count)
        if length < 4:
            break
    if at != len(shp) or at < 2 * int.from_bytes(shp[24:28], "big"):
        raise InputError("the shapefile is damaged or cut short; export it again")


def _encoding(cpg: bytes, dbf: bytes, stated: str) -> str:
    marked = cpg.decode("ascii", errors="ignore").strip().removeprefix("ANSI ")
    for name in (f"cp{marked}" if marked.isdecimal() else marked, stated):
        if name and is_encoding(name):
            return name
    return guess(dbf[int.from_bytes(dbf[8:10], "little") :])
