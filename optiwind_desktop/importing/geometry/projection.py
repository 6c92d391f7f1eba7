"""Coordinate systems, and the flat map in kilometres on which a day is played."""

import math
import re
import warnings
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
import shapely
from pyproj import CRS, Proj, Transformer
from pyproj.aoi import AreaOfInterest
from pyproj.database import query_crs_info
from pyproj.enums import PJType
from pyproj.exceptions import ProjError

from optiwind_desktop.basemap.pack import LonLatBox
from optiwind_desktop.basemap.placement import DEGREES, EARTH_RADIUS, box_around
from optiwind_desktop.errors import InputError
from optiwind_desktop.importing.columns.numbers import Floats
from optiwind_desktop.importing.options import Question, QuestionReply, quoted
from optiwind_desktop.importing.table import Shape


@lru_cache(maxsize=64)
def parse_crs(text: str) -> CRS:
    """The system of an EPSG code, a name, a PROJ string or the text of a .prj file."""
    try:
        with warnings.catch_warnings(action="ignore"):
            crs = CRS.from_user_input(_definition(text.strip()))
    except (ProjError, ValueError):
        raise InputError(
            f"the coordinate system {quoted(text)} is unknown; give one such as EPSG:2154"
        ) from None
    if crs.is_compound:
        crs = crs.sub_crs_list[0]  # the other gives heights
    if not (crs.is_geographic or crs.is_projected):
        raise InputError(f"the coordinate system {quoted(text)} is not tied to the Earth; give an EPSG code")
    return crs


def _definition(text: str) -> str:
    """Only exact forms reach PROJ, which would take any other words for the nearest name that it knows."""
    if text.startswith("+") or "[" in text:
        return text
    if compound := re.match(r"urn:ogc:def:crs,crs:([^,]+),|(EPSG:\d+)\+", text, re.IGNORECASE):
        text = compound[1] or compound[2]  # the second system gives heights
    if re.search(r"CRS:?84$|^WGS ?84$", text, re.IGNORECASE):
        return DEGREES
    if match := re.fullmatch(r"(?:WGS ?84 ?/? ?)?UTM ?(?:zone)? ?(\d\d?) ?([NS])", text, re.IGNORECASE):
        return (
            f"EPSG:{(32600 if match[2] in 'nN' else 32700) + int(match[1])}" if 0 < int(match[1]) < 61 else ""
        )
    if match := re.fullmatch(
        r"(?:.*?(EPSG|ESRI)(?:[:/][\d.]*[:/]|[:/ ]*|\.xml#))?(\d{4,6})(?:/\D\w*/?)?", text, re.IGNORECASE
    ):
        return f"{'ESRI' if 100_000 <= int(match[2]) < 110_000 else (match[1] or 'EPSG').upper()}:{match[2]}"
    return text.upper() if re.fullmatch(r"[A-Za-z]+:\w+", text) else ""


def to_degrees(crs: str, xs: Floats, ys: Floats) -> tuple[Floats, Floats]:
    """Longitudes and latitudes on WGS 84. What cannot be converted comes back infinite."""
    if crs == DEGREES:
        return xs, ys
    try:
        return _transformer(crs).transform(xs, ys)
    except ProjError:
        raise InputError(
            f"the coordinate system {quoted(crs)} cannot be converted; give an EPSG code"
        ) from None


@lru_cache(maxsize=16)
def _transformer(crs: str) -> Transformer:
    return Transformer.from_crs(parse_crs(crs), DEGREES, always_xy=True)


class Projection:
    """A map whose coordinates are kilometres."""

    def __init__(self, definition: str) -> None:
        self.definition = definition
        if not parse_crs(definition).is_projected:
            raise InputError(f"the projection {quoted(definition)} is not a flat map")
        self._proj = Proj(parse_crs(definition))
        self._kilometres = parse_crs(definition).axis_info[0].unit_conversion_factor / 1000

    @classmethod
    def about(cls, longitude: float, latitude: float, kind: str = "aeqd", scale: float = 1) -> "Projection":
        """The map centred on a place. It is azimuthal, so its error depends only on distance."""
        middle = f"+lat_0={latitude:.4f} +lon_0={(longitude + 180) % 360 - 180:.4f}"
        earth = "+datum=WGS84" if scale == 1 else f"+a={6_378_137 * scale:.0f} +rf=298.257223563"
        return cls(f"+proj={kind} {middle} {earth} +units=km")

    def to_km(self, longitudes: Floats, latitudes: Floats) -> Floats:
        """The point on the map for each longitude and latitude."""
        points: Floats = np.column_stack(self._proj(longitudes, latitudes))
        return points * self._kilometres

    def to_lonlat(self, points: Floats) -> Floats:
        """The longitude and latitude of each point of the map."""
        xs, ys = points.T / self._kilometres
        return np.column_stack(self._proj(xs, ys, inverse=True))

    def shape_to_km(self, shape: Shape) -> Shape:
        """A shape in degrees, laid on the map."""
        return shapely.transform(shape, lambda points: self.to_km(*points.T))

    def box(self, shape: Shape) -> LonLatBox:
        """The degrees that a shape of the map covers."""
        points = self.to_lonlat(shapely.get_coordinates(shape))
        return box_around(points, points[0, 0])


def stretch(radius: float) -> float:
    """The greatest share by which the map overstates a distance, within `radius` km of its middle."""
    angle = max(radius, 1) / EARTH_RADIUS
    return angle / math.sin(angle) - 1


def middle(points: Floats) -> tuple[float, float]:
    """The mean direction of places given in degrees, which the antimeridian does not upset."""
    longitudes, latitudes = np.radians(points).T
    x, y = (np.cos(latitudes) * np.cos(longitudes)).mean(), (np.cos(latitudes) * np.sin(longitudes)).mean()
    return math.degrees(math.atan2(y, x)), math.degrees(
        math.atan2(np.sin(latitudes).mean(), math.hypot(x, y))
    )


def systems_for(box: LonLatBox, most: int = 120) -> list[tuple[str, str]]:
    """The code and name of each projected system in use at the middle of a box, the most local first."""
    longitude, latitude = ((box[0] + box[2]) / 2 + 180) % 360 - 180, (box[1] + box[3]) / 2
    area = AreaOfInterest(longitude, latitude, longitude, latitude)
    found = query_crs_info("EPSG", PJType.PROJECTED_CRS, area, contains=True)

    def rank(code: str, name: str, bounds: LonLatBox) -> tuple[bool, float, int]:
        west, south, east, north = bounds
        return code != "3857" and "WGS 72" in name, ((east - west) % 360 or 360) * (north - south), int(code)

    ranked = sorted(
        (rank(each.code, each.name, each.area_of_use.bounds), each.name) for each in found if each.area_of_use
    )
    return [*((f"EPSG:{key[2]}", name) for key, name in ranked[:most]), ("EPSG:3857", "Web Mercator")]


def system_question(text: str, option: str, fitting: Sequence[tuple[str, str]]) -> Question:
    """Ask for a system, offering a few of those that would put the fires in the territory."""
    distinct: dict[str, tuple[str, str]] = {}  # successive realisations of a datum agree to centimetres
    for code, name in fitting[:12]:
        distinct.setdefault(Proj(code).definition, (code, name))
    offers = {code: f"{name} ({code})" if len(code) < 20 else name for code, name in [*distinct.values()][:3]}
    cure = f"name it with --{option.replace('_', '-')} and its EPSG code"
    hint = f"; the fires would lie in the territory under {' or '.join(offers.values())}" if offers else ""
    return Question(
        text, cure + hint, [QuestionReply(label, {option: code}) for code, label in offers.items()], option
    )


def roughly_to_degrees(crs: str, xs: Floats, ys: Floats) -> tuple[Floats, Floats]:
    """Longitudes and latitudes without the shift of datum, which is small and slow to look up."""
    try:
        longitudes, latitudes = Proj(crs)(xs, ys, inverse=True)
    except ProjError:
        return xs * np.nan, ys * np.nan
    return longitudes, latitudes
