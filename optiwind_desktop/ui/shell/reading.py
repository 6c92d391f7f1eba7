"""Telling what a file is, and getting it ready to show. No Qt: a bad file is refused with no window."""

from pathlib import Path
from typing import NamedTuple

from optiwind_desktop.files.documents import from_data
from optiwind_desktop.files.jsonfile import read_json
from optiwind_desktop.game import Run, Scenario
from optiwind_desktop.game.scenario import naming
from optiwind_desktop.ui.kit.requests import OpenExercise, Request, ShowRun

FOREIGN = {
    ".csv",
    ".tsv",
    ".txt",
    ".xlsx",
    ".xls",
    ".ods",
    ".geojson",
    ".kml",
    ".kmz",
    ".gpx",
    ".wkt",
    ".zip",
}
SHAPEFILE = {".shp", ".shx", ".dbf", ".prj", ".cpg"}


class Opened(NamedTuple):
    path: Path
    content: Scenario | Request | None
    """None for another program's file, which is the importer's."""


def read_file(path: Path) -> Opened:
    if path.suffix.lower() in FOREIGN | SHAPEFILE:
        return Opened(path, None)
    with naming(str(path)):
        data = read_json(path)
        if "format" not in data and "type" in data:  # GeoJSON
            return Opened(path, None)
        if data.get("format") == "optiwind-exercise":
            return Opened(path, OpenExercise(path))
        document = from_data(data)
        if isinstance(document, Run):
            return Opened(path, ShowRun(document))
        _ = document.released  # measures the territory, which the window should not wait for
        return Opened(path, document)
