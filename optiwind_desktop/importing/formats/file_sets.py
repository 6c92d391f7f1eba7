"""Which files are offered for import, and which files on disk make up one data set."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

_GIS = "*.geojson *.json *.kml *.kmz *.gpx *.shp *.zip"
TERRITORY_PATTERNS = f"{_GIS} *.wkt"
FIRE_PATTERNS = f"*.csv *.tsv *.txt *.xlsx *.xls {_GIS}"

TERRITORY_FORMATS = "GeoJSON, KML, a shapefile, WKT or GPX"
FIRE_FORMATS = "CSV, Excel, GeoJSON, KML or a shapefile"

SHAPEFILE_SUFFIXES = (".shp", ".shx", ".dbf", ".prj", ".cpg", ".sbn", ".sbx", ".qix", ".qmd", ".qpj")
"""Any of these stands for the whole shapefile."""


def is_shapefile_part(path: Path) -> bool:
    """Whether the name is that of one of the files that make up a shapefile."""
    return path.suffix.lower() in SHAPEFILE_SUFFIXES


def files_of(path: Path) -> list[Path]:
    """The files on disk that are read for `path`: itself, and the other parts of a shapefile."""
    if is_shapefile_part(path):
        with suppress(OSError):
            beside = [each for each in path.parent.iterdir() if each.stem.lower() == path.stem.lower()]
            return sorted({path, *filter(is_shapefile_part, beside)})
    return [path]


def one_path_each(paths: Sequence[Path]) -> list[Path]:
    """The paths, with one standing for all the parts of a shapefile, its metadata included."""
    chosen = {}
    for path in sorted(paths, key=lambda path: path.suffix.lower() == ".shp"):
        if path.name.lower().endswith((".shp.xml", ".iso.xml")):
            continue
        key = path.with_suffix("") if is_shapefile_part(path) else path
        chosen[key] = path
    return list(chosen.values())
