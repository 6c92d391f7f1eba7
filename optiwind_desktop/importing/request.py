"""The files of an import, and all that the user has decided about them."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from typing import Any, Self, TypeVar

import shapely

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing.options import (
    BUSIEST_PART,
    DayOptions,
    ExerciseOptions,
    RecordOptions,
    RegionOptions,
)

Options = TypeVar("Options", RegionOptions, RecordOptions, DayOptions, ExerciseOptions)

_OWN_OPTIONS = ("region_name", "background", "background_crs", "credit", "encoding")

OPTION_NAMES = frozenset(_OWN_OPTIONS).union(
    each.name
    for group in (RegionOptions, RecordOptions, DayOptions, ExerciseOptions)
    for each in fields(group)
)

NO_CUT = {"offer": 1, "district": (), "since": "", "until": "", "crews": None, "fire_edits": ()}
"""The options that leave an exercise's district, period and crews to be suggested."""

_EXERCISE_FLAGS = {"crews": "--crews", "stations": "--stations", "offer": "--offer", "district": "--box"}


@dataclass(frozen=True)
class ImportRequest:
    """What to import. The territory is a file, or a region of the built-in map, or else the fires' own."""

    territory: Path | None = None
    fires: Path | str | None = None
    """A file, or pasted rows."""
    dropped: tuple[Path, ...] = ()
    """Files whose purpose is still to be told from their content."""
    region: RegionOptions = field(default_factory=RegionOptions)
    records: RecordOptions = field(default_factory=RecordOptions)
    day: DayOptions = field(default_factory=DayOptions)
    cut: ExerciseOptions = field(default_factory=ExerciseOptions)
    region_name: str = ""
    background: Path | None = None
    background_crs: str = ""
    credit: str = ""
    """The source of the records, in the user's words."""
    encoding: str = ""

    def with_options(self, changes: dict[str, Any]) -> Self:
        """A copy with these options, each of which goes to the group that has its name."""

        def changed(options: Options) -> Options:
            names = {each.name for each in fields(options)}
            return replace(options, **{name: value for name, value in changes.items() if name in names})

        return replace(
            self,
            region=changed(self.region),
            records=changed(self.records),
            day=changed(self.day),
            cut=changed(self.cut),
            **{name: value for name, value in changes.items() if name in _OWN_OPTIONS},
        )

    def with_territory(self, path: Path) -> Self:
        """A copy with another file as its territory, and nothing decided about it."""
        return replace(self, territory=path, region_name="", region=RegionOptions()).with_options(NO_CUT)

    def with_region(self, name: str) -> Self:
        """A copy with a region of the built-in map as its territory. No name means that of the fires."""
        region = RegionOptions(part=BUSIEST_PART)
        return replace(self, territory=None, region_name=name, region=region).with_options(NO_CUT)

    def with_fires(self, source: Path | str) -> Self:
        """A copy with other fires. What was decided about one file says nothing about the next."""
        day = DayOptions(day="busiest", place_names=True)
        return replace(self, fires=source, records=RecordOptions(), day=day, credit="").with_options(NO_CUT)

    def with_stations(self, path: Path | None) -> Self:
        """A copy whose crews come from this file of stations, or without one, from towns."""
        return self.with_options({"stations": path, "offer": 1, "crews": None})

    def with_background(self, path: Path | None) -> Self:
        """A copy with this file as the user's own map, or with none."""
        return replace(self, background=path, background_crs="")


def request_from(fires: Path | None, territory: Path | None, options: Mapping[str, Any]) -> ImportRequest:
    """The request for the command's or the API's options. Raises InputError if they do not go together."""
    given = {name: value for name, value in options.items() if value is not None}
    exercise = given.get("exercise")
    for name, flag in _EXERCISE_FLAGS.items():
        if name in given and not exercise:
            raise InputError(f"{flag} belongs to an exercise; add --exercise")
    if exercise and "scale" in given:
        raise InputError("--scale has no use with --exercise, whose weights are those of its priorities")
    if territory and given.get("region_name"):
        raise InputError("give --territory or --region, not both")
    given["features"] = tuple(given.get("features", ()))
    if territory is None:
        if given["features"] or given.get("layer"):
            raise InputError(
                "--feature and --layer choose from a --territory file; give one, or leave them out"
            )
        given["place_names"] = True
    given["offers_suit_crews"] = True
    if territory is None or exercise:
        given.setdefault("part", BUSIEST_PART)
    return ImportRequest(territory, fires).with_options(given)


def district_in(west: float, south: float, east: float, north: float) -> tuple[tuple[float, float], ...]:
    """The outline of a box in degrees, with points along its edges, since those bend on the map."""
    if not (abs(west) <= 180 and abs(east) <= 180 and west != east and -90 <= south < north <= 90):
        raise InputError("a box is west,south,east,north in degrees, such as -122,43,-121,45")
    if east < west:  # across the antimeridian
        east += 360
    return tuple(shapely.box(west, south, east, north).segmentize(0.2).exterior.coords)
