"""From a scenario's map back to longitude and latitude."""

import math
from typing import Any

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Scenario
from optiwind_desktop.territory import Point

DECIMALS = 7
"""About a centimetre."""
PIECES = 100
"""A line that is straight on the map curves in degrees, so none stays longer than this share of the map."""


class Globe:
    def __init__(self, scenario: Scenario) -> None:
        if not scenario.projection:
            raise InputError(
                "this scenario has no longitude and latitude, as it was not imported from a real map; "
                "export a CSV instead"
            )
        from pyproj import Transformer
        from pyproj.exceptions import ProjError

        try:
            self._transformer = Transformer.from_crs(scenario.projection, "EPSG:4326", always_xy=True)
        except ProjError:
            raise InputError(
                f"projection: {scenario.projection[:60]!r} is not a PROJ definition; import the map again"
            ) from None
        left, bottom, right, top = scenario.territory.bounds
        self._step = math.hypot(right - left, top - bottom) / PIECES
        self._meridian = self.position(((left + right) / 2, (bottom + top) / 2))[0]

    def position(self, point: Point) -> Point:
        longitude, latitude = self._transformer.transform(*point)
        if not (math.isfinite(longitude) and abs(latitude) <= 90):
            raise InputError("projection: it puts part of the map off the Earth; import the map again")
        return round(longitude, DECIMALS), round(latitude, DECIMALS)

    def geometry(self, shape: Any) -> dict[str, Any]:
        """A shapely line or area as RFC 7946 wants it: anticlockwise, and cut at the antimeridian."""
        import numpy as np
        import shapely
        from shapely.affinity import translate

        def unwrapped(points: Any) -> Any:
            degrees = np.array([self.position(point) for point in points])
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
