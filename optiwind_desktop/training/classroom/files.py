"""Gathering the runs that a class has handed in. No one file can spoil the rest."""

import json
import os
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from optiwind_desktop.errors import InputError
from optiwind_desktop.files import run_file, scenario_file
from optiwind_desktop.files.jsonfile import read_json
from optiwind_desktop.game import Run
from optiwind_desktop.training.course.outcome import records_folder
from optiwind_desktop.training.debrief.phrases import date_text
from optiwind_desktop.training.grading.cut import gradable

MOST_FILES = 5000
MOST_LATEST = 30

NOT_PLAYED = {
    scenario_file.FORMAT: "this is a scenario, not a run; play it and save the run",
    "optiwind-exercise": "this is an exercise as handed out; the trainee saves the run once it is played",
}


class Skipped(NamedTuple):
    """A file that was left out of a class, and why."""

    file: str
    reason: str


class HandedIn(NamedTuple):
    """A file found in a class's folder."""

    path: Path
    name: str
    """The path from the class's folder."""


class KeptExercise(NamedTuple):
    """An exercise among this computer's records, by its headings."""

    path: Path
    trainee: str
    scenario: str
    started: str


def latest_exercises() -> list[KeptExercise]:
    """This computer's records, newest first. Only their headings are read: replaying them all is slow."""
    dated = []
    for path in records_folder().glob("*.json"):
        with suppress(OSError):
            dated.append((path.stat().st_mtime, path))
    kept = []
    for _, path in sorted(dated, reverse=True)[:MOST_LATEST]:
        with suppress(InputError, KeyError, TypeError, AttributeError):  # the class view says what is wrong
            data = read_json(path)
            title = data["scenario"].get("title") or "Untitled scenario"
            when = _date(data.get("about", {}).get("started", ""))
            kept.append(KeptExercise(path, str(data["driver"]["name"]), str(title), when))
    return kept


def files_in(sources: Sequence[Path]) -> list[HandedIn]:
    """The files given, and those in the folders at any depth: learning platforms give each trainee one."""
    found: list[HandedIn] = []
    for source in sources:
        if not os.path.exists(source):  # noqa: PTH110 - Path.exists raises where it may not look
            raise InputError(f"{source}: there is no such file or folder; check the name")
        for count, path in enumerate(_walk(source) if source.is_dir() else [source], start=len(found)):
            if count >= MOST_FILES:
                raise InputError(
                    f"{source}: a class has at most {MOST_FILES:,} files; give the runs a folder of their own"
                )
            found.append(HandedIn(path, str(path.relative_to(source) if path != source else path)))
    return found


def read_run(path: Path) -> Run:
    """Read a run to be graded. Its InputError does not name the file, as it is listed beside it."""
    if not os.path.isfile(path):  # noqa: PTH113 - reading a pipe would never end
        raise InputError("this cannot be read as an ordinary file")
    try:
        data = read_json(path)
    except InputError:
        if path.suffix.lower() == ".json":
            raise
        data = {}
    if data.get("format") != run_file.FORMAT:
        raise InputError(NOT_PLAYED.get(str(data.get("format")), "this is not a run file"))
    return gradable(run_file.run_from_data(data))


def run_key(run: Run) -> str:
    """Equal for two copies of one run."""
    return json.dumps(run_file.run_to_data(run))


def _date(text: str) -> str:
    with suppress(ValueError):
        return date_text(datetime.fromisoformat(text))
    return ""


def _walk(folder: Path) -> Iterator[Path]:
    unreadable: list[OSError] = []
    for parent, folders, names in os.walk(folder, onerror=unreadable.append):
        folders[:] = sorted(name for name in folders if not name.startswith((".", "__MACOSX")))
        yield from (Path(parent, name) for name in sorted(names) if not name.startswith("."))
    yield from (Path(error.filename) for error in unreadable)
