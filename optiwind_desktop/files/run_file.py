"""The run format: a scenario, who drove, and every order. Opening one gives the orders again."""

from dataclasses import replace
from typing import Any

from optiwind_desktop.errors import InputError, error_context
from optiwind_desktop.files.fields import Fields, check_format
from optiwind_desktop.files.jsonfile import written
from optiwind_desktop.files.scenario_file import given, scenario_from_data, scenario_to_data, version_for
from optiwind_desktop.game import Driver, Given, LabelledNumber, Note, Order, Run, Scenario, orders_of, replay
from optiwind_desktop.territory import Territory
from optiwind_desktop.territory.numbers import inexact

FORMAT = "optiwind-run"
VERSION = 2

_KEYS = {"format", "version", "driver", "about", "scenario", "measured", "orders", "notes", "until"}
_MEASURED = ("base", "window")
_ORDER_KEYS = ("crew", "target", "place", "then", "reason", "compared", "seconds", "standing")


def run_from_data(data: dict[str, Any]) -> Run:
    """The run that a file's orders make of its scenario. Raises InputError if they do not fit it."""
    check_format(data, FORMAT, VERSION)
    fields = Fields(data, _KEYS)
    inner = fields.typed("scenario", dict)
    with error_context("scenario"):
        scenario = scenario_from_data(inner)
    if fields.optional("measured") is not None:
        scenario = _as_measured(scenario, Fields(fields.required("measured"), _MEASURED, "measured"))
    territory = scenario.territory
    orders = [
        order_from_data(territory, order, f"orders[{row}]")
        for row, order in enumerate(fields.typed("orders", list))
    ]
    with error_context("until"):
        until = None if fields.optional("until") is None else territory.number(fields.required("until"))
    notes = fields.typed("notes", list, [])
    about = fields.typed("about", dict, {})
    return replace(
        replay(scenario, orders, _driver(fields.required("driver")), until),
        notes=tuple(note_from_data(territory, note, f"notes[{row}]") for row, note in enumerate(notes)),
        about={key: Fields(about, about, "about").typed(key, str, "") for key in about},
    )


def run_to_data(run: Run) -> dict[str, Any]:
    """A run as the JSON of its file."""
    return {
        "format": FORMAT,
        "version": version_for(run.scenario),
        "driver": run.driver._asdict(),
        **given({"about": dict(run.about), "until": None if run.finished else written(run.end)}),
        "scenario": scenario_to_data(run.scenario),
        **given({"measured": _measured(run.scenario)}),
        "orders": [order_to_data(order) for order in orders_of(run)],
        **given({"notes": [note_to_data(note) for note in run.notes]}),
    }


def order_from_data(territory: Territory, data: object, where: str) -> Given:
    """An order from its JSON. Errors start with `where`."""
    fields = Fields(data, ("time", "known", *_ORDER_KEYS), where)
    time = fields.required("time")
    known = fields.typed("known", int)
    seconds = fields.optional("seconds")
    compared = fields.typed("compared", list, [])
    if not all(isinstance(pair, list) and len(pair) == 2 for pair in compared):
        raise InputError(f"{where}.compared: must be a list of [label, number] pairs")
    order = Order(
        target=fields.typed("target", str, "") or None,
        place=fields.optional("place"),
        reason=fields.typed("reason", str, ""),
        then=tuple(map(str, fields.typed("then", list, []))),
        standing=fields.typed("standing", bool, False),
        crew=fields.typed("crew", str, "") or None,
    )
    with error_context(where):
        order = replace(
            order,
            compared=tuple(LabelledNumber(str(label), territory.number(value)) for label, value in compared),
            seconds=None if seconds is None else inexact(seconds),
        )
        return Given(territory.number(time), known, order)


def order_to_data(record: Given) -> dict[str, Any]:
    """An order as JSON."""
    return {
        "time": written(record.time),
        "known": record.known,
        **given({key: written(getattr(record.order, key)) for key in _ORDER_KEYS}),
    }


def _measured(scenario: Scenario) -> dict[str, Any]:
    """The defaults that come from a numerical search, which a later release may refine."""
    defaults = [key for key in _MEASURED if getattr(scenario, key) is None and not scenario.territory.exact]
    return {key: written(getattr(scenario.rules, key)) for key in defaults}


def _as_measured(scenario: Scenario, fields: Fields) -> Scenario:
    """Where a default now comes out otherwise, the run keeps the value that it was played with."""
    now = _measured(scenario)
    then = {key: fields.optional(key, value) for key, value in now.items()}
    with error_context("measured"):
        return scenario if then == now else replace(scenario, **then)


def _driver(data: object) -> Driver:
    fields = Fields(data, Driver._fields, "driver")
    kind = fields.required("kind")
    if kind not in ("policy", "person", "optimum"):
        raise InputError("driver.kind: must be policy, person or optimum")
    return Driver(fields.typed("name", str), kind)


def note_from_data(territory: Territory, data: object, where: str) -> Note:
    """A note from its JSON. Errors start with `where`."""
    fields = Fields(data, Note._fields, where)
    time = fields.required("time")
    text = fields.typed("text", str)
    with error_context(f"{where}.time"):
        return Note(territory.number(time), text)


def note_to_data(note: Note) -> dict[str, Any]:
    """A note as JSON."""
    return {"time": written(note.time), "text": note.text}
