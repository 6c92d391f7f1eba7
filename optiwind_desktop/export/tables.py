"""The trajectory and the decision log, as CSV. Times and places are in the scenario's own units."""

from collections.abc import Iterator

from optiwind_desktop.drawing.core.scene import Scene, Stretch
from optiwind_desktop.errors import InputError
from optiwind_desktop.export.to_lonlat import ToLonLat
from optiwind_desktop.files import StrPath, write_csv
from optiwind_desktop.game import Run, Scenario, Units
from optiwind_desktop.territory import Number, Place

COLUMNS = {
    "trajectory": ("served", "weight_served"),
    "decisions": ("prompt", "target", "target_name", "within_reach", "reason", "compared"),
}
PLACE_COLUMNS = {"segment": ("position",), "star": ("arm", "distance")}

Row = tuple[Number, Place, list[object]]


def save_table(scene: Scene, path: StrPath, table: str, span: Stretch | None = None) -> None:
    """Every run of the scene, one after another."""
    if table not in COLUMNS:
        raise InputError(f"there is no table {table!r}; choose from {', '.join(COLUMNS)}")
    write_csv(path, *table_rows(scene, table, span))


def table_rows(scene: Scene, table: str, span: Stretch | None) -> tuple[list[str], Iterator[list[object]]]:
    """The header, and the rows."""
    scenario = scene.run.scenario
    to_lonlat = ToLonLat(scenario) if scenario.projection else None
    header = [
        *("run", "time", *(["clock"] if scenario.units.start else [])),
        *PLACE_COLUMNS.get(scenario.territory.kind, ("x", "y")),
        *(["longitude", "latitude"] if to_lonlat else []),
        *COLUMNS[table],
    ]
    rows = _trajectory if table == "trajectory" else _decisions
    return header, (
        [scene.title(index), time, *_when_and_where(scenario, to_lonlat, time, place), *rest]
        for index, run in enumerate(scene.runs)
        for time, place, rest in rows(run, *scene.stretch(span))
    )


def iso_clock(units: Units, time: Number) -> str | None:
    moment = units.moment(time)
    return None if moment is None else moment.isoformat()


def _when_and_where(
    scenario: Scenario, to_lonlat: ToLonLat | None, time: Number, place: Place
) -> list[object]:
    return [
        *([iso_clock(scenario.units, time)] if scenario.units.start else []),
        *(place if isinstance(place, tuple) else [place]),
        *(to_lonlat.position(scenario.territory.point(place)) if to_lonlat else ()),
    ]


def _trajectory(run: Run, start: Number, end: Number) -> Iterator[Row]:
    """A row at every bend, stop and service; the crew moves evenly between rows."""
    served: dict[Number, list[str]] = {}
    for service in run.services:
        served.setdefault(service.time, []).append(service.fire.id)
    for time, place in dict.fromkeys(run.path.cut(start, max(min(end, run.end), start))):
        yield time, place, ["; ".join(served.get(time, ())), run.score_at(time)]


def _decisions(run: Run, start: Number, end: Number) -> Iterator[Row]:
    for decision in run.decisions:
        if start <= decision.time <= end:
            order = decision.order
            name = "" if order.target is None else run.fire(order.target).label
            options = "; ".join(option.fire.id for option in decision.options)
            compared = "; ".join(f"{label}: {float(value):.9g}" for label, value in order.compared)
            yield (
                decision.time,
                decision.place,
                [str(decision.prompt), order.target, name, options, order.reason, compared],
            )
