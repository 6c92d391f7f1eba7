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
from optiwind_desktop.training.playing.setup import Assistance, Contest, Pace, Setup, StartPosition

FORMAT = "optiwind-exercise"
VERSION = 2
SLOWEST_IN_VERSION_1 = 240

_CONTEST_KEYS = ("name", "n", "T", "measure")
_TEXTS = ("trainee", "opponent", "lesson", "origin")
_SWITCHES = ("fixed", "lock_pause", "lock_speed")
_KEYS = {
    "format", "version", "scenario", "pace", "crossing_seconds", "assistance", "adversary", "start",
    *_TEXTS, *_SWITCHES,
}  # fmt: skip

Choice = TypeVar("Choice", bound=StrEnum)


def load_exercise(path: StrPath) -> Setup:
    """Read an exercise file. Raises InputError, naming the field, if it is wrong."""
    with error_context(str(path)):
        return setup_from_data(read_json(path))


def hand_out(setup: Setup, path: StrPath) -> None:
    """Write an exercise file. All who open it play under the same conditions, and under their own name."""
    data = setup_to_data(setup)
    data.pop("trainee", None)
    write_json(path, {"format": FORMAT, "version": data["version"], "fixed": True} | data)


def setup_to_data(setup: Setup) -> dict[str, Any]:
    """An exercise as JSON data, in the oldest version of the format that holds it."""
    start = setup.start
    scenario = scenario_to_data(setup.scenario)
    new_conditions = setup.lock_pause or setup.lock_speed or setup.crossing_seconds > SLOWEST_IN_VERSION_1
    adversary = None
    if setup.contest is not None:
        adversary = dict(zip(_CONTEST_KEYS, written(setup.contest), strict=True))
    position = {
        "time": written(start.time) or None,
        "orders": [run_file.order_to_data(order) for order in start.orders],
        "notes": [run_file.note_to_data(note) for note in start.notes],
    }
    return {
        "format": FORMAT,
        "version": 2 if new_conditions or scenario["version"] > 1 else 1,
        "pace": str(setup.pace),
        "crossing_seconds": setup.crossing_seconds,
        "assistance": str(setup.assistance),
        **given({key: getattr(setup, key) for key in (*_TEXTS, *_SWITCHES)}),
        **given({"adversary": adversary, "start": given(position)}),
        "scenario": scenario,
    }


def setup_from_data(data: dict[str, Any]) -> Setup:
    """The exercise that JSON data of any version describes."""
    check_format(data, FORMAT, VERSION)
    fields = Fields(data, _KEYS)
    inner = fields.typed("scenario", dict)
    with error_context("scenario"):
        scenario = scenario_from_data(inner)
    texts: dict[str, Any] = {key: fields.typed(key, str, "") for key in _TEXTS}
    switches: dict[str, Any] = {key: fields.typed(key, bool, False) for key in _SWITCHES}
    return Setup(
        scenario,
        pace=_choice(fields, "pace", Pace.TURNS),
        crossing_seconds=fields.typed("crossing_seconds", int, Setup.crossing_seconds),
        assistance=_choice(fields, "assistance", Assistance.AIDS),
        contest=None if fields.optional("adversary") is None else _contest(fields.required("adversary")),
        start=_position(scenario.territory, fields.optional("start", {})),
        **switches,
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
    name = fields.typed("name", str)
    fires = fields.typed("n", int)
    delay = fields.required("T")
    measure = fields.typed("measure", str, "performance")
    with error_context("adversary.T"):
        return Contest(name, fires, exact(delay), measure)


def _position(territory: Territory, data: object) -> StartPosition:
    fields = Fields(data, ("time", "orders", "notes"), "start")
    orders = enumerate(fields.typed("orders", list, []))
    notes = enumerate(fields.typed("notes", list, []))
    with error_context("start.time"):
        time = territory.number(fields.optional("time", 0))
        if time < 0:
            raise InputError("must be 0 or more")
    return StartPosition(
        tuple(run_file.order_from_data(territory, order, f"start.orders[{row}]") for row, order in orders),
        time,
        tuple(run_file.note_from_data(territory, note, f"start.notes[{row}]") for row, note in notes),
    )
