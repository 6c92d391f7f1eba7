"""Telling the purpose of dropped files from their content: a territory, fires, stations or a background."""

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing import layers
from optiwind_desktop.importing.background.rasters import picture_of
from optiwind_desktop.importing.exercise.stations import lists_stations
from optiwind_desktop.importing.formats.file_sets import one_path_each
from optiwind_desktop.importing.importer import Importer
from optiwind_desktop.importing.request import ImportRequest


class SortedFiles(NamedTuple):
    """A request with its dropped files in their places, the files that it cannot use, and any fault."""

    request: ImportRequest
    unused: list[Path]
    fault: InputError | None


def sort_dropped(request: ImportRequest, importer: Importer) -> SortedFiles:
    """Give each dropped file its purpose. One that cannot be read is reported, and the others are taken."""
    pictures = list(dict.fromkeys(filter(None, map(picture_of, request.dropped))))
    # A picture's world file and .prj have its name, and are found from it.
    stems = {path.with_suffix("") for path in pictures}
    others = [
        path
        for path in request.dropped
        if not picture_of(path) and not (path.suffix.lower() == ".prj" and path.with_suffix("") in stems)
    ]
    outlines: list[Path] = []
    fires: list[Path] = []
    fault = None
    for path in one_path_each(others):
        try:
            tables = importer.tables(path)
        except InputError as error:
            fault = error
            continue
        if any(map(layers.is_outline, tables)):
            outlines.append(path)
        if not all(map(layers.is_outline, tables)) and (
            path not in outlines or any(map(layers.holds_fires, tables))
        ):
            fires.append(path)
    stations = [path for path in fires if all(map(lists_stations, importer.tables(path)))]
    if request.fires is None and stations == fires:
        stations = []
    fires = [path for path in fires if path not in stations]
    if not fires and len(outlines) > 1:  # fires may come as dated outlines of what they burnt
        dated = [path for path in outlines if any(map(layers.holds_fires, importer.tables(path)))]
        fires = sorted(dated, key=lambda path: -len(importer.tables(path)[0].rows))[:1]
        outlines = [path for path in outlines if path not in fires]

    request = replace(request, dropped=())
    if outlines:
        request = request.with_territory(outlines[0])
    if fires:
        request = request.with_fires(fires[0])
    if stations:
        request = request.with_stations(stations[0])
    if pictures:
        request = request.with_background(pictures[0])
    return SortedFiles(request, [*outlines[1:], *fires[1:], *stations[1:], *pictures[1:]], fault)
