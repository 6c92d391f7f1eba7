"""The coordinate system of a background, which a world file or a bare layer does not state."""

import numpy as np
import shapely
from pyproj import Transformer
from pyproj.exceptions import ProjError

from optiwind_desktop.basemap.placement import DEGREES
from optiwind_desktop.basemap.towns import describe_place
from optiwind_desktop.errors import InputError
from optiwind_desktop.importing.columns.numbers import Floats
from optiwind_desktop.importing.geometry.projection import (
    parse_crs,
    roughly_to_degrees,
    systems_for,
    to_degrees,
)
from optiwind_desktop.importing.geometry.region import Region
from optiwind_desktop.importing.options import Question, QuestionReply

_WEB_MERCATOR = "EPSG:3857"

_SAME_PLACE = 1.0
"""Systems that put a map within this many kilometres of each other differ only in their datum."""


def from_degrees(crs: str, degrees: Floats, near: Floats) -> tuple[Floats, Floats]:
    """The x and y of places in a system. Longitudes are kept within half a turn of the point `near`."""
    system = parse_crs(crs)
    try:
        xs, ys = Transformer.from_crs(DEGREES, system, always_xy=True).transform(*degrees.T)
    except ProjError:
        raise InputError(
            "its coordinate system cannot be converted; name another, by its EPSG code"
        ) from None
    if system.is_geographic:
        xs = xs - 360 * np.round((xs - near[0]) / 360)
    return xs, ys


def likeliest_system(points: Floats, region: Region, notes: list[str]) -> str:
    """The system that puts these points over the region. Raises Question if none does, or several do."""
    if (np.abs(points) <= (361, 91)).all():
        return DEGREES
    corners = np.array([points.min(axis=0), points.max(axis=0)])
    places: dict[tuple[str, str], Floats] = {}
    west, south, east, north = region.box
    # A territory may straddle the border between two zones.
    ends = [(longitude, south, longitude, north) for longitude in (west, (west + east) / 2, east)]
    for code, name in dict.fromkeys(system for end in ends for system in systems_for(end)):
        placed = region.projection.to_km(*roughly_to_degrees(code, *corners.T))
        if np.isfinite(placed).all() and shapely.box(*placed.ravel()).intersects(region.shape):
            places[code, name] = placed
    # Without a word from the file, the datum of GPS is the likeliest, and today's others agree with it.
    distinct: dict[tuple[str, str], Floats] = {}
    for system in sorted(places, key=lambda system: not system[1].startswith("WGS 84")):
        if all(np.abs(places[system] - other).max() > _SAME_PLACE for other in distinct.values()):
            distinct[system] = places[system]
    if web_maps := [system for system in places if system[0] == _WEB_MERCATOR]:
        # Only other Mercators have such coordinates, and maps in those are rare.
        distinct = {web_maps[0]: places[web_maps[0]]}
    if len(distinct) == 1:
        [(code, name)] = distinct
        notes.append(f"The background states no coordinate system, and is read as {name} ({code}).")
        return code
    replies = [
        QuestionReply(f"{name} ({code})", {"background_crs": code}) for code, name in list(distinct)[:3]
    ]
    cure = "name it with --background-crs and its EPSG code"
    if replies:
        cure += f"; it would cover the territory under {' or '.join(reply.label for reply in replies)}"
    raise Question("it states no coordinate system", cure, replies, "background_crs")


def off_the_map(crs: str, points: Floats) -> InputError:
    """The error for a background that lies somewhere else, which says where."""
    (longitude,), (latitude,) = to_degrees(crs, *np.median(points, axis=0)[:, None])
    if not (np.isfinite(longitude) and abs(latitude) <= 90):
        return InputError("it lies off the Earth; check its coordinate system")
    place = describe_place((float(longitude) + 180) % 360 - 180, float(latitude))
    return InputError(f"it does not reach the territory (its middle: {place}); give a map that covers it")
