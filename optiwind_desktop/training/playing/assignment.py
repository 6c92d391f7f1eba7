"""An exercise as one file, to hand out. It is handed back in as an ordinary run file."""

from enum import StrEnum
from typing import Any, TypeVar

from optiwind_desktop.errors import InputError, error_context
from optiwind_desktop.files import StrPath, run_file
from optiwind_desktop.files.fields import Fields, check_format
from optiwind_desktop.files.jsonfile import read_json, write_json, written
from optiwind_desktop.files.scenario_file import given, scenario_from_data, scenario_to_data
from optiwind_desktop.territory import Territory
from optiwind_desktop.territory.numbers import exact
from optiwind_desktop.training.playing.setup import Assistance, Contest, Pace, Position, Setup

FORMAT = "optiwind-exercise"
VERSION = 1

_CONTEST_KEYS = ("name", "n", "T", "measure")
_TEXTS = ("trainee", "opponent", "lesson", "origin")
_KEYS = {
    "format", "version", "scenario", "pace", "crossing_seconds", "assistance", "adversary", "start", "fixed",
    *_TEXTS,
}  # fmt: skip

Choice = TypeVar("Choice", bound=StrEnum)


def load_exercise(path: StrPath) -> Setup:
    with error_context(str(path)):
        return setup_from_data(read_json(path))


def hand_out(setup: Setup, path: StrPath) -> None:
    """Everyone who opens the file plays under the same conditions, and under their own name."""
    data = setup_to_data(setup)
    data.pop("trainee", None)
    write_json(path, {"format": FORMAT, "version": VERSION, "fixed": True} | data)


def setup_to_data(setup: Setup) -> dict[str, Any]:
    contest, start = setup.contest, setup.start
    adversary = contest and dict(zip(_CONTEST_KEYS, written(contest), strict=True))
    position = {
        "time": written(start.time) or None,
        "orders": [run_file.order_to_data(order) for order in start.orders],
        "notes": [run_file.note_to_data(note) for note in start.notes],
    }
    return {
        "format": FORMAT,
        "version": VERSION,
        "pace": str(setup.pace),
        "crossing_seconds": setup.crossing_seconds,
        "assistance": str(setup.assistance),
        **given({key: getattr(setup, key) for key in (*_TEXTS, "fixed")}),
        **given({"adversary": adversary, "start": given(position)}),
        "scenario": scenario_to_data(setup.scenario),
    }


def setup_from_data(data: dict[str, Any]) -> Setup:
    check_format(data, FORMAT, VERSION)
    fields = Fields(data, _KEYS)
    inner = fields.typed("scenario", dict)
    with error_context("scenario"):
        scenario = scenario_from_data(inner)
    texts: dict[str, Any] = {key: fields.typed(key, str, "") for key in _TEXTS}
    return Setup(
        scenario,
        pace=_choice(fields, "pace", Pace.TURNS),
        crossing_seconds=fields.typed("crossing_seconds", int, Setup.crossing_seconds),
        assistance=_choice(fields, "assistance", Assistance.AIDS),
        contest=None if fields.optional("adversary") is None else _contest(fields.required("adversary")),
        start=_position(scenario.territory, fields.optional("start", {})),
        fixed=fields.typed("fixed", bool, False),
        **texts,
    )


def _choice(fields: Fields, key: str, default: Choice) -> Choice:
    choices = {str(choice): choice for choice in type(default)}
    word = fields.typed(key, str, str(default))
    if word not in choices:
        raise InputError(f"{key}: must be one of {', '.join(choices)}")
    return choices[word]


def _contest(data: object) -> Contest:
    fields = Fields(data, _CONTEST_KEYS, "adversary")
    name, fires, delay = fields.typed("name", str), fields.typed("n", int), fields.required("T")
    measure = fields.typed("measure", str, "performance")
    with error_context("adversary.T"):
        return Contest(name, fires, exact(delay), measure)


def _position(territory: Territory, data: object) -> Position:
    fields = Fields(data, ("time", "orders", "notes"), "start")
    orders, notes = (enumerate(fields.typed(key, list, [])) for key in ("orders", "notes"))
    with error_context("start.time"):
        time = territory.number(fields.optional("time", 0))
        if time < 0:
            raise InputError("must be 0 or more")
    return Position(
        tuple(run_file.order_from_data(territory, order, f"start.orders[{row}]") for row, order in orders),
        time,
        tuple(run_file.note_from_data(territory, note, f"start.notes[{row}]") for row, note in notes),
    )
