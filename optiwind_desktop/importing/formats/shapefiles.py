"""Shapefiles, loose or zipped."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing import limits
from optiwind_desktop.importing.formats import gdal
from optiwind_desktop.importing.formats.code_pages import guess
from optiwind_desktop.importing.formats.file_sets import files_of
from optiwind_desktop.importing.formats.source import Archive, read_bytes
from optiwind_desktop.importing.formats.text import detect, is_encoding, is_utf8
from optiwind_desktop.importing.table import GuessedEncoding, SourceTable

_BYTE_FOR_BYTE = "ISO-8859-1"
_NO_LANGUAGE = (0, 0x57)
"""Of the byte in which a .dbf names its code page: none, and "whatever this computer uses"."""


def read_loose(path: Path, encoding: str) -> SourceTable:
    """Read the shapefile of which `path` is any part."""
    parts = {each.suffix.lower(): each for each in files_of(path)}
    if ".shp" not in parts:
        read_bytes(path)  # which says so if it is missing, or may not be read
        raise InputError("this is one part of a shapefile; put the .shp file of the same name beside it")
    return _read(
        parts[".shp"].name, lambda suffix: read_bytes(parts[suffix]) if suffix in parts else b"", encoding
    )


def read_zipped(file: str, archive: Archive, name: str, encoding: str) -> SourceTable:
    """Read the shapefile whose .shp is the member `name`."""
    parts = {each[-4:].lower(): each for each in archive.names if each[:-4].lower() == name[:-4].lower()}
    return _read(file, lambda suffix: archive.read(parts[suffix]) if suffix in parts else b"", encoding)


def _read(file: str, part: Callable[[str], bytes], stated: str) -> SourceTable:
    shp = part(".shp")
    dbf = part(".dbf")
    count = _count_records(shp)
    if dbf:
        _check_table(dbf, count)
    prj = detect(part(".prj")).whole().strip()
    text = _text_of(dbf)
    encoding = _marked_encoding(part(".cpg")) or ("utf-8" if is_utf8(text) else stated)
    # GDAL knows the code pages that a .dbf can name. Any other text is decoded here, where a letter that
    # a field's width has cut in half costs only that letter.
    by_gdal = not encoding and dbf[29] not in _NO_LANGUAGE
    options = {} if by_gdal else {"encoding": _BYTE_FOR_BYTE}
    # The index is left for GDAL to rebuild, so that it cannot disagree with the records counted here.
    files = {"layer.shp": shp, "layer.dbf": dbf, "layer.prj": prj.encode()}
    files = {name: content for name, content in files.items() if content}
    with gdal.opened(gdal.GdalDriver.SHAPEFILE, "shapefile", files) as data_set:
        layer = data_set.layer("layer", **options)
    # A .prj that GDAL cannot read is kept as it is, to be refused by name, and not taken for degrees.
    layer = replace(layer, name="", crs=layer.crs or prj)

    @cache
    def decoded(code_page: str) -> SourceTable:
        return _table(file, _recoded(layer, code_page), count)

    if by_gdal:
        return _table(file, layer, count)
    if encoding:
        return decoded(encoding)
    guessed = guess(text)
    return replace(decoded(guessed), guessed_encoding=GuessedEncoding(guessed, text, decoded))


def _table(file: str, layer: gdal.GdalLayer, count: int) -> SourceTable:
    """GDAL passes over deleted records, so the others keep their own numbers."""
    table = layer.table(file)
    table.rows = [number + 1 for number in layer.ids]
    if deleted := count - len(layer.ids):
        table.notes.append(
            f"The shapefile marks {deleted:,} of its records as deleted, and they are not read."
        )
    return table


def _recoded(layer: gdal.GdalLayer, encoding: str) -> gdal.GdalLayer:
    def decode(cell: Any) -> Any:
        if isinstance(cell, str) and not cell.isascii():
            return cell.encode(_BYTE_FOR_BYTE, "replace").decode(encoding, "replace").rstrip("\ufffd")
        return cell

    fields = {decode(name): [decode(cell) for cell in cells] for name, cells in layer.fields.items()}
    return replace(layer, fields=fields)


def _count_records(shp: bytes) -> int:
    """Walk the records, each of which gives its own length. GDAL would read a cut file without a word."""
    if not shp.startswith(b"\0\0\x27\x0a"):
        raise InputError("this is not a shapefile, whatever its name; export it again")
    at = 100
    count = 0
    while at < len(shp):
        length = 2 * int.from_bytes(shp[at + 4 : at + 8], "big")
        at += 8 + length
        count += 1
        limits.check_vertices(length // 32)
        limits.check_rows(count)
        if length < 4:
            break
    if at != len(shp) or at < 2 * int.from_bytes(shp[24:28], "big"):
        raise InputError("the shapefile is damaged or cut short; export it again")
    return count


def _check_table(dbf: bytes, count: int) -> None:
    if int.from_bytes(dbf[4:8], "little") != count:
        raise InputError("its .dbf and .shp have different numbers of features; export it again")
    header_length = int.from_bytes(dbf[8:10], "little")
    record_length = int.from_bytes(dbf[10:12], "little")
    if len(dbf) < max(32, header_length + count * record_length):
        raise InputError("its .dbf is damaged or cut short; export it again")


def _text_of(dbf: bytes) -> bytes:
    """The names of the fields, and the records."""
    header_length = int.from_bytes(dbf[8:10], "little")
    names = [dbf[at : at + 11].partition(b"\0")[0] for at in range(32, header_length - 31, 32)]
    return b" ".join([*names, dbf[header_length:]])


def _marked_encoding(cpg: bytes) -> str:
    marked = cpg.decode("ascii", errors="ignore").strip().removeprefix("ANSI ").removeprefix("OEM ")
    if marked.startswith("8859"):
        marked = f"iso8859-{marked[4:].lstrip('-')}"
    elif marked.isdecimal():
        marked = f"cp{marked}"
    return marked if marked and is_encoding(marked) else ""
