"""An import taken as far as it will go, for the window to show while the user is still deciding.

This runs in a worker process, which keeps the stages that the latest change left alone.
"""

import threading
from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import numpy as np
import shapely

from optiwind_desktop.errors import InputError, error_context
from optiwind_desktop.game import Scenario
from optiwind_desktop.importing import layers
from optiwind_desktop.importing.columns.numbers import Floats
from optiwind_desktop.importing.day import Entry, empty_day, make_day
from optiwind_desktop.importing.formats import read_pasted, read_tables, shapefiles
from optiwind_desktop.importing.geometry.features import feature_names
from optiwind_desktop.importing.geometry.pixels import looks_like_pixels
from optiwind_desktop.importing.geometry.region import Region, make_region, region_of
from optiwind_desktop.importing.options import DayOptions, Question, RecordOptions, RegionOptions, Reply
from optiwind_desktop.importing.pace import Outlook
from optiwind_desktop.importing.records import Records, columns_for, read_records
from optiwind_desktop.importing.row_report import Cause
from optiwind_desktop.importing.table import Shape, Table
from optiwind_desktop.importing.times.season import Season, busiest, season_of

Result = TypeVar("Result")

MOST_LISTED = 5000
"""Of features, of rows and of dots on the map."""

MOST_PARTS = 200
_KEPT_FOR = 300
"""Seconds after its last use that a file is let go, since the worker outlives the dialog."""


@dataclass(frozen=True)
class Request:
    territory: Path | None = None
    fires: Path | str | None = None
    """A file, or pasted rows."""
    dropped: tuple[Path, ...] = ()
    """Files that may be either."""
    region: RegionOptions = field(default_factory=RegionOptions)
    records: RecordOptions = field(default_factory=RecordOptions)
    day: DayOptions = DayOptions(day="busiest")  # noqa: RUF009 (it is frozen)

    def with_options(self, changes: dict[str, Any]) -> "Request":
        def changed(options: Any) -> Any:
            return replace(
                options, **{name: value for name, value in changes.items() if hasattr(options, name)}
            )

        return replace(
            self, region=changed(self.region), records=changed(self.records), day=changed(self.day)
        )

    def with_territory(self, path: Path) -> "Request":
        return replace(self, territory=path, region=RegionOptions())

    def with_fires(self, source: Path | str) -> "Request":
        """What was decided about one file says nothing about the next."""
        return replace(self, fires=source, records=RecordOptions(), day=Request().day)


class Problem(NamedTuple):
    text: str
    is_question: bool = False
    replies: Sequence[Reply] = ()
    typed: str = ""


@dataclass
class Preview:
    """Each stage fills in its own fields. `scenario` has fires only if nothing stood in the way."""

    request: Request
    problem: Problem | None = None
    notes: list[str] = field(default_factory=list)
    features: Sequence[str] = ()
    scenario: Scenario | None = None
    sizes: Sequence[float] = ()
    others: Sequence[Shape] = ()
    header: Sequence[str] = ()
    columns: dict[str, Sequence[str]] = field(default_factory=dict)
    has_shapes: bool = False
    rows: int = 0
    zone: str = ""
    season: Season = field(default_factory=dict)
    day: date | None = None
    elsewhen: Floats = field(default_factory=lambda: np.empty((0, 2)))
    """The places of the fires of every day."""
    outside: Floats = field(default_factory=lambda: np.empty((0, 2)))
    """The places of the rows left out that lie outside the territory."""
    pixels: bool = False
    skipped: Sequence[Entry] = ()
    """Without those that are merely on another day."""
    adjusted: Sequence[Entry] = ()
    counts: tuple[int, int] = (0, 0)
    """The full lengths of those two lists."""
    outlook: Outlook | None = None

    @property
    def ready(self) -> bool:
        return self.scenario is not None and self.problem is None


def preview(request: Request, opened: Scenario | None) -> Preview:
    """`opened` lends its territory where the request has none."""
    shown = Preview(request)
    _memory.keep_for_now()
    try:
        _sort_dropped(shown)
        _fill(shown, opened)
    except Question as question:
        shown.problem = Problem(
            str(question).removesuffix(f"; {question.flags}") + ".", True, question.replies, question.typed
        )
    except InputError as error:
        # A system that the user typed may be the cause, so it must be open to correction.
        typed = "crs" if request.records.crs else "territory_crs" if request.region.territory_crs else ""
        wrong_region = shown.scenario is None and request.region.territory_crs
        shown.problem = Problem(f"{error}.", typed="territory_crs" if wrong_region else typed)
    return shown


class _Memory:
    """The latest few results of each stage."""

    def __init__(self) -> None:
        self._results: dict[str, dict[Hashable, Any]] = {}
        self._timer: threading.Timer | None = None

    def get(self, stage: str, key: Hashable, make: Callable[[], Result], most: int = 1) -> Result:
        results = self._results.setdefault(stage, {})
        result: Result = results.pop(key) if key in results else make()
        results[key] = result
        if len(results) > most:
            del results[next(iter(results))]
        return result

    def keep_for_now(self) -> None:
        if self._timer:
            self._timer.cancel()
        self._timer = threading.Timer(_KEPT_FOR, self._results.clear)
        self._timer.daemon = True
        self._timer.start()


_memory = _Memory()


def _read(source: Path | str) -> list[Table]:
    if isinstance(source, str):
        return _memory.get("file", source, lambda: read_pasted(source), most=3)
    version = None
    with suppress(OSError):
        parts = source.parent.glob("*") if source.suffix.lower() in shapefiles.SUFFIXES else [source]
        version = tuple(part.stat().st_mtime_ns for part in parts if part.stem.lower() == source.stem.lower())
    try:
        return _memory.get("file", (source, version), lambda: read_tables(source), most=3)
    except InputError as error:
        raise InputError(str(error).replace(str(source), source.name, 1)) from None


def _sort_dropped(shown: Preview) -> None:
    """Tell boundaries from fires. A file that cannot be read is reported, and the others are still taken."""
    dropped, request = shown.request.dropped, replace(shown.request, dropped=())
    outlines, fires = [], []
    for path in _whole_files(dropped):
        try:
            tables = _read(path)
        except InputError as error:
            shown.problem = Problem(f"{error}.")
            continue
        if any(map(layers.is_outline, tables)):
            outlines.append(path)
        if not all(map(layers.is_outline, tables)) and (
            path not in outlines or any(map(layers.holds_fires, tables))
        ):
            fires.append(path)
    if not fires and len(outlines) > 1:  # fires may come as dated outlines of what they burnt
        dated = [path for path in outlines if any(map(layers.holds_fires, _read(path)))]
        fires = sorted(dated, key=lambda path: -len(_read(path)[0].rows))[:1]
        outlines = [path for path in outlines if path not in fires]
    request = request.with_territory(outlines[0]) if outlines else request
    shown.request = request.with_fires(fires[0]) if fires else request
    if unused := [path.name for path in (*outlines[1:], *fires[1:])]:
        shown.notes.append(
            f"One territory and one file of fires are used at a time, so not {', '.join(unused)}."
        )


def _whole_files(paths: Sequence[Path]) -> list[Path]:
    """One path for all the parts of a shapefile, its metadata included."""
    files = {}
    for path in sorted(paths, key=lambda path: path.suffix.lower() == ".shp"):
        if not path.name.lower().endswith((".shp.xml", ".iso.xml")):
            files[path.with_suffix("") if path.suffix.lower() in shapefiles.SUFFIXES else path] = path
    return list(files.values())


def _fill(shown: Preview, opened: Scenario | None) -> None:
    request = shown.request
    sheets = [] if request.fires is None else _read(request.fires)
    region = _region(shown, opened, sheets)
    if region:
        shown.notes += region.notes
        shown.sizes, shown.others, shown.zone = (
            region.sizes[:MOST_PARTS],
            region.others[:MOST_PARTS],
            str(region.zone),
        )
        shown.scenario = empty_day(region, request.day).scenario
    if sheets:
        with error_context(sheets[0].file):
            _fires(shown, layers.fire_sheet(sheets, request.records.sheet), region)
    if shown.scenario and opened and request.territory is None:
        shown.scenario = replace(shown.scenario, base=opened.base)


def _fires(shown: Preview, table: Table, region: Region | None) -> None:
    request = shown.request
    shown.header, shown.rows, shown.has_shapes = table.header, len(table.rows), bool(table.shapes)
    columns = columns_for(table, region, request.records)
    roles = {
        "x": [columns.x],
        "y": [columns.y],
        "time": columns.time,
        "weight": columns.weight,
        "name": columns.names[:1],
    }
    shown.columns = {
        role: [table.header[i] for i in indices if i is not None] for role, indices in roles.items()
    }
    if region:
        key = (table, region, request.records)
        records = _memory.get("records", key, lambda: read_records(table, region, request.records))
        _day(shown, records, region)


def _region(shown: Preview, opened: Scenario | None, sheets: Sequence[Table]) -> Region | None:
    path, options = shown.request.territory, shown.request.region
    if path is None:
        if opened is None:
            return None
        return _memory.get(
            "region", (opened.territory, opened.projection, opened.title), lambda: region_of(opened)
        )
    tables = _read(path)
    with error_context(path.name):
        table = layers.territory_layer(tables, options.layer)
        shown.features = sorted(set(feature_names(table)), key=str.casefold)[:MOST_LISTED]
        return _memory.get(
            "region", (table, options), lambda: make_region(table, options, layers.whereabouts(sheets))
        )


def _day(shown: Preview, records: Records, region: Region) -> None:
    def thinned(points: Floats) -> Floats:
        return points[:: len(points) // MOST_LISTED + 1]

    known, shown.zone = records.row_report, str(records.times.file_zone)
    shown.season = season = _memory.get("season", records, lambda: season_of(records))
    shown.pixels, shown.notes = looks_like_pixels(records), shown.notes + known.notes
    shown.elsewhen, placed = thinned(records.points[known.kept]), records.points[~known.kept]
    placed = placed[np.isfinite(placed[:, 0])]
    shown.outside = thinned(placed[~shapely.intersects_xy(region.shape, *placed.T)])
    if (clock := records.times.shown_zone) != records.times.file_zone:
        shown.notes.append(f"The file's times are {shown.zone}. The exercise shows local time, {clock}.")
    skipped, adjusted = known.skipped, []
    try:
        wanted = shown.request.day.day
        if season and wanted is not None:
            shown.day = wanted if isinstance(wanted, date) and wanted in season else busiest(season)[0]
        day = make_day(records, season, region, replace(shown.request.day, day=shown.day))
        shown.scenario, shown.outlook, adjusted = day.scenario, day.outlook, day.adjusted
        if shown.request.day.merge:
            skipped = skipped | day.row_report.skipped_for(Cause.MERGED)
    finally:
        shown.skipped = [
            Entry(records.table.rows[row], skipped[row].text) for row in sorted(skipped)[:MOST_LISTED]
        ]
        shown.adjusted, shown.counts = adjusted[:MOST_LISTED], (len(skipped), len(adjusted))
