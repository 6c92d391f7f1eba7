"""The trajectory, the decision log and the crews' days, as CSV, in the scenario's own units."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from optiwind_desktop.drawing.core.scene import Scene, Stretch
from optiwind_desktop.errors import InputError
from optiwind_desktop.export.to_lonlat import ToLonLat
from optiwind_desktop.files import StrPath, write_csv
from optiwind_desktop.game import Crew, Run, Scenario, Units
from optiwind_desktop.territory import Number, Place

COLUMNS = {
    "trajectory": ("served", "weight_served"),
    "decisions": ("prompt", "target", "target_name", "within_reach", "reason", "compared"),
    "crews": ("status", "until", "duration", "fire", "fire_name"),
}
"""Each table's own columns, which follow those for the run, the crew, the time and the place."""
PLACE_COLUMNS = {"segment": ("position",), "star": ("arm", "distance")}


class _Event(NamedTuple):
    """One row: whom it is about, when and where, and the table's own cells."""

    crew: Crew
    time: Number
    place: Place
    cells: list[object]


def save_table(scene: Scene, path: StrPath, table: str, span: Stretch | None = None) -> None:
    """Write a table of every run of the scene, one after another."""
    write_csv(path, *table_rows(scene, table, span))


def table_rows(scene: Scene, table: str, span: Stretch | None) -> tuple[list[str], Iterator[list[object]]]:
    """The header and the rows of a table. Crews have columns only where the scenario lists some."""
    if table not in COLUMNS:
        raise InputError(f"there is no table {table!r}; choose from {', '.join(COLUMNS)}")
    if scene.unplayed:
        raise InputError("a table is of a run, and there is none; choose a policy")
    scenario = scene.run.scenario
    to_lonlat = ToLonLat(scenario) if scenario.projection else None
    header = ["run"]
    if scenario.crews:
        header += ["crew", "crew_name"]
    header.append("time")
    if scenario.units.start:
        header.append("clock")
    header += PLACE_COLUMNS.get(scenario.territory.kind, ("x", "y"))
    if to_lonlat:
        header += ["longitude", "latitude"]
    rows = (
        [scene.title(index), *_common_cells(scenario, to_lonlat, event), *event.cells]
        for index, run in enumerate(scene.runs)
        for event in _EVENTS[table](run, *scene.stretch(span))
    )
    return [*header, *COLUMNS[table]], rows


def iso_clock(units: Units, time: Number) -> str | None:
    """A time in ISO 8601, or None where the scenario has no clock."""
    moment = units.moment(time)
    return None if moment is None else moment.isoformat()


def _common_cells(scenario: Scenario, to_lonlat: ToLonLat | None, event: _Event) -> list[object]:
    cells: list[object] = []
    if scenario.crews:
        cells += [event.crew.id, event.crew.label]
    cells.append(event.time)
    if scenario.units.start:
        cells.append(iso_clock(scenario.units, event.time))
    cells += event.place if isinstance(event.place, tuple) else [event.place]
    if to_lonlat:
        cells += to_lonlat.position(scenario.territory.point(event.place))
    return cells


def _trajectory(run: Run, start: Number, end: Number) -> Iterator[_Event]:
    """Crew by crew, a row at every bend, stop and service; a crew moves evenly between its rows."""
    for crew, path in zip(run.rules.crews, run.paths, strict=True):
        served: dict[Number, list[str]] = {}
        for service in run.services_of(crew):
            served.setdefault(service.time, []).append(service.fire.id)
        for time, place in dict.fromkeys(path.cut(start, max(min(end, run.end), start))):
            yield _Event(crew, time, place, ["; ".join(served.get(time, ())), run.score_at(time)])


def _decisions(run: Run, start: Number, end: Number) -> Iterator[_Event]:
    for decision in run.decisions:
        if start <= decision.time <= end:
            order = decision.order
            options = "; ".join(option.fire.id for option in decision.options)
            compared = "; ".join(f"{label}: {float(value):.9g}" for label, value in order.compared)
            target = order.target, _fire_name(run, order.target)
            cells: list[object] = [str(decision.prompt), *target, options, order.reason, compared]
            yield _Event(run.rules.of(decision.crew).crew, decision.time, decision.place, cells)


def _activities(run: Run, start: Number, end: Number) -> Iterator[_Event]:
    """Crew by crew, a row for each stretch of travelling, work, idleness or time off shift."""
    for crew, path in zip(run.rules.crews, run.paths, strict=True):
        for activity in run.activities(crew):
            first = max(activity.start, start)
            last = min(activity.end, end)
            if first < last:
                fire = activity.fire, _fire_name(run, activity.fire)
                yield _Event(
                    crew, first, path.place_at(first), [str(activity.status), last, last - first, *fire]
                )


def _fire_name(run: Run, fire_id: str | None) -> str:
    return "" if fire_id is None else run.fire(fire_id).label


_EVENTS: dict[str, Callable[[Run, Number, Number], Iterator[_Event]]] = {
    "trajectory": _trajectory,
    "decisions": _decisions,
    "crews": _activities,
}
