"""Reading a file of any supported kind into tables. The kind is told from the content, not the name."""

import re
from pathlib import Path, PurePosixPath

from optiwind_desktop.errors import InputError, error_context
from optiwind_desktop.importing import limits
from optiwind_desktop.importing.formats import delimited, geojson, markup, shapefiles, wkt, workbook
from optiwind_desktop.importing.formats.file_sets import is_shapefile_part
from optiwind_desktop.importing.formats.source import Archive, damaged, read_bytes
from optiwind_desktop.importing.formats.text import Text, detect
from optiwind_desktop.importing.table import SourceTable

_READ_INSIDE_ZIP = (".kml", ".geojson", ".json", ".gpx", ".wkt", ".csv", ".tsv")
_FOREIGN = {
    b"SQLite format": "a GeoPackage or another database",
    b"%PDF": "a PDF",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"II*\0": "a picture",
    b"PAR1": "a Parquet file",
    b"\x1f\x8b": "packed with gzip",
    b"7z\xbc\xaf": "packed with 7-Zip",
    b"Rar!": "packed with RAR",
}


def read_tables(path: Path, encoding: str = "", shown_as: str = "") -> list[SourceTable]:
    """Read a file's sheets or layers; most have one. Errors name it as `shown_as`, or by its path."""
    with error_context(shown_as or str(path)):
        if is_shapefile_part(path):
            return [shapefiles.read_loose(path, encoding)]
        return _tables(path.name, read_bytes(path), encoding)


def read_pasted(rows: str) -> list[SourceTable]:
    with error_context("Pasted rows"):
        limits.check(len(rows), limits.FILE_BYTES, "characters", "save them to a file and open that")
        return _tables("Pasted rows", rows.encode(errors="replace"), "")


def _tables(file: str, data: bytes, encoding: str) -> list[SourceTable]:
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _unpacked(file, Archive(data), encoding)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        return workbook.read(file, data)
    for signature, kind in _FOREIGN.items():
        if data.startswith(signature):
            raise InputError(
                f"this is {kind}, which cannot be imported; give CSV, GeoJSON, KML or a shapefile"
            )
    return [_from_text(file, detect(data, encoding))]


def _from_text(file: str, text: Text) -> SourceTable:
    start = text.head().lstrip()[:1000]
    if not start:
        raise InputError("the file is empty; export it again")
    if re.match(r'(?:(?://|/\*|```).*\s+)?(?:\x1e?\{\s*["}/]|\[\s*[\[{\]])', start):
        table = geojson.read(file, text.whole())
    elif re.match(r"<[?!]|<(\w+:)?(kml|gpx|html)", start, re.IGNORECASE):
        table = markup.read(file, text.whole())
    elif wkt.START.match(start):
        table = wkt.read(file, text.whole())
    else:
        table = delimited.read(file, text)
    table.notes.extend(text.notes)
    return table


def _unpacked(file: str, archive: Archive, encoding: str) -> list[SourceTable]:
    if workbook.is_workbook(archive):
        workbook.check_extent(archive)
        return workbook.read(file, archive.data)
    tables = []
    for name in archive.names:
        member = PurePosixPath(name)
        with error_context(name):
            if member.suffix.lower() == ".shp":
                tables.append(shapefiles.read_zipped(file, archive, name, encoding))
            elif member.suffix.lower() in _READ_INSIDE_ZIP:
                with damaged("file"):
                    tables.append(_from_text(file, detect(archive.read(name), encoding)))
            else:
                continue
        tables[-1].part = member.stem if all(table.part != member.stem for table in tables) else name
    if not tables:
        raise InputError(
            "the zip holds no shapefile, KML, GeoJSON or CSV; unpack it and give the file you mean"
        )
    return tables
