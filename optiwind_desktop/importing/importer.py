"""An import from its files to its scenario, stage by stage, for the command, the API and the window."""

import math
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from datetime import date
from os import PathLike
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
import shapely

from optiwind_desktop.basemap.pack import TOWNS_CREDIT
from optiwind_desktop.errors import InputError, error_context
from optiwind_desktop.game import Scenario
from optiwind_desktop.importing import layers, named_region
from optiwind_desktop.importing.background import read_background
from optiwind_desktop.importing.columns.numbers import Floats
from optiwind_desktop.importing.day import ImportedDay, empty_day, make_day
from optiwind_desktop.importing.exercise.offers import ImportedExercise, Offers, find_offers, take_offer
from optiwind_desktop.importing.exercise.stations import Stations, read_stations
from optiwind_desktop.importing.formats import read_pasted, read_tables
from optiwind_desktop.importing.formats.file_sets import files_of
from optiwind_desktop.importing.geometry.region import Region, has_region, make_region, region_of
from optiwind_desktop.importing.options import BUSIEST_PART, RegionOptions, quoted
from optiwind_desktop.importing.records import Records, read_records
from optiwind_desktop.importing.request import OPTION_NAMES, ImportRequest, district_in, request_from
from optiwind_desktop.importing.row_report import OUTSIDE_CAUSES
from optiwind_desktop.importing.sources import source_of
from optiwind_desktop.importing.table import SourceTable
from optiwind_desktop.importing.times.season import Season, season_of

Result = TypeVar("Result")


@dataclass(frozen=True, eq=False)
class ImportResult:
    """A finished import. A territory alone has no `records`."""

    day: ImportedDay
    region: Region
    records: Records | None = None
    season: Season = field(default_factory=dict)

    @property
    def notes(self) -> list[str]:
        """The remarks on the territory and on the file of fires, and a warning of a poor exercise."""
        day = self.day
        if not isinstance(day, ImportedExercise):
            return [*self.region.notes, *day.row_report.notes]
        # An exercise has only its own district, so the region's other parts matter only if they had fires.
        notes = list(self.region.notes) if day.row_report.skipped_for(*OUTSIDE_CAUSES) else []
        notes += day.row_report.notes
        if day.taken.scores.verdict != "contest":
            notes.append(day.verdict)
        return notes

    @property
    def scenario(self) -> Scenario:
        """What was made."""
        return self.day.scenario


def import_scenario(
    fires: str | PathLike[str] | None = None,
    territory: str | PathLike[str] | None = None,
    *,
    region: str = "",
    exercise: bool = False,
    **options: Any,
) -> ImportResult:
    """Carry out an import, with the flags of `optiwind import` as keywords. Raises InputError.

    `box` is west, south, east and north in degrees, and `day` is a date, "2022-08-09" or "busiest".
    """
    if (box := options.pop("box", None)) is not None:
        options["district"] = district_in(*box)
    if unknown := sorted(options.keys() - OPTION_NAMES):
        raise TypeError(f"an import has no option {unknown[0]!r}")
    for name in ("stations", "background"):
        options[name] = _path(options.get(name))
    if isinstance(options.get("features"), str):
        options["features"] = [options["features"]]
    if isinstance(day := options.get("day"), str) and day != "busiest":
        try:
            options["day"] = date.fromisoformat(day)
        except ValueError:
            raise InputError(
                f"day: must be a date such as 2022-08-09, or busiest, not {quoted(day)}"
            ) from None
    for name in ("speed", "merge", "delay", "snap"):
        _check_amount(name, options.get(name))
    options |= {"region_name": region, "exercise": exercise}
    return import_files(request_from(_path(fires), _path(territory), options))


def import_files(request: ImportRequest) -> ImportResult:
    """Carry out an import. Raises InputError, or a Question where a file can be read in two ways."""
    importer = Importer()
    region = importer.region(request)
    if request.fires is None:
        if request.cut.exercise:
            raise InputError("an exercise is cut from a file of fires; give one")
        return ImportResult(importer.finished(empty_day(region, request.day), request), region)
    records = importer.records(request, region)
    make = importer.exercise if request.cut.exercise else importer.day
    day = importer.finished(make(request, records, region), request)
    return ImportResult(day, region, records, importer.season(records))


def can_lend(opened: Scenario) -> bool:
    """Whether new fires can go on a scenario's territory. An exercise's was cut to fit its own."""
    return has_region(opened) and not opened.estimates


class Importer:
    """The stages of an import. It remembers the latest result of each, for when only a later one changes."""

    def __init__(self, short_names: bool = False) -> None:
        """With `short_names`, an error names a file without its folder."""
        self._short_names = short_names
        self._results: dict[str, dict[Hashable, Any]] = {}

    def forget(self) -> None:
        """Let go of the files and all that was made from them."""
        self._results.clear()

    def remembered(self, stage: str, key: Hashable, make: Callable[[], Result], most: int = 1) -> Result:
        """The result of a stage, made afresh only if `key` is not among its latest few."""
        results = self._results.setdefault(stage, {})
        result: Result = results.pop(key) if key in results else make()
        results[key] = result
        if len(results) > most:
            del results[next(iter(results))]
        return result

    def tables(self, source: Path | str, encoding: str = "") -> list[SourceTable]:
        """The sheets or layers of a file, or of pasted rows."""
        if isinstance(source, str):
            return self.remembered("file", source, lambda: read_pasted(source), most=4)
        key = (source, _version(source), encoding)
        return self.remembered("file", key, lambda: read_tables(source, encoding, self._name(source)), most=4)

    def fire_table(self, request: ImportRequest) -> SourceTable:
        """The sheet or layer that holds the fires."""
        assert request.fires is not None
        sheets = self.tables(request.fires, request.encoding)
        with self.in_file(request.fires):
            return layers.fire_sheet(sheets, request.records.sheet)

    def territory_table(self, request: ImportRequest) -> SourceTable:
        """The layer that holds the territory."""
        assert request.territory is not None
        tables = self.tables(request.territory, request.encoding)
        with self.in_file(request.territory):
            return layers.territory_layer(tables, request.region.layer)

    def region(self, request: ImportRequest) -> Region:
        """The territory: the file's, the one named, or the region that the fires lie in."""
        make = self._region_from_file if request.territory else self._region_from_map
        options = request.region
        if options.part != BUSIEST_PART:
            return make(request, options)
        largest = make(request, replace(options, part=1))
        part = named_region.busiest_part(largest, self._places(request)) if largest.others else 1
        return largest if part == 1 else make(request, replace(options, part=part))

    def lent_region(self, request: ImportRequest, opened: Scenario) -> Region | None:
        """The open scenario's territory, unless the request has its own, or its fires are all elsewhere."""
        if request.territory or request.region_name or not can_lend(opened):
            return None
        key = (opened.territory, opened.projection, opened.title)
        region = self.remembered("lent", key, lambda: region_of(opened))
        points = region.projection.to_km(*self._places(request).T)
        if len(points) and not shapely.intersects_xy(region.shape.envelope, *points.T).any():
            return None
        return region

    def records(self, request: ImportRequest, region: Region) -> Records:
        """Every row of the fires, placed in space and time or left out."""
        table = self.fire_table(request)
        with self.in_file(request.fires):
            key = (table, region, request.records)
            return self.remembered("records", key, lambda: read_records(table, region, request.records))

    def season(self, records: Records) -> Season:
        """The number of fires on each day."""
        return self.remembered("season", records, lambda: season_of(records))

    def day(self, request: ImportRequest, records: Records, region: Region) -> ImportedDay:
        """The chosen period as it was, with one crew."""
        with self.in_file(request.fires):
            return make_day(records, self.season(records), region, request.day, bool(request.records.name))

    def exercise(self, request: ImportRequest, records: Records, region: Region) -> ImportedExercise:
        """The chosen period, cut to an exercise."""
        found = self.offers(request, records, region)
        key = (found, request.day, request.cut)
        return self.remembered("exercise", key, lambda: take_offer(found, request.day, request.cut))

    def offers(
        self,
        request: ImportRequest,
        records: Records,
        region: Region,
        searching: Callable[[], None] = lambda: None,
    ) -> Offers:
        """The best few districts and periods. `searching` is called first if they are not yet known.

        The speed, the delay and the priorities do not change them.
        """
        stations = self._stations(request, region)
        period = replace(request.day, speed=None, delay=None)
        district = request.cut.district
        crews = request.cut.crews if request.cut.offers_suit_crews else None

        def search() -> Offers:
            searching()
            return find_offers(
                records, self.season(records), region, request.records, period, district, stations, crews
            )

        with self.in_file(request.fires):
            return self.remembered("offers", (records, period, district, stations, crews), search, most=3)

    def finished(self, day: ImportedDay, request: ImportRequest) -> ImportedDay:
        """The day with its credits, and the user's background."""
        scenario = self._credited(day.scenario, request)
        path = request.background
        if path is None:
            return replace(day, scenario=scenario)
        key = (path, _version(path), request.background_crs, scenario.projection, scenario.territory.bounds)
        background, notes = self.remembered(
            "background",
            key,
            lambda: read_background(path, scenario, request.background_crs, self._name(path)),
        )
        row_report = day.row_report.copy()
        row_report.notes += notes
        return replace(day, scenario=replace(scenario, background=background), row_report=row_report)

    @contextmanager
    def in_file(self, source: Path | str | None) -> Iterator[None]:
        """Put the file's name in front of any input error."""
        with error_context(self._name(source) if isinstance(source, Path) else "the pasted rows"):
            yield

    def _name(self, path: Path) -> str:
        return path.name if self._short_names else str(path)

    def _credited(self, scenario: Scenario, request: ImportRequest) -> Scenario:
        sentences = []
        if request.credit.strip():
            sentences.append(f"{request.credit.strip().removesuffix('.')}.")
        elif scenario.fires and (source := source_of(self.fire_table(request))):
            sentences.append(f"Records: {source}.")
        if scenario.fires and (request.day.place_names or scenario.crews):
            sentences.append(f"{TOWNS_CREDIT}.")
        if not sentences:
            return scenario
        return replace(scenario, credit=" ".join([*sentences, scenario.credit]).strip())

    def _places(self, request: ImportRequest) -> Floats:
        if request.fires is None:
            return np.empty((0, 2))
        table = self.fire_table(request)
        with self.in_file(request.fires):
            return named_region.sample_degrees(table, request.records)

    def _region_from_file(self, request: ImportRequest, options: RegionOptions) -> Region:
        table = self.territory_table(request)
        sheets = [] if request.fires is None else self.tables(request.fires, request.encoding)

        def make() -> Region:
            return make_region(table, options, layers.fire_locations(sheets))

        with self.in_file(request.territory):
            return self.remembered("region", (table, options), make, most=2)

    def _region_from_map(self, request: ImportRequest, options: RegionOptions) -> Region:
        if request.region_name:
            named = named_region.find_region(request.region_name, self._places(request))
        elif request.fires is None:
            raise InputError("there is nothing to import; give a file of fires, --territory or --region")
        else:
            table = self.fire_table(request)
            with self.in_file(request.fires):
                key = (table, request.records)
                named = self.remembered(
                    "where", key, lambda: named_region.suggest_region(table, request.records)
                )
        with error_context(named.label):
            return self.remembered(
                "region", (named, options), lambda: named_region.region_on_map(named, options), most=2
            )

    def _stations(self, request: ImportRequest, region: Region) -> Stations | None:
        path = request.cut.stations
        if path is None:
            return None
        table = max(self.tables(path, request.encoding), key=lambda each: len(each.rows))
        with self.in_file(path):
            return self.remembered("stations", (table, region), lambda: read_stations(table, region))


def _path(source: str | PathLike[str] | None) -> Path | None:
    return None if source is None else Path(source)


def _check_amount(name: str, value: float | None) -> None:
    if value is not None and not 0 <= value < math.inf:
        raise InputError(f"{name}: must be a number from 0 up, not {value}")
    if name == "speed" and value == 0:
        raise InputError("speed: must be more than 0")


def _version(path: Path) -> Hashable:
    """Something that changes when the file, or one that goes with it, is saved again."""
    with suppress(OSError):
        return tuple(part.stat().st_mtime_ns for part in files_of(path))
    return None
