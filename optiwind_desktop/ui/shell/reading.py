"""Telling what a file is, and getting it ready to show. No Qt: a bad file is refused with no window."""

import re
from pathlib import Path
from typing import NamedTuple

from optiwind_desktop.errors import InputError, error_context, showing_warnings, unreadable
from optiwind_desktop.files.documents import from_data
from optiwind_desktop.files.jsonfile import read_json
from optiwind_desktop.game import Run, Scenario
from optiwind_desktop.ui.widgets.requests import OpenExercise, Request, ShowClass, ShowRun

OUR_FORMAT = b'"optiwind-'
OTHER_JSON = re.compile(rb'^\W*\[|"features"|"coordinates"|"geometries"')
HEAD = 2**16


class Opened(NamedTuple):
    """A file that has been read."""

    path: Path
    content: Scenario | Request | None
    """None for another program's file, which is the importer's."""
    warnings: tuple[str, ...] = ()
    """What was ignored in it."""


def read_file(path: Path) -> Opened:
    """Read any file or folder that the user opens. Raises InputError if it is ours, and damaged."""
    warnings: list[str] = []
    with showing_warnings(warnings.append):
        opened = _read(path)
    return opened._replace(warnings=tuple(dict.fromkeys(warnings)))


def _read(path: Path) -> Opened:
    try:
        is_folder = path.is_dir()
    except OSError as error:
        raise InputError(f"{path}: {unreadable(path, error)}") from None
    if is_folder:
        return Opened(path, None if path.suffix.lower() == ".gdb" else ShowClass(path))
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
    # Only now, since the importer takes half a second to load.
    from optiwind_desktop.importing.formats.file_sets import has_known_suffix

    return has_known_suffix(path) or bool(OTHER_JSON.search(head))
