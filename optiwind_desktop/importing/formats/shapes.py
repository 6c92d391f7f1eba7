"""Geometry from lists of coordinates, with the vertices of one file counted against the limit."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import shapely

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing import limits
from optiwind_desktop.importing.table import Shape


class ShapeBuilder:
    """Makes the shapes of one file. Raises InputError for bad coordinates, or too many."""

    def __init__(self) -> None:
        self._vertices = 0

    def point(self, position: Sequence[Any]) -> Shape:
        """A point."""
        return shapely.points(self.positions([position])[0])

    def line(self, positions: Sequence[Any]) -> Shape:
        """A line, or a point if it has only one position."""
        points = self.positions(positions)
        return shapely.linestrings(points) if len(points) > 1 else shapely.points(points[0])

    def polygon(self, rings: Iterable[Sequence[Any]]) -> Shape:
        """A polygon from its outline and holes, or a point if the outline is too short."""
        outline, *holes = map(self.positions, rings)
        if len(outline) < 3:
            return shapely.points(outline[0])
        return shapely.Polygon(outline, [hole for hole in holes if len(hole) >= 3])

    def positions(self, positions: Sequence[Any]) -> np.ndarray:
        """The positions as pairs of numbers, without any heights."""
        self._vertices += len(positions)
        limits.check_vertices(self._vertices)
        try:
            if str in map(type, positions):
                raise TypeError
            pairs = [(float(position[0]), float(position[1])) for position in positions]
        except (TypeError, ValueError, LookupError, OverflowError):
            raise InputError("its coordinates are not pairs of numbers") from None
        if not pairs or not all(abs(x) + abs(y) <= limits.LARGEST_NUMBER for x, y in pairs):
            raise InputError("its coordinates are missing, or too large to be places")
        return np.array(pairs)


def together(shapes: Sequence[Shape | None]) -> Shape | None:
    """One shape for all that are present."""
    present = [shape for shape in shapes if shape is not None]
    return shapely.GeometryCollection(present) if len(present) > 1 else next(iter(present), None)


def single_parts(shapes: Sequence[Shape | None]) -> tuple[np.ndarray, np.ndarray]:
    """Every single point, line and polygon, and the index of the shape that each came from."""
    parts = np.empty(len(shapes), object)
    parts[:] = shapes
    owners = np.arange(len(shapes))
    while (shapely.get_type_id(parts) > shapely.GeometryType.POLYGON).any():
        parts, index = shapely.get_parts(parts, return_index=True)
        owners = owners[index]
    real = ~(shapely.is_missing(parts) | shapely.is_empty(parts))
    return parts[real], owners[real]
