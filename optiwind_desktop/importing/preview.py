"""An import taken as far as it will go, for the window to show while the user is still deciding.

This runs in a worker process, which keeps the stages that the latest change left alone.
"""

import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, datetime, time
from typing import NamedTuple

import numpy as np
import shapely

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Scenario
from optiwind_desktop.importing.columns.numbers import Floats
from optiwind_desktop.importing.day import ImportedDay, RowNote, empty_day
from optiwind_desktop.importing.difficulty import Outlook
from optiwind_desktop.importing.dropped import sort_dropped
from optiwind_desktop.importing.exercise.clock import ReportClock, report_clock
from optiwind_desktop.importing.exercise.offers import ImportedExercise, TooFewFires
from optiwind_desktop.importing.exercise.ranking import Offer
from optiwind_desktop.importing.first_fires import FireAsRead, first_fires
from optiwind_desktop.importing.geometry.features import feature_names
from optiwind_desktop.importing.geometry.pixels import looks_like_pixels
from optiwind_desktop.importing.geometry.projection import Projection
from optiwind_desktop.importing.geometry.region import Region
from optiwind_desktop.importing.importer import Importer
from optiwind_desktop.importing.options import Question, QuestionReply
from optiwind_desktop.importing.place_names import own_name_column
from optiwind_desktop.importing.records import Records, columns_for
from optiwind_desktop.importing.request import ImportRequest
from optiwind_desktop.importing.row_report import Cause
from optiwind_desktop.importing.table import Shape
from optiwind_desktop.importing.times.season import Season, busiest_days

MOST_LISTED = 5000
"""Of features, of rows and of dots on the map."""

MOST_PARTS = 200
_KEPT_FOR = 300
"""Seconds after its last use that a file is let go, since the worker outlives the dialog."""


class ImportProblem(NamedTuple):
    """What stands in the way of an import: a fault, or a question with its replies."""

    text: str
    is_question: bool = False
    replies: Sequence[QuestionReply] = ()
    typed: str = ""


def _no_points() -> Floats:
    return np.empty((0, 2))


@dataclass
class ImportPreview:
    """What the window shows of an import. `scenario` has fires only if nothing stood in the way."""

    request: ImportRequest
    problem: ImportProblem | None = None
    notes: list[str] = field(default_factory=list)
    region_name: str = ""
    is_lent: bool = False
    """Whether the territory is that of the open scenario."""
    features: Sequence[str] = ()
    scenario: Scenario | None = None
    sizes: Sequence[float] = ()
    part: int = 1
    others: Sequence[Shape] = ()
    header: Sequence[str] = ()
    columns: dict[str, Sequence[str]] = field(default_factory=dict)
    has_shapes: bool = False
    rows: int = 0
    zone: str = ""
    season: Season = field(default_factory=dict)
    day: date | None = None
    elsewhen: Floats = field(default_factory=_no_points)
    """The places of all the file's fires."""
    outside: Floats = field(default_factory=_no_points)
    """The places of the rows left out that lie outside the territory."""
    pixels: bool = False
    has_non_fires: bool = False
    """Whether rows were left out because they repeat a fire, or seem not to be fires."""
    skipped: Sequence[RowNote] = ()
    """Without those that are merely on another day, or in another district."""
    adjusted: Sequence[RowNote] = ()
    counts: tuple[int, int] = (0, 0)
    """The full lengths of those two lists."""
    outlook: Outlook | None = None
    first_fires: Sequence[FireAsRead] = ()
    offers: Sequence[Offer] = ()
    taken: Offer | None = None
    """The exercise, if the scenario is one."""
    verdict: str = ""
    no_exercise: str = ""
    """Why the day is as it was recorded, though an exercise was wanted."""
    short_period: tuple[datetime, datetime] | None = None
    """The period that would then make a short exercise, if there is one."""
    clock: ReportClock | None = None

    @property
    def ready(self) -> bool:
        """Whether the scenario can be taken as it is."""
        return self.scenario is not None and self.problem is None

    @property
    def is_cutting(self) -> bool:
        """Whether an exercise is being chosen, even if the user's own district or period has made none."""
        return self.request.cut.exercise and bool(self.season) and not self.no_exercise


def preview(
    request: ImportRequest,
    opened: Scenario | None,
    searching: Callable[[ImportPreview], None] = lambda _: None,
) -> ImportPreview:
    """Take an import as far as it will go. `opened` may lend its territory where the request has none.

    `searching` is given what there is so far, before the slow search for an exercise.
    """
    _memory.keep_for_now()
    request, unused, fault = sort_dropped(request, _memory.importer)
    shown = ImportPreview(request)
    if unused:
        names = ", ".join(path.name for path in unused)
        shown.notes.append(f"One file of each kind is used at a time, so not {names}.")
    if fault:
        shown.problem = ImportProblem(f"{fault}.")
    try:
        _fill(shown, opened, searching)
    except Question as question:
        shown.problem = ImportProblem(f"{question.text}.", True, question.replies, question.typed)
    except InputError as error:
        shown.problem = ImportProblem(f"{error}.", typed=_typed_system(shown))
    return shown


def _typed_system(shown: ImportPreview) -> str:
    """The option that holds a coordinate system typed by the user, which may be the cause of an error."""
    request = shown.request
    if request.background_crs and shown.scenario:
        return "background_crs"
    if request.region.territory_crs and (shown.scenario is None or not request.records.crs):
        return "territory_crs"
    return "crs" if request.records.crs else ""


class _Memory:
    """An importer that forgets its files once it has been left alone for a while."""

    def __init__(self) -> None:
        self.importer = Importer(short_names=True)
        self._timer: threading.Timer | None = None

    def keep_for_now(self) -> None:
        if self._timer:
            self._timer.cancel()
        self._timer = threading.Timer(_KEPT_FOR, self.importer.forget)
        self._timer.daemon = True
        self._timer.start()


_memory = _Memory()


def _fill(shown: ImportPreview, opened: Scenario | None, searching: Callable[[ImportPreview], None]) -> None:
    importer = _memory.importer
    request = shown.request
    if request.fires is not None:
        _show_columns(shown, None)  # so that they can be changed, if they put the fires nowhere
    region = _region(shown, opened)
    if region is None:
        return
    day = empty_day(region, request.day)
    shown.scenario = day.scenario
    if request.fires is not None:
        _show_columns(shown, region)
        day = _day(shown, importer.records(request, region), region, searching)
    if opened and shown.is_lent and day.scenario.projection == opened.projection:
        base = day.scenario.base if shown.taken else opened.base
        day = replace(day, scenario=replace(day.scenario, base=base, background=opened.background))
    shown.scenario = day.scenario
    day = importer.finished(day, request)
    shown.scenario = day.scenario
    added = [note for note in day.row_report.notes if note not in shown.notes]
    # What an exercise estimates is the first thing to know about it.
    shown.notes = added + shown.notes if shown.taken else shown.notes + added


def _region(shown: ImportPreview, opened: Scenario | None) -> Region | None:
    importer = _memory.importer
    request = shown.request
    region = importer.lent_region(request, opened) if opened else None
    shown.is_lent = region is not None
    if request.territory:
        names = feature_names(importer.territory_table(request))
        shown.features = sorted(set(names), key=str.casefold)[:MOST_LISTED]
    if region is None:
        if not (request.territory or request.region_name or request.fires is not None):
            return None
        region = importer.region(request)
    shown.region_name = region.name
    shown.notes += region.notes
    shown.sizes = region.sizes[:MOST_PARTS]
    shown.part = region.part
    shown.others = region.others[:MOST_PARTS]
    shown.zone = str(region.zone)
    return region


def _show_columns(shown: ImportPreview, region: Region | None) -> None:
    importer = _memory.importer
    table = importer.fire_table(shown.request)
    shown.header = table.header
    shown.rows = len(table.rows)
    shown.has_shapes = bool(table.shapes)
    try:
        columns = columns_for(table, region, shown.request.records)
    except InputError:
        return  # reading the records raises it again, with the file's name
    roles = {
        "x": [columns.x],
        "y": [columns.y],
        "time": columns.time,
        "weight": columns.weight,
        "name": own_name_column(table, columns, bool(shown.request.records.name)),
    }
    shown.columns = {
        role: [table.header[index] for index in indices if index is not None]
        for role, indices in roles.items()
    }


def _day(
    shown: ImportPreview, records: Records, region: Region, searching: Callable[[ImportPreview], None]
) -> ImportedDay:
    """The exercise if one is wanted and can be cut, and otherwise the day as it was recorded."""
    _show_records(shown, records, region)
    request = shown.request
    wanted = request.day.day
    if isinstance(wanted, date) and wanted in shown.season:
        shown.day = wanted
    day: ImportedDay | None = None
    if request.cut.exercise and shown.season:
        day = _exercise(shown, records, region, lambda: searching(shown))
    if day is None:
        if shown.season and wanted is not None:
            shown.day = shown.day or busiest_days(shown.season)[0]
        whole_day = request.with_options({"day": shown.day, "since": "", "until": ""})
        day = _memory.importer.day(whole_day, records, region)
    shown.outlook = day.outlook
    shown.first_fires = first_fires(records, region, day.row_report.kept, day.scenario)
    _list_rows(shown, records, day)
    return day


def _exercise(
    shown: ImportPreview, records: Records, region: Region, searching: Callable[[], None]
) -> ImportedExercise | None:
    importer = _memory.importer
    request = shown.request.with_options({"day": shown.day})
    day_options = request.day
    try:
        found = importer.offers(request, records, region, searching)
    except TooFewFires as error:
        if not (request.cut.district or day_options.since):
            shown.no_exercise = f"{_capitalised(error.text)}."
            shown.short_period = error.short_period
            return None
        _show_cut(shown, records, region, None)
        raise InputError(_capitalised(error.text)) from None
    shown.offers = found.offers
    if request.cut.offer > len(found.offers):
        shown.request = shown.request.with_options({"offer": 1})
        request = request.with_options({"offer": 1})
    exercise = importer.exercise(request, records, region)
    shown.taken = exercise.taken
    shown.verdict = exercise.verdict
    _show_cut(shown, records, region, exercise)
    return exercise


def _show_records(shown: ImportPreview, records: Records, region: Region) -> None:
    known = records.row_report
    shown.zone = str(records.times.file_zone)
    shown.season = _memory.importer.season(records)
    shown.pixels = looks_like_pixels(records)
    shown.has_non_fires = bool(known.skipped_for(Cause.REPEATED, Cause.NOT_A_FIRE))
    shown.notes += known.notes
    shown.elsewhen = _thinned(records.points[known.kept])
    placed = records.points[~known.kept]
    placed = placed[np.isfinite(placed[:, 0])]
    shown.outside = _thinned(placed[~shapely.intersects_xy(region.shape, *placed.T)])
    if (clock := records.times.shown_zone) != records.times.file_zone:
        shown.notes.append(f"The file's times are {shown.zone}. The exercise shows local time, {clock}.")
    _list_rows(shown, records, None)


def _show_cut(
    shown: ImportPreview, records: Records, region: Region, exercise: ImportedExercise | None
) -> None:
    """Put the other fires on the exercise's own map, and their reports on the clock."""
    request = shown.request
    projection = Projection(exercise.scenario.projection) if exercise else region.projection

    def moved(points: Floats) -> Floats:
        return projection.to_km(*region.projection.to_lonlat(points).T)

    points = moved(records.points[records.row_report.kept])
    shown.elsewhen = _thinned(points)
    shown.outside = moved(shown.outside)
    shown.others = shapely.transform(np.array(shown.others, object), moved).tolist()
    district = region.shape
    period = None
    if request.day.since:
        middle = datetime.fromisoformat(request.day.since)
        period = (middle.timestamp(), datetime.fromisoformat(request.day.until).timestamp())
    else:
        middle = datetime.combine(shown.day or busiest_days(shown.season)[0], time(12))
    middle = middle.replace(tzinfo=middle.tzinfo or records.times.shown_zone)
    middle = middle.astimezone(records.times.shown_zone)
    if exercise:
        middle = exercise.taken.first
        period = (middle.timestamp(), exercise.taken.last.timestamp())
        district = shapely.MultiPoint([fire.at for fire in exercise.scenario.fires]).convex_hull.buffer(5)
    if request.cut.district:
        district = shapely.Polygon(projection.to_km(*np.array(request.cut.district).T))
    shown.clock = report_clock(records, points, district, middle, period)


def _list_rows(shown: ImportPreview, records: Records, day: ImportedDay | None) -> None:
    skipped = records.row_report.skipped
    adjusted = []
    if day:
        skipped = skipped | day.row_report.skipped_for(Cause.MERGED)
        adjusted = day.adjusted
    shown.skipped = [
        RowNote.of(records.table.rows[row], skipped[row]) for row in sorted(skipped)[:MOST_LISTED]
    ]
    shown.adjusted = adjusted[:MOST_LISTED]
    shown.counts = (len(skipped), len(adjusted))


def _thinned(points: Floats) -> Floats:
    return points[:: len(points) // MOST_LISTED + 1]


def _capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]
