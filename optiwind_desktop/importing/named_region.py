"""A country, state or province of the built-in map as a territory, so that no boundary file is needed."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from optiwind_desktop.basemap.placement import DEGREES
from optiwind_desktop.basemap.regions import NamedRegion, regions_called, regions_holding, search_regions
from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Scenario
from optiwind_desktop.importing.columns.choice import PAIR, are_projected
from optiwind_desktop.importing.columns.numbers import Floats, coordinates
from optiwind_desktop.importing.day import empty_day
from optiwind_desktop.importing.formats.shapes import single_parts
from optiwind_desktop.importing.geometry.places import stated_system
from optiwind_desktop.importing.geometry.projection import parse_crs, to_degrees
from optiwind_desktop.importing.geometry.region import Region, make_region
from optiwind_desktop.importing.options import (
    DayOptions,
    Question,
    QuestionReply,
    RecordOptions,
    RegionOptions,
    quoted,
    quoted_list,
)
from optiwind_desktop.importing.records import columns_for
from optiwind_desktop.importing.table import SAMPLE, SourceTable, feature_table, format_cell

SOURCE = "Natural Earth"

_ROUGHNESS = 2.0
"""How many kilometres the built-in coasts and borders may be out."""

_MOST = 0.7
"""The share of the fires that a region must hold to be taken for theirs."""

_CORRECTIONS: tuple[tuple[dict[str, Any], str], ...] = (
    ({"west": True}, "if the longitudes lack their minus sign"),
    ({"south": True}, "if the latitudes lack their minus sign"),
    ({"west": True, "south": True}, "if the longitudes and the latitudes lack their minus signs"),
    ({"swap_axes": True}, "if latitude and longitude are swapped"),
)


def find_region(name: str, places: Floats) -> NamedRegion:
    """The region of that name. Of several, it is the one where the fires are, at `places` in degrees.

    Raises Question if that does not settle it, and InputError, with a suggestion, if there is none.
    """
    found = regions_called(name)
    if not found:
        close = [region.label for region in search_regions(name, most=3)]
        cure = f"did you mean {' or '.join(map(quoted, close))}?" if close else "give a boundary file instead"
        raise InputError(f"the built-in map has no country, state or province called {quoted(name)}; {cure}")
    if len(found) > 1 and len(places):
        held = dict(regions_holding(places))
        found = [region for region in found if region in held] or found
    if len(found) > 1:
        labels = [region.label for region in found]
        raise Question(
            f"more than one region is called {quoted(name)}",
            f"give one of these to --region: {quoted_list(labels, length=80)}",
            [QuestionReply(label, {"region_name": label}) for label in labels],
        )
    return found[0]


def suggest_region(table: SourceTable, options: RecordOptions) -> NamedRegion:
    """The smallest region that holds most of the fires. Raises Question if they lie in none."""
    places = sample_degrees(table, options)
    if not len(places):
        text = "its coordinates do not say where on Earth the fires are, so it needs a territory"
        raise Question(text, "name one with --region, or give a boundary file with --territory")
    held = regions_holding(places)
    if held and held[0][1] >= 0.3 * len(places):
        return _smallest_with_most(held)
    replies: dict[NamedRegion, QuestionReply] = {}
    flags = []
    for changes, condition in _CORRECTIONS:
        held = regions_holding(sample_degrees(table, replace(options, **changes)))
        if held and held[0][1] >= _MOST * len(places) and (named := _smallest_with_most(held)) not in replies:
            replies[named] = QuestionReply(f"In {named.label}, {condition}", changes)
            added = " ".join(f"--{name.replace('_', '-')}" for name in changes)
            flags.append(f"{added} puts them in {named.label}")
    cure = "; ".join(flags) or "check the coordinates, or give a territory with --region or --territory"
    raise Question("as written, most of the fires lie in the sea", cure, list(replies.values()))


def region_on_map(named: NamedRegion, options: RegionOptions) -> Region:
    """The territory of a region of the built-in map."""
    table = feature_table(SOURCE, [{}], [shapely.union_all(named.outlines)], DEGREES)
    region = make_region(table, replace(options, features=(), territory_crs="", territory_swap_axes=False))
    return replace(region, name=named.name, tolerance=region.tolerance + _ROUGHNESS)


def blank_scenario(name: str, speed: float) -> Scenario:
    """A scenario with no fires on the largest part of a region. `speed` is in km/h. Raises InputError."""
    try:
        named = find_region(name, np.empty((0, 2)))
    except Question as question:
        raise InputError(f"{question.text}; choose one from the list") from None
    return empty_day(region_on_map(named, RegionOptions()), DayOptions(speed=speed)).scenario


def busiest_part(region: Region, places: Floats) -> int:
    """The number of the separate part with the most fires, for a region that holds its largest part."""
    points = region.projection.to_km(*places.T)
    spots = shapely.points(points[np.isfinite(points).all(axis=1)])
    parts = np.array([region.shape, *region.others], object)
    owners = shapely.STRtree(spots).query(parts, "dwithin", _ROUGHNESS)[0]
    return int(np.bincount(owners, minlength=1).argmax()) + 1


def sample_degrees(table: SourceTable, options: RecordOptions) -> Floats:
    """The longitude and latitude of a few hundred of the fires, as far as they read with no territory."""
    columns = columns_for(table, None, options)
    if columns.x is None or columns.y is None:
        spread = table.shapes[:: len(table.shapes) // SAMPLE + 1]
        xs, ys = shapely.get_coordinates(shapely.point_on_surface(single_parts(spread)[0])).T
    elif columns.x == columns.y:
        xs, ys = _from_pairs([format_cell(cell) for cell in table.sample[columns.x]])
    else:
        xs = coordinates(table.sample[columns.x], options.letter_o or "west")
        ys = coordinates(table.sample[columns.y])
    filled = np.isfinite(xs + ys) & (xs != ys)
    xs, ys = xs[filled], ys[filled]
    if options.swap_axes:
        xs, ys = ys, xs
    if options.west:
        xs = -np.abs(xs)
    if options.south:
        ys = -np.abs(ys)
    crs = options.crs or stated_system(table) or DEGREES
    if len(xs) and parse_crs(crs).is_projected and are_projected(xs, ys):
        xs, ys = to_degrees(crs, xs, ys)
    on_earth = (np.abs(xs) <= 360) & (np.abs(ys) <= 90)
    return np.column_stack([(xs[on_earth] + 180) % 360 - 180, ys[on_earth]])


def _from_pairs(cells: Sequence[str]) -> tuple[Floats, Floats]:
    """Both numbers in one cell: the latitude first, as people write them, but for WKT's points."""
    matches = [match for cell in cells if (match := PAIR.fullmatch(cell[:120]))]
    first = coordinates([match[1] for match in matches])
    second = coordinates([match[2] for match in matches])
    is_x_first = (np.abs(first) > 90).any() or any("POINT" in cell.upper() for cell in cells)
    return (first, second) if is_x_first else (second, first)


def _smallest_with_most(held: list[tuple[NamedRegion, int]]) -> NamedRegion:
    on_land = sum(count for region, count in held if region.kind == "country")
    enough = [region for region, count in held if count >= _MOST * on_land]
    return min(enough, key=lambda region: len(region.provinces), default=held[0][0])
