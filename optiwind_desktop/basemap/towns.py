"""Places told by their towns: "12 km NW of Bend"."""

import math
from collections.abc import Container
from typing import NamedTuple

import numpy as np

from optiwind_desktop.basemap import pack
from optiwind_desktop.basemap.pack import Town
from optiwind_desktop.basemap.placement import distances_from

FARTHEST = 400
"""No town is looked for beyond this many kilometres."""

_COMPASS = ("N", "NE", "E", "SE", "S", "SW", "W", "NW")

_FAME = 0.1
"""A town counts as nearer by its population to this power: 1,000 times the people halves the distance."""

_IN_TOWN = 1.5
"""Nearer than this many kilometres, a direction means nothing."""


class NearTown(NamedTuple):
    """A town, and how many kilometres it is from a place."""

    town: Town
    distance: float


def towns_near(longitude: float, latitude: float, reach: float) -> list[NearTown]:
    """The towns within `reach` kilometres, the nearest first."""
    rise = reach / 111
    run = min(rise / max(math.cos(math.radians(min(abs(latitude) + rise, 90))), 1e-6), 180)
    box = (longitude - run, latitude - rise, longitude + run, latitude + rise)
    found = []
    for tile in pack.tiles_in(box, pack.DETAILED):
        towns = pack.read_towns(tile)
        distances = distances_from(np.array([longitude, latitude]), pack.town_degrees(tile))
        found += [NearTown(towns[row], float(distances[row])) for row in np.flatnonzero(distances <= reach)]
    return sorted(found, key=lambda near: near.distance)


def landmark(longitude: float, latitude: float, among: Container[str] | None = None) -> NearTown | None:
    """The town that a local would tell the place by: a near one, or a larger one a little farther off.

    `among` holds the names of the only towns to use, such as those that a map will show.
    """

    def within(reach: float) -> list[NearTown]:
        found = towns_near(longitude, latitude, reach)
        return [near for near in found if among is None or near.town.name in among]

    for reach in (10, 40, 120, FARTHEST):
        if nearest := within(reach):
            candidates = within(min(4 * nearest[0].distance + _IN_TOWN, FARTHEST))
            return min(
                candidates, key=lambda near: max(near.distance, _IN_TOWN) / near.town.population**_FAME
            )
    return None


def describe_place(longitude: float, latitude: float, among: Container[str] | None = None) -> str:
    """A place as a dispatcher says it: "12 km NW of Bend", "Near Bend", or its degrees if no town is near."""
    near = landmark(longitude, latitude, among)
    if near is None:
        north_or_south = "N" if latitude >= 0 else "S"
        east_or_west = "E" if longitude >= 0 else "W"
        return f"{abs(latitude):.2f}°{north_or_south} {abs(longitude):.2f}°{east_or_west}"
    if near.distance < _IN_TOWN:
        return f"Near {near.town.name}"
    return f"{near.distance:.0f} km {_direction(near.town, longitude, latitude)} of {near.town.name}"


def _direction(town: Town, longitude: float, latitude: float) -> str:
    """The point of the compass at which a place lies, seen from a town."""
    start = math.radians(town.latitude)
    end = math.radians(latitude)
    turn = math.radians(longitude - town.longitude)
    east = math.sin(turn) * math.cos(end)
    north = math.cos(start) * math.sin(end) - math.sin(start) * math.cos(end) * math.cos(turn)
    return _COMPASS[round(math.degrees(math.atan2(east, north)) / 45) % 8]
