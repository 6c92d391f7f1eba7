"""Countries, states and provinces, by name or by the places that lie in them."""

import re
import unicodedata
from collections import Counter
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache, cached_property
from typing import Literal

import numpy as np
import shapely

from optiwind_desktop.basemap import pack
from optiwind_desktop.basemap.pack import Floats, LonLatBox, Shape

_COAST = 0.03
"""A place this many degrees outside a province still counts for it, since the map's coasts are rough."""


@dataclass(frozen=True, eq=False)
class NamedRegion:
    """A country, a state or province, or a group of provinces such as Scotland."""

    name: str
    kind: Literal["country", "group", "province"]
    country: str
    code: str
    """The country's, in Natural Earth."""
    also: tuple[str, ...]
    """Its other names."""
    provinces: tuple[int, ...]
    """Which of its country's provinces make it up."""
    box: LonLatBox

    @property
    def label(self) -> str:
        """A name that no other region has: "Victoria, Australia"."""
        return _labels()[self]

    @cached_property
    def outlines(self) -> list[Shape]:
        """Its provinces, in degrees."""
        return [pack.read_provinces(self.code)[number] for number in self.provinces]


@cache
def all_regions() -> tuple[NamedRegion, ...]:
    """Every region, but those that repeat another's name and ground, as a city state's province does."""
    distinct: dict[tuple[str, str, tuple[int, ...]], NamedRegion] = {}
    for entry in pack.read_index():
        entry.update({key: tuple(entry[key]) for key in ("also", "provinces", "box")})
        region = NamedRegion(**entry)
        distinct.setdefault((region.code, _key(region.name), region.provinces), region)
    return tuple(distinct.values())


def regions_called(name: str) -> list[NamedRegion]:
    """The regions that a name could mean, the largest first. "Victoria, Australia" names the country too."""
    for by_name in _lookups():
        if found := by_name.get(_key(name)):
            return _as_one(found) or sorted(found, key=_extent, reverse=True)
    own, comma, country = name.rpartition(",")
    if not comma:
        return []
    codes = {region.code for region in regions_called(country) if region.kind == "country"}
    in_country = [by_name.get(_key(own), ()) for by_name in _lookups()]
    matches = ([region for region in found if region.code in codes] for found in in_country)
    return next(filter(None, matches), [])


def search_regions(text: str, most: int = 12) -> list[NamedRegion]:
    """The regions for a search box: those of that name, then those that begin so, then near misses."""
    key = _key(text)
    if not key:
        return []
    found = regions_called(text)
    for by_name in _lookups():
        beginning = [
            region
            for name, regions in by_name.items()
            if name.startswith(key)
            for region in [*_as_one(regions), *regions]
        ]
        found += sorted(beginning, key=_extent, reverse=True)
    if not found:
        _, own_names, other_names = _lookups()
        spellings = other_names | own_names
        # Comparing with every name would take too long for a search box.
        alike = [name for name in spellings if name[:1] == key[0] or name[-2:] == key[-2:]]
        found = [region for name in get_close_matches(key, alike, 3, 0.75) for region in spellings[name]]
    return list(dict.fromkeys(found))[:most]


def regions_holding(places: Floats) -> list[tuple[NamedRegion, int]]:
    """The regions that hold any of the places, in degrees, with how many: most first, then the smallest."""
    points = shapely.points(places)
    provinces = [region for region in all_regions() if region.kind == "province"]
    boxes = np.array([region.box for region in provinces]) + np.array([-1, -1, 1, 1]) * (_COAST + 0.01)
    owners: dict[int, tuple[float, NamedRegion]] = {}
    for number, rows in _grouped(shapely.STRtree(points).query(shapely.box(*boxes.T))):
        region = provinces[number]
        for row, distance in zip(rows, shapely.distance(region.outlines[0], points[rows]), strict=True):
            if distance < owners.get(row, (_COAST,))[0]:
                owners[row] = (distance, region)
    counts = Counter((region.code, region.provinces[0]) for _, region in owners.values())
    codes = {code for code, _ in counts}
    held = [
        (region, sum(counts[region.code, number] for number in region.provinces))
        for region in all_regions()
        if region.code in codes
    ]
    return sorted(
        (each for each in held if each[1]),
        key=lambda each: (-each[1], len(each[0].provinces), _extent(each[0])),
    )


def _as_one(regions: list[NamedRegion]) -> list[NamedRegion]:
    """The group that the provinces make up, if any: each half of Corse is also called Corsica."""
    if len(regions) < 2 or any(region.kind != "province" for region in regions):
        return []
    ground = {(region.code, region.provinces[0]) for region in regions}
    groups = (region for region in all_regions() if region.kind == "group")
    return [group for group in groups if {(group.code, number) for number in group.provinces} == ground][:1]


def _grouped(pairs: np.ndarray) -> list[tuple[int, list[int]]]:
    """Each number of the first row, with those that it is paired with in the second."""
    return [(int(first), pairs[1, pairs[0] == first].tolist()) for first in np.unique(pairs[0])]


def _extent(region: NamedRegion) -> float:
    west, south, east, north = region.box
    return (east - west) * (north - south)


def _key(name: str) -> str:
    """A name without its case, accents, spaces and punctuation."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", name[:200].casefold()))


@cache
def _labels() -> dict[NamedRegion, str]:
    labels: dict[NamedRegion, str] = {}
    seen: Counter[str] = Counter()
    province_names = {_key(region.name) for region in all_regions() if region.kind != "country"}
    for region in all_regions():
        if region.kind != "country":
            label = f"{region.name}, {region.country}"
        elif _key(region.name) in province_names:
            label = f"{region.name} (country)"
        else:
            label = region.name
        seen[_key(label)] += 1
        if seen[_key(label)] > 1:
            label += " (wider region)" if region.kind == "group" else f" ({seen[_key(label)]})"
        labels[region] = label
    return labels


@cache
def _lookups() -> tuple[dict[str, list[NamedRegion]], ...]:
    """The regions by their labels, by their own names, and by their other names."""
    by_label: dict[str, list[NamedRegion]] = {}
    by_name: dict[str, list[NamedRegion]] = {}
    by_other_name: dict[str, list[NamedRegion]] = {}
    for region in all_regions():
        by_label[_key(region.label)] = [region]
        by_name.setdefault(_key(region.name), []).append(region)
        for key in set(map(_key, region.also)) - {""}:
            by_other_name.setdefault(key, []).append(region)
    return by_label, by_name, by_other_name
