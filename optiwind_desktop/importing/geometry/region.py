"""A boundary or a road map as a territory in kilometres, with its place on the Earth."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import tzinfo
from functools import cached_property
from itertools import zip_longest
from pathlib import PurePath

import numpy as np
import shapely

from optiwind_desktop.basemap.pack import LonLatBox
from optiwind_desktop.basemap.placement import DEGREES
from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Scenario
from optiwind_desktop.importing.columns.numbers import Floats
from optiwind_desktop.importing.formats.shapes import single_parts
from optiwind_desktop.importing.geometry import areas, roads
from optiwind_desktop.importing.geometry.edges import check_tangle, densified
from optiwind_desktop.importing.geometry.features import feature_names, select, unnamed
from optiwind_desktop.importing.geometry.outlines import choose_outlines
from optiwind_desktop.importing.geometry.projection import (
    Projection,
    middle,
    parse_crs,
    roughly_to_degrees,
    stretch,
    system_question,
    systems_for,
    to_degrees,
)
from optiwind_desktop.importing.options import Question, QuestionReply, RegionOptions
from optiwind_desktop.importing.table import Shape, SourceTable
from optiwind_desktop.importing.times.zones import zone_at
from optiwind_desktop.territory import Point, Territory
from optiwind_desktop.territory.network import Network
from optiwind_desktop.territory.polygon import Polygon
from optiwind_desktop.text.numbers import format_number, format_percent, pluralise

_CREDIT = "Territory: "
"""Saved scenarios have this in their credit, and `region_of` reads it back, so it is part of their format."""

_STEP = 0.2
"""A border along a parallel bends on the map, so long edges get a vertex every so many degrees."""

_WIDEST = 5000
"""The greatest radius, in kilometres, that is put on one flat map."""


@dataclass(frozen=True, eq=False)
class Region:
    """A territory on its flat map, with its place on the Earth and the parts that were left out."""

    name: str
    file: str
    territory: Territory
    shape: Shape
    projection: Projection
    sizes: tuple[float, ...] = ()
    """The area or length of every part, the largest first."""
    others: tuple[Shape, ...] = ()
    """The parts that were left out."""
    tolerance: float = 0.0
    """How far simplifying may have moved the border."""
    crs: str = DEGREES
    """The system that the file was in."""
    notes: tuple[str, ...] = ()

    @cached_property
    def box(self) -> LonLatBox:
        return self.projection.box(self.shape)

    @cached_property
    def middle(self) -> tuple[float, float]:
        inside = shapely.get_coordinates(self.shape.point_on_surface())
        longitude, latitude = self.projection.to_lonlat(inside)[0]
        return float(longitude), float(latitude)

    @cached_property
    def zone(self) -> tzinfo:
        return zone_at(*self.middle)

    @property
    def credit(self) -> str:
        """The sentence of a scenario's credit that names the territory's source."""
        return f"{_CREDIT}{self.file}." if self.file else ""

    @property
    def size(self) -> float:
        return float(self.shape.area or self.shape.length)

    @property
    def part(self) -> int:
        """Which of the separate parts it is, counted from the largest."""
        larger = (other for other in self.others if (other.area or other.length) > self.size)
        return 1 + sum(1 for _ in larger)

    @property
    def size_unit(self) -> str:
        return "km" if isinstance(self.territory, Network) else "km²"


def region_of(scenario: Scenario) -> Region:
    """The territory of a scenario that was imported before, to take more fires."""
    territory = scenario.territory
    if not has_region(scenario):
        raise InputError("the scenario's territory has no place on the Earth; import a boundary file instead")
    is_area = isinstance(territory, Polygon)
    shape = (
        shapely.Polygon(*territory.shape) if is_area else shapely.MultiLineString(list(territory.shape[0]))
    )
    file = scenario.credit.partition(_CREDIT)[2].removesuffix(".")
    return Region(scenario.title.partition(", ")[0], file, territory, shape, Projection(scenario.projection))


def has_region(scenario: Scenario) -> bool:
    """Whether the scenario's territory has a place on the Earth, so that fires can be imported onto it."""
    return (
        bool(scenario.projection)
        and isinstance(scenario.territory, Polygon | Network)
        and scenario.units.length == "km"
    )


def make_region(table: SourceTable, options: RegionOptions, near: Sequence[Point] = ()) -> Region:
    """Make the territory. `near` has places in degrees that may be in it, to help name a missing system."""
    try:
        return _region(table, options, near)
    except shapely.errors.GEOSException:
        raise InputError(
            "its shapes are too tangled to be joined; repair or dissolve them in a GIS"
        ) from None


def _region(table: SourceTable, options: RegionOptions, near: Sequence[Point]) -> Region:
    notes = list(table.notes)
    chosen = select(table, options.features)
    parts, owners = choose_outlines(table, chosen, options, notes)
    crs = options.territory_crs or table.crs or DEGREES
    if not (options.territory_crs or table.crs):
        notes.append(
            "The territory's file states no coordinate system, and is read as longitude and latitude."
        )
    parts = _in_degrees(parts, crs, options.territory_swap_axes, near)
    draft = Projection.about(*middle(shapely.get_coordinates(parts)), kind="laea")
    territory: Territory
    if options.hull or options.fill or shapely.get_dimensions(parts[0]) == 2:
        whole = _areas(parts, owners, draft, options, notes)
        sizes = shapely.area(whole).tolist()
        unit = "km²"
        projection = _centred_on(_part(whole, options.part), draft, notes)
        whole = _moved(whole, draft, projection)
        kept = _part(whole, options.part)
        shape, tolerance = areas.tidied(kept.convex_hull if options.hull else kept, notes)
        territory = Polygon(shape.exterior.coords[:-1], [ring.coords[:-1] for ring in shape.interiors])
    else:
        lines = list(_flat(parts, draft))
        projection = _centred_on(shapely.MultiLineString(lines), draft, notes)
        whole = roads.networks(_moved(lines, draft, projection), notes)
        sizes = shapely.length(whole).tolist()
        unit = "km"
        kept = _part(whole, options.part)
        shape, tolerance = roads.tidied(kept, notes)
        territory = Network([road.coords[:] for road in shapely.get_parts(shape)])
    if others := tuple(part for part in whole if part is not kept):
        notes.append(_left_out(sizes, options.part, unit))
    name = _name(table, chosen)
    return Region(
        name, table.file, territory, shape, projection, tuple(sizes), others, tolerance, crs, tuple(notes)
    )


def _areas(
    parts: np.ndarray, owners: np.ndarray, draft: Projection, options: RegionOptions, notes: list[str]
) -> list[Shape]:
    """The separate areas to choose from, the largest first."""
    if options.hull:
        return areas.polygons(shapely.GeometryCollection(list(_flat(parts, draft))).convex_hull)
    if shapely.get_dimensions(parts[0]) == 2:
        return _dissolved(parts, owners, draft, notes)
    return areas.enclosed(list(_flat(parts, draft)), notes)


def _moved(shapes: list[Shape], old: Projection, new: Projection) -> list[Shape]:
    return list(shapely.transform(shapes, lambda points: new.to_km(*old.to_lonlat(points).T)))


def _in_degrees(parts: np.ndarray, crs: str, swap: bool, near: Sequence[Point]) -> np.ndarray:
    """Longitude and latitude, running on past 180 where the territory does."""
    if swap:
        parts = shapely.transform(parts, lambda points: points[:, ::-1])
    widest, highest = np.abs(shapely.get_coordinates(parts)).max(axis=0)
    if parse_crs(crs).is_geographic:
        if widest > 360.01 or highest > 180.01:
            raise _which_system(shapely.total_bounds(parts), near)
        if highest > 90.01:
            text = f"it has a latitude of {highest:.0f}, so latitude and longitude look swapped"
            raise Question(
                text,
                "add --territory-swap-axes",
                [QuestionReply("Swap them", {"territory_swap_axes": not swap})],
            )
    else:
        extent = np.ptp(shapely.get_coordinates(parts), axis=0).max()
        parts = densified(parts, extent / 50) if extent > 1e5 else parts
    points, owner = shapely.get_coordinates(parts, return_index=True)
    points = np.column_stack(to_degrees(crs, *points.T))
    if not np.isfinite(points).all():
        raise InputError(
            f"its coordinates lie off the map of {parse_crs(crs).name}; check the coordinate system"
        )
    points[:, 0] = _unwrapped(points, owner)
    points[:, 1] = points[:, 1].clip(-90, 90)
    return np.asarray(shapely.set_coordinates(parts.copy(), points))


def _which_system(bounds: Floats, near: Sequence[Point]) -> Question:
    def holds(code: str, place: Point) -> bool:
        longitudes, latitudes = roughly_to_degrees(code, bounds[::2], bounds[1::2])
        return bool(longitudes[0] <= place[0] <= longitudes[1] and latitudes[0] <= place[1] <= latitudes[1])

    fitting = [[each for each in systems_for((*place, *place)) if holds(each[0], place)] for place in near]
    # Only the first few are offered, so the places take turns.
    in_turn = dict.fromkeys(each for rank in zip_longest(*fitting) for each in rank if each)
    text = "its coordinates are metres or feet with no coordinate system stated"
    return system_question(text, "territory_crs", list(in_turn))


def _unwrapped(points: Floats, owner: np.ndarray) -> Floats:
    """Longitudes with no jump inside a part, and each part within half a turn of the middle."""
    longitudes = np.unwrap(points[:, 0], period=360)
    turns = np.round((longitudes - points[:, 0]) / 360)
    means = np.bincount(owner, longitudes) / np.bincount(owner)
    turns -= np.round((means - middle(points)[0]) / 360)[owner]
    unwrapped: Floats = points[:, 0] + 360 * turns
    return unwrapped


def _flat(shapes: np.ndarray, projection: Projection) -> np.ndarray:
    flat: np.ndarray = projection.shape_to_km(densified(shapes, _STEP))
    if not np.isfinite(shapely.get_coordinates(flat)).all():
        raise InputError("it spans the whole world; choose one region of it by its feature's name")
    return flat


def _dissolved(parts: np.ndarray, owners: np.ndarray, draft: Projection, notes: list[str]) -> list[Shape]:
    """Neighbours are joined before they are projected, while their shared edges still agree exactly."""
    check_tangle(parts)
    if (broken := ~shapely.is_valid(parts)).any():
        notes.append(
            f"Mended {pluralise(int(broken.sum()), 'polygon')} whose border crossed or touched itself."
        )
        parts, index = single_parts(areas.mended(parts).tolist())
        owners = owners[index]
    if not len(parts):
        raise InputError("its polygons enclose no area; check the file in a GIS")
    whole = single_parts(areas.mended(_flat(areas.joined(parts), draft)).tolist())[0]
    # Projecting bends long edges, so neighbours that were a hair apart may now overlap.
    area = shapely.multipolygons(areas.joined(whole))
    _, feature = np.unique(owners, return_inverse=True)
    if feature.max():
        area = areas.without_slivers(
            area, shapely.geometrycollections(_flat(parts, draft), indices=feature), notes
        )
    return areas.polygons(area)


def _part(parts: list[Shape], number: int) -> Shape:
    if not parts:
        raise InputError("it encloses no area, or its lines have no length; check the file in a GIS")
    if not 1 <= number <= len(parts):
        raise InputError(
            f"it has {pluralise(len(parts), 'part')}, so there is no part {number}; count from 1"
        )
    return parts[number - 1]


def _centred_on(shape: Shape, draft: Projection, notes: list[str]) -> Projection:
    hull = shape.convex_hull
    circle = shapely.minimum_bounding_circle(hull)
    centre = draft.to_lonlat(shapely.get_coordinates((hull if circle.is_empty else circle).centroid))[0]
    if np.isfinite(centre).all():
        projection = Projection.about(*centre)
        radius = np.hypot(*projection.to_km(*draft.to_lonlat(shapely.get_coordinates(hull)).T).T).max()
        if radius <= _WIDEST:
            error = stretch(radius) / 2
            if error > 0.01:
                notes.append(f"The territory is so wide that distances may be out by up to {error:.1%}.")
            # A wide map is shrunk a little, which shares the error between its middle and its edge.
            return (
                Projection.about(centre[0], centre[1], scale=1 / (1 + error)) if error > 0.002 else projection
            )
    raise InputError(
        f"it is over {2 * _WIDEST:,} km across, too wide for one map; choose one of its features"
    )


def _left_out(sizes: list[float], number: int, unit: str) -> str:
    kept = sizes[number - 1]
    rest = sizes[: number - 1] + sizes[number:]
    which = "the largest" if number == 1 else f"part {number}"
    return (
        f"Kept {which} of {len(sizes):,} separate parts, {format_number(kept)} {unit}. Left out "
        f"{format_number(sum(rest))} {unit}, {format_percent(sum(rest) / sum(sizes))} of the whole"
        + (f"; the largest part left out is {format_number(max(rest))} {unit}." if len(rest) > 1 else ".")
    )


def _name(table: SourceTable, chosen: list[int]) -> str:
    names = feature_names(table)
    own = list(dict.fromkeys(names[index] for index in chosen))
    if len(own) <= 2 and not any(names[index] == unnamed(table.rows[index]) for index in chosen):
        return " and ".join(own)[:80]
    stem = " ".join(PurePath(table.file).stem.replace("_", " ").split())
    return stem[:1].upper() + stem[1:]
