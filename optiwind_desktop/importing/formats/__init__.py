"""Reading a file of any supported kind into tables. The kind is told from the content, not the name."""

from dataclasses import replace
from functools import cache, partial
from pathlib import Path, PurePosixPath

from optiwind_desktop.errors import InputError, error_context
from optiwind_desktop.importing import limits
from optiwind_desktop.importing.formats import (
    databases,
    delimited,
    json_records,
    markup,
    osm,
    shapefiles,
    wkt,
    workbook,
)
from optiwind_desktop.importing.formats.descriptions import with_described_fields
from optiwind_desktop.importing.formats.file_sets import geodatabase_of, is_shapefile_part
from optiwind_desktop.importing.formats.source import Archive, NoData, read_bytes
from optiwind_desktop.importing.formats.text import Text, check_encoding, detect
from optiwind_desktop.importing.table import GuessedEncoding, SourceTable, refused_table

_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_READ_INSIDE_ZIP = (
    *(".shp", ".gpkg", ".fgb", ".kml", ".geojson", ".json", ".topojson", ".gpx", ".gml", ".osm", ".pbf"),
    *(".wkt", ".csv", ".tsv", ".xlsx", ".xls", ".ods"),
)
_FOREIGN = {
    b"%PDF": "a PDF",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"II*\0": "a picture",
    b"PAR1": "a Parquet file",
    b"\0\x01\0\0Standard ": "an Access database",
    b"\x1f\x8b": "packed with gzip",
    b"BZh91AY": "packed with bzip2",
    b"7z\xbc\xaf": "packed with 7-Zip",
    b"Rar!": "packed with RAR",
}


def read_tables(path: Path, encoding: str = "", shown_as: str = "") -> list[SourceTable]:
    """Read a file's sheets or layers; most have one. Errors name it as `shown_as`, or by its path.

    A sheet or layer that cannot be read is an empty table with a `refusal`, unless none can.
    """
    with error_context(shown_as or str(path)):
        check_encoding(encoding)
        if is_shapefile_part(path):
            tables = [shapefiles.read_loose(path, encoding)]
        elif folder := geodatabase_of(path):
            tables = databases.read_geodatabase_folder(folder)
        else:
            tables = _tables(path.name, read_bytes(path), encoding)
        return _completed(tables)


def read_pasted(rows: str) -> list[SourceTable]:
    """Read text from the clipboard as if it were a file."""
    with error_context("Pasted rows"):
        limits.check(len(rows), limits.FILE_BYTES, "characters", "save them to a file and open that")
        return _completed(_tables("Pasted rows", rows.encode(errors="replace"), ""))


def _completed(tables: list[SourceTable]) -> list[SourceTable]:
    if all(table.refusal for table in tables):
        min(tables, key=lambda table: isinstance(table.refusal, NoData)).check_is_read()
    return [_complete(table) for table in tables]


def _complete(table: SourceTable) -> SourceTable:
    """Add what any format can hold inside its cells: geometry, and labelled fields."""
    wkt.attach_shapes(table)
    if guessed := table.guessed_encoding:

        @cache
        def reread(encoding: str) -> SourceTable:
            return _complete(replace(guessed.reread(encoding), part=table.part))

        table = replace(table, guessed_encoding=guessed._replace(reread=reread))
    return with_described_fields(table)


def _tables(file: str, data: bytes, encoding: str, is_member: bool = False) -> list[SourceTable]:
    if data.startswith(_ZIP):
        archive = Archive(data)
        if sheets := workbook.read_zipped(file, archive):
            return sheets
        if is_member:
            raise InputError("it is a zip within a zip; unpack the outer one first")
        return _unpacked(file, archive, encoding)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        return workbook.read_xls(file, data)
    if data.startswith(b"SQLite format"):
        return databases.read_geopackage(file, data)
    if data.startswith(b"fgb\x03fgb"):
        return databases.read_flatgeobuf(file, data)
    if data[6:15] == b"OSMHeader":
        return [osm.read_pbf(file, data)]
    for signature, kind in _FOREIGN.items():
        if data.startswith(signature):
            raise InputError(
                f"this is {kind}, which cannot be imported; give CSV, GeoJSON, KML or a shapefile"
            )
    text = detect(data, encoding)
    tables = _from_text(file, text)
    if text.is_guess:
        for index, table in enumerate(tables):
            table.guessed_encoding = GuessedEncoding(text.encoding, data, partial(_reread, file, data, index))
    return tables


def _reread(file: str, data: bytes, index: int, encoding: str) -> SourceTable:
    return _from_text(file, Text(data, encoding))[index]


def _from_text(file: str, text: Text) -> list[SourceTable]:
    start = text.head().lstrip()[:1000]
    if not start:
        raise NoData("the file is empty; export it again")
    if json_records.START.match(start):
        return json_records.read(file, text.whole())
    if markup.START.match(start):
        return markup.read(file, text.whole())
    if wkt.START.match(start):
        return [wkt.read(file, text.whole())]
    return [delimited.read(file, text)]


def _unpacked(file: str, archive: Archive, encoding: str) -> list[SourceTable]:
    """The tables of every member that may hold data. One that fails does not stop the others."""
    members = [name for name in archive.names if name.lower().endswith(_READ_INSIDE_ZIP)]
    members += dict.fromkeys(
        name.rpartition("/")[0]
        for name in archive.names
        if databases.GEODATABASE_TABLE.fullmatch(name.rpartition("/")[2])
    )
    # These are mostly a read-me or metadata, so they are tried only where there is nothing else.
    members = members or [name for name in archive.names if name.lower().endswith((".txt", ".xml"))]
    if not members:
        raise InputError(
            "the zip holds no shapefile, KML, GeoJSON or CSV; unpack it and give the file you mean"
        )
    tables: list[SourceTable] = []
    taken = set()
    for name in members:
        try:
            found = _member_tables(file, archive, name, encoding)
        except InputError as error:
            found = [refused_table(file, "", error)]
        for table in found:
            short = table.part if len(found) > 1 else PurePosixPath(name).stem
            table.part = f"{name} {table.part}".strip() if short in taken else short
            taken.add(table.part)
        tables += found
    return tables


def _member_tables(file: str, archive: Archive, name: str, encoding: str) -> list[SourceTable]:
    if name.lower().endswith(".shp"):
        return [shapefiles.read_zipped(file, archive, name, encoding)]
    if name in archive.names:
        return _tables(file, archive.read(name), encoding, is_member=True)
    inside = {each.rpartition("/")[2]: each for each in archive.names if each.rpartition("/")[0] == name}
    names = filter(databases.GEODATABASE_TABLE.fullmatch, inside)
    return databases.read_geodatabase(file, names, lambda each: archive.read(inside[each]))
