"""The scenario format, described in docs/files.md."""

import re
import warnings
from datetime import datetime
from decimal import Decimal
from typing import Any
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from optiwind_desktop.errors import InputError, InputWarning, error_context
from optiwind_desktop.files.background_file import background_from_data, background_to_data
from optiwind_desktop.files.fields import Fields, check_format
from optiwind_desktop.files.jsonfile import written
from optiwind_desktop.game import Crew, Fire, Scenario, Units
from optiwind_desktop.game.scenario import check_room_for
from optiwind_desktop.territory import Segment, Star, Territory
from optiwind_desktop.territory.star import even_angles

FORMAT = "optiwind-scenario"
VERSION = 2
"""The newest version that is read. `version_for` says which is written."""

_TEXTS = ("title", "briefing", "credit", "projection")
_RULES = {"base": None, "speed": 1, "delay": 0, "window": None, "on_scene": 0}
_KEYS = {
    "format",
    "version",
    "territory",
    "fires",
    "max_fires",
    "units",
    "clock",
    "invented",
    *_TEXTS,
    *_RULES,
}
_FIRE_KEYS = ("id", "name", "at", "time", "weight", "window", "on_scene", "note")
_CREW_KEYS = ("id", "name", "kind", "base", "speed", "flies", "from", "until")
_SHAPE_KEYS = {
    "segment": ("from", "to"),
    "star": ("arms", "angles"),
    "polygon": ("outline", "holes"),
    "network": ("roads",),
}


def scenario_from_data(data: dict[str, Any]) -> Scenario:
    """The scenario that a file's JSON describes. Raises InputError, naming the field, if it is wrong."""
    version = check_format(data, FORMAT, VERSION)
    fields = Fields(data, _KEYS if version == 1 else {*_KEYS, "crews"})
    fires = fields.typed("fires", list)
    check_room_for(fires)
    if version == 1:
        _warn_of_later_keys(data, fires)
    crews = [] if version == 1 else fields.typed("crews", list, [])
    texts: dict[str, Any] = {key: fields.typed(key, str, "") for key in _TEXTS}
    return Scenario(
        territory=_territory(fields.typed("territory", dict)),
        fires=[fire_from_data(fire, f"fires[{row}]", version) for row, fire in enumerate(fires)],
        crews=[_crew_from_data(crew, f"crews[{row}]") for row, crew in enumerate(crews)],
        max_fires=None if fields.optional("max_fires") is None else fields.typed("max_fires", int),
        units=_units(fields),
        invented=fields.typed("invented", bool, False),
        estimates=_later_text(fields, "estimates"),
        background=background_from_data(fields.optional("background")),
        **texts,
        **{key: fields.optional(key, default) for key, default in _RULES.items()},
    )


def version_for(scenario: Scenario) -> int:
    """The oldest version that holds this game, for a scenario and for every format that contains one.

    Release 1.0 ignores keys that it does not know, so it must be made to refuse a game that it would misplay.
    """
    return 1 if scenario.has_paper_crew else 2


def scenario_to_data(scenario: Scenario) -> dict[str, Any]:
    """A scenario as the JSON of its file."""
    units = scenario.units
    return {
        "format": FORMAT,
        "version": version_for(scenario),
        **given({key: getattr(scenario, key) for key in _TEXTS}),
        **given({"estimates": scenario.estimates, "invented": scenario.invented}),
        **given({"units": given({"length": units.length, "time": units.time, "weight": units.weight})}),
        **given({"clock": _clock_to_data(units.start)}),
        **given({key: written(getattr(scenario, key)) for key in (*_RULES, "max_fires")}),
        "territory": _territory_to_data(scenario.territory),
        **given({"crews": [_crew_to_data(crew) for crew in scenario.crews]}),
        "fires": [fire_to_data(fire) for fire in scenario.fires],
        **given({"background": scenario.background and background_to_data(scenario.background)}),
    }


def fire_from_data(data: object, where: str, version: int = VERSION) -> Fire:
    """A fire whose numbers are still as written; a scenario checks them."""
    fields = Fields(data, _FIRE_KEYS if version == 1 else (*_FIRE_KEYS, "access"), where)
    return Fire(
        at=fields.required("at"),
        time=fields.required("time"),
        weight=fields.optional("weight", 1),
        id=fields.typed("id", str, ""),
        name=fields.typed("name", str, ""),
        window=fields.optional("window"),
        on_scene=fields.optional("on_scene"),
        note=fields.typed("note", str, ""),
        access="any" if version == 1 else fields.typed("access", str, "any"),
        priority=_later_text(fields, "priority"),
        real_arrival=_later_time(fields, "real_arrival"),
    )


def fire_to_data(fire: Fire) -> dict[str, Any]:
    """A fire as JSON, without the keys that are at their defaults."""
    data = given({key: written(getattr(fire, key)) for key in (*_FIRE_KEYS, "priority", "real_arrival")})
    if fire.access != "any":
        data["access"] = fire.access
    return data


def given(data: dict[str, Any]) -> dict[str, Any]:
    """The data without its empty values. A zero is not empty."""
    return {
        key: value for key, value in data.items() if value is not False and value not in (None, "", [], {})
    }


def _later_text(fields: Fields, key: str) -> str:
    """A text that release 1.0 did not know. A file of then may use its key for something else."""
    return fields.typed(key, str) if isinstance(fields.optional(key), str) else ""


def _later_time(fields: Fields, key: str) -> Any:
    """A time that release 1.0 did not know, or None if the value is not written as ours are."""
    value = fields.optional(key)
    if isinstance(value, str):
        return value if re.fullmatch(r"\d{1,30}/[1-9]\d{0,30}", value) else None
    is_number = isinstance(value, int | float | Decimal) and not isinstance(value, bool)
    return value if is_number and 0 <= value < 1e15 else None


def _crew_from_data(data: object, where: str) -> Crew:
    fields = Fields(data, _CREW_KEYS, where)
    return Crew(
        id=fields.typed("id", str),
        name=fields.typed("name", str, ""),
        kind=fields.typed("kind", str, ""),
        base=fields.optional("base"),
        speed=fields.optional("speed"),
        flies=fields.typed("flies", bool, False),
        start=fields.optional("from", 0),
        until=fields.optional("until"),
    )


def _crew_to_data(crew: Crew) -> dict[str, Any]:
    return given(
        {
            "id": crew.id,
            "name": crew.name,
            "kind": crew.kind,
            "base": written(crew.base),
            "speed": written(crew.speed),
            "flies": crew.flies,
            "from": written(crew.start) or None,
            "until": written(crew.until),
        }
    )


def _warn_of_later_keys(data: dict[str, Any], fires: list[Any]) -> None:
    """A version 1 file opens as release 1.0 opened it, which ignored these keys."""
    ignored = []
    if "crews" in data:
        ignored.append("crews")
    if any(isinstance(fire, dict) and "access" in fire for fire in fires):
        ignored.append("access")
    for key in ignored:
        message = f'"{key}" is ignored in a version 1 scenario; set "version" to 2 to use it'
        warnings.warn(message, InputWarning, stacklevel=2)


def _territory(data: dict[str, Any]) -> Territory:
    kind = data.get("kind")
    if not isinstance(kind, str) or kind not in _SHAPE_KEYS:
        raise InputError(f"territory.kind: must be one of {', '.join(_SHAPE_KEYS)}")
    fields = Fields(data, {"kind", *_SHAPE_KEYS[kind]}, "territory")
    maker: type[Territory]
    shape: tuple[Any, ...]
    if kind == "segment":
        maker = Segment
        shape = (fields.required("from"), fields.required("to"))
    elif kind == "star":
        maker = Star
        shape = (fields.typed("arms", list), fields.typed("angles", list, []) or None)
    elif kind == "polygon":
        from optiwind_desktop.territory.polygon import Polygon

        maker = Polygon
        shape = (fields.typed("outline", list), fields.typed("holes", list, []))
    else:
        from optiwind_desktop.territory.network import Network

        maker = Network
        shape = (fields.typed("roads", list),)
    with error_context("territory"):
        return maker(*shape)


def _territory_to_data(territory: Territory) -> dict[str, Any]:
    data = dict(zip(_SHAPE_KEYS[territory.kind], written(territory.shape), strict=True))
    if isinstance(territory, Star) and territory.angles == even_angles(len(territory.arms)):
        del data["angles"]
    return {"kind": territory.kind, **given(data)}


def _units(scenario: Fields) -> Units:
    names = ("length", "time", "weight")
    fields = Fields(scenario.optional("units", {}), names, "units")
    length, time, weight = (fields.typed(name, str, "") for name in names)
    clock = scenario.optional("clock")
    start = None if clock is None else _clock(Fields(clock, ("start", "zone"), "clock"))
    with error_context("units"):
        return Units(length, time, weight, start)


def _clock(fields: Fields) -> datetime:
    text = fields.typed("start", str)
    zone = fields.typed("zone", str, "")
    try:
        start = datetime.fromisoformat(text)
    except ValueError:
        raise InputError(f"clock.start: {text[:40]!r} is not a time such as 2022-08-09T13:30") from None
    if not zone:
        return start
    try:
        return start.astimezone(ZoneInfo(zone)) if start.tzinfo else start.replace(tzinfo=ZoneInfo(zone))
    except (ZoneInfoNotFoundError, ValueError, OSError, OverflowError):
        raise InputError(f"clock.zone: {zone[:40]!r} is not a zone such as Europe/Paris") from None


def _clock_to_data(start: datetime | None) -> dict[str, Any]:
    if start is None:
        return {}
    return given({"start": start.isoformat(), "zone": getattr(start.tzinfo, "key", None)})
