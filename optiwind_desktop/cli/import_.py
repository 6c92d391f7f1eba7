"""Make a scenario, in kilometres and minutes, from a boundary or a road map and a file of fire records."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from dataclasses import fields
from datetime import date
from pathlib import Path
from typing import Any, TypeVar

from optiwind_desktop.cli.common import Answer, positive, protect, rational, table, warn
from optiwind_desktop.errors import error_context
from optiwind_desktop.files import save
from optiwind_desktop.importing.day import ImportedDay, RowNote, empty_day, make_day
from optiwind_desktop.importing.formats import read_tables
from optiwind_desktop.importing.formats.file_sets import FIRE_FORMATS, TERRITORY_FORMATS, files_of
from optiwind_desktop.importing.geometry.pixels import USUAL_REACH, looks_like_pixels
from optiwind_desktop.importing.geometry.region import Region, make_region
from optiwind_desktop.importing.layers import fire_locations, fire_sheet, territory_layer
from optiwind_desktop.importing.options import DayOptions, RecordOptions, RegionOptions
from optiwind_desktop.importing.records import read_records
from optiwind_desktop.importing.row_report import Cause
from optiwind_desktop.importing.times.season import busiest_days, season_of
from optiwind_desktop.text.numbers import format_number, pluralise

Options = TypeVar("Options", RegionOptions, RecordOptions, DayOptions)

_LISTED = 10
"""How many rows the table names. --json has them all."""


def configure(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("fires", nargs="?", type=Path, metavar="FIRES", help=FIRE_FORMATS)
    add("--territory", type=Path, required=True, metavar="FILE", help=TERRITORY_FORMATS)
    add("-o", "--output", type=Path, required=True, metavar="SCENARIO")

    add = parser.add_argument_group("the territory").add_argument
    add("--feature", dest="features", action="append", metavar="NAME", help="keep this one; may be repeated")
    add("--layer", metavar="NAME", help="which layer of the file, or file of a zip")
    add("--part", type=int, metavar="N", help="which separate part, counted from the largest (default 1)")
    add("--hull", action="store_true", help="for aircraft: the convex hull of all the parts")
    add("--fill", action="store_true", help="lines are a border, not roads")
    add("--use", choices=("polygons", "lines"), help="which shapes to take from a file that has both")
    add("--territory-crs", metavar="CRS", help="its coordinate system, such as EPSG:3005")
    add("--territory-swap-axes", action="store_true", help="it has latitude before longitude")

    group = parser.add_argument_group("the fires (columns are found unless named)")
    add = group.add_argument
    add("--sheet", metavar="NAME", help="which sheet or layer of the file, or file of a zip")
    add("--x", metavar="COLUMN", help="longitude or easting")
    add("--y", metavar="COLUMN", help="latitude or northing")
    add("--time", metavar="COLUMN[+COLUMN]", help="a date and a time, in one column or more")
    add("--weight", metavar="COLUMN[+COLUMN]", help="several are added up; `none` weighs every fire 1")
    add("--name", metavar="COLUMN", help="what each fire is called")
    add("--crs", help="their coordinate system, such as EPSG:2154")
    add("--swap-axes", action="store_true", help="x and y are the wrong way round")
    add("--west", action="store_true", help="longitudes lack their minus sign")
    add("--south", action="store_true", help="latitudes lack their minus sign")
    add("--letter-o", choices=("east", "west"), help="what the O in a longitude such as 5.2 O stands for")
    orders = group.add_mutually_exclusive_group()
    for first, order, meaning in (
        ("day", "dmy", "5 September 2011"),
        ("month", "mdy", "9 May 2011"),
        ("year", "ymd", "11 September 2005"),
    ):
        orders.add_argument(
            f"--{first}-first", dest="order", action="store_const", const=order, help=f"05/09/11 is {meaning}"
        )
    add("--timezone", metavar="ZONE", help="of times that carry none (default: the territory's)")
    add("--decimal", type=_mark, metavar="{point,comma}", help="the decimal mark in a number such as 1,234")
    add("--all-rows", action="store_true", help="keep rows that repeat a fire, or seem not to be fires")
    add("--encoding", default="", help="of a file that is not UTF-8, such as cp1253")
    add(
        "--snap",
        type=_not_negative,
        metavar="KM",
        help="move a fire this near onto the territory (default 1)",
    )

    add = parser.add_argument_group("the day").add_argument
    add("--day", type=_day, metavar="DATE", help="one day by the territory's clock: 2022-08-09, or `busiest`")
    add(
        "--from", dest="since", metavar="TIME", help="inclusive; on the file's own clock unless it has a zone"
    )
    add("--to", dest="until", metavar="TIME", help="exclusive")
    add("--scale", choices=("recorded", "log", "equal"), help="of the weights (default: recorded)")
    add("--merge", type=positive, metavar="KM", help="join satellite pixels that are this near into one fire")
    add("--speed", type=positive, metavar="KM_PER_HOUR", help="default: a suggestion")
    add("--delay", type=_not_negative, metavar="MINUTES", help="default: a suggestion")


def execute(arguments: Namespace) -> Answer:
    inputs = [path for path in (arguments.territory, arguments.fires) if path]
    protect(arguments.output, *(file for path in inputs for file in files_of(path)))
    layers = read_tables(arguments.territory, arguments.encoding)
    sheets = read_tables(arguments.fires, arguments.encoding) if arguments.fires else None
    with error_context(str(arguments.territory)):
        layer = territory_layer(layers, arguments.layer or "")
        region = make_region(layer, _options(RegionOptions, arguments), fire_locations(sheets or ()))
    period, notes = _options(DayOptions, arguments), list(region.notes)
    if region.others and not arguments.part and max(region.sizes[1:]) > 0.02 * region.sizes[0]:
        notes.append("Use --feature or --part for another, or --hull for all of them.")
    rows, columns, days = 0, {}, []
    if sheets is None:
        day = empty_day(region, period)
    else:
        with error_context(str(arguments.fires)):
            records = read_records(
                fire_sheet(sheets, arguments.sheet or ""), region, _options(RecordOptions, arguments)
            )
            season = season_of(records)
            day = make_day(records, season, region, period)
        rows, columns = len(records.table.rows), records.columns.described(records.table)
        days = [{"date": each.isoformat(), "fires": season[each]} for each in busiest_days(season)]
        notes += day.row_report.notes
        if looks_like_pixels(records) and not period.merge:
            notes.append(
                f"The rows look like satellite pixels: --merge {USUAL_REACH:g} joins those of one fire."
            )
        if len(season) > 2 and not (period.day or period.since or period.until):
            top = busiest_days(season)[0]
            notes.append(
                f"The fires are on {len(season):,} days: --day {top} keeps the busiest, with {season[top]:,}."
            )
        if day.outlook and day.outlook.kind != "fair":
            notes.append(day.outlook.sentence)
    save(day.scenario, arguments.output)
    for note in notes:
        warn(note)
    data = {
        "rows": rows,
        "kept": len(day.scenario.fires),
        "skipped": [{"row": note.row, "reason": note.reason} for note in day.skipped],
        "adjusted": [{"row": note.row, "reason": note.reason} for note in day.adjusted],
        "columns": columns,
        "first": day.first,
        "last": day.last,
        "days": days,
        "speed": day.speed,
        "delay": day.scenario.delay,
        "notes": notes,
    }
    return Answer(data, _report(day, region, rows, columns))


def _options(kind: type[Options], arguments: Namespace) -> Options:
    given: dict[str, Any] = {field.name: getattr(arguments, field.name) for field in fields(kind)}
    if "features" in given:
        given["features"] = tuple(given["features"] or ())
    return kind(**{name: value for name, value in given.items() if value is not None})


def _report(day: ImportedDay, region: Region, rows: int, columns: dict[str, str | None]) -> str:
    scenario = day.scenario
    size = f"{format_number(region.size)} {region.size_unit}"
    lines = [("title", scenario.title), ("territory", f"{scenario.territory.kind}, {size}")]
    if rows:
        lines += [
            ("columns", ", ".join(f"{role} = {name}" for role, name in columns.items() if name)),
            ("fires", f"{len(scenario.fires):,} kept of {pluralise(rows, 'row')}"),
            ("total weight", scenario.units.amount(sum(fire.weight for fire in scenario.fires))),
            ("reported", f"{day.first} to {day.last}"),
        ]
    lines += [
        ("speed", f"{format_number(day.speed)} km/h"),
        ("delay", f"{format_number(scenario.delay)} min"),
    ]
    return table([*lines, *_entries("left out", day.skipped), *_entries("adjusted", day.adjusted)])


def _entries(heading: str, entries: list[RowNote]) -> list[tuple[str, str]]:
    """A line for each kind of reason, with the first row that has it."""
    kinds: dict[tuple[Cause, ...], list[RowNote]] = {}
    for entry in entries:
        kinds.setdefault(entry.causes, []).append(entry)
    shown = sorted(kinds.values(), key=len, reverse=True)[:_LISTED]
    lines = []
    for first, *alike in shown:
        if alike:
            lines.append(f"row {first.row}: {first.reason} (and {len(alike):,} more like it)")
        else:
            lines.append(f"row {first.row}: {first.reason}")
    if rest := len(entries) - sum(map(len, shown)):
        lines.append(f"and {pluralise(rest, 'other row')}; --json lists them all")
    return [("" if row else heading, line) for row, line in enumerate(lines)]


def _not_negative(text: str) -> float:
    if (number := rational(text)) < 0:
        raise ArgumentTypeError(f"must be 0 or more, not {text}")
    return float(number)


def _mark(text: str) -> str:
    marks = {"point": ".", "comma": ","}
    if text not in marks:
        raise ArgumentTypeError(f"must be point or comma, not {text}")
    return marks[text]


def _day(text: str) -> date | str:
    try:
        return text if text == "busiest" else date.fromisoformat(text)
    except ValueError:
        raise ArgumentTypeError(f"must be a date such as 2022-08-09, or busiest, not {text}") from None
