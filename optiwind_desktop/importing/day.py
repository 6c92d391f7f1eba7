"""The scenario for a chosen period, with the account of every row."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime, timedelta
from functools import cached_property
from typing import NamedTuple

import numpy as np

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Fire, Scenario, Units
from optiwind_desktop.game.scenario import MAX_FIRES
from optiwind_desktop.importing import pace
from optiwind_desktop.importing.columns.weights import rescaled
from optiwind_desktop.importing.geometry import pixels
from optiwind_desktop.importing.geometry.region import Region
from optiwind_desktop.importing.options import DayOptions
from optiwind_desktop.importing.records import Records
from optiwind_desktop.importing.row_report import Cause, RowReport
from optiwind_desktop.importing.table import format_cell
from optiwind_desktop.importing.times.season import Season, busiest, keep_period, spoken
from optiwind_desktop.importing.times.stamps import EPOCH
from optiwind_desktop.text.numbers import pluralise

_LONGEST_NAME = 60


class Entry(NamedTuple):
    row: int
    reason: str


@dataclass(frozen=True, eq=False)
class Day:
    scenario: Scenario
    speed: float
    """In km/h, as the scenario's is in kilometres a minute."""
    row_report: RowReport = field(default_factory=lambda: RowReport(np.zeros(0, bool)))
    rows: Sequence[int] = ()
    first: str | None = None
    last: str | None = None
    outlook: pace.Outlook | None = None

    @cached_property
    def skipped(self) -> list[Entry]:
        return [Entry(self.rows[index], skip.text) for index, skip in sorted(self.row_report.skipped.items())]

    @cached_property
    def adjusted(self) -> list[Entry]:
        changes = sorted(self.row_report.adjusted.items())
        return [Entry(self.rows[index], reason) for index, reason in changes if self.row_report.kept[index]]


def empty_day(region: Region, options: DayOptions) -> Day:
    """A territory alone."""
    speed, delay = pace.suggest(region.territory, np.empty((0, 2)), np.empty(0), options.speed, options.delay)
    scenario = Scenario(
        region.territory,
        speed=speed / 60,
        delay=delay,
        title=region.name,
        units=Units("km", "min"),
        projection=region.projection.definition,
        credit=f"Territory: {region.file}." if region.file else "",
    )
    return Day(scenario, speed)


def make_day(records: Records, season: Season, region: Region, options: DayOptions) -> Day:
    if not season:
        raise InputError(_why_none(records))
    row_report = records.row_report.copy()
    keep_period(records, season, options, region.middle[0], row_report)
    weights = pixels.merge(records, options.merge, row_report) if options.merge else records.weights
    rows = np.flatnonzero(row_report.kept)
    if len(rows) > MAX_FIRES:
        top = busiest(season)[0]
        raise InputError(
            f"that is {len(rows):,} fires, and a scenario holds at most {MAX_FIRES:,}; "
            f"pick one day, such as the busiest, with --day {top}"
        )
    rows = rows[np.argsort(records.times.instants[rows], kind="stable")]
    instants, zone = records.times.instants[rows], records.times.shown_zone
    first, last = (
        (EPOCH.replace(tzinfo=UTC) + timedelta(seconds=instants[end])).astimezone(zone) for end in (0, -1)
    )
    start = first.replace(minute=0, second=0, microsecond=0)
    reports = ((instants - start.timestamp()) / 60).round(6)
    territory, points = region.territory, records.points[rows]
    weights = rescaled(weights[rows], options.scale)
    speed, delay = pace.suggest(territory, points, reports, options.speed, options.delay)
    fires = [
        Fire(territory.nearest((x, y)), time, weight, f"row{records.table.rows[row]}", name)
        for row, (x, y), time, weight, name in zip(
            rows.tolist(),
            points.round(4).tolist(),
            reports.tolist(),
            weights.tolist(),
            _names(records, rows),
            strict=True,
        )
    ]
    bare = empty_day(region, replace(options, speed=speed, delay=delay)).scenario
    scenario = replace(
        bare,
        fires=fires,
        title=", ".join(filter(None, (region.name, _period(first, last)))),
        units=Units("km", "min", records.unit if options.scale == "recorded" else "", start),
        credit=f"Fires: {records.table.file}. {bare.credit}".strip(),
    )

    outlook = pace.outlook(territory, points, reports, speed, delay)
    return Day(
        scenario,
        speed,
        row_report,
        records.table.rows,
        first=records.times.written(rows[0]),
        last=records.times.written(rows[-1]),
        outlook=pace.weighed(outlook, weights) if options.scale == "recorded" else outlook,
    )


def _why_none(records: Records) -> str:
    skipped, rows = records.row_report.skipped, records.table.rows
    outside = records.row_report.skipped_for(Cause.OUTSIDE)
    row = min(outside if 2 * len(outside) >= len(skipped) else skipped.keys() - outside)
    cure = (
        "check that the two files cover the same place, and the coordinate system, or snap from farther"
        if row in outside
        else "check the columns chosen"
    )
    example = f"row {rows[row]}: {skipped[row].text}"
    return f"no fire can be kept of its {pluralise(len(rows), 'row')} ({example}); {cure}"


def _names(records: Records, rows: np.ndarray) -> list[str]:
    """Each fire's name, else its locality or number. Repeats are numbered, in order of report."""
    columns = records.table.columns(records.columns.names)
    written = (next((column[row] for column in columns if column[row] is not None), "Fire") for row in rows)
    names = [" ".join(format_cell(cell)[:_LONGEST_NAME].split()) or "Fire" for cell in written]
    totals, seen = Counter(names), Counter[str]()
    for place, name in enumerate(names):
        if totals[name] > 1 or name == "Fire":
            seen[name] += 1
            names[place] = f"{name} {seen[name]}"
    return names


def _period(first: datetime, last: datetime) -> str:
    if first.date() == last.date():
        return spoken(first)
    if first.year != last.year:
        return f"{spoken(first)} to {spoken(last)}"
    return f"{first.day}{'' if first.month == last.month else f' {first:%B}'} to {spoken(last)}"
