"""The one way in to GDAL, which reads most GIS formats for us.

GDAL would follow a file to other files and to the web, and write beside it. So it never sees the user's
folder: it is given a copy in a private one, under a name of ours, with one driver switched on.
"""

import math
import tempfile
import threading
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from enum import Enum
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing import limits
from optiwind_desktop.importing.formats.source import damaged
from optiwind_desktop.importing.table import SAMPLE, Shape, SourceTable, distinct, refused_table, tidy


class GdalDriver(Enum):
    """The only drivers that are ever used, each by GDAL's name for it."""

    SHAPEFILE = "ESRI Shapefile"
    GEOPACKAGE = "GPKG"
    GEODATABASE = "OpenFileGDB"
    FLATGEOBUF = "FlatGeobuf"
    GML = "GML"
    GPX = "GPX"
    GEORSS = "GeoRSS"
    OSM = "OSM"
    TOPOJSON = "TopoJSON"
    ARCGIS_JSON = "ESRIJSON"
    WKT_LIST = "CSV"


_SETTINGS = {
    # No driver above should reach for the web. If one does, it fails on this proxy before it connects.
    "GDAL_HTTP_PROXY": "offline://none",
    "GDAL_HTTPS_PROXY": "offline://none",
    "CPL_VSIL_CURL_ALLOWED_FILENAME": "none",
    "GML_DOWNLOAD_SCHEMA": "NO",
    "GML_DOWNLOAD_WFS_SCHEMA": "NO",
    "GML_SKIP_RESOLVE_ELEMS": "ALL",
    # As text, so that a time such as 0412 keeps its zero.
    "GML_FIELDTYPES": "ALWAYS_STRING",
    "SHAPE_RESTORE_SHX": "YES",
    # The quick index needs nodes in order of id, which an edited extract does not have.
    "OSM_USE_CUSTOM_INDEXING": "NO",
}
_UNDEFINED_SYSTEMS = (
    "Undefined geographic SRS",
    "Undefined Cartesian SRS",
    "Undefined SRS",
    "ENGCRS[",
    "LOCAL_CS[",
)
"""What GDAL reports for a file that states no system. It calls the first of them degrees."""

_ONE_AT_A_TIME = threading.RLock()


@dataclass
class GdalLayer:
    """One layer as GDAL read it. `ids` are GDAL's feature numbers."""

    name: str
    fields: dict[str, list[Any]]
    shapes: Sequence[Shape | None]
    ids: Sequence[int]
    crs: str

    def records(self) -> list[dict[str, Any]]:
        """The fields of each feature, without those that it leaves blank."""
        return [
            {name: cells[row] for name, cells in self.fields.items() if cells[row] is not None}
            for row in range(len(self.ids))
        ]

    def table(self, file: str) -> SourceTable:
        """The layer as a table, with its features counted from 1."""
        columns = list(self.fields.values())
        stride = len(self.ids) // SAMPLE + 1
        has_shapes = any(shape is not None for shape in self.shapes)
        return SourceTable(
            file,
            header=distinct(self.fields),
            rows=range(1, len(self.ids) + 1),
            sample=[[tidy(cell) for cell in cells[::stride]] for cells in columns],
            fetch=lambda indices: [[tidy(cell) for cell in columns[index]] for index in indices],
            part=self.name,
            shapes=self.shapes if has_shapes else (),
            crs=self.crs,
        )


class DataSet:
    """A private copy of a file, open to one driver. `kind` is what messages call it."""

    def __init__(self, path: Path, kind: str) -> None:
        self.path = path
        self.kind = kind

    def layer_names(self) -> list[str]:
        """The names of its layers."""
        import pyogrio

        with damaged(self.kind, self.path):
            names = [str(name) for name, _ in pyogrio.list_layers(self.path)]
        limits.check(len(names), limits.LAYERS, "layers", "export only the one you need")
        return names

    def layer(self, name: str, where: str | None = None, **options: str) -> GdalLayer:
        """Read the features that meet the condition `where`. Raises InputError past a limit."""
        import pyogrio.raw

        with damaged(self.kind, self.path):
            if where is None:
                _check_size(pyogrio.read_info(self.path, layer=name, force_feature_count=True, **options))
            about, ids, geometry, columns = pyogrio.raw.read(
                self.path,
                layer=name,
                where=where,
                max_features=limits.ROWS + 1,
                force_2d=True,
                return_fids=True,
                datetime_as_string=True,
                **options,
            )
            limits.check_rows(len(ids))
            shapes = [None] * len(ids) if geometry is None else _shapes(geometry)
        fields = {str(field): _cells(cells) for field, cells in zip(about["fields"], columns, strict=True)}
        crs = about["crs"] or ""
        if any(mark in crs for mark in _UNDEFINED_SYSTEMS):
            crs = ""
        return GdalLayer(name, fields, shapes, ids.tolist(), crs)

    def tables(self, file: str, **options: str) -> list[SourceTable]:
        """Every layer that has features. One that cannot be read carries its refusal."""
        tables = []
        for name in self.layer_names():
            try:
                layer = self.layer(name, **options)
            except InputError as error:
                tables.append(refused_table(file, name, error))
                continue
            if layer.ids:
                tables.append(layer.table(file))
        if not tables:
            raise InputError(f"the {self.kind} holds no features; export it again")
        return tables


@contextmanager
def opened(driver: GdalDriver, kind: str, files: Mapping[str, bytes], name: str = "") -> Iterator[DataSet]:
    """Put `files` in a private folder, and open the first of them, or the folder `name` among them.

    The names must be the caller's own, never any that came from the user's file.
    """
    try:
        folder = tempfile.TemporaryDirectory(prefix="optiwind-", ignore_cleanup_errors=True)
    except OSError as error:
        raise _no_room(error) from None
    with folder, _ONE_AT_A_TIME, warnings.catch_warnings(action="ignore"):
        try:
            for each, content in files.items():
                copy = Path(folder.name, each)
                copy.parent.mkdir(exist_ok=True)
                copy.write_bytes(content)
        except OSError as error:
            raise _no_room(error) from None
        with _confined(driver, folder.name):
            yield DataSet(Path(folder.name, name or next(iter(files))), kind)


def _no_room(error: OSError) -> InputError:
    return InputError(f"a working copy cannot be made ({error.strerror}); free some room on the disk")


@contextmanager
def _confined(driver: GdalDriver, folder: str) -> Iterator[None]:
    """Leave GDAL one driver, then put all back, since a program that imports us may use GDAL too."""
    import pyogrio

    # pyogrio cannot be told which driver to use. But GDAL drops those in GDAL_SKIP whenever it registers.
    from pyogrio._ogr import _register_drivers

    others = [name for name in pyogrio.list_drivers() if name != driver.value]
    settings = _SETTINGS | {"GDAL_SKIP": ",".join(others), "CPL_TMPDIR": folder}
    before = {name: pyogrio.get_gdal_config_option(name) for name in settings}
    try:
        pyogrio.set_gdal_config_options(settings)
        _register_drivers()
        yield
    finally:
        pyogrio.set_gdal_config_options(before)
        _register_drivers()


def _check_size(about: Mapping[str, Any]) -> None:
    limits.check_rows(about["features"])
    limits.check_columns(len(about["fields"]))
    cells = about["features"] * len(about["fields"])
    limits.check(
        cells, limits.LAYER_CELLS, "cells in a layer", "export only the place, the time and the size"
    )


def _shapes(geometry: np.ndarray) -> list[Shape | None]:
    with np.errstate(all="ignore"):
        shapes = shapely.from_wkb(geometry, on_invalid="fix")
    limits.check_vertices(int(shapely.get_num_coordinates(shapes).sum()))
    # A shapefile writes a missing place as a huge number, and a damaged file can hold anything.
    points, owners = shapely.get_coordinates(shapes, return_index=True)
    shapes[owners[~(np.abs(points) <= limits.LARGEST_NUMBER).all(axis=1)]] = None
    return list(shapes)


def _cells(column: np.ndarray) -> list[Any]:
    if column.dtype == np.float32:
        # By way of text, or a size of 0.3 would become 0.30000001192.
        column = column.astype(str).astype(float)
    if column.dtype.kind == "f":
        return [None if math.isnan(cell) else cell for cell in column.tolist()]
    return list(column.tolist())
