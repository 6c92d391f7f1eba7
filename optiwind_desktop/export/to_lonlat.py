"""From a scenario's map back to longitude and latitude."""

import math
from typing import Any

import numpy as np

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Scenario
from optiwind_desktop.territory import Point

DECIMALS = 7
"""About a centimetre."""
PIECES = 100
"""A line that is straight on the map curves in degrees, so none stays longer than this share of the map."""


class ToLonLat:
    """Turns a scenario's points and shapes into degrees. Raises InputError if it is not on a real map."""

    def __init__(self, scenario: Scenario) -> None:
        if not scenario.projection:
            raise InputError(
                "this scenario has no longitude and latitude, as it was not imported from a real map; "
                "export a CSV instead"
            )
        from optiwind_desktop.basemap.placement import placement_of  # pyproj is slow to import

        self._placement = placement_of(scenario.projection)
        left, bottom, right, top = scenario.territory.bounds
        self._step = math.hypot(right - left, top - bottom) / PIECES
        self._meridian = self.position(((left + right) / 2, (bottom + top) / 2))[0]

    def position(self, point: Point) -> Point:
        """The longitude and latitude of a point of the map."""
        longitude, latitude = self._degrees([point])[0]
        return float(longitude), float(latitude)

    def _degrees(self, points: Any) -> Any:
        degrees = self._placement.to_degrees(np.array(points, dtype=float))
        if not (np.isfinite(degrees).all() and (abs(degrees[:, 1]) <= 90).all()):
            raise InputError("projection: it puts part of the map off the Earth; import the map again")
        return degrees.round(DECIMALS)

    def geometry(self, shape: Any) -> dict[str, Any]:
        """A shapely line or area as RFC 7946 wants it: anticlockwise, and cut at the antimeridian."""
        import shapely
        from shapely.affinity import translate

        def unwrapped(points: Any) -> Any:
            degrees = self._degrees(points)
            degrees[:, 0] -= 360 * np.round((degrees[:, 0] - self._meridian) / 360)
            return degrees

        shape = shapely.transform(shapely.segmentize(shape, self._step), unwrapped)
        west, _, east, _ = shape.bounds
        if west < -180 or east > 180:
            sides = (
                shapely.clip_by_rect(translate(shape, turn), -180, -90, 180, 90) for turn in (-360, 0, 360)
            )
            parts = [part for side in sides for part in shapely.get_parts(side)]
            shape = shapely.multipolygons(parts) if shape.area else shapely.multilinestrings(parts)
        rounded = shapely.transform(shapely.orient_polygons(shape), lambda points: points.round(DECIMALS))
        return dict(rounded.__geo_interface__)
