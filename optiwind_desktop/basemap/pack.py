"""The file that holds the built-in map: a zip of tiles, so that only what is in view is read."""

import json
import math
import zipfile
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray

from optiwind_desktop.resources import RESOURCES

Shape: TypeAlias = Any
"""A shapely geometry."""

Shapes: TypeAlias = NDArray[np.object_]
Floats: TypeAlias = NDArray[np.float64]

LonLatBox: TypeAlias = tuple[float, float, float, float]
"""West, south, east and north, in degrees. Across the antimeridian, east is more than 180."""

PATH = RESOURCES / "basemap.zip"

MAP_CREDIT = "Map: Natural Earth"
TOWNS_CREDIT = "Towns: GeoNames (CC BY)"
"""GeoNames' licence asks for this wherever its towns are shown."""

AREAS = ("land", "built_up", "lakes")
LINES = ("rivers", "minor_roads", "main_roads", "province_borders", "country_borders")
"""The layers of a tile, in the order of painting."""

STEPS_A_DEGREE = 1000
"""Coordinates are whole numbers of these steps, which are about 100 m long."""

_STEPS_A_TENFOLD = 30
"""A population is kept as its logarithm, which is right to 4%."""


class Town(NamedTuple):
    """A populated place."""

    name: str
    longitude: float
    latitude: float
    population: int


class Tile(NamedTuple):
    """A square of the map, `size` degrees on a side. The larger tiles have less detail."""

    size: int
    west: int
    south: int

    @property
    def member(self) -> str:
        """Its name in the zip."""
        return f"{self.size}/{self.west}_{self.south}"


DETAILED, COARSE = 5, 30
"""The two sizes of tile."""


def tiles_in(box: LonLatBox, size: int) -> Iterator[Tile]:
    """Each tile of that size that meets the box."""
    west, south, east, north = box
    columns = range(math.floor(west / size), math.floor(east / size) + 1)[: 360 // size]
    for row in range(math.floor(max(south, -90) / size), math.floor(min(north, 89.999) / size) + 1):
        for column in columns:
            yield Tile(size, (column * size + 180) % 360 - 180, row * size)


@lru_cache(maxsize=128)
def read_layers(tile: Tile) -> dict[str, Shape]:
    """A tile's layers by name, in degrees. The open sea has none."""
    data = _read(f"shapes/{tile.member}")
    return dict(zip(AREAS + LINES, decode_shapes(data), strict=True)) if data else {}


@lru_cache(maxsize=128)
def read_towns(tile: Tile) -> list[Town]:
    """A tile's towns, the largest first."""
    data = _read(f"towns/{tile.member}")
    return decode_towns(data) if data else []


@lru_cache(maxsize=128)
def town_degrees(tile: Tile) -> Floats:
    """The longitude and latitude of each of a tile's towns."""
    return np.array([(town.longitude, town.latitude) for town in read_towns(tile)], float).reshape(-1, 2)


@lru_cache(maxsize=8)
def read_provinces(country: str) -> list[Shape]:
    """The outlines, in degrees, of the states or provinces of the country with this code."""
    return decode_shapes(_read(f"provinces/{country}"))


def read_index() -> list[dict[str, Any]]:
    """The named regions, as `regions` describes them."""
    index: list[dict[str, Any]] = json.loads(_read("regions.json"))
    return index


def lines_as_points(lines: Shapes) -> list[Floats]:
    """The points of each line or ring."""
    points, owners = shapely.get_coordinates(lines, return_index=True)
    return np.split(points, np.flatnonzero(np.diff(owners)) + 1) if len(points) else []


def encode_shapes(shapes: Sequence[Shape]) -> bytes:
    """Multi-polygons and multi-lines as whole numbers: first all the counts, then all the steps."""
    counts = [len(shapes)]
    for shape in shapes:
        parts = shapely.get_parts(shape)
        is_area = shape.geom_type == "MultiPolygon"
        counts += [int(is_area), len(parts)]
        if is_area:
            counts += (shapely.get_num_interior_rings(parts) + 1).tolist()
            parts = shapely.get_rings(parts)
        counts += shapely.get_num_coordinates(parts).tolist()
    return _encode_numbers(np.concatenate([counts, _differences(shapely.get_coordinates(shapes))]))


def decode_shapes(data: bytes) -> list[Shape]:
    """The reverse of `encode_shapes`."""
    numbers = _decode_numbers(data)
    position = 1
    layouts = []
    for _ in range(numbers[0]):
        is_area, count = numbers[position : position + 2]
        position += 2
        offsets = [np.array([0, count])]
        for _ in range(2 if is_area else 1):
            offsets.insert(0, np.concatenate([[0], numbers[position : position + count].cumsum()]))
            position += count
            count = offsets[0][-1]
        layouts.append(offsets)
    points = _positions(numbers[position:])
    shapes = []
    for offsets in layouts:
        own, points = np.split(points, [offsets[0][-1]])
        is_area = len(offsets) == 3
        kind = shapely.GeometryType.MULTIPOLYGON if is_area else shapely.GeometryType.MULTILINESTRING
        shapes.append(shapely.from_ragged_array(kind, own, offsets)[0])
    return shapes


def encode_towns(towns: Sequence[Town]) -> bytes:
    """The names, a zero byte, and the numbers."""
    towns = sorted(towns, key=lambda town: (math.floor(town.latitude * 8), town.longitude))
    sizes = [round(_STEPS_A_TENFOLD * math.log10(town.population)) for town in towns]
    steps = _differences(np.array([(town.longitude, town.latitude) for town in towns]))
    names = "\n".join(town.name for town in towns)
    return names.encode() + b"\0" + _encode_numbers(np.concatenate([sizes, steps]))


def decode_towns(data: bytes) -> list[Town]:
    """The reverse of `encode_towns`, with the largest town first."""
    text, _, rest = data.partition(b"\0")
    names = text.decode().split("\n")
    sizes, steps = np.split(_decode_numbers(rest), [len(names)])
    populations = np.round(10 ** (sizes / _STEPS_A_TENFOLD)).astype(int).tolist()
    longitudes, latitudes = _positions(steps).T.tolist()
    return sorted(map(Town, names, longitudes, latitudes, populations), key=lambda town: -town.population)


def _differences(points: Floats) -> NDArray[np.int64]:
    """Each point's step from the one before: all the x, then all the y. Small numbers compress well."""
    whole = np.round(points * STEPS_A_DEGREE).astype(np.int64)
    return np.diff(whole, axis=0, prepend=0).T.ravel()


def _positions(differences: NDArray[np.int64]) -> Floats:
    return np.ascontiguousarray(differences.reshape(2, -1).cumsum(axis=1).T / STEPS_A_DEGREE)


def _encode_numbers(numbers: NDArray[np.int64]) -> bytes:
    """The sign goes in the lowest bit, and all the low bytes come first, so that the rest is mostly zeros."""
    unsigned = ((numbers << 1) ^ (numbers >> 63)).astype("<u4")
    return unsigned.view(np.uint8).reshape(-1, 4).T.tobytes()


def _decode_numbers(data: bytes) -> NDArray[np.int64]:
    by_number = np.ascontiguousarray(np.frombuffer(data, np.uint8).reshape(4, -1).T)
    unsigned = by_number.view("<u4").ravel().astype(np.int64)
    return (unsigned >> 1) ^ -(unsigned & 1)


@cache
def _members() -> frozenset[str]:
    return frozenset(_archive().namelist())


@cache
def _archive() -> zipfile.ZipFile:
    return zipfile.ZipFile(PATH)


def _read(member: str) -> bytes:
    return _archive().read(member) if member in _members() else b""
