"""Telling what a file is, and getting it ready to show. No Qt: a bad file is refused with no window."""

import re
from pathlib import Path
from typing import NamedTuple

from optiwind_desktop.errors import error_context
from optiwind_desktop.files.documents import from_data
from optiwind_desktop.files.jsonfile import read_json
from optiwind_desktop.game import Run, Scenario
from optiwind_desktop.ui.widgets.requests import OpenExercise, Request, ShowClass, ShowRun

FOREIGN_NAME = re.compile(
    r"\.([ct]sv|txt|xlsx?|ods|geojson|km[lz]|gpx|gpkg|wkt|zip|sh[px]|dbf|prj|cpg)", re.IGNORECASE
)
OUR_FORMAT = b'"optiwind-'
OTHER_JSON = re.compile(rb'^\W*\[|"features"|"coordinates"|"geometries"')
HEAD = 2**16


class Opened(NamedTuple):
    path: Path
    content: Scenario | Request | None
    """None for another program's file, which is the importer's."""


def read_file(path: Path) -> Opened:
    if path.is_dir():
        return Opened(path, ShowClass(path))
    if _is_foreign(path):
        return Opened(path, None)
    with error_context(str(path)):
        data = read_json(path)
        if data.get("format") == "optiwind-exercise":
            return Opened(path, OpenExercise(path))
        document = from_data(data)
        if isinstance(document, Run):
            return Opened(path, ShowRun(document))
        _ = document.released  # measures the territory, which the window should not wait for
        return Opened(path, document)


def _is_foreign(path: Path) -> bool:
    """A JSON file in doubt is taken for ours, so that a damaged scenario is told what is wrong with it."""
    try:
        with path.open("rb") as file:
            head = file.read(HEAD).replace(b"\0", b"")  # whichever Unicode encoding it has
    except OSError:
        return False
    if OUR_FORMAT in head:
        return False
    return bool(FOREIGN_NAME.fullmatch(path.suffix) or OTHER_JSON.search(head))
