"""The scenario for a chosen period, with the account of every row."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import cached_property
from typing import NamedTuple

import numpy as np

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Fire, Scenario, Units
from optiwind_desktop.game.scenario import MAX_FIRES
from optiwind_desktop.importing import difficulty
from optiwind_desktop.importing.columns.numbers import Floats
from optiwind_desktop.importing.columns.weights import rescaled
from optiwind_desktop.importing.geometry import pixels
from optiwind_desktop.importing.geometry.region import Region
from optiwind_desktop.importing.options import DayOptions
from optiwind_desktop.importing.place_names import MOST_NAMED, names_or_places
from optiwind_desktop.importing.records import Records
from optiwind_desktop.importing.row_report import OUTSIDE_CAUSES, Cause, Remark, RowReport
from optiwind_desktop.importing.times.season import Season, busiest_days, format_date, keep_period
from optiwind_desktop.text.numbers import pluralise


class RowNote(NamedTuple):
    """Why a row was left out, or what was done to it. Notes with the same `causes` are alike."""

    row: int
    reason: str
    causes: tuple[Cause, ...] = ()

    @classmethod
    def of(cls, row: int, *remarks: Remark) -> "RowNote":
        """One note for all that was remarked on a row."""
        reason = "; ".join(remark.text for remark in remarks)
        return cls(row, reason, tuple(remark.cause for remark in remarks))


@dataclass(frozen=True, eq=False)
class ImportedDay:
    """A scenario made from other people's files, with the account of every row."""

    scenario: Scenario
    speed: float
    """In km/h, as the scenario's is in kilometres a minute."""
    row_report: RowReport = field(default_factory=lambda: RowReport(np.zeros(0, bool)))
    rows: Sequence[int] = ()
    first: str | None = None
    last: str | None = None
    outlook: difficulty.Outlook | None = None

    @cached_property
    def skipped(self) -> list[RowNote]:
        """The rows that were left out, in the file's order."""
        remarks = sorted(self.row_report.skipped.items())
        return [RowNote.of(self.rows[index], remark) for index, remark in remarks]

    @cached_property
    def adjusted(self) -> list[RowNote]:
        """The rows that were kept with a change, in the file's order."""
        changes = sorted(self.row_report.adjusted.items())
        kept = self.row_report.kept
        return [RowNote.of(self.rows[index], *remarks) for index, remarks in changes if kept[index]]


def empty_day(region: Region, options: DayOptions) -> ImportedDay:
    """Make a scenario of a territory alone."""
    speed, delay = difficulty.suggest_speed_and_delay(
        region.territory, np.empty((0, 2)), np.empty(0), options.speed, options.delay
    )
    scenario = Scenario(
        region.territory,
        speed=speed / 60,
        delay=delay,
        title=region.name,
        units=Units("km", "min"),
        projection=region.projection.definition,
        credit=region.credit,
    )
    return ImportedDay(scenario, speed)


def fires_of_period(
    records: Records, season: Season, region: Region, options: DayOptions
) -> tuple[RowReport, Floats]:
    """Which rows are fires of the chosen period, and every row's weight. Raises InputError if none is."""
    if not season:
        raise InputError(_why_none(records))
    row_report = records.row_report.copy()
    keep_period(records, season, options, region.middle[0], row_report)
    weights = pixels.merge(records, options.merge, row_report) if options.merge else records.weights
    return row_report, weights


def make_day(
    records: Records, season: Season, region: Region, options: DayOptions, name_chosen: bool = False
) -> ImportedDay:
    """Make the scenario of the chosen period. Raises InputError if it has no fires, or too many.

    `name_chosen` says that the user picked the column of names.
    """
    row_report, weights = fires_of_period(records, season, region, options)
    rows = records.in_time_order(row_report.kept)
    if len(rows) > MAX_FIRES:
        top = busiest_days(season)[0]
        raise InputError(
            f"that is {len(rows):,} fires, and a scenario holds at most {MAX_FIRES:,}; "
            f"pick one day, such as the busiest, with --day {top}"
        )
    instants = records.times.instants[rows]
    first = records.times.local(rows[0])
    last = records.times.local(rows[-1])
    start = first.replace(minute=0, second=0, microsecond=0)
    reports = ((instants - start.timestamp()) / 60).round(6)
    territory = region.territory
    points = records.points[rows]
    weights = rescaled(weights[rows], options.scale)
    speed, delay = difficulty.suggest_speed_and_delay(
        territory, points, reports, options.speed, options.delay
    )
    if options.place_names and len(rows) <= MOST_NAMED:
        names = names_or_places(records, rows.tolist(), region.projection.to_lonlat(points), name_chosen)
    else:
        names = records.names(rows)
    fires = [
        Fire(territory.nearest((x, y)), time, weight, f"row{records.table.rows[row]}", name)
        for row, (x, y), time, weight, name in zip(
            rows.tolist(),
            points.round(4).tolist(),
            reports.tolist(),
            weights.tolist(),
            names,
            strict=True,
        )
    ]
    bare = empty_day(region, replace(options, speed=speed, delay=delay)).scenario
    scenario = replace(
        bare,
        fires=fires,
        title=", ".join(filter(None, (region.name, period_title(first, last)))),
        units=Units("km", "min", records.unit if options.scale == "recorded" else "", start),
        credit=f"Fires: {records.table.file}. {bare.credit}".strip(),
    )

    outlook = difficulty.estimate_outlook(territory, points, reports, speed, delay)
    return ImportedDay(
        scenario,
        speed,
        row_report,
        records.table.rows,
        first=records.times.written(rows[0]),
        last=records.times.written(rows[-1]),
        outlook=difficulty.weigh_outlook(outlook, weights) if options.scale == "recorded" else outlook,
    )


def _why_none(records: Records) -> str:
    skipped = records.row_report.skipped
    outside = records.row_report.skipped_for(*OUTSIDE_CAUSES)
    if 2 * len(outside) >= len(skipped):
        row = min(outside)
        cure = (
            "check that the two files cover the same place, and the coordinate system, or snap from farther"
        )
    else:
        row = min(skipped.keys() - outside)
        cure = "check the columns chosen"
    rows = records.table.rows
    example = f"row {rows[row]}: {skipped[row].text}"
    return f"no fire can be kept of its {pluralise(len(rows), 'row')} ({example}); {cure}"


def period_title(first: datetime, last: datetime) -> str:
    """The days from one moment to another: "9 to 10 August 2022"."""
    if first.date() == last.date():
        return format_date(first)
    if first.year != last.year:
        return f"{format_date(first)} to {format_date(last)}"
    if first.month != last.month:
        return f"{first.day} {first:%B} to {format_date(last)}"
    return f"{first.day} to {format_date(last)}"
