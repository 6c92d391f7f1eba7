"""The first few fires of a day as they were understood, so that a misreading is seen at a glance."""

from typing import NamedTuple

from optiwind_desktop.game import Scenario
from optiwind_desktop.importing.geometry.region import Region
from optiwind_desktop.importing.records import Records
from optiwind_desktop.importing.row_report import Mask
from optiwind_desktop.text.numbers import format_number

_MOST = 20


class FireAsRead(NamedTuple):
    """One fire in words. The weight is the file's own, before any scaling or merging."""

    row: int
    name: str
    local_time: str
    place: str
    weight: str


def first_fires(records: Records, region: Region, kept: Mask, scenario: Scenario) -> list[FireAsRead]:
    """The earliest of the rows that are `kept`, which are the scenario's fires."""
    rows = records.in_time_order(kept)
    names = [fire.label for fire in scenario.fires[:_MOST]]
    first = rows[:_MOST]
    places = region.projection.to_lonlat(records.points[first]).tolist()
    return [
        FireAsRead(
            records.table.rows[row],
            name,
            _format_moment(records, row),
            _format_place(*place),
            f"{format_number(records.weights[row])} {records.unit}".strip(),
        )
        for row, name, place in zip(first.tolist(), names, places, strict=False)
    ]


def _format_moment(records: Records, row: int) -> str:
    moment = records.times.local(row)
    return f"{moment.day} {moment:%b %Y, %H:%M %Z}"


def _format_place(longitude: float, latitude: float) -> str:
    north_south = "S" if latitude < 0 else "N"
    east_west = "W" if longitude < 0 else "E"
    return f"{abs(latitude):.3f}°{north_south} {abs(longitude):.3f}°{east_west}"
