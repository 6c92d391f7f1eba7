"""Opening and saving a scenario or a run."""

from typing import Any

from optiwind_desktop.errors import InputError, error_context
from optiwind_desktop.files import run_file, scenario_file
from optiwind_desktop.files.atomic import StrPath
from optiwind_desktop.files.jsonfile import read_json, write_json
from optiwind_desktop.game import Run, Scenario


def load(path: StrPath) -> Scenario | Run:
    """Read a scenario or a run from a JSON file. Raises InputError if it is neither."""
    with error_context(str(path)):
        return from_data(read_json(path))


def from_data(data: dict[str, Any]) -> Scenario | Run:
    """The scenario or the run that a file's JSON describes."""
    if data.get("format") == run_file.FORMAT:
        return run_file.run_from_data(data)
    return scenario_file.scenario_from_data(data)


def load_scenario(path: StrPath) -> Scenario:
    """A scenario, or the one inside a run."""
    document = load(path)
    return document.scenario if isinstance(document, Run) else document


def load_run(path: StrPath) -> Run:
    """Read a run. Raises InputError if the file holds anything else."""
    document = load(path)
    if not isinstance(document, Run):
        raise InputError(f"{path}: this is a scenario, not a run; make one with `optiwind run --save`")
    return document


def save(document: Scenario | Run, path: StrPath) -> None:
    """Write a scenario or a run to a JSON file, whole or not at all. Raises InputError if it cannot."""
    if isinstance(document, Run):
        write_json(path, run_file.run_to_data(document))
    else:
        write_json(path, scenario_file.scenario_to_data(document))
