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
from optiwind_desktop.importing.day import RowNote, empty_day, make_day
from optiwind_desktop.importing.difficulty import Outlook
from optiwind_desktop.importing.first_fires import FireAsRead, first_fires
from optiwind_desktop.importing.formats import read_pasted, read_tables
from optiwind_desktop.importing.formats.file_sets import files_of, one_path_each
from optiwind_desktop.importing.geometry.features import feature_names
from optiwind_desktop.importing.geometry.pixels import looks_like_pixels
from optiwind_desktop.importing.geometry.region import Region, make_region, region_of
from optiwind_desktop.importing.options import DayOptions, Question, RecordOptions, RegionOptions, Reply
from optiwind_desktop.importing.records import Records, columns_for, read_records
from optiwind_desktop.importing.row_report import Cause
from optiwind_desktop.importing.table import Shape, SourceTable
from optiwind_desktop.importing.times.season import Season, busiest_days, season_of

Result = TypeVar("Result")

MOST_LISTED = 5000
"""Of features, of rows and of dots on the map."""

MOST_PARTS = 200
_KEPT_FOR = 300
"""Seconds after its last use that a file is let go, since the worker outlives the dialog."""


@dataclass(frozen=True)
class ImportRequest:
    """The files to import, and all that the user has decided about them."""

    territory: Path | None = None
    fires: Path | str | None = None
    """A file, or pasted rows."""
    dropped: tuple[Path, ...] = ()
    """Files that may be either."""
    region: RegionOptions = field(default_factory=RegionOptions)
    records: RecordOptions = field(default_factory=RecordOptions)
    day: DayOptions = DayOptions(day="busiest")  # noqa: RUF009 (it is frozen)

    def with_options(self, changes: dict[str, Any]) -> "ImportRequest":
        def changed(options: Any) -> Any:
            return replace(
                options, **{name: value for name, value in changes.items() if hasattr(options, name)}
            )

        return replace(
            self, region=changed(self.region), records=changed(self.records), day=changed(self.day)
        )

    def with_territory(self, path: Path) -> "ImportRequest":
        return replace(self, territory=path, region=RegionOptions())

    def with_fires(self, source: Path | str) -> "ImportRequest":
        """What was decided about one file says nothing about the next."""
        return replace(self, fires=source, records=RecordOptions(), day=ImportRequest().day)


class ImportProblem(NamedTuple):
    """What stands in the way of an import: a fault, or a question with its replies."""

    text: str
    is_question: bool = False
    replies: Sequence[Reply] = ()
    typed: str = ""


@dataclass
class ImportPreview:
    """What the window shows of an import. `scenario` has fires only if nothing stood in the way."""

    request: ImportRequest
    problem: ImportProblem | None = None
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
    has_non_fires: bool = False
    """Whether rows were left out because they repeat a fire, or seem not to be fires."""
    skipped: Sequence[RowNote] = ()
    """Without those that are merely on another day."""
    adjusted: Sequence[RowNote] = ()
    counts: tuple[int, int] = (0, 0)
    """The full lengths of those two lists."""
    outlook: Outlook | None = None
    first_fires: Sequence[FireAsRead] = ()

    @property
    def ready(self) -> bool:
        return self.scenario is not None and self.problem is None


def preview(request: ImportRequest, opened: Scenario | None) -> ImportPreview:
    """Take an import as far as it will go. `opened` lends its territory where the request has none."""
    shown = ImportPreview(request)
    _memory.keep_for_now()
    try:
        _sort_dropped(shown)
        _fill(shown, opened)
    except Question as question:
        shown.problem = ImportProblem(f"{question.text}.", True, question.replies, question.typed)
    except InputError as error:
        shown.problem = ImportProblem(f"{error}.", typed=_typed_system(shown))
    return shown


def _typed_system(shown: ImportPreview) -> str:
    """The option that holds a coordinate system typed by the user, which may be the cause of an error."""
    request = shown.request
    if request.region.territory_crs and (shown.scenario is None or not request.records.crs):
        return "territory_crs"
    return "crs" if request.records.crs else ""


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


def _read(source: Path | str) -> list[SourceTable]:
    if isinstance(source, str):
        return _memory.get("file", source, lambda: read_pasted(source), most=3)
    version = None
    with suppress(OSError):
        version = tuple(part.stat().st_mtime_ns for part in files_of(source))
    return _memory.get("file", (source, version), lambda: read_tables(source, shown_as=source.name), most=3)


def _sort_dropped(shown: ImportPreview) -> None:
    """Tell boundaries from fires. A file that cannot be read is reported, and the others are still taken."""
    dropped = shown.request.dropped
    request = replace(shown.request, dropped=())
    outlines = []
    fires = []
    for path in one_path_each(dropped):
        try:
            tables = _read(path)
        except InputError as error:
            shown.problem = ImportProblem(f"{error}.")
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


def _fill(shown: ImportPreview, opened: Scenario | None) -> None:
    request = shown.request
    sheets = [] if request.fires is None else _read(request.fires)
    region = _region(shown, opened, sheets)
    if region:
        shown.notes += region.notes
        shown.sizes = region.sizes[:MOST_PARTS]
        shown.others = region.others[:MOST_PARTS]
        shown.zone = str(region.zone)
        shown.scenario = empty_day(region, request.day).scenario
    if sheets:
        with error_context(sheets[0].file):
            _fires(shown, layers.fire_sheet(sheets, request.records.sheet), region)
    if shown.scenario and opened and request.territory is None:
        shown.scenario = replace(shown.scenario, base=opened.base)


def _fires(shown: ImportPreview, table: SourceTable, region: Region | None) -> None:
    request = shown.request
    shown.header = table.header
    shown.rows = len(table.rows)
    shown.has_shapes = bool(table.shapes)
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


def _region(shown: ImportPreview, opened: Scenario | None, sheets: Sequence[SourceTable]) -> Region | None:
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
            "region", (table, options), lambda: make_region(table, options, layers.fire_locations(sheets))
        )


def _day(shown: ImportPreview, records: Records, region: Region) -> None:
    def thinned(points: Floats) -> Floats:
        return points[:: len(points) // MOST_LISTED + 1]

    known = records.row_report
    shown.zone = str(records.times.file_zone)
    shown.season = season = _memory.get("season", records, lambda: season_of(records))
    shown.pixels = looks_like_pixels(records)
    shown.has_non_fires = bool(known.skipped_for(Cause.REPEATED, Cause.NOT_A_FIRE))
    shown.notes += known.notes
    shown.elsewhen = thinned(records.points[known.kept])
    placed = records.points[~known.kept]
    placed = placed[np.isfinite(placed[:, 0])]
    shown.outside = thinned(placed[~shapely.intersects_xy(region.shape, *placed.T)])
    if (clock := records.times.shown_zone) != records.times.file_zone:
        shown.notes.append(f"The file's times are {shown.zone}. The exercise shows local time, {clock}.")
    skipped = known.skipped
    adjusted = []
    try:
        wanted = shown.request.day.day
        if season and wanted is not None:
            shown.day = wanted if isinstance(wanted, date) and wanted in season else busiest_days(season)[0]
        day = make_day(records, season, region, replace(shown.request.day, day=shown.day))
        shown.scenario = day.scenario
        shown.outlook = day.outlook
        shown.first_fires = first_fires(records, region, day.row_report.kept)
        adjusted = day.adjusted
        if shown.request.day.merge:
            skipped = skipped | day.row_report.skipped_for(Cause.MERGED)
    finally:
        shown.skipped = [
            RowNote.of(records.table.rows[row], skipped[row]) for row in sorted(skipped)[:MOST_LISTED]
        ]
        shown.adjusted = adjusted[:MOST_LISTED]
        shown.counts = (len(skipped), len(adjusted))
