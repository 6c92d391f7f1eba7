"""GeoPackages, file geodatabases and FlatGeobuf."""

import re
import sqlite3
from collections.abc import Callable, Iterable
from contextlib import closing
from pathlib import Path

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing.formats import gdal
from optiwind_desktop.importing.formats.source import check_size, damaged, read_bytes, reading
from optiwind_desktop.importing.options import quoted_list
from optiwind_desktop.importing.table import SourceTable

GEODATABASE_TABLE = re.compile(r"a[0-9a-f]{8}\.gdbtabl[ex]", re.IGNORECASE)
"""The files of a geodatabase that hold its data. The others are indexes and locks."""


def read_geopackage(file: str, data: bytes) -> list[SourceTable]:
    """Read every table of a GeoPackage."""
    with gdal.opened(gdal.GdalDriver.GEOPACKAGE, "GeoPackage", {"data.gpkg": data}) as data_set:
        with damaged("GeoPackage"):
            views = _keep_stored_tables(data_set.path)
        tables = data_set.tables(file)
    if views:
        for table in tables:
            table.notes.append(f"The GeoPackage's views are not read: {quoted_list(views)}.")
    return tables


def _keep_stored_tables(copy: Path) -> list[str]:
    """Remove all that is computed, since it could run for ever or open another file. Returns the views."""
    with closing(sqlite3.connect(copy)) as database, database:
        stored = "type = 'table' AND rootpage > 0"
        names = {name for (name,) in database.execute(f"SELECT name FROM sqlite_master WHERE {stored}")}
        if "gpkg_contents" not in names:
            raise InputError("this is a database, but not a GeoPackage; export it as one, or as CSV")
        layers = [name for (name,) in database.execute("SELECT table_name FROM gpkg_contents")]
        database.execute("PRAGMA writable_schema = ON")
        database.execute(f"DELETE FROM sqlite_master WHERE NOT (type = 'index' OR {stored})")
    views = [str(name) for name in layers if str(name).lower() not in {each.lower() for each in names}]
    if views and len(views) == len(layers):
        raise InputError("its layers are views, which are not read; export one as a layer of its own")
    return views


def read_geodatabase_folder(folder: Path) -> list[SourceTable]:
    """Read every table of a .gdb folder."""
    with reading(folder):
        names = [each.name for each in folder.iterdir() if GEODATABASE_TABLE.fullmatch(each.name)]
        check_size(sum((folder / name).stat().st_size for name in names))
    return read_geodatabase(folder.name, names, lambda name: read_bytes(folder / name))


def read_geodatabase(file: str, names: Iterable[str], read: Callable[[str], bytes]) -> list[SourceTable]:
    """Read a geodatabase from its files, whose `names` each match GEODATABASE_TABLE."""
    files = {f"data.gdb/{name.lower()}": read(name) for name in names}
    if not files:
        raise InputError("the geodatabase holds no tables; export it again")
    with gdal.opened(gdal.GdalDriver.GEODATABASE, "geodatabase", files, "data.gdb") as data_set:
        return data_set.tables(file)


def read_flatgeobuf(file: str, data: bytes) -> list[SourceTable]:
    """Read the one layer of a FlatGeobuf file."""
    with gdal.opened(gdal.GdalDriver.FLATGEOBUF, "FlatGeobuf file", {"data.fgb": data}) as data_set:
        return data_set.tables(file)
