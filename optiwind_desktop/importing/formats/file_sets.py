"""Which files are offered for import, and which files on disk make up one data set."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

_GIS = "*.geojson *.json *.kml *.kmz *.gpx *.shp *.zip *.gpkg *.gml *.fgb *.gdbtable"
TERRITORY_PATTERNS = f"{_GIS} *.wkt *.topojson *.osm *.pbf"
FIRE_PATTERNS = f"*.csv *.tsv *.txt *.xlsx *.xls *.ods *.xml *.rss *.html {_GIS}"

TERRITORY_FORMATS = "a shapefile, GeoPackage, GeoJSON, KML, OpenStreetMap or another GIS file"
FIRE_FORMATS = "CSV, a spreadsheet, a feed or a GIS file"

SHAPEFILE_SUFFIXES = (".shp", ".shx", ".dbf", ".prj", ".cpg", ".sbn", ".sbx", ".qix", ".qmd", ".qpj")
"""Any of these stands for the whole shapefile."""


def has_known_suffix(path: Path) -> bool:
    """Whether the name is that of a file to import. A .json file may be one of ours, so it does not count."""
    patterns = {*FIRE_PATTERNS.split(), *TERRITORY_PATTERNS.split()} - {"*.json"}
    return f"*{path.suffix.lower()}" in patterns or is_shapefile_part(path)


def is_shapefile_part(path: Path) -> bool:
    """Whether the name is that of one of the files that make up a shapefile."""
    return path.suffix.lower() in SHAPEFILE_SUFFIXES


def geodatabase_of(path: Path) -> Path | None:
    """The geodatabase folder that `path` is, or is a table of."""
    with suppress(OSError):
        if path.suffix.lower() in (".gdbtable", ".gdbtablx") and path.is_file():
            return path.parent
        if path.suffix.lower() == ".gdb" and path.is_dir():
            return path
    return None


def files_of(path: Path) -> list[Path]:
    """The files on disk that are read for `path`: itself, or all of a shapefile or geodatabase."""
    if is_shapefile_part(path):
        with suppress(OSError):
            beside = [each for each in path.parent.iterdir() if each.stem.lower() == path.stem.lower()]
            return sorted({path, *filter(is_shapefile_part, beside)})
    if folder := geodatabase_of(path):
        with suppress(OSError):
            return sorted(folder.iterdir())
    return [path]


def one_path_each(paths: Sequence[Path]) -> list[Path]:
    """The paths, with one standing for all the parts of a shapefile, its metadata included."""
    chosen = {}
    for path in sorted(paths, key=lambda path: path.suffix.lower() == ".shp"):
        if path.name.lower().endswith((".shp.xml", ".iso.xml")):
            continue
        key = path.with_suffix("") if is_shapefile_part(path) else geodatabase_of(path) or path
        chosen[key] = path
    return list(chosen.values())
