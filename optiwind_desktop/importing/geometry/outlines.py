"""Which shapes of a file make the territory: its polygons, or its lines."""

from typing import Literal

import numpy as np
import shapely

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing.formats.file_sets import TERRITORY_FORMATS
from optiwind_desktop.importing.formats.shapes import single_parts
from optiwind_desktop.importing.options import Question, QuestionReply, RegionOptions
from optiwind_desktop.importing.table import SourceTable
from optiwind_desktop.text.numbers import pluralise

_SPECKS = 0.05
_BORDER = 0.3
"""Of the width of the polygons' area beside that of the lines. Between the two, the user is asked."""


def choose_outlines(
    table: SourceTable, features: list[int], options: RegionOptions, notes: list[str]
) -> tuple[np.ndarray, np.ndarray]:
    """The single polygons or lines of these features, and the feature that each belongs to."""
    if not table.shapes:
        raise InputError(f"it holds no geometry; give the territory as {TERRITORY_FORMATS}")
    for index in features:
        if index in table.faults:
            raise InputError(f"feature {table.rows[index]}: {table.faults[index]}; export the file again")
    parts, owners = single_parts([table.shapes[index] for index in features])
    if options.hull and len(parts):
        return parts, owners
    dimensions = shapely.get_dimensions(parts)
    is_line = dimensions == 1
    is_polygon = dimensions == 2
    if not (is_line.any() or is_polygon.any()):
        raise InputError(
            "it holds only points, and a territory needs polygons or lines; is it the file of fires?"
        )
    if is_line.any() and is_polygon.any():
        use = options.use or _likely_use(parts[is_line], parts[is_polygon])
    else:
        use = "lines" if is_line.any() else "polygons"
    wanted = is_polygon
    if use == "lines":
        # A roundabout or a square is often drawn as a polygon, and the roads do not meet without it.
        met = np.flatnonzero(is_polygon)[_met_by(parts[is_line], parts[is_polygon])]
        parts = parts.copy()
        parts[met] = [shapely.LineString(polygon.exterior.coords) for polygon in parts[met]]
        wanted = shapely.get_dimensions(parts) == 1
        if len(met):
            notes.append(
                f"The edge of {pluralise(len(met), 'polygon')} that the roads meet is taken as road."
            )
    if ignored := int((~wanted).sum()):
        notes.append(f"Only the {use} are used, and {pluralise(ignored, 'other shape')} ignored.")
    return parts[wanted], owners[wanted]


def _likely_use(lines: np.ndarray, polygons: np.ndarray) -> Literal["polygons", "lines"]:
    """A border with some roads drawn in it, or a road map with some polygons on it?"""
    left, bottom, right, top = shapely.total_bounds(lines)
    line_width = np.hypot(right - left, top - bottom)
    polygon_width = np.sqrt(shapely.area(polygons).sum())
    if polygon_width < _SPECKS * line_width:
        return "lines"
    if polygon_width > _BORDER * line_width:
        return "polygons"
    raise Question(
        f"it holds {pluralise(len(polygons), 'polygon')} and {pluralise(len(lines), 'line')}, "
        "and either could be the territory",
        "say which with --use polygons or --use lines",
        [
            QuestionReply("The area of the polygons", {"use": "polygons"}),
            QuestionReply("The lines, as roads", {"use": "lines"}),
        ],
    )


def _met_by(lines: np.ndarray, polygons: np.ndarray) -> np.ndarray:
    """The indices of the polygons whose edge shares a vertex with a line."""
    on_lines = shapely.get_coordinates(lines) @ [1, 1j]
    points, owners = shapely.get_coordinates(shapely.get_exterior_ring(polygons), return_index=True)
    return np.unique(owners[np.isin(points @ [1, 1j], on_lines)])
