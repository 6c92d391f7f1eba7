"""Where a scenario's map lies on the Earth."""

from functools import lru_cache

import numpy as np
from pyproj import CRS, Transformer, network
from pyproj.exceptions import ProjError

from optiwind_desktop.basemap.pack import Floats, LonLatBox
from optiwind_desktop.errors import InputError
from optiwind_desktop.territory.base import MapBounds

DEGREES = "EPSG:4326"
EARTH_RADIUS = 6371.0
"""In kilometres."""

_SAMPLES = 9
"""A rectangle's place on the Earth is found from this many points along each side."""

# For the whole process, the importer included: PROJ would otherwise fetch grids, if the user has allowed it.
network.set_network_enabled(False)  # type: ignore[attr-defined]


class Placement:
    """Converts between degrees and a map's own coordinates. What cannot be converted comes back infinite."""

    def __init__(self, projection: str) -> None:
        try:
            self._transformer = _transformer_to_degrees(projection)
        except ProjError:
            raise InputError(
                f"projection: {projection[:60]!r} is not a PROJ definition; import the map again"
            ) from None

    def to_degrees(self, points: Floats) -> Floats:
        """The longitude and latitude of each point."""
        return np.column_stack(self._transformer.transform(*points.T))

    def to_map(self, degrees: Floats) -> Floats:
        """The point on the map for each longitude and latitude."""
        longitudes, latitudes = degrees.T
        return np.column_stack(self._transformer.transform(longitudes, latitudes, direction="INVERSE"))

    def box(self, bounds: MapBounds) -> LonLatBox | None:
        """The degrees that a rectangle of the map covers, or None if its middle is off the Earth."""
        left, bottom, right, top = bounds
        xs, ys = np.meshgrid(np.linspace(left, right, _SAMPLES), np.linspace(bottom, top, _SAMPLES))
        degrees = self.to_degrees(np.column_stack([xs.ravel(), ys.ravel()]))
        middle = degrees[len(degrees) // 2]
        if not abs(middle[1]) <= 90:
            return None
        on_earth = np.abs(degrees[:, 1]) <= 90
        west, south, east, north = box_around(degrees[on_earth], middle[0])
        poles = self.to_map(np.array([(middle[0], -90.0), (middle[0], 90.0)]))
        south_in_view, north_in_view = (left <= x <= right and bottom <= y <= top for x, y in poles)
        if south_in_view or north_in_view or not on_earth.all():
            return -180, -90 if south_in_view else south, 180, 90 if north_in_view else north
        return west, south, east, north

    def kilometres_a_unit(self, point: tuple[float, float], length: float) -> float:
        """The map's scale, measured over a short `length` northwards of a point."""
        x, y = point
        here, there = self.to_degrees(np.array([(x, y), (x, y + length)]))
        return float(distances_from(here, there[None])[0]) / length


def _transformer_to_degrees(projection: str) -> Transformer:
    try:
        return Transformer.from_crs(projection, DEGREES, always_xy=True)
    except ProjError:
        # A wide map is centred on a slightly smaller Earth, to even out its scale. Past half a percent, PROJ
        # takes that for another planet. Its own degrees are the ones that the importer gave it.
        crs = CRS(projection)
        if crs.geodetic_crs is None:
            raise
        return Transformer.from_crs(crs, crs.geodetic_crs, always_xy=True)


@lru_cache(maxsize=16)
def placement_of(projection: str) -> Placement:
    """The placement of a scenario's `projection`. Raises InputError if PROJ does not know it."""
    return Placement(projection)


def box_around(degrees: Floats, meridian: float) -> LonLatBox:
    """The least box round places in degrees, each taken to lie within half a turn of a meridian."""
    longitudes = meridian + (degrees[:, 0] - meridian + 180) % 360 - 180
    latitudes = degrees[:, 1]
    west = (longitudes.min() + 180) % 360 - 180
    return float(west), float(latitudes.min()), float(west + np.ptp(longitudes)), float(latitudes.max())


def distances_from(place: Floats, others: Floats) -> Floats:
    """Kilometres over a spherical Earth, between places in degrees."""
    longitude, latitude = np.radians(place)
    longitudes, latitudes = np.radians(others).T
    across = np.cos(latitude) * np.cos(latitudes) * np.sin((longitudes - longitude) / 2) ** 2
    haversine = np.sin((latitudes - latitude) / 2) ** 2 + across
    distances: Floats = 2 * EARTH_RADIUS * np.arcsin(np.sqrt(haversine.clip(0, 1)))
    return distances
