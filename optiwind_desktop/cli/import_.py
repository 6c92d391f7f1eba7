"""Make a scenario, in kilometres and minutes, from a region or a map and a file of fire records."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from datetime import date
from pathlib import Path
from typing import Any

from optiwind_desktop.cli.common import Answer, positive, protect, rational, table, warn
from optiwind_desktop.errors import InputError
from optiwind_desktop.files import save
from optiwind_desktop.importing.day import RowNote
from optiwind_desktop.importing.exercise.offers import ImportedExercise
from optiwind_desktop.importing.exercise.ranking import Offer
from optiwind_desktop.importing.formats.file_sets import FIRE_FORMATS, TERRITORY_FORMATS, files_of
from optiwind_desktop.importing.geometry.pixels import USUAL_REACH, looks_like_pixels
from optiwind_desktop.importing.importer import ImportResult, import_files
from optiwind_desktop.importing.place_names import own_name_column
from optiwind_desktop.importing.request import ImportRequest, district_in, request_from
from optiwind_desktop.importing.row_report import Cause
from optiwind_desktop.importing.times.season import busiest_days
from optiwind_desktop.text.numbers import format_number, format_percent, pluralise

_LISTED = 10
"""How many rows the table names. --json has them all."""


def configure(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("fires", nargs="?", type=Path, metavar="FIRES", help=FIRE_FORMATS)
    where = parser.add_mutually_exclusive_group().add_argument
    where("--territory", type=Path, metavar="FILE", help=TERRITORY_FORMATS)
    where("--region", dest="region_name", metavar="NAME", help="a country, state or province, such as Oregon")
    add("--credit", metavar="TEXT", help="the source of the records, for the foot of a figure")
    add("-o", "--output", type=Path, required=True, metavar="SCENARIO")

    add = parser.add_argument_group("the territory").add_argument
    add("--feature", dest="features", action="append", metavar="NAME", help="keep this one; may be repeated")
    add("--layer", metavar="NAME", help="which layer of the file, or file of a zip")
    add("--part", type=_part, metavar="N", help="which separate part, counted from the largest (default 1)")
    add("--hull", action="store_true", help="for aircraft: the convex hull of all the parts")
    add("--fill", action="store_true", help="lines are a border, not roads")
    add("--use", choices=("polygons", "lines"), help="which shapes to take from a file that has both")
    add("--territory-crs", metavar="CRS", help="its coordinate system, such as EPSG:3005")
    add("--territory-swap-axes", action="store_true", help="it has latitude before longitude")
    add("--background", type=Path, metavar="FILE", help="a GeoTIFF, picture, MBTiles or layer, to show only")
    add("--background-crs", metavar="CRS", help="the coordinate system of that")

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
    add(
        "--place-names",
        action="store_true",
        help="call a fire with no name by its place, as --region and --exercise do",
    )

    add = parser.add_argument_group("the exercise").add_argument
    add(
        "--exercise",
        action="store_true",
        help="cut the records to one district and period, with several crews",
    )
    add("--crews", type=int, metavar="K", help="default: as many as make the day hard but not hopeless")
    add("--stations", type=Path, metavar="FILE", help="one crew in each row, with its place (default: towns)")
    add("--offer", type=int, metavar="N", help="which district and period of those listed (default 1)")
    add("--box", dest="district", type=_box, metavar="W,S,E,N", help="your own district, in degrees")


def execute(arguments: Namespace) -> Answer:
    request = request_from(arguments.fires, arguments.territory, vars(arguments))
    inputs = filter(None, (arguments.territory, arguments.fires, arguments.stations, arguments.background))
    protect(arguments.output, *(file for path in inputs for file in files_of(path)))
    result = import_files(request)
    day = result.day
    notes = _notes(result, request, part_given=bool(arguments.part))
    save(day.scenario, arguments.output)
    for note in notes:
        warn(note)
    data = {
        "rows": len(day.rows),
        "kept": len(day.scenario.fires),
        "skipped": [{"row": note.row, "reason": note.reason} for note in day.skipped],
        "adjusted": [{"row": note.row, "reason": note.reason} for note in day.adjusted],
        "columns": _columns(result, request),
        "first": day.first,
        "last": day.last,
        "days": [
            {"date": each.isoformat(), "fires": result.season[each]} for each in busiest_days(result.season)
        ],
        "speed": day.speed,
        "delay": day.scenario.delay,
        "notes": notes,
    }
    if isinstance(day, ImportedExercise):
        data["exercise"] = _offer_data(day.taken) | {"offers": list(map(_offer_data, day.offers))}
    return Answer(data, _report(result, _columns(result, request)))


def _notes(result: ImportResult, request: ImportRequest, part_given: bool) -> list[str]:
    """The import's own notes, with the flags that might improve it."""
    region = result.region
    day = result.day
    season = result.season
    notes = []
    if not (request.territory or request.region_name):
        notes.append(f"The fires lie in {region.name}. Use --region or --territory for another territory.")
    if isinstance(day, ImportedExercise):
        return notes + result.notes
    notes += region.notes
    if region.others and not part_given and max(region.sizes[1:]) > 0.02 * region.sizes[0]:
        notes.append("Use --feature or --part for another, or --hull for all of them.")
    notes += day.row_report.notes
    period = request.day
    if result.records and looks_like_pixels(result.records) and not period.merge:
        notes.append(f"The rows look like satellite pixels: --merge {USUAL_REACH:g} joins those of one fire.")
    if len(season) > 2 and not (period.day or period.since or period.until):
        top = busiest_days(season)[0]
        notes.append(
            f"The fires are on {len(season):,} days: --day {top} keeps the busiest, with {season[top]:,}."
        )
    if day.outlook and day.outlook.kind != "fair":
        notes.append(day.outlook.sentence)
    return notes


def _offer_data(offer: Offer) -> dict[str, Any]:
    return {
        "fires": offer.fires,
        "hours": round(offer.hours, 2),
        "crews": offer.crews,
        "district": offer.district,
        "from": offer.first.isoformat(),
        "to": offer.last.isoformat(),
        "scores": offer.scores.shares,
        "verdict": offer.scores.verdict,
    }


def _columns(result: ImportResult, request: ImportRequest) -> dict[str, str | None]:
    """The heading of each column that was used."""
    records = result.records
    if records is None:
        return {}
    columns = records.columns.described(records.table)
    by_place = request.day.place_names or request.cut.exercise
    if by_place and not own_name_column(records.table, records.columns, bool(request.records.name)):
        columns["name"] = None
    return columns


def _report(result: ImportResult, columns: dict[str, str | None]) -> str:
    day = result.day
    region = result.region
    records = result.records
    scenario = day.scenario
    size = f"{format_number(region.size)} {region.size_unit}"
    heading = "region" if isinstance(day, ImportedExercise) else "territory"
    lines = [("title", scenario.title), (heading, f"{scenario.territory.kind}, {size}")]
    if records:
        lines += [
            ("columns", ", ".join(f"{role} = {name}" for role, name in columns.items() if name)),
            ("fires", f"{len(scenario.fires):,} kept of {pluralise(len(day.rows), 'row')}"),
            ("total weight", scenario.units.amount(sum(fire.weight for fire in scenario.fires))),
            ("reported", f"{day.first} to {day.last}"),
        ]
    lines += [
        ("speed", f"{format_number(day.speed)} km/h"),
        ("delay", f"{format_number(scenario.delay)} min"),
    ]
    if isinstance(day, ImportedExercise):
        lines += _exercise_lines(day)
    return table([*lines, *_entries("left out", day.skipped), *_entries("adjusted", day.adjusted)])


def _exercise_lines(day: ImportedExercise) -> list[tuple[str, str]]:
    shares = day.taken.scores.shares
    lines = [
        ("crews", ", ".join(crew.label for crew in day.scenario.crews)),
        ("weight saved", ", ".join(f"{policy} {format_percent(share)}" for policy, share in shares.items())),
        ("verdict", day.verdict),
    ]
    for number, offer in enumerate(day.offers, 1):
        counts = f"{pluralise(offer.fires, 'fire')} over {offer.width} km, {pluralise(offer.crews, 'crew')}"
        saved = format_percent(offer.scores.planner)
        lines.append((f"--offer {number}", f"{offer.district}, {offer.when}: {counts}, replan {saved}"))
    return lines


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


def _part(text: str) -> int:
    if not text.isdecimal() or not int(text[:9]):
        raise ArgumentTypeError(f"there is no part {text}; count from 1")
    return int(text[:9])


def _box(text: str) -> tuple[tuple[float, float], ...]:
    try:
        west, south, east, north = map(float, text.split(","))
        return district_in(west, south, east, north)
    except (ValueError, InputError):
        raise ArgumentTypeError(
            f"must be west,south,east,north in degrees, such as -122,43,-121,45, not {text}"
        ) from None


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
