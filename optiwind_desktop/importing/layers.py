"""Which sheet or layer of a file is meant, and whether a file is a territory or a list of fires."""

from collections.abc import Sequence
from datetime import tzinfo

import numpy as np
import shapely

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing.columns.choice import choose_columns
from optiwind_desktop.importing.columns.numbers import coordinates, readings
from optiwind_desktop.importing.formats.code_pages import guess_for_zone
from optiwind_desktop.importing.formats.shapes import single_parts
from optiwind_desktop.importing.formats.source import NoData
from optiwind_desktop.importing.options import Question, QuestionReply, RecordOptions, quoted, quoted_list
from optiwind_desktop.importing.table import SAMPLE, SourceTable
from optiwind_desktop.importing.times.zones import zone_at
from optiwind_desktop.territory import Point


def is_outline(table: SourceTable) -> bool:
    """Whether most of its features are polygons or lines, or it has a few of those among undated points."""
    parts, owners = single_parts(table.shapes)
    drawn = len(set(owners[shapely.get_dimensions(parts) > 0].tolist()))
    return drawn > 0 and (2 * drawn >= len(table.rows) or not holds_fires(table))


def holds_fires(table: SourceTable) -> bool:
    """Whether its rows have a place and a time."""
    columns = choose_columns(table, RecordOptions(), None)
    return bool(columns.time and (table.shapes or columns.x is not None))


def fire_locations(tables: Sequence[SourceTable]) -> list[Point]:
    """A longitude and a latitude among the fires, for each reading of a file that gives those."""
    for table in tables:
        columns = choose_columns(table, RecordOptions(), None)
        if columns.x is None or columns.y is None:
            clouds = [shapely.get_coordinates(single_parts(table.shapes[:SAMPLE])[0])]
        else:
            ys = coordinates(table.sample[columns.y])
            clouds = [np.column_stack([xs, ys]) for xs in readings(table.sample[columns.x])]
        clouds = [points[(np.abs(points) <= (180, 90)).all(axis=1)] for points in clouds]
        if len(clouds[0]):
            return [(float(np.median(points[:, 0])), float(np.median(points[:, 1]))) for points in clouds]
    return []


def territory_layer(tables: Sequence[SourceTable], name: str) -> SourceTable:
    """The layer called `name`, or else the one that can be a territory. Raises Question if several can."""
    likely = [table for table in tables if len(tables) == 1 or is_outline(table)]
    table = _pick(tables, name, likely, "layer")
    if table.guessed_encoding:
        points = shapely.get_coordinates(single_parts(table.shapes[:1])[0])
        in_degrees = len(points) and (np.abs(points[0]) <= (180, 90)).all()
        return decoded_for(table, zone_at(*points[0]) if in_degrees else None)
    return table


def fire_sheet(tables: Sequence[SourceTable], name: str, zone: tzinfo | None = None) -> SourceTable:
    """The sheet called `name`, or else the one that holds fires. Raises Question if several do.

    `zone` is the territory's, and helps to guess the code page of a file that states none.
    """
    likely = [table for table in tables if len(tables) == 1 or holds_fires(table)]
    table = _pick(tables, name, [table for table in likely if not is_outline(table)] or likely, "sheet")
    return decoded_for(table, zone) if zone else table


def decoded_for(table: SourceTable, zone: tzinfo | None) -> SourceTable:
    """The table in the code page that suits the zone's country, with a note, if it had to be guessed."""
    guessed = table.guessed_encoding
    if guessed is None:
        return table
    encoding = guess_for_zone(guessed.data, guessed.name, str(zone))
    decoded = guessed.reread(encoding)
    notes = [*table.notes, f"The file is not clean UTF-8. It is read as {encoding}: check its accents."]
    decoded.notes = notes
    return decoded


def _pick(
    tables: Sequence[SourceTable], name: str, likely: Sequence[SourceTable], option: str
) -> SourceTable:
    if name:
        for table in tables:
            if table.part.casefold() == name.casefold():
                table.check_is_read()
                return table
        raise InputError(
            f"it has no {option} {quoted(name)}; choose among {quoted_list([table.part for table in tables])}"
        )
    likely = [table for table in likely if not table.hidden] or likely
    if len(likely) > 1:
        text = f"it has more than one {option} that would do: {quoted_list([table.part for table in likely])}"
        raise Question(
            text,
            f"choose one with --{option}",
            [QuestionReply(table.part, {option: table.part}) for table in likely],
        )
    failed = [table for table in tables if table.refusal and not isinstance(table.refusal, NoData)]
    if failed and not likely:
        failed[0].check_is_read()
    chosen = likely[0] if likely else max(tables, key=lambda table: len(table.rows))
    for table in failed[:3]:
        note = f"{quoted(table.part)} was passed over: {table.refusal}."
        if note not in chosen.notes:
            chosen.notes.append(note)
    return chosen
